package learn

import "slices"

// A network is all the constraints, over one trail.
type network struct {
	trail
	clauses clauses
	rows    rows
	leaders leaders

	followed int     // changes that the constraints have been told of
	facts    []int32 // scratch
}

// scratch is the room in which explanations are made.
type scratch struct {
	literals []literal
	premises []premise
}

func newNetwork(bounds []int32) *network {
	views := len(bounds)
	n := &network{trail: trail{bounds: slices.Clone(bounds), root: slices.Clone(bounds), latest: slices.Repeat([]int32{-1}, views)}}
	n.clauses = clauses{trail: &n.trail, watches: make([][]watch, views)}
	n.rows = rows{trail: &n.trail, columns: make([][]entry, views)}
	n.leaders = leaders{trail: &n.trail, moving: make([][]int32, views/2)}
	return n
}

// add takes an inequality at a settled root: as a clause, which is much quicker, if it is one.
func (n *network) add(in inequality) {
	var literals []literal
	excess, lightest := -in.limit, int64(maxWeight) // with every term at its greatest
	for _, t := range in.terms {
		if t.half == 1 {
			n.rows.add(in)
			return
		}
		most := -n.root[t.view.negated()]
		excess += t.weight * int64(most)
		if most > n.root[t.view] {
			literals, lightest = append(literals, literal{t.view, most}.not()), min(lightest, t.weight)
		}
	}
	switch {
	case excess <= 0: // it always holds
	case excess <= lightest && len(literals) > 1:
		n.clauses.add(clause{literals: literals, fact: in.fact})
	default:
		n.rows.add(in)
	}
}

// propagate raises bounds until nothing more follows or the work is done, cheap
// constraints first. It returns a constraint that cannot hold, if it meets one.
func (n *network) propagate(allowed int) (broken reason) {
	for {
		for n.followed < len(n.changes) {
			c := n.changes[n.followed]
			n.followed++
			n.rows.follow(&c)
			n.leaders.follow(&c)
			if i := n.clauses.follow(c.view, c.old, c.value); i >= 0 {
				return reason{aClause, i}
			}
		}
		switch {
		case n.work > allowed:
			return reason{}
		case !n.rows.agenda.isEmpty():
			if i := n.rows.agenda.take(); !n.rows.propagate(i) {
				return reason{aRow, i}
			}
		case !n.leaders.agenda.isEmpty():
			if k := n.leaders.agenda.take(); !n.leaders.propagate(k) {
				return reason{aSymmetry, k}
			}
		default:
			return reason{}
		}
	}
}

// isQuiet reports whether nothing more follows from the bounds.
func (n *network) isQuiet() bool {
	return n.followed == len(n.changes) && n.rows.agenda.isEmpty() && n.leaders.agenda.isEmpty()
}

// settle makes all changes part of the root.
func (n *network) settle() {
	for _, c := range n.changes {
		n.root[c.view], n.latest[c.view] = c.value, -1
	}
	n.changes, n.followed = n.changes[:0], 0
}

func (n *network) decide(l literal) {
	n.starts = append(n.starts, int32(len(n.changes)))
	n.raise(l, reason{})
}

// backtrack keeps so many decisions, and shows each change to undone before it goes.
func (n *network) backtrack(level int, undone func(variable int32)) {
	if level >= len(n.starts) {
		return
	}
	keep := int(n.starts[level])
	for k := len(n.changes) - 1; k >= keep; k-- {
		c := &n.changes[k]
		if k < n.followed {
			n.rows.forget(c)
		}
		undone(c.view.variable())
		n.bounds[c.view], n.latest[c.view] = c.old, c.previous
	}
	n.work += 25 * (len(n.changes) - keep)
	n.changes, n.starts, n.followed = n.changes[:keep], n.starts[:level], keep
	n.rows.agenda.clear()
	n.leaders.agenda.clear()
}

// noLiteral is assumed in the explanation of a conflict.
var noLiteral = literal{view: -1}

// explain appends literals that held before a change, and that cannot hold together with the assumed one and the constraint.
func (n *network) explain(why reason, assumed literal, at int32, free func(literal) bool, a *scratch) {
	switch why.kind {
	case aClause:
		n.clauses.explain(why.index, assumed.view.negated(), a)
	case aRow:
		n.rows.explain(why.index, assumed, at, free, a)
	case aSymmetry:
		n.leaders.explain(why.index, assumed, at, a)
	}
}

// factsOf lists what a proof cites for some changes, in their order, and then for the broken constraint if any.
// The list is good until the next call.
func (n *network) factsOf(changes []int32, broken reason) []int32 {
	slices.Sort(changes)
	n.facts = n.facts[:0]
	last := reason{}
	add := func(why reason) {
		switch {
		case why.kind == aRow && why != last: // one pass over a row gives all that it implies
			n.facts = append(n.facts, n.rows.all[why.index].fact)
		case why.kind == aClause:
			n.facts = append(n.facts, n.clauses.all[why.index].fact)
		case why.kind == aUnit:
			n.facts = append(n.facts, why.index)
		case why.kind == aSymmetry:
			n.facts = append(n.facts, ^why.index)
		}
		last = why
	}
	for _, k := range changes {
		add(n.changes[k].reason)
	}
	add(broken)
	n.work += 100 + 25*len(changes)
	return n.facts
}
