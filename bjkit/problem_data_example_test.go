package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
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
	p := bjkit.Formulate("integer x, y; min 3 x + c y; st 3 x + 2 y >= need", bjkit.Data{"c": 3, "need": 4})
	fmt.Println(p.Iterate(20).Sweep(bjkit.VaryData("c", 1, 4), bjkit.ScaleData("need", 2)).Err())
	// Output: <nil>
}
