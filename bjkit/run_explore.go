package bjkit

import (
	"context"
	"slices"

	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/view"
)

// Explore is [Run.Explore] on a run from an optimal basis, with all fixes on.
func (p *Problem) Explore(costs ...string) { p.Basis().Explore(costs...) }

// Explore is [Run.Explore] on a run with all fixes on.
func (c *Corner) Explore(costs ...string) { c.Iterate(usualExploredSteps).Explore(costs...) }

const usualExploredSteps = 20

// Explore shows the run under sliders for the iteration, γ, α, the costs and K,
// and switches for the fixes, the adjustment, the support and the gauge. The
// pictures and tables follow as they move. The named variables get sliders for
// their costs; by default the first six that are non-basic or have a cost do.
//
// In JupyterLab the cell stays busy until you press Done, run another cell or
// interrupt it. With no browser attached, Explore shows the first state and returns.
func (r *Run) Explore(costs ...string) {
	e := r.explorer(costs)
	if e.Err() != nil || !inLiveCell() {
		Show(e)
		return
	}
	ctx, release := r.jobContext()
	defer release()
	serveExplorer(ctx, e.first, e.draw)
}

// An explorer makes a frame for any positions of its controls.
type explorer struct {
	result
	first    panel.Explorer
	base     *Run
	steps    int       // the most iterations that a run may take
	controls []control // the first is the iteration

	// The last run is kept, since the iteration's slider moves most and does not change it.
	run       *Run
	positions []int
}

func (r *Run) explorer(costs []string) *explorer {
	return compute(r.result, "drawing the explorer", func(ctx context.Context, e *explorer) (err error) {
		e.base, e.run = r, r
		e.steps = max(r.record.Iterations(), min(r.iterations, usualExploredSteps), 1)
		if e.controls, err = controlsOf(r, e.steps, costs); err != nil {
			return err
		}
		e.first.Controls = mapped(e.controls, func(c control) panel.Control { return c.Control })
		e.positions = e.first.Positions()
		e.first.Frame = e.draw(ctx, e.positions)
		return ctx.Err()
	})
}

func (e *explorer) String() string { return text(e) }

func (e *explorer) view() view.Block { return e.first }

// draw returns the frame for the positions. If they make no run, it says why.
func (e *explorer) draw(ctx context.Context, positions []int) view.Block {
	run := e.run
	if !slices.Equal(positions[1:], e.positions[1:]) {
		if run = e.runAt(ctx, positions); run.Err() != nil {
			return view.Paragraph(sentence(run.Err()))
		}
		e.run, e.positions = run, slices.Clone(positions)
	}
	frames, err := run.frames(ctx, []int{min(positions[0], run.record.Iterations())}, e.axes(run, positions))
	if err != nil {
		return view.Paragraph(sentence(err))
	}
	return frames[0]
}

// runAt turns only the controls that have moved, so that settings too fine for a slider survive.
func (e *explorer) runAt(ctx context.Context, positions []int) *Run {
	v := e.base.variant()
	for i, c := range e.controls {
		if c.turn == nil || positions[i] == c.Position {
			continue
		}
		if err := c.turn(&v, positions[i]); err != nil {
			return failed[Run](result{}, err)
		}
	}
	corner := v.corner(ctx)
	if corner.Err() == nil {
		fitSettings(&v.settings, corner.form)
	}
	return corner.iterate(e.steps, v.settings)
}

// axes returns the variables chosen in the menus of axes, as far as the run has them.
func (e *explorer) axes(run *Run, positions []int) []string {
	var axes []string
	for i, c := range e.controls {
		name := c.Labels[positions[i]]
		if c.isAxis && slices.Contains(run.record.Form.Labels(), name) && !slices.Contains(axes, name) {
			axes = append(axes, name)
		}
	}
	return axes
}
