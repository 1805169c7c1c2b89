package bjkit_test

import (
	"context"
	"fmt"
	"time"

	"example.com/burdetjohnson/bjkit"
)

func ExampleProblem_Solve() {
	s := bjkit.Parse(`max 5 chairs + 8 tables  st  chairs + tables <= 6; 5 chairs + 9 tables <= 45`).Solve(bjkit.WithMethod("tree"))
	fmt.Println(s.Status(), s.Objective(), s.Proof(), s.Effort().Nodes > 0)
	bjkit.Show(s.Table())
	// Output:
	// optimal 40 tree true
	// variable  value
	// --------  -----
	// chairs        0
	// tables        5
}

func ExampleSolve() {
	s, err := bjkit.Solve(context.Background(), bjkit.Example("boatyard"), bjkit.WithTimeLimit(time.Minute))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(s.Status(), s.Objective(), s.Value("skiff"))
	// Output: optimal 271 4
}

func ExampleSolution_Prices() {
	prices := bjkit.Example("boatyard").Solve().Prices()
	for _, row := range []string{"labour", "varnish"} {
		fmt.Println(row, "LP:", prices.Of(row).LP, "exact:", prices.Of(row).More)
	}
	// Output:
	// labour LP: 5/2 exact: 0
	// varnish LP: 0 exact: 4
}

func ExampleSolution_CostRanges() {
	fmt.Println(bjkit.Example("boatyard").Solve().CostRanges().Of("skiff"))
	// Output: 79/4 26
}

func ExampleSolution_WhatIf() {
	scenarios := bjkit.Example("boatyard").Solve().WhatIf(bjkit.ByRow{"labour": 100}, bjkit.ByRow{"timber": -1})
	for _, s := range scenarios.Solutions() {
		fmt.Println(s.Status(), s.Objective())
	}
	// Output:
	// optimal 286
	// infeasible -inf
}

func ExampleSolution_TryColumn() {
	s := bjkit.Example("boatyard").Solve(bjkit.WithMethod("subadditive"))
	fmt.Println(s.TryColumn("ketch", 55, bjkit.ByRow{"labour": 23, "timber": 13, "varnish": 7}))
	// Output: The dual function prices ketch at 60, and it earns 55. So it cannot help, and no search is needed.
}

func ExampleSolution_Sweep() {
	for _, sample := range bjkit.Example("boatyard").Solve().Sweep(bjkit.VaryRHS("labour", bjkit.Range(95, 98))).Samples() {
		fmt.Println(sample.Values[0], sample.Objective, sample.LP)
	}
	// Output:
	// 95 271 276
	// 96 271 557/2
	// 97 275 4775/17
	// 98 281 9615/34
}

func ExampleCertificate_Verify() {
	certificate := bjkit.Example("boatyard").Solve().Certificate()
	fmt.Println(certificate.Verify())
	fmt.Println(certificate.WithPoint(0, 0, 0, 4).Verify().Err() != nil)
	// Output:
	// Verified: the optimum is 271.
	// true
}

func ExampleCorner_Group() {
	bjkit.Show(bjkit.Parse(`min 3a + 4b + 5c  st  2a + 3b + 5c = 14`).Basis().Group())
	// Output:
	// element  residue  distance  cheapest walk
	// -------  -------  --------  -------------
	//       0  (0)             0  0
	//       1  (1/5)           2  2 b
	//       2  (2/5)           1  a
	//       3  (3/5)           1  b
	//       4  (4/5)           2  2 a            ←
	// The marked element is g₀. Its distance gives the bound 16.
}
