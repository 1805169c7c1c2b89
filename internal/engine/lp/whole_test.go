package lp_test

import (
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/testkit"
)

func TestListWholeMissesNoPointOfABox(t *testing.T) {
	const n, side = 4, 4
	listed := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		vector := func(least, most int) exact.Vector {
			return exact.Ints(rapid.SliceOfN(rapid.IntRange(least, most), n, n).Draw(t, "vector")...)
		}
		a, costs, near := exact.Matrix{vector(-3, 3), vector(-1, 1).Scale(exact.Frac(1, 3))}, vector(-5, 5).Scale(exact.Frac(1, 7)), vector(0, side-1)
		b, limit, within := a.MulVec(near), costs.Dot(vector(0, side-1)), lp.Cap{Sizes: vector(-1, 3), Most: vector(0, 9)[0]}
		s := lp.New(lp.Problem{Cost: costs, A: a, RowLower: b, RowUpper: b, Upper: exact.Ints(side-1, side-1, side-1, side-1)})
		if status, err := s.Solve(t.Context()); err != nil || status != lp.Optimal {
			t.Fatal(status, err)
		}
		seen := map[string]bool{}
		complete, _ := s.ListWhole(1<<30, limit, []lp.Cap{within}, func(x exact.Vector) exact.Rat {
			if !x.IsInt() || !x.IsNonNegative() || !a.MulVec(x).Equal(b) {
				t.Fatalf("%v is no integer point", x)
			}
			seen[x.String()] = true
			return limit
		})
		for _, point := range combin.Cartesian([]int{side, side, side, side}) {
			x := exact.Ints(point...)
			if a.MulVec(x).Equal(b) && !limit.Less(costs.Dot(x)) && !within.Most.Less(within.Sizes.Dot(x)) && !seen[x.String()] || !complete {
				t.Fatalf("%v was missed (complete: %t)", x, complete)
			}
		}
		listed += len(seen)
	})
	if listed == 0 {
		t.Error("no point was listed")
	}
}

func TestListWholeSaysWhenItCannotFinish(t *testing.T) {
	for name, c := range map[string]struct {
		costs  exact.Vector
		ranOut bool
	}{"no integer point, and no limit": {exact.Ints(1, 1), true}, "a free move": {exact.Ints(0, 0), false}} {
		s := lp.New(lp.Problem{Cost: c.costs, A: exact.Matrix{exact.Ints(2, -2)}, RowLower: exact.Ints(1), RowUpper: exact.Ints(1)})
		if _, err := s.Solve(t.Context()); err != nil {
			t.Fatal(err)
		}
		if complete, ranOut := s.ListWhole(1000, exact.Inf(1), nil, nil); complete || ranOut != c.ranOut {
			t.Errorf("%s: complete %t, ran out %t", name, complete, ranOut)
		}
	}
}
