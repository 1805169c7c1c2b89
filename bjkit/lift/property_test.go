package lift_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/testkit"
)

// variants returns every choice of support, gauge and adjustment.
func variants() []lift.Settings {
	all := []lift.Settings{{Own: constantGauge}}
	for _, support := range []gauge.Support{gauge.IntegerSupport, gauge.LPSupport} {
		for _, kind := range []gauge.Kind{gauge.Delta0, gauge.Diamond} {
			all = append(all, lift.Settings{Support: support, Gauge: kind}, lift.Settings{Support: support, Gauge: kind, Adjust: true})
		}
	}
	return all
}

// combinations returns each variant with every rule, alone and in batches, with pruning and without.
func combinations() []lift.Settings {
	var all []lift.Settings
	for _, s := range variants() {
		for _, s.Rule = range []lift.Rule{lift.EnterRatio, lift.EnterCheapest, lift.EnterBound} {
			all = append(all, s)
		}
		s.OwnRule = middleRule
		all = append(all, s)
	}
	for _, s := range all {
		s.Batch = 3
		all = append(all, s)
	}
	for _, s := range all {
		s.Prune = true
		all = append(all, s)
	}
	return all
}

// middleRule has no sense to it, and must work all the same.
func middleRule(candidates []lift.Candidate) (lift.Point, error) {
	return candidates[len(candidates)/2].Point, nil
}

func describe(s lift.Settings) string {
	return fmt.Sprintf("%v on %v (own %t, adjust %t, fixes %v, rule %v, own rule %t, batch %d, prune %t)",
		s.Gauge, s.Support, s.Own != nil, s.Adjust, s.Fixes, s.Rule, s.OwnRule != nil, s.Batch, s.Prune)
}

// checkAnswer fails if the run claims anything that enumeration refutes.
func checkAnswer(t *rapid.T, p *ip.Problem, least exact.Rat, run *lift.Run) {
	minimised := func(cost exact.Rat) exact.Rat { return run.Form.Objective(cost).Mul(p.Sense.Sign()) }
	if run.Status == lift.Optimal {
		_, x := run.Form.Solution(run.Solution.Vector())
		if err := p.CheckPoint(x); err != nil || !p.Objective(x).Equal(run.Form.Objective(run.Cost)) {
			t.Fatalf("%s: the solution %v is infeasible (%v), or has another objective", describe(run.Settings), x, err)
		}
	}
	if run.Assumed {
		if len(run.Warnings) == 0 {
			t.Fatalf("%s: no warning says that K is assumed", describe(run.Settings))
		}
		return
	}
	if run.Status == lift.Infeasible && !least.IsInf() || run.Status == lift.Optimal && least.Less(minimised(run.Cost)) {
		t.Fatalf("%s: %v at %v, but enumeration reaches %v", describe(run.Settings), run.Status, minimised(run.Cost), least)
	}
	if least.Less(minimised(run.Bound)) {
		t.Fatalf("%s: the bound %v is above %v", describe(run.Settings), minimised(run.Bound), least)
	}
}

func TestAllFixesEndWithTheRightAnswer(t *testing.T) {
	const enough = 1_000_000
	seen := map[string]int{}
	testkit.Check(t, 150, func(t *rapid.T) {
		p, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		least := testkit.Least(p)
		large := isLarge(t, f)
		for _, s := range combinations() {
			if s.Fixes = lift.AllFixes; s.Own != nil && large {
				continue
			}
			run := iterate(t, f, enough, s)
			if run.Status != lift.Optimal && run.Status != lift.Infeasible || run.Assumed {
				t.Fatalf("%s: %v after %d iterations", describe(s), run.Status, run.Iterations())
			}
			checkAnswer(t, p, least, run)
		}
		for kind, is := range kindsOf(t, p, f, least) {
			count := seen[kind]
			if is {
				count++
			}
			seen[kind] = count
		}
	})
	t.Log(seen)
	for kind, count := range seen {
		if count < 3 && !testing.Short() { // a short test draws too few problems
			t.Errorf("only %d problems had this: %s", count, kind)
		}
	}
}

// isLarge reports whether the bounds fix leaves too many points to list in a quick test.
func isLarge(t *rapid.T, f *corner.Form) bool {
	volume := exact.Int(1)
	for _, upper := range iterate(t, f, 0, lift.Settings{Fixes: lift.FixBounds}).Form.Upper {
		volume = volume.Mul(upper.Add(exact.Int(1)))
	}
	return exact.Int(20_000).Less(volume)
}

// kindsOf says which of the features that the test must cover a problem has.
func kindsOf(t *rapid.T, p *ip.Problem, f *corner.Form, least exact.Rat) map[string]bool {
	relaxed, err := corner.New(context.Background(), p)
	if err != nil {
		t.Fatal(err)
	}
	standard, err := p.Standard()
	if err != nil {
		t.Fatal(err)
	}
	feasible := !least.IsInf()
	return map[string]bool{
		"an integrality gap":          feasible && relaxed.Objective(exact.Rat{}).Mul(p.Sense.Sign()).Less(least),
		"an infeasible LP":            relaxed.Empty,
		"only fractional solutions":   !relaxed.Empty && !feasible,
		"maximisation":                feasible && p.Sense == ip.Maximize,
		"a free variable":             feasible && slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { return v.Lower.IsInf() && v.Upper.IsInf() }),
		"an equality":                 feasible && slices.ContainsFunc(p.Rows, func(r ip.Row) bool { return r.Relation == ip.Equal }),
		"dependent rows":              feasible && len(f.Basic) < len(standard.A),
		"a zero reduced cost":         feasible && slices.ContainsFunc(f.Costs, exact.Rat.IsZero),
		"a bounded non-basic":         feasible && slices.ContainsFunc(f.Upper, func(u exact.Rat) bool { return !u.IsInf() }),
		"a basis that is not optimal": feasible && !f.IsPrimalFeasible(),
	}
}

func drawSettings(t *rapid.T) lift.Settings {
	s := rapid.SampledFrom(combinations()).Draw(t, "variant")
	s.Fixes = lift.Fixes(rapid.IntRange(0, int(lift.AllFixes)).Draw(t, "fixes"))
	if s.Own != nil {
		s.Fixes |= lift.FixBounds
	}
	slope := func() exact.Vector { return exact.Vector{exact.Frac(rapid.Int64Range(0, 5).Draw(t, "slope"), 2)} }
	s.Parameters = gauge.Parameters{GammaPlus: slope(), AlphaPlus: slope(), AlphaMinus: slope()}
	if k := rapid.IntRange(-4, 3).Draw(t, "K"); k >= 0 {
		s.Upper = exact.Ints(k)
	}
	return s
}

func TestNoSettingClaimsAWrongAnswer(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		ctx := context.Background()
		p, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		least := testkit.Least(p)
		run := iterate(t, f, 8, drawSettings(t))
		checkAnswer(t, p, least, run)

		step := rapid.SampledFrom(run.Steps).Draw(t, "step")
		if candidates := step.Candidates(); len(candidates) > 0 {
			batch := rapid.SliceOfNDistinct(rapid.SampledFrom(candidates), 1, len(candidates), lift.Point.String).Draw(t, "entering")
			chosen, err := step.EnterBatch(ctx, batch, step.Settings())
			if err != nil {
				t.Fatal(err)
			}
			checkAnswer(t, p, least, chosen)
			step = chosen.Last()
		}
		changed, err := step.Continue(ctx, 12, drawSettings(t))
		if err != nil {
			t.Fatal(err)
		}
		checkAnswer(t, p, least, changed)
	})
}

func TestPiIsSubadditiveAndItsInequalityValid(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		ctx := context.Background()
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		s := drawSettings(t)
		s.Fixes, s.Prune = s.Fixes&^lift.FixStop, false // π need not be subadditive above a dropped point
		step := iterate(t, f, rapid.IntRange(0, 6).Draw(t, "iterations"), s).Last()
		box := step.Form().Within(slices.Repeat(exact.Ints(2), len(f.Costs)))
		var upper []int
		for _, u := range box.Upper {
			n, _ := u.Int64()
			upper = append(upper, int(n))
		}
		if violations, _, err := gauge.Violations(ctx, step.Pi, upper); err != nil || len(violations) > 0 {
			t.Fatalf("%s: %v, %v", describe(s), violations, err)
		}
		coefficients, err := step.Inequality(ctx)
		if err != nil {
			t.Fatal(err)
		}
		points, err := box.FeasiblePoints(ctx)
		if err != nil {
			t.Fatal(err)
		}
		for _, x := range points {
			if coefficients.Dot(x).Less(step.Pi0) || f.Costs.Dot(x).Less(coefficients.Dot(x)) {
				t.Fatalf("%s: %v·x ≥ %v cuts off %v, or exceeds its cost", describe(s), coefficients, step.Pi0, x)
			}
		}
	})
}

func TestAdjustmentIsTheBoundThatTheRunReports(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		s := drawSettings(t)
		s.Own, s.Adjust = nil, true
		for _, step := range iterate(t, f, 5, s).Steps[1:] {
			lp := step.Adjustment
			if lp.Skipped() {
				continue
			}
			if !lp.Pi0.Equal(step.Pi0) || !step.Alpha0.Equal(exact.Int(1)) {
				t.Fatalf("%s: the LP gives %v, but the step has π0 = %v and α0 = %v", describe(s), lp.Pi0, step.Pi0, step.Alpha0)
			}
			for _, x := range step.Candidates() {
				if value, err := step.Gauge().Value(context.Background(), x.Vector()); err != nil || f.Costs.Dot(x.Vector()).Less(value) {
					t.Fatalf("%s: Δ%v = %v is above its cost (%v)", describe(s), x, value, err)
				}
			}
		}
	})
}

func TestNoOtherParametersBeatTheAdjustment(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		s := drawSettings(t)
		s.Own, s.Adjust = nil, true
		step := iterate(t, f, rapid.IntRange(1, 4).Draw(t, "iterations"), s).Last()
		lp := step.Adjustment
		if lp == nil {
			return
		}
		n := len(lp.Limited)
		slopes, scale := exact.Ints(rapid.SliceOfN(rapid.IntRange(0, 6), n, n).Draw(t, "slopes")...), exact.Int(100)
		for _, row := range lp.Rows {
			if value := row.Weights.Dot(slopes); row.Generator == nil && value.Sign() > 0 {
				scale = exact.Min(scale, row.Cost.Div(value))
			}
		}
		rival, err := gauge.New(step.Form(), s.Gauge, lp.After.WithSlopes(slopes.Scale(scale)))
		if err != nil {
			t.Fatal(err)
		}
		if pi0 := plainPi0(t, step, rival, exact.Int(1)); lp.Pi0.Less(pi0) {
			t.Fatalf("%s: the LP gives %v, but %v gives %v", describe(s), lp.Pi0, rival.Parameters(), pi0)
		}
	})
}

// plainPi0 evaluates π0 by its definition, with no generator left out.
func plainPi0(t *rapid.T, step *lift.Step, g gauge.Gauge, alpha0 exact.Rat) exact.Rat {
	pi0 := exact.Inf(1)
	for _, y := range step.Generators() {
		distance, err := g.Distance(context.Background(), step.Settings().Support, y.Vector())
		if err != nil {
			t.Fatal(err)
		}
		if !distance.IsInf() {
			pi0 = exact.Min(pi0, step.Form().Costs.Dot(y.Vector()).Add(alpha0.Mul(distance)))
		}
	}
	return pi0
}

func TestShortcutsDoNotChangePi0(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		for _, step := range iterate(t, f, 8, drawSettings(t)).Steps {
			if want := plainPi0(t, step, step.Gauge(), step.Alpha0); !step.Pi0.Equal(want) {
				t.Fatalf("%s: π0 = %v at step %d, want %v", describe(step.Settings()), step.Pi0, step.Iteration, want)
			}
		}
	})
}

func TestContinuingUnchangedRepeatsTheRun(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		const iterations = 8
		run := iterate(t, f, iterations, drawSettings(t))
		step := rapid.SampledFrom(run.Steps).Draw(t, "step")
		again, err := step.Continue(context.Background(), iterations-step.Iteration, step.Settings())
		if err != nil {
			t.Fatal(err)
		}
		if got, want := transcribe(again), transcribe(run); got != want {
			t.Fatalf("from step %d:\n%+v\nwant\n%+v", step.Iteration, got, want)
		}
		stepwise := iterate(t, f, 0, run.Settings)
		for range iterations {
			if stepwise, err = stepwise.Last().Continue(context.Background(), 1, stepwise.Next()); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := transcribe(stepwise), transcribe(run); got != want {
			t.Fatalf("one iteration at a time:\n%+v\nwant\n%+v", got, want)
		}
	})
}
