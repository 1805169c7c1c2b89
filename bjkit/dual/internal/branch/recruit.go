package branch

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

const leastRewriteWork = 1e5

// recruit adds searches when those in the race are stuck, or have had long enough.
func (r *race) recruit(ctx context.Context) {
	if r.rewriteAt == 0 {
		r.rewriteAt = reformulationWork(r.original)
	}
	if r.work >= r.rewriteAt && r.wantsRewrite() && ctx.Err() == nil {
		r.enterRewrite(ctx)
	}
	if !r.finished && r.whoseTurn() == nil {
		r.enterRational()
		r.outOfMemory = r.whoseTurn() == nil
	}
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
	rewrite, err := reformulate(ctx, r.original, r.value)
	if errors.Is(err, errNoOptimum) {
		r.enterRational() // whose first node will say why
	}
	if err != nil {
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
	work := leastRewriteWork + 40*n*n*n + 20*n*rows*(n+rows)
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
