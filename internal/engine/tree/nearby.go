package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

func (h *heuristics) searchAtRoot() error {
	// The first two tries are of different kinds. After those it goes on while it gains.
	for tries, before := 0, -1; h.schedule.neighbourhoods && tries < tuning.RootSearches && (tries < 2 || h.goal.best.changes != before); tries++ {
		before = h.goal.best.changes
		if err := h.searchNearby(tuning.RootNearbyWork + h.schedule.firstNode); err != nil || h.lp.Estimate > h.cutoff.High {
			return err
		}
	}
	return nil
}

// searchNearby searches the part of the root in which the integer variables keep the
// values on which the relaxation agrees with the best point (Danna, Rothberg and Le
// Pape), or every third time the values that are integers in the relaxation (Berthold).
func (h *heuristics) searchNearby(ration int64) error {
	box, best := h.rootBox(), h.bestPoint()
	if h.searches.tries%3 == 0 {
		best = nil
	}
	free, fixed := 0, 0
	for _, j := range h.model.Splittable {
		if box.IsFixed(j) {
			continue
		}
		x := h.lp.X[j]
		lower, upper := model.Exactly(math.Floor(x+integerTolerance)), model.Exactly(math.Ceil(x-integerTolerance))
		free++
		if best == nil || lower.Equal(upper) && lower.Equal(best[j]) {
			box.Set(model.Bound{Item: j, Value: lower})
			box.Set(model.Bound{Item: j, Upper: true, Value: upper})
			if lower.Equal(upper) {
				fixed++
			}
		}
	}
	return h.try(&h.searches, ration, func() error {
		h.budget.Charge(100 * int(h.model.Size()))
		if float64(fixed) < tuning.NearbyFixed*float64(free) {
			return nil
		}
		return h.searchWithin(&box)
	})
}

// searchWithin searches a box with no proof, until it is done or the budget says stop.
func (h *heuristics) searchWithin(box *model.Box) error {
	part, kept := h.model.Restrict(box, h.lp.BindingCuts())
	if part.Crossed() {
		return nil
	}
	whole := func(x exact.Vector) exact.Vector {
		point := slices.Clone(box.Lower)
		for k, j := range kept {
			point[j] = x[k]
		}
		return point
	}
	g := goal{best: h.goal.best, offset: h.model.Cost.Activity(whole(make(exact.Vector, len(kept)))), point: whole}
	inner, err := newSearch(h.budget, part, g, nil, plan{deductions: true, cuts: true, dives: true})
	if err != nil {
		return err
	}
	defer inner.release()
	for err == nil && inner.advance() && !inner.tree.stuck && inner.tree.nodes < tuning.NearbyNodes {
		err = inner.step()
	}
	return err
}
