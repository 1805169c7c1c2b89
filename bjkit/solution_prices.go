package bjkit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A Price is what one unit less, and one unit more, of a row's right-hand side does to the optimum.
type Price struct {
	dual.Price
	// LP is the shadow price in the LP relaxation. It predicts that More is LP and that Less is −LP.
	LP exact.Rat
}

// Prices are the integer shadow prices of some rows.
type Prices struct {
	result
	base *Solution
	rows []finding[Price]
}

// A finding is the answer for one row or variable. A limit on one solve spoils only its own finding.
type finding[T any] struct {
	name  string
	index int
	value T
	limit *dual.LimitError
}

// findEach answers a question for each chosen name, or for all names if none is chosen.
func findEach[T any](ctx context.Context, q inquiry, kind string, chosen, names []string, find func(index int) (T, error)) ([]finding[T], error) {
	found := make([]finding[T], 0, len(names))
	if len(chosen) == 0 {
		for i, name := range names {
			found = append(found, finding[T]{name: name, index: i})
		}
	}
	for _, name := range chosen {
		i, err := indexOf(kind, name, names)
		if err != nil {
			return nil, err
		}
		found = append(found, finding[T]{name: name, index: i})
	}
	return found, q.each(ctx, len(found), kind+"s", func(k int) (err error) {
		if found[k].value, err = find(found[k].index); errors.As(err, &found[k].limit) {
			return nil
		}
		return err
	})
}

// mustFind is the accessor for one finding.
func mustFind[T any](kind, name string, found []finding[T]) T {
	k, err := indexOf(kind, name, mapped(found, func(f finding[T]) string { return f.name }))
	must(err)
	if limit := found[k].limit; limit != nil {
		must(fmt.Errorf("there is no answer for %s %q: %w", kind, name, limit))
	}
	return found[k].value
}

// cells returns the finding's cells in a table, or in their place the limit that it met.
func (f finding[T]) cells(cells ...string) []string {
	if f.limit != nil {
		return slices.Repeat([]string{string(f.limit.Reason)}, len(cells))
	}
	return cells
}

// needOptimum returns s, or a solution that carries an error if s has no optimum.
func (s *Solution) needOptimum(what string) *Solution {
	return derive(s.result, func(same *Solution) error {
		if *same = *s; s.record.Status != dual.Optimal {
			return fmt.Errorf("%s need an optimum, and this solution's status is %s", what, solveview.Status(s.record))
		}
		return nil
	})
}

// Prices returns the exact effect of one unit less and one unit more on the
// right of each named row, or of every row, beside the LP's shadow price.
func (s *Solution) Prices(rows ...string) *Prices {
	rows = slices.Clone(rows)
	return ask(s.needOptimum("prices"), "pricing the rows", func(ctx context.Context, q inquiry, p *Prices) error {
		p.base = s
		// A degenerate LP has several sets of prices. A fresh solve always gives the same one.
		lp, err := dual.Relax(ctx, s.problem.model)
		if err != nil {
			return err
		}
		names := mapped(s.problem.model.Rows, func(r ip.Row) string { return r.Name })
		p.rows, err = findEach(ctx, q, "row", rows, names, func(i int) (Price, error) {
			price, err := q.Price(ctx, i)
			return Price{price, lp.Prices[i]}, err
		})
		return err
	})
}

// Of returns the prices of one row.
func (p *Prices) Of(row string) Price {
	p.must()
	return mustFind("row", row, p.rows)
}

// Table returns a line for each row.
func (p *Prices) Table() *Table { return p.tableOf(p.table) }

func (p *Prices) table() view.Table {
	t := view.Table{
		Header: []string{"row", "left side", "right side", "LP price", "one less", "one more", "bound, one less", "bound, one more"},
		Note: "One less and one more are the exact changes in the optimum when the right side moves by 1. " +
			"Their bounds come from the dual function, with no search.",
	}
	for _, f := range p.rows {
		row, price := p.base.problem.model.Rows[f.index], f.value
		t.Add(slices.Concat(
			[]string{f.name, row.Activity(p.base.record.X).String(), row.RHS.String(), price.LP.String()},
			f.cells(mapped(exact.Vector{price.Less, price.More, price.LessBound, price.MoreBound}, p.base.valueText)...),
		)...)
	}
	return t
}

// valueText returns an objective, or a change in one, with a word in place of the infinity that means infeasible.
func (s *Solution) valueText(value exact.Rat) string {
	if value.IsInf() && value.Sign() == s.problem.model.Sense.Sign().Sign() {
		return string(dual.Infeasible)
	}
	return value.String()
}

// Plot draws each row's last unit and its next one beside the LP's price, which would have the three bars equal.
func (p *Prices) Plot() *Figure {
	return p.figureOf(func() (plots.Picture, error) {
		if len(p.rows) == 0 {
			return nil, errors.New("the problem has no rows to price")
		}
		chart := plots.Chart{Title: "What one unit is worth", YLabel: "change in the optimum"}
		gap := "infeasible"
		var last, next, lp []plots.Point
		for k, f := range p.rows {
			less, more := f.value.Less.Neg().Float64(), f.value.More.Float64()
			if f.limit != nil {
				less, more, gap = math.NaN(), math.NaN(), "infeasible, or stopped short"
			}
			x := float64(k)
			chart.Categories = append(chart.Categories, f.name)
			last, next = append(last, plots.Point{X: x, Y: less}), append(next, plots.Point{X: x, Y: more})
			lp = append(lp, plots.Point{X: x, Y: f.value.LP.Float64()})
		}
		chart.Series = []plots.Series{
			{Name: "the last unit", Points: last, Style: plots.Bars, GapName: gap},
			{Name: "the next unit", Points: next, Style: plots.Bars, GapName: gap},
			{Name: "LP price", Points: lp, Style: plots.Bars},
		}
		return chart, nil
	})
}

// String returns the table.
func (p *Prices) String() string { return text(p) }

func (p *Prices) view() view.Block { return p.table() }
