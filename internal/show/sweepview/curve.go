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
	"example.com/burdetjohnson/internal/show/cutview"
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
	chart.Series = append(chart.Series, bound(qualified("dual function F", lines.Dual), plots.Band, lines.Dual))
	if !study.IsLP(p) {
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
	strip := plots.Strip{Columns: 3}
	if len(rounds) == 4 {
		strip.Columns = 2
	}
	for k, r := range rounds {
		chart := chartOf(c)
		chart.Title = fmt.Sprintf("%d. At %s: gap up to %s", k+1, cutview.Brief(r.At), cutview.Brief(r.Gap))
		if r.Gap.IsZero() {
			chart.Title = fmt.Sprintf("%d. At %s: no gap is left", k+1, cutview.Brief(r.At))
		}
		chart.Series = append(chart.Series, bound(qualified(tightest, r.Own), plots.Band, r.Best))
		if k > 0 {
			chart.Series = append(chart.Series, line("before this solve", plots.Dashed, rounds[k-1].Best))
		}
		if !r.At.Less(c.Axis.Values[0]) && !c.Axis.Values[1].Less(r.At) {
			chart.Marks = []plots.Mark{{Name: "this solve", X: r.At.Float64()}}
		}
		strip.Panels = append(strip.Panels, chart)
	}
	return strip
}

func chartOf(c *study.Curve) plots.Chart {
	chart := plots.Chart{Title: "The optimum against " + c.Axis.Name, XLabel: c.Axis.Name, YLabel: "objective"}
	chart.Series, chart.Spans = []plots.Series{optimum("optimum", c.Pieces)}, spans(c.Pieces)
	if c.IsScattered() {
		chart.Series[0] = plots.Series{Name: "optimum, where there is one", Style: plots.Dots, Points: chart.Series[0].Filled}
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

// bound is a line with a dot wherever it holds at one value only.
func bound(name string, style plots.Style, pieces []study.Piece) plots.Series {
	s := line(name, style, pieces)
	for _, p := range pieces {
		if p.Status == dual.Optimal && p.IsPoint() {
			s.Filled = append(s.Filled, point(p.From, p.Objective))
		}
	}
	return s
}

// optimum is a line with a mark at both ends of each piece.
func optimum(name string, pieces []study.Piece) plots.Series {
	s := line(name, plots.Segments, pieces)
	for k, p := range pieces {
		if p.Status != dual.Optimal {
			continue
		}
		if p.FromOpen {
			s.Hollow = append(s.Hollow, point(p.From, p.Objective))
		} else {
			s.Filled = append(s.Filled, point(p.From, p.Objective))
		}
		switch end := point(p.To, p.At(p.To)); {
		case p.IsPoint() || k+1 < len(pieces) && p.Meets(pieces[k+1]):
		case p.ToOpen:
			s.Hollow = append(s.Hollow, end)
		default:
			s.Filled = append(s.Filled, end)
		}
	}
	return s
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

// qualified returns a line's name, which says so if the line was not traced to its end.
func qualified(name string, pieces []study.Piece) string {
	if n := len(pieces); n > 0 && pieces[n-1].Status == dual.Limit {
		return name + ", as far as time allowed"
	}
	return name
}

// solvedMark marks the solved problem on an axis, if it lies between two values.
func solvedMark(p *ip.Problem, axis study.Axis, from, to exact.Rat) []plots.Mark {
	if solved, ok := axis.Standing(p); ok && !solved.Less(from) && !to.Less(solved) {
		return []plots.Mark{{Name: "as solved", X: solved.Float64()}}
	}
	return nil
}
