package branch

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lattice"
	"example.com/burdetjohnson/internal/engine/lp"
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
	position        exact.Vector // the coordinates of a solution of the equalities
	shift           exact.Vector // position, rounded: the coordinates of the origin
	shape

	duals *verify.Multipliers // of the source's relaxation
	floor exact.Rat           // the bound that they give
}

// errNoOptimum means that the relaxation is infeasible or unbounded.
var errNoOptimum = errors.New("the relaxation has no optimum")

// solveEqualities begins a reformulation: it finds the last part of the basis
// and its coordinates, by Hermite normal form. It ignores dependent equalities.
func solveEqualities(ctx context.Context, m *model) (*reformulation, error) {
	n := len(m.cost)
	r := &reformulation{source: m, basis: lattice.Standard(n), free: n, position: make(exact.Vector, n)}
	for i, row := range m.rows {
		if !row.isEquality() {
			continue
		}
		free, err := r.basis.Eliminate(ctx, row.dense(n), r.free)
		if err != nil {
			return nil, err
		}
		if free < r.free {
			r.free, r.fixedBy = free, append(r.fixedBy, i)
		}
	}
	for count, i := range r.fixedBy {
		k, inBasis := n-1-count, r.inBasis(i)
		r.position[k] = m.rows[i].lower.Sub(inBasis.Dot(r.position)).Div(inBasis[k])
	}
	return r, nil
}

// inBasis returns the value of row i on each vector of the basis.
func (r *reformulation) inBasis(i int) exact.Vector {
	values := make(exact.Vector, len(r.position))
	for k, vector := range r.basis.Vectors {
		values[k] = r.source.rows[i].activity(vector)
	}
	return values
}

// reformulate suits a basis to the points of m that cost no more than ceiling.
func reformulate(ctx context.Context, m *model, ceiling exact.Rat) (*reformulation, error) {
	relaxed := newRelaxation(ctx, m)
	if relaxed == nil {
		return nil, ctx.Err()
	}
	status, err := relaxed.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if status != lp.Optimal {
		return nil, errNoOptimum
	}
	r, err := solveEqualities(ctx, m)
	if err != nil {
		return nil, err
	}
	x := relaxed.Point()
	duals, floor := relaxed.proof(status)
	r.duals, r.floor = &duals, floor
	if r.shape, err = measure(ctx, m, relaxed, ceiling); err != nil {
		return nil, err
	}
	if err := r.reduce(ctx); err != nil {
		return nil, err
	}
	r.position = r.basis.Duals.MulVec(x)
	r.shift = r.position.Map(lattice.Nearest)
	r.buildModel()
	return r, nil
}

// reduce splits off the directions that no side bounds, and reduces the others
// in the metric that gives every side about the same width.
func (r *reformulation) reduce(ctx context.Context) (err error) {
	// Widths are counted in eighths, so that a side of no width weighs the most.
	eighths := func(s side) exact.Rat { return s.width.Mul(exact.Int(8)).Add(exact.Int(1)) }
	var widest exact.Rat
	for _, s := range r.sides {
		widest = exact.Max(widest, eighths(s))
	}
	metric := make(exact.Matrix, len(r.sides))
	for k, s := range r.sides {
		metric[k] = s.form.Scale(widest.Mul(exact.Int(4)).Div(eighths(s)).Ceil())
	}
	if r.recedes {
		r.unbounded = r.free
		for _, s := range r.sides {
			if r.unbounded, err = r.basis.Eliminate(ctx, s.form, r.unbounded); err != nil {
				return err
			}
		}
	}
	if err := r.basis.Reduce(ctx, metric, r.unbounded, r.free); err != nil {
		return err
	}
	return r.basis.Reduce(ctx, exact.Identity(len(r.position)), 0, r.unbounded)
}

func (r *reformulation) buildModel() {
	m, n := r.source, len(r.position)
	one, minusOne := exact.Int(1), exact.Int(-1)
	r.model = &model{
		cost:  slices.Concat(m.cost, make(exact.Vector, r.free)),
		lower: slices.Concat(m.lower, slices.Repeat(exact.Vector{exact.Inf(-1)}, r.free)),
		upper: slices.Concat(m.upper, slices.Repeat(exact.Vector{exact.Inf(1)}, r.free)),
		rows:  slices.Clone(m.rows), coordinates: r.free,
	}
	for _, d := range r.deductions {
		if d.isUpper { // a bound that crosses the other is left to the search
			r.model.upper[d.variable] = exact.Max(d.value, r.model.lower[d.variable])
		} else {
			r.model.lower[d.variable] = d.value
		}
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
	n := len(r.position)
	x := solution[:n]
	for k, value := range solution[n : n+r.unbounded] {
		x = x.AddScaled(lattice.Nearest(value).Sub(value), r.basis.Vectors[k])
	}
	for step := r.inward; !r.source.contains(x); step = step.Add(step) {
		x = x.Add(step)
	}
	return x
}
