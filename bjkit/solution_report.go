package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// A Report gathers what a solution says about changes to its problem.
type Report struct {
	result
	base    *Solution
	title   string
	answers view.Doc   // the solution, and its prices and ranges or its conflict
	sweeps  []rowSweep // the rows that matter most come first
	further view.Doc
}

type rowSweep struct {
	row    int
	sweep  *Sweep
	figure *Figure
}

// How many rows a report sweeps, and how many of their pictures stand together and are shown in a cell.
const maxSweptRows, panelsTogether = 100, 6

// Report returns the solution with the prices of its rows and the ranges of its
// costs, or with its conflict if it is infeasible. Then come pictures of the optimum
// as each right-hand side moves by about a fifth either way, and any further results,
// such as those of [Solution.WhatIf] and [Solution.Optima]. A cell shows six of the
// pictures, and [Report.Save] writes everything.
//
// It takes a few solves for each variable and two dozen for each row. Of a large problem, ask for some by name instead.
func (s *Solution) Report(further ...Result) *Report {
	further = slices.Clone(further)
	return ask(s, "writing the report", func(ctx context.Context, r *Report) (err error) {
		if r.base, r.title = s, "What-if report"; s.problem.model.Name != "" {
			r.title += ": " + s.problem.model.Name
		}
		if r.further, err = section("Further questions", further...); err != nil {
			return err
		}
		for _, answer := range further {
			r.warn(warningsOn(answer)...)
		}
		return r.write(ctx, s.WithContext(ctx))
	})
}

func (r *Report) write(ctx context.Context, s *Solution) (err error) {
	add := func(title string, answer func() Result) {
		if progressOf(ctx).Setf("writing the report: %s", title); err == nil {
			var doc view.Doc
			doc, err = section(title, answer())
			r.answers = append(r.answers, view.Whole(doc))
		}
	}
	add("The solution", func() Result { return s })
	var prices []study.Finding[study.Price]
	switch s.Status() {
	case dual.Limit: // where one solve met a limit, a hundred more would only do the same
		return err
	case dual.Infeasible:
		add("Why it is infeasible", func() Result { return s.Why() })
	case dual.Optimal:
		if len(s.problem.model.Rows) > 0 {
			add("One unit less or more", func() Result {
				p := s.Prices()
				prices = p.rows
				return p
			})
		}
		add("Cost ranges", func() Result { return s.CostRanges() })
	case dual.Unbounded:
	}
	rows := s.study.RowsByWeight(prices)
	for _, row := range rows[:min(len(rows), maxSweptRows)] {
		if err != nil {
			break
		}
		progressOf(ctx).Setf("writing the report: sweeping row %d of %d", len(r.sweeps)+1, min(len(rows), maxSweptRows))
		w := &Sweep{result: s.result, base: r.base}
		if w.sweep, err = s.study.Sweep(ctx, (*view.Progress)(nil), s.study.Around(row)); err == nil {
			r.sweeps = append(r.sweeps, rowSweep{row, w, w.Plot().WithTitle("")})
		}
	}
	return err
}

// section returns results under a heading, or nothing if there are none.
func section(title string, results ...Result) (view.Doc, error) {
	if len(results) == 0 {
		return nil, nil
	}
	doc := view.Doc{view.Heading(title)}
	for _, r := range results {
		block, err := blockOf(r)
		if err != nil {
			return nil, err
		}
		doc = append(doc, block)
	}
	return doc, nil
}

// pictures returns the first few sweeps in the order of their rows, as tables where they cannot be drawn.
func (r *Report) pictures(most int, otherwise string) view.Doc {
	if len(r.sweeps) == 0 {
		return nil
	}
	sweeps := slices.SortedFunc(slices.Values(r.sweeps[:min(most, len(r.sweeps))]), func(a, b rowSweep) int { return a.row - b.row })
	doc := view.Doc{view.Heading("Other right-hand sides")}
	var panels []plots.Picture
	for _, w := range sweeps {
		if w.figure.Err() == nil {
			panels = append(panels, w.figure.picture)
		} else {
			doc = append(doc, w.sweep.table())
		}
	}
	for group := range slices.Chunk(panels, panelsTogether) {
		doc = append(doc, figure.Block{Picture: plots.Strip{Panels: group, Columns: min(len(panels), panelsTogether/2)}})
	}
	if rows := len(r.base.problem.model.Rows); len(sweeps) < rows {
		doc = append(doc, view.Paragraph(fmt.Sprintf("These are the %d of %d rows that matter most. %s", len(sweeps), rows, otherwise)))
	}
	return doc
}

// WithTitle returns the report with another title.
func (r *Report) WithTitle(title string) *Report {
	return derive(r.result, func(changed *Report) error {
		*changed, changed.title = *r, title
		return nil
	})
}

// Save writes the whole report, with the problem, its warnings and every row of
// every table. The file's name ends in .html, for a web page with its pictures,
// or in .txt. In a notebook an error also fails the cell.
func (r *Report) Save(path string) error {
	return r.save(path, savefile.Report, func(extension string) ([]byte, error) {
		switch extension {
		case "html", "htm":
			return []byte(panel.Page(r.title, r.whole())), nil
		case "txt":
			return []byte(r.whole().Text() + "\n"), nil
		}
		return nil, fmt.Errorf("cannot save a report as %q: end the name in .html or .txt", path)
	})
}

func (r *Report) whole() view.Block {
	model := r.base.problem.model
	program := programOf(model)
	program.Numbers, program.Note = r.base.layout().Numbers(), sizeOf(model)
	warnings := view.Doc(mapped(r.Warnings(), func(warning string) view.Block { return view.Warning(warning) }))
	return view.Whole(view.Doc{
		view.Title(r.title), warnings, r.answers, r.pictures(maxSweptRows, "Sweep draws any other."), r.further, view.Heading("The problem"), program,
	})
}

// String returns the report as a cell shows it, with a line in place of each picture.
func (r *Report) String() string { return text(r) }

func (r *Report) view() view.Block {
	return view.Doc{view.Title(r.title), r.answers, r.pictures(panelsTogether, "A saved report has more."), r.further}
}
