package tree

import (
	"math"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// fractional returns the splittable variables that the relaxation leaves clearly between two values that they can take.
func (s *search) fractional() (candidates []branching.Candidate) {
	for _, j := range s.model.Splittable {
		x := s.lp.X[j]
		if math.Abs(x-math.Round(x)) > 1e-6+float64(1e-13*math.Abs(x)) && s.domain.Low[j] < x && x < s.domain.High[j] {
			candidates = append(candidates, branching.Candidate{Variable: j, Value: x})
		}
	}
	s.budget.Charge(3*len(s.model.Splittable) + 100*len(candidates))
	return candidates
}

// prober returns strong branching for the current solution, or nil if it has had its share of the work.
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
		side := model.Bound{Item: c.Variable, Upper: true, Value: model.Exactly(math.Floor(c.Value))}
		if up {
			side = side.Opposite()
		}
		s.domain.Replay(proof.Step{Bound: side})
		status, err := s.lp.Solve(s.budget, s.lpCutoff(), tuning.ProbePivots)
		gain = s.lp.Estimate - base
		var empty *proof.Node
		if status == floatlp.Cutoff || status == floatlp.Infeasible {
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
