package lagrange

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// A Graph is L around its best multipliers, for one or two rows.
type Graph struct {
	*Dual

	Optimum exact.Rat

	// For one row, L is linear between the Corners, which lie from Low to High. Beyond the first and the last it says nothing.
	Low, High exact.Rat
	Corners   []Value

	// For two, Grid[i][k] is L at Ticks[0][k] and Ticks[1][i]. The best multipliers are among those.
	Ticks [2]exact.Vector
	Grid  exact.Matrix
}

// Graph works out what a picture of L needs.
func (d *Dual) Graph(ctx context.Context) (g *Graph, err error) {
	switch {
	case len(d.Rows) > 2:
		return nil, fmt.Errorf("a picture takes one or two priced rows, not %d: At gives L at any multipliers", len(d.Rows))
	case d.Best.L.IsInf():
		return nil, errors.New("there is nothing to draw, since L is infinite at all multipliers")
	}
	g = &Graph{Dual: d}
	if g.Optimum, err = cut.Optimum(ctx, d.Problem); err != nil {
		return nil, err
	}
	if len(d.Rows) == 1 {
		return g, g.trace(ctx)
	}
	return g, g.sample(ctx)
}

// reach returns how far from the k-th best multiplier to look: as far as 0, or else to where the row's price outweighs half of the costs.
func (d *Dual) reach(k int) exact.Rat {
	if best := d.Best.Multipliers[k]; !best.IsZero() {
		return best.Abs()
	}
	var ratios exact.Vector
	for _, term := range d.Row(k).Terms {
		if cost := d.Problem.Variables[term.Variable].Cost; !cost.IsZero() && !term.Coefficient.IsZero() {
			ratios = append(ratios, cost.Div(term.Coefficient).Abs())
		}
	}
	if ratios == nil {
		return exact.Int(1)
	}
	slices.SortFunc(ratios, exact.Rat.Cmp)
	return ratios[len(ratios)/2]
}

func (g *Graph) trace(ctx context.Context) error {
	best, reach := g.Best.Multipliers[0], g.reach(0).Mul(exact.Frac(5, 4))
	g.Low, g.High = best.Sub(reach), best.Add(reach)
	if !g.IsFree(0) {
		g.Low = exact.Rat{}
	}
	for _, end := range []exact.Rat{g.Low, g.High} {
		v, err := g.lastFinite(ctx, end)
		if err != nil {
			return err
		}
		g.Corners = append(g.Corners, v)
	}
	margin := reach.Div(exact.Int(5))
	g.Low, g.High = exact.Max(g.Low, at(g.Corners[0]).Sub(margin)), exact.Min(g.High, at(g.Corners[1]).Add(margin))
	// A two-sided row changes sides at 0, so there a point's own line bends.
	if at(g.Corners[0]).Sign() < 0 && at(g.Corners[1]).Sign() > 0 {
		v, err := g.At(ctx, exact.Ints(0))
		if err != nil {
			return err
		}
		g.Corners = slices.Insert(g.Corners, 1, v)
	}
	return g.refine(ctx)
}

func at(v Value) exact.Rat { return v.Multipliers[0] }

// lastFinite moves a multiplier towards the best one, until no ray improves.
func (g *Graph) lastFinite(ctx context.Context, multiplier exact.Rat) (Value, error) {
	for {
		v, err := g.At(ctx, exact.Vector{multiplier})
		if err != nil || v.Ray == nil {
			return v, err
		}
		multiplier = g.Problem.Costs().Dot(v.Ray).Div(g.slopes(v.Ray)[0]).Neg()
	}
}

// refine solves where the lines of two neighbours cross, until L follows one of the two all the way between them.
func (g *Graph) refine(ctx context.Context) error {
	for k := 0; k+1 < len(g.Corners); {
		a, b := g.Corners[k], g.Corners[k+1]
		side, width := g.side(0, at(a)), at(b).Sub(at(a))
		slope := func(v Value) exact.Rat { return side.Sub(g.Row(0).Activity(v.X)).Mul(g.Turn(0)) }
		rise := b.L.Sub(a.L)
		if slope(a).Mul(width).Equal(rise) || slope(b).Mul(width).Equal(rise) {
			k++
			continue
		}
		v, err := g.At(ctx, exact.Vector{at(a).Add(rise.Sub(slope(b).Mul(width)).Div(slope(a).Sub(slope(b))))})
		if err != nil {
			return err
		}
		g.Corners = slices.Insert(g.Corners, k+1, v)
	}
	return nil
}

func (g *Graph) sample(ctx context.Context) error {
	const eachWay = 4
	for k := range g.Ticks {
		best, step := g.Best.Multipliers[k], g.reach(k).Div(exact.Int(eachWay))
		first := best.Sub(g.reach(k))
		if !g.IsFree(k) {
			first = exact.Rat{}
		}
		for n := range 2*eachWay + 1 {
			g.Ticks[k] = append(g.Ticks[k], first.Add(step.Mul(exact.Int(n))))
		}
	}
	g.Grid = make(exact.Matrix, len(g.Ticks[1]))
	for i, second := range g.Ticks[1] {
		for _, first := range g.Ticks[0] {
			v, err := g.At(ctx, exact.Vector{first, second})
			if err != nil {
				return err
			}
			g.Grid[i] = append(g.Grid[i], v.L)
		}
	}
	return nil
}
