package bjkit

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/internal/study"
)

// Replan solves a changed problem. Of its optimal plans it gives one that differs
// from this solution's in the fewest integer variables, and it shows as those changes.
//
// Variables are matched by name, and one that is new counts as having been 0. The
// options of this solution's solve hold. If a limit leaves it open whether fewer changes would do, a warning says so.
func (s *Solution) Replan(changed *Problem) *Solution {
	return compute(s.result, "replanning", func(ctx context.Context, next *Solution) error {
		if changed == nil {
			return errors.New("give the changed problem, as in Replan(p.WithRHS(\"r1\", 12))")
		}
		if err := cmp.Or(s.needPoint(), next.inherit(changed)); err != nil {
			return err
		}
		record, reason, err := s.study.Replan(ctx, changed.model)
		if err != nil {
			return err
		}
		if reason != "" && record.X != nil {
			next.warn(fmt.Sprintf("replanning stopped short (%s), so a plan with fewer changes may be as good", reason))
		}
		if !study.ShareAVariable(s.study.Problem, changed.model) {
			next.warn("the two problems have no variable's name in common, so there is no plan to keep")
		}
		next.hold(study.New(record, s.study.Settings), changed.source)
		next.replaces = new(s.study.Problem.Named(s.study.Base.X))
		return nil
	})
}

// KeepPlan returns the same solution, whose scenarios, sweeps and [Solution.SolveAt] change
// its plan as little as they can, as [Solution.Replan] does. Each then takes a further solve.
func (s *Solution) KeepPlan() *Solution {
	return derive(s.result, func(keeping *Solution) error {
		*keeping = *s
		keeping.study = s.study.Keeping()
		return s.needPoint()
	})
}

// ChangesFrom returns a line for each variable whose value differs from that in an older solution, integers first.
func (s *Solution) ChangesFrom(old *Solution) *Table {
	return derive(s.result, func(t *Table) error {
		if old == nil {
			return errors.New("give the solution to compare with")
		}
		if err := cmp.Or(s.needPoint(), old.needPoint()); err != nil {
			return err
		}
		t.table = s.layout().Changes(old.study.Problem.Named(old.study.Base.X), s.study.Base.X)
		return nil
	})
}
