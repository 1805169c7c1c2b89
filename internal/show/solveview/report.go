package solveview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// ReportParts are what a report shows beside the study's answers. All may be left out.
type ReportParts struct {
	Title    string
	Warnings []string
	Solution view.Block // in place of [View.Solution]
	Further  view.Doc

	// Draw shows the sweeps with these indexes, which by default are tables.
	Draw func(sweeps []int) view.Doc
}

// ReportTitle returns the title that a report has by default.
func (v View) ReportTitle() string {
	if v.Problem.Name == "" {
		return "What-if report"
	}
	return "What-if report: " + v.Problem.Name
}

// Report shows a report with at most so many of its sweeps, and without its warnings.
func (v View) Report(r *study.Report, parts ReportParts, sweeps int) view.Doc {
	return view.Doc{view.Title(cmp.Or(parts.Title, v.ReportTitle())), v.sections(r, parts, sweeps)}
}

// WholeReport shows all of a report, with every row of every table, and the problem.
func (v View) WholeReport(r *study.Report, parts ReportParts) view.Block {
	program := Program(v.Problem)
	program.Numbers, program.Note = v.Numbers(), Size(v.Problem)
	doc := view.Doc{view.Title(cmp.Or(parts.Title, v.ReportTitle()))}
	for _, warning := range parts.Warnings {
		doc = append(doc, view.Warning(warning))
	}
	return view.Whole(append(doc, v.sections(r, parts, len(r.Sweeps)), view.Heading("The problem"), program))
}

func (v View) sections(r *study.Report, parts ReportParts, sweeps int) view.Doc {
	if parts.Solution == nil {
		parts.Solution = v.Solution()
	}
	doc := view.Doc{unfinished(r), view.Heading("The solution"), parts.Solution}
	if r.Conflict != nil {
		doc = append(doc, view.Heading("Why it is infeasible"), v.Conflict(r.Conflict))
	}
	if len(r.Prices) > 0 {
		doc = append(doc, view.Heading("One unit less or more"), v.Prices(r.Prices))
	}
	if len(r.Ranges) > 0 {
		doc = append(doc, view.Heading("Cost ranges"), v.CostRanges(r.Ranges))
	}
	doc = view.Doc{view.Whole(doc), v.sweeps(r, parts.Draw, min(sweeps, len(r.Sweeps)))}
	if len(parts.Further) > 0 {
		doc = append(doc, view.Heading("Further questions"), parts.Further)
	}
	return doc
}

func unfinished(r *study.Report) view.Block {
	if r.Stopped == "" {
		return nil
	}
	var names []string
	for _, section := range r.Unfinished {
		names = append(names, string(section))
	}
	return view.Warning(fmt.Sprintf("the report stopped short (%s), and has only what was finished by then. Not complete: %s",
		r.Stopped, strings.Join(names, ", ")))
}

// sweeps shows the first n sweeps, in the order of their rows.
func (v View) sweeps(r *study.Report, draw func([]int) view.Doc, n int) view.Doc {
	if n == 0 {
		return nil
	}
	shown := make([]int, n)
	for k := range shown {
		shown[k] = k
	}
	slices.SortFunc(shown, func(a, b int) int { return r.Sweeps[a].Axes[0].Indexes[0] - r.Sweeps[b].Axes[0].Indexes[0] })
	doc := view.Doc{view.Heading("Other right-hand sides")}
	if draw != nil {
		doc = append(doc, draw(shown))
	} else {
		for _, k := range shown {
			doc = append(doc, v.Sweep(r.Sweeps[k]))
		}
	}
	rows, which, others := len(v.Problem.Rows), "the first %d of %d rows", "A sweep shows any other."
	if len(r.Prices) > 0 {
		which = "the %d of %d rows that matter most"
	}
	if n < len(r.Sweeps) {
		others = "A saved report has more."
	}
	if n < rows {
		doc = append(doc, view.Paragraph("These are "+fmt.Sprintf(which, n, rows)+". "+others))
	}
	return doc
}
