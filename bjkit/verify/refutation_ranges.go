package verify

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// ranges holds the limits of the variables and then the forms, and can take back those that came after a point.
type ranges struct {
	limits  [][2]limit
	integer []bool
	empty   bool   // the limits, or a fact, leave no point
	undone  []side // what to put back, the latest last
}

// newRanges takes what checkSums returns.
func newRanges(p *ip.Problem, through []*ip.Variable) *ranges {
	r := &ranges{limits: rootLimits(p, len(through)), integer: make([]bool, len(through))}
	for item, continuous := range through {
		r.integer[item] = continuous == nil
	}
	return r
}

// keep makes the limits so far final.
func (r *ranges) keep() { r.undone = r.undone[:0] }

// undo goes back to the final limits.
func (r *ranges) undo() {
	for _, s := range slices.Backward(r.undone) {
		r.limits[s.variable][s.end] = s.limit
	}
	r.undone, r.empty = r.undone[:0], false
}

// holds reports whether the current limits imply a side.
func (r *ranges) holds(s *side) bool {
	now := &r.limits[s.variable][s.end]
	order := now.value.Cmp(s.value)
	if s.end == upperEnd {
		order = -order
	}
	return order > 0 || order == 0 && (now.strict || !s.strict)
}

// tighten adds a limit.
func (r *ranges) tighten(s side) {
	if r.integer[s.variable] {
		s.limit = s.whole(s.end)
	}
	if r.holds(&s) {
		return
	}
	ends := &r.limits[s.variable]
	r.undone = append(r.undone, side{s.variable, s.end, ends[s.end]})
	ends[s.end] = s.limit
	order := ends[lowerEnd].value.Cmp(ends[upperEnd].value)
	r.empty = r.empty || order > 0 || order == 0 && (ends[lowerEnd].strict || ends[upperEnd].strict)
}

// whole returns the limit at that end for something that takes only integer values.
func (l limit) whole(end int) limit {
	switch {
	case l.value.IsInf():
		return l
	case end == lowerEnd && l.strict:
		return limit{value: l.value.Floor().Add(exact.Int(1))}
	case end == lowerEnd:
		return limit{value: l.value.Ceil()}
	case l.strict:
		return limit{value: l.value.Ceil().Sub(exact.Int(1))}
	}
	return limit{value: l.value.Floor()}
}

// An inequality confines a sum of variables to two limits.
type inequality struct {
	terms  []ip.Term // in lowest terms
	limits [2]limit
}

func newInequality(l linear, lower, upper limit) inequality {
	in := inequality{terms: make([]ip.Term, len(l.terms)), limits: [2]limit{lower, upper}}
	for k, term := range l.terms {
		in.terms[k] = ip.Term{Variable: term.item, Coefficient: new(calculator).rat(term.weight)}
	}
	if l.whole {
		in.limits = [2]limit{lower.whole(lowerEnd), upper.whole(upperEnd)}
	}
	return in
}

// propagate uses both limits of an inequality.
func (r *ranges) propagate(in *inequality) {
	for end, l := range in.limits {
		if !l.value.IsInf() && !r.empty {
			r.propagateTo(in.terms, end, l)
		}
	}
}

// propagateTo uses one limit of a sum. With every term as far from it as the ranges allow,
// some slack is left, and no term can come nearer than by that much.
func (r *ranges) propagateTo(terms []ip.Term, end int, to limit) {
	// farEnd returns the end of its variable's range at which a term is furthest from the limit.
	farEnd := func(t *ip.Term) int {
		if t.Coefficient.Sign() > 0 {
			return 1 - end
		}
		return end
	}
	slack, infinite, strict := to.value, 0, countOf(to.strict)
	for k := range terms {
		t := &terms[k]
		if far := &r.limits[t.Variable][farEnd(t)]; far.value.IsInf() {
			infinite++
		} else {
			slack, strict = slack.Sub(t.Coefficient.Mul(far.value)), strict+countOf(far.strict)
		}
	}
	if passed := slack.Sign() * (1 - 2*end); infinite == 0 && (passed > 0 || passed == 0 && strict > 0) {
		r.empty = true
		return
	}
	for k := 0; k < len(terms) && infinite <= 1; k++ {
		t := &terms[k]
		far, near := r.limits[t.Variable][farEnd(t)], &r.limits[t.Variable][1-farEnd(t)]
		if countOf(far.value.IsInf()) < infinite || far.value.Equal(near.value) {
			continue // another term is unbounded, or this one is fixed
		}
		reach := limit{slack.Div(t.Coefficient), strict > countOf(far.strict)}
		if !far.value.IsInf() {
			reach.value = reach.value.Add(far.value)
		}
		r.tighten(side{t.Variable, 1 - farEnd(t), reach})
	}
}

func countOf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
