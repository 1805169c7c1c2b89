package plots

import (
	"errors"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart plots series of points against a common pair of axes.
type Chart struct {
	Title, XLabel, YLabel string
	// Series are drawn from last to first, so the first lies on top.
	Series []Series
	// Categories, if set, name the positions X = 0, 1, 2, … in place of numbers.
	Categories []string
	// Marks are vertical lines.
	Marks []Mark
	// Spans are stretches of the X axis that are shaded, in one shade for each name.
	Spans []Span
}

// A Series is a sequence of points, in order of X. A point whose Y is infinite or NaN leaves a gap.
type Series struct {
	Name   string
	Points []Point
	Style  Style
	// GapName, if set, puts a cross at each gap, with this name in the legend.
	// It stands at the top of the chart, or at the bottom for −∞.
	GapName string
}

// A Style is a way to draw a series.
type Style int

// The styles of a series.
const (
	Line     Style = iota // a line, with markers where there is room for them
	Step                  // each value holds halfway to its neighbours
	Dots                  // markers alone
	Dashed                // a grey dashed line, for a reference such as an optimum
	Bars                  // bars from 0, side by side with those of other series
	Segments              // lines alone, with no markers
	Band                  // like Segments, but broad and pale, so that it shows beneath a line that it meets

	// These two add marks to the series before them, in its colour, and have no name.
	ClosedEnds // dots, at the ends of pieces that a function reaches
	OpenEnds   // rings, at those that it only nears
)

// A Mark is a named position on the X axis.
type Mark struct {
	Name string
	X    float64
}

// A Span is a named stretch of the X axis.
type Span struct {
	Name     string
	From, To float64
}

// String implements Picture.
func (ch Chart) String() string { return describe("Chart", ch.Title) }

func (ch Chart) withTitle(title string) Picture {
	ch.Title = title
	return ch
}

func (ch Chart) layout() (layout, error) {
	a, err := ch.axes()
	if err != nil {
		return layout{}, err
	}
	pens := ch.pens()
	markLine := draw.LineStyle{Color: ink, Width: 1, Dashes: []vg.Length{1.5, 2.5}}
	var keys, gapKeys []key
	for i, s := range ch.Series {
		keys = append(keys, pens[i].key)
		if len(s.gaps()) > 0 {
			gapKeys = append(gapKeys, key{name: s.GapName, marker: gapMarker()})
		}
	}
	for _, m := range ch.Marks {
		gapKeys = append(gapKeys, key{name: m.Name, line: markLine})
	}
	spanKeys := ch.spanKeys()
	return layout{size: vg.Point{X: 420, Y: 240}, keys: slices.Concat(keys, gapKeys, spanKeys), draw: func(c draw.Canvas) {
		f := a.draw(c)
		for i, s := range ch.Spans {
			if finite(s.From) && finite(s.To) {
				fillBox(f.Canvas, spanKeys[i].fill, vg.Rectangle{Min: f.at(Point{s.From, f.y.min}), Max: f.at(Point{s.To, f.y.max})})
			}
		}
		for _, m := range ch.Marks {
			if finite(m.X) {
				f.StrokeLines(markLine, f.path([]Point{{m.X, f.y.min}, {m.X, f.y.max}}))
			}
		}
		var ends []int
		for i, s := range slices.Backward(ch.Series) {
			if s.Style == ClosedEnds || s.Style == OpenEnds {
				ends = append(ends, i)
				continue
			}
			pens[i].draw(f, s)
			for _, k := range ends {
				pens[i].drawEnds(f, ch.Series[k])
			}
			ends = nil
		}
	}}, nil
}

func (ch Chart) spanKeys() (keys []key) {
	shades := []color.NRGBA{translucent(grey, 0x28), translucent(purple, 0x38), translucent(sky, 0x30)}
	var names []string
	for _, s := range ch.Spans {
		if !slices.Contains(names, s.Name) {
			names = append(names, s.Name)
		}
		keys = append(keys, key{name: s.Name, fill: shades[slices.Index(names, s.Name)%len(shades)]})
	}
	return keys
}

func (ch Chart) axes() (axes, error) {
	var xs, ys extent
	for _, s := range ch.Series {
		for _, p := range s.Points {
			xs.include(p.X)
			ys.include(p.Y)
		}
	}
	for _, s := range ch.Spans {
		xs.include(s.From)
		xs.include(s.To)
	}
	if xs.count == 0 {
		return axes{}, errors.New("the chart has no points to draw")
	}
	for _, m := range ch.Marks {
		xs.include(m.X)
	}
	hasBars := slices.ContainsFunc(ch.Series, func(s Series) bool { return s.Style == Bars })
	if hasBars {
		ys.include(0)
	}
	a := axes{title: ch.Title, x: xs.axis(ch.XLabel, 0.04), y: ys.axis(ch.YLabel, 0.07), grid: true}
	if hasBars || ch.Categories != nil {
		room := 0.6 * ch.spacing()
		a.x.min, a.x.max = min(a.x.min, xs.low-room), max(a.x.max, xs.high+room)
	}
	if ch.Categories != nil {
		a.x.names, a.x.whole = ch.Categories, true
	}
	if hasBars && ys.low == 0 {
		a.y.min = 0
	}
	var gaps []Point
	for _, s := range ch.Series {
		gaps = append(gaps, s.gaps()...)
	}
	// No tick stands beside the crosses, or they would read as values.
	room := 0.07 * (a.y.max - a.y.min)
	if slices.ContainsFunc(gaps, Point.isBelowAll) {
		a.y.min, a.y.bareBelow = a.y.min-room, room
	}
	if slices.ContainsFunc(gaps, func(p Point) bool { return !p.isBelowAll() }) {
		a.y.max, a.y.bareAbove = a.y.max+room, room
	}
	return a, nil
}

// spacing returns the least distance in X between neighbouring points, or 1 if there are none.
func (ch Chart) spacing() float64 {
	var distances extent
	for _, s := range ch.Series {
		for i := 1; i < len(s.Points); i++ {
			if d := s.Points[i].X - s.Points[i-1].X; d > 0 {
				distances.include(d)
			}
		}
	}
	if distances.count == 0 {
		return 1
	}
	return distances.low
}

// gaps returns the gaps that get a cross.
func (s Series) gaps() []Point {
	var gaps []Point
	for _, p := range s.Points {
		if s.GapName != "" && finite(p.X) && !finite(p.Y) {
			gaps = append(gaps, p)
		}
	}
	return gaps
}

// isBelowAll reports whether a gap belongs at the bottom of a chart.
func (p Point) isBelowAll() bool { return p.Y < 0 }

func gapMarker() marker { return marker{cross, vermilion, 2.6} }
