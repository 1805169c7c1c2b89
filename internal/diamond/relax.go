package diamond

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// A relaxation is a program's LP, solved exactly. Neighbouring programs differ
// only in bounds and costs, so it starts from the basis of the last one.
type relaxation struct {
	*program

	solver *lp.Solver
	point  exact.Vector // nil if there is none
	value  exact.Rat    // of D there, or +∞
}

// relax solves a target's relaxation. The caller gives it back with release.
func (g *Gauge) relax(ctx context.Context, t *target) (*relaxation, error) {
	r := &relaxation{program: g.program(t), solver: g.idle.Swap(nil), value: exact.Inf(1)}
	costs, rhs := r.costs(), slices.Clone(r.rhs)
	g.forTwins(func(row, axis int, sign exact.Rat) { rhs[row] = rhs[row].Sub(sign.Mul(rhs[axis])) })
	if r.solver == nil {
		rows := g.rowsOf()
		g.forTwins(func(row, axis int, sign exact.Rat) { rows[row] = rows[row].AddScaled(sign.Neg(), rows[axis]) })
		r.solver = lp.New(lp.Problem{Cost: costs, A: rows, RowLower: rhs, RowUpper: rhs})
	}
	for j, c := range r.columns {
		r.solver.SetBounds(j, c.lower, c.upper)
	}
	for i, b := range rhs {
		r.solver.SetRowBounds(i, b, b)
	}
	r.solver.SetCost(costs)
	status, err := r.solver.Solve(ctx)
	if err == nil && status == lp.Optimal {
		r.point = r.solver.Point()
		r.value = r.constant.Add(costs.Dot(r.point))
	}
	return r, err
}

// forTwins calls subtract for each row of G, as the program numbers it, that becomes whole when sign times
// an axis's row is taken from it. That keeps its denominator out of every number in the tableau.
func (f *Family) forTwins(subtract func(row, axis int, sign exact.Rat)) {
	axes := f.axes()
	for i := range f.form.G {
		if k := slices.IndexFunc(axes, func(a axis) bool { return a.twin == i }); k >= 0 {
			subtract(len(axes)+i, k, exact.Int(axes[k].sign))
		}
	}
}

func (g *Gauge) release(r *relaxation) { g.idle.Store(r.solver) }

// member returns the z of a solution of the relaxation if it is plainly in the target, and otherwise nil.
func (g *Gauge) member(t *target, r *relaxation, solution exact.Vector) exact.Vector {
	if z := solution[:len(g.form.Costs)]; r.admits(solution) && g.isOwnStep(t, z) {
		return z
	}
	return nil
}

// isOwnStep reports whether z, which meets the target's program, needs no other step into the support than itself.
func (g *Gauge) isOwnStep(t *target, z exact.Vector) bool {
	return t.from == nil || g.form.Upper.Sub(t.from).Sub(z).IsNonNegative()
}
