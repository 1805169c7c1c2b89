package linear

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/testkit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// draw returns a problem that is now and then infeasible by its rows or by its bounds.
func draw(t *rapid.T) *ip.Problem {
	p := testkit.Draw(t)
	p.Rows[0].RHS = p.Rows[0].RHS.Add(exact.Int(rapid.SampledFrom([]int{0, 0, 0, 9, -9}).Draw(t, "shift")))
	if v := &p.Variables[0]; !v.Upper.IsInf() {
		v.Upper = v.Upper.Sub(exact.Frac(rapid.Int64Range(0, 1).Draw(t, "less"), 2))
		v.Continuous = rapid.Bool().Draw(t, "continuous")
	}
	return p
}

func TestTheDualHasTheSameOptimum(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		p := draw(t)
		d, want := Dual(p), must(dual.Relax(t.Context(), p)).Objective
		got, none := must(dual.Relax(t.Context(), d)), exact.Inf(p.Sense.Sign().Sign())
		if bothInfeasible := want.Equal(none) && got.Objective.IsInf(); !bothInfeasible && !got.Objective.Equal(want) {
			t.Fatalf("the dual has %v, and the LP %v", got.Objective, want)
		}
		if again := must(dual.Relax(t.Context(), Dual(d))).Objective; !again.Equal(want) {
			t.Fatalf("the dual's dual has %v, and the LP %v", again, want)
		}
	})
}

// Each proof is checked by its definition, with no solver.
func TestProofsHold(t *testing.T) {
	seen := map[dual.Status]bool{}
	testkit.Check(t, 1000, func(t *rapid.T) {
		p := draw(t)
		answer := must(dual.Relax(t.Context(), p))
		f := must(Prove(t.Context(), p, answer))
		if seen[f.Status] = true; f.Status == dual.Unbounded {
			far := f.X.AddScaled(exact.Int(1000), f.Ray)
			if Relaxed(p).CheckPoint(f.X) != nil || Relaxed(p).CheckPoint(far) != nil || p.Costs().Dot(f.Ray).Sign() != -p.Sense.Sign().Sign() {
				t.Fatalf("%v is no ray from %v", f.Ray, f.X)
			}
			return
		}
		for k, s := range f.Sides {
			u := f.Multipliers[k]
			if turned := u.Mul(p.Sense.Sign()).Sign(); s.Relation == ip.AtLeast && turned < 0 || s.Relation == ip.AtMost && turned > 0 {
				t.Fatalf("%v has the multiplier %v", s, u)
			}
			if f.X != nil && !u.IsZero() && !s.Activity(f.X).Equal(s.RHS) {
				t.Fatalf("%v is slack, and has the multiplier %v", s, u)
			}
		}
		sum := f.Sum()
		left := polyhedron.Coefficients(sum, len(p.Variables))
		if f.Status == dual.Optimal && (!left.Equal(p.Costs()) || !sum.RHS.Add(p.Constant).Equal(answer.Objective)) ||
			f.Status == dual.Infeasible && (!left.IsZero() || sum.RHS.Sign() != p.Sense.Sign().Sign()) {
			t.Fatalf("the sum %v does not prove the LP %s", sum, f.Status)
		}
	})
	if len(seen) != 3 {
		t.Errorf("only %v came up", seen)
	}
}

func TestSimplexAgainstTheSolver(t *testing.T) {
	testkit.Check(t, 1500, func(t *rapid.T) {
		p := draw(t)
		s := must(Solve(t.Context(), p, polyhedron.All(len(p.Variables)), rapid.Bool().Draw(t, "bland")))
		if want := must(dual.Relax(t.Context(), p)).Objective; !s.Objective().Equal(want) {
			t.Fatalf("the method ends %s at %v, want %v", s.Status, s.Objective(), want)
		}
		for k, step := range s.Steps {
			x := step.Point()
			if !p.Objective(x).Equal(step.Z.Value) || !step.PhaseOne && Relaxed(p).CheckPoint(x) != nil {
				t.Fatalf("tableau %d is at %v, with the value %v", k, x, step.Z.Value)
			}
			if k > 0 && !s.Steps[k-1].PhaseOne && step.Z.Value.Cmp(s.Steps[k-1].Z.Value) == p.Sense.Sign().Sign() {
				t.Fatalf("pivot %d makes the objective worse", k)
			}
			for i, line := range step.Lines {
				if line.Value.Sign() < 0 || !line.Coefficients.Pick(step.Basic).Equal(polyhedron.Unit(i, len(step.Lines))) {
					t.Fatalf("line %d of tableau %d is %v", i, k, line)
				}
			}
		}
		if last := s.Steps[len(s.Steps)-1]; s.Ray != nil && Relaxed(p).CheckPoint(last.Point().AddScaled(exact.Int(1000), s.Ray)) != nil {
			t.Fatalf("%v is no ray", s.Ray)
		}
	})
}

func TestACycleIsSeenAndLeft(t *testing.T) {
	for text, want := range map[string]string{
		"max 10a - 57b - 9c - 24d st 0.5a - 5.5b - 2.5c + 9d <= 0; 0.5a - 1.5b - 0.5c + d <= 0; a <= 1":                            "1",
		"min -3/4 a + 20b - 1/2 c + 6d + 0s + 0t + 0u st s + 1/4 a - 8b - c + 9d = 0; t + 1/2 a - 12b - 1/2 c + 3d = 0; u + c = 1": "-5/4",
	} {
		p := must(ip.Parse(text))
		for _, bland := range []bool{false, true} {
			s := must(Solve(t.Context(), p, polyhedron.All(len(p.Variables)), bland))
			repeat := slices.IndexFunc(s.Steps, func(step Step) bool { return step.Repeat == 0 })
			if s.Objective().String() != want || (repeat == 6) == bland {
				t.Errorf("%s: %v, with the first basis again at %d", text, s.Objective(), repeat)
			}
		}
	}
}

func TestKleeAndMintysCubeTakesEveryVertex(t *testing.T) {
	for n, want := range map[int]string{4: "optimal 15", 10: "limit 500"} {
		var costs, rows []string
		for i := range n {
			row := fmt.Sprintf("x%d <= 1%s", i, strings.Repeat("00", i))
			for j := range i {
				row = fmt.Sprintf("2%s x%d + %s", strings.Repeat("0", i-j), j, row)
			}
			costs, rows = append(costs, fmt.Sprintf("1%s x%d", strings.Repeat("0", n-1-i), i)), append(rows, row)
		}
		s := must(Solve(t.Context(), must(ip.Parse("max "+strings.Join(costs, " + ")+" st "+strings.Join(rows, "; "))), polyhedron.All(n), false))
		if got := fmt.Sprint(s.Status, " ", len(s.Steps)-1); got != want {
			t.Errorf("in %d variables: got %s, want %s", n, got, want)
		}
	}
}
