package ip

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// expandSemis rewrites each variable x that is either 0 or between its bounds l
// and u. It gets a binary variable on_x, and rows for l·on_x ≤ x ≤ u·on_x.
func (d *draft) expandSemis() {
	var variableNames, rowNames namer
	p, zero := &d.problem, exact.Rat{}
	for j, declared := range d.declarations {
		v := p.Variables[j]
		if !declared.semi || v.Lower.Sign() <= 0 && v.Upper.Sign() >= 0 {
			continue
		}
		if v.Lower.IsInf() || v.Upper.IsInf() {
			raise(errorAt(declared.line, "the semi-continuous variable %s has no finite bound: give it one", excerpt.Quote(v.Name)).because(ErrUnsupported))
		}
		if variableNames == nil {
			variableNames, rowNames = p.namers()
		}
		on := len(p.Variables)
		p.Variables[j].Lower, p.Variables[j].Upper = exact.Min(v.Lower, zero), exact.Max(v.Upper, zero)
		p.Variables = append(p.Variables, Variable{Name: variableNames.fresh("on_" + v.Name), Upper: exact.Int(1)})
		side := func(prefix string, relation Relation, bound exact.Rat) Row {
			row := Row{Name: rowNames.fresh(prefix + v.Name), Relation: relation, Terms: []Term{{j, exact.Int(1)}}}
			if !bound.IsZero() {
				row.Terms = append(row.Terms, Term{on, bound.Neg()})
			}
			return row
		}
		p.Rows = append(p.Rows, side("least_", AtLeast, v.Lower), side("most_", AtMost, v.Upper))
	}
}
