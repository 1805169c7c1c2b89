package search

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
)

const (
	// blindWork is how long a search goes on before it makes sure that it can end.
	blindWork = 1 << 16

	// keptEngines is how many bases keep their tables for later right-hand sides.
	keptEngines = 8
)

// Solver solves min cx, Ax = b, x ≥ 0 integer, for one right-hand side after
// another. What it builds for one serves the next. It is not safe for concurrent use.
type Solver struct {
	a     exact.Matrix
	costs exact.Vector
	lp    *lp.Solver

	engines     []*engine // the latest first
	feasibility *Solver   // with other costs, for finding any point at all
	anyPoint    bool      // this is such a solver
}

// Request is a right-hand side, with the terms on which to solve it.
type Request struct {
	B           exact.Vector
	MemoryLimit int64
	MaxWork     int // 0 for no limit; a unit is a few nanoseconds

	// Known, if set, returns the optimum once it has been found elsewhere, and +∞ until then.
	Known func() exact.Rat

	// Progress, if set, is called after each round.
	Progress func(generators int, bound, incumbent exact.Rat)
}

// Result is what a search found, in the terms of the standard form.
type Result struct {
	X     exact.Vector // the best point, or nil; it may be worse than a known one
	Ray   exact.Vector // with X, proves the problem unbounded
	Bound exact.Rat    // the optimum, unless a limit was met

	// Proof writes out the proof of Bound. It is nil if that is −∞.
	Proof func() *verify.Subadditive
}

// NewSolver returns a solver for a standard form that has its bounds as rows.
func NewSolver(form *ip.Standard) (*Solver, error) {
	if len(form.A) > verify.MaxBasis {
		return nil, fmt.Errorf("the subadditive method takes at most %d rows, with upper bounds counted as rows, and this problem has %d", verify.MaxBasis, len(form.A))
	}
	return newSolver(form.A, form.Costs), nil
}

func newSolver(a exact.Matrix, costs exact.Vector) *Solver {
	return &Solver{a: a, costs: costs, lp: relaxation(a, costs)}
}

// Solve searches until it has the answer or meets a limit, the context's included.
func (s *Solver) Solve(ctx context.Context, request Request) Result {
	if request.MaxWork == 0 {
		request.MaxWork = math.MaxInt
	}
	if i := slices.IndexFunc(request.B, func(x exact.Rat) bool { return !x.IsInt() }); i >= 0 {
		return obstructed(exact.Identity(len(s.a))[i])
	}
	e, t := s.fittingEngine(request.B)
	if e == nil {
		status, err := solveAt(ctx, s.lp, request.B)
		switch {
		case err != nil:
			return Result{Bound: exact.Inf(-1)}
		case status == lp.Infeasible:
			return obstructed(s.lp.Farkas().Map(exact.Rat.Neg))
		case status == lp.Unbounded:
			return s.unboundedOrInfeasible(ctx, request, s.lp.Ray())
		}
		if e, err = s.engineAtOptimum(ctx); err != nil {
			return Result{Bound: exact.Inf(-1)}
		}
		t = e.target(request.B)
	}
	for _, y := range e.tests {
		if !y.Dot(request.B).IsInt() {
			return obstructed(y)
		}
	}
	return s.search(ctx, e.newQuery(request, t))
}

func obstructed(y exact.Vector) Result {
	return Result{Bound: exact.Inf(1), Proof: func() *verify.Subadditive { return &verify.Subadditive{Obstacle: y} }}
}

func (s *Solver) search(ctx context.Context, q *query) Result {
	outOfMemory := q.run(ctx, min(blindWork, q.MaxWork))
	if !q.isSettled() && !outOfMemory && q.fence == nil {
		// Where walks can go on for ever, rising limits never prove infeasibility.
		if y := s.fenceMultipliers(ctx, q); y != nil {
			q.addFence(q.weighted(q.termOf(exact.Rat{}, y), q.target))
		} else if q.ceiling.IsInf() && !s.anyPoint {
			found := s.findPoint(ctx, q.Request)
			if found.Bound.Equal(exact.Inf(1)) {
				return found
			}
			if found.X != nil {
				q.accept(found.X)
			}
		}
	}
	if !q.isSettled() && !outOfMemory {
		q.run(ctx, q.MaxWork)
	}
	f, bound, proof := q.frame, exact.Min(q.floor, q.ceiling), q.proof
	return Result{X: q.best, Bound: bound, Proof: func() *verify.Subadditive { return proof.write(f, bound.IsInf()) }}
}

func (s *Solver) unboundedOrInfeasible(ctx context.Context, request Request, ray exact.Vector) Result {
	found := s.findPoint(ctx, request)
	if found.X != nil {
		found.Ray = ray
	}
	return found
}

// findPoint returns any point, or a proof that there is none. It searches with
// costs under which every ray is free, so that only finitely many remainders differ.
func (s *Solver) findPoint(ctx context.Context, request Request) Result {
	if s.feasibility == nil {
		ray, err := widestRay(ctx, s.a, slices.Repeat([]bool{true}, len(s.costs)))
		if err != nil {
			return Result{Bound: exact.Inf(-1)}
		}
		s.feasibility = newSolver(s.a, outside(ray))
		s.feasibility.anyPoint = true
	}
	request.Known, request.Progress = nil, nil
	found := s.feasibility.Solve(ctx, request)
	if !found.Bound.Equal(exact.Inf(1)) {
		found.Bound, found.Proof = exact.Inf(-1), nil // it bounds the other costs
	}
	return found
}

// fittingEngine returns an engine whose basis is optimal at b, if one is kept.
func (s *Solver) fittingEngine(b exact.Vector) (*engine, target) {
	for _, e := range s.engines {
		if t := e.target(b); t.basics.IsNonNegative() && e.satisfiesAllRows(t) {
			return e, t
		}
	}
	return nil, target{}
}

// engineAtOptimum returns the engine of the basis at which the relaxation has just ended.
func (s *Solver) engineAtOptimum(ctx context.Context) (*engine, error) {
	f, freeRay, err := s.frameAtOptimum(ctx)
	if err != nil {
		return nil, err
	}
	for _, e := range s.engines {
		if slices.Equal(e.basis, f.basis) && slices.Equal(e.rows, f.rows) {
			return e, nil
		}
	}
	e := newEngine(f, f.costTerm())
	e.lp, e.freeRay, e.anyPointWillDo = s.lp.Clone(), freeRay, s.anyPoint
	s.engines = slices.Insert(s.engines[:min(len(s.engines), keptEngines-1)], 0, e)
	return e, nil
}
