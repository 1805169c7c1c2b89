package sketch

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/study/runs"
	"example.com/burdetjohnson/plots"
)

// A sweep is the runs that a picture shows.
type sweep struct{ runview.Sweep }

// A measure is a number that a sweep's picture shows for each run.
type measure struct {
	title, name string
	value       func(runs.Outcome) float64
	text        func(runs.Outcome) string
	// isFinal reports whether the value is the run's last word, and not only a lower limit.
	isFinal func(runs.Outcome) bool
}

func sweepMeasures() []measure {
	return []measure{{
		title: "Iterations", name: "iterations", text: iterationsText,
		value:   func(o runs.Outcome) float64 { return float64(o.Iterations) },
		isFinal: func(o runs.Outcome) bool { return o.Status != lift.Running },
	}, {
		title: "Final gap", name: "gap", text: gapText,
		value:   func(o runs.Outcome) float64 { return o.Gap.Float64() },
		isFinal: func(runs.Outcome) bool { return true },
	}}
}

func iterationsText(o runs.Outcome) string {
	switch o.Status {
	case lift.Running:
		return fmt.Sprint("> ", o.Iterations)
	case lift.Optimal:
		return strconv.Itoa(o.Iterations)
	default:
		return fmt.Sprint(o.Iterations, " ", o.Status)
	}
}

func gapText(o runs.Outcome) string {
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

func ending(o runs.Outcome) string {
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
func (s sweep) gapName(m measure, withUnfinished bool) string {
	var causes []string
	for _, o := range s.Outcomes {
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

// Sweep draws the iterations and the final gap: as charts over one knob of numbers, and otherwise as heat maps.
func Sweep(record runview.Sweep) (plots.Picture, error) {
	s := sweep{record}
	if len(s.Knobs) > 2 {
		return nil, errors.New("a picture of a sweep has room for two knobs: vary fewer, or show the table")
	}
	draw := s.heatMap
	if values := s.Knobs[0].Values; len(s.Knobs) == 1 && values != nil && values.IsFinite() {
		draw = s.chart
	}
	var strip plots.Strip
	for _, m := range sweepMeasures() {
		strip.Panels = append(strip.Panels, draw(m))
	}
	return strip, nil
}

// chart draws points alone, since a run says nothing of those between it and the next. It has
// a series for every ending, named or not, so that each keeps its colour from one picture to the next.
func (s sweep) chart(m measure) plots.Picture {
	endings := []string{endedOptimal, cutShort, endedStalled, endedInfeasible, endedWrong}
	series := slices.Repeat([]plots.Series{{Style: plots.Dots}}, len(endings))
	gaps := plots.Series{Style: plots.Dots, GapName: s.gapName(m, false)}
	for i, o := range s.Outcomes {
		point := plots.Point{X: s.Knobs[0].Values[i].Float64(), Y: math.NaN()}
		if o.Err == nil {
			point.Y = m.value(o)
		}
		if o.Err != nil || math.IsInf(point.Y, 0) {
			gaps.Points = append(gaps.Points, point)
			continue
		}
		k := slices.Index(endings, ending(o))
		series[k].Name, series[k].Points = endings[k], append(series[k].Points, point)
	}
	return plots.Chart{Title: m.title, XLabel: s.Knobs[0].Name, YLabel: m.name, Series: append(series, gaps)}
}

func (s sweep) heatMap(m measure) plots.Picture {
	// Rows have more room for labels than columns do, so the knob with the longest goes there.
	longest := func(k runview.Knob) int {
		return len(slices.MaxFunc(k.Labels, func(a, b string) int { return len(a) - len(b) }))
	}
	knobs, rows, columns := append(slices.Clone(s.Knobs), runview.Knob{Labels: []string{""}}), 0, 1
	if longest(knobs[1]) >= longest(knobs[0]) && len(s.Knobs) == 2 {
		rows, columns = 1, 0
	}
	h := plots.HeatMap{
		Title: m.title, XLabel: knobs[columns].Name, YLabel: knobs[rows].Name,
		Columns: knobs[columns].Labels, Rows: knobs[rows].Labels, Cells: make([][]plots.Cell, len(knobs[rows].Labels)),
		GapName: s.gapName(m, true), MarkName: "ended with the right answer",
	}
	for i, o := range s.Outcomes {
		cell := plots.Cell{Value: math.NaN()}
		if o.Err == nil {
			cell.Text, cell.Marked = m.text(o), ending(o) == endedOptimal || ending(o) == endedInfeasible
			if m.isFinal(o) {
				cell.Value = m.value(o)
			}
		}
		row := s.ChoicesAt(i)[rows]
		h.Cells[row] = append(h.Cells[row], cell)
	}
	return h
}
