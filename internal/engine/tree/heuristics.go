package tree

import (
	"errors"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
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
			return moved < r.Low-float64(1e-7*r.Largest) || moved > r.High+float64(1e-7*r.Largest)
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
