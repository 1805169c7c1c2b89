package dual_test

import (
	"context"
	"fmt"
	"log"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

func ExampleSolve() {
	ctx := context.Background()
	p, err := ip.Parse("min a + b + c  st  7 a + 11 b + 25 c = 1000")
	if err != nil {
		log.Fatal(err)
	}
	r, err := dual.Solve(ctx, p, dual.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Objective, r.X, r.Proof)
	fmt.Println("rejected:", verify.Check(ctx, p, r.Certificate()))
	// Output:
	// optimal 40 (0, 0, 40) subadditive
	// rejected: <nil>
}

func ExampleAnalyze() {
	ctx := context.Background()
	p, _ := ip.Parse("min a + b + c  st  7 a + 11 b + 25 c = 1000")
	r, _ := dual.Solve(ctx, p, dual.Settings{})
	analysis, err := dual.Analyze(ctx, r, dual.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	for _, total := range []int{1001, 13} {
		bound, _ := analysis.Bound(exact.Ints(total))
		changed, _ := analysis.Solve(ctx, exact.Ints(total))
		fmt.Println(total, changed.Status, changed.Objective, "bound", bound)
	}
	// Output:
	// 1001 optimal 43 bound 43
	// 13 infeasible inf bound 5
}
