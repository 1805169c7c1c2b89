package branch

import (
	"context"

	"example.com/burdetjohnson/bjkit/dual/internal/branch/floatlp"
)

// schedule decides when the fast search does more than visit nodes.
type schedule struct {
	root mark // the last step before the first branch
}

func (s *fastSearch) advance(ctx context.Context) outcome {
	s.readCutoff()
	if s.lp == nil {
		s.begin(ctx)
	}
	if !s.pick(&s.main) {
		return finished
	}
	s.nodes++
	if !s.visit(ctx, &s.main) {
		return stuck
	}
	return running
}

// begin bounds the root before any deduction, so that its multipliers serve
// every right-hand side, and then propagates.
func (s *fastSearch) begin(ctx context.Context) {
	s.buildLP()
	if status := s.lp.Solve(ctx, toFloat(infinity), s.allPivots()); status == floatlp.Optimal || status == floatlp.Infeasible {
		s.proveBound(false)
	}
	start := len(s.trail)
	if !s.propagateAll() {
		s.main.finish()
		return
	}
	s.main.next = &openNode{step: s.current(), bound: s.proved}
	if len(s.trail) > start {
		s.buildLP()
	}
}

func (s *fastSearch) mayProbe() bool {
	return !s.trusting && s.probeWork < int64(tune("pw", 2e6))+s.used().work/2
}
