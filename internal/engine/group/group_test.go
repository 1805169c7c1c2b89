package group_test

import (
	"context"
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func drawVector(t *rapid.T, m int) exact.Vector {
	return exact.Ints(rapid.SliceOfN(rapid.IntRange(-6, 6), m, m).Draw(t, "vector")...)
}

func drawBasis(t *rapid.T) (basis, inverse exact.Matrix, det int) {
	m := rapid.IntRange(1, 3).Draw(t, "m")
	floats := mat.NewDense(m, m, nil)
	for i := range m {
		basis = append(basis, drawVector(t, m))
		for j, x := range basis[i] {
			floats.Set(i, j, x.Float64())
		}
	}
	inverse, ok := basis.Inverse()
	if !ok {
		t.Skip("singular")
	}
	return basis, inverse, int(math.Round(math.Abs(mat.Det(floats))))
}

func TestTheGroupIsTheQuotientByTheBasis(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		basis, inverse, det := drawBasis(t)
		g := quotient(t, basis, exact.Int(det))
		if g.Order() != uint64(det) {
			t.Fatalf("order %d, determinant %d", g.Order(), det)
		}
		v, w := drawVector(t, len(basis)), drawVector(t, len(basis))
		if (g.Of(v) == 0) != inverse.MulVec(v).IsInt() || g.Of(basis.MulVec(v)) != 0 {
			t.Fatalf("%v maps to %v", v, g.Of(v))
		}
		if g.Add(g.Of(v), g.Neg(g.Of(w))) != g.Of(v.Sub(w)) || g.At(g.Index(g.Of(v))) != g.Of(v) {
			t.Fatal("the map is no homomorphism, or the index no bijection")
		}
	})
}

func shortestPaths(g *group.Group, arcs []group.Arc) path.Shortest {
	cayley := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for from := range g.Order() {
		for _, arc := range arcs {
			to := g.Index(g.Add(g.At(from), arc.Element))
			if old, _ := cayley.Weight(int64(from), int64(to)); float64(arc.Weight) < old {
				cayley.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: float64(arc.Weight)})
			}
		}
	}
	return path.DijkstraFrom(simple.Node(0), cayley)
}

func TestTablesAgreeWithGonum(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		basis, _, det := drawBasis(t)
		g := quotient(t, basis, exact.Int(det))
		arcs := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) group.Arc {
			return group.Arc{Element: g.Of(drawVector(t, len(basis))), Weight: rapid.Int64Range(0, 6).Draw(t, "weight")}
		}), 0, 6).Draw(t, "arcs")
		oracle, table := shortestPaths(g, arcs), group.NewTable(g, arcs)
		check := func() {
			for index := uint64(1); index < g.Order(); index++ {
				e := g.At(index)
				got, known := table.Distance(e)
				if want := min(oracle.WeightTo(int64(index)), float64(table.Radius())); float64(got) != want {
					t.Fatalf("distance %d to %d, want %v", got, index, want)
				}
				for known && e != 0 {
					arc := arcs[table.LastArc(e)]
					e, got = g.Add(e, g.Neg(arc.Element)), got-arc.Weight
				}
				if known && got != 0 {
					t.Fatalf("the path to %d is off by %d", index, got)
				}
			}
		}
		for _, size := range []int{1, 3, det / 2, det + 1} {
			table.Grow(work.Until(context.Background()), size)
			check()
		}
		table.Fill(work.Until(context.Background()))
		check()
	})
}

// Groups this large are filled by wide bands, which the small ones above hardly use.
func TestAFilledTableEqualsAGrownOne(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		small := rapid.IntRange(1, 4).Draw(t, "small")
		large := small * rapid.IntRange(2, 5000).Draw(t, "large")
		g := quotient(t, exact.Matrix{exact.Ints(small, 0), exact.Ints(0, large)}, exact.Int(large))
		arcs := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) group.Arc {
			return group.Arc{Element: g.At(rapid.Uint64().Draw(t, "index") * 7919 % g.Order()), Weight: rapid.Int64Range(0, 1000).Draw(t, "weight")}
		}), 1, 6).Draw(t, "arcs")
		filled, grown := group.NewTable(g, arcs), group.NewTable(g, arcs)
		filled.Fill(work.Until(context.Background()))
		grown.Grow(work.Until(context.Background()), int(g.Order())+1)
		for index := range g.Order() {
			got, _ := filled.Distance(g.At(index))
			if want, _ := grown.Distance(g.At(index)); got != want {
				t.Fatalf("distance %d to %d, want %d", got, index, want)
			}
		}
	})
}

func quotient(t *rapid.T, basis exact.Matrix, period exact.Rat) *group.Group {
	factors, err := group.Quotient(work.Until(context.Background()), basis, period)
	if err != nil {
		t.Fatal(err)
	}
	return group.New(factors)
}
