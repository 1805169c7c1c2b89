package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// An LPSolution is the exact answer to a problem whose variables need not be integer.
type LPSolution struct {
	result
	problem *Problem
	record  dual.Relaxation
}

// Relax solves the LP relaxation. The bounds of an integer variable are rounded inward first.
func (p *Problem) Relax() *LPSolution {
	return compute(p.result, "solving the relaxation", func(ctx context.Context, r *LPSolution) (err error) {
		r.problem = p
		r.record, err = dual.Relax(ctx, p.model)
		return err
	})
}

// Status returns "optimal", "infeasible" or "unbounded".
func (r *LPSolution) Status() dual.Status {
	r.must()
	return study.RelaxationStatus(r.problem.model, r.record)
}

// Objective returns the optimum, which no integer point beats. It is infinite if there is none, as for a [Solution].
func (r *LPSolution) Objective() exact.Rat {
	r.must()
	return r.record.Objective
}

// Point returns the value of each variable at the optimum, which must exist.
func (r *LPSolution) Point() exact.Vector {
	must(r.needOptimum())
	return slices.Clone(r.record.X)
}

// Value returns a variable's value at the optimum, which must exist.
func (r *LPSolution) Value(variable string) exact.Rat {
	must(r.needOptimum())
	j, err := r.problem.variableIndex(variable)
	must(err)
	return r.record.X[j]
}

// Price returns a row's shadow price: the rate at which the optimum, which must exist, changes with its right-hand side.
func (r *LPSolution) Price(row string) exact.Rat {
	must(r.needOptimum())
	i, err := r.problem.rowIndex(row)
	must(err)
	return r.record.Prices[i]
}

// Table returns the optimal point.
func (r *LPSolution) Table() *Table {
	return r.optimumTable(func(v solveview.View) view.Table { return v.Point(r.record.X, nil) })
}

// Prices returns the shadow price of each row.
func (r *LPSolution) Prices() *Table {
	return r.optimumTable(func(v solveview.View) view.Table { return v.RelaxationPrices(r.record) })
}

func (r *LPSolution) optimumTable(build func(solveview.View) view.Table) *Table {
	return derive(r.result, func(t *Table) error {
		err := r.needOptimum()
		if err == nil {
			t.table = build(r.layout(r.problem.model))
		}
		return err
	})
}

func (r *LPSolution) needOptimum() error {
	if r.Err() == nil && r.Status() != dual.Optimal {
		return fmt.Errorf("the relaxation has no optimum: it is %s", r.Status())
	}
	return r.Err()
}

// String returns the status, the objective, the point and the prices.
func (r *LPSolution) String() string { return text(r) }

func (r *LPSolution) view() view.Block { return r.layout(r.problem.model).Relaxation(r.record) }
