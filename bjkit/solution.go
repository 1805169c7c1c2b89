package bjkit

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
)

// A Solution is the proved answer to a problem, and the start of every what-if question about it.
//
// Its values are in the problem's own sense. A problem with no feasible point
// has the value +∞ when minimising and −∞ when maximising, and an unbounded one
// has the opposite.
type Solution struct {
	result
	problem  *Problem
	record   *dual.Result
	settings dual.Settings
	analysis *lazyAnalysis
}

// hold fills in a new solution.
func (s *Solution) hold(record *dual.Result, settings dual.Settings) {
	s.problem, s.record, s.settings, s.analysis = &Problem{model: record.Problem()}, record, settings, new(lazyAnalysis)
}

// lazyAnalysis is shared by the copies of a solution. Unlike a sync.Once it
// forgets a failure, which may be only that one caller was interrupted.
type lazyAnalysis struct {
	sync.Mutex
	built *dual.Analysis
}

func (s *Solution) analyze(ctx context.Context) (_ *dual.Analysis, err error) {
	s.analysis.Lock()
	defer s.analysis.Unlock()
	if s.analysis.built == nil {
		// A solve with reused tables may leave another proof than a fresh one. Keeping
		// the two apart lets Solve give the same dual function whatever was asked before.
		settings := s.settings
		if settings.CacheDir != "" {
			settings.CacheDir = filepath.Join(settings.CacheDir, "what-if")
		}
		s.analysis.built, err = dual.Analyze(ctx, s.record, settings)
	}
	return s.analysis.built, err
}

// WithContext is like [Problem.WithContext].
func (s *Solution) WithContext(ctx context.Context) *Solution {
	return withContext(ctx, s)
}

// Problem returns the problem that was solved.
func (s *Solution) Problem() *Problem {
	return derive(s.result, func(p *Problem) error {
		p.model = s.problem.model
		return nil
	})
}

// Status returns "optimal", "infeasible", "unbounded" or "limit".
func (s *Solution) Status() dual.Status {
	s.must()
	return s.record.Status
}

// Reason returns why the solve stopped short, or "" if it did not.
func (s *Solution) Reason() dual.Reason {
	s.must()
	return s.record.Reason
}

// Proof returns the kind of proof: "subadditive" or "tree".
func (s *Solution) Proof() dual.Method {
	s.must()
	return s.record.Proof
}

// Objective returns the optimum. At a limit it is the value of the best point found, infinite if there is none.
func (s *Solution) Objective() exact.Rat {
	s.must()
	return s.record.Objective
}

// Bound returns a value that no point beats. It differs from [Solution.Objective] only at a limit.
func (s *Solution) Bound() exact.Rat {
	s.must()
	return s.record.Bound
}

// Value returns a variable's value at the best point, which must exist.
func (s *Solution) Value(variable string) exact.Rat {
	must(s.needPoint())
	j, err := s.problem.variableIndex(variable)
	must(err)
	return s.record.X[j]
}

// Record returns a copy of the answer as package dual gave it, with the whole point and any ray.
func (s *Solution) Record() *dual.Result {
	s.must()
	record := *s.record
	record.X, record.Ray = slices.Clone(record.X), slices.Clone(record.Ray)
	return &record
}

// Table returns the best point, which must exist.
func (s *Solution) Table() *Table {
	return derive(s.result, func(t *Table) error {
		if err := s.needPoint(); err != nil {
			return err
		}
		t.table = solveview.Point(s.record)
		return nil
	})
}

func (s *Solution) needPoint() error {
	if s.Err() == nil && s.record.X == nil {
		return fmt.Errorf("the solution has no point: its status is %s", solveview.Status(s.record))
	}
	return s.Err()
}

// String returns the status, the objective, the kind of proof and the point.
func (s *Solution) String() string { return text(s) }

func (s *Solution) view() view.Block { return solveview.Doc(s.record, false) }
