package polyhedron

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

// drawWide returns a mixed problem, often unbounded, with coefficients up to a size.
func drawWide(r *rand.Rand, n, size int) *ip.Problem {
	number := func(most int) exact.Rat { return exact.Int(r.IntN(2*most+1) - most) }
	p := new(ip.Problem)
	for j := range n {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", j), Lower: number(1), Upper: exact.Inf(1), Continuous: r.IntN(4) == 0})
	}
	for range 1 + r.IntN(4) {
		row := ip.Row{Relation: []ip.Relation{ip.AtMost, ip.AtMost, ip.AtLeast, ip.AtLeast, ip.Equal}[r.IntN(5)], RHS: number(4 * size)}
		for j := range n {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: number(size)})
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestSlicingAgreesWithBranchAndBound(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		n := 2 + r.IntN(maxSlicedVariables-1)
		p, axes := drawWide(r, n, 600/(n*n)), All(n)[:min(n, 2+r.IntN(2))]
		cone, err := Region(t.Context(), recession(p), axes)
		if err != nil {
			t.Fatal(err)
		}
		got, err := describe(t.Context(), len(axes), slicedOracle(p).onto(n, axes), cone.Rays)
		want, treeErr := describe(t.Context(), len(axes), integerOracle(p).onto(n, axes), cone.Rays)
		if err != nil || treeErr != nil || fmt.Sprint(got.Facets, got.Equations, got.Dimension()) != fmt.Sprint(want.Facets, want.Equations, want.Dimension()) {
			t.Fatalf("got %v (%v), want %v (%v) for %+v", got, err, want, treeErr, p)
		}
	})
}
