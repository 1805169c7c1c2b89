package verify

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// standardForm is a pure integer problem as min cx with Ax = b, x ≥ 0 and A integer.
// It numbers its rows and columns as [ip.Problem.StandardWithBoundRows] does, and is
// worked out separately, so that a fault in either makes a proof fail.
type standardForm struct {
	columns []column
	b       exact.Vector
	offset  exact.Rat // the problem's objective at x = 0
}

type column struct {
	name    string
	cost    exact.Rat
	entries []entry
}

type entry struct {
	row   int
	value exact.Rat
}

// A substitution writes a variable as origin + Σ signs[k]·x[first+k].
type substitution struct {
	origin exact.Rat
	first  int
	signs  []int
}

func newStandardForm(ctx context.Context, p *ip.Problem) *standardForm {
	f := &standardForm{offset: p.Constant}
	variables := make([]substitution, len(p.Variables))
	for j, v := range p.Variables {
		variables[j] = f.addVariable(v, senseOf(p))
	}
	for _, row := range p.Rows {
		f.addRow(ctx, row, variables)
	}
	for j, v := range p.Variables {
		if domain := domainOf(v); !domain.lower.IsInf() && !domain.upper.IsInf() {
			f.addEquation(v.Name, []ip.Term{{Variable: variables[j].first, Coefficient: exact.Int(1)}}, 1, domain.upper.Sub(domain.lower))
		}
	}
	return f
}

// addVariable measures v up from its lower bound, or else down from its upper, or else both ways from 0.
func (f *standardForm) addVariable(v ip.Variable, sense exact.Rat) substitution {
	s := substitution{first: len(f.columns), signs: []int{1, -1}}
	if domain := domainOf(v); !domain.lower.IsInf() {
		s.origin, s.signs = domain.lower, []int{1}
	} else if !domain.upper.IsInf() {
		s.origin, s.signs = domain.upper, []int{-1}
	}
	for _, sign := range s.signs {
		f.columns = append(f.columns, column{name: v.Name, cost: v.Cost.Mul(sense).Mul(exact.Int(sign))})
	}
	f.offset = f.offset.Add(v.Cost.Mul(s.origin))
	return s
}

// addRow clears the row's denominators, and adds an equation for each of its finite limits.
func (f *standardForm) addRow(ctx context.Context, row ip.Row, variables []substitution) {
	scale := exact.Int(1)
	for k := 0; k < len(row.Terms) && ctx.Err() == nil; k++ {
		scale = exact.LCM(scale, row.Terms[k].Coefficient.Den())
	}
	var terms []ip.Term // in the columns
	var atOrigin exact.Rat
	for k := 0; k < len(row.Terms) && ctx.Err() == nil; k++ {
		a, s := row.Terms[k].Coefficient.Mul(scale), variables[row.Terms[k].Variable]
		atOrigin = atOrigin.Add(a.Mul(s.origin))
		for part, sign := range s.signs {
			terms = append(terms, ip.Term{Variable: s.first + part, Coefficient: a.Mul(exact.Int(sign))})
		}
	}
	allowed := allowedBy(row)
	allowed = interval{allowed.lower.Mul(scale).Sub(atOrigin), allowed.upper.Mul(scale).Sub(atOrigin)}
	switch whole := allowed.integers(); row.Relation {
	case ip.Equal:
		f.addEquation(row.Name, terms, 0, allowed.lower)
	case ip.AtMost:
		f.addEquation(row.Name, terms, 1, whole.upper)
		f.addEquation(row.Name, terms, -1, whole.lower)
	case ip.AtLeast:
		f.addEquation(row.Name, terms, -1, whole.lower)
		f.addEquation(row.Name, terms, 1, whole.upper)
	}
}

// addEquation adds terms + slack·s = b with a new column s, unless b is infinite.
func (f *standardForm) addEquation(name string, terms []ip.Term, slack int, b exact.Rat) {
	if b.IsInf() {
		return
	}
	for _, term := range terms {
		c := &f.columns[term.Variable]
		c.entries = append(c.entries, entry{len(f.b), term.Coefficient})
	}
	if slack != 0 {
		f.columns = append(f.columns, column{name: name, entries: []entry{{len(f.b), exact.Int(slack)}}})
	}
	f.b = append(f.b, b)
}
