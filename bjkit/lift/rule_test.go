package lift_test

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/testkit"
)

const pack = `max 9 x1 + 5 x2 + 15 x3 + 10 x4 + 12 x5 st
	5 x1 + 3 x2 + 6 x3 + 8 x4 + 9 x5 <= 47; 7 x1 + 2 x2 + 6 x3 + 7 x4 + 2 x5 <= 37; 9 x1 + 3 x2 + 8 x3 + 7 x4 + 4 x5 <= 47`

func TestRulesBatchesAndPruningOnExample1(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	for name, test := range map[string]struct {
		settings lift.Settings
		want     transcript
	}{
		"cheapest": {lift.Settings{Rule: lift.EnterCheapest}, transcript{entered: "10 20 01 30"}},
		// L(1, 0) = 1, L(2, 0) = 2, L(3, 0) = 3, L(4, 0) = 4 and L(0, 1) = 5.
		"bound": {lift.Settings{Rule: lift.EnterBound}, transcript{entered: "10 20 30 40"}},
		// (0, 2) has Δ = 0, so the ratio rule never takes it.
		"batch": {lift.Settings{Batch: 3}, transcript{entered: "10,01 20,11 30,21 40,31", alpha0: "1 1 1 1 1"}},
		// Costs are 5, 6, 7, …, so once (2, 1) is known nothing with L > 4 can help.
		"pruned": {lift.Settings{Rule: lift.EnterCheapest, Batch: 2, Prune: true}, transcript{
			entered: "10,01 20,11 30 40", pruned: "2:02@9,2:21@5 4:50@5", status: "optimal 5 at 21",
		}},
	} {
		t.Run(name, func(t *testing.T) { test.want.check(t, iterate(t, f, 4, test.settings)) })
	}
}

func TestPruningEndsAPackingProblemIn27Iterations(t *testing.T) {
	run := iterate(t, parsed(t, pack), 1000, lift.Settings{Fixes: lift.AllFixes, Rule: lift.EnterBound, Prune: true})
	if got := run.Form.Objective(run.Cost); run.Status != lift.Optimal || run.Iterations() != 27 || !got.Equal(exact.Int(92)) {
		t.Errorf("%v at %v after %d iterations", run.Status, got, run.Iterations())
	}
}

func TestBadRules(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	always := func(p lift.Point, err error) lift.RuleFunc {
		return func([]lift.Candidate) (lift.Point, error) { return p, err }
	}
	for want, s := range map[string]lift.Settings{
		"iteration 1 your rule chose (5, 5)": {OwnRule: always(lift.Point{5, 5}, nil)},
		"iteration 1 your rule chose (1, 0)": {OwnRule: always(lift.Point{1, 0}, nil), Batch: 2},
		"no idea":                            {OwnRule: always(nil, errors.New("no idea"))},
		"only three entering rules":          {Rule: 3},
		"at least one point":                 {Batch: -1},
	} {
		if run, err := lift.Iterate(t.Context(), f, 1, s); run != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
	start := iterate(t, f, 0, lift.Settings{}).Last()
	for want, batch := range map[string][]lift.Point{"at least one": nil, "named twice": {{1, 0}, {1, 0}}, "(1, 1) is not": {{1, 0}, {0, 1}, {1, 1}}} {
		if _, err := start.EnterBatch(t.Context(), batch, lift.Settings{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func TestARuleCannotHarmTheRun(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	vandal := func(candidates []lift.Candidate) (lift.Point, error) {
		chosen := slices.Clone(candidates[0].Point)
		slices.Reverse(candidates)
		for _, c := range candidates {
			clear(c.Point)
		}
		return chosen, nil
	}
	transcript{entered: "01,10 02,11"}.check(t, iterate(t, f, 2, lift.Settings{OwnRule: vandal, Batch: 2}))
}

func TestBestStepIsWherePi0Peaks(t *testing.T) {
	run := iterate(t, instance(t, "falling-bound", "r1"), 100, lift.Settings{Fixes: lift.FixBounds | lift.FixPreprocess})
	if best := run.BestStep(); best.Iteration != 3 || !best.Scope().IsWhole() {
		t.Errorf("the best step is %d, with the scope %+v", best.Iteration, best.Scope())
	}
}

// The built-in rules never look at most candidates. Written out plainly, they must choose the same points.
func TestRulesFollowTheirDefinitions(t *testing.T) {
	sum := func(p lift.Point) exact.Rat { return p.Vector().Dot(slices.Repeat(exact.Ints(1), len(p))) }
	orders := map[lift.Rule]func(a, b lift.Candidate) int{
		lift.EnterRatio:    func(a, b lift.Candidate) int { return a.Ratio.Cmp(b.Ratio) },
		lift.EnterCheapest: func(a, b lift.Candidate) int { return a.Cost.Cmp(b.Cost) },
		lift.EnterBound:    func(a, b lift.Candidate) int { return cmp.Or(a.Bound.Cmp(b.Bound), sum(a.Point).Cmp(sum(b.Point))) },
	}
	testkit.Check(t, 200, func(t *rapid.T) {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		s := drawSettings(t)
		s.OwnRule, s.Fixes = nil, s.Fixes&^lift.FixStop
		steps := iterate(t, f, 6, s).Steps
		for k, step := range steps[1:] {
			choices, err := steps[k].Choices(context.Background())
			if err != nil {
				t.Fatal(err)
			}
			least := slices.MinFunc(choices, orders[lift.EnterRatio]).Ratio
			if !s.Adjust && !least.IsInf() && !least.Equal(step.Alpha0) {
				t.Fatalf("%s: α0 = %v in iteration %d, want %v", describe(s), step.Alpha0, k+1, least)
			}
			slices.SortStableFunc(choices, orders[s.Rule])
			var want []lift.Point
			for _, c := range choices[:min(len(choices), max(s.Batch, 1))] {
				if s.Rule != lift.EnterRatio || !c.Ratio.IsInf() {
					want = append(want, c.Point)
				}
			}
			if digits(step.Batch...) != digits(want...) {
				t.Fatalf("%s: %v entered in iteration %d, want %v", describe(s), step.Batch, k+1, want)
			}
		}
	})
}

func isAbove(x exact.Vector) func(lift.Point) bool {
	return func(p lift.Point) bool { return x.Sub(p.Vector()).IsNonNegative() }
}

// checkScope holds a step against some feasible points.
func checkScope(t *rapid.T, step *lift.Step, points exact.Matrix) {
	coefficients, err := step.Inequality(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	scope := step.Scope()
	for _, x := range points {
		if scope.Within != nil && !scope.Within.Sub(x).IsNonNegative() {
			continue
		}
		cost := step.Form().Costs.Dot(x)
		if cost.Less(scope.Below) && !slices.ContainsFunc(scope.Except, isAbove(x)) && coefficients.Dot(x).Less(step.Pi0) {
			t.Fatalf("%s: %v·x ≥ %v cuts off %v, within %+v", describe(step.Settings()), coefficients, step.Pi0, x, scope)
		}
		for _, p := range step.Pruned {
			if isAbove(x)(p.Point) && (cost.Less(p.Best) || cost.Less(p.Bound)) {
				t.Fatalf("%s: %+v lies below %v, which costs %v", describe(step.Settings()), p, x, cost)
			}
		}
	}
}

func TestEachInequalityHoldsInItsScopeAndNoBetterPointIsPruned(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		ctx := context.Background()
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		points, err := f.Within(slices.Repeat(exact.Ints(6), len(f.Costs))).FeasiblePoints(ctx)
		if err != nil {
			t.Fatal(err)
		}
		last := iterate(t, f, 6, drawSettings(t)).Last()
		run, err := last.Continue(ctx, 4, drawSettings(t))
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range run.Steps {
			checkScope(t, step, points)
		}
	})
}

func TestPrunedPointsComeBackWhenTheirReasonGoes(t *testing.T) {
	f := instance(t, "example1", "x3", "x4")
	s := lift.Settings{Support: gauge.LPSupport, Fixes: lift.FixBounds, Prune: true, Upper: exact.Ints(1)}
	tight := iterate(t, f, 9, s)
	transcript{entered: "10", pruned: "0:01@inf", status: "infeasible"}.check(t, tight)
	s.Upper = nil
	run, err := tight.Last().Continue(t.Context(), 99, s)
	if err != nil {
		t.Fatal(err)
	}
	transcript{status: "optimal 5 at 21"}.check(t, run)
}
