package lagrange

import (
	"context"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/problems"
)

// A Dual is the best bound that a function gives.
type Dual struct {
	*Function

	// Bound is the value of an infeasible problem if L proves as much, and the opposite if every L says nothing.
	Bound, LP exact.Rat

	Best Value // where L is Bound; if that is infinite, the best of those that were tried
	Mix  []Share
}

// A Share is a point or a ray of X with a weight. Those of a [Dual] add up to a point that meets the priced rows, and whose objective is the Bound.
type Share struct {
	X      exact.Vector
	IsRay  bool
	Weight exact.Rat
}

// Point returns the sum of the mix, or nil if the bound is infinite.
func (d *Dual) Point() (x exact.Vector) {
	for _, share := range d.Mix {
		if x == nil {
			x = make(exact.Vector, len(share.X))
		}
		x = x.AddScaled(share.Weight, share.X)
	}
	return x
}

// Solve finds the best multipliers by Kelley's cutting planes, starting from the LP's prices.
//
// The points and rays found so far make a model of L that is nowhere weaker than L. Each round
// solves for L where the model is best. Either the two agree, or that gives a new point or ray. It
// ends because L has finitely many faces. watch is told the best bound after each round.
func (f *Function) Solve(ctx context.Context, watch func(round int, bound exact.Rat)) (*Dual, error) {
	relaxed, err := dual.Relax(ctx, f.Problem)
	if err != nil {
		return nil, err
	}
	none, m := problems.Worst(f.Problem), newModel(f)
	d := &Dual{Function: f, LP: relaxed.Objective, Bound: none.Neg()}
	next := make(exact.Vector, len(f.Rows))
	for k := 0; k < len(next) && relaxed.Prices != nil; k++ {
		next[k] = relaxed.Prices[f.Rows[k]].Mul(f.Turn(k))
	}
	for round := 1; next != nil; round++ {
		v, err := f.At(ctx, next)
		if err != nil {
			return nil, err
		}
		if round == 1 || f.isStronger(v.L, d.Bound) {
			d.Best, d.Bound = v, v.L
		}
		if v.X == nil {
			break
		}
		watch(round, d.Bound)
		m.add(v)
		if next, err = d.next(ctx, m); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// next returns the multipliers to try next. If there are none it has completed d.
func (d *Dual) next(ctx context.Context, m *model) (exact.Vector, error) {
	sign := d.Problem.Sense.Sign()
	for {
		switch status, err := m.solve(ctx); {
		case err != nil || status == lp.Infeasible: // at every λ some ray improves
			return nil, err
		case status == lp.Optimal && d.Problem.Constant.Sub(m.solver.Objective().Mul(sign)).Equal(d.Bound):
			d.Mix = m.mix()
			return nil, nil
		case status == lp.Optimal:
			best := m.multipliers(m.solver.Point())
			m.thin()
			return best, nil
		case d.Bound.IsInf():
			return m.multipliers(m.solver.Point()), nil
		}
		// The model improves for ever in some direction. So does L, if there the penalties alone hurt every point.
		v, err := d.solve(ctx, exact.Rat{}, m.multipliers(m.solver.Ray()))
		if err != nil {
			return nil, err
		}
		if d.isStronger(v.L, exact.Rat{}) {
			d.Bound = exact.Inf(sign.Sign())
			return nil, nil
		}
		m.add(v)
	}
}
