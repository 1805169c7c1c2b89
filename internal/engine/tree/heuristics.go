package tree

import (
	"errors"

	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// heuristics looks for better points, within shares of the search's work. It needs no proofs:
// it leaves the node's bounds as it found them, and the incumbent checks every point.
type heuristics struct {
	*workspace

	schedule  *schedule
	rootSteps func() []proof.Step
	mayWalk   bool    // decided at the root
	floor     float64 // the cost of the relaxation there

	dives, searches, walks effort
	finds                  int
}

// effort is what one heuristic has had.
type effort struct {
	tries int
	spent int64
}

// atNode looks for a better point from the node's solution.
func (h *heuristics) atNode(root, integral bool) error {
	sc := h.schedule
	switch {
	case integral:
		return h.tryPoint(h.lp.X)
	case root:
		return h.roundSolution()
	case sc.phase == plain:
		return nil
	case sc.dives && h.dives.spent*tuning.DiveWorkShare*h.reluctance(h.dives.tries/8) < sc.spent:
		return h.dive(sc.spent / tuning.DiveWorkShare)
	case sc.neighbourhoods && h.searches.spent*tuning.NearbyWorkShare*h.reluctance(h.searches.tries/2) < sc.spent:
		return h.searchNearby(sc.spent / tuning.NearbyWorkShare)
	case h.isWalkPromising() && h.walks.spent*tuning.WalkWorkShare*h.reluctance(h.walks.tries/2) < sc.spent:
		return h.walk(sc.spent / tuning.WalkWorkShare)
	}
	return nil
}

// rootBox returns the bounds that every better point obeys.
func (h *heuristics) rootBox() model.Box {
	box := h.model.Box()
	for _, step := range h.rootSteps() {
		if int(step.Item) < len(box.Low) {
			box.Set(step.Bound)
		}
	}
	return box
}

// reluctance divides a heuristic's share as its tries outnumber the finds, once there is a point.
func (h *heuristics) reluctance(tries int) int64 {
	if h.cutoff.Best.IsInf() {
		return 1
	}
	return int64(min(1+tries/(1+h.finds), 4))
}

// try runs a heuristic within a ration of work, which it adds to its effort. Running out is no error.
func (h *heuristics) try(e *effort, ration int64, heuristic func() error) error {
	start, before := h.budget.Spent(), h.goal.best.changes
	err := h.budget.Ration(ration, heuristic)
	e.tries++
	e.spent += h.budget.Spent() - start
	h.readCutoff()
	if h.goal.best.changes != before {
		h.finds++
	}
	if errors.Is(err, work.ErrRation) || errors.Is(err, work.ErrMemory) {
		return h.budget.Err()
	}
	return err
}
