package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

func (s *search) searchAtRoot() error {
	// The first two tries are of different kinds. After those it goes on while it gains.
	for tries, before := 0, -1; s.schedule.neighbourhoods && tries < tuning.RootSearches && (tries < 2 || s.goal.best.changes != before); tries++ {
		before = s.goal.best.changes
		if err := s.searchNearby(tuning.RootNearbyWork + s.schedule.firstRoot); err != nil || s.lp.Estimate > s.cutoff.High {
			return err
		}
	}
	return nil
}

// searchNearby searches the part of the root in which the integer variables keep the
// values on which the relaxation agrees with the best point (Danna, Rothberg and Le
// Pape), or every other time the values that are integers in the relaxation (Berthold).
func (s *search) searchNearby(ration int64) error {
	box, best := s.model.Box(), s.bestPoint()
	if s.schedule.searches++; s.schedule.searches%3 == 1 {
		best = nil
	}
	for _, step := range s.rootSteps() {
		if int(step.Item) < len(box.Low) {
			box.Set(step.Bound)
		}
	}
	free, fixed := 0, 0
	for _, j := range s.model.Splittable {
		if box.IsFixed(j) {
			continue
		}
		x := s.lp.X[j]
		lower, upper := model.Exactly(math.Floor(x+1e-6)), model.Exactly(math.Ceil(x-1e-6))
		if free++; best == nil || lower.Equal(upper) && lower.Equal(best[j]) {
			box.Set(model.Bound{Item: j, Value: lower})
			box.Set(model.Bound{Item: j, Upper: true, Value: upper})
			if lower.Equal(upper) {
				fixed++
			}
		}
	}
	return s.optional(&s.schedule.nearby, ration, func() error {
		s.budget.Charge(100 * int(s.model.Size()))
		if float64(fixed) < tuning.NearbyFixed*float64(free) {
			return nil
		}
		return s.searchWithin(&box)
	})
}

// searchWithin searches a box with no proof, until it is done or the budget says stop.
func (s *search) searchWithin(box *model.Box) error {
	part, kept := s.model.Restrict(box, s.lp.BindingCuts())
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
	g := goal{best: s.goal.best, offset: s.model.Cost.Activity(whole(make(exact.Vector, len(kept)))), point: whole}
	inner, err := newSearch(s.budget, part, g, nil, plan{deductions: true, cuts: true, dives: true})
	if err != nil {
		return err
	}
	defer inner.release()
	for err == nil && !inner.isFinished() && !inner.tree.stuck && inner.tree.nodes < tuning.NearbyNodes {
		err = inner.step()
	}
	return err
}
