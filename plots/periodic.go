package plots

import (
	"errors"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Periodic shows one period, from 0 to 1, of piecewise linear functions that may jump.
type Periodic struct {
	Title, XLabel, YLabel string
	Graphs                []Graph
	// Marks are vertical lines.
	Marks []Mark
}

// A Graph is one function of a [Periodic].
type Graph struct {
	Name string
	// Pieces are straight, and leave out their ends. Values holds the function's points at those ends.
	Pieces [][2]Point
	Values []Point
	// Samples are points to draw the eye to.
	Samples []Sample
}

// A Sample is a point with a label.
type Sample struct {
	Point
	Label string
}

// String implements Picture.
func (p Periodic) String() string { return describe("Functions", p.Title) }

func (p Periodic) withTitle(title string) Picture {
	p.Title = title
	return p
}

func (p Periodic) layout() (layout, error) {
	ys := extent{count: 1, high: 1, fractional: true}
	var keys []key
	for i, g := range p.Graphs {
		keys = append(keys, key{name: g.Name, line: seriesLine(i, 1.5+1.6*vg.Length(min(len(p.Graphs)-1-i, 2)))})
		for _, piece := range g.Pieces {
			if !piece[0].finite() || !piece[1].finite() {
				return layout{}, errors.New("a function has a value that is too large to draw")
			}
			ys.include(piece[0].Y)
			ys.include(piece[1].Y)
		}
		for _, v := range g.Values {
			ys.include(v.Y)
		}
	}
	markLine := draw.LineStyle{Color: grey, Width: 1, Dashes: []vg.Length{1.5, 2.5}}
	for _, m := range p.Marks {
		keys = append(keys, key{name: m.Name, line: markLine})
	}
	a := axes{title: p.Title, x: axis{label: p.XLabel, min: -0.04, max: 1.04}, y: ys.axis(p.YLabel, 0.12), grid: true}
	return layout{size: vg.Point{X: 420, Y: 250}, keys: keys, draw: func(c draw.Canvas) {
		f := a.draw(c)
		l := labeller{Canvas: f.Canvas}
		for _, m := range p.Marks {
			f.StrokeLines(markLine, f.path([]Point{{m.X, f.y.min}, {m.X, f.y.max}}))
		}
		for i, g := range p.Graphs {
			l.lines = append(l.lines, g.draw(f, keys[i].line)...)
		}
		for _, g := range p.Graphs {
			for _, s := range g.Samples {
				f.mark(marker{diamond, ink, 3.2}, s.Point)
				l.write(s.Label, ink, 5, around(f.at(s.Point)))
			}
		}
	}}, nil
}

// draw leaves a ring at each end that the function does not reach, and a dot at its value there. It returns the lines.
func (g Graph) draw(f frame, style draw.LineStyle) (lines [][]vg.Point) {
	for _, piece := range g.Pieces {
		lines = append(lines, f.path(piece[:]))
	}
	f.StrokeLines(style, lines...)
	f.mark(marker{disc, style.Color, style.Width / 2}, g.Values...)
	for _, piece := range g.Pieces {
		for _, end := range piece {
			if k := slices.IndexFunc(g.Values, func(v Point) bool { return v.X == end.X }); k >= 0 && g.Values[k] != end {
				f.mark(marker{disc, style.Color, 3.6}, end, g.Values[k])
				f.mark(marker{disc, white, 2.3}, end)
			}
		}
	}
	return lines
}
