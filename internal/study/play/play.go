// Package play works out the answers that the playground shows, from a problem's text.
package play

import (
	"context"
	"regexp"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// Solve solves a problem, within the memory that a browser gives a page.
func Solve(ctx context.Context, text string) (*study.Study, error) {
	p, err := ip.Parse(text)
	if err != nil {
		return nil, err
	}
	settings := dual.Settings{MemoryLimit: 512 << 20}
	result, err := dual.Solve(ctx, p, settings)
	if err != nil {
		return nil, err
	}
	return study.New(result, settings), nil
}

// Cuts runs Gomory's method for as many rounds as a picture can tell apart.
func Cuts(ctx context.Context, p *ip.Problem) (*cut.Method, error) {
	const mostCuts = 8
	// The objective's own cut would lie along its line, and say least about the region.
	return cut.Gomory(ctx, p, mostCuts, cut.Rules{Choice: cut.FirstVariable}, nil)
}

// Course returns the run of the paper's algorithm that the page explores. It
// starts from an optimal basis, unless the text has a comment such as "# basis: x3, x4".
func Course(text string) (explore.Course, error) {
	p, err := ip.Parse(text)
	course := explore.Course{Problem: p, Legs: []explore.Leg{{Settings: lift.Settings{Fixes: lift.AllFixes}, Until: explore.UsualIterations}}}
	if named := regexp.MustCompile(`(?im)#\s*basis\s*:(.*)$`).FindStringSubmatch(text); named != nil {
		// A comma within brackets belongs to its name, as in ship[a,b].
		course.Basis = regexp.MustCompile(`(?:\[[^\]]*\]|\([^)]*\)|[^\s,;])+`).FindAllString(named[1], -1)
	}
	return course, err
}

// Prices returns the prices of every row.
func Prices(ctx context.Context, s *study.Study) ([]study.Finding[study.Price], error) {
	return s.Prices(ctx, study.Silent{}, nil)
}

// A Value is the optimum along a right-hand side, with its bounds.
type Value struct {
	Curve   *study.Curve
	Lines   study.Lines
	Formula *proof.Function // nil if there is none, since the picture stands without it
}

// Along returns the value function within some reach of a row's right-hand side.
func Along(ctx context.Context, s *study.Study, row int, reach exact.Rat) (v Value, err error) {
	rhs := s.Problem.Rows[row].RHS
	if v.Curve, err = s.RHSCurve(ctx, study.Silent{}, row, rhs.Sub(reach), rhs.Add(reach)); err != nil {
		return v, err
	}
	v.Lines, err = s.Beside(ctx, v.Curve)
	v.Formula, _ = proof.NewFunction(ctx, s.Base)
	return v, err
}
