package bjkit_test

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit"
)

func ExampleProblem_Relax() {
	bjkit.Show(bjkit.Parse(`max 5 chairs + 8 tables  st  hours: chairs + tables <= 6; wood: 5 chairs + 9 tables <= 45`).Relax())
	// Output:
	// LP relaxation  optimal
	// Objective      165/4
	// Fractional     chairs, tables
	//
	// variable  value
	// --------  -----
	// chairs      9/4
	// tables     15/4
	//
	// row    left side  right side  LP price
	// -----  ---------  ----------  --------
	// hours          6           6       5/4
	// wood          45          45       3/4
}

func ExampleSolution_Why() {
	s := bjkit.Parse(`min vans  st  load: 4 vans >= 13; drivers: 2 vans <= 7; yard: vans <= 9`).Solve()
	bjkit.Show(s.Why(bjkit.NotNegotiable("load")))
	// Output:
	// No plan meets all of these: 2 rows. Every one of them is needed for that.
	//
	// row      relation  right side  least change    mends the problem
	// -------  --------  ----------  --------------  -----------------
	// load     ≥                 13  not negotiable
	// drivers  ≤                  7  1               yes
	// The least change to any one right side ends this conflict.
	//
	// Integrality alone is the cause: the problem is feasible if fractions are allowed.
}

func ExampleSolution_Optima() {
	optima := bjkit.Parse(`min x + y  st  2 x + 2 y >= 5`).Solve().Optima(10)
	fmt.Println(optima.Objectives(), optima.Complete())
	// Output: (3, 3, 3, 3) true
}

func ExampleSolution_BestPlans() {
	bjkit.Show(bjkit.Parse(`max 5 loaf + 4 bun  st  7 loaf + 5 bun <= 24`).Solve().BestPlans(3))
	// Output:
	// plan  objective  change  changes from plan 1
	// ----  ---------  ------  ---------------------
	//    1         18       0  the solved plan
	//    2         17      -1  loaf 2 → 1; bun 2 → 3
	//    3         16      -2  loaf 2 → 0; bun 2 → 4
	// The list is not complete: there are more plans, none better than the last.
}

func ExampleSolution_CostBreakpoints() {
	for _, piece := range bjkit.Parse(`max 5 loaf + 4 bun  st  7 loaf + 5 bun <= 24`).Solve().CostBreakpoints("loaf", 0, 10).Pieces() {
		fmt.Println(piece.From, "to", piece.To, piece.X)
	}
	// Output:
	// 0 to 4 (0, 4)
	// 4 to 8 (2, 2)
	// 8 to 10 (3, 0)
}

func ExampleSolution_RHSBreakpoints() {
	for _, piece := range bjkit.Example("boatyard").Solve().RHSBreakpoints("labour", 93, 99).Pieces() {
		fmt.Println("from", piece.From, piece.AtFrom)
	}
	// Output:
	// from 93 270
	// from 95 271
	// from 97 275
	// from 98 281
}

func ExampleScaleRHS() {
	s := bjkit.Parse(`min 3 x + 2 y  st  demand1: x >= 10; demand2: y >= 20`).Solve()
	for _, sample := range s.Sweep(bjkit.ScaleRHS("demand", 1, 1.1), bjkit.ScaleCost("x", 2)).Samples() {
		fmt.Println(sample.Values, sample.Objective)
	}
	// Output:
	// (1, 2) 100
	// (11/10, 2) 110
}

func ExampleTable_Decimals() {
	ranges := bjkit.Example("boatyard").Solve().CostRanges("skiff").Table()
	fmt.Print(ranges.CSV(), ranges.Decimals().CSV())
	// Output:
	// variable,value,cost,lowest cost,highest cost
	// skiff,4,20,79/4,26
	// variable,value,cost,lowest cost,highest cost
	// skiff,4,20,19.75,26
}

func ExampleTable_Exact() {
	prices := bjkit.Parse(`max 9.5 x  st  3 x <= 10`).Relax().Prices()
	bjkit.Show(prices, prices.Exact())
	// Output:
	// row  left side  right side  LP price
	// ---  ---------  ----------  --------
	// r1          10          10  ≈3.16667
	// ≈ marks a rounded value. A table's Exact() shows its fractions.
	//
	// row  left side  right side  LP price
	// ---  ---------  ----------  --------
	// r1          10          10      19/6
}

func ExampleReport_WithTitle() {
	report := bjkit.Example("boatyard").Solve().Report().WithTitle("The winter plan")
	title, _, _ := strings.Cut(report.String(), "\n")
	fmt.Println(title)
	// Output: The winter plan
}

func ExampleScaleCost() {
	s := bjkit.Parse(`min 3 road1 + 4 road2 + 5 rail  st  road1 + road2 + rail >= 10; road1 <= 6`).Solve()
	for _, sample := range s.Sweep(bjkit.ScaleCost("road", 1, 1.5, 2)).Samples() {
		fmt.Println(sample.Values, sample.X)
	}
	// Output:
	// (1) (6, 4, 0)
	// (3/2) (6, 0, 4)
	// (2) (0, 0, 10)
}

func ExampleNotNegotiable() {
	s := bjkit.Parse(`min vans  st  load: 4 vans >= 13; drivers: 2 vans <= 7`).Solve()
	free, _ := s.Why().Repair("load")
	firm, _ := s.Why(bjkit.NotNegotiable("load")).Repair("load")
	fmt.Println(free, firm)
	// Output: -1 inf
}

func ExampleConflict() {
	conflict := bjkit.Parse(`min x + y  st  order: x + y >= 9; shelf: y <= 4; mix: x - y <= 20  bounds x <= 3`).Solve().Why()
	_, upper := conflict.Bounds()
	fmt.Println(conflict.Rows(), upper, conflict.Minimal(), conflict.IntegralityAlone())
	// Output: [order shelf] [x] true false
}

func ExamplePlans_Points() {
	fmt.Println(bjkit.Parse(`max 5 loaf + 4 bun  st  7 loaf + 5 bun <= 24`).Solve().BestPlans(3).Points())
	// Output: [(2, 2) (1, 3) (0, 4)]
}

func ExampleLPSolution() {
	lp := bjkit.Parse(`max 5 chairs + 8 tables  st  hours: chairs + tables <= 6; wood: 5 chairs + 9 tables <= 45`).Relax()
	fmt.Println(lp.Point(), lp.Value("tables"), lp.Price("wood"))
	// Output: (9/4, 15/4) 15/4 3/4
}

func ExampleSolution_Point() {
	p := bjkit.Parse(`max 5 loaf + 4 bun  st  7 loaf + 5 bun <= 24`)
	fmt.Println(p.Solve().Point(), p.Relax().Point())
	// Output: (2, 2) (0, 24/5)
}

func ExampleSolution_Effort() {
	effort := bjkit.Example("boatyard").Solve(bjkit.WithMethod("tree")).Effort()
	fmt.Println(effort.Nodes > 0, effort.Generators)
	// Output: true 0
}
