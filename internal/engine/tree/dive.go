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
			if ok, err := h.roundOne(candidates, rule); !ok {
				return err
			}
		}
		return nil
	})
}

// roundOne takes a dive one step further, the other way if the rule's way fails.
func (h *heuristics) roundOne(candidates []branching.Candidate, rule diveRule) (ok bool, err error) {
	var side model.Bound
	least := math.NaN()
	for _, c := range candidates {
		if up, rank := rule(h, c); !(rank >= least) {
			side, least = sideOf(c, up), rank
		}
	}
	for _, b := range []model.Bound{side, side.Opposite()} {
		mark := h.domain.Mark()
		h.domain.Assume(b)
		if h.domain.Propagate() == nil {
			if status, err := h.solveLP(); err != nil || status == floatlp.Optimal {
				return err == nil, err
			}
		}
		h.domain.Undo(mark)
	}
	return false, nil
}
