package tree

import (
	"math"

	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// prober returns strong branching for the current solution, or nil if it has had its share of the work.
// A side that it refutes becomes the far side of a step, so the node keeps only the other.
func (s *search) prober(round int) branching.Probe {
	if round > tuning.ProbeRounds || !s.schedule.mayProbe() {
		return nil
	}
	var restore func()
	return func(c branching.Candidate, up bool) (gain float64, settled bool, err error) {
		if restore == nil {
			restore = s.lp.Save()
		}
		start, mark, base := s.budget.Spent(), s.domain.Mark(), s.lp.Estimate
		side := sideOf(c, up)
		s.domain.Replay(proof.Step{Bound: side})
		status, err := s.lp.Solve(s.budget, s.lpCutoff(), tuning.ProbePivots)
		gain = s.lp.Estimate - base
		var empty *proof.Node
		if seemsEmpty(status) {
			empty = s.refute(status)
		}
		s.domain.Undo(mark)
		restore()
		s.schedule.probing += s.budget.Spent() - start
		switch {
		case empty == nil:
			return gain, false, err
		case !s.schedule.deductions:
			return math.Inf(1), false, err
		}
		s.domain.Deduce(proof.Step{Bound: side.Opposite(), Far: empty})
		return gain, true, err
	}
}

// prefersUp chooses the child to dive into.
func (s *search) prefersUp(c branching.Candidate) bool {
	if s.domain.High[c.Variable]-s.domain.Low[c.Variable] == 1 {
		return true // for a yes or no, yes settles more
	}
	return c.Distance(true) < 0.5
}
