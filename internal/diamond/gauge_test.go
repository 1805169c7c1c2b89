package diamond_test

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/diamond"
	"example.com/burdetjohnson/internal/testkit"
)

func drawVector(t *rapid.T, n, least, most int, den int64) exact.Vector {
	return exact.Ints(rapid.SliceOfN(rapid.IntRange(least, most), n, n).Draw(t, "vector")...).Scale(exact.Frac(1, den))
}

// drawForm returns the form of a problem, or one whose G and H have nothing to do with each other.
func drawForm(t *rapid.T) *corner.Form {
	if rapid.IntRange(0, 3).Draw(t, "kind") < 3 {
		_, f := testkit.DrawForm(t, corner.New, corner.ErrUnbounded)
		if len(f.Costs) == 0 || len(f.Costs) > 4 {
			t.Skip("nothing to list, or too much")
		}
		return f
	}
	f, err := corner.FromMatrices(exact.Ints(1, 1, 1), exact.Matrix{drawVector(t, 3, 0, 4, 5)}, drawVector(t, 1, 0, 4, 5),
		exact.Matrix{drawVector(t, 3, -4, 4, 3), drawVector(t, 3, -2, 2, 1)}, drawVector(t, 2, -6, 2, 2))
	if err != nil {
		t.Fatal(err)
	}
	return f.Within(drawVector(t, 3, 1, 9, 1))
}

// drawSlopes changes a few slopes, often to 0, as an adjustment does.
func drawSlopes(t *rapid.T, old exact.Vector) exact.Vector {
	slopes := slices.Clone(old)
	for i := range slopes {
		if k := rapid.IntRange(-8, 4).Draw(t, "slope"); k >= -3 {
			slopes[i] = exact.Frac(int64(max(k, 0)), 2)
		}
	}
	return slopes
}

func box(n int) (points exact.Matrix) {
	for _, p := range combin.Cartesian(slices.Repeat([]int{2 + 12/n}, n)) {
		points = append(points, exact.Ints(p...))
	}
	return points
}

func bySum(a, b exact.Vector) int {
	ones := slices.Repeat(exact.Ints(1), len(a))
	return cmp.Or(a.Dot(ones).Cmp(b.Dot(ones)), slices.CompareFunc(a, b, exact.Rat.Cmp))
}

func isWitness(f *corner.Form, z, x exact.Vector) bool {
	return z.IsInt() && z.IsNonNegative() && f.G.MulVec(z.Sub(x)).IsInt() && f.H.MulVec(z.Sub(x)).IsNonNegative()
}

// checkFirst fails unless z is admitted, has the value, and comes before every other such point of the box.
func checkFirst(t *rapid.T, f *corner.Form, slopes, z exact.Vector, value exact.Rat, admits func(z exact.Vector) bool) {
	if z != nil && !slopes.Dot(diamond.Weights(f, z)).Equal(value) || z == nil && !value.IsInf() {
		t.Fatalf("%v does not have the value %v", z, value)
	}
	for _, rival := range box(len(f.Costs)) {
		order := slopes.Dot(diamond.Weights(f, rival)).Cmp(value)
		if (order < 0 || order == 0 && bySum(rival, z) < 0) && admits(rival) {
			t.Fatalf("with the slopes %v, %v comes before %v", slopes, rival, z)
		}
	}
}

func TestTheWitnessIsTheFirstByValueSumAndOrder(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		ctx, f := context.Background(), drawForm(t)
		family, x := diamond.NewFamily(f, true), drawVector(t, len(f.Costs), 0, 3, rapid.SampledFrom([]int64{1, 1, 1, 2}).Draw(t, "den"))
		slopes := slices.Repeat(exact.Ints(1), len(f.G)+2*len(f.H))
		for range 5 {
			g := family.With(slopes)
			ceiling := g.Ceiling(x)
			value, err := g.Value(ctx, x)
			z, err2 := g.Witness(ctx, x)
			if err != nil || err2 != nil || ceiling.Less(value) || z != nil && !isWitness(f, z, x) {
				t.Fatalf("Δ0%v = %v at %v, under %v: %v, %v", x, value, z, ceiling, err, err2)
			}
			checkFirst(t, f, slopes, z, value, func(z exact.Vector) bool { return isWitness(f, z, x) })
			slopes = drawSlopes(t, slopes)
		}
	})
}

func TestTheNearestPointIsTheFirstToo(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		ctx, f := context.Background(), drawForm(t)
		least, integer := rapid.Bool().Draw(t, "Δ0"), rapid.IntRange(0, 3).Draw(t, "support") < 3
		family, y := diamond.NewFamily(f, least), drawVector(t, len(f.Costs), 0, 1, 1)
		inSupport := f.InRegion
		if integer {
			inSupport = f.IsFeasible
		}
		steps := slices.DeleteFunc(box(len(y)), func(step exact.Vector) bool { return !inSupport(y.Add(step)) })
		witnesses := func(z, step exact.Vector) bool { return least && isWitness(f, z, step) || !least && z.Equal(step) }
		slopes := slices.Repeat(exact.Ints(1), len(f.G)+2*len(f.H))
		for range 4 {
			g, limit := family.With(slopes), drawVector(t, 1, 0, 6, 2)[0]
			limited, err := g.Distance(ctx, integer, y, limit)
			distance, err2 := g.Distance(ctx, integer, y, exact.Inf(1))
			x, z, err3 := g.Nearest(ctx, integer, y)
			if err := cmp.Or(err, err2, err3); err != nil || limited.IsInf() != limit.Less(distance) || !limited.IsInf() && !limited.Equal(distance) {
				t.Fatalf("m%v = %v, but within %v it is %v (%v)", y, distance, limit, limited, err)
			}
			if x != nil && (!inSupport(x) || !x.Sub(y).IsNonNegative() || !witnesses(z, x.Sub(y))) {
				t.Fatalf("from %v, the point %v and the witness %v do not fit", y, x, z)
			}
			checkFirst(t, f, slopes, z, distance, func(z exact.Vector) bool {
				return slices.ContainsFunc(steps, func(step exact.Vector) bool { return witnesses(z, step) })
			})
			for _, step := range steps {
				if witnesses(z, step) && bySum(step, x.Sub(y)) < 0 {
					t.Fatalf("the step %v comes before %v", step, x.Sub(y))
				}
			}
			slopes = drawSlopes(t, slopes)
		}
	})
}
