package bjkit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/study/formulation"
)

// A Solution is the proved answer to a problem, and the start of every what-if question about it.
//
// Its values are in the problem's own sense. A problem with no feasible point
// has the value +∞ when minimising and −∞ when maximising, and an unbounded one
// has the opposite.
type Solution struct {
	result
	problem *Problem
	study   *study.Study

	// replaces is the old plan, if this one comes from [Solution.Replan]. A pointer keeps solutions comparable.
	replaces *map[string]exact.Rat
}

// hold fills in a new solution. The source is nil unless its problem can be made again from other data.
func (s *Solution) hold(solved *study.Study, source *formulation.Formulation) {
	s.problem, s.study = &Problem{model: solved.Problem, source: source}, solved
}

// ask is [compute] for the answer to a what-if question, which an interrupt fails.
func ask[T any, R resultPointer[T]](s *Solution, status string, answer func(context.Context, R) error) R {
	return compute(s.result, status, func(ctx context.Context, made R) error {
		err := answer(ctx, made)
		return cmp.Or(ctx.Err(), err)
	})
}

// layout returns the way to show answers about a problem that r comes from.
func (r result) layout(model *ip.Problem) solveview.View {
	return solveview.View{Problem: model, Fractions: r.settled().fractions, ExactHint: "A table's Exact() shows its fractions."}
}

func (s *Solution) layout() solveview.View {
	v := s.result.layout(s.study.Problem)
	v.Base = s.study.Base
	return v
}

// WithContext is like [Problem.WithContext].
func (s *Solution) WithContext(ctx context.Context) *Solution {
	return withContext(ctx, s)
}

// Problem returns the problem that was solved.
func (s *Solution) Problem() *Problem {
	return derive(s.result, func(p *Problem) error {
		p.model, p.source = s.problem.model, s.problem.source
		return nil
	})
}

// Status returns "optimal", "infeasible", "unbounded" or "limit".
func (s *Solution) Status() dual.Status {
	s.must()
	return s.study.Base.Status
}

// Reason returns why the solve stopped short, or "" if it did not.
func (s *Solution) Reason() dual.Reason {
	s.must()
	return s.study.Base.Reason
}

// Proof returns the kind of proof: "subadditive" or "tree".
func (s *Solution) Proof() dual.Method {
	s.must()
	return s.study.Base.Proof
}

// Effort returns what the solve cost: nodes, generators and pivots. Short of a limit, it is the same on every machine.
func (s *Solution) Effort() dual.Effort {
	s.must()
	return s.study.Base.Effort
}

// Objective returns the optimum. At a limit it is the value of the best point found, infinite if there is none.
func (s *Solution) Objective() exact.Rat {
	s.must()
	return s.study.Base.Objective
}

// Bound returns a value that no point beats. It differs from [Solution.Objective] only at a limit.
func (s *Solution) Bound() exact.Rat {
	s.must()
	return s.study.Base.Bound
}

// Point returns the value of each variable at the best point, which must exist.
func (s *Solution) Point() exact.Vector {
	must(s.needPoint())
	return slices.Clone(s.study.Base.X)
}

// Value returns a variable's value at the best point, which must exist.
func (s *Solution) Value(variable string) exact.Rat {
	must(s.needPoint())
	j, err := s.problem.variableIndex(variable)
	must(err)
	return s.study.Base.X[j]
}

// Record returns a copy of the answer as package dual gave it, with the whole point and any ray.
func (s *Solution) Record() *dual.Result {
	var record dual.Result
	compute(s.result, "proving", func(ctx context.Context, _ *result) error {
		proved, err := s.study.Proved(ctx)
		if err == nil {
			record = *proved
		}
		return err
	}).must()
	record.X, record.Ray = slices.Clone(record.X), slices.Clone(record.Ray)
	return &record
}

// Table returns the best point, which must exist.
func (s *Solution) Table() *Table {
	return derive(s.result, func(t *Table) error {
		if err := s.needPoint(); err != nil {
			return err
		}
		t.table = s.layout().Point(s.study.Base.X, s.study.Base.Ray)
		return nil
	})
}

func (s *Solution) needPoint() error {
	switch {
	case s.Err() != nil || s.study.Base.X != nil:
		return s.Err()
	case s.study.Base.Status == dual.Infeasible:
		return errors.New("the solution has no point: its status is infeasible, and its Why() finds the rows at fault")
	}
	return fmt.Errorf("the solution has no point: its status is %s", s.layout().Status())
}

// String returns the status, the objective, the kind of proof and the point.
func (s *Solution) String() string { return text(s) }

func (s *Solution) view() view.Block {
	if s.replaces != nil {
		return s.layout().Replanned(*s.replaces)
	}
	return s.layout().Solution()
}
