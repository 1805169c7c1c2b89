package bjkit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/plots"
)

// A measure is a number that a sweep's picture shows for each run.
type measure struct {
	title, name string
	value       func(Outcome) float64
	text        func(Outcome) string
}

func sweepMeasures() []measure {
	return []measure{
		{"Iterations", "iterations", func(o Outcome) float64 { return float64(o.Iterations) }, iterationsText},
		{"Final gap", "gap", func(o Outcome) float64 { return o.Gap.Float64() }, func(o Outcome) string { return o.Gap.String() }},
	}
}

func iterationsText(o Outcome) string {
	switch o.Status {
	case lift.Running:
		return fmt.Sprint("> ", o.Iterations)
	case lift.Optimal:
		return strconv.Itoa(o.Iterations)
	default:
		return fmt.Sprint(o.Iterations, " ", o.Status)
	}
}

// Plot draws the status, the iterations and the final gap of each run: as
// charts over one knob of numbers, and otherwise as heat maps. It takes at most two knobs.
func (s *RunSweep) Plot() *Figure {
	return s.figureOf(func() (plots.Picture, error) {
		if len(s.knobs) > 2 {
			return nil, errors.New("a picture of a sweep has room for two knobs: vary fewer, or show the table")
		}
		draw := s.heatMap
		if values := s.knobs[0].values; len(s.knobs) == 1 && values != nil && values.IsFinite() {
			draw = s.chart
		}
		return plots.Strip{Panels: mapped(sweepMeasures(), draw)}, nil
	})
}

// chart has a series for every status, named or not, so that each keeps its colour from one picture to the next.
func (s *RunSweep) chart(m measure) plots.Picture {
	statuses := []lift.Status{lift.Optimal, lift.Running, lift.Stalled, lift.Infeasible}
	series := make([]plots.Series, len(statuses)+1)
	trend := plots.Series{Style: plots.Dashed, GapName: "no finite value"}
	for i, o := range s.outcomes {
		point := plots.Point{X: s.knobs[0].values[i].Float64(), Y: math.NaN()}
		if o.Err == nil {
			point.Y = m.value(o)
			k := slices.Index(statuses, o.Status)
			series[k] = plots.Series{Name: o.Status.String(), Style: plots.Dots, Points: append(series[k].Points, point)}
		}
		trend.Points = append(trend.Points, point)
	}
	slices.SortStableFunc(trend.Points, func(a, b plots.Point) int { return cmp.Compare(a.X, b.X) })
	series[len(statuses)] = trend
	return plots.Chart{Title: m.title, XLabel: s.knobs[0].name, YLabel: m.name, Series: series}
}

func (s *RunSweep) heatMap(m measure) plots.Picture {
	// Rows have more room for labels than columns do, so the knob with the longest goes there.
	longest := func(k Knob) int { return slices.Max(mapped(k.labels, func(l string) int { return len(l) })) }
	knobs, rows, columns := append(slices.Clone(s.knobs), Knob{labels: []string{""}}), 0, 1
	if longest(knobs[1]) >= longest(knobs[0]) && len(s.knobs) == 2 {
		rows, columns = 1, 0
	}
	h := plots.HeatMap{
		Title: m.title, XLabel: knobs[columns].name, YLabel: knobs[rows].name,
		Columns: knobs[columns].labels, Rows: knobs[rows].labels, Cells: make([][]plots.Cell, len(knobs[rows].labels)),
		GapName: "no finite value", MarkName: "ended with the right answer",
	}
	for i, o := range s.outcomes {
		cell := plots.Cell{Value: math.NaN()}
		if o.Err == nil {
			ended := o.Status == lift.Optimal || o.Status == lift.Infeasible
			cell = plots.Cell{Value: m.value(o), Text: m.text(o), Marked: ended && o.Gap.IsZero()}
		}
		row := choicesAt(s.knobs, i)[rows]
		h.Cells[row] = append(h.Cells[row], cell)
	}
	return h
}
