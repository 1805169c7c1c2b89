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
	//
	// The bound has not risen since the start. α₀ is held at 1 by (2, 0), whose ratio c̄x/Δ(x) was the least. Try bjkit.AllFixes, so that the run is sure to end.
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

func ExampleParseCorner() {
	fmt.Println(bjkit.ParseCorner("1 3", "0 1/2", "1/2", "1 -1", "1").Iterate(9).Objective())
	// Output: 5
}

func ExampleCheckSubadditive() {
	square := func(x []int) int { return x[0] * x[0] }
	bjkit.Show(bjkit.CheckSubadditive(square, 2))
	// Output:
	// f is not subadditive: it fails on 1 of the 4 pairs with x + y ≤ (2).
	//
	// x    y    f(x)  f(y)  f(x + y)
	// ---  ---  ----  ----  --------
	// (1)  (1)     1     1         4
}

func ExampleWithGamma() {
	ex := bjkit.Example("example1").Basis("x3", "x4")
	for _, option := range []bjkit.Option{bjkit.WithGamma(4), bjkit.WithAlpha(2), bjkit.WithAlphaPlus(2), bjkit.WithAlphaMinus(2)} {
		fmt.Println(ex.Iterate(0, bjkit.AsPrinted, option).Last().Pi0())
	}
	// Output:
	// 3
	// 5/4
	// 5/4
	// 3/2
}

func ExampleVaryGauge() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(20)
	bjkit.Show(run.Sweep(bjkit.VaryGauge(), bjkit.VarySupport()))
	// Output:
	// gauge  support  status   iterations  bound  optimum  gap
	// -----  -------  -------  ----------  -----  -------  ---
	// Δ₀     S_I      optimal           5      5        5    0
	// Δ₀     S_L      optimal           5      5        5    0
	// D      S_I      optimal           5      5        5    0
	// D      S_L      optimal           5      5        5    0
}

func ExampleVaryFixes() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(20)
	bjkit.Show(run.Sweep(bjkit.VaryFixes("none", "all"), bjkit.VaryAdjustment()))
	// Output:
	// fixes  adjusted  status   iterations  bound  optimum  gap
	// -----  --------  -------  ----------  -----  -------  ---
	// none   no        running          20    3/2        5  7/2
	// none   yes       optimal           4      5        5    0
	// all    no        optimal           5      5        5    0
	// all    yes       optimal           4      5        5    0
}

func ExampleVaryAlpha() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(2, bjkit.AsPrinted)
	for _, knob := range []bjkit.Knob{bjkit.VaryAlpha(0, 2), bjkit.VaryAlphaPlus(0, 2), bjkit.VaryAlphaMinus(0, 2)} {
		outcomes := run.Sweep(knob).Outcomes()
		fmt.Println(outcomes[0].Bound, outcomes[1].Bound)
	}
	// Output:
	// 3 5/4
	// 3 5/4
	// 3/2 3/2
}

func ExampleVaryCost() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(20)
	bjkit.Show(run.Sweep(bjkit.VaryCost("x2", 1, 5)))
	// Output:
	// cost of x2  status   iterations  bound  optimum  gap
	// ----------  -------  ----------  -----  -------  ---
	//          1  optimal           5      3        3    0
	//          5  optimal           5      7        7    0
}

func ExampleVaryBasis() {
	run := bjkit.Example("example1").Iterate(20)
	bjkit.Show(run.Sweep(bjkit.VaryBasis([]string{"x3", "x4"}, nil)))
	// Output:
	// basis    status   iterations  bound  optimum  gap
	// -------  -------  ----------  -----  -------  ---
	// x3, x4   optimal           5      5        5    0
	// optimal  optimal           0      5        5    0
}

func ExampleVaryUpper() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(20)
	bjkit.Show(run.Sweep(bjkit.VaryUpper(1, 3)))
	// Output:
	// K  status               iterations  bound  optimum   gap
	// -  -------------------  ----------  -----  -------  ----
	// 1  infeasible within K           0    inf        5  -inf
	// 3  optimal within K              5      5        5     0
	// Where the gap is negative, the bound is false: K cut the optimum off, or the gauge is not subadditive.
}
