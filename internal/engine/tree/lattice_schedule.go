package tree

import (
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// latticeSchedule says when a reformulation has been earned: once the search
// so far has taken about as long as making one would.
type latticeSchedule struct {
	pace     float64   // of a search in the lattice
	cost     int64     // a guess at the work of reformulating
	due      int64     // the budget's work at which to try next
	parityAt int64     // likewise, for solving the equalities alone
	from     exact.Rat // the best cost when the latest was made
	latest   *reformulation
}

func newLatticeSchedule(budget *work.Budget, m *model.Model, leastPace float64) latticeSchedule {
	l := latticeSchedule{pace: max(latticePace(m), leastPace), parityAt: work.Unlimited}
	n, rows, equalities := float64(len(m.Lower)), float64(len(m.Rows)), 0.0
	for i := range m.Rows {
		if m.Rows[i].IsEquality() && m.Rows[i].Integral {
			equalities++
		}
	}
	atMost := func(units float64) int64 { return int64(min(units*l.pace, float64(work.Unlimited))) }
	l.cost = atMost(tuning.LeastLatticeWork + float64(60*n*n*n) + float64(200*n*rows*(n+rows)))
	l.due = budget.Spent() + l.cost
	if equalities > 0 {
		l.parityAt = budget.Spent() + atMost(n*n*(50+float64(5*equalities)))
	}
	return l
}

func (l *latticeSchedule) giveUp() { l.due, l.parityAt = work.Unlimited, work.Unlimited }

// latticePace is high for a model that a reduced basis seldom helps: one with
// neither wide integer variables nor a narrow row with large coefficients.
func latticePace(m *model.Model) float64 {
	const small = tuning.LargeCoefficient
	pace := float64(tuning.LatticeHandicap)
	for _, r := range m.Rows {
		narrow := r.Upper.Sub(r.Lower).Less(exact.Int(small))
		for _, e := range r.Entries {
			width, large := model.Up(m.Upper[e.Index])-model.Down(m.Lower[e.Index]), max(e.Value, -e.Value) > small
			switch {
			case !m.Integer[e.Index]:
			case large && r.Integral && narrow && width > small:
				return 1.0 / tuning.LatticeFavour
			case large && (narrow || width > small) || width > 1e300:
				pace = 1
			}
		}
	}
	return pace
}

// considerLattice enters a search in a reduced basis if that is due. It is at once if no search can go on.
func (s *Solver) considerLattice() error {
	l, spent := &s.lattice, s.budget.Spent()
	_, canRun := s.turns.Next()
	switch {
	case !canRun:
		return s.enterLattice()
	case spent >= l.due:
		l.due = spent + max(spent/4, l.cost)
		if _, bound := s.leader(); !l.wantsAnother(s.best.cost, bound) {
			return nil
		}
		return s.attempt(&l.due, s.enterLattice)
	case spent >= l.parityAt && s.best.point == nil:
		l.parityAt = work.Unlimited
		return s.attempt(&l.parityAt, s.checkParity)
	}
	return nil
}

// attempt allows a step a few times the work so far, so that it cannot hold up a
// search that is about to finish. If that is too little, it puts the step off.
func (s *Solver) attempt(due *int64, step func() error) error {
	ration := float64(s.budget.Spent()+tuning.PlainWork) / s.lattice.pace
	err := s.budget.Ration(int64(ration), step)
	if errors.Is(err, work.ErrRation) || errors.Is(err, work.ErrMemory) {
		*due = 4 * s.budget.Spent()
		return s.budget.Err()
	}
	return err
}

// wantsAnother reports whether there is no reformulation, or the region that
// can hold a better point has shrunk much since the latest.
func (l *latticeSchedule) wantsAnother(best, bound exact.Rat) bool {
	switch {
	case l.latest == nil:
		return true
	case best.Equal(l.from):
		return false
	case l.from.IsInf():
		return true
	}
	floor := exact.Max(l.latest.floor, bound)
	return best.Sub(floor).Mul(exact.Int(2)).Less(l.from.Sub(floor))
}

// withTableau holds the memory of so many dense cells while a step runs.
func (s *Solver) withTableau(cells int, step func() error) error {
	bytes := int64(cells) * tuning.TableauCellBytes
	if err := s.budget.Hold(bytes); err != nil {
		return err
	}
	defer s.budget.Release(bytes)
	return step()
}

// checkParity finishes the solve if the equalities have no integer solution.
func (s *Solver) checkParity() error {
	n := len(s.problem.Lower)
	return s.withTableau(n*n, func() error {
		rewrite, err := solveEqualities(s.budget, s.problem)
		if err == nil && !rewrite.solvable() {
			s.finished, s.winner = true, &approach{rewrite: rewrite}
		}
		return err
	})
}

func (s *Solver) enterLattice() error {
	var rewrite *reformulation
	var status lp.Status
	n, rows := len(s.problem.Lower), len(s.problem.Rows)
	err := s.withTableau(4*(n+1)*(2*n+rows+1), func() (err error) {
		rewrite, status, err = reformulate(s.budget, s.problem, &s.best)
		return err
	})
	switch {
	case err != nil:
		return err
	case status != lp.Optimal:
		// The first search would have ended at its root, had floating point not hidden this from it.
		first := s.turns.Searches()[0].search
		first.dropTree()
		first.tree.rootInDoubt = true
		s.lattice.giveUp()
		return nil
	case !rewrite.solvable():
		s.finished, s.winner = true, &approach{rewrite: rewrite}
		return nil
	}
	s.lattice.latest, s.lattice.from, s.lattice.parityAt = rewrite, s.best.cost, work.Unlimited
	s.turns.Remove(func(a *approach) bool {
		if a.rewrite != nil {
			a.search.release()
		}
		return a.rewrite != nil
	})
	g := goal{best: &s.best, point: func(x exact.Vector) exact.Vector { return x[:n] }}
	g.complete = func(x exact.Vector) error { return rewrite.complete(s.budget, x, &s.best) }
	return s.enter(rewrite.model, g, rewrite, s.lattice.pace)
}
