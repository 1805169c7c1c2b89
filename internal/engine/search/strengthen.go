package search

import (
	"cmp"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

const (
	bytesPerEntry = 16 // in a full table
	ballOverhead  = 4  // how much more an entry takes in a ball, with the slices that it has outgrown
)

// tableRoom is how many elements a group may have for its tables to be filled.
func (q *query) tableRoom() int {
	return int(min(q.request.MemoryLimit/2/tuning.MaxTables/bytesPerEntry, group.MaxEntries/tuning.MaxTables))
}

func (q *query) canFill() bool { return q.frame.group.Order() <= uint64(q.tableRoom()) }

// fillWork is what filling a table takes, if that can be done.
func (q *query) fillWork() int { return int(q.frame.group.Order()) * len(q.frame.nonbasic) / 2 }

// growTables brings each table to the size that the work so far has earned.
func (q *query) growTables(budget *work.Budget) (grew bool) {
	order := q.frame.group.Order()
	due := max(q.engine.totalWork/tuning.WorkPerEntry, min(int(math.Sqrt(float64(order))), 1<<11))
	for k, t := range q.engine.terms {
		if t.table == nil || t.isFull() {
			continue
		}
		share := 1 + min(k, 1) // the other tables are due half as much as the cost term's
		size, before := min(due/share, q.tableRoom()/ballOverhead), t.table.Size()
		if order <= tuning.SmallGroup || q.canFill() && (order <= uint64(2*size) || q.fillWork() <= q.engine.totalWork/share) {
			t.table.Fill(budget)
		} else if size > before+before/4 {
			t.table.Grow(budget, size)
		}
		grew = grew || t.table.Size() > before
	}
	return grew
}

// learnTerms adds terms that would have ruled out some of a round's generators,
// drops those that did least, and gives tables to those that did most.
func (q *query) learnTerms(budget *work.Budget, r *round) {
	if q.spent < tuning.LearningWork {
		return
	}
	var fresh []*term
	for k := range min(tuning.Samples, r.set.size()) {
		// The newest generators are the deepest, and the last may lie on an endless chain.
		counts := r.set.counts(r.set.size() - 1 - k*r.set.size()/tuning.Samples)
		if t := q.termAgainst(budget, counts, r.limit, fresh); t != nil {
			fresh = append(fresh, t)
		}
	}
	old := slices.Clone(q.engine.terms[1:])
	slices.SortStableFunc(old, func(a, b *term) int { return cmp.Compare(q.merit(b), q.merit(a)) })
	if t := q.bestLagrangian(budget); t != nil {
		old = slices.Insert(old, 0, t)
	} else {
		q.assignTable(old, r)
	}
	old = old[:min(len(old), tuning.MaxTerms-1-len(fresh))]
	tables := 1
	for _, t := range old {
		if t == q.engine.fence && t.pruned == 0 && !t.isFull() && !q.best.ceiling.IsInf() {
			t.table = nil // it was for finding a first point, and would go on growing
		}
		t.pruned /= 4
		if t.table != nil {
			tables++
			if tables > tuning.MaxTables {
				t.table = nil
			}
		}
	}
	q.engine.terms, q.engine.layout = slices.Concat(q.engine.terms[:1], old, fresh), nil
}

// merit ranks the terms. A table is costly to give up, and without the fence a search might not end.
func (q *query) merit(t *term) int {
	switch {
	case t == q.engine.fence:
		return math.MaxInt
	case t.table != nil:
		return math.MaxInt/2 + t.pruned
	}
	return t.pruned
}

// assignTable gives a table to the first of the terms that has earned one, if there is room.
func (q *query) assignTable(terms []*term, r *round) {
	tables := 1
	for _, t := range terms {
		if t.table != nil {
			tables++
		}
	}
	// Once tables are being filled, Kelley's method chooses better ones.
	if q.spent < tuning.SideTableWork || q.engine.terms[0].isFull() && q.canFill() || tables >= tuning.MaxTables {
		return
	}
	for _, t := range terms {
		// The fence's shortest paths are the likeliest to be feasible.
		if t.table == nil && (t == q.engine.fence && q.best.ceiling.IsInf() || t.pruned > r.set.size()/32) {
			t.table = q.frame.newTable(t)
			return
		}
	}
}

// termAgainst returns a new term that rules out the point at the limit, from the
// LP relaxation at its remainder, or nil.
func (q *query) termAgainst(budget *work.Budget, counts []int, limit exact.Rat, fresh []*term) *term {
	x := q.frame.point(q.target, counts)
	basics := x.Pick(q.frame.basis).Scale(q.frame.den)
	if q.floorOf(x, least(fresh, basics, 0)).Cmp(limit) > 0 {
		return nil
	}
	remainder := q.frame.a.Columns(q.frame.basis).MulVec(x.Pick(q.frame.basis))
	var t *term
	switch status, err := solveAt(budget, q.engine.lp, remainder); {
	case err != nil:
		return nil
	case status == lp.Infeasible:
		t = q.frame.termOf(exact.Rat{}, q.engine.lp.Farkas())
	default:
		t = q.frame.termOf(exact.Int(1), q.engine.lp.Duals())
	}
	if q.floorOf(x, least([]*term{t}, basics, 0)).Cmp(limit) <= 0 || slices.ContainsFunc(q.engine.terms, t.same) {
		return nil
	}
	return q.frame.weighted(t, q.target)
}

// floorOf returns the cost of x, with what completing it takes at least.
func (q *query) floorOf(x exact.Vector, reduced exact.Rat) exact.Rat {
	return q.frame.costs.Dot(x).Add(reduced.Div(q.frame.den))
}
