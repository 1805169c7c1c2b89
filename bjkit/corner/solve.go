package corner

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/mip"
)

// Optimum is a cheapest point X and its reduced cost c̄X. Where there is no
// point, X is nil and Cost is +∞.
type Optimum struct {
	X    exact.Vector
	Cost exact.Rat
}

// Optimum solves the form by branch and bound, to have something to compare bounds with.
func (f *Form) Optimum(ctx context.Context) (Optimum, error) {
	model, x := f.model(make(exact.Vector, len(f.Costs)))
	solution, err := model.Minimize(ctx, x.Times(f.Costs...))
	return Optimum{X: solution.Of(x), Cost: solution.Value}, err
}

// Relaxation solves Gomory's corner relaxation, which is the form without the
// rows of H. Its cost is a lower bound, and its point is optimal if it is feasible.
func (f *Form) Relaxation(ctx context.Context) (Optimum, error) {
	relaxed := *f
	if !f.Empty {
		relaxed.H, relaxed.H0 = nil, nil
	}
	return relaxed.Optimum(ctx)
}

// Unused returns the variables that are 0 at every feasible point.
func (f *Form) Unused(ctx context.Context) ([]int, error) {
	var unused []int
	seen := make(exact.Vector, len(f.Costs)) // the sum of the feasible points found
	for j, unit := range exact.Identity(len(seen)) {
		if !seen[j].IsZero() {
			continue
		}
		model, x := f.model(unit)
		switch solution, err := model.Minimize(ctx, nil); {
		case err != nil:
			return nil, err
		case solution.Value.IsInf():
			unused = append(unused, j)
		default:
			seen = seen.Add(solution.Of(x))
		}
	}
	return unused, nil
}

// model returns the feasible points x ≥ lower.
//
// A row of H and a row of G that differ by whole numbers stand for one basic variable, and the
// model has that variable. The tree does far better on it than on a congruence with no bounds.
func (f *Form) model(lower exact.Vector) (*mip.Model, mip.Block) {
	model := new(mip.Model)
	x := model.Add(true, lower, f.Upper)
	congruences, joined := map[string]int{}, make([]bool, len(f.G))
	for i, row := range f.G {
		congruences[row.Map(exact.Rat.Neg).Map(exact.Rat.Frac).String()] = i
	}
	for k, row := range f.H {
		i, found := congruences[row.Map(exact.Rat.Frac).String()]
		if !found || joined[i] {
			model.AtLeast(x.Times(row...), f.H0[k])
			continue
		}
		offset := f.G0[i].Neg().Frac()
		basic := model.Add(true, exact.Vector{f.H0[k].Sub(offset).Ceil()}, exact.Vector{exact.Inf(1)})
		model.Between(offset, x.Times(row...).Minus(basic.Total()), offset)
		joined[i] = true
	}
	for i, row := range f.G {
		if !joined[i] {
			model.Congruent(x.Times(row...), f.G0[i])
		}
	}
	return model, x
}
