package lp

import "example.com/burdetjohnson/bjkit/exact"

// Point returns the solution after an Optimal or Unbounded solve.
func (s *Solver) Point() exact.Vector {
	x := make(exact.Vector, s.n)
	for _, j := range s.nonbasic {
		if j < s.n {
			x[j] = s.resting(j)
		}
	}
	for i, j := range s.basic {
		if j < s.n {
			x[j] = s.values[i].Div(s.den)
		}
	}
	return x
}

// Objective returns the cost of [Solver.Point].
func (s *Solver) Objective() exact.Rat { return s.cost.Dot(s.Point()) }

// Duals returns a multiplier y for each row after an Optimal solve. The reduced
// costs are Cost − y·A. A row has y > 0 only at its lower bound, and y < 0 only
// at its upper.
func (s *Solver) Duals() exact.Vector {
	return s.onRows(s.reduced, s.den.Mul(s.costScale))
}

// Farkas returns the proof of an Infeasible solve: multipliers y, signed as in
// [Solver.Duals], such that (y·A)·x over the columns' bounds stays below the
// least value that the rows' bounds allow it. It is nil if two bounds cross.
func (s *Solver) Farkas() exact.Vector {
	if s.farkasRow < 0 {
		return nil
	}
	direction := exact.Int(s.violation(s.farkasRow).Sign())
	y := s.onRows(s.tableau[s.farkasRow], direction.Neg())
	if i := s.basic[s.farkasRow] - s.n; i >= 0 {
		y[i] = direction.Mul(s.den).Mul(s.rowScale[i])
	}
	return y
}

// onRows returns the entries, over den, that belong to non-basic rows, in the rows' own scale.
func (s *Solver) onRows(entries exact.Vector, den exact.Rat) exact.Vector {
	y := make(exact.Vector, len(s.basic))
	for k, j := range s.nonbasic {
		if j >= s.n {
			y[j-s.n] = entries[k].Mul(s.rowScale[j-s.n]).Div(den)
		}
	}
	return y
}

// Ray returns an integer direction along which the cost falls for ever, after
// an Unbounded solve.
func (s *Solver) Ray() exact.Vector {
	ray := make(exact.Vector, s.n)
	if j := s.nonbasic[s.rayColumn]; j < s.n {
		ray[j] = s.den
	}
	for i, j := range s.basic {
		if j < s.n {
			ray[j] = s.tableau[i][s.rayColumn]
		}
	}
	return ray.Scale(exact.Int(-s.reduced[s.rayColumn].Sign()).Div(ray.GCD()))
}

// Basis returns the basic columns and the non-basic rows, both ascending. They
// are equal in number, and pick a non-singular submatrix of A.
func (s *Solver) Basis() (columns, rows []int) {
	isBasic := make([]bool, len(s.lower))
	for _, j := range s.basic {
		isBasic[j] = true
	}
	for j, basic := range isBasic {
		if j < s.n && basic {
			columns = append(columns, j)
		} else if j >= s.n && !basic {
			rows = append(rows, j-s.n)
		}
	}
	return columns, rows
}

// AtUpper reports whether non-basic column j rests on its upper bound.
func (s *Solver) AtUpper(j int) bool { return s.atUpper[j] }
