package bjkit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// A Report gathers what a solution says about changes to its problem.
type Report struct {
	result
	base    *Solution
	title   string
	report  *study.Report
	figures []*Figure // one for each of its sweeps
	further view.Doc
}

// panelsTogether is how many of a report's pictures stand together, and are shown in a cell.
const panelsTogether = 6

// Sections chooses what [Solution.Report] works out beside the solution: any of "prices",
// "ranges", "sweeps" and "conflict". With no names the report has only the results that you add.
func Sections(names ...string) Result {
	chosen, err := study.ParseSections(names)
	return sectionChoice{chosen, err}
}

type sectionChoice struct {
	sections []study.Section
	err      error
}

func (c sectionChoice) Err() error { return c.err }

func (c sectionChoice) String() string {
	if c.err != nil {
		return view.Sentence(c.err)
	}
	return "Sections: " + strings.Join(append([]string{"solution"}, mapped(c.sections, func(s study.Section) string { return string(s) })...), ", ")
}

// Report returns the solution with the prices of its rows and the ranges of its
// costs, or with its conflict if it is infeasible. Then come sweeps, which draw the optimum
// as each right-hand side moves by about a fifth either way, and any further results,
// such as those of [Solution.WhatIf] and [Solution.Optima]. A cell shows six of the
// pictures, and [Report.Save] writes everything.
//
// It takes a few solves for each variable and two dozen for each row. Of a large
// problem, give [Sections] among the further results. An interrupt is no error:
// the report keeps what was finished, and says what was not.
func (s *Solution) Report(further ...Result) *Report {
	further = slices.Clone(further)
	return compute(s.result, "writing the report", func(ctx context.Context, r *Report) error {
		sections, err := r.take(further)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		r.base = s
		r.report, err = s.study.Report(ctx, progressOf(ctx), sections, func(w study.Sweep) {
			r.figures = append(r.figures, (&Sweep{result: s.within(ctx), base: s, sweep: w}).Plot().WithTitle(""))
		})
		return err
	})
}

// take keeps the further results, and returns the sections that they choose.
func (r *Report) take(further []Result) (sections []study.Section, err error) {
	chosen := false
	for _, item := range further {
		if choice, ok := item.(sectionChoice); ok && choice.err == nil {
			sections, chosen = append(sections, choice.sections...), true
			continue
		}
		block, err := blockOf(item)
		if err != nil {
			return nil, err
		}
		r.further = append(r.further, block)
		r.warn(warningsOn(item)...)
	}
	if !chosen {
		sections = study.AllSections()
	}
	return sections, nil
}

// Complete reports whether every section was finished, which only an interrupt or the end of the context prevents.
func (r *Report) Complete() bool {
	r.must()
	return r.report.Stopped == ""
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
		parts := r.parts()
		parts.Warnings = r.Warnings()
		switch whole := r.base.layout().WholeReport(r.report, parts); extension {
		case "html", "htm":
			return []byte(panel.Page(parts.Title, whole)), nil
		case "txt":
			return []byte(whole.Text() + "\n"), nil
		}
		return nil, fmt.Errorf("cannot save a report as %q: end the name in .html or .txt", path)
	})
}

func (r *Report) parts() solveview.ReportParts {
	return solveview.ReportParts{Title: cmp.Or(r.title, r.base.layout().ReportTitle()), Solution: r.base.view(), Further: r.further, Draw: r.pictures}
}

// pictures returns some of the sweeps, as tables where they cannot be drawn.
func (r *Report) pictures(sweeps []int) (doc view.Doc) {
	var panels []plots.Picture
	for _, k := range sweeps {
		if f := r.figures[k]; f.Err() == nil {
			panels = append(panels, f.picture)
		} else {
			doc = append(doc, r.base.layout().Sweep(r.report.Sweeps[k]))
		}
	}
	for group := range slices.Chunk(panels, panelsTogether) {
		doc = append(doc, figure.Block{Picture: plots.Strip{Panels: group, Columns: min(len(panels), panelsTogether/2)}})
	}
	return doc
}

// String returns the report as a cell shows it, with a line in place of each picture.
func (r *Report) String() string { return text(r) }

func (r *Report) view() view.Block {
	return r.base.layout().Report(r.report, r.parts(), panelsTogether)
}
