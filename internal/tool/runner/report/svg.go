package report

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Plot is a figure that is drawn on demand.
type Plot struct {
	Name  string // safe as a file name, and unique in the report
	Title string

	figure *figure
}

var fontStyle = regexp.MustCompile(`\s*style="font-family:[^"]*"`)

// SVG draws the plot as one svg element. The library escapes all text in it.
func (p Plot) SVG() string {
	canvas := vgsvg.New(p.figure.width, p.figure.height)
	p.figure.draw(draw.New(canvas))
	var drawn strings.Builder
	_, _ = canvas.WriteTo(&drawn) // a builder does not fail
	// The library repeats on each label a font that few machines have. Name it once, with its look-alikes.
	_, element, _ := strings.Cut(fontStyle.ReplaceAllString(drawn.String(), ""), "<svg")
	return fmt.Sprintf(`<svg font-family="Liberation Sans,Arial,Helvetica,sans-serif" font-size="%d"%s`, fontSize, element)
}

var unsafeInName = regexp.MustCompile(`[^a-z0-9]+`)

func slug(name string) string {
	const longest = 60
	name = unsafeInName.ReplaceAllString(strings.ToLower(name), "-")
	if name = strings.Trim(name[:min(len(name), longest)], "-"); name == "" {
		return "unnamed"
	}
	return name
}

func stem(path string) string {
	return slug(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}

// separatePlotNames numbers the plots whose slugs came out the same. No slug has an underscore.
func (r *Report) separatePlotNames() {
	seen := map[string]int{}
	for _, section := range r.Sections {
		for i, p := range section.Plots {
			if seen[p.Name]++; seen[p.Name] > 1 {
				section.Plots[i].Name += "_" + strconv.Itoa(seen[p.Name])
			}
		}
	}
}
