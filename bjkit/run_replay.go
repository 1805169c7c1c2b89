package bjkit

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runpanel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
)

// A Replay is a run as a film, with a step slider and a play button. It holds
// all its frames, so it works in an exported page, with no kernel and no network.
type Replay struct {
	result
	title string
	film  panel.Replay
}

// Replay returns the run as a film. Of a run of more than 100 iterations it
// takes that many steps, evenly spread. The axes are as for [Step.PlotSets].
func (r *Run) Replay(axes ...string) *Replay {
	const mostFrames = 101
	axes = slices.Clone(axes)
	return compute(r.result, "drawing the replay", func(ctx context.Context, p *Replay) (err error) {
		p.title, p.film.Name = "Burdet and Johnson's algorithm, step by step", "iteration"
		steps := spreadOver(r.record.Iterations(), mostFrames)
		p.film.Labels = mapped(steps, strconv.Itoa)
		p.film.Frames, err = r.frames(ctx, steps, axes)
		return err
	})
}

// HTML returns the replay as a whole web page.
func (p *Replay) HTML() string {
	p.must()
	return panel.Page(p.title, warned(p.film, p, p.Warnings()))
}

// Save writes the replay to a file whose name ends in .html. In a notebook an error also fails the cell.
func (p *Replay) Save(path string) error {
	return p.save(path, savefile.Replay, func(extension string) ([]byte, error) {
		if extension != "html" && extension != "htm" {
			return nil, fmt.Errorf("cannot save a replay as %q: end the name in .html", path)
		}
		return []byte(p.HTML()), nil
	})
}

// String returns the last frame.
func (p *Replay) String() string { return text(p) }

func (p *Replay) view() view.Block { return p.film }

// frames returns what a replay shows at each of the given steps.
func (r *Run) frames(ctx context.Context, numbers []int, axes []string) ([]view.Block, error) {
	indexes, err := nonbasicAxes(r.record.Last(), axes)
	if err != nil {
		return nil, err
	}
	reel, err := explore.NewReel(ctx, r.corner.form, r.record, indexes...)
	if err != nil {
		return nil, err
	}
	stills, err := reel.Stills(ctx, numbers...)
	film := runpanel.NewFilm(r.record)
	return mapped(stills, func(s explore.Still) view.Block { return film.Frame(reel, s) }), err
}
