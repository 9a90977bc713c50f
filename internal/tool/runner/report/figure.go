package report

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The layout, in points.
const (
	fontSize = 10
	margin   = 8
	band     = 16 // the height of a label or of the row of keys
	keyWidth = 64
)

// figure is a plot with what the library cannot place: the labels of logarithmic axes, for which it reserves room at
// the arithmetic middle, and a legend outside the data, where its marks are not taken for points.
type figure struct {
	*plot.Plot
	width, height  vg.Length
	xLabel, yLabel string
	keys           []plot.Legend
}

func newFigure(width, height vg.Length, xLabel, yLabel string) *figure {
	p := plot.New()
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.Padding = true, true, margin, 2
	for _, style := range []*draw.TextStyle{&p.X.Tick.Label, &p.Y.Tick.Label, &p.Legend.TextStyle} {
		style.Font.Variant, style.Font.Size = "Sans", fontSize
	}
	faint := draw.LineStyle{Color: color.Gray{Y: 230}, Width: 0.5}
	p.Add(&plotter.Grid{Vertical: faint, Horizontal: faint})
	return &figure{Plot: p, width: width, height: height, xLabel: xLabel, yLabel: yLabel}
}

// addKey explains a mark in the row above the data.
func (f *figure) addKey(name string, mark plot.Thumbnailer) {
	key := f.Legend
	key.XOffs, key.ThumbnailWidth = 3*band+keyWidth*vg.Length(len(f.keys)), fontSize
	key.Add(name, mark)
	f.keys = append(f.keys, key)
}

func (f *figure) draw(page draw.Canvas) {
	page.SetColor(f.BackgroundColor)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -margin, margin, -margin)
	axes := draw.Crop(page, band, 0, band, -band)
	f.Draw(axes)
	for _, key := range f.keys {
		key.Draw(page)
	}
	data := f.DataCanvas(axes)
	label := f.Legend.TextStyle
	label.XAlign, label.YAlign = draw.XCenter, draw.YBottom
	page.FillText(label, vg.Point{X: data.Center().X, Y: page.Min.Y}, f.xLabel)
	label.Rotation, label.YAlign = math.Pi/2, draw.YTop
	page.FillText(label, vg.Point{X: page.Min.X, Y: data.Center().Y}, f.yLabel)
}
