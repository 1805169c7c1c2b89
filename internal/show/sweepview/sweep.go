package sweepview

import (
	"errors"
	"math"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// CheckSweep returns an error if a sweep makes no picture.
func CheckSweep(w study.Sweep) error {
	switch {
	case len(w.Axes) > 2:
		return errors.New("a picture of a sweep has room for two knobs: vary fewer, or show the table")
	case slices.ContainsFunc(w.Samples, func(s study.Sample) bool { return tooLongToDraw(s.Objective) || tooLongToDraw(s.Values...) }):
		return errors.New("the sweep's numbers have too many digits for a picture to tell them apart: show the table")
	}
	return nil
}

// Sweep draws a sweep of one axis of p, whose solved point is x, with the lines that are known through its samples.
func Sweep(p *ip.Problem, x exact.Vector, w study.Sweep, lines study.Lines) plots.Chart {
	axis := w.Axes[0]
	samples := slices.SortedStableFunc(slices.Values(w.Samples), func(a, b study.Sample) int { return a.Values[0].Cmp(b.Values[0]) })
	optima, kept := plots.Series{Name: "optimum", Style: plots.Dots}, plots.Series{Name: "keeping the solved point"}
	lp := line("LP bound", plots.Dashed, lines.LP)
	var bounds []sample
	for _, s := range samples {
		at := s.Values[0]
		optima.Points, bounds = append(optima.Points, plots.Point{X: at.Float64(), Y: provedOptimum(s)}), append(bounds, sample{at, s.Bound})
		if lines.LP == nil {
			lp.Style, lp.Points = plots.Dots, append(lp.Points, point(at, s.LP))
		}
		if axis.Cost && x != nil {
			kept.Points = append(kept.Points, point(at, axis.Set(p, at).Objective(x)))
		}
	}
	chart := plots.Chart{Title: "The optimum against " + axis.Name, XLabel: axis.Name, YLabel: "objective", Series: []plots.Series{optima}}
	chart.Marks = solvedMark(p, axis, samples[0].Values[0], samples[len(samples)-1].Values[0])
	isTraced := lines.Optimum != nil && lines.Optimum[len(lines.Optimum)-1].Status != dual.Limit
	if isTraced {
		chart.Series, chart.Spans = optimum(lines.Optimum), spans(lines.Optimum)
	}
	switch {
	case kept.Points != nil:
		chart.Series = append(chart.Series, kept)
	case !w.HasDualFunction():
	case isTraced:
		chart.Series = append(chart.Series, dualFunction("dual function", lines.Dual)...)
	default:
		chart.Series = append(chart.Series, dualSeries(p, axis, bounds)...)
	}
	chart.Series = append(chart.Series, lp)
	if !isTraced {
		chart.Series = append(chart.Series, gapSeries(w)...)
	}
	return chart
}

// dualSeries draws the dual function as a staircase where the samples miss none
// of its steps, and otherwise as points, with what they prove in between.
func dualSeries(p *ip.Problem, axis study.Axis, bounds []sample) []plots.Series {
	const name = "dual function"
	var corners []plots.Point
	tight := false
	if len(axis.Indexes) == 1 && !axis.Scales {
		corners, tight = stairs(p, axis.Indexes[0], bounds)
	}
	if tight {
		return []plots.Series{{Name: name, Style: plots.Step, Points: corners}}
	}
	series := []plots.Series{{Name: name, Style: plots.Dots}}
	for _, b := range bounds {
		series[0].Points = append(series[0].Points, point(b.X, b.Y))
	}
	if corners != nil {
		series = append(series, plots.Series{Name: "its bound in between", Style: plots.Step, Points: corners})
	}
	return series
}

// Optima draws a sweep of two axes. The function numbers says how to write the given values and their like.
func Optima(w study.Sweep, numbers func(...exact.Rat) view.Numbers) plots.HeatMap {
	h := heatMap(w, numbers, func(s study.Sample, n view.Numbers) plots.Cell {
		if s.Status != dual.Optimal {
			return plots.Cell{Value: math.NaN()}
		}
		return plots.Cell{Value: s.Objective.Float64(), Text: n.Format(s.Objective)}
	})
	h.Title, h.ValueName = "The optimum at each pair of values", "objective"
	return h
}

// Gaps draws how far the dual function is from the optimum, over two right-hand sides.
func Gaps(w study.Sweep, numbers func(...exact.Rat) view.Numbers) (plots.HeatMap, error) {
	if len(w.Axes) != 2 || !w.HasDualFunction() {
		return plots.HeatMap{}, errors.New("a map of the dual function needs a sweep of two right-hand sides in which nothing else changes: for one, use Plot")
	}
	h := heatMap(w, numbers, gapCell)
	h.Title, h.ValueName, h.ZeroName = "Where the dual function F is tight", "gap from F to the optimum", "F is the optimum"
	if slices.ContainsFunc(slices.Concat(h.Cells...), func(c plots.Cell) bool { return c.Text == endless }) {
		h.GapName = strings.TrimPrefix(h.GapName+"; ∞: an infinite gap", "; ")
	}
	return h, CheckSweep(w)
}

const endless = "∞"

func gapCell(s study.Sample, n view.Numbers) plots.Cell {
	switch {
	case s.Status == dual.Limit || s.Objective.IsInf() && s.Objective.Equal(s.Bound):
		return plots.Cell{Value: math.NaN()}
	case s.Objective.IsInf() || s.Bound.IsInf():
		return plots.Cell{Value: math.NaN(), Text: endless}
	case s.Objective.Equal(s.Bound):
		return plots.Cell{}
	}
	gap := s.Objective.Sub(s.Bound).Abs()
	return plots.Cell{Value: max(gap.Float64(), math.SmallestNonzeroFloat64), Text: n.Format(gap)}
}

func heatMap(w study.Sweep, numbers func(...exact.Rat) view.Numbers, cellOf func(study.Sample, view.Numbers) plots.Cell) plots.HeatMap {
	across, up := w.Axes[0], w.Axes[1]
	n := numbers(slices.Concat(across.Values, up.Values)...)
	h := plots.HeatMap{XLabel: across.Name, YLabel: up.Name, Cells: make([][]plots.Cell, len(up.Values)), GapName: gapName(w), MarkName: "as solved"}
	for _, value := range across.Values {
		h.Columns = append(h.Columns, n.Format(value))
	}
	for _, value := range up.Values {
		h.Rows = append(h.Rows, n.Format(value))
	}
	for i, s := range w.Samples {
		cell, row := cellOf(s, n), i%len(up.Values)
		cell.Marked = s.Solved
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
func gapSeries(w study.Sweep) []plots.Series {
	var gaps []plots.Point
	for _, s := range w.Samples {
		if s.Status == dual.Limit {
			gaps = append(gaps, plots.Point{X: s.Values[0].Float64(), Y: math.NaN()})
		} else if s.Objective.IsInf() {
			gaps = append(gaps, point(s.Values[0], s.Objective))
		}
	}
	if gaps == nil {
		return nil
	}
	return []plots.Series{{Style: plots.Dots, Points: gaps, GapName: gapName(w)}}
}

// gapName says what the gaps of a sweep's picture stand for.
func gapName(w study.Sweep) string {
	var causes []string
	for _, status := range []dual.Status{dual.Infeasible, dual.Unbounded, dual.Limit} {
		if slices.ContainsFunc(w.Samples, func(s study.Sample) bool { return s.Status == status }) {
			causes = append(causes, strings.Replace(string(status), "limit", "stopped short", 1))
		}
	}
	return strings.Join(causes, " or ")
}
