package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// PlotSets draws E, C, the point that entered, and the valid inequality
// Σ πⱼxⱼ ≥ π₀, over the LP region and its feasible points.
//
// The axes name up to two non-basic variables, onto which everything is
// projected. By default they are the two in which the run has gone furthest.
func (s *Step) PlotSets(axes ...string) *Figure {
	return s.plotOn(axes, func(ctx context.Context, plane sketch.Plane) (plots.Picture, error) {
		moments, err := plane.Moments(ctx, s.record)
		if err != nil {
			return nil, err
		}
		return plane.Sets(moments[0]), nil
	})
}

// PlotD draws a heat map of the gauge D with this step's parameters. The axes
// are as for [Step.PlotSets], and other variables are held at 0.
func (s *Step) PlotD(axes ...string) *Figure { return s.plotBuiltin("D", gauge.Diamond, axes) }

// PlotDelta0 is like [Step.PlotD] for the gauge Δ₀.
func (s *Step) PlotDelta0(axes ...string) *Figure { return s.plotBuiltin("Δ₀", gauge.Delta0, axes) }

// PlotGauge is like [Step.PlotD] for the gauge that the run uses, which may be your own.
func (s *Step) PlotGauge(axes ...string) *Figure {
	return s.plotOn(axes, func(ctx context.Context, plane sketch.Plane) (plots.Picture, error) {
		return s.heatMap(ctx, plane, runview.GaugeSymbol(s.record.Settings()), s.record.Gauge().Value)
	})
}

// PlotPi is like [Step.PlotD] for the lifted function π.
func (s *Step) PlotPi(axes ...string) *Figure {
	return s.plotOn(axes, func(ctx context.Context, plane sketch.Plane) (plots.Picture, error) {
		return s.heatMap(ctx, plane, "π", s.record.Pi)
	})
}

func (s *Step) plotBuiltin(name string, kind gauge.Kind, axes []string) *Figure {
	return s.plotOn(axes, func(ctx context.Context, plane sketch.Plane) (plots.Picture, error) {
		g, err := gauge.New(s.record.Form(), kind, s.record.Settings().Parameters)
		if err != nil {
			return nil, err
		}
		return s.heatMap(ctx, plane, name, g.Value)
	})
}

func (s *Step) heatMap(ctx context.Context, plane sketch.Plane, name string, f survey.Function) (plots.Picture, error) {
	values, err := plane.Values(ctx, s.record.Form(), f)
	if err != nil {
		return nil, err
	}
	return plane.HeatMap(s.record, name, values), nil
}

// plotOn draws on the plane of the named variables.
func (s *Step) plotOn(axes []string, draw func(context.Context, sketch.Plane) (plots.Picture, error)) *Figure {
	axes = slices.Clone(axes)
	return s.drawing(func(ctx context.Context) (plots.Picture, error) {
		plane, err := planeOf(ctx, s.record, axes)
		if err != nil {
			return nil, err
		}
		return draw(ctx, plane)
	})
}

// drawing is figureOf for a picture that may take long to work out.
func (r result) drawing(draw func(context.Context) (plots.Picture, error)) *Figure {
	return compute(r, "drawing", func(ctx context.Context, f *Figure) (err error) {
		f.picture, err = draw(ctx)
		return err
	})
}

func planeOf(ctx context.Context, last *lift.Step, axes []string) (sketch.Plane, error) {
	indexes, err := nonbasicAxes(last, axes)
	if err != nil {
		return sketch.Plane{}, err
	}
	plane, err := survey.NewPlane(ctx, last, indexes...)
	return sketch.Plane{Plane: plane}, err
}

// nonbasicAxes finds axes by their names or their labels.
func nonbasicAxes(last *lift.Step, axes []string) ([]int, error) {
	names, labels := last.Form().Nonbasic, last.Form().Labels()
	axes = mapped(axes, func(axis string) string {
		if j := slices.Index(labels, axis); j >= 0 {
			return names[j]
		}
		return axis
	})
	return axisIndexes("non-basic variable", axes, names)
}

func axisIndexes(kind string, axes, names []string) ([]int, error) {
	if len(axes) > 2 || len(axes) == 2 && axes[0] == axes[1] {
		return nil, fmt.Errorf("a picture has two axes, so name at most two different %ss", kind)
	}
	indexes := make([]int, len(axes))
	for i, axis := range axes {
		var err error
		if indexes[i], err = indexOf(kind, axis, names); err != nil {
			return nil, err
		}
	}
	return indexes, nil
}

// PlotSets is [Step.PlotSets] at the last step.
func (r *Run) PlotSets(axes ...string) *Figure { return r.Last().PlotSets(axes...) }

// PlotD is [Step.PlotD] at the last step.
func (r *Run) PlotD(axes ...string) *Figure { return r.Last().PlotD(axes...) }

// PlotDelta0 is [Step.PlotDelta0] at the last step.
func (r *Run) PlotDelta0(axes ...string) *Figure { return r.Last().PlotDelta0(axes...) }

// PlotGauge is [Step.PlotGauge] at the last step.
func (r *Run) PlotGauge(axes ...string) *Figure { return r.Last().PlotGauge(axes...) }

// PlotPi is [Step.PlotPi] at the last step.
func (r *Run) PlotPi(axes ...string) *Figure { return r.Last().PlotPi(axes...) }

// PlotSets is [Step.PlotSets] at the start of the printed algorithm.
func (c *Corner) PlotSets(axes ...string) *Figure { return c.Iterate(0, AsPrinted).PlotSets(axes...) }

// PlotD is [Step.PlotD] with all parameters 1.
func (c *Corner) PlotD(axes ...string) *Figure {
	return c.Iterate(0, AsPrinted).PlotD(axes...).WithTitle("D(x)")
}

// PlotDelta0 is [Step.PlotDelta0] with all parameters 1.
func (c *Corner) PlotDelta0(axes ...string) *Figure {
	return c.Iterate(0, AsPrinted).PlotDelta0(axes...).WithTitle("Δ₀(x)")
}

// PlotStrip draws the sets at the given steps side by side. With none given it
// takes them all, or eight spread over a longer run.
func (r *Run) PlotStrip(steps ...int) *Figure { return r.plotStrip(nil, steps) }

// PlotStripOn is like [Run.PlotStrip], projected onto two non-basic variables.
func (r *Run) PlotStripOn(x, y string, steps ...int) *Figure {
	return r.plotStrip([]string{x, y}, steps)
}

func (r *Run) plotStrip(axes []string, numbers []int) *Figure {
	const usualPanels, mostPanels = 8, 48
	numbers = slices.Clone(numbers)
	return r.drawing(func(ctx context.Context) (plots.Picture, error) {
		if len(numbers) > mostPanels {
			return nil, fmt.Errorf("a strip holds at most %d steps: use Replay for more", mostPanels)
		}
		if len(numbers) == 0 {
			numbers = spreadOver(r.record.Iterations(), usualPanels)
		}
		var steps []*lift.Step
		for _, k := range numbers {
			step := r.Step(k)
			if step.Err() != nil {
				return nil, step.Err()
			}
			steps = append(steps, step.record)
		}
		plane, err := planeOf(ctx, r.record.Steps[slices.Max(numbers)], axes)
		if err != nil {
			return nil, err
		}
		moments, err := plane.Moments(ctx, steps...)
		return plane.Strip(moments), err
	})
}

// spreadOver returns the numbers from 0 to last, or as many as the limit allows, evenly spaced.
func spreadOver(last, limit int) []int {
	numbers := make([]int, min(last+1, limit))
	for i := 1; i < len(numbers); i++ {
		numbers[i] = i * last / (len(numbers) - 1)
	}
	return numbers
}

// PlotBounds draws π₀ and α₀ at each step against the optimum, in reduced costs.
func (r *Run) PlotBounds() *Figure {
	return r.drawing(func(ctx context.Context) (plots.Picture, error) {
		optimum, err := r.optimum(ctx)
		return sketch.Bounds(r.record.Steps, optimum), err
	})
}

// optimum returns the least reduced cost of the run's problem, whatever bounds the run tried out.
func (r *Run) optimum(ctx context.Context) (exact.Rat, error) {
	optimum, err := r.corner.form.Optimum(ctx)
	return optimum.Cost, err
}

// PlotRegion draws the LP's feasible region in two of its variables, with the
// other parameters as the solution has them. The axes are named as the LP shows
// them or in ASCII: "γ⁺" or "gamma+", "alpha2-", "pi0". By default they are the
// parameters that the candidates limit, and then π₀.
func (a *Adjustment) PlotRegion(axes ...string) *Figure {
	return a.figureOf(func() (plots.Picture, error) {
		names := sketch.AdjustmentVariables(a.record)
		if len(names) < 2 {
			return nil, errors.New("the adjustment LP has no region to draw, because the gauge has no parameters")
		}
		ascii := strings.NewReplacer("γ", "gamma", "α", "alpha", "θ", "theta", "π", "pi", "⁺", "+", "⁻", "-", "₀", "0")
		indexes, err := axisIndexes("variable", mapped(axes, ascii.Replace), mapped(names, ascii.Replace))
		if err != nil {
			return nil, err
		}
		return sketch.Adjustment(a.record, indexes...), nil
	})
}
