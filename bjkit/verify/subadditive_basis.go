package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// newWalk expresses each column, and the right-hand side, in the basis. Only
// walks that cost at most z are of interest.
func (s *Subadditive) newWalk(ctx context.Context, form *standardForm, z exact.Rat) (*walk, error) {
	b, err := s.newBasis(ctx, form)
	if err != nil {
		return nil, err
	}
	w := &walk{group: b.group, den: b.den, unsigned: marks(s.Unsigned, len(s.Basis)), stepOf: make([]int, len(form.columns))}
	basic := marks(s.Basis, len(form.columns))
	for j, c := range form.columns {
		switch step := b.express(ctx, b.pick(c), c.cost); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case !step.room.IsNonNegative():
			return nil, fmt.Errorf("column %q has a negative weight", c.name)
		case !basic[j]:
			w.stepOf[j], w.steps = len(w.steps), append(w.steps, step)
		case step.element != 0:
			return nil, fmt.Errorf("the map does not send basic column %q to 0", c.name)
		}
	}
	rhs := form.b.Pick(s.Rows)
	if !rhs.IsInt() {
		return nil, errors.New("a right-hand side is fractional, which calls for an obstacle")
	}
	w.start = b.express(ctx, rhs, z)
	for k, term := range b.terms {
		knapsack, err := w.newKnapsack(ctx, k, term.Table)
		if err != nil {
			return nil, err
		}
		w.knapsacks = append(w.knapsacks, knapsack)
	}
	return w, nil
}

// A basis turns columns into the steps of a walk.
type basis struct {
	position map[int]int  // in B, by row of the standard form
	inverse  exact.Matrix // den·B⁻¹, all integers
	den      exact.Rat
	costs    exact.Vector // of the basic columns
	group    group
	toGroup  exact.Matrix
	terms    []Term // the first is the cost alone
}

func (s *Subadditive) newBasis(ctx context.Context, form *standardForm) (*basis, error) {
	m := len(s.Basis)
	b := &basis{
		position: map[int]int{}, den: exact.Int(1), costs: make(exact.Vector, m), group: newGroup(s.Moduli), toGroup: s.Map,
		terms: append([]Term{{Scale: exact.Int(1), Multipliers: make(exact.Vector, m)}}, s.Terms...),
	}
	for k, i := range s.Rows {
		b.position[i] = k // a row that comes twice leaves a row of zeros in B
	}
	matrix := exact.NewMatrix(m, m)
	for k, j := range s.Basis {
		b.costs[k] = form.columns[j].cost
		for i, value := range b.pick(form.columns[j]) {
			matrix[i][k] = value
		}
	}
	var err error
	if b.inverse, err = invert(ctx, matrix); err != nil {
		return nil, err
	}
	for i := 0; i < m*m && ctx.Err() == nil; i++ {
		b.den = exact.LCM(b.den, b.inverse[i/m][i%m].Den())
	}
	for i := 0; i < m*m && ctx.Err() == nil; i++ {
		b.inverse[i/m][i%m] = b.inverse[i/m][i%m].Mul(b.den)
	}
	return b, ctx.Err()
}

// pick returns the column's entries in the rows of B.
func (b *basis) pick(c column) exact.Vector {
	picked := make(exact.Vector, len(b.costs))
	for _, e := range c.entries {
		if k, ok := b.position[e.row]; ok {
			picked[k] = e.value
		}
	}
	return picked
}

// express returns what an integer column with this cost takes from a walk, times den.
func (b *basis) express(ctx context.Context, a exact.Vector, cost exact.Rat) state {
	s := state{remainder: product(ctx, b.inverse, a), element: b.group.element(product(ctx, b.toGroup, a))}
	reduced := cost.Mul(b.den).Sub(dot(ctx, b.costs, s.remainder))
	s.room = make(exact.Vector, len(b.terms))
	for k := 0; k < len(b.terms) && ctx.Err() == nil; k++ {
		s.room[k] = b.terms[k].Scale.Mul(reduced).Add(dot(ctx, b.terms[k].Multipliers, s.remainder))
	}
	return s
}

// invert is Gauss-Jordan elimination. It changes the matrix.
func invert(ctx context.Context, matrix exact.Matrix) (exact.Matrix, error) {
	n := len(matrix)
	for i := range matrix {
		matrix[i] = slices.Concat(matrix[i], make(exact.Vector, n))
		matrix[i][n+i] = exact.Int(1)
	}
	for j := 0; j < n && ctx.Err() == nil; j++ {
		below := slices.IndexFunc(matrix[j:], func(row exact.Vector) bool { return !row[j].IsZero() })
		if below < 0 {
			return nil, errors.New("the basis is singular")
		}
		pivot := make(exact.Vector, 2*n)
		addMultiple(ctx, pivot, exact.Int(1).Div(matrix[j+below][j]), matrix[j+below])
		matrix[j+below], matrix[j] = matrix[j], nil
		for _, row := range matrix {
			if row != nil && !row[j].IsZero() {
				addMultiple(ctx, row, row[j].Neg(), pivot)
			}
		}
		matrix[j] = pivot
	}
	for i := range matrix {
		matrix[i] = matrix[i][n:]
	}
	return matrix, ctx.Err()
}

// addMultiple adds k·w to v.
func addMultiple(ctx context.Context, v exact.Vector, k exact.Rat, w exact.Vector) {
	for i, x := range w {
		if !x.IsZero() && ctx.Err() == nil {
			v[i] = v[i].Add(k.Mul(x))
		}
	}
}

func dot(ctx context.Context, v, w exact.Vector) exact.Rat {
	var sum exact.Rat
	for i, x := range w {
		if !x.IsZero() && !v[i].IsZero() && ctx.Err() == nil {
			sum = sum.Add(v[i].Mul(x))
		}
	}
	return sum
}

// product returns m·v, in time that goes by the entries of v that are not 0.
func product(ctx context.Context, m exact.Matrix, v exact.Vector) exact.Vector {
	sum := make(exact.Vector, len(m))
	for j, x := range v {
		for i := 0; i < len(m) && !x.IsZero() && ctx.Err() == nil; i++ {
			sum[i] = sum[i].Add(m[i][j].Mul(x))
		}
	}
	return sum
}
