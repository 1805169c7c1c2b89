package tree

import (
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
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
}

// Solver solves one problem, in as many calls of [Solver.Run] as its caller likes.
type Solver struct {
	budget   *work.Budget
	settings Settings
	source   *model.Model
	problem  *model.Model // the source, or that with no costs once a ray has shown that they do not matter

	unit, constant exact.Rat // the objective is constant + unit·cost

	best     incumbent
	entrants []*entrant
	winner   *entrant
	lattice  latticeSchedule
	nodes    int
	finished bool
}

// incumbent is what the searches know in common.
type incumbent struct {
	model   *model.Model
	point   exact.Vector // the best so far
	cost    exact.Rat    // that a better one must beat
	ray     exact.Vector // along which the relaxation's cost falls for ever
	changes int
}

// offer keeps the point if it is feasible and the best so far.
func (b *incumbent) offer(x exact.Vector) {
	if cost := b.model.Cost.Activity(x); cost.Less(b.cost) && b.model.Contains(x) {
		b.point, b.cost, b.changes = append(exact.Vector{}, x...), cost, b.changes+1
	}
}

// entrant is a search that takes turns with another.
type entrant struct {
	search  *search        // nil if the equalities alone have no integer solution
	rewrite *reformulation // or nil
	pace    float64        // how fast its clock runs as it works
	clock   float64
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
	s.problem, s.best = m, incumbent{model: m, cost: exact.Inf(1), ray: s.best.ray}
	s.entrants, s.lattice = nil, newLatticeSchedule(s.budget, m, s.settings.LatticeHandicap)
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
	e := &entrant{search: search, rewrite: rewrite, pace: pace}
	if next := s.whoseTurn(); next != nil {
		e.clock = next.clock
	}
	s.entrants = append(s.entrants, e)
	return nil
}

// Release gives the budget back the memory that the searches hold. A result stays valid.
func (s *Solver) Release() {
	for _, e := range s.entrants {
		e.search.release()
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
func (s *Solver) Run(units int64) error {
	for until := s.budget.Spent() + units; !s.finished && s.budget.Spent() < until; {
		if err := s.budget.Err(); err != nil {
			return err
		}
		if err := s.considerLattice(); err != nil || s.finished {
			return err
		}
		if err := s.turn(s.whoseTurn(), until); err != nil {
			return err
		}
		if s.best.ray != nil && !s.finished {
			if err := s.seekAnyPoint(); err != nil {
				return err
			}
		}
	}
	return nil
}

// Finished reports whether the solver has the answer.
func (s *Solver) Finished() bool { return s.finished }

// seekAnyPoint drops the costs once there is a ray: any point then proves the
// problem unbounded, and if there is none the costs do not matter.
func (s *Solver) seekAnyPoint() error {
	if s.finished = s.best.point != nil; s.finished || s.problem != s.source {
		return nil
	}
	costless := *s.source
	costless.Cost = costless.NewRow(nil, exact.Inf(-1), exact.Inf(1))
	return s.start(&costless)
}

func (s *Solver) whoseTurn() (next *entrant) {
	for _, e := range s.entrants {
		if !e.search.tree.stuck && (next == nil || e.clock <= next.clock) {
			next = e
		}
	}
	return next
}

func (s *Solver) turn(e *entrant, until int64) (err error) {
	start, search := s.budget.Spent(), e.search
	until = min(until, start+int64(float64(min(tuning.ShortestTurn+start/16, tuning.LongestTurn))/e.pace))
	for err == nil && !search.tree.stuck && !search.isFinished() && s.budget.Spent() < until {
		if err = search.step(); err == nil {
			s.nodes++
		}
	}
	e.clock += float64(float64(s.budget.Spent()-start) * s.paceOf(e))
	if err == nil && !search.tree.stuck && search.isFinished() {
		s.finished, s.winner = true, e
	}
	if errors.Is(err, work.ErrMemory) && s.evict() {
		return nil
	}
	return err
}

// paceOf slows a search in the lattice that was not the favourite, for as long as its bound trails.
func (s *Solver) paceOf(e *entrant) float64 {
	// A bound takes a pass over the open nodes, so they are compared only if that can change the pace.
	plain := s.entrants[0]
	if e != plain && 1 <= e.pace && e.pace < tuning.LatticeTrailing && e.search.bound().Less(plain.search.bound()) {
		return tuning.LatticeTrailing
	}
	return e.pace
}

// evict makes room by dropping the search that is less far on, if there are two.
func (s *Solver) evict() bool {
	if len(s.entrants) < 2 {
		return false
	}
	loser := s.entrants[0]
	if other := s.entrants[1]; other.search.tree.stuck || other.search.bound().Less(loser.search.bound()) {
		loser = other
	}
	loser.search.release()
	s.entrants = slices.DeleteFunc(s.entrants, func(e *entrant) bool { return e == loser })
	s.lattice.giveUp()
	return s.whoseTurn() != nil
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
	r.Bound = bound.Mul(s.unit).Add(s.constant)
	if s.settings.Prove {
		r.Proof = s.proofBy(leader).write
	}
	return r
}

// leader returns the best proved bound, and the search that proves it, if any does.
func (s *Solver) leader() (leader *entrant, bound exact.Rat) {
	bound = exact.Inf(-1)
	switch {
	case s.best.ray != nil && (s.best.point != nil || !s.finished):
		return nil, bound
	case s.finished:
		return s.winner, s.best.cost
	}
	for _, e := range s.entrants {
		if own := e.search.bound(); bound.Less(own) {
			leader, bound = e, own
		}
	}
	return leader, bound
}
