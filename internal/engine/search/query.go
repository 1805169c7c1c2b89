package search

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

const (
	firstWork    = 1 << 13 // what the first round may take
	maxOverflows = 4       // rounds that may run out of memory
)

// query is a search at one right-hand side.
type query struct {
	*engine
	Request
	target target

	best    exact.Vector
	ceiling exact.Rat // the cost of the best point known, here or to the caller
	floor   exact.Rat // the bound that proof proves
	proof   proof

	step     exact.Rat // how far above the floor the next limit lies
	spent    int       // work of all rounds so far
	lastWork int       // work of the last finished round

	lagrangian *lagrangian
}

func (e *engine) newQuery(request Request, t target) *query {
	return &query{engine: e, Request: request, target: t, ceiling: exact.Inf(1), floor: exact.Inf(-1)}
}

// run does rounds until the floor meets the ceiling, the context ends, the work
// passes maxWork, or memory runs out. It may be called again to go on.
func (q *query) run(ctx context.Context, maxWork int) (outOfMemory bool) {
	for overflows := 0; q.spent <= maxWork; {
		grew := q.growTables(ctx)
		q.raiseFloorToRoot()
		if q.Known != nil && !q.Known().IsInf() {
			// Lower limits would only climb to the same place.
			q.ceiling = exact.Min(q.ceiling, q.Known())
			q.step = q.ceiling.Sub(q.floor).Div(q.grid)
		}
		if q.isSettled() || ctx.Err() != nil {
			return false
		}
		r := q.newRound()
		limit := r.limit
		finished := r.run(ctx)
		q.spent, q.totalWork = q.spent+r.work, q.totalWork+r.work
		if finished {
			q.conclude(r, limit)
		}
		if q.isSettled() {
			return false
		}
		if q.Progress != nil {
			q.Progress(r.set.size(), q.floor, q.ceiling)
		}
		if r.set.size() >= r.maxSize && !finished {
			// Other limits and terms may still get further, but seldom many times.
			if overflows++; overflows > maxOverflows || r.limit.Equal(q.floor) && overflows > 1 && !grew {
				return true
			}
		}
		q.learnTerms(ctx, r)
		q.adaptStep(r, finished)
	}
	return false
}

func (q *query) isSettled() bool {
	return !q.floor.Less(q.ceiling) || q.anyPointWillDo && q.best != nil
}

// raiseFloorToRoot takes h(b) as the bound, if the terms have come to prove as much as the rounds did.
func (q *query) raiseFloorToRoot() {
	reduced := least(q.terms, q.target.basics, q.target.element)
	bound := q.bound(q.target, reduced)
	if q.floor.Equal(exact.Inf(-1)) && !bound.IsInf() {
		// A ball and the search meet at about twice its radius. A full table is near the mark already.
		share := exact.Frac(1, 8)
		if !q.terms[0].isFull() {
			share = exact.Frac(1, 2)
		}
		q.step = reduced.Mul(share).Div(q.den.Mul(q.grid)).Floor()
	}
	if !bound.Less(q.floor) {
		q.floor, q.proof = bound, proof{terms: q.record(q.terms)}
	}
}

func (q *query) newRound() *round {
	l := q.layoutFor(q.target)
	q.set.reset(l)
	r := &round{
		query: q, set: &q.set, terms: q.terms,
		maxWork: max(firstWork, 3*q.spent),
		// The set's slices double, and the old ones may not have been freed yet.
		maxSize: int(min(q.MemoryLimit/4/l.bytesPerGenerator(), verify.MaxGenerators)),
		next:    make([]uint64, l.stride), end: make([]uint64, l.stride),
	}
	limit := q.floor.Add(q.step.Mul(q.grid))
	if !limit.Add(q.step.Mul(q.grid).Div(exact.Int(2))).Less(q.ceiling) {
		limit = q.ceiling // so near that one round should do
	}
	r.setLimit(limit)
	return r
}

// conclude takes the bound of a finished round.
func (q *query) conclude(r *round, firstLimit exact.Rat) {
	q.floor = r.limit.Add(q.grid)
	if !r.cutByCost {
		q.floor = q.ceiling
	}
	q.proof = proof{terms: q.record(r.terms), links: r.survivors(firstLimit)}
}

// adaptStep aims at rounds that each take two or three times the work of the last.
func (q *query) adaptStep(r *round, finished bool) {
	switch {
	case !finished:
		q.step = exact.Min(q.step, r.limit.Sub(q.floor).Div(q.grid)).Div(exact.Int(2)).Floor()
		return
	case 2*r.work < 3*q.lastWork || r.work < firstWork/4:
		q.step = q.step.Add(q.step).Add(exact.Int(1))
	case r.work > 5*q.lastWork:
		q.step = q.step.Mul(exact.Frac(2, 3)).Floor()
	}
	q.lastWork = r.work
}

// accept takes a point that beats the best so far. Unsigned variables may still be negative.
func (q *query) accept(x exact.Vector) {
	var times exact.Rat
	for j, value := range x {
		if value.Sign() < 0 {
			times = exact.Max(times, value.Neg().Div(q.freeRay[j]).Ceil())
		}
	}
	if times.Sign() > 0 {
		x = x.AddScaled(times, q.freeRay)
	}
	q.best, q.ceiling = x, q.costs.Dot(x)
}
