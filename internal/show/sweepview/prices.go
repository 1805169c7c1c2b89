package sweepview

import (
	"errors"
	"math"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// Prices draws bars for the last unit of each priced row, its next one and the LP's price.
func Prices(p *ip.Problem, rows []study.Finding[study.Price]) (plots.Picture, error) {
	if len(rows) == 0 {
		return nil, errors.New("the problem has no rows to price")
	}
	chart := plots.Chart{Title: "What one unit is worth", YLabel: "change in the optimum"}
	gap := "infeasible"
	var last, next, lp []plots.Point
	for k, f := range rows {
		less, more := f.Value.Less.Neg().Float64(), f.Value.More.Float64()
		if f.Reason != "" {
			less, more, gap = math.NaN(), math.NaN(), "infeasible, or stopped short"
		}
		x := float64(k)
		chart.Categories = append(chart.Categories, p.Rows[f.Index].Name)
		last, next = append(last, plots.Point{X: x, Y: less}), append(next, plots.Point{X: x, Y: more})
		lp = append(lp, plots.Point{X: x, Y: f.Value.LP.Float64()})
	}
	chart.Series = []plots.Series{
		{Name: "the last unit", Points: last, Style: plots.Bars, GapName: gap},
		{Name: "the next unit", Points: next, Style: plots.Bars, GapName: gap},
		{Name: "LP price", Points: lp, Style: plots.Bars},
	}
	return chart, nil
}
