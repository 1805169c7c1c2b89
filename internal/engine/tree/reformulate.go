package tree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lattice"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// reformulation is a model written in a basis of its integer variables' lattice
// that suits its region, after Aardal, Hurkens and Lenstra. The basis has three parts:
//
//	[0, unbounded)     directions in which the region has no end
//	[unbounded, free)  the rest of the equalities' kernel, reduced
//	[free, n)          directions whose coordinates the equalities fix
//
// The new model keeps the variables x, and adds a coordinate λₖ for each of the
// first two parts. Its rows are the old ones, then x − Σ λₖ·vectorₖ = origin,
// then λₖ − dualₖ·x = −shiftₖ. Only the second part is split, thinnest first.
type reformulation struct {
	source, model   *model.Model
	integers        []int // the variables that the basis speaks of
	basis           *lattice.Basis
	unbounded, free int
	fixedBy         []int        // the equality that fixes each of the last part, last first
	position        exact.Vector // the coordinates of a solution of the equalities
	shift           exact.Vector // position, rounded: the coordinates of the origin

	shape          shape
	floor, ceiling exact.Rat // the relaxation's cost, and the most that the shape allows
}

// solveEqualities begins a reformulation: it finds the last part of the basis and its
// coordinates, by Hermite normal form. It ignores dependent equalities, and mixed ones.
func solveEqualities(budget *work.Budget, m *model.Model) (*reformulation, error) {
	r := &reformulation{source: m}
	for j, integer := range m.Integer {
		if integer {
			r.integers = append(r.integers, j)
		}
	}
	n := len(r.integers)
	r.basis, r.free, r.position = lattice.Standard(n), n, make(exact.Vector, n)
	for i := range m.Rows {
		if !m.Rows[i].IsEquality() || !m.Rows[i].Integral {
			continue
		}
		free, err := r.basis.Eliminate(budget, r.onIntegers(i), r.free)
		if err != nil {
			return nil, err
		}
		if free < r.free {
			r.free, r.fixedBy = free, append(r.fixedBy, i)
		}
	}
	for count, i := range r.fixedBy {
		k, inBasis := n-1-count, r.inBasis(i)
		r.position[k] = m.Rows[i].Lower.Sub(inBasis.Dot(r.position)).Div(inBasis[k])
		if err := budget.Spend(5 * n * n); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *reformulation) onIntegers(row int) exact.Vector {
	return r.source.Rows[row].Dense(len(r.source.Lower)).Pick(r.integers)
}

// inBasis returns the value of a row on each vector of the basis.
func (r *reformulation) inBasis(row int) exact.Vector {
	return r.basis.Vectors.MulVec(r.onIntegers(row))
}

// solvable reports whether the equalities have an integer solution.
func (r *reformulation) solvable() bool { return r.position[r.free:].IsInt() }

// reformulate suits a basis to the points of m that cost no more than the best, if its relaxation has an optimum.
func reformulate(budget *work.Budget, m *model.Model, best *incumbent) (*reformulation, lp.Status, error) {
	relaxed, status, err := solveDense(budget, m)
	if err != nil || status != lp.Optimal {
		return nil, status, err
	}
	r, err := solveEqualities(budget, m)
	if err != nil || !r.solvable() {
		return r, status, err
	}
	x := relaxed.Point()
	r.floor = relaxed.Objective()
	r.ceiling = exact.Max(best.cost, r.floor)
	if r.shape, err = measure(budget, m, relaxed, r.ceiling, false); err != nil {
		return nil, status, err
	}
	loose, err := r.reduce(budget)
	if err == nil && best.point != nil {
		err = r.refine(budget, relaxed, best.point, loose)
	}
	if err != nil {
		return nil, status, err
	}
	r.position = r.basis.Duals.MulVec(x.Pick(r.integers))
	r.shift = r.position.Map(lattice.Nearest)
	r.buildModel()
	return r, status, nil
}

// reduce puts last the directions that equalities with continuous variables pin
// down, and first those that no side bounds. It reduces the others in the metric
// that gives every side about the same width, and returns where those end.
func (r *reformulation) reduce(budget *work.Budget) (loose int, err error) {
	metric, err := metricOf(budget, r.shape.sides, r.source.Integer)
	if err != nil {
		return 0, err
	}
	loose = r.free
	if r.source.IsMixed() {
		flat, err := metricOf(budget, slices.DeleteFunc(slices.Clone(r.shape.sides), func(s side) bool { return !s.width.IsZero() }), r.source.Integer)
		if err != nil {
			return 0, err
		}
		if loose, err = r.kernel(budget, flat, loose); err != nil {
			return 0, err
		}
	}
	if r.shape.recedes {
		if r.unbounded, err = r.kernel(budget, metric, loose); err != nil {
			return 0, err
		}
	}
	if err := r.basis.Reduce(budget, metric, r.unbounded, loose); err != nil {
		return 0, err
	}
	return loose, r.basis.Reduce(budget, exact.Identity(len(r.position)), 0, r.unbounded)
}

// refine follows Lenstra's recursion along the best point. The search will soon have
// pinned the thinnest coordinates, most likely as they are there. Where that leaves a
// far smaller region, the other vectors are reduced again to suit it.
func (r *reformulation) refine(budget *work.Budget, relaxed *lp.Solver, point exact.Vector, loose int) error {
	m, gap := r.source, r.ceiling.Sub(r.floor)
	for k := loose - 1; k > r.unbounded+1 && exact.Int(tuning.RefineGap).Less(gap); k-- {
		form := model.Row{Row: lp.Row{Terms: r.onVariables(r.basis.Duals[k])}}
		relaxed.AddRow(form.Dense(len(point)), form.Activity(point), form.Activity(point))
		relaxed.SetCost(m.Cost.Dense(len(point)))
		if status, err := relaxed.SolveWithin(budget); err != nil || status != lp.Optimal {
			return err
		}
		left := r.ceiling.Sub(relaxed.Objective())
		if gap.Less(left.Mul(exact.Int(tuning.RefineGap))) {
			continue
		}
		gap = left
		local, err := measure(budget, m, relaxed, r.ceiling, true)
		if err != nil {
			return err
		}
		before := &lattice.Basis{Vectors: r.basis.Vectors.Clone(), Duals: r.basis.Duals.Clone()}
		metric, err := metricOf(budget, local.sides, m.Integer)
		if err == nil {
			err = r.basis.Reduce(budget, metric, r.unbounded, k)
		}
		if err != nil {
			return err
		}
		// A basis that suits so small a region can be too skew for floating point, and with many coordinates exact nodes are dear.
		if loose-r.unbounded > tuning.FewCoordinates && isShort(before.Vectors[r.unbounded:loose]) && !isShort(r.basis.Vectors[r.unbounded:loose]) {
			r.basis = before
			break
		}
	}
	return nil
}

func isShort(vectors exact.Matrix) bool {
	return !slices.ContainsFunc(slices.Concat(vectors...), func(x exact.Rat) bool { return x.BitLen() > tuning.ShortVectorBits })
}

// kernel recombines the first count vectors so that the forms are 0 on as many as can be, and returns that number.
func (r *reformulation) kernel(budget *work.Budget, forms exact.Matrix, count int) (_ int, err error) {
	for _, form := range forms {
		if count, err = r.basis.Eliminate(budget, form, count); err != nil {
			return 0, err
		}
	}
	return count, nil
}

func (r *reformulation) buildModel() {
	source, n, one := r.source, len(r.source.Lower), exact.Int(1)
	m := &model.Model{
		Lower:   slices.Concat(source.Lower, slices.Repeat(exact.Vector{exact.Inf(-1)}, r.free)),
		Upper:   slices.Concat(source.Upper, slices.Repeat(exact.Vector{exact.Inf(1)}, r.free)),
		Integer: slices.Concat(source.Integer, slices.Repeat([]bool{true}, r.free)),
		Cost:    source.Cost, Rows: slices.Clone(source.Rows),
	}
	for _, d := range r.shape.deductions {
		if j := d.bound.Item; d.bound.Upper { // a bound that crosses the other is left to the search
			m.Upper[j] = exact.Max(d.bound.Value, m.Lower[j])
		} else {
			m.Lower[j] = exact.Min(d.bound.Value, m.Upper[j])
		}
	}
	for _, i := range r.fixedBy {
		m.Rows[i].Implied = true
	}
	for k, j := range r.integers {
		column := r.basis.Vectors.Column(k)
		terms := append(model.TermsOf(column[:r.free].Map(exact.Rat.Neg), n), ip.Term{Variable: j, Coefficient: one})
		origin := column.Dot(r.shift)
		m.Rows = append(m.Rows, m.NewRow(terms, origin, origin))
	}
	for k := range r.free {
		terms := append(r.onVariables(r.basis.Duals[k].Map(exact.Rat.Neg)), ip.Term{Variable: n + k, Coefficient: one})
		m.Rows = append(m.Rows, m.NewRow(terms, r.shift[k].Neg(), r.shift[k].Neg()))
		m.Rows[len(m.Rows)-1].Implied = true
	}
	m.Finish()
	m.Splittable = nil
	for k := r.free - 1; k >= r.unbounded; k-- {
		m.Splittable = append(m.Splittable, int32(n+k))
	}
	r.model = m
}

// onVariables turns a form in the integer variables into terms of the source.
func (r *reformulation) onVariables(form exact.Vector) []ip.Term {
	terms := model.TermsOf(form, 0)
	for k, term := range terms {
		terms[k].Variable = r.integers[term.Variable]
	}
	return terms
}

// complete offers a point made from a solution of the new model's relaxation whose
// bounded coordinates are integers. Rounding the other coordinates moves no bounded
// side, and going far enough inward first makes room for that. With a ceiling, the cost is such a side.
func (r *reformulation) complete(budget *work.Budget, solution exact.Vector, best *incumbent) error {
	m := r.source
	start, wanted := solution[:len(m.Lower)], r.ceiling
	if !wanted.IsInf() {
		wanted = m.Cost.Activity(start)
	}
	continuous := relax.NewExact(budget, m)
	for far := (exact.Rat{}); ; far = further(far) {
		x := start.AddScaled(far, r.shape.inward)
		for k, value := range r.basis.Duals[:r.unbounded].MulVec(x.Pick(r.integers)) {
			for _, term := range r.onVariables(r.basis.Vectors[k]) {
				x[term.Variable] = x[term.Variable].Add(term.Coefficient.Mul(lattice.Nearest(value).Sub(value)))
			}
		}
		budget.Charge(r.unbounded * len(x) * work.OfArithmetic(m.Cost.Activity(start)))
		answer, err := continuous.Solve(budget, x, x)
		if err != nil {
			return err
		}
		if answer.X != nil && m.Contains(answer.X) && !wanted.Less(answer.Value) {
			best.offer(answer.X)
			return nil
		}
	}
}

// further doubles a distance, so that a point is no further out than need be. Past a machine
// word it squares it, or huge numbers would take thousands of steps.
func further(far exact.Rat) exact.Rat {
	if far.BitLen() > 64 {
		return far.Mul(far)
	}
	return exact.Max(far.Add(far), exact.Int(1))
}
