package cut_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/periodic"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/testkit"
)

const wolsey = "max 4x1 - x2 st 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestTheBooksTwoCuts(t *testing.T) {
	m := must(cut.Gomory(t.Context(), must(ip.Parse(wolsey)), 10, cut.Rules{Choice: cut.FirstVariable}, nil))
	var got []string
	for _, r := range m.Rounds {
		if r.Cut != nil {
			got = append(got, fmt.Sprint(r.Cut.Weights, r.Cut.Least, r.Cut.Inequality))
		}
		got = append(got, fmt.Sprint(r.Value, r.Point))
	}
	want := "59/7 (20/7, 3); (1/7, 2/7) 6/7 {(1, 0) 2}; 15/2 (2, 1/2); (1/2, 0) 1/2 {(1, -1) 1}; 7 (2, 1)"
	if strings.Join(got, "; ") != want || m.Outcome != cut.Optimal {
		t.Errorf("got %q", got)
	}
}

func TestRowsAreNotRounded(t *testing.T) {
	p := must(ip.Parse("max 3x + 2y st x + y <= 4.5; x <= 2.5"))
	tableau := must(cut.NewTableau(t.Context(), p))
	if z := tableau.Objective().RHS; z.String() != "23/2" {
		t.Errorf("the LP's value is %v", z)
	}
	if c := must(cut.NewRounded(t.Context(), p, 0)); fmt.Sprint(c.Inequality) != "{(1, 1) 4}" {
		t.Errorf("rounding gives %v", c.Inequality)
	}
	if _, err := tableau.FromRow(cut.GMI, "y"); err == nil || !strings.HasSuffix(err.Error(), "gives no cut: choose from x, z") {
		t.Errorf("got %v", err)
	}
}

// drawMixed returns a problem, in which the last variable may be continuous, and many of its feasible points.
func drawMixed(t *rapid.T) (*ip.Problem, exact.Matrix) {
	p := testkit.Draw(t)
	points := testkit.Points(p)
	if last := len(p.Variables) - 1; last > 0 && rapid.Bool().Draw(t, "mixed") {
		p.Variables[last].Continuous = true
		points = append(points, must(polyhedron.Hull(t.Context(), p, polyhedron.All(last+1))).Vertices...)
	}
	return p, points
}

// checkCut checks that the cut is valid, and that its two forms agree.
func checkCut(t *rapid.T, c *cut.Cut, points exact.Matrix) {
	for _, x := range points {
		sum := c.Least.Neg()
		for j, s := range c.Nonbasic {
			sum = sum.Add(c.Weights[j].Mul(s.Slack(x)))
		}
		if !c.Holds(x) && c.Warning() == "" || c.Nonbasic != nil && sum.Sign() != c.Slack(x).Sign() {
			t.Fatalf("the %s, %v, fails at %v", c.Name, c.Inequality, x)
		}
	}
}

func TestTableauCutsAreValidAndCut(t *testing.T) {
	cuts := 0
	testkit.Check(t, 1000, func(t *rapid.T) {
		p, points := drawMixed(t)
		tableau, err := cut.NewTableau(t.Context(), p)
		if errors.Is(err, cut.ErrInfeasible) || errors.Is(err, cut.ErrUnbounded) {
			return
		}
		var basis []string
		for _, row := range tableau.Rows() {
			basis = append(basis, row.Basic.Name)
		}
		if named, err := cut.NewTableau(t.Context(), p, basis...); err == nil && !named.Objective().RHS.Equal(tableau.Objective().RHS) {
			t.Fatalf("by name the basis %v has the value %v", basis, named.Objective().RHS)
		}
		for _, x := range points {
			if err := tableau.Corner().CheckPoint(x); err != nil {
				t.Fatal(err)
			}
		}
		twoStep := must(periodic.TwoStep(exact.Frac(4, 5), exact.Frac(3, 10)))
		for _, name := range append(basis, "z") {
			fractional, _ := tableau.FromRow(cut.Fractional, name)
			gmi, _ := tableau.FromRow(cut.GMI, name)
			own, _ := tableau.FromFunction(twoStep, name)
			for _, c := range slices.DeleteFunc([]*cut.Cut{fractional, gmi, own}, func(c *cut.Cut) bool { return c == nil }) {
				cuts++
				if c.Holds(tableau.Point) {
					t.Fatalf("the %s keeps the LP optimum", c.Name)
				}
				checkCut(t, c, points)
			}
			if fractional != nil && !must(cut.Dominates(t.Context(), p, gmi.Inequality, fractional.Inequality)) {
				t.Fatal("the GMI cut must dominate the fractional one")
			}
		}
	})
	if cuts < 100 {
		t.Errorf("only %d cuts were tried", cuts)
	}
}

func TestChvatalCutsAreValid(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p, points := drawMixed(t)
		n := len(p.Rows) + rapid.SampledFrom([]int{0, len(p.Variables)}).Draw(t, "bounds")
		u := exact.Ints(rapid.SliceOfN(rapid.IntRange(-1, 6), n, n).Draw(t, "u")...).Scale(exact.Frac(1, 6))
		if c, err := cut.NewChvatal(t.Context(), p, u); err == nil {
			checkCut(t, c, points)
		}
	})
}

func TestAStepsInequalityIsValid(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		p, form := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		fixes := rapid.SampledFrom([]lift.Fixes{lift.NoFixes, lift.AllFixes}).Draw(t, "fixes")
		for _, step := range must(lift.Iterate(t.Context(), form, 3, lift.Settings{Fixes: fixes, Prune: rapid.Bool().Draw(t, "prune")})).Steps {
			if c, err := cut.FromStep(t.Context(), step); err == nil {
				checkCut(t, c, testkit.Points(p))
			}
		}
	})
}

func drawBounded(t *rapid.T) *ip.Problem {
	p := testkit.Draw(t)
	for j, v := range p.Variables {
		p.Variables[j].Lower, p.Variables[j].Upper = exact.Max(v.Lower, exact.Int(-6)), exact.Min(v.Upper, exact.Int(6))
	}
	return p
}

func TestGomoryEndsAtTheOptimum(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p := drawBounded(t)
		m := must(cut.Gomory(t.Context(), p, 500, cut.Rules{}, nil))
		if want := testkit.Least(p); m.Outcome != cut.Optimal && m.Outcome != cut.Infeasible || !m.Last().Value.Mul(p.Sense.Sign()).Equal(want) {
			t.Fatalf("it stands at %v, and the optimum is ±%v", m.Last().Value, want)
		}
		for k, r := range m.Rounds {
			if got := must(cut.Bound(t.Context(), m.Problem(k))); !got.Equal(r.Value) {
				t.Fatalf("round %d has the value %v, and its problem %v", k, r.Value, got)
			}
		}
	})
}

func TestEveryRuleKeepsTheFeasiblePoints(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		p, points := drawMixed(t)
		rules := cut.Rules{Choice: cut.Choice(rapid.IntRange(0, 2).Draw(t, "choice")), GMI: rapid.Bool().Draw(t, "GMI")}
		m, err := cut.Gomory(t.Context(), p, 6, rules, nil)
		if errors.Is(err, cut.ErrUnbounded) {
			return
		}
		for _, r := range m.Rounds[1:] {
			checkCut(t, r.Cut, points)
		}
	})
}

func TestJudgeAgreesWithEnumeration(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		p := drawBounded(t)
		n := len(p.Variables)
		for _, facet := range must(polyhedron.Hull(t.Context(), p, polyhedron.All(n))).Facets {
			if !must(cut.Judge(t.Context(), p, facet)).IsFacet() {
				t.Fatalf("%v is a facet", facet)
			}
		}
		q := polyhedron.Inequality{Normal: exact.Ints(rapid.SliceOfN(rapid.IntRange(-2, 2), n, n).Draw(t, "a")...), Bound: exact.Int(rapid.IntRange(-3, 6).Draw(t, "b"))}
		x := must(cut.Judge(t.Context(), p, q)).Counterexample
		if invalid := slices.ContainsFunc(testkit.Points(p), func(x exact.Vector) bool { return !q.Holds(x) }); invalid != (x != nil) || x != nil && (q.Holds(x) || p.CheckPoint(x) != nil) {
			t.Fatalf("%v has the counterexample %v", q, x)
		}
	})
}

func TestParse(t *testing.T) {
	p := must(ip.Parse(wolsey))
	for text, want := range map[string]string{
		"x1 - x2 <= 1": "{(1, -1) 1}", "x1 <= 2": "{(1, 0) 2}", "x2 >= 0": "{(0, -1) 0}", "x1 <= x2 + 1": "{(1, -1) 1}",
		"1/7 r1 + 2/7 r2 >= 6/7": "{(1, 0) 2}", "mine: x1 ≥ -1": "{(-1, 0) 1}",
		"x3 <= 1": "choose from x1, x2, r1", "x1 = 2": "has two", "x1 <= 1; x2 <= 1": "not one row", "": "not one row",
	} {
		c, err := cut.Parse(t.Context(), p, text)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(c.Inequality)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
