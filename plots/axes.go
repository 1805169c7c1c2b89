package plots

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An axis is a range of values with its ticks.
type axis struct {
	label    string
	other    string // the label of the other axis, which a shortened label must not read like
	min, max float64
	whole    bool     // ticks only at whole numbers
	names    []string // if set, the labels of 0, 1, 2, …
	hidden   bool

	bareBelow, bareAbove float64 // how much of each end has no ticks
}

// axes frame the data of a picture.
type axes struct {
	title string
	x, y  axis
	grid  bool // faint lines across from the ticks of y
}

// A frame is the data area of a picture.
type frame struct {
	draw.Canvas
	x, y axis
}

// at converts a point to the canvas's coordinates. It rounds them, which keeps SVG files short.
func (f frame) at(p Point) vg.Point {
	round := func(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v)*10) / 10) }
	return vg.Point{X: round(f.X(f.x.fraction(p.X))), Y: round(f.Y(f.y.fraction(p.Y)))}
}

func (f frame) path(points []Point) []vg.Point {
	path := make([]vg.Point, len(points))
	for i, p := range points {
		path[i] = f.at(p)
	}
	return path
}

// mark draws a marker on each of the points that lie inside the frame.
func (f frame) mark(m marker, points ...Point) {
	var discs vg.Path // one path for a whole lattice keeps an SVG file short
	for _, p := range points {
		switch {
		case !f.x.holds(p.X) || !f.y.holds(p.Y):
		case m.shape == disc:
			discs = append(discs, circle(f.at(p), m.radius)...)
		default:
			m.draw(f.Canvas, f.at(p))
		}
	}
	if discs != nil {
		f.SetColor(m.colour)
		f.Fill(discs)
	}
}

func (a axis) fraction(v float64) float64 { return (v - a.min) / (a.max - a.min) }

func (a axis) holds(v float64) bool { return a.min <= v && v <= a.max }

// draw draws the title and the axes, and returns the area left for the data.
func (a axes) draw(c draw.Canvas) frame {
	c = drawTitle(c, a.title)
	p := plot.New()
	p.BackgroundColor = nil
	size := c.Size()
	a.x.other, a.y.other = a.y.label, a.x.label
	a.y.configure(&p.Y, size.Y-40, func(string) vg.Length { return 1.6 * smallSize })
	p.Y.Tick.Label.XAlign = text.XRight
	width := p.DataCanvas(c).Size().X
	xStyle := a.x.squeezeWords(width)
	a.x.configure(&p.X, width, func(label string) vg.Length { return xStyle.Width(label) + labelGap })
	p.X.Tick.Label.Font, p.X.Tick.Label.YAlign = xStyle.Font, text.YTop
	p.Draw(c)
	f := frame{Canvas: p.DataCanvas(c), x: a.x, y: a.y}
	if a.grid {
		for _, tick := range p.Y.Tick.Marker.Ticks(a.y.min, a.y.max) {
			f.StrokeLines(solid(paleGrey, 0.75), f.path([]Point{{a.x.min, tick.Value}, {a.x.max, tick.Value}}))
		}
	}
	return f
}

// labelGap is the least space between labels on a horizontal axis.
const labelGap = 9

// squeezeWords shrinks and shortens a few names until they all fit along the
// axis, and returns their style. Numbers can be left out instead, but words cannot.
func (a *axis) squeezeWords(length vg.Length) text.Style {
	const mostWords = 12
	style := tickStyle()
	isWord := func(name string) bool { return strings.ContainsFunc(name, unicode.IsLetter) }
	if len(a.names) > mostWords || !slices.ContainsFunc(a.names, isWord) {
		return style
	}
	slot := length/vg.Length(a.max-a.min) - labelGap - 1
	for _, name := range a.names {
		fitting, _ := fitted(tickStyle(), name, slot)
		style.Font.Size = min(style.Font.Size, fitting.Font.Size)
	}
	a.names = shortenedApart(style, a.names, slot)
	return style
}

// drawTitle draws a title at the top of the canvas and returns the rest.
func drawTitle(c draw.Canvas, title string) draw.Canvas {
	if title == "" {
		return c
	}
	style, title := fitted(textStyle(titleSize, ink), title, c.Size().X)
	c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y - titleSize/2}, title)
	return draw.Crop(c, 0, 0, 0, -titleHeight)
}

const titleHeight = 22

func tickStyle() text.Style { return textStyle(smallSize, grey) }

// configure sets up a gonum axis of about the given length. A tick's label takes up room(label) of it.
func (a axis) configure(target *plot.Axis, length vg.Length, room func(label string) vg.Length) {
	target.Min, target.Max, target.Padding = a.min, a.max, 0
	target.LineStyle, target.Tick.LineStyle = solid(grey, 0.75), solid(grey, 0.75)
	// gonum raises tick labels by the font's descent, to suit its own text handler.
	target.Tick.Length, target.Tick.Label = 3, lowered(tickStyle(), tickStyle().FontExtents().Descent)
	if a.hidden {
		target.Color = white
		target.Tick.Marker = plot.ConstantTicks{}
		return
	}
	target.Label.TextStyle, target.Label.Text = fitted(textStyle(labelSize, ink), a.label, length, a.other)
	target.Label.TextStyle.YAlign = text.YBottom
	target.Label.Padding = 3
	target.Tick.Marker = plot.ConstantTicks(a.ticks(length, room))
}

// An extent gathers the range of the finite values it is shown.
type extent struct {
	low, high  float64
	count      int
	fractional bool
}

func (e *extent) include(v float64) {
	if !finite(v) {
		return
	}
	if e.count == 0 {
		e.low, e.high = v, v
	}
	e.low, e.high = min(e.low, v), max(e.high, v)
	e.fractional = e.fractional || v != math.Round(v)
	e.count++
}

// axis returns an axis that holds the values, with a fraction of their range to spare at each end.
func (e extent) axis(label string, spare float64) axis {
	margin := (e.high - e.low) * spare
	if e.low == e.high {
		margin = 1
	}
	// Ticks must stay apart in floating point, however far the values are from 0.
	margin = max(margin, math.Abs(e.high)*1e-10, 1e-100)
	return axis{label: label, min: e.low - margin, max: e.high + margin, whole: !e.fractional}
}
