package lift_test

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/testkit"
)

func caseForm(tb testing.TB, name string) *corner.Form {
	folder, file, _ := strings.Cut(name, "/")
	return formOfFile(tb, filepath.Join(testkit.CasesDir(folder), file+".lp"))
}

// costStep finds the step of the grid by a walk over the group: two ways to one residue differ by a multiple of it.
func costStep(f *corner.Form) (step exact.Rat) {
	residues := exact.Matrix{make(exact.Vector, len(f.G))}
	costs := map[string]exact.Rat{residues[0].String(): {}}
	for i := 0; i < len(residues); i++ {
		for j, cost := range f.Costs {
			next, cost := residues[i].Add(f.G.Column(j)).Map(exact.Rat.Frac), cost.Add(costs[residues[i].String()])
			if old, seen := costs[next.String()]; seen {
				step = exact.GCD(step, cost.Sub(old))
			} else {
				residues, costs[next.String()] = append(residues, next), cost
			}
		}
	}
	return step
}

func TestARunLeapsAtTheFirstStepThatItCan(t *testing.T) {
	const iterations = 10
	leaps := 0
	testkit.Check(t, 400, func(t *rapid.T) {
		p, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		s := drawSettings(t)
		if s.Own != nil && isLarge(t, f) {
			t.Skip("too many points to list")
		}
		walk := iterate(t, f, iterations, s)
		s.Leap = true
		run := iterate(t, f, iterations, s)
		checkAnswer(t, p, testkit.Least(p), run)

		optimum, err := walk.Form.Optimum(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		step, first := costStep(f), -1
		if !optimum.Cost.IsInf() {
			first = slices.IndexFunc(walk.Steps, func(s *lift.Step) bool { return step.IsZero() || optimum.Cost.Sub(step).Less(s.Best) })
		}
		if first >= 0 && (first < walk.Iterations() || walk.Status != lift.Optimal) {
			leaps++
			if run.Iterations() != first || run.Status != lift.Optimal || !run.Cost.Equal(optimum.Cost) ||
				!slices.Equal(run.Last().LeaptTo, run.Solution) || !run.Form.IsFeasible(run.Solution.Vector()) {
				t.Fatalf("%s: %v at %v after %d, want a leap to the cost %v at step %d", describe(s), run.Status, run.Solution, run.Iterations(), optimum.Cost, first)
			}
			s = run.Next()
			s.Leap = false
			if run, err = run.Last().Continue(context.Background(), iterations-first, s); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := transcribe(run), transcribe(walk); got != want || slices.ContainsFunc(run.Steps, func(s *lift.Step) bool { return s.LeaptTo != nil }) {
			t.Fatalf("%s: without a leap the run is\n%+v\nwant\n%+v", describe(s), got, want)
		}
	})
	if leaps == 0 {
		t.Error("no run leapt")
	}
}

func TestWhereKnownProblemsLeap(t *testing.T) {
	for _, c := range []struct {
		name   string
		adjust bool
		step   int
	}{
		{"classroom/pack-3x5-1", false, 95}, {"classroom/pack-3x5-1", true, 1},
		{"classroom/pack-4x8-1", false, 7}, {"classroom/pack-4x8-1", true, 2},
		{"classroom/pack-4x8-2", false, 59}, {"classroom/pack-4x8-2", true, 1},
		{"classroom/cover-3x6-1", true, 1}, {"research/cover-3x30", true, 2},
	} {
		run := iterate(t, caseForm(t, c.name), 100, lift.Settings{Fixes: lift.AllFixes, Adjust: c.adjust, Leap: true})
		if run.Status != lift.Optimal || run.Iterations() != c.step {
			t.Errorf("%s, adjusted %t: %v after %d iterations, want optimal after %d", c.name, c.adjust, run.Status, run.Iterations(), c.step)
		}
	}
}

func TestALeapGoesAnyDistanceThatAPointHolds(t *testing.T) {
	s := lift.Settings{Fixes: lift.AllFixes, Adjust: true, Leap: true}
	run := iterate(t, parsed(t, "min 2x + 3y st a: x >= 1000000000; b: y >= 70000", "a", "b"), 5, s)
	if run.Iterations() != 1 || !slices.Equal(run.Solution, lift.Point{1e9, 70000}) {
		t.Errorf("%v at %v after %d iterations, want (1000000000, 70000) after 1", run.Status, run.Solution, run.Iterations())
	}
	_, err := lift.Iterate(t.Context(), parsed(t, "min x st a: x >= 1e30", "a"), 5, s)
	if err == nil || !strings.Contains(err.Error(), "below 2^63") {
		t.Errorf("got %v, want an error that names the limit", err)
	}
}

func TestAGaugeThatIsNotSubadditiveCannotLeapPastTheOptimum(t *testing.T) {
	square := func(x []int) (exact.Rat, error) { return exact.Int((x[0] + x[1]) * (x[0] + x[1])), nil }
	run := iterate(t, parsed(t, "min x + y st a: x + y >= 3", "a").Within(exact.Ints(9, 9)), 50, lift.Settings{Own: square, Fixes: lift.AllFixes, Leap: true})
	if !run.Steps[0].Pi0.Equal(exact.Int(9)) || !run.Cost.Equal(exact.Int(3)) || len(run.Warnings) == 0 {
		t.Errorf("π0 = %v, and the run ends at %v with the warnings %q; want 9, 3 and one", run.Steps[0].Pi0, run.Cost, run.Warnings)
	}
}
