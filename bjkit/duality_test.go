package bjkit_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
	"example.com/burdetjohnson/plots"
)

func TestDualsSayWhatToChange(t *testing.T) {
	p := wolsey()
	stopped, stop := context.WithCancel(t.Context())
	stop()
	var none *bjkit.Lagrangian
	for _, c := range []struct {
		result bjkit.Result
		want   string
	}{
		{p.Lagrangian(), `as in Lagrangian("r1")`},
		{p.Lagrangian("r4"), "r1, r2, r3"},
		{p.Lagrangian("r1", "r1"), "named twice"},
		{p.Lagrangian("r1").At(-1), "at least 0"},
		{p.Lagrangian("r1").At(1, 2), "so 1 and not 2"},
		{p.Lagrangian("r1", "r2", "r3").Plot(), "one or two"},
		{bjkit.Parse("max x st x - y <= 1").Lagrangian("r1").Plot(), "infinite at all multipliers"},
		{bjkit.Parse("max x st x - y <= 1").Relax().Slackness(), "it is unbounded"},
		{p.Simplex(10), "no number of pivots"},
		{p.Simplex().Tableau(4), "tableaux 0 to 3"},
		{p.Ladder(p.WithRHS("r1", 15).Lagrangian("r1")), "another problem"},
		{p.Ladder(bjkit.ParseCorner("1 3", "0 1/2", "1/2", "1 -1", "1").Relaxation()), "another problem"},
		{p.Ladder(none), "nil"},
		{p.Ladder(nil), "nil"},
		{p.BranchAndBound(9).DualFunction().Columns(), "does not price columns"},
		{p.WithContext(stopped).Lagrangian("r1"), "interrupted"},
		{p.WithContext(stopped).Simplex(), "interrupted"},
		{p.WithContext(stopped).Ladder(), "interrupted"},
	} {
		if got := c.result.String(); c.result.Err() == nil || !strings.Contains(got, c.want) {
			t.Errorf("got %q, want an error with %q", got, c.want)
		}
	}
}

func TestALagrangianTakesFamilies(t *testing.T) {
	p := bjkit.Parse(`min 2a + 3b + 9c + 8d  st  job[1]: a + c = 1;  job[2]: b + d = 1;  hours: 3a + 4b <= 6;  a, b, c, d binary`)
	l := p.Lagrangian("job")
	if got := fmt.Sprint(p.Relax().Objective(), l.Objective(), l.At(l.Multipliers()[0], l.Multipliers()[1]).Value()); got != "25/4 10 10" || !strings.Contains(l.String(), "dual of job\n") {
		t.Errorf("got %s, and\n%v", got, l)
	}
}

// Whatever the problem, each dual shows itself, and no bound of its ladder passes the optimum.
func TestDualsOfAnyProblem(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		model := testkit.Draw(t)
		model.Variables[0].Continuous = rapid.IntRange(0, 2).Draw(t, "continuous") == 2
		p := bjkit.FromModel(model)
		l := p.Lagrangian("r1")
		for _, r := range []bjkit.Result{p.LPDual(), p.Relax().Why(), p.Simplex(), l, l.At(1), p.Ladder()} {
			if got := r.String(); r.Err() != nil || strings.Contains(got, "%!") || strings.Contains(got, "passes the optimum") {
				t.Fatal(got)
			}
		}
		figures := []*bjkit.Figure{p.Simplex().Plot(), p.Plot(l)}
		if !l.Objective().IsInf() {
			figures = append(figures, l.Plot())
		}
		for _, f := range figures {
			if svg, err := plots.Encode(f.Picture(), plots.SVG); err != nil || strings.Contains(string(svg), "NaN") {
				t.Fatalf("%v cannot be drawn: %v", f, err)
			}
		}
	})
}

func TestTheThreeWaysToFAgreeOrSayWhyNot(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		model := testkit.Draw(t)
		s := bjkit.FromModel(model).Solve(bjkit.WithMethod(rapid.SampledFrom([]dual.Method{dual.Tree, dual.Subadditive}).Draw(t, "method")))
		if s.Status() == "unbounded" {
			return
		}
		var rhs []bjkit.Number
		changes := bjkit.ByRow{}
		for _, row := range model.Rows {
			changes[row.Name] = row.RHS.Add(exact.Int(rapid.IntRange(-6, 6).Draw(t, "change")))
			rhs = append(rhs, changes[row.Name])
		}
		best, worked := s.BoundAt(changes), s.DualFunction().At(rhs...)
		differs := !best.Equal(worked.Value())
		if !best.Equal(s.Dual(rhs...)) || worked.Value().Cmp(best) == model.Sense.Sign().Sign() || differs != strings.Contains(worked.String(), "BoundAt and Dual give") {
			t.Fatalf("BoundAt gives %v, Dual %v, and At\n%v", best, s.Dual(rhs...), worked)
		}
	})
}

func TestAFunctionThatIsTooLargeSaysWhatToTry(t *testing.T) {
	s := bjkit.Example("rows3-1").Solve(bjkit.WithMethod("tree"))
	f := s.DualFunction()
	if got := f.String(); !strings.Contains(got, "too large to write out") || !strings.Contains(got, "Try") || !f.At().Value().Equal(s.Objective()) {
		t.Errorf("got %s\n%v", got, f.At())
	}
}

func TestLAtGivenMultipliersDoesNotWaitForTheBest(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	l := wolsey().WithContext(ctx).Lagrangian("r3")
	at := l.At(1)
	stop() // so the search can only succeed if it has been made already
	if at.Value().String() != "10" || l.Err() == nil || l.Plot().Err() == nil || wolsey().Plot(l).Err() == nil {
		t.Errorf("got %v, and then\n%v", at, l)
	}
}

func TestADualVariableThatIsAtMostZeroReadsSo(t *testing.T) {
	if got := bjkit.Parse("max x st x >= 1; x <= 2").LPDual().String(); !strings.Contains(got, " u[r1] ≤ 0; u[r2] ≥ 0") || strings.Contains(got, "inf") {
		t.Error(got)
	}
}
