package bjkit

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A Report gathers what a solution says about changes to its problem.
type Report struct {
	result
	doc view.Doc
}

// Report returns the solution, the prices of its rows, the ranges of its costs,
// and pictures of the optimum as each of the first six right-hand sides moves up
// to ten units either way. After them come any further results, such as those of
// [Solution.WhatIf], [Solution.TryColumn] and [Solution.Sweep].
//
// It takes a few solves for each row and each variable. Of a large problem, ask for some by name instead.
func (s *Solution) Report(further ...Result) *Report {
	further = slices.Clone(further)
	return compute(s.result, "writing the report", func(ctx context.Context, r *Report) error {
		for _, part := range append(s.WithContext(ctx).sections(), section{"Further questions", func() []Result { return further }}) {
			progressOf(ctx).Setf("writing the report: %s", part.title)
			doc, err := part.doc()
			if err != nil {
				return err
			}
			r.doc = append(r.doc, doc)
		}
		for _, answer := range further {
			r.warn(warningsOn(answer)...)
		}
		return nil
	})
}

// A section is a part of a report. One with no results is left out.
type section struct {
	title   string
	results func() []Result
}

func (c section) doc() (view.Doc, error) {
	results := c.results()
	if len(results) == 0 {
		return nil, nil
	}
	doc := view.Doc{view.Heading(c.title)}
	for _, r := range results {
		block, err := blockOf(r)
		if err != nil {
			return nil, err
		}
		doc = append(doc, block)
	}
	return doc, nil
}

func (s *Solution) sections() []section {
	sections := []section{{"The solution", func() []Result { return []Result{s} }}}
	hasRows := len(s.problem.model.Rows) > 0
	if s.record.Status == dual.Optimal {
		if hasRows {
			sections = append(sections, section{"One unit less or more", func() []Result { return []Result{s.Prices().Table().Full()} }})
		}
		sections = append(sections, section{"Cost ranges", func() []Result { return []Result{s.CostRanges().Table().Full()} }})
	}
	// Where one solve met a limit, a hundred more would only do the same.
	if hasRows && s.record.Status != dual.Limit {
		sections = append(sections, section{"Other right-hand sides", s.valueFunctions})
	}
	return sections
}

// valueFunctions returns a picture of a short sweep of each of the first rows.
func (s *Solution) valueFunctions() []Result {
	const mostRows, reach = 6, 10
	rows := s.problem.model.Rows
	var results []Result
	var panels []plots.Picture
	for _, row := range rows[:min(len(rows), mostRows)] {
		sweep := s.Sweep(VaryRHS(row.Name, Range(row.RHS.Sub(exact.Int(reach)), row.RHS.Add(exact.Int(reach)))))
		if figure := sweep.Plot().WithTitle(""); figure.Err() == nil {
			panels = append(panels, figure.picture)
		} else {
			results = append(results, sweep) // as a table, or with its error
		}
	}
	if len(panels) > 0 {
		results = append(results, Plot(plots.Strip{Panels: panels, Columns: min(len(panels), 3)}))
	}
	if len(rows) > mostRows {
		results = append(results, Textf("These are the first %d of %d rows. Sweep draws any other.", mostRows, len(rows)))
	}
	return results
}

// Save writes the report to a file whose name ends in .html, as a web page with
// its pictures, or in .txt. In a notebook an error also fails the cell.
func (r *Report) Save(path string) error {
	return r.save(path, savefile.Report, func(extension string) ([]byte, error) {
		switch extension {
		case "html", "htm":
			return []byte(panel.Page("What-if report", warned(r.doc, r, r.Warnings()))), nil
		case "txt":
			return []byte(r.String() + "\n"), nil
		}
		return nil, fmt.Errorf("cannot save a report as %q: end the name in .html or .txt", path)
	})
}

// String returns the report, with a line in place of each picture.
func (r *Report) String() string { return text(r) }

func (r *Report) view() view.Block { return r.doc }
