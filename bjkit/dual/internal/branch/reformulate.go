package branch

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/internal/lattice"
	"example.com/burdetjohnson/bjkit/internal/simplex"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// reformulation is a model written in a basis of the lattice that suits its
// region, after Aardal, Hurkens and Lenstra. The basis has three parts:
//
//	[0, unbounded)     directions in which the region has no end
//	[unbounded, free)  the rest of the equalities' kernel, reduced
//	[free, n)          directions whose coordinates the equalities fix
//
// The new model keeps the variables x, and adds a coordinate λₖ for each of the
// first two parts. Its rows are the old ones, then x − Σ λₖ·vectorₖ = origin,
// then λₖ − dualₖ·x = −shiftₖ.
type reformulation struct {
	source, model   *model
	basis           *lattice.Basis
	unbounded, free int
	fixedBy         []int        // the equality that fixes each of the last part, last first
	position        exact.Vector // the coordinates of the relaxation's solution
	shift           exact.Vector // position, rounded: the coordinates of the origin
	inward          exact.Vector // an integer ray that moves away from every side that any ray leaves

	duals verify.Multipliers // of the source's relaxation
	floor exact.Rat          // the bound that they give
}

// errNoOptimum means that the relaxation is infeasible or unbounded.
var errNoOptimum = errors.New("the relaxation has no optimum")

// side is a linear form, and how far it varies over the region.
type side struct {
	form  exact.Vector
	width exact.Rat
}

// reformulate suits a basis to the points of m that cost no more than ceiling.
func reformulate(ctx context.Context, m *model, ceiling exact.Rat) (*reformulation, error) {
	lp := newRelaxation(ctx, m)
	if lp == nil {
		return nil, ctx.Err()
	}
	status, err := lp.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if status != simplex.Optimal {
		return nil, errNoOptimum
	}
	n, x := len(m.cost), lp.Point()
	r := &reformulation{source: m, basis: lattice.Standard(n), free: n, inward: make(exact.Vector, n)}
	r.duals, r.floor = lp.proof(status)
	var sides []side
	if !ceiling.IsInf() {
		sides = append(sides, side{m.cost, ceiling.Sub(lp.Objective())})
		lp.AddRow(m.cost, exact.Inf(-1), ceiling)
	}
	if err := r.solveEqualities(ctx); err != nil {
		return nil, err
	}
	if sides, err = r.measure(ctx, lp, sides); err != nil {
		return nil, err
	}
	if err := r.reduce(ctx, sides); err != nil {
		return nil, err
	}
	r.position = r.basis.Duals.MulVec(x)
	r.shift = r.position.Map(lattice.Nearest)
	r.buildModel()
	return r, nil
}

func (r *reformulation) solveEqualities(ctx context.Context) error {
	for i, row := range r.source.rows {
		if !row.isEquality() {
			continue
		}
		free, err := r.basis.Eliminate(ctx, row.dense(len(r.inward)), r.free)
		if err != nil {
			return err
		}
		if free < r.free {
			r.free, r.fixedBy = free, append(r.fixedBy, i)
		}
	}
	return nil
}

// measure appends the variables and inequalities that are bounded on the region.
func (r *reformulation) measure(ctx context.Context, lp *relaxation, sides []side) ([]side, error) {
	m := r.source
	limits := slices.DeleteFunc(slices.Clone(m.rows), row.isEquality)
	for j := range m.cost {
		limits = append(limits, row{terms: []ip.Term{{Variable: j, Coefficient: exact.Int(1)}}, lower: m.lower[j], upper: m.upper[j]})
	}
	for _, limit := range limits {
		form, width := limit.dense(len(m.cost)), limit.upper.Sub(limit.lower)
		if exact.Int(1).Less(width) {
			up, err := r.room(ctx, lp, form, limit.lower)
			if err != nil {
				return nil, err
			}
			down, err := r.room(ctx, lp, form.Map(exact.Rat.Neg), limit.upper.Neg())
			if err != nil {
				return nil, err
			}
			width = exact.Min(up, down)
		}
		if !width.IsInf() {
			sides = append(sides, side{form, width})
		}
	}
	return sides, nil
}

// room returns how far the form can rise above its lower bound on the region.
func (r *reformulation) room(ctx context.Context, lp *relaxation, form exact.Vector, lower exact.Rat) (exact.Rat, error) {
	if lower.IsInf() {
		return exact.Inf(1), nil
	}
	lp.SetCost(form.Map(exact.Rat.Neg))
	status, err := lp.Solve(ctx)
	if err != nil {
		return exact.Rat{}, err
	}
	if status == simplex.Unbounded {
		r.inward = r.inward.Add(lp.Ray())
		return exact.Inf(1), nil
	}
	return lp.Objective().Neg().Sub(lower), nil
}

// reduce splits off the directions that no side bounds, and reduces the others
// in the metric that gives every side about the same width.
func (r *reformulation) reduce(ctx context.Context, sides []side) (err error) {
	// Widths are counted in eighths, so that a side of no width weighs the most.
	eighths := func(s side) exact.Rat { return s.width.Mul(exact.Int(8)).Add(exact.Int(1)) }
	var widest exact.Rat
	for _, s := range sides {
		widest = exact.Max(widest, eighths(s))
	}
	metric := make(exact.Matrix, len(sides))
	for k, s := range sides {
		metric[k] = s.form.Scale(widest.Mul(exact.Int(4)).Div(eighths(s)).Ceil())
	}
	// If every variable is a side, the region is bounded.
	if r.unbounded = 0; !r.inward.IsZero() || r.source.hasFreeVariable() {
		r.unbounded = r.free
		for _, s := range sides {
			if r.unbounded, err = r.basis.Eliminate(ctx, s.form, r.unbounded); err != nil {
				return err
			}
		}
	}
	if err := r.basis.Reduce(ctx, metric, r.unbounded, r.free); err != nil {
		return err
	}
	return r.basis.Reduce(ctx, exact.Identity(len(r.inward)), 0, r.unbounded)
}

func (m *model) hasFreeVariable() bool {
	for j, lower := range m.lower {
		if lower.IsInf() && m.upper[j].IsInf() {
			return true
		}
	}
	return false
}

func (r *reformulation) buildModel() {
	m, n := r.source, len(r.inward)
	one, minusOne := exact.Int(1), exact.Int(-1)
	r.model = &model{
		cost:  slices.Concat(m.cost, make(exact.Vector, r.free)),
		lower: slices.Concat(m.lower, slices.Repeat(exact.Vector{exact.Inf(-1)}, r.free)),
		upper: slices.Concat(m.upper, slices.Repeat(exact.Vector{exact.Inf(1)}, r.free)),
		rows:  slices.Clone(m.rows), coordinates: r.free,
	}
	for i, old := range m.rows {
		r.model.rows[i].implied = old.isEquality()
	}
	for j := range n {
		column := r.basis.Vectors.Column(j)
		terms := append(termsOf(column[:r.free], minusOne, n), ip.Term{Variable: j, Coefficient: one})
		origin := column.Dot(r.shift)
		r.model.rows = append(r.model.rows, row{terms: terms, lower: origin, upper: origin})
	}
	for k, dual := range r.basis.Duals[:r.free] {
		terms := append(termsOf(dual, minusOne, 0), ip.Term{Variable: n + k, Coefficient: one})
		r.model.rows = append(r.model.rows, row{terms: terms, lower: r.shift[k].Neg(), upper: r.shift[k].Neg(), implied: true})
	}
}

// solvable reports whether the equalities have an integer solution.
func (r *reformulation) solvable() bool { return r.position[r.free:].IsInt() }

// complete turns a solution of the new model's relaxation, whose bounded
// coordinates are integers, into a feasible point. Rounding the other
// coordinates moves no bounded side, and the inward ray mends the rest.
func (r *reformulation) complete(solution exact.Vector) exact.Vector {
	n := len(r.inward)
	x := solution[:n]
	for k, value := range solution[n : n+r.unbounded] {
		x = x.AddScaled(lattice.Nearest(value).Sub(value), r.basis.Vectors[k])
	}
	for step := r.inward; !r.source.contains(x); step = step.Add(step) {
		x = x.Add(step)
	}
	return x
}
