package bjkit_test

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/mat"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/plots"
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

func ExampleExamples() {
	header, _, _ := strings.Cut(bjkit.Examples().CSV(), "\n")
	fmt.Println(header)
	// Output: name,origin
}

func ExampleErrata() {
	header, _, _ := strings.Cut(bjkit.Errata().CSV(), "\n")
	fmt.Println(header)
	// Output: Where,The paper has,It should be,Notebook
}

func ExampleLoad() {
	const file = "../testdata/cases/written-by-tools/pulp-two-thirds.lp" // 0.666666666667 x <= 2, read as written
	fmt.Println(bjkit.Load(file).Solve().Objective(), bjkit.LoadAsInteger(file).Solve().Objective())
	// Output: 2 2
}

func ExampleBuild() {
	builder := ip.NewBuilder[int](ip.Maximize).Variable("chairs", 3).Row("wood", map[string]int{"chairs": 2}, ip.AtMost, 7)
	fmt.Println(bjkit.Build(builder).Solve().Value("chairs"))
	// Output: 3
}

func ExampleFromMatrices() {
	p := bjkit.FromMatrices(ip.Matrices{
		C: mat.NewVecDense(2, []float64{1, 0.1}),
		A: mat.NewDense(1, 2, []float64{3, 5}),
		B: mat.NewVecDense(1, []float64{11}),
	})
	fmt.Println(p.Solve().Objective())
	// Output: 21/10
}

func ExampleFromModel() {
	model := bjkit.Parse("max x  st  2 x <= 7").Model()
	model.Variables[0].Continuous = true
	fmt.Println(bjkit.FromModel(model).Solve().Objective())
	// Output: 7/2
}

func ExampleWithCache() {
	fmt.Println(bjkit.Example("boatyard").Solve(bjkit.WithCache("")).Objective()) // solved afresh, even in a notebook
	// Output: 271
}

func ExampleSideBySide() {
	squares := plots.Series{Name: "x²", Points: []plots.Point{{X: 1, Y: 1}, {X: 2, Y: 4}, {X: 3, Y: 9}}}
	own := bjkit.Plot(plots.Chart{Series: []plots.Series{squares}})
	bjkit.Show(bjkit.Textf("Wolsey's optimum is %v.", wolsey().Solve().Objective()), bjkit.SideBySide(own, wolsey().Plot()).WithTitle("Mine and Wolsey's"))
	// Output:
	// Wolsey's optimum is 7.
	//
	// [2 pictures: Mine and Wolsey's]
}
