package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/tree/walk"
	"example.com/burdetjohnson/internal/engine/tuning"
)

func (h *heuristics) walkAtRoot() error {
	h.mayWalk, h.floor = h.schedule.neighbourhoods && walk.Suits(h.model, &h.domain.Box), justBelow(h.lp.Estimate, h.lp.Estimate)
	if !h.mayWalk || h.walks.tries > 0 {
		return nil
	}
	return h.walk(h.schedule.spent/tuning.RootWalkShare + tuning.WalkWorkPerEntry*h.model.Size())
}

// isWalkPromising reports whether local search is worth more than its try at the root. It is where the
// best point is a few units of cost from the bound, since the tree then has little to guide it.
func (h *heuristics) isWalkPromising() bool {
	return h.mayWalk && (h.cutoff.Best.IsInf() || h.cutoff.High-h.floor < tuning.WalkGap)
}

// walk searches locally from the node's solution for ever better points, and offers the last.
func (h *heuristics) walk(ration int64) error {
	var found []float64
	err := h.try(&h.walks, ration, func() (err error) {
		box := h.rootBox()
		w := walk.New(h.budget, h.model, &box, h.lp.X)
		for limit := math.Ceil(h.cutoff.Best.Float64()) - 1; limit >= h.floor && err == nil; limit = w.Cost() - 1 {
			if err = w.Seek(h.budget, limit); err == nil {
				found, err = slices.Clone(w.X), h.budget.Spend(100+len(w.X))
			}
		}
		return err
	})
	if err != nil || found == nil {
		return err
	}
	h.finds++
	return h.tryPoint(found)
}
