// Package runpanel draws the frames of a run, for its replay and for its explorer.
// The same code runs in a notebook's cell and in a browser.
package runpanel

import (
	"context"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// A Film holds what all the frames of a run share.
type Film struct {
	run     *lift.Run
	plane   sketch.Plane
	optimum exact.Rat
	history view.Table
}

// NewFilm prepares the frames of a run that started from the form. The axes are as for [sketch.NewPlane].
func NewFilm(ctx context.Context, form *corner.Form, run *lift.Run, axes []int) (f *Film, err error) {
	f = &Film{run: run}
	if len(form.Nonbasic) == 0 {
		return f, nil
	}
	if f.plane, err = sketch.NewPlane(ctx, run.Last(), axes...); err != nil {
		return nil, err
	}
	optimum, err := form.Optimum(ctx)
	if err != nil {
		return nil, err
	}
	f.optimum, f.history = optimum.Cost, withoutCandidates(runview.Table(run, 1))
	return f, nil
}

// Frames returns the frame of each of the given steps: the sets, the bounds, the step's candidates and the run so far.
func (f *Film) Frames(ctx context.Context, numbers ...int) ([]view.Block, error) {
	var warnings view.Doc
	for _, warning := range f.run.Warnings {
		warnings = append(warnings, view.Warning(warning+"."))
	}
	if len(f.run.Form.Nonbasic) == 0 {
		return slices.Repeat([]view.Block{append(runview.Doc(f.run, runview.Controls), warnings)}, len(numbers)), nil
	}
	steps := make([]*lift.Step, len(numbers))
	for i, k := range numbers {
		steps[i] = f.run.Steps[k]
	}
	lattices, err := f.plane.Sets(ctx, steps...)
	if err != nil {
		return nil, err
	}
	bounds := sketch.Bounds(f.run.Steps, f.optimum)
	outcome := view.Paragraph(strings.TrimSpace(runview.Outcome(f.run) + " " + runview.Diagnosis(f.run, runview.Controls)))
	setting := view.Paragraph(runview.Setting(f.run))
	frames := make([]view.Block, len(steps))
	for i, step := range steps {
		choices, err := step.Choices(ctx)
		bounds.Marks = []plots.Mark{{Name: "this step", X: float64(step.Iteration)}}
		frames[i] = view.Doc{
			figure.Block{Picture: plots.Strip{Panels: []plots.Picture{lattices[i], bounds}}},
			outcome,
			panel.Row{runview.Step(step, choices, err), view.Doc{view.Heading("The whole run"), rowsAround(f.history, step.Iteration)}},
			setting,
			warnings,
		}
	}
	return frames, ctx.Err()
}

// withoutCandidates cuts an iteration table off at its column C, since a frame lists the candidates already.
func withoutCandidates(t view.Table) view.Table {
	end := slices.Index(t.Header, "C")
	cut := view.Table{Header: t.Header[:end]}
	for _, row := range t.Rows {
		cut.Add(row[:end]...)
	}
	return cut
}

// rowsAround returns the few rows of a table that surround one, with that one marked.
func rowsAround(t view.Table, row int) view.Table {
	const shown = 9
	first := max(0, min(row-shown/2, len(t.Rows)-shown))
	t.Rows, t.Marked = t.Rows[first:min(first+shown, len(t.Rows))], map[int]bool{row - first: true}
	return t
}
