package bjkit

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// Plot draws the optimum. Over a right-hand side it comes with the dual function
// and the LP bound, over a cost with the value of the solved point and the LP
// bound, and over two knobs as a heat map. A line joins samples only where it is
// proved between them, which takes some more solves of the LP.
func (w *Sweep) Plot() *Figure {
	return w.drawing(func(ctx context.Context) (plots.Picture, error) {
		switch {
		case len(w.sweep.Axes) > 2:
			return nil, errors.New("a picture of a sweep has room for two knobs: vary fewer, or show the table")
		case slices.ContainsFunc(w.sweep.Samples, hasHugeNumber):
			return nil, errors.New("the sweep's numbers have too many digits for a picture to tell them apart: show the table")
		case len(w.sweep.Axes) == 2:
			return w.heatMap(), nil
		}
		return w.chart(ctx)
	})
}

func hasHugeNumber(s study.Sample) bool {
	return tooLongToDraw(s.Objective) || tooLongToDraw(s.Values...)
}

// tooLongToDraw reports whether a picture, which is drawn in float64, could lose whole units of a number.
func tooLongToDraw(numbers ...exact.Rat) bool {
	return slices.ContainsFunc(numbers, func(x exact.Rat) bool {
		return !x.IsInf() && math.Abs(x.Float64()) > 1<<52
	})
}

func (w *Sweep) chart(ctx context.Context) (plots.Chart, error) {
	samples := slices.SortedStableFunc(slices.Values(w.sweep.Samples), func(a, b study.Sample) int { return a.Values[0].Cmp(b.Values[0]) })
	curve := func(y func(study.Sample) exact.Rat) []sweepview.Sample {
		return mapped(samples, func(s study.Sample) sweepview.Sample { return sweepview.Sample{X: s.Values[0], Y: y(s)} })
	}
	axis, model := w.sweep.Axes[0], w.base.problem.model
	optima := mapped(samples, func(s study.Sample) plots.Point { return plots.Point{X: s.Values[0].Float64(), Y: provedOptimum(s)} })
	chart := plots.Chart{
		Title: "The optimum against " + axis.Name, XLabel: axis.Name, YLabel: "objective",
		Series: []plots.Series{{Name: "optimum", Style: plots.Dots, Points: optima}},
	}
	switch record := w.base.study.Base; {
	case !axis.Cost:
		chart.Series = append(chart.Series, w.dualSeries(curve(func(s study.Sample) exact.Rat { return s.Bound }))...)
	case record.X != nil:
		kept := curve(func(s study.Sample) exact.Rat { return axis.Set(model, s.Values[0]).Objective(record.X) })
		chart.Series = append(chart.Series, plots.Series{Name: "keeping the solved point", Points: mapped(kept, sweepview.Sample.Point)})
	}
	lp, err := sweepview.Trace(curve(func(s study.Sample) exact.Rat { return s.LP }), func(x exact.Rat) (exact.Rat, error) {
		relaxed, err := dual.Relax(ctx, axis.Set(model, x))
		return relaxed.Objective, err
	})
	chart.Series = append(chart.Series, plots.Series{Name: "LP bound", Style: plots.Dashed, Points: lp})
	chart.Series = append(chart.Series, w.gapSeries()...)
	chart.Marks = w.base.solvedMark(axis, samples[0].Values[0], samples[len(samples)-1].Values[0])
	return chart, err
}

// solvedMark marks the solved problem on an axis, if it lies between two values.
func (s *Solution) solvedMark(axis study.Axis, from, to exact.Rat) []plots.Mark {
	if solved, ok := axis.Standing(s.problem.model); ok && !solved.Less(from) && !to.Less(solved) {
		return []plots.Mark{{Name: "as solved", X: solved.Float64()}}
	}
	return nil
}

// dualSeries draws the dual function as a staircase where the samples miss none
// of its steps, and otherwise as points, with what they prove in between.
func (w *Sweep) dualSeries(bounds []sweepview.Sample) []plots.Series {
	const name = "dual function"
	var stairs []plots.Point
	tight := false
	if axis := w.sweep.Axes[0]; len(axis.Indexes) == 1 && !axis.Scales {
		stairs, tight = sweepview.Stairs(w.base.problem.model, axis.Indexes[0], bounds)
	}
	if tight {
		return []plots.Series{{Name: name, Style: plots.Step, Points: stairs}}
	}
	series := []plots.Series{{Name: name, Style: plots.Dots, Points: mapped(bounds, sweepview.Sample.Point)}}
	if stairs != nil {
		series = append(series, plots.Series{Name: "its bound in between", Style: plots.Step, Points: stairs})
	}
	return series
}

func (w *Sweep) heatMap() plots.HeatMap {
	across, up := w.sweep.Axes[0], w.sweep.Axes[1]
	numbers := w.base.layout().Numbers(slices.Concat(across.Values, up.Values)...)
	h := plots.HeatMap{
		Title: "The optimum at each pair of values", XLabel: across.Name, YLabel: up.Name, ValueName: "objective",
		Columns: mapped(across.Values, numbers.Format), Rows: mapped(up.Values, numbers.Format), Cells: make([][]plots.Cell, len(up.Values)),
		GapName: w.gapName(), MarkName: "as solved",
	}
	for i, s := range w.sweep.Samples {
		cell := plots.Cell{Value: provedOptimum(s), Marked: s.Solved}
		if s.Status == dual.Optimal {
			cell.Text = numbers.Format(s.Objective)
		}
		row := i % len(up.Values)
		h.Cells[row] = append(h.Cells[row], cell)
	}
	return h
}

// provedOptimum leaves a gap in a picture wherever no optimum is proved.
func provedOptimum(s study.Sample) float64 {
	if s.Status != dual.Optimal {
		return math.NaN()
	}
	return s.Objective.Float64()
}

// gapSeries puts a cross at each sample that has no optimum, on the side of its infinite objective.
func (w *Sweep) gapSeries() []plots.Series {
	var gaps []plots.Point
	for _, s := range w.sweep.Samples {
		if s.Status == dual.Limit {
			gaps = append(gaps, plots.Point{X: s.Values[0].Float64(), Y: math.NaN()})
		} else if s.Objective.IsInf() {
			gaps = append(gaps, plots.Point{X: s.Values[0].Float64(), Y: s.Objective.Float64()})
		}
	}
	if gaps == nil {
		return nil
	}
	return []plots.Series{{Style: plots.Dots, Points: gaps, GapName: w.gapName()}}
}

// gapName says what the gaps of this sweep's picture stand for.
func (w *Sweep) gapName() string {
	var causes []string
	for _, status := range []dual.Status{dual.Infeasible, dual.Unbounded, dual.Limit} {
		if slices.ContainsFunc(w.sweep.Samples, func(s study.Sample) bool { return s.Status == status }) {
			causes = append(causes, strings.Replace(string(status), "limit", "stopped short", 1))
		}
	}
	return strings.Join(causes, " or ")
}
