package dual

import (
	"context"
	"fmt"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Price is what one unit less, and one unit more, of a row's right-hand side does.
type Price struct {
	// Less and More are the exact changes in the optimum. An infinite one means
	// that the problem becomes infeasible.
	Less, More exact.Rat

	// LessBound and MoreBound are what the dual function proves of each with no search.
	LessBound, MoreBound exact.Rat
}

// Price returns the integer shadow prices of the row with this index. The problem must have an optimum.
func (a *Analysis) Price(ctx context.Context, row int) (Price, error) {
	if row < 0 || row >= len(a.problem.Rows) {
		return Price{}, fmt.Errorf("there is no row with index %d", row)
	}
	if err := a.needOptimum("prices"); err != nil {
		return Price{}, err
	}
	var changes, bounds [2]exact.Rat
	for k, step := range exact.Ints(-1, 1) {
		rhs := a.problem.RHS()
		rhs[row] = rhs[row].Add(step)
		if !step.Equal(a.looser(row)) || !a.solveBlock(ctx, row) {
			r, err := finished(a.Solve(ctx, rhs))
			if err != nil {
				return Price{}, err
			}
			changes[k] = r.Objective.Sub(a.base.Objective)
		}
		bound, err := a.BoundContext(ctx, rhs)
		if err != nil {
			return Price{}, err
		}
		bounds[k] = bound.Sub(a.base.Objective)
	}
	return Price{changes[0], changes[1], bounds[0], bounds[1]}, nil
}

// A block is a few neighbouring rows. If those with slack can all be loosened
// to no effect then each can, so one solve may settle a side of each one's price.
type block struct {
	sync.Mutex
	tried, idle bool
}

const rowsInBlock = 6

// looser returns the step that loosens a row with one side and some slack, and 0 for any other row.
func (a *Analysis) looser(row int) exact.Rat {
	switch r := a.problem.Rows[row]; {
	case !r.Width.IsZero() || r.Activity(a.base.X).Equal(r.RHS):
		return exact.Rat{}
	case r.Relation == ip.AtMost:
		return exact.Int(1)
	}
	return exact.Int(-1)
}

// solveBlock solves the row's block, once, and reports whether that left the optimum as it was.
func (a *Analysis) solveBlock(ctx context.Context, row int) (idle bool) {
	b, first := &a.blocks[row/rowsInBlock], row-row%rowsInBlock
	b.Lock()
	defer b.Unlock()
	if !b.tried {
		rhs, loosened := a.problem.RHS(), 0
		for i := first; i < min(first+rowsInBlock, len(rhs)); i++ {
			if step := a.looser(i); !step.IsZero() {
				rhs[i], loosened = rhs[i].Add(step), loosened+1
			}
		}
		b.tried = true
		if loosened > 2 {
			r, err := finished(a.Solve(ctx, rhs)) // after a failure each row has its own solve
			b.idle = err == nil && r.Objective.Equal(a.base.Objective)
		}
	}
	return b.idle
}
