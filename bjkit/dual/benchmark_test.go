package dual_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/data"
	"example.com/burdetjohnson/internal/testkit"
)

func BenchmarkSolve(b *testing.B) {
	for _, c := range append(testkit.Cases(b, "few-rows"), testkit.Cases(b, "frobenius")...) {
		b.Run(c.Name, func(b *testing.B) {
			p, _, err := ip.ReadFile(c.Path, ip.ReadOptions{})
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				must(dual.Solve(context.Background(), p, dual.Settings{}))
			}
		})
	}
}

// BenchmarkWhatIf solves a problem, then bounds and solves it at 1,000 right-hand
// sides within ±200 of its own. Compare it with BenchmarkSolve/rows3-1.lp.
func BenchmarkWhatIf(b *testing.B) {
	ctx, p := context.Background(), must(data.Load("rows3-1"))
	random := rand.New(rand.NewPCG(1, 2))
	scenarios := make(exact.Matrix, 1000)
	for k := range scenarios {
		scenarios[k] = p.RHS().Map(func(x exact.Rat) exact.Rat { return x.Add(exact.Int(random.IntN(401) - 200)) })
	}
	for b.Loop() {
		a := must(dual.Analyze(ctx, must(dual.Solve(ctx, p, dual.Settings{})), dual.Settings{}))
		for _, rhs := range scenarios {
			must(a.Bound(rhs))
			must(a.Solve(ctx, rhs))
		}
	}
}
