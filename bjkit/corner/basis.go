package corner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
)

// Errors that New returns or wraps.
var (
	ErrUnbounded       = errors.New("the LP relaxation is unbounded, so no basis is dual feasible; Solve (or bj solve) tells whether the problem is unbounded or infeasible")
	ErrNotDualFeasible = errors.New("the basis is not dual feasible")
)

// New returns the corner form of p for the named basis, which must be dual
// feasible. With no names it takes an optimal basis of the LP relaxation.
//
// The names are those of [ip.Standard]: variables, and rows for their slacks.
// Equalities that depend on others are dropped, and so are rows of G and H that
// every x ≥ 0 satisfies. A variable that is non-basic at its upper bound is
// complemented. Upper bounds of basic variables become rows of H.
func New(ctx context.Context, p *ip.Problem, basis ...string) (*Form, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	t, err := newTableau(p.Clone())
	if err != nil {
		return nil, err
	}
	named, err := t.columnsNamed(basis)
	if err != nil {
		return nil, err
	}
	solver := lp.New(lp.Problem{
		Cost: t.standard.Costs, A: t.standard.A, RowLower: t.standard.B, RowUpper: t.standard.B, Upper: t.upper(),
	})
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return nil, err
	case status == lp.Unbounded:
		return nil, ErrUnbounded
	case len(named) > 0:
		return t.namedFormOrAdvice(ctx, named, solver, status == lp.Optimal)
	case status == lp.Infeasible:
		return t.emptyForm(), nil
	}
	return t.optimalForm(ctx, solver)
}

func (t *tableau) columnsNamed(names []string) ([]int, error) {
	all := make([]string, len(t.standard.Columns))
	for j, column := range t.standard.Columns {
		all[j] = column.Name
	}
	columns := make([]int, len(names))
	for k, name := range names {
		columns[k] = slices.Index(all, name)
		switch {
		case slices.Contains(names[:k], name):
			return nil, fmt.Errorf("the basis names %q twice", name)
		case columns[k] >= 0:
		case t.problem.RowIndex(name) >= 0:
			return nil, fmt.Errorf("row %q is an equality and has no slack; choose the basis from %s", name, list(all))
		default:
			return nil, fmt.Errorf("there is no variable or slack %q; choose the basis from %s", name, list(all))
		}
	}
	return columns, nil
}

func (t *tableau) optimalForm(ctx context.Context, solver *lp.Solver) (*Form, error) {
	if err := solver.CompleteBasis(work.Until(ctx)); err != nil {
		return nil, err
	}
	columns, _ := solver.Basis()
	if err := t.enter(ctx, columns); err != nil {
		return nil, err
	}
	// Rows that hold only fixed variables are still without a basic one.
	if err := t.enter(ctx, t.nonbasic()); err != nil {
		return nil, err
	}
	for _, j := range t.nonbasic() {
		if t.costs[j].Sign() < 0 || t.costs[j].IsZero() && solver.AtUpper(j) && t.standard.Columns[j].Upper.Sign() > 0 {
			t.complement(j)
		}
	}
	return t.form(), nil
}

func (t *tableau) namedForm(ctx context.Context, columns []int) (*Form, error) {
	if err := t.enter(ctx, columns); err != nil {
		return nil, err
	}
	independent := len(t.basic)
	if err := t.enter(ctx, t.nonbasic()); err != nil {
		return nil, err
	}
	switch rank := len(t.basic); {
	case rank != len(columns):
		return nil, notABasisError(fmt.Sprintf("a basis has one name for each independent row, so this one needs %d and not %d", rank, len(columns)))
	case independent < rank:
		return nil, notABasisError(fmt.Sprintf("the columns of %s are linearly dependent, so they are not a basis", list(t.names(columns))))
	case !t.rhs[rank:].IsZero() || !t.upper().IsNonNegative():
		return t.emptyForm(), nil
	}
	for _, j := range t.nonbasic() {
		column := t.standard.Columns[j]
		if t.costs[j].Sign() >= 0 {
			continue
		}
		if column.Upper.IsInf() {
			return nil, fmt.Errorf("%w: %s has the reduced cost %v; name another basis, or none for an optimal one", ErrNotDualFeasible, t.label(j), t.costs[j])
		}
		t.complement(j)
	}
	return t.form(), nil
}

func (t *tableau) emptyForm() *Form {
	t.basic = nil
	return &Form{H: exact.NewMatrix(1, 0), H0: exact.Ints(1), HNames: []string{"the LP is feasible"}, Empty: true, source: t}
}

// listed is how many names an error message has room for.
const listed = 12

// list joins the first few names for an error message.
func list(names []string) string {
	if len(names) > listed {
		names = append(names[:listed:listed], "…")
	}
	return strings.Join(names, ", ")
}
