package bjkit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// A Sweep is a problem solved again for each combination of the values of some data, right-hand sides or costs.
type Sweep struct {
	result
	base  *Solution
	sweep study.Sweep
}

// A Sample is the answer at one setting of a sweep's knobs. Its values are as for a [Solution].
type Sample struct {
	Values exact.Vector // one for each knob

	Status    dual.Status
	Objective exact.Rat    // the optimum, or at a limit the best value found
	X         exact.Vector // the best point, by the variables of this setting's problem, or nil
	LP        exact.Rat    // the optimum of the LP relaxation

	// Bound is the solved problem's dual function. That holds only where nothing but
	// right-hand sides has changed, and elsewhere Bound is the infinity that says nothing.
	Bound exact.Rat
}

// VaryRHS tries each value as a row's right-hand side. In [Solution.Sweep] a
// family's name stands for all its rows at once, as it does in [VaryCost].
func VaryRHS(row string, values ...Number) Knob {
	k := numberKnob(row, values, func(v *variant, rhs exact.Rat) error {
		if v.problem == nil {
			return fmt.Errorf("a corner form that was given directly has no row named %q", row)
		}
		v.problem, v.form = v.problem.WithRHS(row, rhs), nil
		return v.problem.Err()
	})
	k.row = row
	return k
}

// ScaleRHS multiplies the right-hand side of a row, or of each row of a family, by
// each factor in a [Solution.Sweep]. To scale the data behind a row, use [ScaleData].
func ScaleRHS(row string, factors ...Number) Knob {
	k := scalingKnob(row, factors)
	k.row = row
	return k
}

// ScaleCost is like [ScaleRHS] for the cost of a variable, or of each variable of a family.
func ScaleCost(variable string, factors ...Number) Knob {
	k := scalingKnob("cost of "+variable, factors)
	k.variable = variable
	return k
}

func scalingKnob(name string, factors []Number) Knob {
	k := numberKnob("factor on "+name, factors, func(*variant, exact.Rat) error {
		return errors.New("only a solution's sweep takes factors: use bjkit.VaryRHS or bjkit.VaryCost")
	})
	k.scales = true
	return k
}

// Sweep solves the problem for each value of some data, a right-hand side or a cost, or for each combination of several:
//
//	s.Sweep(bjkit.VaryRHS("steel", bjkit.Range(100, 140)), bjkit.VaryCost("beams", 3, 4, 5))
//
// An interrupt fails the sweep. A limit on time or memory shows as the status of the sample that met it.
func (s *Solution) Sweep(knobs ...Knob) *Sweep {
	knobs = slices.Clone(knobs)
	return ask(s, "sweeping", func(ctx context.Context, w *Sweep) error {
		if len(knobs) == 0 {
			return errors.New(`say what to vary, as in Sweep(bjkit.VaryRHS("r1", bjkit.Range(0, 20)))`)
		}
		_, err := sweepSize(knobs)
		axes := make([]study.Axis, len(knobs))
		for k := 0; k < len(knobs) && err == nil; k++ {
			axes[k], err = s.axisOf(knobs[k])
			w.warn(s.problem.doubtsAbout(knobs[k])...)
		}
		if err != nil {
			return err
		}
		w.base = s
		w.sweep, err = s.study.Sweep(ctx, progressOf(ctx), axes...)
		for _, sample := range w.sweep.Samples {
			w.warnOfFirstFew(sample.Warnings)
		}
		return err
	})
}

func (s *Solution) axisOf(k Knob) (axis study.Axis, err error) {
	axis = study.Axis{Name: k.name, Cost: k.variable != "", Values: k.values, Scales: k.scales, Subject: cmp.Or(k.data, k.row, k.variable)}
	switch {
	case axis.Subject == "":
		err = fmt.Errorf("a solution cannot vary %q: use bjkit.VaryRHS with a row, bjkit.VaryCost with a variable, or bjkit.VaryData", k.name)
	case k.data != "":
		axis.Data = s.problem.source
		_, err = axis.Data.Parameter(k.data)
	case !k.values.IsFinite():
		err = fmt.Errorf("the values of %s must be finite", k.name)
	case axis.Cost:
		axis.Indexes, err = problems.Variables(s.problem.model, k.variable)
	default:
		axis.Indexes, err = problems.Rows(s.problem.model, k.row)
	}
	return axis, s.problem.source.Explain(err)
}

// Samples returns the answer at each setting, in the order of the table.
func (w *Sweep) Samples() []Sample {
	w.must()
	return mapped(w.sweep.Samples, func(s study.Sample) Sample {
		return Sample{Values: slices.Clone(s.Values), Status: s.Status, Objective: s.Objective, X: s.Plan.Point(), LP: s.LP, Bound: s.Bound}
	})
}

// Table returns a row for each setting, with its optimum and the bounds on it.
func (w *Sweep) Table() *Table { return w.tableOf(w.table) }

func (w *Sweep) table() view.Table { return w.base.layout().Sweep(w.sweep) }

// String returns the table.
func (w *Sweep) String() string { return text(w) }

func (w *Sweep) view() view.Block { return w.table() }

// Plot draws the optimum. Over a right-hand side it comes with the dual function
// and the LP bound, over a cost with the value of the solved point and the LP
// bound, and over two knobs as a heat map. The LP's line is exact between the
// samples, and so is the optimum's if some variable is continuous. Both take more solves.
func (w *Sweep) Plot() *Figure {
	return w.drawing(func(ctx context.Context) (plots.Picture, error) {
		s := w.base.study
		if err := sweepview.CheckSweep(w.sweep); err != nil {
			return nil, err
		}
		if len(w.sweep.Axes) == 2 {
			return sweepview.Optima(w.sweep, w.base.layout().Numbers), nil
		}
		lines, err := s.Through(ctx, progressOf(ctx), w.sweep.Axes[0])
		return sweepview.Sweep(s.Problem, s.Base.X, w.sweep, lines), err
	})
}

// PlotGap draws, for a sweep of two right-hand sides, a map of where the solved
// problem's dual function is tight, and of how far it is from the optimum elsewhere.
func (w *Sweep) PlotGap() *Figure {
	return w.figureOf(func() (plots.Picture, error) { return sweepview.Gaps(w.sweep, w.base.layout().Numbers) })
}
