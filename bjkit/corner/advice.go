package corner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
)

// notABasisError is the error of columns that are too few, too many or dependent.
type notABasisError string

func (e notABasisError) Error() string { return string(e) }

// namedFormOrAdvice is namedForm, but for columns that are no basis its error
// offers one that works: their own completion, or else the LP's optimal one.
func (t *tableau) namedFormOrAdvice(ctx context.Context, columns []int, solver *lp.Solver, solved bool) (*Form, error) {
	form, err := t.namedForm(ctx, columns)
	if _, ok := errors.AsType[notABasisError](err); !ok {
		return form, err
	}
	starts := [][]int{columns}
	if solved {
		if err := solver.CompleteBasis(work.Until(ctx)); err != nil {
			return nil, err
		}
		optimal, _ := solver.Basis()
		starts = append(starts, optimal)
	}
	for _, start := range starts {
		if basis := t.dualFeasibleCompletion(ctx, start); len(basis) > 0 && len(basis) <= listed {
			return nil, fmt.Errorf("%w; the basis %s would work, or name none for an optimal one", err, list(t.names(basis)))
		}
	}
	return nil, fmt.Errorf("%w; name none for an optimal basis", err)
}

// dualFeasibleCompletion returns a basis that holds as many of the columns as
// it can, or nil if that basis is not dual feasible.
func (t *tableau) dualFeasibleCompletion(ctx context.Context, columns []int) []int {
	fresh, err := newTableau(t.problem)
	if err != nil || fresh.enter(ctx, columns) != nil || fresh.enter(ctx, fresh.nonbasic()) != nil {
		return nil
	}
	basis := slices.Sorted(slices.Values(fresh.basic))
	if _, err := fresh.namedForm(ctx, basis); err != nil {
		return nil
	}
	return basis
}
