package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/dualview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/lagrange"
)

// A Lagrangian is the Lagrangian dual of some rows. It shows its best bound and multipliers.
// As a [Layer] it is the integer hull of the other rows, whose best point within the priced ones gives that bound.
type Lagrangian struct {
	result
	record *lagrange.Dual
}

// Lagrangian moves rows, or families of rows, into the objective, and finds their best multipliers exactly.
//
// L(λ) is the optimum over the points that the other rows allow, where each unit by which a
// row is violated is penalised by its multiplier λ ≥ 0. An equality ax = b adds λ(b − ax) to the objective,
// for any λ. A negative λ for a two-sided row penalises its other side. Every L(λ) bounds the problem's optimum.
func (p *Problem) Lagrangian(rows ...string) *Lagrangian {
	rows = slices.Clone(rows)
	return compute(p.result, "finding the best multipliers", func(ctx context.Context, l *Lagrangian) error {
		switch {
		case len(p.model.Rows) == 0:
			return errors.New("the problem has no row to price")
		case len(rows) == 0:
			return fmt.Errorf("name the rows to price, as in Lagrangian(%q)", p.model.Rows[0].Name)
		}
		indexes, err := indexesOf("row", mapped(p.model.Rows, func(r ip.Row) string { return r.Name }), rows...)
		if err != nil {
			return err
		}
		f, err := lagrange.New(p.model, indexes)
		if err != nil {
			return err
		}
		l.record, err = f.Solve(ctx, func(round int, bound exact.Rat) {
			progressOf(ctx).Setf("round %d, best bound %s", round, cutview.Brief(bound))
		})
		return err
	})
}

// Objective returns the best bound. It is the value of an infeasible problem
// if the multipliers prove as much, and the opposite if none give a bound.
func (l *Lagrangian) Objective() exact.Rat {
	l.must()
	return l.record.Bound
}

// Multipliers returns multipliers that give the best bound, which must be finite. They are in the order in which the rows were named.
func (l *Lagrangian) Multipliers() exact.Vector {
	if bound := l.Objective(); bound.IsInf() {
		must(fmt.Errorf("there are no best multipliers, since the Lagrangian dual's value is %s", view.Numeral(bound)))
	}
	return slices.Clone(l.record.Best.Multipliers)
}

// At works out L for one multiplier for each priced row.
func (l *Lagrangian) At(multipliers ...Number) *DualValue {
	given, err := numbers(multipliers)
	return compute(l.result, "solving at the multipliers", func(ctx context.Context, v *DualValue) error {
		if err != nil {
			return err
		}
		found, err := l.record.At(ctx, given)
		if err == nil {
			v.value, v.account = found.L, dualview.LagrangianAt(l.record.Function, found)
		}
		return err
	})
}

// Plot draws L around the best multipliers, with the LP's bound and the optimum: as an exact line for one priced row, and as a map for two.
func (l *Lagrangian) Plot() *Figure {
	return compute(l.result, "drawing", func(ctx context.Context, f *Figure) error {
		graph, err := l.record.Graph(ctx)
		if err == nil {
			f.picture = dualview.LagrangianGraph(graph)
		}
		return err
	})
}

// String returns L, the best bound with its multipliers, and the points that show that none are better.
func (l *Lagrangian) String() string { return text(l) }

func (l *Lagrangian) view() view.Block { return dualview.Lagrangian(l.record) }

func (l *Lagrangian) addTo(scene *sketch.Scene) error {
	dualview.AddHull(scene, l.record)
	return nil
}
