package bjkit

import (
	"errors"
	"math"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/plots"
)

// Plot draws the optimum. Over a right-hand side it comes with the dual function
// and the LP bound, over a cost with the value of the solved point and the LP
// bound, and over two knobs as a heat map.
func (w *Sweep) Plot() *Figure {
	return w.figureOf(func() (plots.Picture, error) {
		switch {
		case len(w.knobs) > 2:
			return nil, errors.New("a picture of a sweep has room for two knobs: vary fewer, or show the table")
		case slices.ContainsFunc(w.samples, Sample.hasHugeNumber):
			return nil, errors.New("the sweep's numbers have too many digits for a picture to tell them apart: show the table")
		case len(w.knobs) == 2:
			return w.heatMap(), nil
		}
		return w.chart(), nil
	})
}

// hasHugeNumber reports whether a picture, which is drawn in float64, could lose whole units of the sample.
func (s Sample) hasHugeNumber() bool {
	return slices.ContainsFunc(append(exact.Vector{s.Objective}, s.Values...), func(x exact.Rat) bool {
		return !x.IsInf() && math.Abs(x.Float64()) > 1<<52
	})
}

func (w *Sweep) chart() plots.Chart {
	samples := slices.SortedStableFunc(slices.Values(w.samples), func(a, b Sample) int { return a.Values[0].Cmp(b.Values[0]) })
	curve := func(y func(Sample) float64) []plots.Point {
		return mapped(samples, func(s Sample) plots.Point { return plots.Point{X: s.Values[0].Float64(), Y: y(s)} })
	}
	name, solved := w.knobs[0].name, w.solvedValues()[0]
	chart := plots.Chart{
		Title: "The optimum against " + name, XLabel: name, YLabel: "objective",
		Series: []plots.Series{{Name: "optimum", Style: plots.Dots, Points: curve(Sample.optimum), GapName: w.gapName()}},
	}
	switch record := w.base.record; {
	case !w.variesCost():
		bound := func(s Sample) float64 { return s.Bound.Float64() }
		chart.Series = append(chart.Series, plots.Series{Name: "dual function", Style: plots.Step, Points: curve(bound)})
	case record.X != nil:
		value, amount := w.base.problem.model.Objective(record.X), record.X[w.targets[0]]
		kept := func(s Sample) float64 { return value.Add(s.Values[0].Sub(solved).Mul(amount)).Float64() }
		chart.Series = append(chart.Series, plots.Series{Name: "keeping the solved point", Style: plots.Line, Points: curve(kept)})
	}
	lp := func(s Sample) float64 { return s.LP.Float64() }
	chart.Series = append(chart.Series, plots.Series{Name: "LP bound", Style: plots.Dashed, Points: curve(lp)})
	if !solved.Less(samples[0].Values[0]) && !samples[len(samples)-1].Values[0].Less(solved) {
		chart.Marks = []plots.Mark{{Name: "as solved", X: solved.Float64()}}
	}
	return chart
}

func (w *Sweep) heatMap() plots.HeatMap {
	across, up := w.knobs[0], w.knobs[1]
	h := plots.HeatMap{
		Title: "The optimum", XLabel: across.name, YLabel: up.name, ValueName: "objective",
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

// gapName says what the gaps of this sweep's picture stand for.
func (w *Sweep) gapName() string {
	var causes []string
	for _, status := range []dual.Status{dual.Infeasible, dual.Unbounded, dual.Limit} {
		if slices.ContainsFunc(w.samples, func(s Sample) bool { return s.Status == status }) {
			causes = append(causes, string(status))
		}
	}
	return strings.Join(causes, " or ")
}
