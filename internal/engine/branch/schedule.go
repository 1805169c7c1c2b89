package branch

import (
	"context"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
)

// firstRestart is the number of nodes within which an easy problem is solved,
// with no time spent on cuts and heuristics.
const firstRestart = 15

// largeModel is the size from which a point is sought before the first
// relaxation, which may outlast the time limit.
const largeModel = 20000

// schedule decides when the fast search starts its tree again.
type schedule struct {
	root       rootState
	restarts   int
	restartFor int64 // the last cutoff for which a restart was considered
}

// rootState is the root just before its first branch.
type rootState struct {
	mark
	step     int32
	basis    []floatlp.Place
	estimate float64
	gains    []float64 // the least rise in cost from moving each variable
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
	// Where floating point mostly fails on a lattice, the rational search does better alone.
	if s.model.coordinates > 0 && len(s.large) > 20+s.main.nodes/8 {
		return stuck
	}
	return running
}

// begin bounds the root before any deduction, so that its multipliers serve
// every right-hand side, and then propagates.
func (s *fastSearch) begin(ctx context.Context) {
	s.buildLP()
	if size := s.model.size(); size > largeModel {
		s.tentatively(ctx, func() { s.fixGreedily(ctx, s.used().work+200*size) })
	}
	if status := s.lp.Solve(ctx, toFloat(infinity), s.allPivots()); status != floatlp.Unbounded {
		s.proveBound(false)
	}
	start := len(s.trail)
	if !s.propagateAll() {
		s.main.finish()
		return
	}
	if s.model.coordinates > 0 && s.lp.Solve(ctx, toFloat(infinity), s.allPivots()) == floatlp.Optimal {
		s.confineCoordinates()
		s.confineCoordinates()
	}
	s.main.next = &openNode{step: s.current(), bound: s.proved}
	if len(s.trail) > start {
		s.buildLP()
	}
}

// wantsRestart reports whether the tree is worth giving up for a better root:
// once for the sake of cuts, and again whenever a better point fixes many variables.
func (s *fastSearch) wantsRestart() bool {
	switch {
	case s.main.nodes < firstRestart || s.main.closed > 0.5:
		return false
	case s.restarts == 0:
		return true
	case s.cutoff() == s.restartFor:
		return false
	}
	s.restartFor = s.cutoff()
	fixable := 0
	for _, gain := range s.root.gains {
		if s.root.estimate+gain > toFloat(s.cutoff()) {
			fixable++
		}
	}
	return fixable > s.columns/5
}

func (s *fastSearch) restart(ctx context.Context) {
	s.restarts++
	s.goTo(s.root.step)
	s.erase(s.root.mark)
	s.main, s.restartFor = frontier{}, s.cutoff()
	s.lp.SetBasis(s.root.basis)
	if s.tightenRoot(ctx) {
		return
	}
	s.buildLP()
	if s.model.coordinates == 0 && s.addCuts(ctx) {
		return
	}
	s.main.next = &openNode{step: s.current(), bound: s.proved}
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

func (s *fastSearch) noteRoot() {
	s.root = rootState{s.mark(), s.current(), slices.Clone(s.lp.Basis()), s.estimate, make([]float64, 0, s.columns)}
	for _, j := range s.lpItems[:s.columns] {
		if s.fixed(j) {
			s.root.gains = append(s.root.gains, math.Inf(1))
		} else if s.why != 0 {
			s.root.gains = append(s.root.gains, float64(abs(s.remainder[j]))/float64(s.scale))
		}
	}
}
