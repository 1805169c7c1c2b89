package tree

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// A diveRule says which way to round a candidate, and how soon: the least rank goes first.
type diveRule func(s *search, c branching.Candidate) (up bool, rank float64)

var diveRules = [...]diveRule{byLocks, byBestPoint, byLargestFraction, byPseudocost}

// byLocks rounds in the direction in which fewer rows can object.
func byLocks(s *search, c branching.Candidate) (up bool, rank float64) {
	var below, above float64
	for _, e := range s.model.Columns[c.Variable] {
		low, high := !s.model.Rows[e.Index].Lower.IsInf(), !s.model.Rows[e.Index].Upper.IsInf()
		if e.Value < 0 {
			low, high = high, low
		}
		if low {
			below++
		}
		if high {
			above++
		}
	}
	if up = above < below; above == below {
		up = c.Distance(true) < 0.5
	}
	return up, min(below, above) + c.Distance(up)
}

// byBestPoint rounds towards the best point, or else to the nearest integer.
func byBestPoint(s *search, c branching.Candidate) (up bool, rank float64) {
	up = c.Distance(true) < 0.5
	if best := s.bestPoint(); best != nil {
		up = best[c.Variable].Float64() > c.Value
	}
	return up, c.Distance(up)
}

// byLargestFraction always rounds up, which suits covering and partitioning.
func byLargestFraction(_ *search, c branching.Candidate) (up bool, rank float64) {
	return true, c.Distance(true)
}

// byPseudocost rounds where one direction is much the cheaper.
func byPseudocost(s *search, c branching.Candidate) (up bool, rank float64) {
	s.history.Guess(&c)
	down, rise := c.Gains[0]+1e-9, c.Gains[1]+1e-9
	return rise < down, min(down/rise, rise/down)
}

// bestPoint returns the best point if it is in this search's own variables.
func (s *search) bestPoint() exact.Vector {
	if !s.schedule.neighbourhoods {
		return nil
	}
	return s.goal.best.point
}

func (s *search) diveAtRoot() error {
	for k := 0; k < tuning.RootDives && s.schedule.plan.dives && s.lp.Estimate < s.lpCutoff(); k++ {
		if err := s.dive(s.schedule.firstRoot*tuning.RootDiveWork + tuning.PlainWork); err != nil {
			return err
		}
	}
	return nil
}

// dive rounds one variable after another, and solves again each time. It leaves the node as it was.
func (s *search) dive(ration int64) error {
	rule := diveRules[s.schedule.dives%len(diveRules)]
	s.schedule.dives++
	defer s.lp.Save()()
	defer s.domain.Undo(s.domain.Mark())
	return s.optional(&s.schedule.diving, ration, func() error {
		for range 3 * len(s.model.Splittable) {
			candidates := s.fractional()
			if len(candidates) == 0 {
				return s.roundSolution()
			}
			if ok, err := s.roundOne(candidates, rule); !ok {
				return err
			}
		}
		return nil
	})
}

// roundOne takes a dive one step further, the other way if the rule's way fails.
func (s *search) roundOne(candidates []branching.Candidate, rule diveRule) (ok bool, err error) {
	var side model.Bound
	least := math.NaN()
	for _, c := range candidates {
		if up, rank := rule(s, c); !(rank >= least) {
			if side, least = (model.Bound{Item: c.Variable, Upper: true, Value: model.Exactly(math.Floor(c.Value))}), rank; up {
				side = side.Opposite()
			}
		}
	}
	for _, b := range []model.Bound{side, side.Opposite()} {
		mark := s.domain.Mark()
		if s.domain.Assume(b); s.domain.Propagate() == nil {
			if status, err := s.lp.Solve(s.budget, s.lpCutoff(), s.lp.AllPivots()); err != nil || status == floatlp.Optimal {
				return err == nil, err
			}
		}
		s.domain.Undo(mark)
	}
	return false, nil
}
