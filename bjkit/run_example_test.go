package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
)

func ExampleCorner_Iterate() {
	ex := bjkit.Example("example1").Basis("x3", "x4")
	fmt.Println(ex.Iterate(2, bjkit.AsPrinted, bjkit.OnLP))
	// Output:
	// Δ₀ on S_L, no fixes. Points are (x1, x2).
	//
	// iteration  enters E  α₀  π₀  C
	// ---------  --------  --  --  --------------
	//         0  start      1   1  (0, 1), (1, 0)
	//         1  (1, 0)     1   1  (0, 1), (2, 0)
	//         2  (2, 0)     1   1  (0, 1), (3, 0)
	//
	// Still running after 2 iterations. The objective is at least 1.
}

func ExampleStep_Continue() {
	stuck := bjkit.Example("example1").Basis("x3", "x4").Iterate(50, bjkit.AsPrinted)
	freed := stuck.Step(1).Continue(50, bjkit.Adjusted)
	fmt.Println(stuck.Status(), freed.Status(), freed.Objective())
	// Output: running optimal 5
}

func ExampleWithGauge() {
	one := func(x []int) int { return min(1, x[0]+x[1]) }
	run := bjkit.Example("example2").Basis("x3").Iterate(5, bjkit.AsPrinted, bjkit.WithGauge(one))
	fmt.Println(run.Step(0).Pi0(), run.Last().Pi0())
	// Output: 1 5
}
