package lp

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/work"
)

// stallLimit is how many pivots in a row may leave the objective unchanged
// before Bland's rule takes over.
const stallLimit = 20

// pivotWork is about what a pivot takes. The entries are minors, like the denominator.
func (s *Solver) pivotWork() int { return (len(s.basic) + 2) * (s.n + 2) * work.OfArithmetic(s.den) }

// dualSimplex pivots until the basis is primal feasible, or a row shows that none is.
func (s *Solver) dualSimplex(budget *work.Budget) (feasible bool, err error) {
	for stalls := 0; budget.Spend(s.pivotWork()) == nil; {
		s.updateValues()
		row, direction := s.violatedRow(stalls > stallLimit)
		if row < 0 {
			return true, nil
		}
		column := s.dualRatioTest(row, direction)
		if column < 0 {
			s.farkasRow = row
			return false, nil
		}
		stalls++
		if !s.reduced[column].IsZero() {
			stalls = 0
		}
		s.atUpper[s.basic[row]] = direction < 0
		s.pivot(row, column)
		budget.Pivots++
	}
	return false, budget.Err()
}

// violatedRow returns a row whose basic variable must move, and which way.
func (s *Solver) violatedRow(bland bool) (row, direction int) {
	row = -1
	var worst exact.Rat
	for i, j := range s.basic {
		gap := s.violation(i)
		if gap.IsZero() {
			continue
		}
		if row < 0 || bland && j < s.basic[row] || !bland && worst.Less(gap.Abs()) {
			row, direction, worst = i, gap.Sign(), gap.Abs()
		}
	}
	return row, direction
}

// violation is den times the move that would bring row i's variable within its bounds.
func (s *Solver) violation(i int) exact.Rat {
	j, value := s.basic[i], s.values[i]
	return exact.Min(exact.Max(value, s.lower[j].Mul(s.den)), s.upper[j].Mul(s.den)).Sub(value)
}

func (s *Solver) dualRatioTest(row, direction int) int {
	best, entries := -1, s.tableau[row]
	for k, j := range s.nonbasic {
		if !s.canMove(j, direction*entries[k].Sign()) {
			continue
		}
		if best >= 0 {
			order := s.reduced[k].Mul(entries[best]).Abs().Cmp(s.reduced[best].Mul(entries[k]).Abs())
			if order > 0 || order == 0 && j > s.nonbasic[best] {
				continue
			}
		}
		best = k
	}
	return best
}

// primalSimplex improves a feasible basis until it is optimal or shows a ray.
func (s *Solver) primalSimplex(budget *work.Budget) (Status, error) {
	for stalls := 0; budget.Spend(s.pivotWork()) == nil; s.updateValues() {
		column := s.improvingColumn(stalls > stallLimit)
		if column < 0 {
			return Optimal, nil
		}
		direction := -s.reduced[column].Sign()
		row, step := s.primalRatioTest(column, direction)
		switch {
		case step.IsInf():
			s.rayColumn = column
			return Unbounded, nil
		case row < 0:
			s.atUpper[s.nonbasic[column]] = direction > 0
		default:
			s.atUpper[s.basic[row]] = direction*s.tableau[row][column].Sign() > 0
			s.pivot(row, column)
			budget.Pivots++
		}
		stalls++
		if !step.IsZero() {
			stalls = 0
		}
	}
	return Infeasible, budget.Err()
}

func (s *Solver) improvingColumn(bland bool) int {
	best := -1
	for k, j := range s.nonbasic {
		if !s.canMove(j, -s.reduced[k].Sign()) {
			continue
		}
		if best < 0 || bland && j < s.nonbasic[best] || !bland && s.reduced[best].Abs().Less(s.reduced[k].Abs()) {
			best = k
		}
	}
	return best
}

// primalRatioTest returns how far the column can move, and the row that stops
// it, or -1 if its own other bound does.
func (s *Solver) primalRatioTest(column, direction int) (row int, step exact.Rat) {
	entering := s.nonbasic[column]
	row, step = -1, s.upper[entering].Sub(s.lower[entering])
	for i, j := range s.basic {
		rate := s.tableau[i][column]
		bound := s.bound(j, direction*rate.Sign() > 0)
		if rate.IsZero() || bound.IsInf() {
			continue
		}
		room := bound.Mul(s.den).Sub(s.values[i]).Div(rate).Abs()
		if order := room.Cmp(step); order < 0 || order == 0 && row >= 0 && j < s.basic[row] {
			row, step = i, room
		}
	}
	return row, step
}

// pivot exchanges basic[row] and nonbasic[column]. Every division is exact,
// since each entry is a minor of the scaled matrix.
func (s *Solver) pivot(row, column int) {
	pivotRow := s.tableau[row]
	newDen, sign := pivotRow[column].Abs(), exact.Int(pivotRow[column].Sign())
	sameDen := newDen.Equal(s.den)
	eliminate := func(target exact.Vector) {
		factor := target[column].Mul(sign)
		if factor.IsZero() && sameDen {
			return
		}
		for k, entry := range target {
			if !entry.IsZero() || !pivotRow[k].IsZero() {
				target[k] = cross(entry, newDen, factor, pivotRow[k], s.den)
			}
		}
		target[column] = factor
	}
	for i, target := range s.tableau {
		if i != row {
			eliminate(target)
		}
	}
	eliminate(s.reduced)
	for k, entry := range pivotRow {
		pivotRow[k] = entry.Mul(sign).Neg()
	}
	pivotRow[column] = s.den.Mul(sign)
	s.den = newDen
	s.basic[row], s.nonbasic[column] = s.nonbasic[column], s.basic[row]
}

// CompleteBasis makes an optimal basis one of columns as far as it can: each
// equality row leaves it by a pivot that keeps the solution and its optimality.
// An equality that stays basic depends on the other rows.
func (s *Solver) CompleteBasis(budget *work.Budget) error {
	for i, j := range s.basic {
		if j < s.n || !s.lower[j].Equal(s.upper[j]) {
			continue
		}
		column := s.dualRatioTest(i, 1)
		if column < 0 {
			column = s.dualRatioTest(i, -1)
		}
		if column >= 0 {
			s.pivot(i, column)
			if err := budget.Spend(s.pivotWork()); err != nil {
				return err
			}
		}
	}
	s.updateValues()
	return nil
}
