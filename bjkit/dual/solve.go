package dual

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/branch"
	"example.com/burdetjohnson/internal/engine/search"
)

// Solve solves p exactly. A limit, or the end of the context, is no error: the
// result then has the status [Limit], the best point, a proved bound and the reason.
func Solve(ctx context.Context, p *ip.Problem, settings Settings) (*Result, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := p.CheckPureInteger("the solver"); err != nil {
		return nil, err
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
	form    *ip.Standard // nil if the plan has no search
	search  *search.Solver

	watching sync.Mutex
}

func newSession(p *ip.Problem, settings Settings) (*session, error) {
	settings, err := settings.withDefaults()
	if err != nil {
		return nil, err
	}
	s := &session{Settings: settings, problem: p, plan: planFor(p, settings.Method)}
	if s.plan == treeOnly {
		return s, nil
	}
	if s.form, err = p.StandardWithBoundRows(); err == nil {
		s.search, err = search.NewSolver(s.form)
	}
	if err != nil && settings.Method == Auto {
		s.plan, err = treeOnly, nil
	}
	return s, err
}

// solve solves p, which differs from the session's problem only in its right-hand sides.
func (s *session) solve(ctx context.Context, p *ip.Problem) (*Result, error) {
	if r := s.recall(ctx, p); r != nil {
		return r, nil
	}
	if r := s.loadCached(p); r != nil {
		return r, nil
	}
	start := time.Now()
	if s.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.TimeLimit)
		defer cancel()
	}
	r, err := s.follow(ctx, p)
	if err != nil {
		return nil, err
	}
	if r.X != nil {
		if err := p.CheckPoint(r.X); err != nil {
			return nil, fmt.Errorf("the solver has a fault, and withholds its answer: %w", err)
		}
	}
	if r.Status == Limit {
		r.Reason = reasonOf(ctx)
	} else if time.Since(start) > worthCaching {
		s.storeCached(r)
	}
	s.remember(ctx, r, time.Since(start))
	return r, nil
}

func reasonOf(ctx context.Context) Reason {
	switch err := ctx.Err(); {
	case err == nil:
		return MemoryLimit
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	}
	return Interrupted
}

// runSearch runs the subadditive method. The request's right-hand side and progress are filled in here.
func (s *session) runSearch(ctx context.Context, p *ip.Problem, request search.Request) *Result {
	request.B = s.form.RHS(p.RHS())
	if s.Watch != nil {
		request.Progress = func(generators int, bound, incumbent exact.Rat) {
			s.report(Progress{Subadditive, generators, s.form.Objective(bound), s.form.Objective(incumbent)})
		}
	}
	found := s.search.Solve(ctx, request)
	var x, ray exact.Vector
	if found.X != nil {
		x = s.form.Point(found.X)
	}
	if found.Ray != nil {
		ray = s.form.Point(found.X.Add(found.Ray)).Sub(x)
	}
	return newResult(p, Subadditive, x, ray, s.form.Objective(found.Bound), func(c *verify.Certificate) { c.Subadditive = found.Proof() })
}

func (s *session) runTree(ctx context.Context, p *ip.Problem, memory int64) (*Result, error) {
	settings := branch.Settings{MemoryLimit: memory}
	if s.Watch != nil {
		settings.Progress = func(nodes int, bound, incumbent exact.Rat) { s.report(Progress{Tree, nodes, bound, incumbent}) }
	}
	found, err := branch.Solve(ctx, p, settings)
	if err != nil {
		return nil, err
	}
	return newResult(p, Tree, slices.Clone(found.X), found.Ray, found.Bound, func(c *verify.Certificate) { c.Tree = found.Proof() }), nil
}

// cost turns an objective into a cost of the standard form.
func (s *session) cost(objective exact.Rat) exact.Rat {
	return objective.Sub(s.form.Objective(exact.Rat{})).Mul(s.problem.Sense.Sign())
}

func (s *session) report(progress Progress) {
	s.watching.Lock()
	defer s.watching.Unlock()
	s.Watch(progress)
}
