package runpanel

import (
	"context"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/explore"
)

// An Explorer draws a course's run for any choices. It is not safe for concurrent use.
type Explorer struct {
	model *explore.Model
	film  Film // of the last run
}

// NewExplorer returns the explorer of a course. The run is as for [explore.New].
func NewExplorer(ctx context.Context, course explore.Course, run *lift.Run) (*Explorer, error) {
	model, err := explore.New(ctx, course, run)
	return &Explorer{model: model}, err
}

// Draw returns the controls and the frame for the choices. If they make no run, the frame says why.
func (e *Explorer) Draw(ctx context.Context, choices control.Choices) panel.State {
	s, err := e.model.At(ctx, choices)
	if err != nil {
		return panel.State{Controls: s.Controls, Frame: view.Paragraph(view.Sentence(err))}
	}
	if e.film.run != s.Run {
		e.film = NewFilm(s.Run)
	}
	return panel.State{Controls: s.Controls, Frame: view.Doc{view.Paragraph(strings.Join(s.Notes, " ")), e.film.Frame(s.Reel, s.Still)}}
}
