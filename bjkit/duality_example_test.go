package bjkit_test

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit"
)

func ExampleProblem_LPDual() {
	d := wolsey().LPDual()
	fmt.Println(d)
	fmt.Println(d.Solve().Objective(), d.Solve().Point())
	// Output:
	// min   14 u[r1] + 3 u[r2] + 3 u[r3]
	// s.t.   7 u[r1]           + 2 u[r3] ≥ 4    (x1)
	//       -2 u[r1] +   u[r2] - 2 u[r3] ≥ -1   (x2)
	//       u[r1], u[r2], u[r3] ≥ 0; all continuous
	// 59/7 (4/7, 1/7, 0)
}

func ExampleLPSolution_Slackness() {
	fmt.Print(wolsey().Relax().Slackness().CSV())
	// Output:
	// from,in the LP,its slack,its partner in the dual,value
	// r1,7 x1 - 2 x2 ≤ 14,0,u[r1],4/7
	// r2,x2 ≤ 3,0,u[r2],1/7
	// r3,2 x1 - 2 x2 ≤ 3,23/7,u[r3],0
	// a bound,x1 ≥ 0,20/7,the slack of its row x1,0
	// a bound,x2 ≥ 0,3,the slack of its row x2,0
}

func ExampleLPSolution_Why() {
	fmt.Println(bjkit.Parse(`min x  st  x + y >= 5;  x + 2y <= 3`).Relax().Why())
	// Output:
	// Why the LP is infeasible
	// from     take         times  to get
	// -------  -----------  -----  -------------
	// r1       x + y ≥ 5        1  x + y ≥ 5
	// r2       x + 2 y ≤ 3     -1  -x - 2 y ≥ -3
	// a bound  y ≥ 0            1  y ≥ 0
	// the sum                      0 ≥ 2          ←
	// Every feasible point would obey the sum, which is false. So there is none.
}

func ExampleProblem_Simplex() {
	s := wolsey().Simplex()
	fmt.Println(s.Status(), s.Objective(), s.Pivots())
	fmt.Println(s.Tableau(1))
	// Output:
	// optimal 59/7 3
	// Tableau 1, at x1 = 3/2, x2 = 0
	// basic  x1  x2 enters  r1  r2    r3  value  ratio
	// -----  --  ---------  --  --  ----  -----  -----
	// r1      0          5   1   0  -7/2    7/2   7/10  ←
	// r2      0          1   0   1     0      3      3
	// x1      1         -1   0   0   1/2    3/2
	// z       0         -3   0   0     2      6
	// x2 enters, as it raises z fastest. r1 leaves, as it has the least ratio.
}

func ExampleSimplex() {
	s := bjkit.Parse(`max x + 3y  st  x + y <= 4;  x <= 3`).Simplex(bjkit.Bland)
	fmt.Println(s.Table())
	fmt.Println(s.Plot(), strings.Contains(s.Replay().HTML(), "Tableau 2, at x = 3, y = 1"))
	// Output:
	// tableau  phase  (x, y)  objective  enters  leaves
	// -------  -----  ------  ---------  ------  ------
	//       0  two    (0, 0)          0  x       r2
	//       1  two    (3, 0)          3  y       r1
	//       2  two    (3, 1)          6  r2      x
	//       3  two    (0, 4)         12
	// No column improves z, so the LP's optimum is 12, after 3 pivots.
	// [Diagram: max x + 3 y] true
}

func ExampleProblem_Lagrangian() {
	l := wolsey().Lagrangian("r3")
	fmt.Println(l.Objective(), l.Multipliers(), l.At(1).Value())
	fmt.Println(l.Plot(), wolsey().Plot(l))
	// Output:
	// 15/2 (1/2) 10
	// [Chart: The Lagrangian bound L of r3] [Diagram: max 4 x1 - x2]
}

func ExampleProblem_Ladder() {
	p := wolsey()
	fmt.Print(p.Ladder(p.Lagrangian("r3"), p.Lagrangian("r1"), p.Basis().Relaxation(), p.CuttingPlanes(3), p.Iterate(2).Last()).CSV())
	// Output:
	// bound,value,in decimals,gap closed
	// "LP relaxation, and its dual",59/7,≈8.42857,0%
	// Lagrangian dual of r1,59/7,≈8.42857,0%
	// "Burdet and Johnson's π₀, step 2",137/17,≈8.05882,26%
	// Gomory's corner relaxation,8,8,30%
	// Lagrangian dual of r3,15/2,7.5,65%
	// "Gomory's cuts, round 3",7,7,100%
	// The optimum,7,7,100%
}

func ExampleTree_DualFunction() {
	f := bjkit.Parse(`min 3a + 5b  st  4a + 7b >= 17`).BranchAndBound(30).DualFunction()
	fmt.Println(f.At().Value(), f.At(18).Value())
	// Output:
	// 13 13
}
