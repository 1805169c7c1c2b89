package ip_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"gonum.org/v1/gonum/mat"

	"example.com/burdetjohnson/bjkit/ip"
)

func ExampleParse() {
	p, err := ip.Parse("min x1 + 3 x2  st  -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Sense, p.Costs(), p.RHS())
	// Output: min (1, 3, 0, 0) (1/2, -1)
}

func ExampleRead() {
	const file = "Maximize\n x + y\nSubject To\n 2 x + y <= 3\nGeneral\n x\nEnd\n"
	_, _, err := ip.Read(strings.NewReader(file), "plan.lp", ip.ReadOptions{})
	fmt.Println(err)
	// Output: plan.lp:2: variable "y" is continuous, but a pure integer problem was asked for: set ReadOptions.Continuous to accept that, or use --all-integer (in Go, AllInteger) to treat every variable as integer
}

func ExampleBuilder() {
	p, err := ip.NewBuilder[int](ip.Maximize).
		Variable("chairs", 3).
		Variable("tables", 5).Upper("tables", 4).
		Row("wood", map[string]int{"chairs": 2, "tables": 7}, ip.AtMost, 30).
		Build()
	if err != nil {
		log.Fatal(err)
	}
	if err := p.WriteLP(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Maximize
	//  3 chairs + 5 tables
	// Subject To
	//  wood: 2 chairs + 7 tables <= 30
	// Bounds
	//  0 <= tables <= 4
	// General
	//  chairs tables
	// End
}

func ExampleFromMatrices() {
	p, err := ip.FromMatrices(ip.Matrices{
		C: mat.NewVecDense(2, []float64{1, 0.1}),
		A: mat.NewDense(1, 2, []float64{3, 5}),
		B: mat.NewVecDense(1, []float64{11}),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Costs(), p.Rows[0].Relation, p.RHS())
	// Output: (1, 1/10) = (11)
}

func ExampleReadScenarios() {
	p, err := ip.Parse("max x  st  wood: 2 x <= 30; hours: x <= 8")
	if err != nil {
		log.Fatal(err)
	}
	scenarios, _, err := ip.ReadScenarios(strings.NewReader("Scenario;Hours;Wood\nstrike;2,5;\nflood;;12\n"), "", p)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range scenarios {
		fmt.Println(s.Name, s.RHS)
	}
	// Output:
	// strike (30, 5/2)
	// flood (12, 8)
}

func ExampleParseWith() {
	_, warnings, err := ip.ParseWith("max x1 + x2  st  x1 + X2 <= 4; x2 <= 3", ip.ReadOptions{})
	fmt.Println(warnings, err)
	// Output: ["X2" and "x2" differ only by case, and are read as two variables] <nil>
}

func ExampleReadTableFile() {
	table, _, err := ip.ReadTableFile("../../testdata/cases/planning/sites.csv")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Header, table.Rows[0])
	// Output: [site fixed capacity] [Leeds 1200 120]
}
