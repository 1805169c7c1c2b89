package bjkit

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/plots"
)

// A measure is a number that a sweep's picture shows for each run.
type measure struct {
	title, name string
	value       func(Outcome) float64
	text        func(Outcome) string
	// isFinal reports whether the value is the run's last word, and not only a lower limit.
	isFinal func(Outcome) bool
}

func sweepMeasures() []measure {
	return []measure{{
		title: "Iterations", name: "iterations", text: iterationsText,
		value:   func(o Outcome) float64 { return float64(o.Iterations) },
		isFinal: func(o Outcome) bool { return o.Status != lift.Running },
	}, {
		title: "Final gap", name: "gap", text: gapText,
		value:   func(o Outcome) float64 { return o.Gap.Float64() },
		isFinal: func(Outcome) bool { return true },
	}}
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

func gapText(o Outcome) string {
	return strings.NewReplacer("inf", "∞", "-", "−").Replace(o.Gap.String())
}

// The ways in which a run can end, as a legend names them.
const (
	endedOptimal    = "optimal"
	cutShort        = "cut short while running"
	endedStalled    = "stalled"
	endedInfeasible = "infeasible"
	endedWrong      = "ended with a wrong answer"
)

func (o Outcome) ending() string {
	switch {
	case o.Status == lift.Running:
		return cutShort
	case o.Status == lift.Stalled:
		return endedStalled
	case !o.Gap.IsZero():
		return endedWrong
	case o.Status == lift.Optimal:
		return endedOptimal
	}
	return endedInfeasible
}

// gapName lists why some runs have no value to draw. An unfinished run counts if its value is left out.
func (s *RunSweep) gapName(m measure, withUnfinished bool) string {
	var causes []string
	for _, o := range s.outcomes {
		switch {
		case o.Err != nil:
			causes = append(causes, "no run")
		case withUnfinished && !m.isFinal(o):
			causes = append(causes, cutShort)
		case math.IsInf(m.value(o), 0):
			causes = append(causes, m.name+" "+m.text(o))
		}
	}
	slices.Sort(causes)
	return strings.Join(slices.Compact(causes), ", or ")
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

// chart draws points alone, since a run says nothing of those between it and the next. It has
// a series for every ending, named or not, so that each keeps its colour from one picture to the next.
func (s *RunSweep) chart(m measure) plots.Picture {
	endings := []string{endedOptimal, cutShort, endedStalled, endedInfeasible, endedWrong}
	series := slices.Repeat([]plots.Series{{Style: plots.Dots}}, len(endings))
	gaps := plots.Series{Style: plots.Dots, GapName: s.gapName(m, false)}
	for i, o := range s.outcomes {
		point := plots.Point{X: s.knobs[0].values[i].Float64(), Y: math.NaN()}
		if o.Err == nil {
			point.Y = m.value(o)
		}
		if o.Err != nil || math.IsInf(point.Y, 0) {
			gaps.Points = append(gaps.Points, point)
			continue
		}
		k := slices.Index(endings, o.ending())
		series[k].Name, series[k].Points = endings[k], append(series[k].Points, point)
	}
	return plots.Chart{Title: m.title, XLabel: s.knobs[0].name, YLabel: m.name, Series: append(series, gaps)}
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
		GapName: s.gapName(m, true), MarkName: "ended with the right answer",
	}
	for i, o := range s.outcomes {
		cell := plots.Cell{Value: math.NaN()}
		if o.Err == nil {
			cell.Text, cell.Marked = m.text(o), o.ending() == endedOptimal || o.ending() == endedInfeasible
			if m.isFinal(o) {
				cell.Value = m.value(o)
			}
		}
		row := choicesAt(s.knobs, i)[rows]
		h.Cells[row] = append(h.Cells[row], cell)
	}
	return h
}
