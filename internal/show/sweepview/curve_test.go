package sweepview

import (
	"fmt"
	"math"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestACurveAndASweepShowAJumpAlike(t *testing.T) {
	p := must(ip.Parse("min 5 on + x st x >= 1; x - 3 on <= 0; on <= 1; x continuous"))
	s, quiet := study.New(must(dual.Solve(t.Context(), p, dual.Settings{})), dual.Settings{}), (*view.Progress)(nil)
	curve := must(s.RHSCurve(t.Context(), quiet, 0, exact.Int(-1), exact.Int(4)))
	sweep := must(s.Sweep(t.Context(), quiet, curve.Axis))
	const want = "[{-1 NaN} {-1 0} {0 0} {0 NaN} {0 5} {3 8}] [{-1 0} {0 0} {3 8}] [{0 5}] [{infeasible 3 4}]"
	of, through := Curve(p, curve, must(s.Beside(t.Context(), curve))), Sweep(p, s.Base.X, sweep, must(s.Through(t.Context(), quiet, curve.Axis)))
	for _, got := range []string{
		fmt.Sprint(of.Series[0].Points, of.Series[1].Points, of.Series[2].Points, of.Spans),
		fmt.Sprint(through.Series[0].Points, through.Series[1].Points, through.Series[2].Points, through.Spans),
	} {
		if got != want {
			t.Errorf("the line, its dots, its rings and the shading are\n%s, want\n%s", got, want)
		}
	}
}

func TestOnlyAFiniteMatchCountsAsTight(t *testing.T) {
	sample := func(status dual.Status, objective, bound exact.Rat) study.Sample {
		return study.Sample{Outcome: study.Outcome{Status: status, Objective: objective}, Bound: bound}
	}
	three, never := exact.Int(3), exact.Inf(1)
	for _, c := range []struct {
		study.Sample
		value float64
		text  string
	}{
		{sample(dual.Optimal, three, three), 0, ""},
		{sample(dual.Optimal, three, exact.Frac(5, 2)), 0.5, "1/2"},
		{sample(dual.Optimal, three, never.Neg()), math.NaN(), "∞"},
		{sample(dual.Infeasible, never, three), math.NaN(), "∞"},
		{sample(dual.Infeasible, never, never), math.NaN(), ""},
		{sample(dual.Limit, three, three), math.NaN(), ""},
	} {
		if got := gapCell(c.Sample, view.Fractions); fmt.Sprint(got.Value) != fmt.Sprint(c.value) || got.Text != c.text {
			t.Errorf("%+v gives %+v", c.Sample, got)
		}
	}
}
