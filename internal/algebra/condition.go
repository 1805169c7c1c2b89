package algebra

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// holds evaluates a condition.
func (e *expander) holds(n *node) bool {
	switch {
	case n.kind == nodeLogic && n.token.is("not"):
		return !e.holds(n.operands[0])
	case n.kind == nodeLogic && n.token.is("or"):
		return slices.ContainsFunc(n.operands, e.holds)
	case n.kind == nodeLogic:
		return !slices.ContainsFunc(n.operands, func(operand *node) bool { return !e.holds(operand) })
	case n.kind == nodeCall && n.token.is("has"):
		return e.has(n.operands[0])
	case n.kind != nodeComparison:
		fail(n.token, "a condition compares two things, as in capacity[s] > 0, or asks has(…)")
	}
	for k, relation := range n.operators {
		metBy := [...][]string{{"<", "<=", "!="}, {"=", "<=", ">="}, {">", ">=", "!="}}
		if order := e.compare(n.operands[k], relation, n.operands[k+1]); !relation.is(metBy[order+1]...) {
			return false
		}
	}
	return true
}

// has reports whether the data has an entry, or a family a member.
func (e *expander) has(n *node) bool {
	if n.kind != nodeName {
		fail(n.token, "has takes an entry of the data or a member of a family, as in has(cost[i, j])")
	}
	if f := e.families[n.token.text]; f != nil {
		_, ok := e.member(f, n, true)
		return ok
	}
	return e.cell(n, true).label != ""
}

// compare orders numbers by size, and words and dates as their set does.
func (e *expander) compare(left *node, relation token, right *node) int {
	a, aSteps, aIsStep := e.comparand(left)
	b, bSteps, bIsStep := e.comparand(right)
	if aIsStep || bIsStep {
		s := homeOfBoth(a, b)
		if s == nil {
			fail(relation, "%q and %q are not in one set, so no steps lead from one to the other", a.label, b.label)
		}
		return exact.Int(s.find(a.label) - s.find(b.label)).Cmp(exact.Int(bSteps).Sub(exact.Int(aSteps)))
	}
	equality := relation.is("=", "!=")
	if equality {
		e.warnOfStrays(relation, a.from, b.from)
		e.warnOfStrays(relation, b.from, a.from)
	}
	x, aNumeric := numberIn(a.label)
	y, bNumeric := numberIn(b.label)
	if aNumeric && bNumeric {
		return e.compareNumeric(a, b, relation, x.Cmp(y))
	}
	if !equality && aNumeric != bNumeric && (a.home() == nil || b.home() == nil) {
		return e.numberOf(a, left).Cmp(e.numberOf(b, right))
	}
	switch s := homeOfBoth(a, b); {
	case s != nil:
		return cmp.Compare(s.find(a.label), s.find(b.label))
	case !equality:
		fail(relation, "%q and %q are not in one set, so neither comes first", a.label, b.label)
	case right.kind == nodeLabel && a.home() != nil:
		e.warn(right.token, "%q is not one of %v, so this never matches", b.label, a.home())
	case left.kind == nodeLabel && b.home() != nil:
		e.warn(left.token, "%q is not one of %v, so this never matches", a.label, b.home())
	}
	return cmp.Compare(a.label, b.label)
}

// homeOfBoth returns the set of one element if it has the other too, or nil.
func homeOfBoth(a, b element) *set {
	for _, s := range []*set{a.home(), b.home()} {
		if s != nil && s.find(a.label) >= 0 && s.find(b.label) >= 0 {
			return s
		}
	}
	return nil
}

// compareNumeric is compare for two labels that can be read as numbers, and as such have the order bySize.
func (e *expander) compareNumeric(a, b element, relation token, bySize int) int {
	s := cmp.Or(a.dates(), b.dates())
	inTime, bothDates := CompareDates(a.label, b.label)
	if s == nil || min(s.find(a.label), s.find(b.label)) < 0 {
		switch {
		case bothDates && (s != nil || a.read != nil && b.read != nil):
			return inTime
		case s.read() == asDates && !relation.is("=", "!="):
			fail(relation, "%q and %q are not both dates of %v, so neither comes first", a.label, b.label, s)
		}
		return bySize
	}
	i, j := s.find(a.label), s.find(b.label)
	switch inOrder, equality := cmp.Compare(i, j), relation.is("=", "!="); {
	case s.read() == maybeDates && (equality || a.dates() == nil || b.dates() == nil):
		return bySize
	case s.read() == asDates, equality, inOrder == bySize:
		return inOrder
	case s.read() == likelyDates:
		e.warnOfOrder(relation, s, fmt.Sprintf("%s comes before %s", s.labels[min(i, j)], s.labels[max(i, j)]))
		return inOrder
	default:
		e.warnOfOrder(relation, s, fmt.Sprintf("%s comes before %s", s.labels[max(i, j)], s.labels[min(i, j)]))
	}
	return bySize
}

// dates returns the set of an index, if its labels are or may be dates.
func (el element) dates() *set {
	if el.read != nil || el.home().read() == asNumbers {
		return nil
	}
	return el.home()
}

// comparand evaluates one side of a comparison, which may be some steps from a label, as in t - 2.
func (e *expander) comparand(n *node) (el element, steps int64, isStep bool) {
	if start, steps, ok := e.step(n); ok {
		return start, steps, true
	}
	if el, ok := e.asElement(n); ok {
		return el, 0, false
	}
	if name := n.token.text; n.kind == nodeName && e.meaning(name) == "" && e.columnsNamed(n.token) == nil {
		e.checkNotIndex(n.token)
		fail(n.token, "%s stands for nothing here: if it is a label, write %[1]q", name)
	}
	return element{label: e.constant(n).String()}, 0, false
}
