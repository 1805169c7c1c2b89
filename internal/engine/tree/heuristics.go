package tree

import (
	"cmp"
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

// trial is an approximate point with its rows' activities.
type trial struct {
	model       *model.Model
	x, activity []float64
}

func (s *search) newTrial() *trial {
	t := &trial{s.model, slices.Clone(s.lp.X), make([]float64, s.model.Stated)}
	for i := range t.activity {
		t.activity[i] = s.model.Rows[i].Estimate(t.x)
	}
	s.budget.Charge(6 * int(s.model.Size()))
	return t
}

// room returns how far the rows let a variable move in a direction, 1 or −1.
func (t *trial) room(j int32, direction float64) float64 {
	room := math.Inf(1)
	for _, e := range t.model.Columns[j] {
		r := &t.model.Rows[e.Index]
		slack := r.High - t.activity[e.Index]
		if e.Value*direction < 0 {
			slack = t.activity[e.Index] - r.Low
		}
		if room = min(room, slack/math.Abs(e.Value)+1e-7); room <= 1e-7 {
			break
		}
	}
	return room
}

func (t *trial) move(j int32, step float64) {
	t.x[j] += step
	for _, e := range t.model.Columns[j] {
		t.activity[e.Index] += float64(step * e.Value)
	}
}

// roundSolution moves each fractional variable of the relaxation's solution to an integer, in a direction
// that the rows leave room for. Then it uses up what room is left, the variables that gain most first.
func (s *search) roundSolution() error {
	t := s.newTrial()
	for _, c := range s.fractional() {
		switch j := c.Variable; {
		case t.room(j, -1) >= c.Distance(false):
			t.move(j, -c.Distance(false))
		case t.room(j, 1) >= c.Distance(true):
			t.move(j, c.Distance(true))
		default:
			return nil
		}
	}
	steps := func(e floatlp.Entry) float64 {
		j, own := e.Index, t.x[e.Index]-s.domain.Low[e.Index]
		if e.Value < 0 {
			own = s.domain.High[j] - t.x[j]
		}
		if !s.model.Integer[j] || own < 0.5 {
			return 0
		}
		return math.Floor(min(own+1e-6, t.room(j, math.Copysign(1, -e.Value)), 1e9))
	}
	movable := slices.DeleteFunc(slices.Clone(s.model.Cost.Entries), func(e floatlp.Entry) bool { return !(steps(e) >= 1) })
	slices.SortStableFunc(movable, func(a, b floatlp.Entry) int { return cmp.Compare(math.Abs(b.Value), math.Abs(a.Value)) })
	for _, e := range movable {
		t.move(e.Index, math.Copysign(max(steps(e), 0), -e.Value))
	}
	return s.tryPoint(t.x)
}
