package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/lp"
)

// How the function h is strengthened, as measured on problems of one to six rows.
const (
	workPerEntry  = 8       // tables get an entry for this much work in the rounds
	smallGroup    = 1 << 10 // is filled at once
	learningWork  = 1 << 15 // from here on, LPs at sample generators add terms
	sideTableWork = 1 << 17 // and from here on, the best of those get tables
	samples       = 8
	maxTerms      = 12
	maxTables     = 4
	bytesPerEntry = 16 // in a full table
	ballOverhead  = 4  // how much more an entry takes in a ball, with the slices that it has outgrown
)

// tableRoom is how many elements a group may have for its tables to be filled.
func (q *query) tableRoom() int {
	return int(min(q.MemoryLimit/2/maxTables/bytesPerEntry, group.MaxEntries/maxTables))
}

func (q *query) canFill() bool { return q.group.Order() <= uint64(q.tableRoom()) }

// fillWork is what filling a table takes, if that can be done.
func (q *query) fillWork() int { return int(q.group.Order()) * len(q.nonbasic) / 2 }

// growTables brings each table to the size that the work so far has earned.
func (q *query) growTables(ctx context.Context) (grew bool) {
	order := q.group.Order()
	due := max(q.totalWork/workPerEntry, min(int(math.Sqrt(float64(order))), 1<<11))
	for k, t := range q.terms {
		if t.table == nil || t.isFull() {
			continue
		}
		share := 1 + min(k, 1) // the other tables are due half as much as the cost term's
		size, before := min(due/share, q.tableRoom()/ballOverhead), t.table.Size()
		if order <= smallGroup || q.canFill() && (order <= uint64(2*size) || q.fillWork() <= q.totalWork/share) {
			t.table.Fill(ctx)
		} else if size > before+before/4 {
			t.table.Grow(ctx, size)
		}
		grew = grew || t.table.Size() > before
	}
	return grew
}

// learnTerms adds terms that would have ruled out some of a round's generators,
// drops those that did least, and gives tables to those that did most.
func (q *query) learnTerms(ctx context.Context, r *round) {
	if q.spent < learningWork {
		return
	}
	var fresh []*term
	for k := range min(samples, r.set.size()) {
		// The newest generators are the deepest, and the last may lie on an endless chain.
		counts := r.set.counts(r.set.size() - 1 - k*r.set.size()/samples)
		if t := q.termAgainst(ctx, counts, r.limit, fresh); t != nil {
			fresh = append(fresh, t)
		}
	}
	old := slices.Clone(q.terms[1:])
	slices.SortStableFunc(old, func(a, b *term) int { return cmp.Compare(q.merit(b), q.merit(a)) })
	if t := q.bestLagrangian(ctx); t != nil {
		old = slices.Insert(old, 0, t)
	} else {
		q.assignTable(old, r)
	}
	old = old[:min(len(old), maxTerms-1-len(fresh))]
	tables := 1
	for _, t := range old {
		if t == q.fence && t.pruned == 0 && !t.isFull() && !q.ceiling.IsInf() {
			t.table = nil // it was for finding a first point, and would go on growing
		}
		t.pruned /= 4
		if t.table != nil {
			if tables++; tables > maxTables {
				t.table = nil
			}
		}
	}
	q.terms, q.layout = slices.Concat(q.terms[:1], old, fresh), nil
}

// merit ranks the terms. A table is costly to give up, and without the fence a search might not end.
func (q *query) merit(t *term) int {
	switch {
	case t == q.fence:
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
	if q.spent < sideTableWork || q.terms[0].isFull() && q.canFill() || tables >= maxTables {
		return
	}
	for _, t := range terms {
		// The fence's shortest paths are the likeliest to be feasible.
		if t.table == nil && (t == q.fence && q.ceiling.IsInf() || t.pruned > r.set.size()/32) {
			t.table = q.newTable(t)
			return
		}
	}
}

// termAgainst returns a new term that rules out the point at the limit, from the
// LP relaxation at its remainder, or nil.
func (q *query) termAgainst(ctx context.Context, counts []int, limit exact.Rat, fresh []*term) *term {
	x := q.point(q.target, counts)
	basics := x.Pick(q.basis).Scale(q.den)
	if q.floorOf(x, least(fresh, basics, 0)).Cmp(limit) > 0 {
		return nil
	}
	remainder := q.a.Columns(q.basis).MulVec(x.Pick(q.basis))
	var t *term
	switch status, err := solveAt(ctx, q.lp, remainder); {
	case err != nil:
		return nil
	case status == lp.Infeasible:
		t = q.termOf(exact.Rat{}, q.lp.Farkas())
	default:
		t = q.termOf(exact.Int(1), q.lp.Duals())
	}
	if q.floorOf(x, least([]*term{t}, basics, 0)).Cmp(limit) <= 0 || slices.ContainsFunc(q.terms, t.same) {
		return nil
	}
	return q.weighted(t, q.target)
}

// floorOf returns the cost of x, with what completing it takes at least.
func (q *query) floorOf(x exact.Vector, reduced exact.Rat) exact.Rat {
	return q.costs.Dot(x).Add(reduced.Div(q.den))
}
