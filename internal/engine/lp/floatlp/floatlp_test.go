package floatlp_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

// pair is one linear program in both solvers.
type pair struct {
	approximate  *floatlp.Solver
	reference    *lp.Solver
	cost         exact.Vector
	rows         exact.Matrix
	lower, upper []float64 // of the columns, then the rows
}

func drawPair(t *rapid.T) *pair {
	n, m := rapid.IntRange(1, 12).Draw(t, "columns"), rapid.IntRange(0, 10).Draw(t, "rows")
	vector := func() exact.Vector {
		return exact.Ints(rapid.SliceOfN(rapid.IntRange(-9, 9), n, n).Draw(t, "vector")...)
	}
	p := &pair{cost: vector(), lower: make([]float64, n+m), upper: make([]float64, n+m)}
	p.reference = lp.New(lp.Problem{Cost: p.cost})
	cost, rows := make([]float64, n), make([][]floatlp.Entry, m)
	for j, c := range p.cost {
		cost[j] = c.Float64()
	}
	for i := range rows {
		p.rows = append(p.rows, vector())
		p.reference.AddRow(p.rows[i], exact.Inf(-1), exact.Inf(1))
		for j, a := range p.rows[i] {
			if !a.IsZero() {
				rows[i] = append(rows[i], floatlp.Entry{Index: int32(j), Value: a.Float64()})
			}
		}
	}
	p.approximate = floatlp.New(cost, rows)
	for j := range n + m {
		p.drawBounds(t, j)
	}
	return p
}

func (p *pair) drawBounds(t *rapid.T, j int) {
	lower := rapid.SampledFrom(exact.Vector{exact.Int(0), exact.Int(-4), exact.Int(1), exact.Inf(-1)}).Draw(t, "lower")
	upper := rapid.SampledFrom(exact.Vector{exact.Int(1), exact.Int(5), exact.Int(30), exact.Inf(1)}).Draw(t, "upper")
	p.lower[j], p.upper[j] = lower.Float64(), upper.Float64()
	p.approximate.SetBounds(j, p.lower[j], p.upper[j])
	if j < len(p.cost) {
		p.reference.SetBounds(j, lower, upper)
	} else {
		p.reference.SetRowBounds(j-len(p.cost), lower, upper)
	}
}

// proved returns the bound that the solver's multipliers give.
func (p *pair) proved(farkas bool) (bound float64) {
	y := make([]float64, len(p.rows))
	multipliers := p.approximate.Duals
	if farkas {
		multipliers = p.approximate.Farkas
	}
	for _, e := range multipliers(nil) {
		y[e.Index] = e.Value
	}
	weights := make([]float64, len(p.cost))
	for j := range weights {
		if !farkas {
			weights[j] = p.cost[j].Float64()
		}
		for i, row := range p.rows {
			weights[j] -= y[i] * row[j].Float64()
		}
	}
	for j, weight := range slices.Concat(weights, y) {
		if math.Abs(weight) > 1e-7 {
			bound += min(weight*p.lower[j], weight*p.upper[j])
		}
	}
	return bound
}

func (p *pair) compare(t *rapid.T) {
	got, err := p.approximate.Solve(work.Until(context.Background()), math.Inf(1), 1000)
	if err != nil {
		t.Fatal(err)
	}
	want, err := p.reference.Solve(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	switch want {
	case lp.Optimal:
		optimum := p.reference.Objective().Float64()
		mistake := math.Abs(p.approximate.Objective()-optimum) + math.Abs(p.proved(false)-optimum)
		if got != floatlp.Optimal || !(mistake < 1e-6*(1+math.Abs(optimum))) {
			t.Fatalf("status %v, cost %v and bound %v for the optimum %v", got, p.approximate.Objective(), p.proved(false), optimum)
		}
	case lp.Infeasible:
		if got != floatlp.Infeasible || p.proved(true) <= 0 {
			t.Fatalf("status %v, and the ray gives %v", got, p.proved(true))
		}
	case lp.Unbounded:
		if got != floatlp.Unbounded {
			t.Fatalf("status %v for an unbounded problem", got)
		}
	}
}

func TestAgreesWithTheExactSimplex(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		p := drawPair(t)
		p.compare(t)
		p.approximate.Save()
		basis := slices.Clone(p.approximate.Basis())
		for _, start := range []func(){
			func() {}, p.approximate.Restore, func() { p.approximate.SetBasis(basis) },
		} {
			start()
			p.drawBounds(t, rapid.IntRange(0, len(p.lower)-1).Draw(t, "variable"))
			p.compare(t)
		}
	})
}
