// Package sweepview draws how the optimum and its bounds move with a cost or a right-hand side.
// A line is drawn only where it is known to hold.
package sweepview

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/plots"
)

// CheckCurve returns an error if a curve makes no picture.
func CheckCurve(c *study.Curve) error {
	switch {
	case !slices.ContainsFunc(c.Pieces, func(p study.Piece) bool { return p.Status == dual.Optimal }):
		return errors.New("there is no optimum to draw anywhere in the interval: show the table")
	case slices.ContainsFunc(c.Pieces, func(p study.Piece) bool { return tooLongToDraw(p.From, p.To, p.Objective, p.At(p.To)) }):
		return errors.New("the numbers have too many digits for a picture to tell them apart: show the table")
	}
	return nil
}

// tooLongToDraw reports whether a picture, which is drawn in float64, could lose whole units of a number.
func tooLongToDraw(numbers ...exact.Rat) bool {
	return slices.ContainsFunc(numbers, func(x exact.Rat) bool { return !x.IsInf() && math.Abs(x.Float64()) > 1<<52 })
}

// Curve draws the optimum along a cost, or along a right-hand side with its two bounds.
func Curve(p *ip.Problem, c *study.Curve, lines study.Lines) plots.Chart {
	chart := chartOf(c)
	chart.Marks = solvedMark(p, c.Axis, c.Axis.Values[0], c.Axis.Values[1])
	if c.Axis.Cost {
		return chart
	}
	chart.Series = append(chart.Series, dualFunction("dual function F", lines.Dual)...)
	if !problems.IsLP(p) {
		chart.Series = append(chart.Series, line("LP bound", plots.Dashed, lines.LP))
	}
	return chart
}

// Closing draws a panel for each solve, with the tightest of the dual functions so far.
func Closing(p *ip.Problem, c *study.Curve, rounds []study.Round) plots.Strip {
	tightest := "greatest F so far"
	if p.Sense == ip.Maximize {
		tightest = "least F so far"
	}
	var panels []plots.Picture
	for k, r := range rounds {
		chart := chartOf(c)
		chart.Title = fmt.Sprintf("%d. At %s: gap up to %s", k+1, cutview.Brief(r.At), cutview.Brief(r.Gap))
		if r.Gap.IsZero() {
			chart.Title = fmt.Sprintf("%d. At %s: no gap is left", k+1, cutview.Brief(r.At))
		}
		chart.Series = append(chart.Series, dualFunction(tightest, r.Best)...)
		if k > 0 {
			chart.Series = append(chart.Series, line("before this solve", plots.Dashed, rounds[k-1].Best))
		}
		if !r.At.Less(c.Axis.Values[0]) && !c.Axis.Values[1].Less(r.At) {
			chart.Marks = []plots.Mark{{Name: "this solve", X: r.At.Float64()}}
		}
		panels = append(panels, chart)
	}
	return figure.InRows(panels)
}

func chartOf(c *study.Curve) plots.Chart {
	chart := plots.Chart{Title: "The optimum against " + c.Axis.Name, XLabel: c.Axis.Name, YLabel: "objective"}
	chart.Series, chart.Spans = optimum(c.Pieces), spans(c.Pieces)
	if c.IsScattered() {
		chart.Series = []plots.Series{{Name: "optimum, where there is one", Style: plots.Dots, Points: isolated(c.Pieces)}}
		chart.Spans = slices.DeleteFunc(chart.Spans, func(s plots.Span) bool { return s.Name == string(dual.Infeasible) })
	}
	return chart
}

func point(x, y exact.Rat) plots.Point { return plots.Point{X: x.Float64(), Y: y.Float64()} }

// line joins the ends of each finite piece, and breaks at each jump.
func line(name string, style plots.Style, pieces []study.Piece) plots.Series {
	s := plots.Series{Name: name, Style: style}
	for k, p := range pieces {
		if p.Status != dual.Optimal {
			continue
		}
		if k == 0 || !pieces[k-1].Meets(p) {
			s.Points = append(s.Points, plots.Point{X: p.From.Float64(), Y: math.NaN()}, point(p.From, p.Objective))
		}
		s.Points = append(s.Points, point(p.To, p.At(p.To)))
	}
	return s
}

// isolated returns the points at which a function has a value that it has on neither side.
func isolated(pieces []study.Piece) (points []plots.Point) {
	for _, p := range pieces {
		if p.Status == dual.Optimal && p.IsPoint() {
			points = append(points, point(p.From, p.Objective))
		}
	}
	return points
}

// dualFunction is a band that shows beneath the optimum. Its name says if it was not traced to the end.
func dualFunction(name string, pieces []study.Piece) []plots.Series {
	if n := len(pieces); n > 0 && pieces[n-1].Status == dual.Limit {
		name += ", as far as time allowed"
	}
	if (&study.Curve{Pieces: pieces}).IsScattered() {
		return []plots.Series{{Name: name, Style: plots.Dots, Points: isolated(pieces)}}
	}
	return []plots.Series{line(name, plots.Band, pieces), {Style: plots.ClosedEnds, Points: isolated(pieces)}}
}

// optimum is a line with a mark at both ends of each piece.
func optimum(pieces []study.Piece) []plots.Series {
	ends := map[bool][]plots.Point{} // by whether they are open
	for k, p := range pieces {
		if p.Status != dual.Optimal {
			continue
		}
		ends[p.FromOpen] = append(ends[p.FromOpen], point(p.From, p.Objective))
		if !p.IsPoint() && (k+1 == len(pieces) || !p.Meets(pieces[k+1])) {
			ends[p.ToOpen] = append(ends[p.ToOpen], point(p.To, p.At(p.To)))
		}
	}
	return []plots.Series{line("optimum", plots.Segments, pieces), {Style: plots.ClosedEnds, Points: ends[false]}, {Style: plots.OpenEnds, Points: ends[true]}}
}

// spans returns the stretches that have no optimum, named by the cause.
func spans(pieces []study.Piece) (all []plots.Span) {
	for _, p := range pieces {
		if p.Status != dual.Optimal {
			all = append(all, plots.Span{Name: study.Status(p.Status, p.Reason), From: p.From.Float64(), To: p.To.Float64()})
		}
	}
	return all
}

// solvedMark marks the solved problem on an axis, if it lies between two values.
func solvedMark(p *ip.Problem, axis study.Axis, from, to exact.Rat) []plots.Mark {
	if solved, ok := axis.Standing(p); ok && !solved.Less(from) && !to.Less(solved) {
		return []plots.Mark{{Name: "as solved", X: solved.Float64()}}
	}
	return nil
}
