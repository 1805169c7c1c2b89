// Package live answers the requests of a page's explorers. The command in the folder module puts it in a browser.
package live

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/playground"
	"example.com/burdetjohnson/internal/show/runpanel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/play"
)

// RunKind is the kind of a notebook's explorer, whose source is an [explore.Course] as JSON. The others are the playground's.
const RunKind = "run"

// A Desk answers one explorer, a request at a time. The zero value is ready.
type Desk struct {
	explorer *runpanel.Explorer
	source   string // of the explorer
}

// Answer sends the reply to a request, after any partial ones.
func (d *Desk) Answer(ctx context.Context, r panel.Request, send func(panel.Reply)) {
	state, edited := d.State(ctx, r, func(frame view.Block) {
		reply := panel.State{Frame: frame}.Reply(r)
		reply.Partial = true
		send(reply)
	})
	reply := state.Reply(r)
	reply.Source = edited
	send(reply)
}

// State returns the state that a request asks for, and its source if the request has edited that.
// An error becomes the frame. It may call show with a frame to go on with.
func (d *Desk) State(ctx context.Context, r panel.Request, show func(view.Block)) (state panel.State, edited string) {
	var err error
	switch r.Kind {
	case RunKind:
		state, err = d.explore(ctx, r, explore.Parse)
	case playground.AlgorithmKind:
		state, err = d.explore(ctx, r, play.Course)
	case playground.ReadingKind:
		state.Frame, edited = playground.Read(r.Source, r.Choices)
	case playground.PictureKind:
		state, err = playground.Picture(ctx, r.Source, r.Choices)
	case playground.AnswerKind:
		state.Frame, err = playground.Answer(ctx, r.Source, show)
	case playground.ValueKind:
		state, err = playground.Value(ctx, r.Source, r.Choices)
	default:
		err = fmt.Errorf("this page is of another version of bj, which has explorers of the kind %q: publish it again", r.Kind)
	}
	if err != nil {
		state = panel.State{Frame: view.Paragraph(view.Sentence(err))}
	}
	return state, edited
}

func (d *Desk) explore(ctx context.Context, r panel.Request, read func(source string) (explore.Course, error)) (panel.State, error) {
	if d.explorer == nil || d.source != r.Source {
		course, err := read(r.Source)
		if err != nil {
			return panel.State{}, err
		}
		explorer, err := runpanel.NewExplorer(ctx, course, nil)
		if err != nil {
			return panel.State{}, err
		}
		d.explorer, d.source = explorer, r.Source
	}
	return d.explorer.Draw(ctx, r.Choices), nil
}
