package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/plots"
)

func printedExample(options ...Option) *Run {
	return Example("example1").Basis("x3", "x4").Iterate(10, append([]Option{AsPrinted}, options...)...)
}

func TestASweepAgreesWithRunsMadeOneByOne(t *testing.T) {
	var want []string
	for _, cost := range []int{1, 3, 5} {
		for gamma := 1; gamma <= 9; gamma += 2 {
			run := Example("example1").WithCost("x2", cost).Basis("x3", "x4").Iterate(10, AsPrinted, WithGamma(gamma))
			optimum := exact.Int(2 + cost)
			want = append(want, fmt.Sprint(cost, gamma, run.Status(), run.Iterations(), optimum, optimum.Sub(run.Bound())))
		}
	}
	sweep := printedExample().Sweep(VaryCost("x2", 1, 3, 5), VaryGamma(Range(1, 10, 2)))
	got := mapped(sweep.Outcomes(), func(o Outcome) string {
		return strings.Join(o.Choices, " ") + " " + fmt.Sprint(o.Status, o.Iterations, o.Optimum, o.Gap)
	})
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
	if got, want := sweep.Run(7).String(), printedExample(WithGamma(5)).String(); got != want {
		t.Errorf("run 7 is\n%s\nwant\n%s", got, want)
	}
}

func TestEachKnobChangesTheRun(t *testing.T) {
	direct := ParseCorner("1 3", "0 1/2", "1/2", "1 -1", "1").Iterate(10, AsPrinted)
	for want, sweep := range map[string]*RunSweep{
		"1,infeasible within K,0,inf,5,-inf 3,optimal within K,5,5,5,0": printedExample().Sweep(VaryUpper(1, 3)),
		"none,3,running,10,3/2,5,7/2":                                   printedExample().Sweep(VaryFixes("none"), VaryUpper(3)),
		"S_I,running,10,3/2,5,7/2 S_L,running,10,1,5,4":                 printedExample().Sweep(VarySupport()),
		"no,running,10,3/2,5,7/2 yes,optimal,4,5,5,0":                   printedExample().Sweep(VaryAdjustment()),
		"2,running,10,5/4,5,15/4":                                       printedExample().Sweep(VaryAlpha(2)),
		"optimal,optimal,0,5,5,0":                                       printedExample().Sweep(VaryBasis(nil)),
		"4,running,10,3/2,6,9/2":                                        direct.Sweep(VaryCost("x2", 4)),
		"Δ₀,optimal,0,5,5,0 D,running,10,1,5,4":                         Example("example2").Basis("x3").Iterate(10, AsPrinted).Sweep(VaryGauge()),
	} {
		if got := strings.Join(strings.Split(strings.TrimSpace(sweep.Table().CSV()), "\n")[1:], " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestASweepGoesOnPastAChoiceWithNoRun(t *testing.T) {
	outcomes := printedExample().Sweep(VaryCost("x1", -1, 1)).Outcomes()
	if outcomes[0].Err == nil || outcomes[1].Err != nil {
		t.Errorf("got %+v, want an error for the negative cost alone", outcomes)
	}
}

func TestCancellingStopsASweep(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	run := Example("example2").WithContext(ctx).Basis("x3").Iterate(5)
	cancelling := WithGauge(func([]int) int { cancel(); return 0 })
	if err := run.Sweep(VaryGauge(cancelling), VaryGamma(Range(1, 3))).Err(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestWhereRunsPart(t *testing.T) {
	printed, adjusted := printedExample(), printedExample(Adjusted)
	for name, c := range map[string]struct {
		a, b *Run
		want string
	}{
		"the same":          {adjusted, printedExample(Adjusted), "0 false"},
		"one cut short":     {printed, printed.Step(3).Continue(0), "0 false"},
		"another support":   {printed, printedExample(OnLP), "0 true"},
		"adjusted":          {printed, adjusted, "1 true"},
		"bounded":           {printed, printedExample(WithFixes("bounds"), WithUpper(3)), "4 true"},
		"only one stops":    {Example("early-entry").Basis("r1").Iterate(9), Example("early-entry").Basis("r1").Iterate(9, WithFixes("bounds")), "1 true"},
		"other variables":   {printed, Example("example1").Iterate(3), "0 true"},
		"one is impossible": {printed, Parse("min x st x <= -1").Iterate(3), "0 true"},
	} {
		for _, pair := range []*Comparison{Compare(c.a, c.b), Compare(c.b, c.a)} {
			if got := fmt.Sprint(pair.Parting()); got != c.want || strings.Contains(pair.String(), "←") != strings.HasSuffix(got, "true") {
				t.Errorf("%s: got %s, want %s, in\n%v", name, got, c.want, pair)
			}
		}
	}
}

func TestMistakesInWhatIfAreNamed(t *testing.T) {
	run := printedExample(Adjusted)
	for words, r := range map[string]Result{
		"say what to vary":    run.Sweep(),
		"no values":           run.Sweep(VaryGamma()),
		"varied twice":        run.Sweep(VaryGamma(1), VaryGamma(2)),
		"at most 100000":      run.Sweep(VaryGamma(Range(1, 1000)), VaryAlpha(Range(1, 1000))),
		"change its step":     run.Sweep(VaryGamma(Range(5, 1))),
		`named "y"`:           run.Sweep(VaryCost("y", 1)).Plot(),
		`"halt" is not a fix`: run.Sweep(VaryFixes("all", "halt")),
		"room for two knobs":  run.Sweep(VaryGamma(1), VaryAlpha(1), VarySupport()).Plot(),
		"runs 0 to 1":         run.Sweep(VarySupport()).Run(2),
		"two to seven":        Compare(run).PlotBounds(),
		"choose from x1, x2":  run.PlotSets("x3"),
		"two different":       run.PlotPi("x1", "x1"),
		"no step 9":           run.PlotStrip(0, 9),
		"gamma+, alpha+":      run.Step(1).Adjustment().PlotRegion("beta"),
		"nothing to draw":     Parse("min x st x <= -1").Iterate(1).PlotSets(),
		`named "z"`:           run.explorer([]string{"z"}),
		`"example9"`:          Compare(run, Example("example9").Iterate(1)),
	} {
		wantSentence(t, r, words)
	}
}

// oddRuns returns runs of every shape that a picture has to cope with.
func oddRuns() map[string]*Run {
	named := Parse("min x + y st 2 x + 2 y >= 3").Model()
	named.Variables[0].Name, named.Variables[1].Name, named.Rows[0].Name = "<b>x</b>", "$a_1$", "=1+1"
	return map[string]*Run{
		"one variable":    Parse("min x st 2 x >= 3").Basis("r1").Iterate(5, Adjusted),
		"four variables":  Parse("min 3a + 5b + 4c + 7d st 2a + 3b + 5c + d >= 11; 3a - b + 2c + 4d >= 7").Basis("r1", "r2").Iterate(3, Adjusted),
		"removed":         Example("example2").Basis("x3").Iterate(5, Diamond),
		"infeasible":      Parse("min x + y st 2 x + 2 y = 3").Iterate(5),
		"maximised, free": Parse("max x + 2 y st 2 x + 3 y <= 7; y - 2 x <= 4; x free").Iterate(5, Adjusted),
		"own gauge":       Example("example2").Basis("x3").Iterate(5, AsPrinted, WithGauge(func(x []int) int { return min(1, x[0]+x[1]) })),
		"long":            Example("example1").Basis("x3", "x4").Iterate(120, AsPrinted),
		"awkward names":   FromModel(named).Basis("=1+1").Iterate(5),
		"no rows":         Build(ip.NewBuilder[int](ip.Minimize).Variable("x", 1)).Iterate(2),
	}
}

func TestEveryPictureOfEveryShapeOfRun(t *testing.T) {
	for name, r := range oddRuns() {
		figures := []*Figure{
			r.PlotSets(), r.PlotStrip(), r.PlotBounds(), r.PlotD(), r.PlotDelta0(), r.PlotGauge(), r.PlotPi(),
			Compare(r, r).PlotBounds(), r.Sweep(VaryUpper(2, 1)).Plot(), r.Sweep(VaryUpper(1, "inf"), VaryFixes("all")).Plot(),
		}
		if lp := r.Last().Adjustment(); lp.Err() == nil {
			figures = append(figures, lp.PlotRegion())
		}
		for i, f := range figures {
			if f.Err() != nil {
				t.Errorf("%s, figure %d: %v", name, i, f)
			} else if svg, err := plots.Encode(f.Picture(), plots.SVG); err != nil || strings.Contains(string(svg), "NaN") {
				t.Errorf("%s: %v is not drawn properly (error %v)", name, f, err)
			}
		}
		if page := r.Replay().HTML(); strings.Contains(page, "<b>x") || strings.Contains(page, "Error:") {
			t.Errorf("%s: the replay holds raw markup or an error", name)
		}
	}
}
