package learn

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/internal/engine/tuning"
)

// clauses propagates disjunctions of literals. A clause implies nothing while two of its
// literals can still hold, so it is looked at only when one of its first two fails.
type clauses struct {
	*trail
	all     []clause
	watches [][]watch // by the view whose rise makes the watched literal fail
}

type clause struct {
	literals []literal
	fact     int32
	levels   int32 // among its literals when it was learnt, or 0 for a row; few make it valuable
	used     int32 // the conflict that it last helped to explain
}

type watch struct {
	failsAt int32   // the bound at which the watched literal fails
	clause  int32   // complemented if it has only two literals
	other   literal // of the clause; if it holds, there is nothing to do
}

// add takes a clause of two or more literals. The first two must be the last to fail.
func (cs *clauses) add(c clause) int32 {
	i := int32(len(cs.all))
	cs.all = append(cs.all, c)
	mark := i
	if len(c.literals) == 2 {
		mark = ^i
	}
	cs.watch(mark, c.literals[0], c.literals[1])
	cs.watch(mark, c.literals[1], c.literals[0])
	return i
}

func (cs *clauses) watch(clause int32, l, other literal) {
	failure := l.not()
	cs.watches[failure.view] = append(cs.watches[failure.view], watch{failure.value, clause, other})
}

// follow propagates the clauses whose watched literals a change has made fail. It returns one that cannot hold, or −1.
func (cs *clauses) follow(v view, old, value int32) (broken int32) {
	watches := cs.watches[v]
	cs.work += 10 + 3*len(watches)
	broken = -1
	for k := 0; k < len(watches) && broken < 0; k++ {
		w := &watches[k]
		if w.failsAt > value || w.failsAt <= old || cs.holds(w.other) {
			continue
		}
		i := w.clause
		if i < 0 {
			i = ^i
		} else if cs.move(w, v) {
			*w, watches = watches[len(watches)-1], watches[:len(watches)-1]
			k--
			continue
		}
		switch {
		case cs.fails(w.other):
			broken = i
		case !cs.holds(w.other):
			cs.raise(w.other, reason{aClause, i})
		}
	}
	cs.watches[v] = watches
	return broken
}

// move watches another literal in place of the one that has failed, if any can still
// hold. Otherwise it leaves the clause's other watched literal in the watch.
func (cs *clauses) move(w *watch, v view) bool {
	literals := cs.all[w.clause].literals
	if literals[0].view == v.negated() {
		literals[0], literals[1] = literals[1], literals[0]
	}
	cs.work += 25
	w.other = literals[0]
	if cs.holds(w.other) {
		return false
	}
	for k := 2; k < len(literals); k++ {
		if !cs.fails(literals[k]) {
			literals[1], literals[k] = literals[k], literals[1]
			cs.watch(w.clause, literals[1], literals[0])
			cs.work += 15 + 2*k
			return true
		}
	}
	cs.work += 2 * len(literals)
	return false
}

// explain appends the negations of a clause's literals, except the one on a view.
func (cs *clauses) explain(i int32, except view, a *scratch) {
	for _, l := range cs.all[i].literals {
		if l.view != except {
			a.literals = append(a.literals, l.not())
		}
	}
	cs.work += 20 + 3*len(cs.all[i].literals)
}

// thin drops, at a settled root, the clauses that hold there and the half of the
// learnt ones that has been of least use.
func (cs *clauses) thin() {
	old := slices.DeleteFunc(cs.all, func(c clause) bool { return slices.ContainsFunc(c.literals, cs.holds) })
	var doubtful []*clause
	for k := range old {
		if old[k].levels > tuning.KeptLevels {
			doubtful = append(doubtful, &old[k])
		}
	}
	slices.SortStableFunc(doubtful, func(a, b *clause) int { return cmp.Compare(a.used, b.used) })
	for _, c := range doubtful[:len(doubtful)/2] {
		c.literals = nil
	}
	for v := range cs.watches {
		cs.watches[v] = cs.watches[v][:0]
	}
	cs.all = old[:0]
	for _, c := range old {
		if c.literals != nil {
			c.literals = slices.DeleteFunc(c.literals, cs.fails)
			cs.add(c)
			cs.work += 100 + 4*len(c.literals)
		}
	}
}
