package bjkit

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/runpanel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/formulation"
)

// Explore is [Run.Explore] on a run from an optimal basis, with all fixes on.
func (p *Problem) Explore(names ...string) { p.Basis().Explore(names...) }

// Explore is [Run.Explore] on a run with all fixes on.
func (c *Corner) Explore(names ...string) { c.Iterate(explore.UsualIterations).Explore(names...) }

// Explore shows the run under controls for the iteration, γ, α, the costs, K, the fixes,
// the adjustment, the leap, the support, the gauge and the entering rule. The pictures
// and tables follow as they move. A named variable gets a slider for its cost, and so does a
// named part of a formulated problem's data. By default the first six variables that
// are non-basic or have a cost get one, and the first six single numbers of the data.
//
// The explorer runs in the reader's browser, under bj lab and in a published page,
// so the cell returns at once. A gauge or a rule of your own cannot go there. The
// cell then stays busy until you press Done or run another, and a page gets a replay.
// Outside a notebook Explore prints the first frame.
func (r *Run) Explore(names ...string) { r.explore(r.explorer(names)) }

// ExploreData is [Run.Explore] with a slider for each knob of [VaryData] or [ScaleData], over that knob's values.
func (r *Run) ExploreData(knobs ...Knob) { r.explore(r.explorer(nil, knobs...)) }

func (r *Run) explore(e *explorer) {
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

func (r *Run) explorer(names []string, knobs ...Knob) *explorer {
	names, knobs = slices.Clone(names), slices.Clone(knobs)
	return compute(r.result, "drawing the explorer", func(ctx context.Context, e *explorer) error {
		course, err := r.course(names, knobs)
		if err != nil {
			return err
		}
		if e.frames, err = runpanel.NewExplorer(ctx, course, r.record); err != nil {
			return err
		}
		e.first = panel.Explorer{State: e.frames.Draw(ctx, nil), Status: "This is a still picture. Run its cell under bj lab to move the controls."}
		switch {
		case len(names)+len(knobs) == 0:
		case len(course.Data) > 0:
			e.first.Open = explore.DataGroup
		default:
			e.first.Open = explore.CostsGroup
		}
		for _, d := range course.Data {
			e.warn(r.corner.problem.doubtsAbout(Knob{data: d.Name})...)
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

// course describes how the run was made, and which costs and data get sliders.
func (r *Run) course(names []string, knobs []Knob) (explore.Course, error) {
	c := explore.Course{Form: r.corner.form, Legs: slices.Clone(*r.legs), Reason: r.record.Reason}
	var source *formulation.Formulation
	if p := r.corner.problem; p != nil {
		c.Problem, c.Basis, c.Form, source = p.model, r.corner.basis, nil, p.source
	}
	if c.Reason != "" {
		c.Legs = explore.Cut(c.Legs, r.record.Iterations())
	}
	if len(names)+len(knobs) == 0 {
		names = slices.Concat(c.UsualCosts(r.corner.form), explore.UsualData(source))
	}
	if err := checkKnobs(knobs); err != nil {
		return c, err
	}
	variables, _ := c.Variables()
	for _, name := range names {
		_, notVariable := indexOf("variable", name, variables)
		_, notData := source.Parameter(name)
		switch {
		case notVariable == nil:
			c.Costs = append(c.Costs, name)
		case source == nil:
			return c, notVariable
		case notData != nil:
			return c, fmt.Errorf("%w; and %w", notVariable, notData)
		case !slices.ContainsFunc(knobs, func(k Knob) bool { return k.data == name }):
			knobs = append(knobs, Knob{data: name})
		}
	}
	for _, k := range knobs {
		if k.data == "" {
			return c, fmt.Errorf("ExploreData takes the knobs of VaryData and ScaleData, and %q is another", k.name)
		}
		slider, err := explore.NewDataSlider(source, k.data, k.values, k.scales)
		if err != nil {
			return c, err
		}
		c.Recipe, c.Data = &source.Recipe, append(c.Data, slider)
	}
	return c, nil
}

func (e *explorer) String() string { return text(e) }

func (e *explorer) view() view.Block { return e.first }
