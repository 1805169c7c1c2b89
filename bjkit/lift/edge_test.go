package lift_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
)

func TestEdgeCases(t *testing.T) {
	const lp, stop = gauge.LPSupport, lift.FixStop
	flat := gauge.Parameters{GammaPlus: exact.Ints(0), AlphaPlus: exact.Ints(0), AlphaMinus: exact.Ints(0)}
	for name, test := range map[string]struct {
		text, basis string
		settings    lift.Settings
		want        transcript
	}{
		"an infeasible LP":           {"min x st x <= -1", "", lift.Settings{Upper: exact.Ints(1, 2)}, transcript{pi0: "inf", status: "infeasible"}},
		"the same in a named basis":  {"min x st x <= -1", "r1", lift.Settings{Support: lp}, transcript{pi0: "inf", status: "infeasible"}},
		"no integer point at α0 = 0": {"min 0 x st 2 x - 2 y = 1", "", lift.Settings{}, transcript{alpha0: "0", pi0: "inf", status: "infeasible"}},
		"C runs out on S_L":          {"min x st 2 x - 2 y = 1 bounds y <= 1", "", lift.Settings{Support: lp, Fixes: stop | lift.FixBounds}, transcript{status: "infeasible"}},
		"no non-basic variable":      {"min x st x = 2", "", lift.Settings{Fixes: stop}, transcript{pi0: "0", status: "optimal 2 at "}},
		"the origin is optimal":      {"min x st x >= 0", "r1", lift.Settings{}, transcript{alpha0: "0", status: "stalled"}},
		"the stop fix sees it":       {"min x st x >= 0", "r1", lift.Settings{Fixes: stop}, transcript{status: "optimal 0 at 0"}},
		"own bounds restrict only S": {
			"min x + 3 y st x + y >= 3 bounds x <= 1", "r1", lift.Settings{},
			transcript{entered: "10 20 30 40", pi0: "3 3 3 3 3", status: "running"},
		},
		"no candidate has Δ > 0": {
			"min 2 x + 3 y + z st x + y - z >= 2", "r1", lift.Settings{Parameters: flat, Fixes: stop},
			transcript{entered: "100 010", alpha0: "0 0 0", candidates: "010,100 010,200 020,110,200", status: "optimal 4 at 200"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			test.want.check(t, iterate(t, parsed(t, test.text, strings.Fields(test.basis)...), 4, test.settings))
		})
	}
}

func TestWhereBoundsComeFrom(t *testing.T) {
	// x has its own bound, y an LP maximum, and z needs a proximity bound.
	f := parsed(t, "min x + y + z st x + y <= 7; 2 z >= 5 bounds x <= 9", "r1", "r2")
	for _, test := range []struct {
		k       exact.Vector
		want    string
		assumed bool
	}{
		{nil, "(9, 7, 3)", false},
		{exact.Ints(10), "(9, 10, 10)", true},
		{exact.Vector{exact.Int(7), exact.Int(8), exact.Inf(1)}, "(7, 8, 3)", false},
	} {
		run := iterate(t, f, 0, lift.Settings{Fixes: lift.FixBounds, Upper: test.k})
		if run.Form.Upper.String() != test.want || run.Assumed != test.assumed {
			t.Errorf("K = %v: bounds %v, assumed %t; want %s, %t", test.k, run.Form.Upper, run.Assumed, test.want, test.assumed)
		}
	}
}

func TestWarnings(t *testing.T) {
	square := func(x []int) (exact.Rat, error) { return exact.Int((x[0] + x[1]) * (x[0] + x[1])), nil }
	example1 := instance(t, "example1", "x3", "x4")
	for want, run := range map[string]*lift.Run{
		"π₀ stays 0":               iterate(t, instance(t, "example2", "x3"), 3, lift.Settings{Support: gauge.LPSupport}),
		"rests on the upper bound": iterate(t, example1, 9, lift.Settings{Fixes: lift.AllFixes, Upper: exact.Ints(1)}),
		"bounds fix is off":        iterate(t, example1, 1, lift.Settings{Upper: exact.Ints(1)}),
		"not subadditive":          iterate(t, example1, 9, lift.Settings{Fixes: lift.AllFixes, Own: square}),
	} {
		if len(run.Warnings) != 1 || !strings.Contains(run.Warnings[0], want) {
			t.Errorf("warnings = %q, want one with %q", run.Warnings, want)
		}
	}
}

func TestAGaugeThatIsNotSubadditiveProvesNothing(t *testing.T) {
	// It puts π0 at 3, the cost of the feasible candidate (0, 1); but (2, 0) costs 2.
	steep := func(x []int) (exact.Rat, error) { return exact.Int(x[0]*x[0] + 3*x[1]), nil }
	f := parsed(t, "min x + 3 y st x + 2 y >= 2", "r1")
	transcript{status: "optimal 2 at 20"}.check(t, iterate(t, f, 99, lift.Settings{Own: steep, Fixes: lift.AllFixes}))
	transcript{pi0: "3", status: "running"}.check(t, iterate(t, f, 0, lift.Settings{Own: steep, Fixes: lift.FixBounds}))
}

func TestABoundProvedUnderKDoesNotOutliveIt(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	tight := iterate(t, f, 9, lift.Settings{Fixes: lift.AllFixes, Upper: exact.Ints(1)})
	transcript{pi0: "inf", status: "infeasible"}.check(t, tight)
	run, err := tight.Last().Continue(t.Context(), 99, lift.Settings{Fixes: lift.AllFixes})
	if err != nil {
		t.Fatal(err)
	}
	transcript{status: "optimal 5 at 21"}.check(t, run)
}

func rowsOf(lp *lift.Adjustment) []string {
	var rows []string
	for _, row := range lp.Rows {
		kind := "candidate " + row.X.String()
		if row.Generator != nil {
			kind = "generator " + row.Generator.String()
		}
		rows = append(rows, fmt.Sprint(kind, " ", row.Weights, " ", row.Cost, " ", row.Binding))
	}
	return rows
}

func TestAdjustmentLPsOfExample1(t *testing.T) {
	run := iterate(t, instance(t, "example1", "x3", "x4"), 6, lift.Settings{Support: gauge.LPSupport, Adjust: true})
	onPi0 := []string{"generator (0, 0) (0, 1, 0) 0 true", "generator (1, 0) (0, 0, 0) 1 true"}
	for k, candidates := range map[int][]string{
		1: {"candidate (0, 1) (1/2, 0, 0) 3 true", "candidate (2, 0) (0, 2, 0) 2 true"},
		2: {"candidate (0, 2) (0, 0, 0) 6 false", "candidate (1, 1) (1/2, 0, 0) 4 true", "candidate (2, 0) (0, 2, 0) 2 true"},
		6: {"candidate (0, 2) (0, 0, 0) 6 false", "candidate (3, 1) (1/2, 2, 0) 6 true", "candidate (4, 0) (0, 4, 0) 4 true"},
	} {
		got, want := rowsOf(run.Steps[k].Adjustment), slices.Concat(candidates, onPi0)
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("iteration %d has the rows\n%q, want\n%q", k, got, want)
		}
	}
}

func TestSlopesThatNoCandidateLimits(t *testing.T) {
	// Once C is empty, π0 is held only by the feasible (1, 1). The step to it from
	// (1, 0) is 1 in the second row, so that row's α⁺ must rise to 5.
	f := parsed(t, "min x + 5 y st x >= 1; y >= 1 bounds x <= 1; y <= 1", "r1", "r2")
	settings := lift.Settings{Gauge: gauge.Diamond, Fixes: lift.FixBounds, Support: gauge.LPSupport}
	plain := iterate(t, f, 2, settings)
	settings.Adjust = true
	run, err := plain.Last().Enter(t.Context(), lift.Point{1, 1}, settings)
	if err != nil {
		t.Fatal(err)
	}
	lp := run.Last().Adjustment
	if got, want := fmt.Sprint(lp.Before.Slopes(), lp.After.Slopes(), lp.Pi0), "(3, 3, 3, 3) (3, 5, 3, 3) 6"; got != want {
		t.Errorf("before, after and π0 are %s, want %s", got, want)
	}
}

func TestAnUnboundedAdjustmentIsSkipped(t *testing.T) {
	// S_L holds no integer point, so once C is empty nothing holds π0 down.
	f := parsed(t, "min 3 x + 3 y st 2 x - 2 y >= 1; 2 x - 2 y <= 1 bounds x <= 1; y <= 0", "r1", "r2")
	run := iterate(t, f, 9, lift.Settings{Gauge: gauge.Diamond, Fixes: lift.FixBounds, Support: gauge.LPSupport, Adjust: true})
	transcript{alpha0: "3/4 3/4", pi0: "3/2 3/2", slopes: "(1,1,1,1) (1,1,1,1)", status: "stalled"}.check(t, run)
	if !run.Last().Adjustment.Skipped() {
		t.Error("the adjustment was not skipped")
	}
}

func TestBadSettings(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	for want, s := range map[string]lift.Settings{
		"give x1 an upper bound": {Own: constantGauge},
		"at least 0":             {Upper: exact.Ints(-1)},
		"2, not 3":               {Upper: exact.Ints(1, 2, 3)},
		"only three fixes":       {Fixes: 8},
	} {
		if _, err := lift.Iterate(t.Context(), f, 1, s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

// Runs that go on from one step share its gauge, and one of them takes over its state.
func TestOneStepCanBeContinuedConcurrently(t *testing.T) {
	f, s := parsed(t, pack), lift.Settings{Fixes: lift.AllFixes, Adjust: true}
	step, want := iterate(t, f, 2, s).Last(), transcribe(iterate(t, f, 6, s))
	var runs sync.WaitGroup
	for range 4 {
		runs.Go(func() {
			run, err := step.Continue(t.Context(), 4, step.Settings())
			if err != nil {
				t.Error(err)
				return
			}
			want.check(t, run)
		})
	}
	runs.Wait()
}

func TestFixesReadBackWhatTheyPrint(t *testing.T) {
	for fixes := range lift.AllFixes + 1 {
		if got, err := lift.ParseFixes(fixes.String()); err != nil || got != fixes {
			t.Errorf("%v reads as %v, %v", fixes, got, err)
		}
	}
	for _, text := range []string{"", "bound", "none,stop"} {
		if _, err := lift.ParseFixes(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
