package runpanel

import (
	"context"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/explore"
)

// An Explorer draws a course's run for any choices. It is not safe for concurrent use.
type Explorer struct {
	model *explore.Model
	film  *Film // of the last run
}

// NewExplorer returns the explorer of a course. The run is as for [explore.New].
func NewExplorer(ctx context.Context, course explore.Course, run *lift.Run) (*Explorer, error) {
	model, err := explore.New(ctx, course, run)
	return &Explorer{model: model}, err
}

// Draw returns the controls and the frame for the choices. If they make no run, the frame says why.
func (e *Explorer) Draw(ctx context.Context, choices control.Choices) panel.State {
	s, err := e.model.At(ctx, choices)
	if err == nil && (e.film == nil || e.film.run != s.Run) {
		e.film, err = NewFilm(ctx, s.Form, s.Run, nil)
	}
	var menus []control.Control
	var frames []view.Block
	if err == nil {
		film := *e.film
		if menus, err = film.chooseAxes(ctx, choices); err == nil {
			frames, err = film.Frames(ctx, s.Iteration)
		}
	}
	controls := slices.Concat(s.Controls, menus)
	if err != nil {
		return panel.State{Controls: controls, Frame: view.Paragraph(view.Sentence(err))}
	}
	return panel.State{Controls: controls, Frame: view.Doc{view.Paragraph(strings.Join(s.Notes, " ")), frames[0]}}
}

// chooseAxes turns the film to the chosen axes, and returns their menus if there are more than two variables to choose from.
func (f *Film) chooseAxes(ctx context.Context, choices control.Choices) (menus []control.Control, err error) {
	labels := f.run.Form.Labels()
	if len(labels) <= 2 {
		return nil, nil
	}
	across := control.Control{ID: "across", Name: "across", Group: "Axes", Kind: control.Menu, Labels: labels, Position: f.plane.X}
	up := control.Control{ID: "up", Name: "up", Group: "Axes", Kind: control.Menu, Labels: labels, Position: f.plane.Y}
	choices.Move(&across)
	if choices.Move(&up); up.Position == across.Position {
		if up.Position = f.plane.X; across.Position == f.plane.X {
			across.Position = f.plane.Y
		}
	}
	if across.Position != f.plane.X || up.Position != f.plane.Y {
		f.plane, err = sketch.NewPlane(ctx, f.run.Last(), across.Position, up.Position)
	}
	return []control.Control{across, up}, err
}
