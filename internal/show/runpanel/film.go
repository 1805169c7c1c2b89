// Package runpanel draws the frames of a run, for its replay and for its explorer.
// The same code runs in a notebook's cell and in a browser.
package runpanel

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/plots"
)

// A Film holds the words that all the frames of a run share.
type Film struct {
	run              *lift.Run
	history          view.Table
	outcome, setting view.Paragraph
}

// NewFilm prepares the frames of a run.
func NewFilm(run *lift.Run) Film {
	return Film{
		run: run, history: withoutCandidates(runview.Table(run, 1)), setting: view.Paragraph(runview.Setting(run)),
		outcome: view.Paragraph(strings.TrimSpace(runview.Outcome(run) + " " + runview.Diagnosis(run, runview.Controls))),
	}
}

// Frame returns the frame of one step of the run: the sets, the bounds, the step's candidates and the run so far.
func (f Film) Frame(reel explore.Reel, s explore.Still) view.Block {
	if s.Step == nil {
		return append(runview.Doc(f.run, runview.Controls), runview.Warnings(f.run))
	}
	bounds := sketch.Bounds(f.run.Steps, reel.Optimum)
	bounds.Marks = []plots.Mark{{Name: "this step", X: float64(s.Step.Iteration)}}
	return view.Doc{
		figure.Block{Picture: plots.Strip{Panels: []plots.Picture{sketch.Plane{Plane: reel.Plane}.Sets(s.Moment), bounds}}},
		f.outcome,
		panel.Row{runview.Step(s.Step, s.Choices, s.ChoicesErr), view.Doc{view.Heading("The whole run"), rowsAround(f.history, s.Step.Iteration)}},
		f.setting,
		runview.Warnings(f.run),
	}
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
