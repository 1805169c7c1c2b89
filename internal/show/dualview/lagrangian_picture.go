package dualview

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/teaching/lagrange"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// LagrangianGraph draws L as a line for one priced row, and as a map for two.
func LagrangianGraph(g *lagrange.Graph) plots.Picture {
	title := "The Lagrangian bound L of " + g.Name()
	if g.Bound.IsInf() {
		title += " goes to " + cutview.Brief(g.Bound) + ": no point is feasible"
	}
	if g.Grid != nil {
		return heatMap(g, title)
	}
	point := func(x, y exact.Rat) plots.Point { return plots.Point{X: x.Float64(), Y: y.Float64()} }
	chart := plots.Chart{Title: title, XLabel: axis(g, 0), YLabel: "objective"}
	if !g.Bound.IsInf() {
		chart.Series = append(chart.Series, plots.Series{Name: best(g), Style: plots.Dots, Points: []plots.Point{point(g.Best.Multipliers[0], g.Bound)}})
	}
	line := plots.Series{Name: "L(λ)", Style: plots.Segments}
	for _, v := range g.Corners {
		line.Points = append(line.Points, point(v.Multipliers[0], v.L))
	}
	if first, last := line.Points[0], line.Points[len(line.Points)-1]; first == last {
		line.Style = plots.Dots
	}
	chart.Series = append(chart.Series, line)
	level := func(name string, y exact.Rat, style plots.Style) {
		if !y.IsInf() {
			chart.Series = append(chart.Series, plots.Series{Name: name + " " + cutview.Brief(y), Style: style, Points: []plots.Point{point(g.Low, y), point(g.High, y)}})
		}
	}
	if g.LP.Equal(g.Optimum) {
		level("LP bound and optimum", g.LP, plots.Dashed)
	} else {
		level("LP bound", g.LP, plots.Segments)
		level("optimum", g.Optimum, plots.Dashed)
	}
	edge := func(v lagrange.Value, end exact.Rat, beyond string) {
		if at := v.Multipliers[0]; !at.Equal(end) {
			chart.Marks = append(chart.Marks, plots.Mark{Name: "no bound for λ " + beyond + " " + cutview.Brief(at), X: at.Float64()})
		}
	}
	edge(g.Corners[0], g.Low, "<")
	edge(g.Corners[len(g.Corners)-1], g.High, ">")
	return chart
}

func axis(g *lagrange.Graph, k int) string {
	return symbol(g.Function, k) + ", the multiplier of " + g.Row(k).Name
}

func heatMap(g *lagrange.Graph, title string) plots.HeatMap {
	h := plots.HeatMap{
		Title: title, XLabel: axis(g, 0), YLabel: axis(g, 1), GapName: "no bound", MarkName: best(g),
		Columns: mapped(g.Ticks[0], fitting(g.Ticks[0])), Rows: mapped(g.Ticks[1], fitting(g.Ticks[1])),
		ValueName: fmt.Sprintf("L (LP bound %s, optimum %s)", cutview.Brief(g.LP), cutview.Brief(g.Optimum)),
	}
	text := fitting(slices.Concat(g.Grid...))
	for _, row := range g.Grid {
		h.Cells = append(h.Cells, mapped(row, func(value exact.Rat) plots.Cell {
			if value.IsInf() {
				return plots.Cell{Value: value.Float64()}
			}
			return plots.Cell{Value: value.Float64(), Text: text(value), Marked: value.Equal(g.Bound)}
		}))
	}
	return h
}

func best(g *lagrange.Graph) string {
	return fmt.Sprintf("best: %s at λ = %s", cutview.Brief(g.Bound), tuple(g.Best.Multipliers))
}

// fitting returns a way to write the numbers in cells of a map: as fractions if all have room, and otherwise as decimals.
func fitting(numbers exact.Vector) func(exact.Rat) string {
	const room, digits = 6, 3
	if !slices.ContainsFunc(numbers, func(x exact.Rat) bool { return len(x.String()) > room }) {
		return exact.Rat.String
	}
	return func(x exact.Rat) string {
		whole := len(x.Abs().Floor().String())
		text := strconv.FormatFloat(x.Float64(), 'g', max(digits, min(whole, room)), 64)
		if shown, err := exact.Parse(text); err != nil || !shown.Equal(x) {
			return "≈" + text
		}
		return text
	}
}

func mapped[T any](numbers exact.Vector, f func(exact.Rat) T) (images []T) {
	for _, x := range numbers {
		images = append(images, f(x))
	}
	return images
}

// AddHull adds to a scene the hull of the points that the other rows allow, and the best point of it that meets the priced rows.
func AddHull(scene *survey.Scene, d *lagrange.Dual) {
	scene.Areas = append(scene.Areas, survey.Area{Name: "integer hull without " + d.Name(), Problem: d.Kept, Hull: true})
	if x := d.Point(); x != nil {
		scene.Paths = append(scene.Paths, survey.Path{Name: "Lagrangian bound " + cutview.Brief(d.Bound), Problem: d.Problem, Points: exact.Matrix{x}})
	}
}
