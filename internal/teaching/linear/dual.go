// Package linear is linear programming as a first course teaches it: the dual
// problem, the sums of rows that prove an LP's answer, and the simplex method with every tableau on record.
//
// It takes the rows as they were typed, and rounds only the bounds of integer variables.
package linear

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
)

// Relaxed returns p's LP relaxation as a problem of its own.
func Relaxed(p *ip.Problem) *ip.Problem {
	relaxed := p.Clone()
	for j := range relaxed.Variables {
		v := &relaxed.Variables[j]
		v.Lower, v.Upper = v.Bounds()
		v.Continuous = true
	}
	return relaxed
}

// A Side is one of the equations and inequalities that make up an LP: a row, the other side of a two-sided row, or a bound.
type Side struct {
	ip.Row // with the name of its row or variable

	Index   int // of that row or variable
	IsBound bool

	// Dual names its variable in the dual. A bound of 0 needs none: its multiplier is the slack of the dual's row.
	Dual string
}

// sidesOf returns the rows' own sides first, so that their indexes are the rows'.
func sidesOf(p *ip.Problem) (sides []Side) {
	var others []Side
	for i, row := range p.Rows {
		own, other := row, row
		own.Width, other.Width = exact.Rat{}, exact.Rat{}
		sides = append(sides, Side{Row: own, Index: i, Dual: dualName("u", row.Name)})
		if row.Width.IsZero() {
			continue
		}
		if lower, upper := row.Bounds(); row.Relation == ip.AtMost {
			other.Relation, other.RHS = ip.AtLeast, lower
		} else {
			other.Relation, other.RHS = ip.AtMost, upper
		}
		others = append(others, Side{Row: other, Index: i, Dual: dualName("other", row.Name)})
	}
	sides = append(sides, others...)
	for j, v := range p.Variables {
		add := func(relation ip.Relation, bound exact.Rat, stem string, isSlack bool) {
			s := Side{Index: j, IsBound: true}
			s.Row = ip.Row{Name: v.Name, Terms: []ip.Term{{Variable: j, Coefficient: exact.Int(1)}}, Relation: relation, RHS: bound}
			if !isSlack {
				s.Dual = dualName(stem, v.Name)
			}
			if !bound.IsInf() {
				sides = append(sides, s)
			}
		}
		lower, upper := v.Bounds()
		add(ip.AtLeast, lower, "lower", lower.IsZero())
		add(ip.AtMost, upper, "upper", upper.IsZero() && !lower.IsZero())
	}
	return sides
}

// dualName returns u[r1], or for a member of a family u_demand[Feb], so that the dual has that family too.
func dualName(stem, name string) string {
	if family.Of(name) != name {
		return stem + "_" + name
	}
	return family.Name(stem, name)
}

// sign returns the sign that the side's multiplier must have, or 0 for any. It is that of a shadow price.
func (s Side) sign(sense ip.Sense) int {
	return map[ip.Relation]int{ip.AtLeast: 1, ip.AtMost: -1}[s.Relation] * sense.Sign().Sign()
}

// Dual returns the dual of p's LP relaxation. Its first variables are the shadow
// prices of p's rows, and it has a row for each of p's variables, under that one's name.
func Dual(p *ip.Problem) *ip.Problem { return dualOver(p, sidesOf(p)) }

func dualOver(p *ip.Problem, sides []Side) *ip.Problem {
	d := &ip.Problem{Sense: ip.Maximize, Constant: p.Constant}
	if p.Sense == ip.Maximize {
		d.Sense = ip.Minimize
	}
	for _, v := range p.Variables {
		d.Rows = append(d.Rows, ip.Row{Name: v.Name, Relation: ip.Equal, RHS: v.Cost})
	}
	for _, s := range sides {
		sign := s.sign(p.Sense)
		if s.Dual == "" {
			d.Rows[s.Index].Relation = map[int]ip.Relation{1: ip.AtMost, -1: ip.AtLeast}[sign]
			continue
		}
		u := ip.Variable{Name: s.Dual, Cost: s.RHS, Lower: exact.Inf(-1), Upper: exact.Inf(1), Continuous: true}
		if sign > 0 {
			u.Lower = exact.Rat{}
		} else if sign < 0 {
			u.Upper = exact.Rat{}
		}
		for _, term := range s.Terms {
			row := &d.Rows[term.Variable]
			row.Terms = append(row.Terms, ip.Term{Variable: len(d.Variables), Coefficient: term.Coefficient})
		}
		d.Variables = append(d.Variables, u)
	}
	return d
}
