package sketch

import (
	"fmt"
	"strconv"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// HeatMap draws the [survey.Plane.Values] of a function at a step.
func (p Plane) HeatMap(step *lift.Step, name string, values exact.Matrix) plots.HeatMap {
	form := step.Form()
	h := plots.HeatMap{
		Title:   fmt.Sprintf("%s: %s(x)", stepName(step), name),
		Columns: upTo(len(values[0]) - 1), Rows: []string{""},
		GapName: "infinite", MarkName: afterFixes("feasible", step),
	}
	h.XLabel, h.YLabel = p.labels(form)
	if p.Y != survey.NoAxis {
		h.Rows = upTo(len(values) - 1)
	}
	var hidden []string
	labels := form.Labels()
	for _, j := range p.Hidden(form) {
		hidden = append(hidden, labels[j])
	}
	if hidden != nil {
		h.XLabel += ", with " + excerpt.List(hidden, 3) + " at 0"
	}
	h.Cells = make([][]plots.Cell, len(h.Rows))
	for y, row := range values {
		for x, value := range row {
			feasible := form.IsFeasible(p.Embed(form, exact.Ints(x, y)))
			h.Cells[y] = append(h.Cells[y], plots.Cell{Value: value.Float64(), Text: view.Numeral(value), Marked: feasible})
		}
	}
	return h
}

func upTo(last int) []string {
	names := make([]string, last+1)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	return names
}

// Bounds draws π0 and α0 at each step against the optimum, all in reduced costs.
func Bounds(steps []*lift.Step, optimum exact.Rat) plots.Chart {
	chart := plots.Chart{
		Title: "The bound at each iteration", XLabel: "iteration", YLabel: "reduced cost",
		Series: []plots.Series{Pi0("bound π₀", steps), series("scale α₀", steps, func(s *lift.Step) exact.Rat { return s.Alpha0 })},
	}
	last := steps[len(steps)-1]
	if !last.Scope().Below.IsInf() {
		// With pruning π0 can pass the optimum, and the bound is the lesser of the two.
		chart.Series[0].Name = "π₀, a bound on better points"
		chart.Series = append(chart.Series, series("best point known", steps, func(s *lift.Step) exact.Rat { return s.Scope().Below }))
	}
	chart.Series = append(chart.Series, Optimum(steps[0].Form(), optimum, len(steps)-1)...)
	if last.LeaptTo != nil {
		leap := plots.Point{X: float64(last.Iteration), Y: last.Form().Costs.Dot(last.LeaptTo.Vector()).Float64()}
		chart.Series = append(chart.Series, plots.Series{Name: "cost of the point leapt to", Style: plots.Dots, Points: []plots.Point{leap}})
	}
	return chart
}

// Pi0 returns a line through each step's π0.
func Pi0(name string, steps []*lift.Step) plots.Series {
	s := series(name, steps, func(s *lift.Step) exact.Rat { return s.Pi0 })
	s.GapName = "π₀ = ∞"
	return s
}

func series(name string, steps []*lift.Step, value func(*lift.Step) exact.Rat) plots.Series {
	s := plots.Series{Name: name}
	for _, step := range steps {
		s.Points = append(s.Points, plots.Point{X: float64(step.Iteration), Y: value(step).Float64()})
	}
	return s
}

// Optimum returns a level line across the iterations at the least reduced cost, or none if the optimum is infinite.
func Optimum(form *corner.Form, optimum exact.Rat, iterations int) []plots.Series {
	if optimum.IsInf() {
		return nil
	}
	y, name := optimum.Float64(), "optimum "+optimum.String()
	if objective := form.Objective(optimum); !objective.Equal(optimum) {
		name = fmt.Sprintf("optimum %v, at the reduced cost %v", objective, optimum)
	}
	return []plots.Series{{
		Name: name, Style: plots.Dashed,
		Points: []plots.Point{{Y: y}, {X: float64(max(iterations, 1)), Y: y}},
	}}
}
