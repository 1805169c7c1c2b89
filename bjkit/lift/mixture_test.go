package lift_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/testkit"
)

// periodicParts returns two subadditive functions for each row of G, as periodic parts and as plain functions.
func periodicParts(f *corner.Form) (periodic, plain []lift.Part) {
	toNearest := func(x exact.Rat) exact.Rat { return exact.Min(x.Frac(), x.Neg().Frac()) }
	for _, row := range f.G {
		for _, function := range []func(exact.Rat) exact.Rat{exact.Rat.Frac, toNearest} {
			periodic = append(periodic, lift.Part{Periodic: function, Row: row})
			plain = append(plain, lift.Part{Func: func(x []int) (exact.Rat, error) { return function(row.Dot(exact.Ints(x...))), nil }})
		}
	}
	return periodic, plain
}

// checkWeights fails unless the step's π0 is what its weights give over a list of the points, and other weights give no more.
func checkWeights(t *rapid.T, step *lift.Step, parts []lift.Part, points exact.Matrix) {
	costs := step.Form().Costs
	values := func(x exact.Vector) (all exact.Vector) {
		for _, p := range parts {
			value, _ := p.Func.Value(t.Context(), x)
			all = append(all, value)
		}
		return all
	}
	pi0 := func(theta exact.Vector) exact.Rat {
		least := exact.Inf(1)
		for _, y := range step.Generators() {
			for _, x := range points {
				if rest := x.Sub(y.Vector()); rest.IsNonNegative() {
					least = exact.Min(least, costs.Dot(y.Vector()).Add(theta.Dot(values(rest))))
				}
			}
		}
		return least
	}
	if want := pi0(step.Settings().Parameters.Theta.Scale(step.Alpha0)); !step.Pi0.Equal(want) {
		t.Fatalf("π0 = %v at step %d, want %v", step.Pi0, step.Iteration, want)
	}
	if step.Adjustment == nil {
		return
	}
	rival, scale := exact.Ints(rapid.SliceOfN(rapid.IntRange(0, 3), len(parts), len(parts)).Draw(t, "θ")...), exact.Int(100)
	for _, x := range step.Candidates() {
		if value := rival.Dot(values(x.Vector())); !value.IsZero() {
			scale = exact.Min(scale, costs.Dot(x.Vector()).Div(value))
		}
	}
	if step.Adjustment.Pi0.Less(pi0(rival.Scale(scale))) {
		t.Fatalf("the LP gives %v, and the weights %v give more", step.Adjustment.Pi0, rival.Scale(scale))
	}
}

func TestMixedGaugesAgreeWithAListOfThePoints(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		p, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		periodic, plain := periodicParts(f)
		plain = append(plain, lift.Part{Func: constantGauge})
		s := lift.Settings{Fixes: lift.AllFixes, Adjust: rapid.Bool().Draw(t, "adjust"), Prune: rapid.Bool().Draw(t, "prune"), Leap: rapid.Bool().Draw(t, "leap")}
		if isLarge(t, f) {
			t.Skip("too many points to list")
		}
		for _, s.Parts = range [][]lift.Part{plain, periodic} {
			if len(s.Parts) == 0 {
				continue
			}
			run := iterate(t, f, 1_000_000, s)
			if checkAnswer(t, p, testkit.Least(p), run); run.Status != lift.Optimal && run.Status != lift.Infeasible {
				t.Fatalf("the run is %v", run.Status)
			}
			points, err := run.Form.FeasiblePoints(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, step := range run.Steps[:min(len(run.Steps), 4)] {
				checkWeights(t, step, plain[:len(s.Parts)], points)
			}
		}
	})
}

func TestPeriodicGaugesNeedNoListOfPoints(t *testing.T) {
	f := caseForm(t, "research/cover-3x30")
	parts, _ := periodicParts(f)
	run := iterate(t, f, 5, lift.Settings{Parts: parts, Adjust: true}) // without the bounds fix, S_I is infinite
	if theta := run.Last().Settings().Parameters.Theta; run.Bound.Sign() <= 0 || exact.Int(130).Less(f.Objective(run.Bound)) || len(theta) != len(parts) {
		t.Errorf("the bound is %v with the weights %v", f.Objective(run.Bound), theta)
	}
}

func TestTheFirstCandidatesAreTheStartOfC(t *testing.T) {
	run := iterate(t, caseForm(t, "classroom/pack-4x8-2"), 40, lift.Settings{Fixes: lift.AllFixes})
	run, err := run.Last().Continue(t.Context(), 10, lift.Settings{Fixes: lift.AllFixes, Prune: true})
	if err != nil {
		t.Fatal(err)
	}
	for step, first := range run.FirstCandidates(3) {
		choices, err := step.Choices(t.Context())
		if err != nil || step.NumCandidates != len(choices) ||
			!slices.EqualFunc(first, choices[:min(3, len(choices))], func(p lift.Point, c lift.Candidate) bool { return slices.Equal(p, c.Point) }) {
			t.Fatalf("step %d starts with %v of %d candidates, want those of %v (%v)", step.Iteration, first, step.NumCandidates, choices, err)
		}
	}
}
