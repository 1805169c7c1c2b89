package tree

import (
	"errors"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// seekPoints looks for a better point from the node's solution, as far as the schedule allows.
func (s *search) seekPoints(n *node, integral bool) error {
	sc := &s.schedule
	switch {
	case integral:
		return s.tryPoint(s.lp.X)
	case n == s.tree.root:
		return s.roundSolution()
	case sc.restarts == 0:
		return nil
	case sc.plan.dives && sc.diving*tuning.DiveWorkShare*s.patience(sc.dives/8) < sc.spent:
		return s.dive(sc.spent / tuning.DiveWorkShare)
	case sc.neighbourhoods && sc.nearby*tuning.NearbyWorkShare*s.patience(sc.searches/2) < sc.spent:
		return s.searchNearby(sc.spent / tuning.NearbyWorkShare)
	}
	return nil
}

// patience shrinks a heuristic's share as its tries outnumber the finds, once there is a point.
func (s *search) patience(tries int) int64 {
	if s.cutoff.Best.IsInf() {
		return 1
	}
	return int64(min(1+tries/(1+s.schedule.finds), 4))
}

// optional runs a heuristic within a ration of work, which it adds to an account. Running out is no error.
func (s *search) optional(account *int64, ration int64, heuristic func() error) error {
	start, before := s.budget.Spent(), s.goal.best.changes
	err := s.budget.Ration(ration, heuristic)
	*account += s.budget.Spent() - start
	if s.readCutoff(); s.goal.best.changes != before {
		s.schedule.finds++
	}
	if errors.Is(err, work.ErrRation) || errors.Is(err, work.ErrMemory) {
		return s.budget.Err()
	}
	return err
}

// tryPoint offers the nearest integers to x, with the best values that the continuous variables then have.
func (s *search) tryPoint(x []float64) error {
	if cost := s.model.Cost.Estimate(x); cost > s.lpCutoff() || !s.model.Cost.Integral && cost > s.cutoff.High-1e-9-float64(1e-10*math.Abs(cost)) {
		return nil
	}
	point := make(exact.Vector, len(x))
	for j, value := range x {
		if math.IsNaN(value - value) {
			return nil
		}
		if s.model.Integer[j] {
			point[j] = model.Exactly(math.Round(value))
		}
	}
	return s.polish(point)
}

// polish offers the best point with the given values of the integer variables, if there is one.
func (s *search) polish(point exact.Vector) error {
	if s.model.IsMixed() {
		answer, err := s.solveExactly(point, point)
		if err != nil || answer.Status == lp.Infeasible {
			return err
		}
		point = answer.X
	}
	s.offer(point)
	return nil
}

// roundSolution moves each fractional variable to an integer, in a direction that the rows leave room for.
func (s *search) roundSolution() error {
	x, activity := slices.Clone(s.lp.X), make([]float64, s.model.Stated)
	for i := range activity {
		activity[i] = s.model.Rows[i].Estimate(x)
	}
	s.budget.Charge(3 * int(s.model.Size()))
	fits := func(j int32, step float64) bool {
		return !slices.ContainsFunc(s.model.Columns[j], func(e floatlp.Entry) bool {
			r, moved := &s.model.Rows[e.Index], activity[e.Index]+float64(step*e.Value)
			return moved < r.Low-1e-7*r.Largest || moved > r.High+1e-7*r.Largest
		})
	}
	for _, c := range s.fractional() {
		step := -c.Distance(false)
		if !fits(c.Variable, step) {
			if step = c.Distance(true); !fits(c.Variable, step) {
				return nil
			}
		}
		x[c.Variable] += step
		for _, e := range s.model.Columns[c.Variable] {
			activity[e.Index] += float64(step * e.Value)
		}
	}
	return s.tryPoint(x)
}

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
		for depth := 0; depth < 3*len(s.model.Splittable); depth++ {
			candidates := s.fractional()
			if len(candidates) == 0 {
				return s.tryPoint(s.lp.X)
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

func (s *search) searchAtRoot() error {
	if !s.schedule.neighbourhoods {
		return nil
	}
	return s.searchNearby(tuning.RootNearbyWork + s.schedule.spent/2)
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
