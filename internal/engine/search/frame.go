package search

import (
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/work"
)

// frame is a problem as seen from a dual feasible basis. It does not depend on
// the right-hand side. Its numbers are multiplied by den, to make T integer.
type frame struct {
	a     exact.Matrix
	costs exact.Vector
	grid  exact.Rat // every cost is a multiple of it

	basis, rows []int // a non-singular submatrix B; the other rows depend on these
	nonbasic    []int
	den         exact.Rat
	inverse     exact.Matrix // den·B⁻¹
	basicCosts  exact.Vector
	columns     exact.Matrix // den·B⁻¹a, for each non-basic column
	reduced     exact.Vector // den·c̄, likewise

	// unsigned marks the basic variables that may go negative, because a free
	// ray puts that right.
	unsigned []bool

	group    *group.Group
	elements []group.Element // for each non-basic column
	tests    exact.Matrix    // see [frame.latticeTests]
}

func newFrame(budget *work.Budget, a exact.Matrix, costs exact.Vector, basis, rows []int) (*frame, error) {
	f := &frame{a: a, costs: costs, grid: gridOf(costs), basis: basis, rows: rows, unsigned: make([]bool, len(basis))}
	kept := make(exact.Matrix, len(rows))
	for k, i := range rows {
		kept[k] = a[i]
	}
	var err error
	if f.inverse, f.den, err = invert(budget, kept.Columns(basis)); err != nil {
		return nil, err
	}
	factors, err := group.Quotient(budget, kept.Columns(basis), f.den)
	if err != nil {
		return nil, err
	}
	f.basicCosts, f.group = costs.Pick(basis), group.New(factors)
	for j, cost := range costs {
		if slices.Contains(basis, j) {
			continue
		}
		entries := kept.Column(j)
		column := f.inverse.MulVec(entries)
		f.nonbasic, f.columns = append(f.nonbasic, j), append(f.columns, column)
		f.reduced = append(f.reduced, cost.Mul(f.den).Sub(f.basicCosts.Dot(column)))
		f.elements = append(f.elements, f.group.Of(entries))
		if err := budget.Spend(len(rows) * len(rows) * work.OfArithmetic(f.den)); err != nil {
			return nil, err
		}
	}
	if f.tests, err = f.latticeTests(budget); err != nil {
		return nil, err
	}
	return f, nil
}

// invert returns the inverse of a square integer matrix as integers over their
// least denominator. It eliminates without fractions (Bareiss).
func invert(budget *work.Budget, b exact.Matrix) (inverse exact.Matrix, den exact.Rat, err error) {
	m := len(b)
	rows, den := exact.Identity(m), exact.Int(1)
	for i := range rows {
		rows[i] = slices.Concat(b[i], rows[i])
	}
	for j := range m {
		at := slices.IndexFunc(rows[j:], func(row exact.Vector) bool { return !row[j].IsZero() })
		if at < 0 {
			return nil, den, errors.New("the basis is singular")
		}
		rows[j], rows[j+at] = rows[j+at], rows[j]
		pivot := rows[j][j]
		for i, row := range rows {
			if times := row[j]; i != j && (!times.IsZero() || !pivot.Equal(den)) {
				for k, entry := range row {
					row[k] = entry.Mul(pivot).Sub(times.Mul(rows[j][k])).Div(den)
				}
				if err := budget.Spend(2 * len(row) * work.OfArithmetic(pivot)); err != nil {
					return nil, den, err
				}
			}
		}
		den = pivot
	}
	divisor := den
	for i := range rows {
		rows[i] = rows[i][m:]
		divisor = exact.GCD(divisor, rows[i].GCD())
	}
	divisor = divisor.Mul(exact.Int(den.Sign()))
	for _, row := range rows {
		inverse = append(inverse, row.Map(func(x exact.Rat) exact.Rat { return x.Div(divisor) }))
	}
	return inverse, den.Div(divisor), nil
}

func gridOf(costs exact.Vector) exact.Rat {
	if costs.IsZero() {
		return exact.Int(1)
	}
	return costs.GCD()
}

// target is an integer right-hand side as seen from a frame.
type target struct {
	b       exact.Vector
	basics  exact.Vector // den·B⁻¹b
	linear  exact.Rat    // den times their cost
	element group.Element
}

func (f *frame) target(b exact.Vector) target {
	kept := b.Pick(f.rows)
	basics := f.inverse.MulVec(kept)
	return target{b, basics, f.basicCosts.Dot(basics), f.group.Of(kept)}
}

// satisfiesAllRows reports whether the rows that the frame drops agree with the others.
func (f *frame) satisfiesAllRows(t target) bool {
	for i, row := range f.a {
		if !slices.Contains(f.rows, i) && !row.Pick(f.basis).Dot(t.basics).Equal(t.b[i].Mul(f.den)) {
			return false
		}
	}
	return true
}

// allowance is den times the reduced cost of a point that costs limit.
func (f *frame) allowance(t target, limit exact.Rat) exact.Rat {
	return limit.Mul(f.den).Sub(t.linear)
}

// bound is the inverse of allowance, rounded up to the grid.
func (f *frame) bound(t target, reduced exact.Rat) exact.Rat {
	return reduced.Add(t.linear).Div(f.den.Mul(f.grid)).Ceil().Mul(f.grid)
}

// point completes the counts of the non-basic columns to a solution of Ax = b.
func (f *frame) point(t target, counts []int) exact.Vector {
	x, basics := make(exact.Vector, len(f.costs)), t.basics
	for k, count := range counts {
		if count > 0 {
			x[f.nonbasic[k]] = exact.Int(count)
			basics = basics.AddScaled(exact.Int(-count), f.columns[k])
		}
	}
	for i, j := range f.basis {
		x[j] = basics[i].Div(f.den)
	}
	return x
}

// latticeTests returns multipliers y with yA integer, such that Ax = b has an
// integer solution exactly if it has a real one and every yb is integer.
func (f *frame) latticeTests(budget *work.Budget) (exact.Matrix, error) {
	// Working in the group keeps the matrix small, where the group is whole.
	factors := f.group.Factors
	if !f.group.Whole {
		factors = nil
		for _, unit := range exact.Identity(len(f.rows)) {
			factors = append(factors, group.Factor{Modulus: f.den, Map: unit})
		}
	}
	maps, images := exact.NewMatrix(len(factors), len(f.a)), make(exact.Matrix, len(factors))
	for k, factor := range factors {
		for at, i := range f.rows {
			maps[k][i] = factor.Map[at]
		}
		relation := make(exact.Vector, len(factors))
		relation[k] = factor.Modulus
		images[k] = slices.Concat(relation, maps[k : k+1].Mul(f.a)[0])
		if err := budget.Spend(len(f.costs) * (20*len(f.a) + work.OfArithmetic(f.den))); err != nil {
			return nil, err
		}
	}
	quotient, err := group.Quotient(budget, images, f.den)
	if err != nil {
		return nil, err
	}
	var tests exact.Matrix
	for _, factor := range quotient {
		tests = append(tests, exact.Matrix{factor.Map}.Mul(maps)[0].Scale(exact.Int(1).Div(factor.Modulus)))
	}
	return tests, nil
}
