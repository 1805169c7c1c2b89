package group

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/work"
)

// Factor is one cyclic part of a group: v maps to Map·v modulo Modulus.
type Factor struct {
	Modulus exact.Rat
	Map     exact.Vector
}

// Of returns the part that v maps to. It is fractional only if v is.
func (f Factor) Of(v exact.Vector) exact.Rat { return f.Map.Dot(v).Mod(f.Modulus) }

// Quotient returns the cyclic factors, each dividing the next, of Zᵐ modulo the
// lattice spanned by the columns of a and by period times each unit vector.
// It is the Smith normal form, computed modulo period so that no number grows.
// Its only error is the budget's.
func Quotient(budget *work.Budget, a exact.Matrix, period exact.Rat) ([]Factor, error) {
	if len(a) == 0 {
		return nil, nil
	}
	s := smith{budget: budget, width: len(a[0]), period: period, rows: exact.Identity(len(a))}
	for i, row := range a {
		if s.rows[i] = slices.Concat(row, s.rows[i]).Map(s.reduce); s.spend(len(s.rows[i])) {
			return nil, s.err
		}
	}
	var factors []Factor
	for k := 0; k < len(s.rows) && s.err == nil; k++ {
		if modulus := s.isolate(k); !modulus.Equal(exact.Int(1)) {
			factors = append(factors, Factor{modulus, s.rows[k][s.width:].Map(func(x exact.Rat) exact.Rat { return x.Mod(modulus) })})
		}
	}
	return factors, s.err
}

// smith is a matrix on its way to diagonal form. To the right of its width, each
// row records which combination of the first rows it is.
type smith struct {
	rows   exact.Matrix
	width  int
	period exact.Rat
	budget *work.Budget
	err    error
}

// spend counts operations on entries, and reports whether to stop.
func (s *smith) spend(entries int) bool {
	s.err = s.budget.Spend(entries * work.OfArithmetic(s.period))
	return s.err != nil
}

func (s *smith) reduce(x exact.Rat) exact.Rat { return x.Mod(s.period) }

// isolate clears row and column k, and returns the modulus left on the diagonal.
func (s *smith) isolate(k int) exact.Rat {
	for !s.spend((len(s.rows)-k)*max(s.width-k, 0)/2) && s.moveLeastTo(k) {
		if !s.clear(k) || s.err != nil {
			continue
		}
		modulus := exact.GCD(s.rows[k][k], s.period)
		// An entry that the modulus does not divide would split a cyclic group in two.
		stray := slices.IndexFunc(s.rows[k+1:], func(row exact.Vector) bool {
			return slices.ContainsFunc(row[k:s.width], func(x exact.Rat) bool { return !x.Mod(modulus).IsZero() })
		})
		if stray < 0 {
			return modulus
		}
		s.addRow(k, exact.Int(1), k+1+stray)
	}
	return s.period
}

// moveLeastTo brings the least non-zero entry beyond k to (k, k), if there is one.
func (s *smith) moveLeastTo(k int) bool {
	row, column := -1, -1
	for i := k; i < len(s.rows); i++ {
		for j := k; j < s.width; j++ {
			if x := s.rows[i][j]; !x.IsZero() && (row < 0 || x.Less(s.rows[row][column])) {
				row, column = i, j
			}
		}
	}
	if row < 0 {
		return false
	}
	s.rows[k], s.rows[row] = s.rows[row], s.rows[k]
	for _, r := range s.rows {
		r[k], r[column] = r[column], r[k]
	}
	return true
}

// clear reduces row and column k by the pivot, and reports whether nothing is left of them.
func (s *smith) clear(k int) bool {
	pivot, cleared := s.rows[k][k], true
	quotient := func(x exact.Rat) exact.Rat { return x.Sub(x.Mod(pivot)).Div(pivot) }
	for i := k + 1; i < len(s.rows); i++ {
		s.addRow(i, quotient(s.rows[i][k]).Neg(), k)
		cleared = cleared && s.rows[i][k].IsZero()
	}
	for j := k + 1; j < s.width && !s.spend(len(s.rows)-k); j++ {
		times := quotient(s.rows[k][j])
		for _, row := range s.rows[k:] {
			row[j] = s.reduce(row[j].Sub(times.Mul(row[k])))
		}
		cleared = cleared && s.rows[k][j].IsZero()
	}
	return cleared
}

func (s *smith) addRow(target int, times exact.Rat, source int) {
	if times.IsZero() || s.spend(len(s.rows[source])) {
		return
	}
	for j, x := range s.rows[source] {
		s.rows[target][j] = s.reduce(s.rows[target][j].Add(times.Mul(x)))
	}
}
