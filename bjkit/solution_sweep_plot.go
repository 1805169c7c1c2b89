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
	"example.com/burdetjohnson/plots"
)

// Plot draws the optimum. Over a right-hand side it comes with the dual function
// and the LP bound, over a cost with the value of the solved point and the LP
// bound, and over two knobs as a heat map. A line joins samples only where it is
// proved between them, which takes some more solves of the LP.
func (w *Sweep) Plot() *Figure {
	return w.drawing(func(ctx context.Context) (plots.Picture, error) {
		switch {
		case len(w.knobs) > 2:
			return nil, errors.New("a picture of a sweep has room for two knobs: vary fewer, or show the table")
		case slices.ContainsFunc(w.samples, Sample.hasHugeNumber):
			return nil, errors.New("the sweep's numbers have too many digits for a picture to tell them apart: show the table")
		case len(w.knobs) == 2:
			return w.heatMap(), nil
		}
		return w.chart(ctx)
	})
}

// hasHugeNumber reports whether a picture, which is drawn in float64, could lose whole units of the sample.
func (s Sample) hasHugeNumber() bool {
	return slices.ContainsFunc(append(exact.Vector{s.Objective}, s.Values...), func(x exact.Rat) bool {
		return !x.IsInf() && math.Abs(x.Float64()) > 1<<52
	})
}

func (w *Sweep) chart(ctx context.Context) (plots.Chart, error) {
	samples := slices.SortedStableFunc(slices.Values(w.samples), func(a, b Sample) int { return a.Values[0].Cmp(b.Values[0]) })
	curve := func(y func(Sample) exact.Rat) []sweepview.Sample {
		return mapped(samples, func(s Sample) sweepview.Sample { return sweepview.Sample{X: s.Values[0], Y: y(s)} })
	}
	name, solved := w.knobs[0].name, w.solvedValues()[0]
	optima := mapped(samples, func(s Sample) plots.Point { return plots.Point{X: s.Values[0].Float64(), Y: s.optimum()} })
	chart := plots.Chart{
		Title: "The optimum against " + name, XLabel: name, YLabel: "objective",
		Series: []plots.Series{{Name: "optimum", Style: plots.Dots, Points: optima}},
	}
	switch record := w.base.record; {
	case !w.variesCost():
		chart.Series = append(chart.Series, w.dualSeries(curve(func(s Sample) exact.Rat { return s.Bound }))...)
	case record.X != nil:
		value, amount := w.base.problem.model.Objective(record.X), record.X[w.targets[0]]
		kept := curve(func(s Sample) exact.Rat { return value.Add(s.Values[0].Sub(solved).Mul(amount)) })
		chart.Series = append(chart.Series, plots.Series{Name: "keeping the solved point", Points: mapped(kept, sweepview.Sample.Point)})
	}
	lp, err := sweepview.Trace(curve(func(s Sample) exact.Rat { return s.LP }), func(x exact.Rat) (exact.Rat, error) {
		model := w.base.problem.model.Clone()
		if w.variesCost() {
			model.Variables[w.targets[0]].Cost = x
		} else {
			model.Rows[w.targets[0]].RHS = x
		}
		relaxed, err := dual.Relax(ctx, model)
		return relaxed.Objective, err
	})
	chart.Series = append(chart.Series, plots.Series{Name: "LP bound", Style: plots.Dashed, Points: lp})
	chart.Series = append(chart.Series, w.gapSeries()...)
	if !solved.Less(samples[0].Values[0]) && !samples[len(samples)-1].Values[0].Less(solved) {
		chart.Marks = []plots.Mark{{Name: "as solved", X: solved.Float64()}}
	}
	return chart, err
}

// dualSeries draws the dual function as a staircase where the samples miss none
// of its steps, and otherwise as points, with what they prove in between.
func (w *Sweep) dualSeries(bounds []sweepview.Sample) []plots.Series {
	const name = "dual function"
	stairs, tight := sweepview.Stairs(w.base.problem.model, w.targets[0], bounds)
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
	across, up := w.knobs[0], w.knobs[1]
	h := plots.HeatMap{
		Title: "The optimum at each pair of values", XLabel: across.name, YLabel: up.name, ValueName: "objective",
		Columns: across.labels, Rows: up.labels, Cells: make([][]plots.Cell, len(up.labels)),
		GapName: w.gapName(), MarkName: "as solved",
	}
	solved := w.solvedValues()
	for i, s := range w.samples {
		cell := plots.Cell{Value: s.optimum(), Marked: s.Values.Equal(solved)}
		if s.Status == dual.Optimal {
			cell.Text = s.Objective.String()
		}
		row := i % len(up.labels)
		h.Cells[row] = append(h.Cells[row], cell)
	}
	return h
}

// optimum leaves a gap in a picture wherever no optimum is proved.
func (s Sample) optimum() float64 {
	if s.Status != dual.Optimal {
		return math.NaN()
	}
	return s.Objective.Float64()
}

// gapSeries puts a cross at each sample that has no optimum, on the side of its infinite objective.
func (w *Sweep) gapSeries() []plots.Series {
	var gaps []plots.Point
	for _, s := range w.samples {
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
		if slices.ContainsFunc(w.samples, func(s Sample) bool { return s.Status == status }) {
			causes = append(causes, strings.Replace(string(status), "limit", "stopped short", 1))
		}
	}
	return strings.Join(causes, " or ")
}
