package corner_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

const example1 = "min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1"

func build(t *testing.T, text string, basis ...string) (*corner.Form, error) {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return corner.New(t.Context(), p, basis...)
}

func summary(f *corner.Form) string {
	return fmt.Sprintf("x %v ≤ %v, c %v, G %v %v, H %v %v", f.Nonbasic, f.Upper, f.Costs, []exact.Vector(f.G), f.G0, []exact.Vector(f.H), f.H0)
}

func TestForms(t *testing.T) {
	for _, test := range []struct{ name, text, basis, want string }{
		{"Example 1", example1, "x4 x3", "x [x1 x2] ≤ (inf, inf), c (1, 3), G [(0, 1/2)] (1/2), H [(1, -1)] (1)"},
		{"its optimal basis", example1, "", "x [x2 x4] ≤ (inf, inf), c (4, 1), G [(1/2, 0)] (1/2), H [] ()"},
		{"Example 2", "min x1 + 5 x2 st x1 + 1/2 x2 + x3 = 1/2", "x3", "x [x1 x2] ≤ (inf, inf), c (1, 5), G [(0, 1/2)] (1/2), H [(-1, -1/2)] (-1/2)"},
		{"a row scaled and rounded", "min x + y st need: 1/2 x + 1/3 y >= 0.9", "need", "x [x y] ≤ (inf, inf), c (1, 1), G [] (), H [(3, 2)] (6)"},
		{"a dependent equality", "min x st x - y = 1; 2 x - 2 y = 2", "y", "x [x] ≤ (inf), c (1), G [] (), H [(1)] (1)"},
		{"a complemented variable", "max x st cap: 2 x <= 3 bounds x <= 5", "cap", "x [x] ≤ (5), c (1), G [] (), H [(2)] (7)"},
		{"a bounded basic variable", "min y st x - y = 1 bounds x <= 5", "x", "x [y] ≤ (inf), c (1), G [] (), H [(-1)] (-4)"},
		{"a row of fixed variables", "min x + y st x = 2 bounds x = 2", "", "x [y] ≤ (inf), c (1), G [] (), H [] ()"},
		{"an infeasible LP", "min x st x <= -1", "", "x [] ≤ (), c (), G [] (), H [()] (1)"},
		{"equalities that disagree", "min x st x - y = 1; 2 x - 2 y = 3", "y", "x [] ≤ (), c (), G [] (), H [()] (1)"},
	} {
		f, err := build(t, test.text, strings.Fields(test.basis)...)
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
		} else if got := summary(f); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestBadBases(t *testing.T) {
	for basis, want := range map[string]string{
		"x3 x9":    `no variable or slack "x9"; choose the basis from x1, x2, x3, x4`,
		"x3 r2":    "equality and has no slack",
		"x3 x3":    "twice",
		"x3":       "needs 2 and not 1",
		"x1 x2 x3": "needs 2 and not 3",
		"x1 x4":    "linearly dependent",
		"x1 x2":    "",
		"x2 x3":    "not dual feasible: x4 has the reduced cost -3",
	} {
		_, err := build(t, example1, strings.Fields(basis)...)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("basis %s: error = %v, want %q", basis, err, want)
		}
	}
	if _, err := build(t, "max x st x - y <= 1"); !errors.Is(err, corner.ErrUnbounded) {
		t.Errorf("error = %v, want ErrUnbounded", err)
	}
}

func TestColumnsThatAreNoBasisGetOneThatWorks(t *testing.T) {
	for _, test := range []struct{ name, text, basis, want string }{
		{"one of the names can stay", example1, "x1 x4", "x1 x2"},
		{"too few", example1, "x3", "x1 x3"},
		{"the completion is not dual feasible", "max x + 2 y + 3 z st a: x + y + z <= 4; b: x + y - z <= 3", "x y", "z b"},
		{"an infeasible LP, and no basis at hand", "min x + 2 y + z st a: x + y + z <= -4; b: x + y - z <= 3", "y x", ""},
	} {
		_, err := build(t, test.text, strings.Fields(test.basis)...)
		want := "; name none for an optimal basis"
		if test.want != "" {
			want = "; the basis " + strings.ReplaceAll(test.want, " ", ", ") + " would work"
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error = %v, want %q", test.name, err, want)
		}
		if _, err := build(t, test.text, strings.Fields(test.want)...); err != nil {
			t.Errorf("%s: the advice fails: %v", test.name, err)
		}
	}
}

func TestSubstitutionsAreExplained(t *testing.T) {
	f, err := build(t, "min a - b + c - d + e st c >= 1 bounds a >= 2; 1 <= b <= 4; c free; -inf <= d <= 7; e >= -3")
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"a stands for a − 2", "b stands for 4 − b", "the free variable c is split as c − c'", "d stands for 7 − d", "e stands for e + 3"}
	if !slices.Equal(f.Substitutions, want) {
		t.Errorf("substitutions = %q, want %q", f.Substitutions, want)
	}
}

func TestFromMatricesRefusesBadShapes(t *testing.T) {
	row, one := exact.Matrix{exact.Ints(1, 2)}, exact.Ints(1)
	for want, call := range map[string]func() (*corner.Form, error){
		"at least 0":    func() (*corner.Form, error) { return corner.FromMatrices(exact.Ints(1, -1), nil, nil, row, one) },
		"each row of H": func() (*corner.Form, error) { return corner.FromMatrices(exact.Ints(1, 1), nil, nil, row, nil) },
		"at most 1000":  func() (*corner.Form, error) { return corner.FromMatrices(make(exact.Vector, 1001), nil, nil, nil, nil) },
		"row 1 of G":    func() (*corner.Form, error) { return corner.FromMatrices(one, row, one, nil, nil) },
	} {
		if _, err := call(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func check[T any](t *rapid.T, compute func(context.Context) (T, error)) T {
	value, err := compute(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestFormIsEquivalentToItsProblem(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		if !f.Costs.IsNonNegative() {
			t.Fatalf("reduced costs %v", f.Costs)
		}
		optimum := check(t, f.Optimum)
		if least := testkit.Least(p); least.Less(f.Objective(optimum.Cost).Mul(p.Sense.Sign())) {
			t.Fatalf("the form's optimum is %v, but enumeration reaches %v", f.Objective(optimum.Cost), least)
		}
		if relaxed := check(t, f.Relaxation); optimum.Cost.Less(relaxed.Cost) {
			t.Fatalf("the relaxation's %v is above the optimum %v", relaxed.Cost, optimum.Cost)
		}
		for _, x := range check(t, f.Within(slices.Repeat(exact.Ints(4), len(f.Costs))).FeasiblePoints) {
			_, values := f.Solution(x)
			if err := p.CheckPoint(values); err != nil || !p.Objective(values).Equal(f.Objective(f.Costs.Dot(x))) {
				t.Fatalf("%v gives %v, which is infeasible (%v) or has another objective", x, values, err)
			}
		}
	})
}

func TestListingAndPreprocessingMatchEnumeration(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		if slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { return v.Lower.IsInf() || v.Upper.IsInf() }) {
			return
		}
		points := check(t, f.FeasiblePoints)
		if want := len(testkit.Points(p)); len(points) != want {
			t.Fatalf("%d feasible points, want %d", len(points), want)
		}
		unused := check(t, f.Unused)
		for j := range f.Costs {
			if slices.Contains(unused, j) != points.Column(j).IsZero() {
				t.Fatalf("unused = %v, with the points %v", unused, points)
			}
		}
	})
}

func drawRows(t *rapid.T, rows, columns, least, greatest int, den int64) exact.Matrix {
	m := make(exact.Matrix, rows)
	for i := range m {
		m[i] = exact.Ints(rapid.SliceOfN(rapid.IntRange(least, greatest), columns, columns).Draw(t, "row")...).Scale(exact.Frac(1, den))
	}
	return m
}

func TestProximityKeepsAnOptimum(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		n, m := rapid.IntRange(1, 3).Draw(t, "n"), rapid.IntRange(0, 2).Draw(t, "m")
		f, err := corner.FromMatrices(drawRows(t, 1, n, 0, 4, 1)[0],
			drawRows(t, 1, n, 0, 6, 7), drawRows(t, 1, 1, 0, 6, 7)[0], drawRows(t, m, n, -4, 5, 2), drawRows(t, 1, m, -3, 9, 1)[0])
		if err != nil {
			t.Fatal(err)
		}
		bounds := check(t, f.Proximity)
		if got, want := check(t, f.Within(bounds).Optimum).Cost, check(t, f.Optimum).Cost; !bounds.IsFinite() || !got.Equal(want) {
			t.Fatalf("within %v the optimum is %v, want %v", bounds, got, want)
		}
	})
}

func TestProximityOfAFormWithTooManyCircuits(t *testing.T) {
	const n = 110 // only the last variable can meet the congruence, at 5
	g, ones := make(exact.Vector, n), slices.Repeat(exact.Ints(1), n)
	g[n-1] = exact.Frac(1, 6)
	f, err := corner.FromMatrices(ones, exact.Matrix{g}, exact.Vector{exact.Frac(5, 6)}, exact.Matrix{ones}, exact.Ints(1))
	if err != nil {
		t.Fatal(err)
	}
	if bounds, err := f.Proximity(t.Context()); err != nil || !bounds.IsFinite() || bounds[n-1].Less(exact.Int(5)) {
		t.Errorf("bounds = %v, %v; want the last finite and at least 5", bounds, err)
	}
}

func TestInfinitelyManyPointsAreRefused(t *testing.T) {
	f, err := build(t, example1, "x3", "x4")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := f.FeasiblePoints(t.Context()); !errors.Is(err, corner.ErrTooManyPoints) || !strings.Contains(err.Error(), "give x1 an upper bound") {
		t.Errorf("error = %v, want one that asks for a bound", err)
	}
}
