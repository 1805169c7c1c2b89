package prooftree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Divisor returns what a tree divides a row or the objective by, to have it in lowest terms.
func Divisor(terms []ip.Term) (divisor exact.Rat) {
	for _, term := range terms {
		divisor = exact.GCD(divisor, term.Coefficient)
	}
	if divisor.IsZero() {
		return exact.Int(1)
	}
	return divisor
}

// Unit returns a number of which a sum is always a multiple, or 0 if a continuous variable takes part.
func Unit(p *ip.Problem, terms []ip.Term) exact.Rat {
	if slices.ContainsFunc(terms, func(t ip.Term) bool { return p.Variables[t.Variable].Continuous && !t.Coefficient.IsZero() }) {
		return exact.Rat{}
	}
	return Divisor(terms)
}

// RoundUp rounds to a multiple of a unit: up if that is positive, down if negative, and not at all if 0.
func RoundUp(x, unit exact.Rat) exact.Rat {
	if unit.IsZero() {
		return x
	}
	return x.Div(unit).Ceil().Mul(unit)
}

// Limits returns the least and greatest value of a row's sum at a right-hand side,
// rounded inward to the unit. They cross if it has none.
func Limits(row ip.Row, rhs, unit exact.Rat) (lower, upper exact.Rat) {
	row.RHS = rhs
	lower, upper = row.Bounds()
	if IsBlank(row) {
		lower, upper = exact.Max(lower, exact.Rat{}), exact.Min(upper, exact.Rat{})
	}
	return RoundUp(lower, unit), RoundUp(upper, unit.Neg())
}

// IsBlank reports whether all of a row's coefficients are 0.
func IsBlank(row ip.Row) bool {
	return !slices.ContainsFunc(row.Terms, func(t ip.Term) bool { return !t.Coefficient.IsZero() })
}

// Nonzero returns the entries of a vector that are not 0, as a sum.
func Nonzero(v exact.Vector) (terms []ip.Term) {
	for j, x := range v {
		if !x.IsZero() {
			terms = append(terms, ip.Term{Variable: j, Coefficient: x})
		}
	}
	return terms
}
