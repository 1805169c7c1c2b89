package figure

import (
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/plots"
)

// OfTable draws each further column against the first: as lines if that holds numbers, and otherwise as bars.
func OfTable(t view.Table, label string) (plots.Picture, error) {
	header, rows := t.Header, t.Rows
	if len(header) < 2 || len(rows) == 0 {
		return nil, errors.New("a table needs two columns and a row to be plotted")
	}
	chart, style := plots.Chart{XLabel: header[0], YLabel: label}, plots.Line
	xs, err := floats(t, 0)
	if err != nil {
		style, xs = plots.Bars, nil
		for i, row := range rows {
			chart.Categories, xs = append(chart.Categories, row[0]), append(xs, float64(i))
		}
	}
	for j := 1; j < len(header); j++ {
		ys, err := floats(t, j)
		if err != nil {
			return nil, err
		}
		series := plots.Series{Name: header[j], Style: style}
		for i, y := range ys {
			series.Points = append(series.Points, plots.Point{X: xs[i], Y: y})
		}
		chart.Series = append(chart.Series, series)
	}
	return chart, nil
}

func floats(t view.Table, column int) ([]float64, error) {
	var values []float64
	for _, row := range t.Rows {
		x, err := exact.Parse(row[column])
		if err != nil {
			return nil, fmt.Errorf("only numbers can be plotted, and column %q holds %q", t.Header[column], row[column])
		}
		values = append(values, x.Float64())
	}
	return values, nil
}
