package branch

import (
	"context"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/dual/internal/branch/floatlp"
)

// schedule decides when the fast search does more than visit nodes.
type schedule struct {
	root         mark // the last step before the first branch
	restarts     int
	rootStep     int32
	rootBasis    []floatlp.Place
	rootEstimate float64
	rootGains    []float64
	restartFor   int64 // the cutoff at the last restart

	firstEstimate float64

	heuristics    int   // run so far
	heuristicWork int64 // less what they have earned by finding points
}

func (s *fastSearch) advance(ctx context.Context) outcome {
	s.readCutoff()
	if s.lp == nil {
		s.begin(ctx)
	}
	if !s.pick(&s.main) {
		return finished
	}
	if s.wantsRestart() {
		s.restart(ctx)
		return running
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
	if status := s.lp.Solve(ctx, toFloat(infinity), s.allPivots()); status != floatlp.Unbounded {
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

// wantsRestart reports whether the tree is worth giving up for a better root:
// once for the sake of cuts, and again whenever a better point fixes many variables.
func (s *fastSearch) wantsRestart() bool {
	switch {
	case s.main.nodes < int(tune("first", 30)) || s.main.closed > tune("closed", 0.5):
		return false
	case s.restarts == 0:
		return true
	case s.cutoff() == s.restartFor:
		return false
	}
	s.restartFor = s.cutoff()
	var fixable float64
	for _, gain := range s.rootGains {
		if s.rootEstimate+gain > toFloat(s.cutoff()) {
			fixable++
		}
	}
	return fixable > tune("fix", 0.2)*float64(s.columns)
}

func (s *fastSearch) restart(ctx context.Context) {
	s.restarts++
	s.goTo(s.rootStep)
	s.erase(s.root)
	s.main, s.restartFor = frontier{}, s.cutoff()
	s.lp.SetBasis(s.rootBasis)
	if s.tightenRoot(ctx) {
		return
	}
	s.buildLP()
	if s.model.coordinates == 0 && tune("cuts", 1) == 1 && s.strengthen(ctx) {
		return
	}
	s.main.next = &openNode{step: s.current(), bound: s.proved}
}

// strengthen adds cuts, and keeps them if they raise the bound by enough to pay
// for slower nodes. It reports whether the root has closed.
func (s *fastSearch) strengthen(ctx context.Context) bool {
	old := slices.Clone(s.cuts)
	if s.addCuts(ctx, int64(tune("cw", 1000))*s.model.size()) || s.tightenRoot(ctx) {
		return true
	}
	gap := min(toFloat(s.cutoff())+1-s.firstEstimate, 1+math.Abs(s.firstEstimate)/10)
	if tune("log", 0) == 1 {
		println("restart", s.nodes, s.columns, len(s.cuts), int(s.firstEstimate), int(s.estimate), s.cutoff(), s.used().work)
	}
	if s.estimate-s.firstEstimate < tune("keep", 0.1)*gap {
		s.cuts = old
	}
	s.buildLP()
	return false
}

// tightenRoot fixes what the best point allows, and reports whether that closes the root.
func (s *fastSearch) tightenRoot(ctx context.Context) bool {
	s.enqueue(s.objective, true)
	if state := s.relax(ctx, s.allPivots()); state != solved {
		return state == closed
	}
	if s.proveBound(false) {
		return true
	}
	s.fixByReducedCost()
	return !s.propagate()
}

// noteRoot remembers the root, just before it branches.
func (s *fastSearch) noteRoot() {
	s.root, s.rootStep, s.rootBasis = s.mark(), s.current(), slices.Clone(s.lp.Basis())
	s.rootEstimate, s.rootGains = s.estimate, s.rootGains[:0]
	for _, j := range s.lpItems[:s.columns] {
		if s.fixed(j) {
			s.rootGains = append(s.rootGains, math.Inf(1))
		} else if s.why != 0 {
			s.rootGains = append(s.rootGains, float64(abs(s.remainder[j]))/float64(s.scale))
		}
	}
}

// improve runs the next heuristic at the current node, if they have not had their share of the work.
func (s *fastSearch) improve(ctx context.Context) {
	s.roundFreely()
	start, cutoff := s.used().work, s.cutoff()
	if s.trusting || s.restarts == 0 || len(s.fractional) == 0 || float64(s.heuristicWork) > tune("hw", 0.1)*float64(start) {
		return
	}
	deadline := start + int64(tune("hl", 300))*s.model.size() + start/20
	rules := [...]diveRule{largestFraction, nearestInteger, fewestLocks, clearestGain}
	turn := s.heuristics
	s.heuristics++
	s.tentatively(ctx, func() {
		if turn%2 == 0 {
			s.dive(ctx, rules[turn/2%len(rules)], deadline)
		} else {
			s.searchNear(ctx, s.bestPoint(), deadline)
		}
	})
	s.listFractional()
	s.heuristicWork += 1000
	if s.cutoff() == cutoff {
		s.heuristicWork += s.used().work - start
	} else if tune("log", 0) == 1 {
		println("heuristic", turn%8, s.nodes, s.cutoff())
	}
}

// bestPoint returns nil if there is none, or if the model has coordinates that it lacks.
func (s *fastSearch) bestPoint() []float64 {
	if len(s.point) != int(s.n) {
		return nil
	}
	point := make([]float64, s.n)
	for j, value := range s.point {
		point[j] = value.Float64()
	}
	return point
}
