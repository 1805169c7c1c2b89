package tree

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// A diveRule says which way to round a candidate, and how soon: the least rank goes first.
type diveRule func(h *heuristics, c branching.Candidate) (up bool, rank float64)

var diveRules = [...]diveRule{byLocks, byBestPoint, byLargestFraction, byPseudocost}

// byLocks rounds in the direction in which fewer rows can object.
func byLocks(h *heuristics, c branching.Candidate) (up bool, rank float64) {
	var below, above float64
	for _, e := range h.model.Columns[c.Variable] {
		low, high := !h.model.Rows[e.Index].Lower.IsInf(), !h.model.Rows[e.Index].Upper.IsInf()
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
	up = above < below
	if above == below {
		up = c.Distance(true) < 0.5
	}
	return up, min(below, above) + c.Distance(up)
}

// byBestPoint rounds towards the best point, or else to the nearest integer.
func byBestPoint(h *heuristics, c branching.Candidate) (up bool, rank float64) {
	up = c.Distance(true) < 0.5
	if best := h.bestPoint(); best != nil {
		up = best[c.Variable].Float64() > c.Value
	}
	return up, c.Distance(up)
}

// byLargestFraction always rounds up, which suits covering and partitioning.
func byLargestFraction(_ *heuristics, c branching.Candidate) (up bool, rank float64) {
	return true, c.Distance(true)
}

// byPseudocost rounds where one direction is much the cheaper.
func byPseudocost(h *heuristics, c branching.Candidate) (up bool, rank float64) {
	h.history.Guess(&c)
	down, rise := c.Gains[0]+leastGain, c.Gains[1]+leastGain
	return rise < down, min(down/rise, rise/down)
}

// bestPoint returns the best point if it is in this search's own variables.
func (h *heuristics) bestPoint() exact.Vector {
	if !h.schedule.neighbourhoods {
		return nil
	}
	return h.goal.best.point
}

func (h *heuristics) diveAtRoot() error {
	for k := 0; k < tuning.RootDives && h.schedule.dives && h.lp.Estimate < h.lpCutoff(); k++ {
		if err := h.dive(h.schedule.firstNode*tuning.RootDiveWork + tuning.PlainWork); err != nil {
			return err
		}
	}
	return nil
}

// dive rounds one variable after another, and solves again each time. It leaves the node as it was.
func (h *heuristics) dive(ration int64) error {
	rule := diveRules[h.dives.tries%len(diveRules)]
	defer h.lp.Save()()
	defer h.domain.Undo(h.domain.Mark())
	return h.try(&h.dives, ration, func() error {
		for range 3 * len(h.model.Splittable) {
			candidates := h.fractional()
			if len(candidates) == 0 {
				return h.roundSolution()
			}
			if ok, err := h.roundSome(candidates, rule); !ok {
				return err
			}
		}
		return nil
	})
}

// rounding is a step that a dive might take.
type rounding struct {
	side model.Bound
	rank float64
}

// roundSome takes a dive further by the rule's first few choices. If they fail together
// it takes only the first, and if that fails, the other way.
func (h *heuristics) roundSome(candidates []branching.Candidate, rule diveRule) (ok bool, err error) {
	all := make([]rounding, len(candidates))
	for k, c := range candidates {
		up, rank := rule(h, c)
		all[k] = rounding{sideOf(c, up), rank}
	}
	slices.SortStableFunc(all, func(a, b rounding) int { return cmp.Compare(a.rank, b.rank) })
	tries := [][]rounding{all[:1+len(all)/tuning.DiveBatch], all[:1], {{side: all[0].side.Opposite()}}}
	if len(tries[0]) == 1 {
		tries = tries[1:]
	}
	for _, roundings := range tries {
		mark := h.domain.Mark()
		if h.assumeAll(roundings) {
			if status, err := h.solveLP(); err != nil || status == floatlp.Optimal {
				return err == nil, err
			}
		}
		h.domain.Undo(mark)
	}
	return false, nil
}

// assumeAll takes each rounding that the earlier ones leave open, and reports whether propagation leaves any point.
func (h *heuristics) assumeAll(roundings []rounding) bool {
	for _, r := range roundings {
		h.domain.Assume(r.side)
		if h.domain.Propagate() != nil {
			return false
		}
	}
	return true
}
