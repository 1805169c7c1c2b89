package sketch

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/internal/testkit"
	"example.com/burdetjohnson/plots"
)

func inside(planes []plots.HalfPlane, x, y float64) bool {
	return !slices.ContainsFunc(planes, func(h plots.HalfPlane) bool { return h.A*x+h.B*y < h.C-1e-9 })
}

// hiddenInterval returns the values of the third variable that put (x, y, ·) in the LP region.
func hiddenInterval(form *corner.Form, x, y exact.Rat) (low, high exact.Rat) {
	high = form.Upper[2]
	if form.Upper[0].Less(x) || form.Upper[1].Less(y) {
		low = exact.Inf(1)
	}
	for k, row := range form.H {
		need := form.H0[k].Sub(row[:2].Dot(exact.Vector{x, y}))
		switch {
		case row[2].Sign() > 0:
			low = exact.Max(low, need.Div(row[2]))
		case row[2].Sign() < 0:
			high = exact.Min(high, need.Div(row[2]))
		case need.Sign() > 0:
			low = exact.Inf(1)
		}
	}
	return low, high
}

func TestProjectionsAgreeWithEliminatingTheHiddenVariable(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		vector := func(n, low, high int) exact.Vector {
			return exact.Ints(rapid.SliceOfN(rapid.IntRange(low, high), n, n).Draw(t, "vector")...)
		}
		third := exact.Frac(1, 3)
		form, err := corner.FromMatrices(exact.Ints(1, 1, 1), exact.Matrix{vector(3, 0, 2).Scale(third)}, vector(1, 0, 2).Scale(third),
			exact.Matrix{vector(3, -3, 3), vector(3, -3, 3), vector(3, -3, 3)}, vector(3, -8, 3))
		if err != nil {
			t.Fatal(err)
		}
		form = form.Within(vector(3, 0, 9))
		plane := Plane{survey.Plane{X: 0, Y: 1, Width: 4, Height: 3}}
		shadow, err := plane.Shadow(t.Context(), form)
		if err != nil {
			t.Fatal(err)
		}
		picture := plane.backdrop(form, shadow)
		for i := range int64(2*plane.Width + 1) {
			for j := range int64(2*plane.Height + 1) {
				x, y := exact.Frac(i, 2), exact.Frac(j, 2)
				low, high := hiddenInterval(form, x, y)
				if got := inside(picture.Region, x.Float64(), y.Float64()); got == high.Less(low) {
					t.Fatalf("(%v, %v) is shaded: %v, but x3 ranges from %v to %v", x, y, got, low, high)
				}
				want := slices.ContainsFunc(exact.Ints(0, 1, 2, 3, 4, 5, 6, 7, 8, 9), func(z exact.Rat) bool { return form.IsFeasible(exact.Vector{x, y, z}) })
				if got := slices.Contains(picture.Feasible, plots.Point{X: x.Float64(), Y: y.Float64()}); got != want {
					t.Fatalf("(%v, %v) is marked feasible: %v, want %v", x, y, got, want)
				}
			}
		}
	})
}

// exampleOne returns the adjusted run of the paper's first example.
func exampleOne(t *testing.T) *lift.Run {
	t.Helper()
	half := exact.Frac(1, 2)
	form, err := corner.FromMatrices(exact.Ints(1, 3), exact.Matrix{{{}, half}}, exact.Vector{half}, exact.Matrix{exact.Ints(1, -1)}, exact.Ints(1))
	if err != nil {
		t.Fatal(err)
	}
	run, err := lift.Iterate(t.Context(), form, 6, lift.Settings{Adjust: true})
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestSetsFollowTheAxes(t *testing.T) {
	step := exampleOne(t).Last()
	plane, err := survey.NewPlane(t.Context(), step, 1)
	if err != nil {
		t.Fatal(err)
	}
	moments, err := plane.Moments(t.Context(), step)
	if err != nil {
		t.Fatal(err)
	}
	l := Plane{plane}.Sets(moments[0])
	if l.XLabel != "x2" || *l.Entering != (plots.Point{Y: 2}) || !slices.Equal(l.Candidates, []plots.Point{{X: 2}, {X: 1, Y: 2}, {Y: 3}}) {
		t.Errorf("across %s, %v entered and C is %v", l.XLabel, l.Entering, l.Candidates)
	}
	if want := (plots.Constraint{HalfPlane: plots.HalfPlane{A: 3, B: 1, C: 5}, Name: "x1 + 3 x2 ≥ 5"}); *l.Cut != want {
		t.Errorf("the cut is %v, want %v", l.Cut, want)
	}
}

func TestAdjustmentRegion(t *testing.T) {
	lp := exampleOne(t).Steps[1].Adjustment
	for _, c := range []struct {
		axes   []int
		labels string
		corner plots.Point // the solution, which no point above or to the right of is feasible
	}{{nil, "γ⁺α⁺", plots.Point{X: 6, Y: 1}}, {[]int{0, 3}, "γ⁺π₀", plots.Point{X: 6, Y: 4}}} {
		r := Adjustment(lp, c.axes...)
		var planes []plots.HalfPlane
		for _, row := range r.Constraints {
			planes = append(planes, row.HalfPlane)
		}
		x, y := c.corner.X, c.corner.Y
		if r.XLabel+r.YLabel != c.labels || r.Solution != c.corner || !inside(planes, x, y) || inside(planes, x+0.01, y) || inside(planes, x, y+0.01) {
			t.Errorf("got %+v, want a corner at %v", r, c.corner)
		}
	}
}

func TestASceneNamesItsParts(t *testing.T) {
	p, err := ip.Parse("max 4x1 - x2 st 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3")
	if err != nil {
		t.Fatal(err)
	}
	for hidden, want := range map[bool]string{
		false: "LP region; integer hull; feasible; LP optimum 59/7 at (20/7, 3); optimum 7 at (2, 1); objective",
		true:  "LP region; integer hull; feasible; objective",
	} {
		sight, err := survey.Scene{Problem: p, Hull: p, HideOptima: hidden}.Survey(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		picture, err := Scene(sight)
		var names []string
		for _, layer := range picture.(plots.Diagram).Layers {
			if layer.Name != "" {
				names = append(names, layer.Name)
			}
		}
		if got := strings.Join(names, "; "); got != want || err != nil {
			t.Errorf("got %s, with error %v; want %s", got, err, want)
		}
	}
}
