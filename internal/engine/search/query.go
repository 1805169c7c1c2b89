package search

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// query is a search at one right-hand side.
type query struct {
	engine  *engine
	frame   *frame // the engine's
	request Request
	target  target

	best  incumbent
	proof proof // of best.floor

	step       exact.Rat // how far above the floor the next limit lies
	generators int       // of all rounds so far
	spent      int       // work of all rounds so far
	lastWork   int       // work of the last finished round

	lagrangian *lagrangian
}

func (e *engine) newQuery(request Request, t target) *query {
	best := incumbent{costs: e.frame.costs, freeRay: e.freeRay, anyWillDo: e.anyPointWillDo, ceiling: exact.Inf(1), floor: exact.Inf(-1)}
	return &query{engine: e, frame: e.frame, request: request, target: t, best: best}
}

// run does rounds until the floor meets the ceiling, the budget stops it, the work
// passes maxWork, or memory runs out. It may be called again to go on.
func (q *query) run(budget *work.Budget, maxWork int) (outOfMemory bool) {
	for overflows := 0; q.spent <= maxWork; {
		grew := q.growTables(budget)
		q.raiseFloorToRoot()
		if q.request.Known != nil && !q.request.Known().IsInf() {
			// Lower limits would only climb to the same place.
			q.best.ceiling = exact.Min(q.best.ceiling, q.request.Known())
			q.step = q.best.ceiling.Sub(q.best.floor).Div(q.frame.grid)
		}
		if q.best.isSettled() || budget.Err() != nil {
			return false
		}
		r := q.newRound()
		limit := r.limit
		finished := r.run(budget, q.engine.order)
		q.spent, q.engine.totalWork = q.spent+r.work, q.engine.totalWork+r.work
		q.generators += r.set.size()
		if finished {
			q.conclude(r, limit)
		}
		if q.best.isSettled() {
			return false
		}
		if q.request.Progress != nil {
			q.request.Progress(r.set.size(), q.best.floor, q.best.ceiling)
		}
		if r.set.size() >= r.maxSize && !finished {
			// Other limits and terms may still get further, but seldom many times.
			overflows++
			if overflows > tuning.MaxOverflows || r.limit.Equal(q.best.floor) && overflows > 1 && !grew {
				return true
			}
		}
		q.learnTerms(budget, r)
		q.adaptStep(r, finished)
	}
	return false
}

// raiseFloorToRoot takes h(b) as the bound, if the terms have come to prove as much as the rounds did.
func (q *query) raiseFloorToRoot() {
	reduced := least(q.engine.terms, q.target.basics, q.target.element)
	bound := q.frame.bound(q.target, reduced)
	if q.best.floor.Equal(exact.Inf(-1)) && !bound.IsInf() {
		// A ball and the search meet at about twice its radius. A full table is near the mark already.
		share := exact.Frac(1, 8)
		if !q.engine.terms[0].isFull() {
			share = exact.Frac(1, 2)
		}
		q.step = reduced.Mul(share).Div(q.frame.den.Mul(q.frame.grid)).Floor()
	}
	if !bound.Less(q.best.floor) {
		q.best.floor, q.proof = bound, proof{terms: q.frame.record(q.engine.terms)}
	}
}

func (q *query) newRound() *round {
	l := q.engine.layoutFor(q.target)
	q.engine.scratch.set.reset(l)
	r := &round{
		frame: q.frame, target: q.target, best: &q.best, scratch: &q.engine.scratch, set: &q.engine.scratch.set, terms: q.engine.terms,
		maxWork: max(tuning.FirstWork, 3*q.spent),
		// The set's slices double, and the old ones may not have been freed yet.
		maxSize: int(min(q.request.MemoryLimit/4/l.bytesPerGenerator(), verify.MaxGenerators)),
		next:    make([]uint64, l.stride), end: make([]uint64, l.stride),
	}
	limit := q.best.floor.Add(q.step.Mul(q.frame.grid))
	if !limit.Add(q.step.Mul(q.frame.grid).Div(exact.Int(2))).Less(q.best.ceiling) {
		limit = q.best.ceiling // so near that one round should do
	}
	r.setLimit(limit)
	return r
}

// conclude takes the bound of a finished round.
func (q *query) conclude(r *round, firstLimit exact.Rat) {
	q.best.floor = r.limit.Add(q.frame.grid)
	if !r.cutByCost {
		q.best.floor = q.best.ceiling
	}
	q.proof = proof{terms: q.frame.record(r.terms), links: r.survivors(firstLimit)}
}

// adaptStep aims at rounds that each take two or three times the work of the last.
func (q *query) adaptStep(r *round, finished bool) {
	switch {
	case !finished:
		q.step = exact.Min(q.step, r.limit.Sub(q.best.floor).Div(q.frame.grid)).Div(exact.Int(2)).Floor()
		return
	case 2*r.work < 3*q.lastWork || r.work < tuning.FirstWork/4:
		q.step = q.step.Add(q.step).Add(exact.Int(1))
	case r.work > 5*q.lastWork:
		q.step = q.step.Mul(exact.Frac(2, 3)).Floor()
	}
	q.lastWork = r.work
}
