package branch

import (
	"context"
	"errors"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

const leastRewriteWork = 1e5

// recruit adds searches when those in the race are stuck, or have had long enough.
func (r *race) recruit(ctx context.Context) {
	if r.rewriteAt == 0 {
		r.rewriteAt, r.parityAt = reformulationWork(r.original), parityWork(r.original)
	}
	if r.work >= r.parityAt {
		r.checkParity(ctx)
	}
	if !r.finished && r.work >= r.rewriteAt && r.wantsRewrite() && ctx.Err() == nil {
		r.enterRewrite(ctx)
	}
	if !r.finished && r.whoseTurn() == nil {
		r.enterRational()
		r.outOfMemory = r.whoseTurn() == nil
	}
}

// ration is a context that also ends after so many looks at it. The exact
// algorithms look once a step, so it limits their work in a way that repeats.
type ration struct {
	context.Context
	looks int64
}

func (r *ration) Err() error {
	if r.looks--; r.looks < 0 {
		return context.DeadlineExceeded
	}
	return r.Context.Err()
}

// rationed allows an exact algorithm a few times the work of the searches so
// far, so that it cannot hold up a search that is about to finish.
func (r *race) rationed(ctx context.Context) context.Context {
	return &ration{ctx, 1000 + 4*r.work/(100*int64(len(r.original.cost))+2*r.original.cells())}
}

// checkParity ends the race if the equalities have no integer solution.
func (r *race) checkParity(ctx context.Context) {
	r.parityAt = math.MaxInt64
	if n := int64(len(r.original.cost)); !r.hasRoom(bytesPerCell * n * n) {
		return
	}
	if rewrite, err := solveEqualities(r.rationed(ctx), r.original); err != nil {
		r.parityAt = 8 * r.work
	} else if !rewrite.solvable() {
		r.finished, r.winner = true, &entrant{rewrite: rewrite}
	}
}

// parityWork is about what solving the equalities costs, if there are any.
func parityWork(m *model) int64 {
	n, equalities := float64(len(m.cost)), 0.0
	for _, r := range m.rows {
		if r.isEquality() {
			equalities++
		}
	}
	if equalities == 0 {
		return math.MaxInt64
	}
	return int64(min(float64(latticeHandicap(m))*n*n*(50+5*equalities), 1e18))
}

func (r *race) enterRational() {
	if !r.rational && r.hasRoom(bytesPerCell*r.original.cells()) {
		r.rational = true
		r.enter(newRationalSearch(&r.shared, r.original, nil), nil, 1)
	}
}

// wantsRewrite reports whether there is no reformulation, or the region that
// can hold a better point has shrunk much since the latest.
func (r *race) wantsRewrite() bool {
	switch {
	case r.rewrite == nil:
		return true
	case r.value.Equal(r.rewriteFrom):
		return false
	case r.rewriteFrom.IsInf():
		return true
	}
	floor := r.rewrite.floor
	return r.value.Sub(floor).Mul(exact.Int(2)).Less(r.rewriteFrom.Sub(floor))
}

func (r *race) enterRewrite(ctx context.Context) {
	r.rewriteAt = r.work + max(r.work/2, reformulationWork(r.original))
	n, m := int64(len(r.original.cost)), int64(len(r.original.rows))
	if !r.hasRoom(bytesPerCell * 4 * (n + 1) * (2*n + m + 1)) {
		return
	}
	rewrite, err := reformulate(r.rationed(ctx), r.original, r.value)
	if errors.Is(err, errNoOptimum) {
		r.enterRational() // whose first node will say why
	}
	if err != nil {
		r.rewriteAt = 8 * r.work
		return
	}
	r.rewrite, r.rewriteFrom = rewrite, r.value
	if !rewrite.solvable() {
		r.finished, r.winner = true, &entrant{rewrite: rewrite}
		return
	}
	r.entrants = slices.DeleteFunc(r.entrants, func(e *entrant) bool { return e.rewrite != nil })
	handicap := latticeHandicap(r.original)
	if s := newFastSearch(&r.shared, rewrite.model); s != nil {
		r.enter(s, rewrite, handicap)
	}
	r.enter(newRationalSearch(&r.shared, rewrite.model, rewrite), rewrite, handicap)
}

// reformulationWork is how much search must fail before a reformulation is
// worth its cost.
func reformulationWork(m *model) int64 {
	n, rows := float64(len(m.cost)), float64(len(m.rows))
	work := leastRewriteWork + 60*n*n*n + 20*n*rows*(n+rows)
	for _, limit := range m.limits() {
		if _, known := m.roughWidth(limit); !known {
			work += 2 * float64(relaxationWork(m))
		}
	}
	work *= float64(latticeHandicap(m))
	return int64(min(work, 1e18))
}

// latticeHandicap is large for a model that a reduced basis seldom helps: one
// with neither wide variables nor an equality with large coefficients.
func latticeHandicap(m *model) int64 {
	small := exact.Int(8)
	for _, r := range m.rows {
		narrow := r.upper.Sub(r.lower).Less(small)
		for _, term := range r.terms {
			j := term.Variable
			width := m.upper[j].Sub(m.lower[j])
			if width.IsInf() || (narrow || small.Less(width)) && small.Less(term.Coefficient.Abs()) {
				return 1
			}
		}
	}
	return 16
}
