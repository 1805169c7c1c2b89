package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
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
	rows []study.Finding[study.Price]
}

// mustFind is the accessor for one finding.
func mustFind[T any](kind, name string, names []string, found []study.Finding[T]) T {
	k, err := indexOf(kind, name, mapped(found, func(f study.Finding[T]) string { return names[f.Index] }))
	must(err)
	if reason := found[k].Reason; reason != "" {
		must(fmt.Errorf("there is no answer for %s %q: %w", kind, name, &dual.LimitError{Reason: reason}))
	}
	return found[k].Value
}

// Prices returns the exact effect of one unit less and one unit more on the right of
// each named row or family of rows, or of every row, beside the LP's shadow price.
func (s *Solution) Prices(rows ...string) *Prices {
	rows = slices.Clone(rows)
	return ask(s, "pricing the rows", func(ctx context.Context, p *Prices) error {
		indexes, err := problems.Rows(s.problem.model, rows...)
		if err != nil {
			return s.problem.source.Explain(err)
		}
		for _, name := range rows {
			p.warn(s.problem.doubtsAbout(Knob{row: name})...)
		}
		p.base = s
		p.rows, err = s.study.Prices(ctx, progressOf(ctx), indexes)
		return err
	})
}

// Of returns the prices of one row.
func (p *Prices) Of(row string) Price {
	p.must()
	return Price(mustFind("row", row, p.base.problem.rowNames(), p.rows))
}

// Table returns a line for each row.
func (p *Prices) Table() *Table { return p.tableOf(p.table) }

func (p *Prices) table() view.Table { return p.base.layout().Prices(p.rows) }

// Plot draws each row's last unit and its next one beside the LP's price, which would have the three bars equal.
func (p *Prices) Plot() *Figure {
	return p.figureOf(func() (plots.Picture, error) { return sweepview.Prices(p.base.problem.model, p.rows) })
}

// String returns the table.
func (p *Prices) String() string { return text(p) }

func (p *Prices) view() view.Block { return p.table() }
