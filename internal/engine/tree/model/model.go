// Package model holds a problem as the tree searches it: exactly, in the lowest
// terms of a [verify.Tree], with a floating-point copy beside each number.
package model

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/work"
)

// Model minimises Cost within the bounds and the rows. Every coefficient is an integer.
type Model struct {
	Lower, Upper exact.Vector
	Integer      []bool
	Cost         Row

	// Rows holds the problem's rows, and after those Stated ones the forms that a search adds.
	Rows   []Row
	Stated int

	Columns   [][]floatlp.Entry // of the stated rows
	FitsFloat bool              // floating point can hold the numbers

	// Splittable lists the variables to branch on. Where they are integers, a point is near.
	Splittable []int32

	size int64
}

// Row is a linear form with limits.
type Row struct {
	lp.Row

	Integral bool // its variables are all integers, and so is its value
	Implied  bool // by the other rows, so a linear program can do without it

	// A permanent form takes the place of a row that it says more than.
	Permanent, Superseded bool

	Entries   []floatlp.Entry // the terms, each to the nearest float64
	Low, High float64         // the limits, rounded outward
	Largest   float64         // of the entries' sizes
}

// BytesPerEntry is about what a model takes for each non-zero, row and column.
const BytesPerEntry = 80

// Of returns p in lowest terms, and holds its memory. Its objective is p.Constant plus unit times the model's cost.
func Of(budget *work.Budget, p *ip.Problem) (m *Model, unit exact.Rat, err error) {
	n, size := len(p.Variables), 2*len(p.Variables)
	for _, row := range p.Rows {
		size += 1 + len(row.Terms)
	}
	if err := budget.Hold(BytesPerEntry * int64(size)); err != nil {
		return nil, unit, err
	}
	m = &Model{Lower: make(exact.Vector, n), Upper: make(exact.Vector, n), Integer: make([]bool, n), Rows: make([]Row, 0, len(p.Rows))}
	for j, v := range p.Variables {
		m.Lower[j], m.Upper[j] = v.Bounds()
		m.Integer[j] = !v.Continuous
	}
	cost, unit := lowestTerms(TermsOf(p.Costs().Scale(p.Sense.Sign()), 0))
	m.Cost = m.NewRow(cost, exact.Inf(-1), exact.Inf(1))
	for _, row := range p.Rows {
		terms, divisor := lowestTerms(row.Terms)
		lower, upper := row.Bounds()
		if len(terms) == 0 {
			lower, upper = exact.Max(lower, exact.Rat{}), exact.Min(upper, exact.Rat{})
		}
		m.Rows = append(m.Rows, m.NewRow(terms, lower.Div(divisor), upper.Div(divisor)))
		if err := budget.Spend(200 + len(terms)*work.OfArithmetic(divisor)); err != nil {
			return nil, unit, err
		}
	}
	m.Finish()
	return m, unit.Mul(p.Sense.Sign()), nil
}

// lowestTerms returns the non-zero terms over their greatest common divisor, and that, or 1.
func lowestTerms(terms []ip.Term) ([]ip.Term, exact.Rat) {
	var divisor exact.Rat
	zeros := false
	for _, term := range terms {
		divisor, zeros = exact.GCD(divisor, term.Coefficient), zeros || term.Coefficient.IsZero()
	}
	if divisor.IsZero() {
		return nil, exact.Int(1)
	}
	if !zeros && divisor.Equal(exact.Int(1)) {
		return terms, divisor
	}
	divided := make([]ip.Term, 0, len(terms))
	for _, term := range terms {
		if !term.Coefficient.IsZero() {
			divided = append(divided, ip.Term{Variable: term.Variable, Coefficient: term.Coefficient.Div(divisor)})
		}
	}
	return divided, divisor
}

// TermsOf returns the non-zero entries of v as terms of the variables from first on.
func TermsOf(v exact.Vector, first int) []ip.Term {
	var terms []ip.Term
	for j, entry := range v {
		if !entry.IsZero() {
			terms = append(terms, ip.Term{Variable: first + j, Coefficient: entry})
		}
	}
	return terms
}

// NewRow returns a row of non-zero integer terms. If it is integral, its limits are rounded inward.
func (m *Model) NewRow(terms []ip.Term, lower, upper exact.Rat) Row {
	r := Row{Row: lp.Row{Terms: terms}, Integral: true, Entries: make([]floatlp.Entry, len(terms))}
	for k, term := range terms {
		value := term.Coefficient.Float64()
		r.Entries[k] = floatlp.Entry{Index: int32(term.Variable), Value: value}
		r.Integral, r.Largest = r.Integral && m.Integer[term.Variable], max(r.Largest, math.Abs(value))
	}
	r.SetLimits(lower, upper)
	return r
}

// SetLimits replaces the limits, rounded inward if the row is integral.
func (r *Row) SetLimits(lower, upper exact.Rat) {
	if r.Integral {
		lower, upper = lower.Ceil(), upper.Floor()
	}
	r.Lower, r.Upper, r.Low, r.High = lower, upper, Down(lower), Up(upper)
}

// Finish takes the rows so far as the stated ones, and fills in what follows from them.
func (m *Model) Finish() {
	const vast = 1e75
	m.Stated, m.FitsFloat = len(m.Rows), m.Cost.Largest < vast
	counts, size := make([]int, len(m.Lower)), 0
	for _, r := range m.Rows {
		m.FitsFloat, size = m.FitsFloat && r.Largest < vast && r.Low < vast && r.High > -vast, size+len(r.Entries)
		for _, e := range r.Entries {
			counts[e.Index]++
		}
	}
	m.size = int64(len(m.Lower) + len(m.Rows) + len(m.Cost.Terms) + size)
	entries := make([]floatlp.Entry, size)
	m.Columns, m.Splittable = make([][]floatlp.Entry, len(counts)), nil
	for j, count := range counts {
		m.Columns[j], entries = entries[:0:count], entries[count:]
		m.FitsFloat = m.FitsFloat && Down(m.Lower[j]) < vast && Up(m.Upper[j]) > -vast
		if m.Integer[j] {
			m.Splittable = append(m.Splittable, int32(j))
		}
	}
	for i, r := range m.Rows {
		for _, e := range r.Entries {
			m.Columns[e.Index] = append(m.Columns[e.Index], floatlp.Entry{Index: int32(i), Value: e.Value})
		}
	}
}

// Size returns the number of variables, stated rows and non-zeros.
func (m *Model) Size() int64 { return m.size }

// IsInForce reports whether a row always belongs in the floating-point relaxation.
func (m *Model) IsInForce(i int) bool {
	r := &m.Rows[i]
	return (i < m.Stated && !r.Implied || r.Permanent) && !r.Superseded
}

// InForceWith lists the rows in force and some forms, in ascending order.
func (m *Model) InForceWith(forms []int32) (rows []int32) {
	for i := range m.Rows {
		if _, wanted := slices.BinarySearch(forms, int32(i)); m.IsInForce(i) || wanted && !m.Rows[i].Superseded {
			rows = append(rows, int32(i))
		}
	}
	return rows
}

// IsMixed reports whether some variable is continuous.
func (m *Model) IsMixed() bool { return slices.Contains(m.Integer, false) }

// Crossed reports whether the limits of some variable or row hold no value.
func (m *Model) Crossed() bool {
	for j, lower := range m.Lower {
		if m.Upper[j].Less(lower) {
			return true
		}
	}
	return slices.ContainsFunc(m.Rows, func(r Row) bool { return r.Upper.Less(r.Lower) })
}

// Contains reports whether x is a feasible point.
func (m *Model) Contains(x exact.Vector) bool {
	for j, value := range x {
		if m.Integer[j] && !value.IsInt() || value.Less(m.Lower[j]) || m.Upper[j].Less(value) {
			return false
		}
	}
	return !slices.ContainsFunc(m.Rows[:m.Stated], func(r Row) bool {
		value := r.Activity(x)
		return value.Less(r.Lower) || r.Upper.Less(value)
	})
}

// Activity returns the form's value at x.
func (r *Row) Activity(x exact.Vector) exact.Rat { return ip.Row{Terms: r.Terms}.Activity(x) }

// Estimate returns the form's value at an approximate point.
func (r *Row) Estimate(x []float64) (sum float64) {
	for _, e := range r.Entries {
		sum += float64(e.Value * x[e.Index])
	}
	return sum
}

// IsEquality reports whether the row's limits meet.
func (r *Row) IsEquality() bool { return r.Lower.Equal(r.Upper) }

// Dense returns the form's coefficients for n variables.
func (r *Row) Dense(n int) exact.Vector {
	v := make(exact.Vector, n)
	for _, term := range r.Terms {
		v[term.Variable] = term.Coefficient
	}
	return v
}

// Restrict returns the model, with some of its forms as further rows, within a
// box and without the variables that this fixes. It lists the variables that it keeps.
func (m *Model) Restrict(box *Box, forms []int32) (part *Model, kept []int) {
	part = &Model{}
	index := make([]int, len(m.Lower))
	for j := range index {
		if index[j] = -1; !box.IsFixed(int32(j)) {
			index[j], kept = len(kept), append(kept, j)
			part.Integer = append(part.Integer, m.Integer[j])
		}
	}
	part.Lower, part.Upper = box.Lower.Pick(kept), box.Upper.Pick(kept)
	restrict := func(r *Row) Row {
		var fixed exact.Rat
		var terms []ip.Term
		for _, term := range r.Terms {
			if k := index[term.Variable]; k >= 0 {
				terms = append(terms, ip.Term{Variable: k, Coefficient: term.Coefficient})
			} else {
				fixed = fixed.Add(term.Coefficient.Mul(box.Lower[term.Variable]))
			}
		}
		return part.NewRow(terms, r.Lower.Sub(fixed), r.Upper.Sub(fixed))
	}
	part.Cost = restrict(&m.Cost)
	for _, i := range m.InForceWith(forms) {
		if r := restrict(&m.Rows[i]); len(r.Terms) > 0 || r.Lower.Sign() > 0 || r.Upper.Sign() < 0 {
			part.Rows = append(part.Rows, r)
		}
	}
	part.Finish()
	return part, kept
}
