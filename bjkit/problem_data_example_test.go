package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/bjkit/ip"
)

func lots() *bjkit.Problem {
	return bjkit.Formulate(`
		integer make[months], stock[months]
		binary run[months]
		min sum(t in months) (fee run[t] + stock[t])
		st balance[t in months]: stock[t-1] + make[t] - stock[t] = demand[t]
		   cap[t in months]: make[t] <= sum(u in months if u >= t) demand[u] run[t]`,
		bjkit.Data{"fee": 100, "months": bjkit.NewTable("month", "demand").Add("Jan", 10).Add("Feb", 10).Add("Mar", 10)})
}

func ExampleProblem_WithData() {
	p := lots()
	fmt.Println(p.Solve().Objective())
	fmt.Println(p.WithData("fee", 5).Solve().Objective())
	fmt.Println(p.WithData("demand[Feb]", 30).Solve().Objective())
	// Output:
	// 130
	// 15
	// 150
}

func ExampleVaryData() {
	fmt.Print(lots().Solve().Sweep(bjkit.VaryData("fee", 5, 15, 100)).Table().CSV())
	// Output:
	// fee,status,objective,LP bound
	// 5,optimal,15,55/6
	// 15,optimal,40,55/2
	// 100,optimal,130,130
}

func ExampleScaleData() {
	fmt.Print(lots().Solve().Sweep(bjkit.ScaleData("demand", 1, 2)).Table().CSV())
	// Output:
	// factor on demand,status,objective,LP bound
	// 1,optimal,130,130
	// 2,optimal,160,460/3
}

func ExampleSolution_WhatIfFileWith() {
	answers := lots().Solve().WhatIfFileWith("../testdata/cases/planning/outlook.csv", ip.TableOptions{DecimalMark: ','})
	for _, s := range answers.Solutions() {
		fmt.Println(s.Objective())
	}
	// Output:
	// 150
	// 145
	// 1230
}

func ExampleReadCSVWith() {
	fmt.Print(bjkit.ReadCSVWith("../testdata/cases/planning/outlook.csv", ip.TableOptions{Separator: ';', DecimalMark: ','}).CSV())
	// Output:
	// scenario,fee,demand[Feb],factor on demand
	// peak,,30,
	// growth,,,1.5
	// dear,1200,,
}
