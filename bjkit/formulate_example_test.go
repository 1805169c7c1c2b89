package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/bjkit/ip"
)

func ExampleFormulate() {
	goods := bjkit.NewTable("good", "value", "weight").Add("tent", 9, 5).Add("stove", 6, 3).Add("rope", 5, 3)
	p := bjkit.Formulate(`
		binary pack[goods]
		max sum(g in goods) value[g] pack[g]
		st load: sum(g in goods) weight[g] pack[g] <= most`,
		bjkit.Data{"goods": goods, "most": 7})
	fmt.Println(p.Solve().Family("pack"))
	// Output:
	// goods  pack
	// -----  ----
	// tent      0
	// stove     1
	// rope      1
}

func ExampleSolution_Family() {
	ship := bjkit.Formulate(`
		integer ship[1..2, 1..3]
		min sum(i in 1..2, j in 1..3) cost[i, j] ship[i, j]
		st supply[i in 1..2]: sum(j in 1..3) ship[i, j] <= 5
		   demand[j in 1..3]: sum(i in 1..2) ship[i, j] = 3`,
		bjkit.Data{"cost": [][]int{{1, 2, 6}, {5, 3, 1}}}).Solve().Family("ship")
	fmt.Println(ship)
	fmt.Println(ship.At("2", "3"), ship.Total(), ship.Matrix()[0])
	// Output:
	// ship  1  2  3
	// ----  -  -  -
	//    1  3  2  0
	//    2  0  1  3
	// 3 9 (3, 2, 0)
}

func ExampleReadCSV() {
	sites := bjkit.ReadCSV("../testdata/cases/planning/sites.csv")
	p := bjkit.Formulate(`
		binary open[sites]
		min sum(s in sites) fixed[s] open[s]
		st sum(s in sites) capacity[s] open[s] >= 300`, bjkit.Data{"sites": sites})
	fmt.Println(p.Solve().Objective())
	// Output: 3200
}

func ExampleTable_Patterns() {
	fmt.Print(bjkit.NewTable("width").Add(5).Add(3).Patterns("width", 11).CSV())
	// Output:
	// pattern,5,3
	// 2×5,2,0
	// 5+2×3,1,2
	// 3×3,0,3
}

func ExampleLoadWith() {
	const file = "../testdata/cases/written-by-tools/pulp-two-thirds.lp" // 0.666666666667 x <= 2
	fmt.Println(bjkit.LoadWith(file, ip.ReadOptions{Fractions: true}).Solve().Objective())
	// Output: 3
}

func ExampleFamily_List() {
	s := bjkit.Parse(`min ship_a_1 + 2 ship_a_2 + ship_b_2  st  ship_a_1 >= 3; ship_a_2 + ship_b_2 >= 4`).Solve()
	fmt.Print(s.Family("ship").List().CSV())
	// Output:
	// label 1,label 2,ship
	// a,1,3
	// a,2,0
	// b,2,4
}
