package bjkit

import (
	"context"
	"encoding/json"
	"slices"

	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runpanel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
)

// Explore is [Run.Explore] on a run from an optimal basis, with all fixes on.
func (p *Problem) Explore(costs ...string) { p.Basis().Explore(costs...) }

// Explore is [Run.Explore] on a run with all fixes on.
func (c *Corner) Explore(costs ...string) { c.Iterate(explore.UsualIterations).Explore(costs...) }

// Explore shows the run under controls for the iteration, γ, α, the costs, K, the
// fixes, the adjustment, the support, the gauge and the entering rule. The pictures
// and tables follow as they move. The named variables get sliders for their
// costs; by default the first six that are non-basic or have a cost do.
//
// The explorer runs in the reader's browser, under bj lab and in a published page,
// so the cell returns at once. A gauge or a rule of your own cannot go there. The
// cell then stays busy until you press Done or run another, and a page gets a replay.
// Outside a notebook Explore prints the first frame.
func (r *Run) Explore(costs ...string) {
	e := r.explorer(costs)
	switch {
	case e.Err() != nil || !inCell():
		Show(e)
	case e.first.Course != "" && (!inLiveCell() || labRunsExplorers()):
		Show(e)
	case !inLiveCell():
		Show(r.Replay())
	default:
		ctx, release := r.jobContext()
		defer release()
		if warnings := warningsOf(warningsOn(e)); len(warnings) > 0 {
			blockOutput(warnings).send()
		}
		serveExplorer(ctx, e.first, e.frames.Draw)
	}
}

// An explorer is the first state of a run's explorer, and what draws the others.
type explorer struct {
	result
	first  panel.Explorer
	frames *runpanel.Explorer
}

func (r *Run) explorer(costs []string) *explorer {
	costs = slices.Clone(costs)
	return compute(r.result, "drawing the explorer", func(ctx context.Context, e *explorer) error {
		course, err := r.course(costs)
		if err != nil {
			return err
		}
		if e.frames, err = runpanel.NewExplorer(ctx, course, r.record); err != nil {
			return err
		}
		e.first = panel.Explorer{State: e.frames.Draw(ctx, nil), Status: "This is a still picture. Run its cell under bj lab to move the controls."}
		if len(costs) > 0 {
			e.first.Open = explore.CostsGroup
		}
		if course.Travels() {
			encoded, err := json.Marshal(course)
			if err != nil {
				return err
			}
			e.first.Course, e.first.Status = string(encoded), "The controls move under bj lab, and in a published page that may run scripts."
		}
		return ctx.Err()
	})
}

// course describes how the run was made.
func (r *Run) course(costs []string) (explore.Course, error) {
	c := explore.Course{Form: r.corner.form, Legs: slices.Clone(*r.legs), Reason: r.record.Reason, Costs: costs}
	if p := r.corner.problem; p != nil {
		c.Problem, c.Basis, c.Form = p.model, r.corner.basis, nil
	}
	if c.Reason != "" {
		c.Legs = explore.Cut(c.Legs, r.record.Iterations())
	}
	if len(costs) == 0 {
		c.Costs = c.UsualCosts(r.corner.form)
	}
	names, _ := c.Variables()
	for _, name := range costs {
		if _, err := indexOf("variable", name, names); err != nil {
			return c, err
		}
	}
	return c, nil
}

func (e *explorer) String() string { return text(e) }

func (e *explorer) view() view.Block { return e.first }
