package branch

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// model minimises cost·x over the integer points within bounds on the variables
// and rows. All its numbers are integers or infinite.
type model struct {
	cost           exact.Vector
	lower, upper   exact.Vector
	rows           []row
	grid, constant exact.Rat

	// The last so many variables are coordinates in a reduced basis, thinnest
	// last. They determine the others.
	coordinates int
}

type row struct {
	terms        []ip.Term
	lower, upper exact.Rat
	implied      bool // by the other rows, so a linear program can do without it
}

// newModel returns p in the lowest terms of a [verify.Tree]. It fails if interrupted.
func newModel(ctx context.Context, p *ip.Problem) (m *model, ok bool) {
	costs, grid := p.Costs(), p.Sense.Sign()
	if unit := costs.GCD(); !unit.IsZero() {
		grid = grid.Mul(unit)
	}
	n := len(costs)
	m = &model{
		cost: costs, grid: grid, constant: p.Constant,
		lower: make(exact.Vector, n), upper: make(exact.Vector, n), rows: make([]row, len(p.Rows)),
	}
	for j, v := range p.Variables {
		m.cost[j], m.lower[j], m.upper[j] = v.Cost.Div(grid), v.Lower.Ceil(), v.Upper.Floor()
	}
	for i, r := range p.Rows {
		if ctx.Err() != nil {
			return nil, false
		}
		m.rows[i] = inLowestTerms(r)
	}
	return m, true
}

// objective turns a cost into the problem's own objective.
func (m *model) objective(cost exact.Rat) exact.Rat { return cost.Mul(m.grid).Add(m.constant) }

func inLowestTerms(r ip.Row) row {
	var unit exact.Rat
	for _, term := range r.Terms {
		unit = exact.GCD(unit, term.Coefficient)
	}
	lower, upper := r.Bounds()
	if unit.IsZero() {
		return row{lower: exact.Max(lower.Ceil(), exact.Rat{}), upper: exact.Min(upper.Floor(), exact.Rat{})}
	}
	terms := make([]ip.Term, 0, len(r.Terms))
	for _, term := range r.Terms {
		if !term.Coefficient.IsZero() {
			terms = append(terms, ip.Term{Variable: term.Variable, Coefficient: term.Coefficient.Div(unit)})
		}
	}
	return row{terms: terms, lower: lower.Div(unit).Ceil(), upper: upper.Div(unit).Floor()}
}

// termsOf returns the non-zero entries of v, times a factor, as terms of the variables from first on.
func termsOf(v exact.Vector, factor exact.Rat, first int) []ip.Term {
	var terms []ip.Term
	for j, entry := range v {
		if !entry.IsZero() {
			terms = append(terms, ip.Term{Variable: first + j, Coefficient: entry.Mul(factor)})
		}
	}
	return terms
}

func (r row) activity(x exact.Vector) exact.Rat { return ip.Row{Terms: r.terms}.Activity(x) }

func (r row) isEquality() bool { return r.lower.Equal(r.upper) }

func (r row) dense(n int) exact.Vector {
	v := make(exact.Vector, n)
	for _, term := range r.terms {
		v[term.Variable] = term.Coefficient
	}
	return v
}

// crossed reports whether the bounds of some variable or row hold no integer.
func (m *model) crossed() bool {
	for j, lower := range m.lower {
		if m.upper[j].Less(lower) {
			return true
		}
	}
	return slices.ContainsFunc(m.rows, func(r row) bool { return r.upper.Less(r.lower) })
}

// satisfies reports whether the test holds for the value of every variable and
// row at x, with its bounds.
func (m *model) satisfies(x exact.Vector, test func(value, lower, upper exact.Rat) bool) bool {
	for j, value := range x {
		if !test(value, m.lower[j], m.upper[j]) {
			return false
		}
	}
	return !slices.ContainsFunc(m.rows, func(r row) bool { return !test(r.activity(x), r.lower, r.upper) })
}

func (m *model) contains(x exact.Vector) bool {
	return m.satisfies(x, func(value, lower, upper exact.Rat) bool {
		return value.IsInt() && !value.Less(lower) && !upper.Less(value)
	})
}

// improvesAlong reports whether a feasible point can follow the ray for ever, at a falling cost.
func (m *model) improvesAlong(ray exact.Vector) bool {
	return m.cost.Dot(ray).Sign() < 0 && m.satisfies(ray, func(rate, lower, upper exact.Rat) bool {
		return (rate.Sign() >= 0 || lower.IsInf()) && (rate.Sign() <= 0 || upper.IsInf())
	})
}

// size is the number of variables, rows and non-zeros.
func (m *model) size() int64 {
	size := len(m.cost) + len(m.rows)
	for _, r := range m.rows {
		size += len(r.terms)
	}
	return int64(size)
}

// cells is the size of the model as a dense matrix.
func (m *model) cells() int64 { return int64(len(m.cost)+1) * int64(len(m.rows)+1) }
