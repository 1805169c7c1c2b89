package study

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// The functions here choose the values for a picture when the user gives none.

// Around returns an axis of round steps on both sides of a row's right-hand
// side, which reach about a fifth of the row's size.
func (s *Study) Around(row int) Axis {
	const steps, stepsInSize = 10, 50
	r := s.Problem.Rows[row]
	size, grid, integer := s.sizeOf(r), exact.Rat{}, true
	for _, term := range r.Terms {
		grid, integer = exact.GCD(grid, term.Coefficient), integer && !s.Problem.Variables[term.Variable].Continuous
	}
	step := roundNumber(size.Div(exact.Int(stepsInSize)))
	if integer && !grid.IsZero() { // between multiples of the grid nothing happens
		step = exact.Max(exact.Int(1), step.Div(grid).Floor()).Mul(grid)
	}
	axis := Axis{Name: r.Name, Indexes: []int{row}}
	for k := -steps; k <= steps; k++ {
		// A capacity or a demand below 0 means nothing to a planner.
		if value := r.RHS.Add(step.Mul(exact.Int(k))); r.RHS.Sign() <= 0 || value.Sign() >= 0 {
			axis.Values = append(axis.Values, value)
		}
	}
	return axis
}

// sizeOf returns a row's right-hand side, or if that is 0 its least coefficient
// times the plan's largest value. A greater coefficient may be a big M.
func (s *Study) sizeOf(r ip.Row) exact.Rat {
	if !r.RHS.IsZero() {
		return r.RHS.Abs()
	}
	var coefficient, value exact.Rat
	for _, term := range r.Terms {
		if a := term.Coefficient.Abs(); coefficient.IsZero() || !a.IsZero() && a.Less(coefficient) {
			coefficient = a
		}
	}
	for _, x := range s.Base.X {
		value = exact.Max(value, x.Abs())
	}
	return coefficient.Mul(value)
}

// Reach returns how far a picture of the value function goes on each side of a row's right-hand side:
// half as far again, but for enough units of a variable to show some pieces, and too few to show a crowd.
func (s *Study) Reach(row int) exact.Rat {
	const fewest, most = 4, 12
	p, r := s.Problem, s.Problem.Rows[row]
	least, greatest := exact.Inf(1), exact.Rat{} // of its coefficients, and of those of integers
	for _, term := range r.Terms {
		if a := term.Coefficient.Abs(); !a.IsZero() {
			least = exact.Min(least, a)
			if !p.Variables[term.Variable].Continuous {
				greatest = exact.Max(greatest, a)
			}
		}
	}
	reach := r.RHS.Abs().Div(exact.Int(2))
	if !least.IsInf() {
		reach = exact.Max(reach, least.Mul(exact.Int(fewest)))
	}
	if !greatest.IsZero() {
		reach = exact.Min(reach, greatest.Mul(exact.Int(most)))
	}
	return roundNumber(reach)
}

// roundNumber returns the greatest of 1, 2 and 5 times a power of ten that is at most x, or 1 for 0.
func roundNumber(x exact.Rat) exact.Rat {
	power, ten := exact.Int(1), exact.Int(10)
	if x.IsZero() {
		return power
	}
	for x.Less(power) {
		power = power.Div(ten)
	}
	for !x.Less(power.Mul(ten)) {
		power = power.Mul(ten)
	}
	for _, digit := range exact.Ints(5, 2) {
		if !x.Less(power.Mul(digit)) {
			return power.Mul(digit)
		}
	}
	return power
}
