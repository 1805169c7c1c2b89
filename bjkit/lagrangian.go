package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/dualview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/lagrange"
	"example.com/burdetjohnson/internal/teaching/survey"
)

// A Lagrangian is the Lagrangian dual of some rows. It shows its best bound and multipliers.
// As a [Layer] it is the integer hull of the other rows, whose best point within the priced ones gives that bound.
type Lagrangian struct {
	result
	function *lagrange.Function
	best     func() *lagrangianDual // found when it is first needed, since At does without it
}

type lagrangianDual struct {
	result
	*lagrange.Dual
}

// Lagrangian moves rows, or families of rows, into the objective, and finds their best multipliers exactly.
//
// L(λ) is the optimum over the points that the other rows allow, where each unit by which a
// row is violated is penalised by its multiplier λ ≥ 0. An equality ax = b adds λ(b − ax) to the objective,
// for any λ. A negative λ for a two-sided row penalises its other side. Every L(λ) bounds the problem's optimum.
//
// The search for the best multipliers starts when they are first needed. [Lagrangian.At] takes one solve, and does not wait for it.
func (p *Problem) Lagrangian(rows ...string) *Lagrangian {
	rows = slices.Clone(rows)
	return derive(p.result, func(l *Lagrangian) error {
		switch {
		case len(p.model.Rows) == 0:
			return errors.New("the problem has no row to price")
		case len(rows) == 0:
			return fmt.Errorf("name the rows to price, as in Lagrangian(%q)", p.model.Rows[0].Name)
		}
		indexes, err := problems.Rows(p.model, rows...)
		if err != nil {
			return err
		}
		f, err := lagrange.New(p.model, indexes)
		l.function, l.best = f, sync.OnceValue(func() *lagrangianDual { return p.bestMultipliers(f) })
		return err
	})
}

func (p *Problem) bestMultipliers(f *lagrange.Function) *lagrangianDual {
	return compute(p.result, "finding the best multipliers", func(ctx context.Context, d *lagrangianDual) (err error) {
		d.Dual, err = f.Solve(ctx, func(round int, bound exact.Rat) {
			progressOf(ctx).Setf("round %d, best bound %s", round, cutview.Brief(bound))
		})
		return err
	})
}

// Err returns the error that keeps the best multipliers from being found, or nil. It searches for them if that is still to do.
func (l *Lagrangian) Err() error {
	if err := l.result.Err(); err != nil {
		return err
	}
	return l.best().Err()
}

func (l *Lagrangian) dual() *lagrange.Dual {
	must(l.Err())
	return l.best().Dual
}

// Objective returns the best bound. It is the value of an infeasible problem
// if the multipliers prove as much, and the opposite if none give a bound.
func (l *Lagrangian) Objective() exact.Rat { return l.dual().Bound }

// Multipliers returns multipliers that give the best bound, which must be finite. They are in the order in which the rows were named.
func (l *Lagrangian) Multipliers() exact.Vector {
	if bound := l.Objective(); bound.IsInf() {
		must(fmt.Errorf("there are no best multipliers, since the Lagrangian dual's value is %s", view.Numeral(bound)))
	}
	return slices.Clone(l.dual().Best.Multipliers)
}

// At works out L for one multiplier for each priced row.
func (l *Lagrangian) At(multipliers ...Number) *DualValue {
	given, err := numbers(multipliers)
	return compute(l.result, "solving at the multipliers", func(ctx context.Context, v *DualValue) error {
		if err != nil {
			return err
		}
		found, err := l.function.At(ctx, given)
		if err == nil {
			v.value, v.account = found.L, dualview.LagrangianAt(l.function, found)
		}
		return err
	})
}

// Plot draws L around the best multipliers, with the LP's bound and the optimum: as an exact line for one priced row, and as a map for two.
func (l *Lagrangian) Plot() *Figure {
	return compute(l.result, "drawing", func(ctx context.Context, f *Figure) error {
		if err := l.Err(); err != nil {
			return err
		}
		graph, err := l.dual().Graph(ctx)
		if err == nil {
			f.picture = dualview.LagrangianGraph(graph)
		}
		return err
	})
}

// String returns L, the best bound with its multipliers, and the points that show that none are better.
func (l *Lagrangian) String() string { return text(l) }

func (l *Lagrangian) view() view.Block { return dualview.Lagrangian(l.dual()) }

func (l *Lagrangian) addTo(scene *survey.Scene) error {
	dualview.AddHull(scene, l.dual())
	return nil
}
