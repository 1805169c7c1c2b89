package tree

import (
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/share"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Settings choose the parts of a search. The zero value uses them all, and keeps no proof.
type Settings struct {
	Prove bool

	// BranchOnly leaves out cuts, propagation and all other deductions, so that each leaf is closed by its own relaxation.
	BranchOnly bool

	// LatticeHandicap, if set, gives a search in a reduced basis at least so many times less work than the plain one.
	LatticeHandicap float64

	// OneCore leaves out the search that would run on a second core. That can change the point and the proof.
	OneCore bool

	partner partnerSearch // in place of the usual one
}

// Solver solves one problem, in as many calls of [Solver.Run] as its caller likes.
type Solver struct {
	budget   *work.Budget
	settings Settings
	source   *model.Model
	problem  *model.Model // the source, or that with no costs once a ray has shown that they do not matter

	unit, constant exact.Rat // the objective is constant + unit·cost

	best     incumbent
	turns    share.Turns[*approach]
	second   secondCore
	winner   *approach
	lattice  latticeSchedule
	nodes    int
	finished bool
}

// New returns a solver for a valid problem. Its only error is the budget's.
func New(budget *work.Budget, p *ip.Problem, settings Settings) (*Solver, error) {
	m, unit, err := model.Of(budget, p)
	if err != nil {
		return nil, err
	}
	s := &Solver{budget: budget, settings: settings, source: m, unit: unit, constant: p.Constant, finished: m.Crossed()}
	return s, s.start(m)
}

func (s *Solver) start(m *model.Model) error {
	s.Release()
	s.second, s.problem, s.best = secondCore{}, m, incumbent{model: m, cost: exact.Inf(1), ray: s.best.ray}
	s.turns, s.lattice = share.Turns[*approach]{}, newLatticeSchedule(s.budget, m, s.settings.LatticeHandicap)
	if s.finished {
		return nil
	}
	g := goal{best: &s.best, point: func(x exact.Vector) exact.Vector { return x }}
	return s.enter(m, g, nil, 1)
}

func (s *Solver) enter(m *model.Model, g goal, rewrite *reformulation, pace float64) error {
	full := !s.settings.BranchOnly
	p := plan{deductions: full, dives: full}
	p.cuts, p.neighbourhoods = full && rewrite == nil, full && rewrite == nil
	var log *proof.Log
	if s.settings.Prove {
		log = &proof.Log{}
	}
	search, err := newSearch(s.budget, m, g, log, p)
	if err != nil {
		return err
	}
	s.turns.Add(&approach{solver: s, search: search, rewrite: rewrite, pace: pace}, 0)
	return nil
}

// Release stops the second core, and gives the budget back the memory that the searches hold. A result stays valid.
func (s *Solver) Release() {
	s.second.stop()
	for _, a := range s.turns.Searches() {
		a.search.release()
	}
}

// Offer tells the solver of a point. It is ignored unless it is feasible and the best so far.
func (s *Solver) Offer(x exact.Vector) { s.best.offer(x) }

// Beat makes the solver seek only points that are better than an objective. With
// none, it finishes with that as its bound and no point. It must come before any run.
func (s *Solver) Beat(objective exact.Rat) {
	s.best.cost = exact.Min(s.best.cost, objective.Sub(s.constant).Div(s.unit))
}

// Run searches until it has finished, or has done at least so much more work.
// Its only error is the budget's, after which it must not be called again.
// A caller that leaves it with neither the answer nor an error calls [Solver.Release].
func (s *Solver) Run(units int64) (err error) {
	until := s.budget.Spent() + units
	for err == nil && !s.finished && s.budget.Spent() < until {
		err = s.besidePartner(func() error { return s.turn(until) })
		if errors.Is(err, work.ErrMemory) && (s.second.stop() || s.evict()) {
			err = nil
		}
		if err == nil && s.best.ray != nil && !s.finished {
			err = s.seekAnyPoint()
		}
	}
	if err != nil || s.finished {
		s.second.stop()
	}
	return err
}

// turn gives one search a turn, which is longer as the solve goes on.
func (s *Solver) turn(until int64) error {
	if err := s.budget.Err(); err != nil {
		return err
	}
	if err := s.considerLattice(); err != nil || s.finished {
		return err
	}
	next, _ := s.turns.Next()
	spent := s.budget.Spent()
	return s.turns.Play(min(until-spent, int64(float64(min(tuning.ShortestTurn+spent/16, tuning.LongestTurn))/next.pace)))
}

// Finished reports whether the solver has the answer.
func (s *Solver) Finished() bool { return s.finished }

// seekAnyPoint drops the costs once there is a ray: any point then proves the
// problem unbounded, and if there is none the costs do not matter.
func (s *Solver) seekAnyPoint() error {
	s.finished = s.best.point != nil
	if s.finished || s.problem != s.source {
		return nil
	}
	costless := *s.source
	costless.Cost = costless.NewRow(nil, exact.Inf(-1), exact.Inf(1))
	return s.start(&costless)
}

// evict makes room by dropping the search that is less far on, if there are two.
func (s *Solver) evict() bool {
	both := s.turns.Searches()
	if len(both) < 2 {
		return false
	}
	loser := both[0]
	if other := both[1]; !other.CanRun() || other.search.bound().Less(loser.search.bound()) {
		loser = other
	}
	loser.search.release()
	s.turns.Remove(func(a *approach) bool { return a == loser })
	s.lattice.giveUp()
	_, ok := s.turns.Next()
	return ok
}

// Result is what a solver has found so far.
type Result struct {
	Finished bool
	Nodes    int

	X   exact.Vector // the best point, or nil
	Ray exact.Vector // with X, an integer direction that improves for ever, or nil

	// Bound is proved, and in the problem's own sense with its constant. When
	// finished it is the optimum, infinite for an infeasible or unbounded problem.
	Bound exact.Rat

	// Proof writes out a tree that proves Bound, if the settings asked for one. It is
	// safe for concurrent use, but only while the solver does not run again.
	Proof func() *verify.Tree
}

// Result returns what the solver has found so far.
func (s *Solver) Result() Result {
	r := Result{Finished: s.finished, Nodes: s.nodes, X: s.best.point}
	if r.X != nil {
		r.Ray = s.best.ray
	}
	leader, bound := s.leader()
	r.Bound = s.objectiveOf(bound)
	if s.settings.Prove {
		r.Proof = s.proofBy(leader).write
	}
	return r
}

func (s *Solver) objectiveOf(cost exact.Rat) exact.Rat { return cost.Mul(s.unit).Add(s.constant) }

// leader returns the best proved bound, and the search that proves it, if any does.
func (s *Solver) leader() (leader *approach, bound exact.Rat) {
	bound = exact.Inf(-1)
	switch {
	case s.best.ray != nil && (s.best.point != nil || !s.finished):
		return nil, bound
	case s.finished:
		return s.winner, s.best.cost
	}
	for _, a := range s.turns.Searches() {
		if own := a.search.bound(); bound.Less(own) {
			leader, bound = a, own
		}
	}
	return leader, bound
}
