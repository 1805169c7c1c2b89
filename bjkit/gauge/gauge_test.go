package gauge_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/testkit"
)

// must stands where only a fault in the test's own set-up can give an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// withRow returns the form of Example 1 with another row of H.
func withRow(h exact.Vector, h0 exact.Rat) *corner.Form {
	half := exact.Frac(1, 2)
	return must(corner.FromMatrices(exact.Ints(1, 3), exact.Matrix{{exact.Int(0), half}}, exact.Vector{half}, exact.Matrix{h}, exact.Vector{h0}))
}

func example1() *corner.Form { return withRow(exact.Ints(1, -1), exact.Int(1)) }

func TestDelta0OfExample1(t *testing.T) {
	g := must(gauge.New(example1(), gauge.Delta0, gauge.Parameters{GammaPlus: exact.Ints(14), AlphaPlus: exact.Ints(100)}))
	for _, test := range []struct {
		x, witness exact.Vector
		want       int
	}{
		{exact.Ints(3, 0), exact.Ints(3, 0), 300}, // kα⁺
		{exact.Ints(0, 1), exact.Ints(1, 1), 7},   // γ⁺/2
		{exact.Ints(1, 1), exact.Ints(1, 1), 7},
		{exact.Ints(0, 2), exact.Ints(0, 0), 0},
		{exact.Ints(2, 1), exact.Ints(2, 1), 107}, // γ⁺/2 + α⁺
	} {
		if value, z := must(g.Value(t.Context(), test.x)), must(g.Witness(t.Context(), test.x)); !value.Equal(exact.Int(test.want)) || !z.Equal(test.witness) {
			t.Errorf("Δ0%v = %v at %v, want %d at %v", test.x, value, z, test.want, test.witness)
		}
	}
	if value := must(g.Value(t.Context(), exact.Vector{exact.Int(0), exact.Frac(1, 2)})); !value.IsInf() {
		t.Errorf("Δ0 = %v at a point outside the group, want inf", value)
	}
}

func TestParityDoesNotTrapADistance(t *testing.T) {
	f := must(corner.FromMatrices(exact.Ints(1, 1), nil, nil, exact.Matrix{exact.Ints(2, -2)}, exact.Ints(1)))
	for kind, want := range map[gauge.Kind][2]int{gauge.Diamond: {2, 1}, gauge.Delta0: {2, 2}} {
		g := must(gauge.New(f, kind, gauge.Parameters{}))
		for i, support := range []gauge.Support{gauge.IntegerSupport, gauge.LPSupport} {
			if got := must(g.Distance(t.Context(), support, exact.Ints(0, 0))); !got.Equal(exact.Int(want[i])) {
				t.Errorf("%v on %v: m(0) = %v, want %d", kind, support, got, want[i])
			}
		}
	}
}

// This is why the adjustment fixes the candidates' witnesses.
func TestRowsOfCandidatesAreNotConvex(t *testing.T) {
	f := withRow(exact.Ints(2, -1), exact.Int(1))
	admits := func(plus, minus exact.Rat) bool {
		g := must(gauge.New(f, gauge.Delta0, gauge.Parameters{GammaPlus: exact.Ints(6), AlphaPlus: exact.Vector{plus}, AlphaMinus: exact.Vector{minus}}))
		return !slices.ContainsFunc(exact.Matrix{exact.Ints(0, 1), exact.Ints(2, 0)}, func(x exact.Vector) bool {
			return f.Costs.Dot(x).Less(must(g.Value(t.Context(), x)))
		})
	}
	if !admits(exact.Int(0), exact.Int(2)) || !admits(exact.Frac(1, 2), exact.Int(0)) || admits(exact.Frac(1, 4), exact.Int(1)) {
		t.Error("want two feasible settings whose midpoint is not")
	}
}

func draw(t *rapid.T, n, least, greatest int, den int64) exact.Vector {
	return exact.Ints(rapid.SliceOfN(rapid.IntRange(least, greatest), n, n).Draw(t, "numerators")...).Scale(exact.Frac(1, den))
}

func drawGauge(t *rapid.T) (*corner.Form, *gauge.Builtin) {
	h := exact.Matrix{draw(t, 2, -4, 5, 2), draw(t, 2, -4, 5, 1)}
	f := must(corner.FromMatrices(exact.Ints(1, 1), exact.Matrix{draw(t, 2, 0, 3, 4)}, draw(t, 1, 0, 3, 4), h, draw(t, 2, -4, 4, 1))).Within(exact.Ints(3, 3))
	p := gauge.Parameters{GammaPlus: draw(t, 1, 0, 4, 1), AlphaPlus: draw(t, 2, 0, 4, 1), AlphaMinus: draw(t, 2, 0, 4, 1)}
	return f, must(gauge.New(f, gauge.Kind(rapid.IntRange(0, 1).Draw(t, "kind")), p))
}

// diamond is D by its definition.
func diamond(f *corner.Form, p gauge.Parameters, x exact.Vector) exact.Rat {
	var sum exact.Rat
	plus, minus := slices.Concat(p.GammaPlus, p.AlphaPlus), slices.Concat(p.GammaMinus, p.AlphaMinus)
	for i, activity := range slices.Concat(f.G, f.H).MulVec(x) {
		sum = sum.Add(exact.Max(plus[i].Mul(activity), minus[i].Mul(activity).Neg()))
	}
	return sum
}

func grid(side int, step exact.Rat) exact.Matrix {
	var points exact.Matrix
	for _, p := range combin.Cartesian([]int{side, side}) {
		points = append(points, exact.Ints(p...).Scale(step))
	}
	return points
}

func TestValueHasAWitnessAndNoBetterOne(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		f, g := drawGauge(t)
		x := draw(t, 2, 0, 4, 1)
		serves := func(z exact.Vector) bool {
			if g.Kind() == gauge.Diamond {
				return z.Equal(x)
			}
			return z.IsInt() && z.IsNonNegative() && f.G.MulVec(z.Sub(x)).IsInt() && f.H.MulVec(z.Sub(x)).IsNonNegative()
		}
		value, witness := must(g.Value(context.Background(), x)), must(g.Witness(context.Background(), x))
		if !serves(witness) || !diamond(f, g.Parameters(), witness).Equal(value) {
			t.Fatalf("%v is no witness of Δ%v = %v", witness, x, value)
		}
		for _, z := range grid(15, exact.Int(1)) {
			if serves(z) && diamond(f, g.Parameters(), z).Less(value) {
				t.Fatalf("Δ%v = %v, but %v does better", x, value, z)
			}
		}
	})
}

func TestDistanceIsAttainedAndLeast(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		ctx := context.Background()
		f, g := drawGauge(t)
		y, support, holds := draw(t, 2, 0, 2, 1), gauge.IntegerSupport, f.IsFeasible
		if rapid.Bool().Draw(t, "S_L") {
			support, holds = gauge.LPSupport, f.InRegion
		}
		distance := must(g.Distance(ctx, support, y))
		x, z, err := g.Nearest(ctx, support, y)
		if err != nil || (x == nil) != distance.IsInf() {
			t.Fatalf("nearest point %v (%v) at distance %v", x, err, distance)
		}
		if x != nil && (!holds(x) || !must(g.Value(ctx, x.Sub(y))).Equal(distance) || !diamond(f, g.Parameters(), z).Equal(distance)) {
			t.Fatalf("%v with witness %v is not at distance %v from %v", x, z, distance, y)
		}
		for _, step := range grid(7, exact.Frac(1, 2)) {
			if holds(y.Add(step)) && must(g.Value(ctx, step)).Less(distance) {
				t.Fatalf("m%v = %v, but the step %v is shorter", y, distance, step)
			}
		}
	})
}

func TestViolationsAreEachListedOnce(t *testing.T) {
	product := gauge.Func(func(x []int) (exact.Rat, error) { return exact.Int(x[0] * x[1]), nil })
	violations, pairs, err := gauge.Violations(t.Context(), product.Value, []int{1, 2})
	var got []string
	for _, v := range violations {
		got = append(got, v.X.String()+"+"+v.Y.String())
	}
	if want := []string{"(0, 1)+(1, 0)", "(0, 1)+(1, 1)", "(0, 2)+(1, 0)"}; err != nil || pairs != 10 || !slices.Equal(got, want) {
		t.Errorf("%v of %d pairs (%v), want %v of 10", got, pairs, err, want)
	}
	if _, _, err := gauge.Violations(t.Context(), product.Value, []int{1 << 30, 1 << 30}); err == nil {
		t.Error("a huge box was accepted")
	}
}

func TestRefusals(t *testing.T) {
	f, ctx, origin := example1(), t.Context(), exact.Ints(0, 0)
	builtin := must(gauge.New(f, gauge.Delta0, gauge.Parameters{}))
	difference := must(gauge.FromFunc(f, func(x []int) (exact.Rat, error) { return exact.Int(x[0] - x[1]), nil }))
	for want, err := range map[string]error{
		"γ⁺ must be finite and at least 0": second(gauge.New(f, gauge.Delta0, gauge.Parameters{GammaPlus: exact.Ints(-1)})),
		"each row of H: 1, not 2":          second(gauge.New(f, gauge.Delta0, gauge.Parameters{AlphaMinus: exact.Ints(1, 2)})),
		"non-basic variable (x1, x2)":      second(builtin.Value(ctx, exact.Ints(1))),
		"negative coordinate":              second(builtin.Value(ctx, exact.Ints(1, -1))),
		"0 at the origin":                  second(gauge.FromFunc(f, func([]int) (exact.Rat, error) { return exact.Int(1), nil })),
		"is -1 at (0, 1)":                  second(difference.Value(ctx, exact.Ints(0, 1))),
		"needs the support S_I":            second(difference.Distance(ctx, gauge.LPSupport, origin)),
		"give x1 an upper bound":           second(difference.Distance(ctx, gauge.IntegerSupport, origin)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }
