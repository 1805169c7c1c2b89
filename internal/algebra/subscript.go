package algebra

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// What position returns in place of one.
const (
	absent      = -1
	beforeFirst = -2
	afterLast   = -3
)

// positions finds subscripts on their axes. It reports false for a step back
// past the first label, and if optional is set for any label that is not there.
func (e *expander) positions(owner *node, subscripts []*node, axes []*set, optional bool) ([]int, bool) {
	positions, found := make([]int, len(axes)), true
	for k, subscript := range subscripts {
		at, label := e.position(subscript, axes[k])
		if optional {
			e.inquire(owner, subscript, axes[k], at, label)
		}
		switch name := owner.token.text; {
		case at >= 0:
			positions[k] = at
		case optional, at == beforeFirst:
			found = false
		case at == afterLast:
			fail(subscript.token, `this steps past the end of %s: leave that case out, as in "t in … if t < last(…)"`, axes[k].name)
		default:
			if _, bound := e.index(subscript); !bound && subscript.isBareName() {
				e.checkNotIndex(subscript.token)
			}
			fail(subscript.token, "%s needs one of %s (%s) here, not %q%s", name, axes[k].name, choicesFor(label, axes[k].labels), label, adviceOn(subscript, axes, label))
		}
	}
	return positions, found
}

func adviceOn(subscript *node, axes []*set, label string) string {
	switch {
	case slices.ContainsFunc(axes, func(axis *set) bool { return axis.find(label) >= 0 }):
		return ": check the order of the subscripts"
	case subscript.kind == nodeSum:
		return ": prev(t) and next(t) step through numbers with gaps, such as weeks that start again"
	}
	return ""
}

// position finds a subscript on an axis. It also returns the label that it looked for.
func (e *expander) position(n *node, axis *set) (int, string) {
	start, steps, isStep := e.step(n)
	if !isStep {
		start = e.label(n)
	}
	at := axis.stepped(start.label, steps)
	if at == absent && n.kind == nodeSum && !isStep {
		at = outside(start.label, axis)
		if at == beforeFirst {
			e.checkNeighbour(n, start.label, axis)
		}
	}
	return at, start.label
}

// stepped returns the position that lies some steps from a label.
func (s *set) stepped(label string, steps int64) int {
	switch at := s.find(label); {
	case at < 0:
		return absent
	case steps < -int64(at):
		return beforeFirst
	case steps >= int64(len(s.labels)-at):
		return afterLast
	default:
		return at + int(steps)
	}
}

// checkNeighbour warns if t - 1 came to a number before all the labels, though t is not the first of them.
func (e *expander) checkNeighbour(n *node, reached string, axis *set) {
	index, _ := e.index(n.operands[0])
	from, numeric := numberIn(index.label)
	if to, _ := numberIn(reached); numeric && from.Sub(to).Equal(exact.Int(1)) && axis.find(index.label) > 0 {
		e.warnOfOrder(n.token, index.home(), fmt.Sprintf("the step from %s comes to no label", index.label))
	}
}

// step recognises prev(t), next(t), and t - 1 where t is a word or a date.
func (e *expander) step(n *node) (start element, steps int64, ok bool) {
	switch {
	case n.kind == nodeCall && n.token.is("prev"):
		start, steps = e.label(n.operands[0]), -1
	case n.kind == nodeCall && n.token.is("next"):
		start, steps = e.label(n.operands[0]), 1
	case n.kind != nodeSum || !n.operators[0].is("+") || !e.goesByOrder(n.operands[0]):
		return element{}, 0, false
	default:
		start, _ = e.index(n.operands[0])
		if at := slices.IndexFunc(n.operands[1:], e.goesByOrder); at >= 0 {
			fail(n.operands[1+at].token, "a number of steps is due here, and the labels of %v are words or dates", start.home())
		}
		distance := e.constant(&node{kind: nodeSum, token: n.token, operators: n.operators[1:], operands: n.operands[1:]})
		steps, ok = distance.Int64()
		if !ok {
			fail(n.token, "a step from one label to another is a whole number, not %v", distance)
		}
		if home := start.home(); home.read() == likelyDates {
			if at := home.stepped(start.label, steps); at >= 0 {
				e.warnOfOrder(n.token, home, fmt.Sprintf("the step from %s comes to %s", start.label, home.labels[at]))
			}
		}
	}
	e.warnOfAlphabet(n.token, start)
	return start, steps, true
}

// goesByOrder reports whether a node is an index that stands at a word or a date.
func (e *expander) goesByOrder(n *node) bool {
	index, bound := e.index(n)
	return bound && (!isNumeric(index.label) || index.home().read() >= likelyDates)
}

// warnOfAlphabet looks at a step through the keys of a map, where Feb comes before Jan and w10 before w2.
func (e *expander) warnOfAlphabet(at token, start element) {
	t := start.from.table
	if t != nil && isMap(t.Table) && !isNumeric(start.label) && (!strings.ContainsAny(start.label, "0123456789") || len(start.label) != len(t.Rows[0][0])) {
		e.warn(at, "the keys of the map %s go by the alphabet (%s): for another order, run through a slice of them", t.name, someOf(t.column(0).labels))
	}
}

// outside says on which side of an axis of numbers a missing number lies.
func outside(label string, axis *set) int {
	x, _ := numberIn(label)
	below, above := true, true
	for _, own := range axis.labels {
		y, numeric := numberIn(own)
		below, above = below && numeric && x.Less(y), above && numeric && y.Less(x)
	}
	switch {
	case below:
		return beforeFirst
	case above:
		return afterLast
	}
	return absent
}

// label returns what a node stands for where a label is due. A bare word that names no number is one.
func (e *expander) label(n *node) element {
	if el, ok := e.asElement(n); ok {
		if el.read != nil && el.from.table != nil {
			el.from.table.labelled[el.from.index] = true
		}
		return el
	}
	if text := n.token.text; n.kind == nodeNumber || n.isBareName() && !e.isNumber(text) && !e.isConstant(text) {
		return element{label: text}
	}
	return element{label: e.constant(n).String()}
}

func (e *expander) isConstant(name string) bool {
	f := e.families[name]
	return f != nil && f.isLet && len(f.axes) == 0
}

// asElement evaluates the nodes that may give a word: an index, a quoted label, an end of a set and an entry of the data.
func (e *expander) asElement(n *node) (element, bool) {
	if index, ok := e.index(n); ok {
		return index, true
	}
	switch {
	case n.kind == nodeLabel:
		return element{label: n.token.text}, true
	case n.kind == nodeCall && n.token.is("first", "last"):
		s, from := e.setOf(n.operands[0])
		if len(s.labels) == 0 {
			fail(n.token, "%s is empty", s.name)
		}
		if n.token.is("first") {
			return element{label: s.labels[0], set: s, from: from}, true
		}
		return element{label: s.labels[len(s.labels)-1], set: s, from: from}, true
	case n.isSubscripted() && e.families[n.token.text] == nil:
		el := e.cell(n, false)
		if el.label == "" {
			fail(n.token, `the data has no entry for %s: fill it in, or leave the case out with "if has(%s[…])"`, e.spelled(n), n.token.text)
		}
		el.read = e.read(n.token.text, e.useOf(n.token.text, el), nil)
		return el, true
	}
	return element{}, false
}

// numberOf reads an element as a number.
func (e *expander) numberOf(el element, n *node) exact.Rat {
	x, err := exact.Parse(el.label)
	if err == nil && el.read == nil && el.home().read() == asDates {
		fail(n.token, "%q is a date, and a number is due here", el.label)
	}
	if err == nil {
		return x
	}
	if n.isSubscripted() {
		advice := ""
		if strings.HasSuffix(el.label, "%") {
			advice = ": write 5% as 0.05"
		}
		fail(n.token, "%s is %q, which is not a number%s", e.spelled(n), el.label, advice)
	}
	fail(n.token, "%q is a label, and a number is due here", el.label)
	return x
}
