package playground

import (
	"errors"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/plots"
)

// A drag takes a grip to a pixel of the picture, or with a key, one step on.
// Floating point only says where the pointer is: the problem gets round numbers.
type drag struct {
	Grip grip
	To   plots.Point
	Step int // 1 or -1 for a key, and 0 for the pointer
}

// apply returns the text of p after the drag.
func (d drag) apply(text string, p *ip.Problem) (string, error) {
	g := d.Grip
	if g.Row < objectiveRow || g.Row >= len(p.Rows) || slices.Min(g.Axes[:]) < 0 || slices.Max(g.Axes[:]) >= len(p.Variables) {
		return "", errors.New("the picture is of an earlier text, so nothing was moved")
	}
	if g.Row == objectiveRow {
		return withCosts(text, p, d.costs(p))
	}
	return withSide(text, p, g.Row, g.Upper, d.side(p))
}

// side returns the row's new bound, on a grid of some tens of steps across the window.
func (d drag) side(p *ip.Problem) exact.Rat {
	g := d.Grip
	normal, _ := g.normal(p)
	span := math.Abs(normal.X*(g.Corners[1].X-g.Corners[0].X)) + math.Abs(normal.Y*(g.Corners[1].Y-g.Corners[0].Y))
	step := roundStep(span / 12)
	if d.Step != 0 {
		return g.side(p).Add(step.Mul(exact.Int(d.Step)))
	}
	at := across(d.To, g.Pixels, g.Corners)
	at.X, at.Y = min(max(at.X, g.Corners[0].X), g.Corners[1].X), min(max(at.Y, g.Corners[0].Y), g.Corners[1].Y)
	return nearest(normal.X*at.X+normal.Y*at.Y, step)
}

// roundStep returns the greatest of …, 0.1, 0.5, 1, 10, 100, … that is at most x.
func roundStep(x float64) exact.Rat {
	const mostPlaces = 30
	step, ten := exact.Int(1), exact.Int(10)
	for range mostPlaces {
		switch size := step.Float64(); {
		case 10*size <= x:
			step = step.Mul(ten)
		case size > x && size/2 <= x && size <= 1:
			return step.Div(exact.Int(2))
		case size > x:
			step = step.Div(ten)
		}
	}
	return step
}

// nearest returns the multiple of step that is nearest to x.
func nearest(x float64, step exact.Rat) exact.Rat {
	return exact.Int(int(math.Round(x / step.Float64()))).Mul(step)
}

// costs returns the objective that points where the drag does.
func (d drag) costs(p *ip.Problem) exact.Vector {
	g := d.Grip
	if d.Step == 0 {
		return g.costsTowards(p, math.Atan2(d.To.Y-g.pivot().Y, d.To.X-g.pivot().X))
	}
	const notch = math.Pi / 36
	angle, _ := g.heading(p)
	present := g.costsTowards(p, angle)
	for turn := notch; turn < math.Pi; turn += notch {
		if costs := g.costsTowards(p, angle-float64(d.Step)*turn); !costs.Equal(present) {
			return costs
		}
	}
	return present
}

// costsTowards returns round costs that improve at an angle on the page. The larger is as large as the larger is now.
func (g grip) costsTowards(p *ip.Problem, angle float64) exact.Vector {
	costs := p.Costs()
	size := exact.Max(costs[g.Axes[0]].Abs(), costs[g.Axes[1]].Abs())
	if size.IsZero() {
		size = exact.Int(1)
	}
	better := [2]float64{math.Cos(angle) * g.scale().X, math.Sin(angle) * g.scale().Y}
	for k, j := range g.Axes {
		share := math.Abs(better[k]) / max(math.Abs(better[0]), math.Abs(better[1]))
		cost := size
		if share < 1 {
			cost = exact.Min(size, nearest(share*size.Float64(), roundStep(size.Float64()/8)))
		}
		if better[k] > 0 {
			cost = cost.Neg()
		}
		costs[j] = cost.Mul(p.Sense.Sign())
	}
	return costs
}
