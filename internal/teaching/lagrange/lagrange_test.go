package lagrange

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/linear"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/testkit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solveDrawn(t *rapid.T, p *ip.Problem) *Dual {
	rows := rapid.SliceOfNDistinct(rapid.IntRange(0, len(p.Rows)-1), 1, len(p.Rows), rapid.ID).Draw(t, "rows")
	if rapid.IntRange(0, 2).Draw(t, "apart") == 2 { // so that the rows which stay fall into blocks
		for i := range p.Rows {
			if !slices.Contains(rows, i) {
				p.Rows[i].Terms = p.Rows[i].Terms[i%len(p.Variables):][:1]
			}
		}
	}
	p.Rows[0].RHS = p.Rows[0].RHS.Add(exact.Int(rapid.SampledFrom([]int{0, 0, 0, 0, 5, -5}).Draw(t, "shift")))
	return must(must(New(p, rows)).Solve(t.Context(), func(int, exact.Rat) {}))
}

// overMixes returns the LP over all mixes of the points that meet the priced rows.
func overMixes(f *Function, points exact.Matrix) *ip.Problem {
	p := &ip.Problem{Sense: f.Problem.Sense, Rows: []ip.Row{{Name: "whole", RHS: exact.Int(1)}}}
	for k := range f.Rows {
		p.Rows = append(p.Rows, f.Row(k))
		p.Rows[k+1].Terms = nil
	}
	for j, x := range points {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("w", j), Cost: f.Problem.Objective(x), Upper: exact.Inf(1), Continuous: true})
		p.Rows[0].Terms = append(p.Rows[0].Terms, ip.Term{Variable: j, Coefficient: exact.Int(1)})
		for k := range f.Rows {
			p.Rows[k+1].Terms = append(p.Rows[k+1].Terms, ip.Term{Variable: j, Coefficient: f.Row(k).Activity(x)})
		}
	}
	return p
}

// enumerated is L by its definition, in the objective to minimise.
func enumerated(f *Function, points exact.Matrix, multipliers exact.Vector) exact.Rat {
	least, sign := exact.Inf(1), f.Problem.Sense.Sign()
	for _, x := range points {
		value := f.Problem.Objective(x).Mul(sign)
		for k, multiplier := range multipliers {
			row := f.Row(k)
			lower, upper := row.Bounds()
			switch left := row.Activity(x); {
			case row.Relation == ip.Equal:
				value = value.Add(multiplier.Mul(row.RHS.Sub(left)).Mul(sign))
			case (row.Relation == ip.AtLeast) == (multiplier.Sign() >= 0):
				value = value.Add(multiplier.Abs().Mul(lower.Sub(left)))
			default:
				value = value.Add(multiplier.Abs().Mul(left.Sub(upper)))
			}
		}
		least = exact.Min(least, value)
	}
	return least
}

func TestAgainstEnumeration(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		p := testkit.Draw(t)
		for j, v := range p.Variables {
			p.Variables[j].Lower, p.Variables[j].Upper = exact.Max(v.Lower, exact.Int(-3)), exact.Min(v.Upper, exact.Int(5))
		}
		d := solveDrawn(t, p)
		points := testkit.Points(d.Kept)
		if want := must(dual.Relax(t.Context(), overMixes(d.Function, points))).Objective; !d.Bound.Equal(want) {
			t.Fatalf("the bound is %v, want %v", d.Bound, want)
		}
		other := exact.Ints(rapid.SliceOfN(rapid.IntRange(-3, 3), len(d.Rows), len(d.Rows)).Draw(t, "multipliers")...)
		for k := range other {
			if !d.IsFree(k) {
				other[k] = other[k].Abs()
			}
		}
		for _, v := range []Value{d.Best, must(d.At(t.Context(), other))} {
			if want := enumerated(d.Function, points, v.Multipliers).Mul(p.Sense.Sign()); !v.L.Equal(want) {
				t.Fatalf("L%v = %v, want %v", v.Multipliers, v.L, want)
			}
		}
	})
}

// With unbounded and continuous variables, the bound is that of the hull's facets.
func TestAgainstTheHull(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		p := testkit.Draw(t)
		p.Variables[0].Continuous = rapid.IntRange(0, 2).Draw(t, "continuous") == 2
		d, none := solveDrawn(t, p), exact.Inf(p.Sense.Sign().Sign())
		want := none
		if hull := must(polyhedron.Hull(t.Context(), d.Kept, polyhedron.All(len(p.Variables)))); !hull.IsEmpty() {
			want = must(cut.Bound(t.Context(), p, hull.Inequalities()...))
		}
		if neverFinite := want.Equal(none) && d.Best.Ray != nil; !neverFinite && !d.Bound.Equal(want) {
			t.Fatalf("the bound is %v, want %v", d.Bound, want)
		}
		if x := d.Point(); !d.Bound.IsInf() && (linear.Relaxed(p).CheckPoint(x) != nil || !p.Objective(x).Equal(d.Bound) || !d.Best.L.Equal(d.Bound)) {
			t.Fatalf("the mix %v does not show the bound %v", x, d.Bound)
		}
		for _, share := range d.Mix {
			if !share.IsRay && d.Kept.CheckPoint(share.X) != nil || share.Weight.Sign() <= 0 {
				t.Fatalf("the mix holds %v", share)
			}
		}
		if len(d.Rows) == 1 && !d.Best.L.IsInf() {
			checkGraph(t, must(d.Graph(t.Context())))
		}
	})
}

func checkGraph(t *rapid.T, g *Graph) {
	for n := range int64(8) {
		multiplier := g.Low.Add(g.High.Sub(g.Low).Mul(exact.Frac(n, 7)))
		drawn := exact.Inf(-g.Problem.Sense.Sign().Sign())
		switch k, found := slices.BinarySearchFunc(g.Corners, multiplier, func(v Value, x exact.Rat) int { return at(v).Cmp(x) }); {
		case found:
			drawn = g.Corners[k].L
		case k > 0 && k < len(g.Corners):
			a, b := g.Corners[k-1], g.Corners[k]
			drawn = a.L.Add(b.L.Sub(a.L).Mul(multiplier.Sub(at(a))).Div(at(b).Sub(at(a))))
		}
		if want := must(g.At(t.Context(), exact.Vector{multiplier})).L; !drawn.Equal(want) {
			t.Fatalf("the graph has %v at %v, and L is %v", drawn, multiplier, want)
		}
	}
}

// Jobs that go to machines make so many pieces that the model is thinned. The mix is a proof that no multipliers do better.
func TestALargeDualComesWithItsProof(t *testing.T) {
	d := assignment(t, "assign-8x50")
	if x := d.Point(); d.Bound.String() != "2368/3" || linear.Relaxed(d.Problem).CheckPoint(x) != nil || !d.Problem.Objective(x).Equal(d.Bound) ||
		slices.ContainsFunc(d.Mix, func(s Share) bool { return d.Kept.CheckPoint(s.X) != nil }) {
		t.Errorf("the mix does not show the bound %v", d.Bound)
	}
}

func BenchmarkDepots(b *testing.B) {
	for b.Loop() {
		assignment(b, "depots-12x40")
	}
}

// assignment prices the equalities of an everyday model.
func assignment(tb testing.TB, name string) *Dual {
	p, _, err := ip.ReadFile("../../../testdata/cases/everyday/"+name+".lp.gz", ip.ReadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	var rows []int
	for i, row := range p.Rows {
		if row.Relation == ip.Equal {
			rows = append(rows, i)
		}
	}
	return must(must(New(p, rows)).Solve(tb.Context(), func(int, exact.Rat) {}))
}
