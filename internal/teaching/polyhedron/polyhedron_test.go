package polyhedron_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/testkit"
)

func parse(tb testing.TB, text string) *ip.Problem {
	tb.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestKnownHulls(t *testing.T) {
	for _, c := range []struct {
		text, vertices, rays string
		continuous           bool // the last variable is
		dimension            int
	}{
		{text: "max 4x1 - x2 st 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3", vertices: "0 0;1 0;2 1;2 3;0 3", dimension: 2},
		{text: "min x + y st 2x + 3y >= 7", vertices: "0 3;2 1;4 0", rays: "0 1;1 0", dimension: 2},
		{text: "min x + y st 2x + 3y = 12", vertices: "0 4;6 0", dimension: 1},
		{text: "min x + y st 2x - 2y = 1", dimension: -1},
		{text: "max x + y st 2x + 2y <= 3", continuous: true, vertices: "0 0;1 0;1 1/2;0 3/2", dimension: 2},
		{text: "max x + y + z st 2x + 2y + 2z <= 3", vertices: "0 0 0;0 0 1;0 1 0;1 0 0", dimension: 3},
	} {
		p := parse(t, c.text)
		p.Variables[len(p.Variables)-1].Continuous = c.continuous
		hull, err := polyhedron.Hull(t.Context(), p, polyhedron.All(len(p.Variables)))
		if err != nil {
			t.Fatal(err)
		}
		dimension, err := polyhedron.HullDimension(t.Context(), p)
		if err != nil || written(hull.Vertices) != c.vertices || written(hull.Rays) != c.rays || hull.Dimension() != c.dimension || dimension != c.dimension {
			t.Errorf("%s: got %+v of dimension %d, %v", c.text, hull, dimension, err)
		}
	}
}

func written(m exact.Matrix) string {
	var text []byte
	for _, row := range m {
		for _, x := range row {
			text = append(text, x.String()+" "...)
		}
		text[len(text)-1] = ';'
	}
	return string(text[:max(len(text)-1, 0)])
}

// generates reports whether x is a convex combination of the points plus a sum of the rays.
func generates(t *rapid.T, points, rays exact.Matrix, x exact.Vector) bool {
	all := slices.Concat(points, rays)
	if len(points) == 0 {
		return false
	}
	solver := lp.New(lp.Problem{Cost: make(exact.Vector, len(all))})
	for j := range x {
		solver.AddRow(all.Column(j), x[j], x[j])
	}
	solver.AddRow(slices.Concat(slices.Repeat(exact.Ints(1), len(points)), make(exact.Vector, len(rays))), exact.Int(1), exact.Int(1))
	status, err := solver.Solve(t.Context())
	return err == nil && status == lp.Optimal
}

func TestHullAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		p := testkit.Draw(t)
		axes := polyhedron.All(len(p.Variables))
		whole, err := polyhedron.Hull(t.Context(), p, axes)
		if err != nil {
			t.Fatal(err)
		}
		for i, v := range whole.Vertices {
			if err := p.CheckPoint(v); err != nil || generates(t, slices.Delete(whole.Vertices.Clone(), i, i+1), whole.Rays, v) {
				t.Fatalf("%v is no vertex: %v", v, err)
			}
			for _, ray := range whole.Rays {
				if err := p.CheckPoint(v.AddScaled(exact.Int(1000), ray)); err != nil {
					t.Fatalf("%v is no ray: %v", ray, err)
				}
			}
		}
		axes = axes[:rapid.IntRange(1, len(axes)).Draw(t, "axes")]
		shadow, err := polyhedron.Hull(t.Context(), p, axes)
		if err != nil {
			t.Fatal(err)
		}
		for _, x := range testkit.Points(p) {
			if !whole.Contains(x) || !shadow.Contains(x.Pick(axes)) {
				t.Fatalf("%v is cut off", x)
			}
		}
		// The two descriptions agree, also between and beyond the integer points.
		for range 10 {
			x := exact.Ints(rapid.SliceOfN(rapid.IntRange(-6, 10), len(axes), len(axes)).Draw(t, "x")...).Scale(exact.Frac(1, 2))
			if want := generates(t, whole.Vertices.Columns(axes), whole.Rays.Columns(axes), x); shadow.Contains(x) != want || generates(t, shadow.Vertices, shadow.Rays, x) != want {
				t.Fatalf("the descriptions differ at %v: %+v", x, shadow)
			}
		}
	})
}

func TestViolationOfAnUnboundedForm(t *testing.T) {
	p := parse(t, "min x + y st 2x - 3y = 1")
	q := polyhedron.Inequality{Normal: exact.Ints(1, 0), Bound: exact.Int(100)}
	if x, err := polyhedron.Violation(t.Context(), p, q); err != nil || p.CheckPoint(x) != nil || q.Holds(x) {
		t.Errorf("got %v, %v", x, err)
	}
}
