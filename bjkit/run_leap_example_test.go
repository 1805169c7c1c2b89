package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
)

func ExampleRun_LeaptTo() {
	far := bjkit.Parse("min 2x + 3y st a: x >= 1000000000; b: y >= 70000").Basis("a", "b")
	run := far.Iterate(10, bjkit.Adjusted, bjkit.Leap)
	fmt.Println(run.Iterations(), run.LeaptTo(), run.Objective())
	// Output:
	// 1 (1000000000, 70000) 2000210000
}

func ExampleVaryLeap() {
	run := bjkit.Parse("min x + y st a: x >= 10; c: 2x + 3y >= 23").Basis("a", "c").Iterate(100)
	fmt.Println(run.Sweep(bjkit.VaryLeap()))
	// Output:
	// leap  status   iterations  bound  optimum  gap
	// ----  -------  ----------  -----  -------  ---
	// no    optimal          20     11       11    0
	// yes   optimal           0     11       11    0
}

func ExampleRun_PointsBelow() {
	below := bjkit.Parse("min x + y st a: x >= 9; b: y >= 9").Basis("a", "b").Iterate(5).PointsBelow()
	fmt.Println(below.Count())
	// Output:
	// 99
}

func ExampleWithGauges() {
	first := func(x []int) int { return x[0] }
	second := func(x []int) int { return x[1] }
	c := bjkit.Parse("min 2x + 3y st a: x >= 4; b: y >= 5").Basis("a", "b")
	step := c.Iterate(1, bjkit.WithGauges(bjkit.WithGauge(first), bjkit.WithGauge(second)), bjkit.Adjusted).Last()
	fmt.Println(step.Parameters().Theta, step.Pi0())
	// Output:
	// (2, 3) 23
}

func ExampleCorner_GaugesFrom() {
	c := bjkit.Parse("max 4x1 - x2 st 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3").Basis()
	run := c.Iterate(1, c.GaugesFrom(bjkit.GMIFunction), bjkit.Adjusted)
	fmt.Println(run.Last().Parameters().Theta, run.Bound())
	// Output:
	// (0, 10/7) 8
}

func ExampleRun_ExploreData() {
	p := bjkit.Formulate("integer x1, x2, x3\nmin x1 + c2 x2\nst x1 + 1/2 x2 + x3 = 1/2", bjkit.Data{"c2": 5})
	p.Basis("x3").Iterate(10, bjkit.Diamond).ExploreData(bjkit.VaryData("c2", bjkit.Range(0, 3, "1/4")))
}
