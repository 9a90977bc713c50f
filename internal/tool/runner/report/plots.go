package report

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

var (
	// palette is Okabe and Ito's, whose colours stay apart for colour-blind readers.
	palette = []color.Color{
		color.RGBA{0, 114, 178, 255}, color.RGBA{213, 94, 0, 255}, color.RGBA{0, 158, 115, 255},
		color.RGBA{204, 121, 167, 255}, color.RGBA{230, 159, 0, 255}, color.RGBA{86, 180, 233, 255}, color.Black,
	}
	dashes = [][]vg.Length{nil, {6, 2}, {2, 2}}
	marks  = map[cnf.Result]draw.GlyphStyle{
		cnf.Sat:     {Color: palette[0], Radius: 2.5, Shape: draw.BoxGlyph{}},
		cnf.Unsat:   {Color: palette[1], Radius: 3, Shape: draw.PyramidGlyph{}},
		cnf.Unknown: {Color: color.Gray{Y: 110}, Radius: 2.5, Shape: draw.SquareGlyph{}},
	}
)

func (c *comparison) plots(prefix string) []Plot {
	plots := []Plot{{prefix + "cactus", "Cactus plot", c.cactus()}}
	for _, rival := range c.rivals() {
		title := results.Printable(c.solvers[rival] + " against " + c.solvers[c.baseline])
		plots = append(plots, Plot{prefix + "scatter-" + slug(c.solvers[rival]), title, c.scatter(rival)})
	}
	return plots
}

// cactus shows how many runs each solver would have finished under any shorter limit.
func (c *comparison) cactus() *figure {
	p := newFigure(480, 320, "runs solved", c.clock()+" (s)")
	for s, name := range c.solvers {
		times := []float64{0}
		for _, r := range solved(c.runsOf(s)) {
			times = append(times, c.score(r))
		}
		slices.Sort(times)
		curve := &plotter.Line{XYs: cactusPoints(times), LineStyle: draw.LineStyle{
			Color: palette[s%len(palette)], Width: 1.6, Dashes: dashes[s%len(dashes)],
		}}
		p.Add(curve)
		p.Legend.Add(fmt.Sprintf("%s (%d)", results.Printable(name), len(times)-1), curve)
	}
	runs := c.used / len(c.solvers)
	p.X.Min, p.X.Max, p.Y.Min = 0, float64(runs), 0
	p.X.Tick.Marker = evenTicks(float64(runs), 1)
	p.Y.Max = max(1.05*p.Y.Max, resolution)
	p.Y.Tick.Marker = evenTicks(p.Y.Max, resolution)
	return p
}

// cactusPoints thins a long curve, which keeps the file small, but always keeps its end.
func cactusPoints(times []float64) (points plotter.XYs) {
	const most = 200
	last, stride := len(times)-1, len(times)/most+1
	for i, t := range times {
		if i%stride == 0 || i == last {
			points = append(points, plotter.XY{X: float64(i), Y: t})
		}
	}
	return points
}

// scatter has a point for each formula, at the PAR-2 of the two solvers. Below the diagonal the rival is faster.
func (c *comparison) scatter(rival int) *figure {
	label := func(solver int) string { return results.Printable(c.solvers[solver]) + ", " + c.clock() + " (s)" }
	p := newFigure(320, 320, label(c.baseline), label(rival))
	xs, ys, limit := c.scores(c.baseline), c.scores(rival), max(c.limit(), resolution)
	low := math.Pow(10, math.Floor(math.Log10(max(min(slices.Min(xs), slices.Min(ys), limit/10), resolution))))
	high := 1.4 * max(2*limit, slices.Max(xs), slices.Max(ys))
	guide := func(dashes []vg.Length, points ...plotter.XY) {
		p.Add(&plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: color.Gray{Y: 130}, Width: 0.6, Dashes: dashes}})
	}
	guide(nil, plotter.XY{X: low, Y: low}, plotter.XY{X: high, Y: high})
	guide(dashes[1], plotter.XY{X: low, Y: limit}, plotter.XY{X: limit, Y: limit}, plotter.XY{X: limit, Y: low})

	for _, answer := range []cnf.Result{cnf.Sat, cnf.Unsat, cnf.Unknown} {
		dots := &plotter.Scatter{GlyphStyle: marks[answer]}
		for i, f := range c.formulas {
			if f.truth == answer {
				dots.XYs = append(dots.XYs, plotter.XY{X: max(xs[i], low), Y: max(ys[i], low)})
			}
		}
		if len(dots.XYs) > 0 {
			p.Add(dots)
			p.addKey(answer.String(), dots)
		}
	}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = low, high, plot.LogScale{}, decadeTicks(low, high)
	}
	return p
}

func tick(value float64) plot.Tick {
	return plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 6, 64)}
}

// evenTicks marks a linear axis from 0 in steps of 1, 2 or 5 times a power of ten, no finer than least.
func evenTicks(top, least float64) (ticks plot.ConstantTicks) {
	step := least
	for i := 0; top/step > 8; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	for i := 0.0; i*step <= top; i++ {
		ticks = append(ticks, tick(i*step))
	}
	return ticks
}

func decadeTicks(low, high float64) (ticks plot.ConstantTicks) {
	for value := low; value <= high; value *= 10 {
		ticks = append(ticks, tick(value))
	}
	return ticks
}
