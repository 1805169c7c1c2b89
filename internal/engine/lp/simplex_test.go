package lp_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	gonumlp "gonum.org/v1/gonum/optimize/convex/lp"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func drawNumber(t *rapid.T) exact.Rat {
	return exact.Frac(rapid.Int64Range(-5, 5).Draw(t, "num"), rapid.Int64Range(1, 3).Draw(t, "den"))
}

func drawVector(t *rapid.T, n int) exact.Vector {
	return rapid.SliceOfN(rapid.Custom(drawNumber), n, n).Draw(t, "vector")
}

func drawBounds(t *rapid.T) (lower, upper exact.Rat) {
	at := drawNumber(t)
	reach := rapid.SampledFrom(exact.Vector{{}, exact.Int(2), exact.Inf(1)})
	return at.Sub(reach.Draw(t, "below")), at.Add(reach.Draw(t, "above"))
}

// least returns the minimum of form·x over a box.
func least(form, lower, upper exact.Vector) exact.Rat {
	corner := slices.Clone(lower)
	for j := range form {
		if form[j].Sign() < 0 {
			corner[j] = upper[j]
		}
	}
	return form.Dot(corner)
}

func dualBound(p lp.Problem, cost, y exact.Vector) exact.Rat {
	for i, row := range p.A {
		cost = cost.AddScaled(y[i].Neg(), row)
	}
	return least(y, p.RowLower, p.RowUpper).Add(least(cost, p.Lower, p.Upper))
}

func within(x, lower, upper exact.Vector) bool {
	return x.Sub(lower).IsNonNegative() && upper.Sub(x).IsNonNegative()
}

// solver is what the dense and the sparse method have in common.
type solver interface {
	SolveWithin(*work.Budget) (lp.Status, error)
	Objective() exact.Rat
	Point() exact.Vector
	Duals() exact.Vector
	Farkas() exact.Vector
	Ray() exact.Vector
}

// checkProof holds each status to its own proof, which needs no second solver.
func checkProof(t *rapid.T, p lp.Problem, s solver) {
	budget := work.Until(context.Background())
	status, err := s.SolveWithin(budget)
	if err != nil {
		t.Fatal(err)
	}
	if status == lp.Infeasible {
		if dualBound(p, make(exact.Vector, len(p.Cost)), s.Farkas()).Sign() <= 0 {
			t.Fatalf("%v does not prove infeasibility", s.Farkas())
		}
		return
	}
	if dense, ok := s.(*lp.Solver); ok && status == lp.Optimal {
		if err := dense.CompleteBasis(budget); err != nil {
			t.Fatal(err)
		}
	}
	x := s.Point()
	if status == lp.Unbounded {
		if p.Cost.Dot(s.Ray()).Sign() >= 0 {
			t.Fatalf("the ray %v does not improve", s.Ray())
		}
		x = x.AddScaled(exact.Int(1_000_000_000), s.Ray())
	} else if bound := dualBound(p, p.Cost, s.Duals()); !bound.Equal(s.Objective()) {
		t.Fatalf("objective %v, dual bound %v", s.Objective(), bound)
	}
	if !within(x, p.Lower, p.Upper) || !within(p.A.MulVec(x), p.RowLower, p.RowUpper) {
		t.Fatalf("%v is infeasible", x)
	}
}

func TestEveryAnswerHasItsProofAfterEveryChange(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		n := rapid.IntRange(1, 5).Draw(t, "n")
		p := lp.Problem{Cost: drawVector(t, n), Lower: make(exact.Vector, n), Upper: make(exact.Vector, n)}
		for j := range n {
			p.Lower[j], p.Upper[j] = drawBounds(t)
		}
		s := lp.New(p)
		for range 4 {
			row := drawVector(t, n)
			lower, upper := drawBounds(t)
			p.A, p.RowLower, p.RowUpper = append(p.A, row), append(p.RowLower, lower), append(p.RowUpper, upper)
			s.AddRow(row, lower, upper)
			checkProof(t, p, s)

			s = s.Clone()
			p.Cost = drawVector(t, n)
			p.Lower[0], p.Upper[0] = drawBounds(t)
			p.RowLower[0], p.RowUpper[0] = drawBounds(t)
			s.SetCost(p.Cost)
			s.SetBounds(0, p.Lower[0], p.Upper[0])
			s.SetRowBounds(0, p.RowLower[0], p.RowUpper[0])
			checkProof(t, p, s)
		}
	})
}

func TestAgreesWithGonum(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		const m, n = 2, 4
		positive := func(count int) []int { return rapid.SliceOfN(rapid.IntRange(1, 30), count, count).Draw(t, "data") }
		cost, b := exact.Ints(positive(n)...).Map(exact.Rat.Neg), exact.Ints(positive(m)...)
		p := lp.Problem{Cost: cost, RowLower: make(exact.Vector, m), RowUpper: b}
		a, c := mat.NewDense(m, n+m, nil), make([]float64, n+m)
		for i := range m {
			p.A = append(p.A, exact.Ints(positive(n)...))
			for j := range n {
				a.Set(i, j, p.A[i][j].Float64())
				c[j] = cost[j].Float64()
			}
			a.Set(i, n+i, 1)
		}
		want, _, err := gonumlp.Simplex(c, a, []float64{b[0].Float64(), b[1].Float64()}, 1e-12, nil)
		if err != nil {
			t.Skip("gonum gave up: ", err)
		}
		s := lp.New(p)
		if status, _ := s.Solve(context.Background()); status != lp.Optimal || math.Abs(s.Objective().Float64()-want) > 1e-7 {
			t.Fatalf("status %v with %v, want %v", status, s.Objective(), want)
		}
	})
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := lp.New(lp.Problem{Cost: exact.Ints(1)}).Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}
