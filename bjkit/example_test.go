package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
)

func ExampleParse() {
	p := bjkit.Parse("max 3x + 2y  st  wood: x + y <= 4; x - 1/2 y >= -1  bounds x <= 3")
	bjkit.Show(p.WithRHS("wood", "9/2"))
	// Output:
	// max   3 x +   2 y
	// s.t.    x +     y ≤ 9/2   (wood)
	//         x - 1/2 y ≥ -1    (r2)
	//       0 ≤ x ≤ 3; y ≥ 0; all integer
}

func ExampleCheck() {
	_, err := bjkit.Check(bjkit.Example("example1").WithCost("y", 2).Iterate(6))
	fmt.Println(err)
	// Output:
	// there is no variable named "y": choose from x1, x2, x3, x4
}

func ExampleRun_Sweep() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(10, bjkit.AsPrinted)
	bjkit.Show(run.Sweep(bjkit.VaryGamma(1, 4, 8)))
	// Output:
	// γ  status   iterations  bound  optimum  gap
	// -  -------  ----------  -----  -------  ---
	// 1  running          10    3/2        5  7/2
	// 4  running          10      3        5    2
	// 8  optimal           4      5        5    0
}

func ExampleCompare() {
	example := bjkit.Example("example1").Basis("x3", "x4")
	printed := example.Iterate(10, bjkit.AsPrinted)
	bounded := example.Iterate(10, bjkit.WithFixes("bounds"), bjkit.WithUpper(3))
	fmt.Println(bjkit.Compare(printed, bounded).Parting())
	// Output: 4 true
}

func ExampleNewTable() {
	table := bjkit.NewTable("cost of x2", "optimum")
	for _, cost := range []string{"1/2", "3"} {
		table.Add(cost, bjkit.Example("example1").WithCost("x2", cost).Iterate(20).Objective())
	}
	fmt.Print(table.CSV())
	// Output:
	// cost of x2,optimum
	// 1/2,5/2
	// 3,5
}
