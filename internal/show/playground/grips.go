package playground

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A grip is a part of the picture that can be dragged. The page hands it back with each drag.
type grip struct {
	Row   int  // or objectiveRow
	Upper bool // which side of the row
	Axes  [2]int

	// Two corners of the window, in the problem's variables and in the picture's pixels.
	Corners, Pixels [2]plots.Point
}

const objectiveRow = -1

// across carries a point from one pair of corners to another.
func across(p plots.Point, from, to [2]plots.Point) plots.Point {
	return plots.Point{
		X: to[0].X + (p.X-from[0].X)*(to[1].X-to[0].X)/(from[1].X-from[0].X),
		Y: to[0].Y + (p.Y-from[0].Y)*(to[1].Y-to[0].Y)/(from[1].Y-from[0].Y),
	}
}

func between(a, b plots.Point, t float64) plots.Point {
	return plots.Point{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)}
}

// pivot is where the objective's arrow starts, in pixels.
func (g grip) pivot() plots.Point { return between(g.Pixels[0], g.Pixels[1], 0.5) }

// scale is the pixels in one unit of each axis. That of the second is negative, as pixels count downwards.
func (g grip) scale() plots.Point {
	return plots.Point{
		X: (g.Pixels[1].X - g.Pixels[0].X) / (g.Corners[1].X - g.Corners[0].X),
		Y: (g.Pixels[1].Y - g.Pixels[0].Y) / (g.Corners[1].Y - g.Corners[0].Y),
	}
}

// normal returns the row's coefficients on the axes, if the picture has its line.
// So it has where the only other variable is an equation's slack.
func (g grip) normal(p *ip.Problem) (normal plots.Point, hasLine bool) {
	row, hidden := p.Rows[g.Row], 0
	for _, term := range row.Terms {
		switch v := p.Variables[term.Variable]; {
		case term.Variable == g.Axes[0]:
			normal.X = term.Coefficient.Float64()
		case term.Variable == g.Axes[1]:
			normal.Y = term.Coefficient.Float64()
		case row.Relation == ip.Equal && v.Lower.IsZero():
			hidden++
		default:
			return normal, false
		}
	}
	return normal, hidden <= 1 && normal != plots.Point{}
}

// side returns the bound of the row that the grip holds.
func (g grip) side(p *ip.Problem) exact.Rat {
	lower, upper := p.Rows[g.Row].Bounds()
	if g.Upper {
		return upper
	}
	return lower
}

// line returns the two ends of the row's line in the window, in pixels.
func (g grip) line(p *ip.Problem) (ends []plots.Point) {
	normal, hasLine := g.normal(p)
	if !hasLine || g.side(p).IsInf() {
		return nil
	}
	low, high := g.Corners[0], g.Corners[1]
	corners := []plots.Point{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}, low}
	excess := func(x plots.Point) float64 { return normal.X*x.X + normal.Y*x.Y - g.side(p).Float64() }
	for i, from := range corners[:4] {
		if a, b := excess(from), excess(corners[i+1]); (a < 0) != (b < 0) {
			ends = append(ends, across(between(from, corners[i+1], a/(a-b)), g.Corners, g.Pixels))
		}
	}
	return ends
}

// heading returns the angle on the page in which the objective improves, if it has a line in the picture.
func (g grip) heading(p *ip.Problem) (angle float64, hasLine bool) {
	better := p.Costs().Scale(p.Sense.Sign().Neg())
	x, y := better[g.Axes[0]].Float64(), better[g.Axes[1]].Float64()
	better[g.Axes[0]], better[g.Axes[1]] = exact.Rat{}, exact.Rat{}
	return math.Atan2(y/g.scale().Y, x/g.scale().X), better.IsZero()
}

// gripped is a picture beneath its grips.
type gripped struct {
	figure.Block
	window string // to keep while something is dragged
	grips  []string
}

func withGrips(p *ip.Problem, axes [2]int, d plots.Diagram) view.Block {
	const mostRows = 30
	picture := figure.Block{Picture: d}
	corners, pixels, err := d.Locate()
	if err != nil || len(p.Rows) > mostRows {
		return picture
	}
	decimal := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	window, _ := json.Marshal([2][2]string{{decimal(d.Min.X), decimal(d.Min.Y)}, {decimal(d.Max.X), decimal(d.Max.Y)}}) // cannot fail on strings
	block := gripped{Block: picture, window: string(window)}
	var knobs []plots.Point // and the optima, which no knob should hide
	for _, layer := range d.Layers {
		if layer.Role >= plots.OptimalPoint && len(layer.Points) == 1 {
			knobs = append(knobs, across(layer.Points[0], corners, pixels))
		}
	}
	g := grip{Row: objectiveRow, Axes: axes, Corners: corners, Pixels: pixels}
	if angle, hasLine := g.heading(p); hasLine {
		const length = 56
		tip := plots.Point{X: g.pivot().X + length*math.Cos(angle), Y: g.pivot().Y + length*math.Sin(angle)}
		knobs = append(knobs, tip, g.pivot())
		block.grips = append(block.grips, g.html("objective", "bj-objective", g.pivot(), tip, tip))
	}
	for i, row := range p.Rows {
		for _, upper := range []bool{true, false} {
			g.Row, g.Upper = i, upper
			html := "<g></g>" // a missing grip keeps its place, so that the others stay in the reader's hand
			if ends := g.line(p); len(ends) == 2 && (upper || row.Relation != ip.Equal) {
				knobs = append(knobs, clearOf(knobs, ends[0], ends[1]))
				html = g.html("row "+row.Name, "bj-row", ends[0], ends[1], knobs[len(knobs)-1])
			}
			block.grips = append(block.grips, html)
		}
	}
	slices.Reverse(block.grips) // the objective's on top
	return block
}

// clearOf returns a point of a segment near an end, where least is drawn, and if it can, away from the given points.
func clearOf(points []plots.Point, a, b plots.Point) plots.Point {
	const room = 34
	for _, t := range []float64{0.14, 0.86, 0.3, 0.7} {
		at := between(a, b, t)
		if !slices.ContainsFunc(points, func(p plots.Point) bool { return math.Hypot(p.X-at.X, p.Y-at.Y) < room }) {
			return at
		}
	}
	return between(a, b, 0.5)
}

func (g grip) html(name, class string, from, to, knob plots.Point) string {
	shape := "M0-13 7-4H-7zM0 13 7 4H-7z" // two arrowheads, across the line
	if g.Row == objectiveRow {
		shape = "M9 0-8 8V-8z"
	}
	encoded, _ := json.Marshal(g) // cannot fail, as the window is finite
	return fmt.Sprintf(`<g class="%s" data-grip="%s"><line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f"/>`+
		`<circle cx="%.1f" cy="%.1f" r="20" tabindex="0" role="button" aria-label="%s"><title>%[9]s</title></circle>`+
		`<path transform="translate(%.1[7]f %.1[8]f) rotate(%.0[10]f)" d="%s"/></g>`,
		class, view.Attribute(string(encoded)), from.X, from.Y, to.X, to.Y, knob.X, knob.Y,
		view.Attribute("Move the "+name+": drag it, or press the arrow keys"), math.Atan2(to.Y-from.Y, to.X-from.X)*180/math.Pi, shape)
}

// HTML lays the grips over the picture. The page's script scales them with it.
func (g gripped) HTML() string {
	return fmt.Sprintf(`<div class="bj-gripped" data-window="%s">`+"\n%s\n<svg><g>%s</g></svg></div>",
		view.Attribute(g.window), g.Block.HTML(), strings.Join(g.grips, ""))
}
