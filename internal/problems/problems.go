// Package problems has the small things that the solver's front, the studies and
// the views all ask of an [ip.Problem], and that users have no need of.
package problems

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Worst returns the value that p has if it has no point. The opposite is a bound that says nothing.
func Worst(p *ip.Problem) exact.Rat { return exact.Inf(p.Sense.Sign().Sign()) }

// HasContinuous reports whether some variable need not be integer.
func HasContinuous(p *ip.Problem) bool {
	return slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { return v.Continuous })
}

// IsLP reports whether no variable is integer.
func IsLP(p *ip.Problem) bool {
	return !slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { return !v.Continuous })
}

// PointOf returns a plan that goes by name as a point of p. A variable that it
// does not name is 0, and a name that p lacks is left out. No plan gives no point.
func PointOf(p *ip.Problem, plan map[string]exact.Rat) exact.Vector {
	if plan == nil {
		return nil
	}
	x := make(exact.Vector, len(p.Variables))
	for j, v := range p.Variables {
		x[j] = plan[v.Name]
	}
	return x
}

// Variant returns a copy of p whose rows and variables can be changed, but which shares the rows' terms.
func Variant(p *ip.Problem) *ip.Problem {
	q := *p
	q.Variables, q.Rows = slices.Clone(p.Variables), slices.Clone(p.Rows)
	return &q
}

// WithRHS returns a variant of p with one new right-hand side for each row.
func WithRHS(p *ip.Problem, rhs exact.Vector) *ip.Problem {
	q := Variant(p)
	for i := range q.Rows {
		q.Rows[i].RHS = rhs[i]
	}
	return q
}
