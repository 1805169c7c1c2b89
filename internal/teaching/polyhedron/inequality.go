package polyhedron

import (
	"cmp"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// An Inequality is Normal·x ≤ Bound.
type Inequality struct {
	Normal exact.Vector
	Bound  exact.Rat
}

// Slack returns Bound − Normal·x.
func (q Inequality) Slack(x exact.Vector) exact.Rat { return q.Bound.Sub(q.Normal.Dot(x)) }

// Holds reports whether x satisfies the inequality.
func (q Inequality) Holds(x exact.Vector) bool { return q.Slack(x).Sign() >= 0 }

// Scale multiplies both sides by k.
func (q Inequality) Scale(k exact.Rat) Inequality {
	return Inequality{q.Normal.Scale(k), q.Bound.Mul(k)}
}

// Opposite returns Normal·x ≥ Bound.
func (q Inequality) Opposite() Inequality { return q.Scale(exact.Int(-1)) }

// AddScaled adds k times both sides of another inequality.
func (q Inequality) AddScaled(k exact.Rat, other Inequality) Inequality {
	return Inequality{q.Normal.AddScaled(k, other.Normal), q.Bound.Add(k.Mul(other.Bound))}
}

// Reduced returns the same inequality in least integers.
func (q Inequality) Reduced() Inequality {
	unit := exact.GCD(q.Normal.GCD(), q.Bound)
	if unit.IsZero() {
		return q
	}
	return q.Scale(exact.Int(1).Div(unit))
}

// AsRow returns the inequality as a person would write it: with ≥ if no coefficient is positive.
func (q Inequality) AsRow(name string) ip.Row {
	row := ip.Row{Name: name, Relation: ip.AtMost}
	if opposite := q.Opposite(); opposite.Normal.IsNonNegative() && !q.Normal.IsZero() {
		q, row.Relation = opposite, ip.AtLeast
	}
	row.Terms, row.RHS = Terms(q.Normal), q.Bound
	return row
}

// Terms returns the coefficients that are not 0.
func Terms(coefficients exact.Vector) (terms []ip.Term) {
	for j, c := range coefficients {
		if !c.IsZero() {
			terms = append(terms, ip.Term{Variable: j, Coefficient: c})
		}
	}
	return terms
}

// Coefficients returns a row's coefficient for each of n variables.
func Coefficients(row ip.Row, n int) exact.Vector {
	dense := make(exact.Vector, n)
	for _, term := range row.Terms {
		dense[term.Variable] = term.Coefficient
	}
	return dense
}

// Sides returns a row's one or two inequalities, that of its right-hand side first.
func Sides(row ip.Row, n int) []Inequality {
	lower, upper := row.Bounds()
	normal := Coefficients(row, n)
	sides := []Inequality{{normal, upper}, Inequality{normal, lower}.Opposite()}
	if row.Relation == ip.AtLeast {
		slices.Reverse(sides)
	}
	return slices.DeleteFunc(sides, func(q Inequality) bool { return q.Bound.IsInf() })
}

// Unit returns the j-th unit vector of n.
func Unit(j, n int) exact.Vector {
	v := make(exact.Vector, n)
	v[j] = exact.Int(1)
	return v
}

// An Elimination rewrites inequalities without some variables, by adding multiples of equations.
type Elimination struct {
	equations []Inequality
	pivots    []int // the variable that each equation removes, and that no other has
}

// Eliminate solves the equations for as many of the variables as it can, in the order given.
func Eliminate(equations []Inequality, variables []int) Elimination {
	var e Elimination
	for _, q := range equations {
		q = e.Apply(q)
		k := slices.IndexFunc(variables, func(j int) bool { return !q.Normal[j].IsZero() })
		if k < 0 {
			continue
		}
		pivot := variables[k]
		q = q.Scale(exact.Int(1).Div(q.Normal[pivot]))
		for i, earlier := range e.equations {
			e.equations[i] = earlier.AddScaled(earlier.Normal[pivot].Neg(), q)
		}
		e.equations, e.pivots = append(e.equations, q), append(e.pivots, pivot)
	}
	return e
}

// Equations returns independent equations that say the same as the given ones, if those have a solution.
func (e Elimination) Equations() []Inequality { return e.equations }

// Apply returns an inequality that has the same slack as q wherever the equations hold.
func (e Elimination) Apply(q Inequality) Inequality {
	for i, equation := range e.equations {
		q = q.AddScaled(q.Normal[e.pivots[i]].Neg(), equation)
	}
	return q
}

// Order returns the variables as a book would list them. A problem has them in order of
// first use, so "max x2 st …" starts with x2; names like that, a letter and an index, are sorted.
func Order(p *ip.Problem) []int {
	order := All(len(p.Variables))
	for _, v := range p.Variables {
		if len(strings.TrimRight(v.Name, "0123456789")) != 1 {
			return order
		}
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b := p.Variables[i].Name, p.Variables[j].Name
		return cmp.Or(cmp.Compare(a[0], b[0]), len(a)-len(b), cmp.Compare(a, b))
	})
	return order
}
