package search

import (
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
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

	Generators  int // in all rounds together
	OutOfMemory bool

	// Proof writes out the proof of Bound. It is nil if that is −∞.
	Proof func() *verify.Subadditive
}

// standardSize returns the most rows and columns that p has in the standard form with its bounds as rows.
func standardSize(p *ip.Problem) (rows, columns int) {
	for _, row := range p.Rows {
		rows++
		if !row.Width.IsZero() {
			rows++
		}
	}
	for _, v := range p.Variables {
		switch columns++; {
		case v.Lower.IsInf() && v.Upper.IsInf():
			columns++
		case !v.Lower.IsInf() && !v.Upper.IsInf():
			rows++
		}
	}
	return rows, columns + rows
}

// CheckSuits returns an error that says why the search cannot take p, or nil.
func CheckSuits(p *ip.Problem) error {
	if rows, _ := standardSize(p); rows > verify.MaxBasis && p.CheckPureInteger("") == nil {
		return fmt.Errorf("the subadditive method takes at most %d rows, with upper bounds counted as rows, and this problem has %d", verify.MaxBasis, rows)
	}
	return p.CheckPureInteger("the subadditive method")
}

// BytesFor returns about the memory of the dense matrices that a solver for p starts with.
func BytesFor(p *ip.Problem) int64 {
	rows, columns := standardSize(p)
	return int64(rows) * int64(columns) * tuning.TableauCellBytes
}

// NewSolver returns a solver for a standard form that has its bounds as rows. Its only error is the budget's.
func NewSolver(budget *work.Budget, form *ip.Standard) (*Solver, error) {
	return newSolver(budget, form.A, form.Costs)
}

func newSolver(budget *work.Budget, a exact.Matrix, costs exact.Vector) (*Solver, error) {
	relaxed, err := relaxation(budget, a, costs)
	if err != nil {
		return nil, err
	}
	return &Solver{a: a, costs: costs, lp: relaxed}, nil
}

// Solve searches until it has the answer or meets a limit, the budget's included.
func (s *Solver) Solve(budget *work.Budget, request Request) Result {
	if i := slices.IndexFunc(request.B, func(x exact.Rat) bool { return !x.IsInt() }); i >= 0 {
		return obstructed(exact.Identity(len(s.a))[i])
	}
	e, t := s.fittingEngine(request.B)
	if e == nil {
		status, err := solveAt(budget, s.lp, request.B)
		switch {
		case err != nil:
			return Result{Bound: exact.Inf(-1)}
		case status == lp.Infeasible:
			return obstructed(s.lp.Farkas().Map(exact.Rat.Neg))
		case status == lp.Unbounded:
			return s.unboundedOrInfeasible(budget, request, s.lp.Ray())
		}
		if e, err = s.engineAtOptimum(budget); err != nil {
			return Result{Bound: exact.Inf(-1)}
		}
		t = e.frame.target(request.B)
	}
	for _, y := range e.frame.tests {
		if !y.Dot(request.B).IsInt() {
			return obstructed(y)
		}
	}
	return s.search(budget, e.newQuery(request, t))
}

func obstructed(y exact.Vector) Result {
	return Result{Bound: exact.Inf(1), Proof: func() *verify.Subadditive { return &verify.Subadditive{Obstacle: y} }}
}

func (s *Solver) search(budget *work.Budget, q *query) Result {
	outOfMemory := q.run(budget, tuning.BlindWork)
	if !q.best.isSettled() && !outOfMemory && q.engine.fence == nil {
		// Where walks can go on for ever, rising limits never prove infeasibility.
		if y := s.fenceMultipliers(budget, q); y != nil {
			q.engine.addFence(q.frame.weighted(q.frame.termOf(exact.Rat{}, y), q.target))
		} else if q.best.ceiling.IsInf() && !s.anyPoint {
			found := s.findPoint(budget, q.request)
			if found.Bound.Equal(exact.Inf(1)) {
				return found
			}
			q.generators += found.Generators
			if found.X != nil {
				q.best.accept(found.X)
			}
		}
	}
	if !q.best.isSettled() && !outOfMemory {
		outOfMemory = q.run(budget, math.MaxInt)
	}
	f, bound, proof := q.frame, exact.Min(q.best.floor, q.best.ceiling), q.proof
	return Result{X: q.best.point, OutOfMemory: outOfMemory, Generators: q.generators, Bound: bound, Proof: func() *verify.Subadditive { return proof.write(f, bound.IsInf()) }}
}

func (s *Solver) unboundedOrInfeasible(budget *work.Budget, request Request, ray exact.Vector) Result {
	found := s.findPoint(budget, request)
	if found.X != nil {
		found.Ray = ray
	}
	return found
}

// findPoint returns any point, or a proof that there is none. It searches with
// costs under which every ray is free, so that only finitely many remainders differ.
func (s *Solver) findPoint(budget *work.Budget, request Request) Result {
	if s.feasibility == nil {
		ray, err := widestRay(budget, s.a, slices.Repeat([]bool{true}, len(s.costs)))
		if err != nil {
			return Result{Bound: exact.Inf(-1)}
		}
		if s.feasibility, err = newSolver(budget, s.a, outside(ray)); err != nil {
			return Result{Bound: exact.Inf(-1)}
		}
		s.feasibility.anyPoint = true
	}
	request.Known, request.Progress = nil, nil
	found := s.feasibility.Solve(budget, request)
	if !found.Bound.Equal(exact.Inf(1)) {
		found.Bound, found.Proof = exact.Inf(-1), nil // it bounds the other costs
	}
	return found
}

// fittingEngine returns an engine whose basis is optimal at b, if one is kept.
func (s *Solver) fittingEngine(b exact.Vector) (*engine, target) {
	for _, e := range s.engines {
		if t := e.frame.target(b); t.basics.IsNonNegative() && e.frame.satisfiesAllRows(t) {
			return e, t
		}
	}
	return nil, target{}
}

// engineAtOptimum returns the engine of the basis at which the relaxation has just ended.
func (s *Solver) engineAtOptimum(budget *work.Budget) (*engine, error) {
	f, freeRay, err := s.frameAtOptimum(budget)
	if err != nil {
		return nil, err
	}
	for _, e := range s.engines {
		if slices.Equal(e.frame.basis, f.basis) && slices.Equal(e.frame.rows, f.rows) {
			return e, nil
		}
	}
	e := newEngine(f, f.costTerm())
	e.lp, e.freeRay, e.anyPointWillDo = s.lp.Clone(), freeRay, s.anyPoint
	s.engines = slices.Insert(s.engines[:min(len(s.engines), tuning.KeptEngines-1)], 0, e)
	return e, nil
}
