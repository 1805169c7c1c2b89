package verify

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A weighted item is one term of a sum. The items of a tree are the variables,
// followed by the forms.
type weighted struct {
	item   int
	weight integer
}

// A linear function is unit times a sum of variables with coprime integer weights.
type linear struct {
	terms []weighted // none has the weight 0
	unit  exact.Rat  // positive
	whole bool       // its variables are all integer, and so the sum is too
}

func lowestTerms(ctx context.Context, p *ip.Problem, terms []ip.Term) linear {
	l := linear{terms: make([]weighted, 0, len(terms)), whole: true}
	for _, term := range terms {
		if ctx.Err() == nil {
			l.unit = exact.GCD(l.unit, term.Coefficient)
		}
	}
	if l.unit.IsZero() {
		l.unit = exact.Int(1)
	}
	for _, term := range terms {
		if !term.Coefficient.IsZero() && ctx.Err() == nil {
			l.terms = append(l.terms, weighted{term.Variable, integerOf(term.Coefficient.Div(l.unit))})
			l.whole = l.whole && !p.Variables[term.Variable].Continuous
		}
	}
	return l
}

// A treeRow is a row in lowest terms.
type treeRow struct {
	linear
	relation ip.Relation
	width    exact.Rat
	limits   interval // at the problem's own right-hand side
}

func newTreeRow(ctx context.Context, p *ip.Problem, row ip.Row) treeRow {
	r := treeRow{linear: lowestTerms(ctx, p, row.Terms), relation: row.Relation, width: row.Width}
	r.limits = r.limitsAt(row.RHS)
	return r
}

// limitsAt returns the least and greatest value of the row's sum. Which of them
// are infinite does not depend on rhs.
func (r *treeRow) limitsAt(rhs exact.Rat) interval {
	allowed := allowedBy(ip.Row{Relation: r.relation, RHS: rhs, Width: r.width})
	if len(r.terms) == 0 {
		allowed = interval{exact.Max(allowed.lower, exact.Rat{}), exact.Min(allowed.upper, exact.Rat{})}
	}
	allowed = interval{allowed.lower.Div(r.unit), allowed.upper.Div(r.unit)}
	if r.whole {
		return allowed.integers()
	}
	return allowed
}

// end returns the end of the interval at which a term with a weight of this sign is least.
func (i interval) end(sign int) exact.Rat {
	if sign < 0 {
		return i.upper
	}
	return i.lower
}
