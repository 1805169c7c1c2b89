package dual

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/search"
	"example.com/burdetjohnson/internal/engine/tree"
	"example.com/burdetjohnson/internal/engine/work"
)

// Solve solves p exactly. A limit, or the end of the context, is no error: the
// result then has the status [Limit], the best point, a proved bound and the reason.
func Solve(ctx context.Context, p *ip.Problem, settings Settings) (*Result, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if x := settings.Start; x != nil && (len(x) != len(p.Variables) || !x.IsFinite()) {
		return nil, fmt.Errorf("a starting point needs a finite value for each of the %d variables", len(p.Variables))
	}
	s, err := newSession(p.Clone(), settings)
	if err != nil {
		return nil, err
	}
	return s.solve(ctx, s.problem)
}

// session solves one problem at any right-hand side, and keeps the search's tables in between.
type session struct {
	Settings
	problem *ip.Problem
	plan    plan
	form    *ip.Standard // nil until the search is needed
	search  *search.Solver
	start   exact.Vector // of the solve under way: a feasible point, or nil
}

func newSession(p *ip.Problem, settings Settings) (*session, error) {
	settings, err := settings.withDefaults()
	if err != nil {
		return nil, err
	}
	if settings.Method == Subadditive {
		err = search.CheckSuits(p)
	}
	return &session{Settings: settings, problem: p, plan: planFor(p, settings.Method)}, err
}

// prepareSearch makes the search's solver if there is none, and holds its memory. Its only error is the budget's.
func (s *session) prepareSearch(budget *work.Budget) (err error) {
	if err = budget.Hold(search.BytesFor(s.problem)); err != nil || s.search != nil {
		return err
	}
	if s.form == nil {
		if s.form, err = s.problem.StandardWithBoundRows(); err != nil {
			return work.ErrMemory // the form is too large
		}
	}
	s.search, err = search.NewSolver(budget, s.form)
	return err
}

// withTimeLimit returns the context of one solve.
func (s *session) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.TimeLimit > 0 {
		return context.WithTimeout(ctx, s.TimeLimit)
	}
	return ctx, func() {}
}

// solve solves p, which differs from the session's problem only in its right-hand sides.
func (s *session) solve(ctx context.Context, p *ip.Problem) (*Result, error) {
	if r := s.kept(ctx, p); r != nil {
		return r, nil
	}
	began := time.Now()
	ctx, cancel := s.withTimeLimit(ctx)
	defer cancel()
	s.start = completed(ctx, p, s.Start)
	r := s.follow(ctx, p).orAsGood(s.start)
	if r.X != nil {
		if err := p.CheckPoint(r.X); err != nil {
			return nil, fmt.Errorf("the solver has a fault, and withholds its answer: %w", err)
		}
	}
	if r.Status == Limit && r.Reason == "" {
		return nil, errors.New("the solver has a fault: it stopped short for no reason")
	}
	s.keep(ctx, r, time.Since(began))
	return r, nil
}

// errGap stops a method that has come within the gap.
var errGap = errors.New("the gap is reached")

// reasonOf returns the reason that a budget's error stands for, if there is one.
func reasonOf(err error) Reason {
	switch {
	case err == nil:
		return ""
	case errors.Is(err, errGap):
		return GapReached
	case errors.Is(err, work.ErrMemory):
		return MemoryLimit
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	}
	return Interrupted
}

// runSearch runs the subadditive method. If set, known returns the answer once the tree has it.
func (s *session) runSearch(budget *work.Budget, p *ip.Problem, known func() *Result) *Result {
	if err := s.prepareSearch(budget); err != nil {
		return nothingProved(p, Subadditive).after(Effort{}, err)
	}
	request := search.Request{B: s.form.RHS(p.RHS()), MemoryLimit: budget.Room()}
	if known != nil {
		request.Known = func() exact.Rat {
			if r := known(); r != nil {
				return s.cost(r.Objective)
			}
			return exact.Inf(1)
		}
	}
	request.Progress = func(generators int, bound, incumbent exact.Rat) {
		now := Progress{Subadditive, generators, s.form.Objective(bound), s.form.Objective(incumbent)}
		if start := objectiveOf(p, s.start); better(p, start, now.Incumbent) {
			now.Incumbent = start
		}
		if s.report(now) {
			budget.Monitor = func() error { return errGap }
		}
	}
	found := s.search.Solve(budget, request)
	var x, ray exact.Vector
	if found.X != nil {
		x = s.form.Point(found.X)
	}
	if found.Ray != nil {
		ray = s.form.Point(found.X.Add(found.Ray)).Sub(x)
	}
	stop := budget.Stopped()
	if stop == nil && found.OutOfMemory {
		stop = work.ErrMemory
	}
	r := newResult(p, Subadditive, x, ray, s.form.Objective(found.Bound), func(c *verify.Certificate) { c.Subadditive = found.Proof() })
	return r.after(Effort{Generators: found.Generators, Pivots: int(budget.Pivots)}, stop)
}

func (s *session) runTree(budget *work.Budget, p *ip.Problem) *Result {
	solver, err := tree.New(budget, p, tree.Settings{Prove: true})
	if err != nil {
		return nothingProved(p, Tree).after(Effort{}, err)
	}
	if s.start != nil {
		solver.Offer(s.start)
	}
	for err == nil && !solver.Finished() {
		if err = solver.Run(s.stride(budget)); err == nil && !solver.Finished() {
			if found := solver.Result(); s.report(Progress{Tree, found.Nodes, found.Bound, objectiveOf(p, found.X)}) {
				err = errGap
			}
		}
	}
	solver.Release()
	found := solver.Result()
	write := found.Proof
	r := newResult(p, Tree, slices.Clone(found.X), found.Ray, found.Bound, func(c *verify.Certificate) { c.Tree = write() })
	return r.after(Effort{Nodes: found.Nodes, Pivots: int(budget.Pivots)}, err)
}

// stride returns the work that the tree may do before it next says how it stands.
// With a gap that is a small share of the work so far, so that little is done beyond it.
func (s *session) stride(budget *work.Budget) int64 {
	const shortest, longest = 1 << 14, 50_000_000
	if s.Gap.IsZero() {
		return longest
	}
	return min(shortest+budget.Spent()/16, longest)
}

// report passes on how a method stands, and returns whether that is good enough.
func (s *session) report(now Progress) (enough bool) {
	if s.Watch != nil {
		s.Watch(now)
	}
	return s.withinGap(now.Incumbent, now.Bound)
}

// cost turns an objective into a cost of the standard form.
func (s *session) cost(objective exact.Rat) exact.Rat {
	return objective.Sub(s.form.Objective(exact.Rat{})).Mul(s.problem.Sense.Sign())
}
