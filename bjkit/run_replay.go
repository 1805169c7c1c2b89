package bjkit

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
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

// frames returns what a replay or an explorer shows at each of the given steps:
// the sets, the bounds, the step's candidates and the run so far.
func (r *Run) frames(ctx context.Context, numbers []int, axes []string) ([]view.Block, error) {
	if len(r.record.Form.Nonbasic) == 0 {
		return slices.Repeat([]view.Block{r.view()}, len(numbers)), nil
	}
	plane, err := planeOf(ctx, r.record.Last(), axes)
	if err != nil {
		return nil, err
	}
	steps := mapped(numbers, func(k int) *lift.Step { return r.record.Steps[k] })
	lattices, err := plane.Sets(ctx, steps...)
	if err != nil {
		return nil, err
	}
	optimum, err := r.optimum(ctx)
	if err != nil {
		return nil, err
	}
	bounds, history := sketch.Bounds(r.record.Steps, optimum), runview.Table(r.record, 0)
	frames := make([]view.Block, len(steps))
	for i, step := range steps {
		bounds.Marks = []plots.Mark{{Name: "this step", X: float64(step.Iteration)}}
		state := (&Step{result: result{}.within(ctx), run: r, record: step}).view()
		frame := view.Doc{
			pictureBlock{plots.Strip{Panels: []plots.Picture{lattices[i], bounds}}},
			view.Paragraph(runview.Outcome(r.record)),
			panel.Row{state, view.Doc{view.Heading("The whole run"), rowsAround(history, step.Iteration)}},
		}
		for _, warning := range r.record.Warnings {
			frame = append(frame, view.Warning(warning+"."))
		}
		frames[i] = frame
	}
	return frames, ctx.Err()
}

// rowsAround returns the few rows of an iteration table that surround one, with that
// one marked. It leaves out the last column, since the frame lists the candidates already.
func rowsAround(t view.Table, row int) view.Table {
	const shown = 9
	first := max(0, min(row-shown/2, len(t.Rows)-shown))
	trimmed := func(cells []string) []string { return cells[:len(cells)-1] }
	return view.Table{
		Header: trimmed(t.Header),
		Rows:   mapped(t.Rows[first:min(first+shown, len(t.Rows))], trimmed),
		Marked: map[int]bool{row - first: true},
	}
}
