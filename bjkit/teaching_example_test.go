package bjkit_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit"
	"example.com/burdetjohnson/bjkit/exact"
)

// wolsey is an example from Wolsey's Integer Programming.
func wolsey() *bjkit.Problem {
	return bjkit.Parse(`max 4x1 - x2  st  7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3`)
}

func ExampleProblem_Plot() {
	p := wolsey()
	bjkit.Show(p.Plot(p.Hull(), p.Basis().GMI("x1"), bjkit.Axes("x2", "x1"), bjkit.Window(0, 4, 0, 3)))
	// Output:
	// [Diagram: max 4 x1 - x2]
}

func ExampleProblem_Hull() {
	hull := wolsey().Hull()
	a, b := hull.Facets()
	fmt.Println([]exact.Vector(hull.Vertices()))
	fmt.Println([]exact.Vector(a), b)
	// Output:
	// [(0, 0) (1, 0) (2, 1) (2, 3) (0, 3)]
	// [(1, 0) (1, -1) (0, 1) (0, -1) (-1, 0)] (2, 1, 3, 0, 0)
}

func ExampleCorner_Polyhedron() {
	corner := wolsey().Basis().Polyhedron()
	fmt.Println([]exact.Vector(corner.Vertices()), []exact.Vector(corner.Rays()))
	// Output:
	// [(2, 0) (2, 3)] [(-2, -7) (-1, 0)]
}

func ExampleCorner_Tableau() {
	bjkit.Show(wolsey().Basis().Tableau())
	// Output:
	// z          + 4/7 r1 +  1/7 r2 = 59/7   (the objective)
	//   x1       + 1/7 r1 +  2/7 r2 = 20/7   (fractional)
	//      x2             +      r2 = 3
	//         r3 - 2/7 r1 + 10/7 r2 = 23/7   (fractional)
	// Here r1 = 14 - 7 x1 + 2 x2, r2 = 3 - x2, r3 = 3 - 2 x1 + 2 x2.
}

func ExampleCorner_Fractional() {
	bjkit.Show(wolsey().Basis().Fractional("x1"))
	// Output:
	// Fractional cut from x1's row
	// x1 + 1/7 r1 + 2/7 r2 = 20/7   (the tableau's row)
	//      1/7 r1 + 2/7 r2 ≥ 6/7    (its fractional parts)
	// x1                   ≤ 2      (in the problem's variables)
	// Here r1 = 14 - 7 x1 + 2 x2, r2 = 3 - x2.
}

func ExampleCorner_GMI() {
	p := bjkit.Parse(`max 4x1 - x2  st  7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3; x2 continuous`)
	fmt.Println(p.Basis().GMI("x1").Nonbasic())
	// Output:
	// [r1 r2] (1/6, 1/3) 1
}

func ExampleCorner_CutFrom() {
	fmt.Println(wolsey().Basis().CutFrom("x1", bjkit.TwoStepFunction("6/7", "1/3")).Nonbasic())
	// Output:
	// [r1 r2] (3/4, 1/3) 1
}

func ExampleCorner_GaugeFrom() {
	basis := wolsey().Basis()
	fmt.Println(basis.Iterate(100, basis.GaugeFrom("x1", bjkit.GMIFunction("6/7"))).Objective())
	// Output:
	// 7
}

func ExampleProblem_Chvatal() {
	bjkit.Show(wolsey().Chvatal("1/7", "2/7", 0))
	// Output:
	// Chvátal cut
	// 7 x1 - 2 x2                 ≤ 14     (r1, times 1/7)
	//          x2                 ≤ 3      (r2, times 2/7)
	//   x1                        ≤ 20/7   (in all)
	//   x1                        ≤ 2      (rounded down)
	//             1/7 r1 + 2/7 r2 ≥ 6/7    (in the non-basic variables)
	// Here r1 = 14 - 7 x1 + 2 x2, r2 = 3 - x2.
}

func ExampleProblem_Rounded() {
	bjkit.Show(wolsey().Rounded("r3").Check())
	// Output:
	// Valid, and a facet: x1 - x2 ≤ 1 is an edge of the integer hull.
}

func ExampleStep_Cut() {
	fmt.Println(wolsey().Iterate(5).Step(3).Cut().Nonbasic())
	// Output:
	// [r1 r2] (27/308, 1/7) 3/7
}

func ExampleProblem_WithCut() {
	p := wolsey()
	once := p.WithCut(p.Basis().Fractional("x1"))
	fmt.Println(p.Relax().Objective(), once.Relax().Objective(), once.WithRow("x1 - x2 <= 1").Relax().Objective())
	// Output:
	// 59/7 15/2 7
}

func ExampleProblem_CompareCuts() {
	p := wolsey()
	strong, weak := p.Basis().GMI("x1"), p.Basis().Fractional("z")
	bjkit.Show(p.CompareCuts(strong, weak))
	fmt.Println(strong.Dominates(weak), weak.Dominates(strong), strong.GapClosed())
	// Output:
	// no.  cut             inequality     LP value  gap closed  on the hull     dominates
	// ---  --------------  -------------  --------  ----------  --------------  ---------
	//   1  GMI (x1)        x1 ≤ 2             15/2  65%         a facet                 2
	//   2  fractional (z)  4 x1 - x2 ≤ 8         8  30%         does not touch
	// The LP's value is 59/7 with no cut and 15/2 with all of them. The optimum is 7.
	// true false 13/20
}

func ExampleProblem_CuttingPlanes() {
	bjkit.Show(wolsey().CuttingPlanes(10, bjkit.FirstVariable))
	// Output:
	// round  row of  cut          (x1, x2)   LP value
	// -----  ------  -----------  ---------  --------
	//     0                       (20/7, 3)      59/7
	//     1  x1      x1 ≤ 2       (2, 1/2)       15/2
	//     2  x2      x1 - x2 ≤ 1  (2, 1)            7
	//
	// Optimal after 2 cuts: 7 at x1 = 2, x2 = 1.
}

func ExampleProblem_BranchAndBound() {
	bjkit.Show(wolsey().BranchAndBound(20, bjkit.BestBound, bjkit.UpFirst))
	// Output:
	// node  parent  branch  (x1, x2)   LP value  outcome
	// ----  ------  ------  ---------  --------  ----------------
	//    1                  (20/7, 3)      59/7  branch on x1
	//    2       1  x1 ≥ 3                       infeasible
	//    3       1  x1 ≤ 2  (2, 1/2)       15/2  branch on x2
	//    4       3  x2 ≥ 1  (2, 1)            7  integer, optimal  ←
	//    5       3  x2 ≤ 0  (3/2, 0)          6  no better than 7
	//
	// Optimal after 5 nodes: 7 at x1 = 2, x2 = 1.
}

func ExampleFractionalFunction() {
	f := bjkit.FractionalFunction("4/5")
	bjkit.Show(f, f.Check())
	// Output:
	// The fractional function for f₀ = 4/5, with period 1
	// where      π(x)
	// ---------  -----
	// 0 ≤ x < 1  5/4 x
	//
	// Subadditive, but not minimal: π(9/10) + π(9/10) = 9/8 + 9/8, which is not 1, although 9/10 + 9/10 ≡ f₀.
}

func ExamplePiecewiseFunction() {
	bjkit.Show(bjkit.PiecewiseFunction("4/5", "1/5 1/10; 4/5 1").Check())
	// Output:
	// Not subadditive: π(1/5) + π(1/5) = 1/10 + 1/10, which is less than π(2/5) = 2/5.
}

func ExampleCutFunction_CheckFacet() {
	bjkit.Show(bjkit.GMIFunction("4/5").CheckFacet(5))
	// Output:
	// A facet on the cyclic group of order 5: it is minimal, and the only solution of its 4 tight equations.
}

func ExampleProblem_CheckPoint() {
	bjkit.Show(wolsey().CheckPoint(1, 0), wolsey().CheckPoint(3, 3))
	// Output:
	// Feasible, with value 4; the optimum is 7.
	//
	// Not feasible: row r1 comes to 15, above 14.
}

func ExampleCut_Check() {
	bjkit.Show(wolsey().Cut("x1 - x2 <= 1").Check(), wolsey().Cut("x1 + x2 <= 4").Check())
	// Output:
	// Valid, and a facet: x1 - x2 ≤ 1 is an edge of the integer hull.
	//
	// Not valid: x1 + x2 ≤ 4 cuts off the feasible point x1 = 2, x2 = 3.
}

func ExampleProblem_CheckDual() {
	fmt.Println(wolsey().CheckDual("3 floor((r1 + 2 r2)/7) + floor(r3/2)").Best())
	// Output:
	// true
}

func ExampleSolution_DualFunction() {
	f := bjkit.Parse(`max 5a + 8b  st  weight: 2a + 3b <= 7`).Solve(bjkit.WithMethod("subadditive")).DualFunction()
	bjkit.Show(f, f.At(10), f.Columns())
	// Output:
	// The problem, for any right-hand side d
	// max   5 a + 8 b
	// s.t.  2 a + 3 b + weight = d1   (now 7)
	// Its variables and slacks are integers, at least 0.
	//
	// Its superadditive dual function
	//
	// F(d) = ⌊min{LP(d), 8/3 d1 − h(d)}⌋
	// h(d) = T[g(d)]
	// g(d) = (d1) mod 3  (the element of Gomory's group)
	//
	// LP(d) is the value of the LP relaxation. The linear part has the shadow prices of the basis b, and the rest is the least that integers lose against those.
	//
	// The shortest path to each element of the group
	// g     0    1    2
	// T[g]  0  2/3  1/3
	//
	// F at d = 10
	//
	// The group's element g(d)            1
	// The least loss h(d)                 2/3
	// The linear part                     80/3
	// The linear part − h(d)              26
	// The LP relaxation LP(d)             80/3
	// F(d), the tighter one rounded down  26
	//
	// So with this right-hand side the optimum is at most 26.
	//
	// column          aⱼ  cⱼ  F(aⱼ)  gap  xⱼ
	// --------------  --  --  -----  ---  --
	// a                2   5      5    0   2  ←
	// b                3   8      8    0   1  ←
	// weight (slack)   1   0      2    2   0
	// A dual solution has F(aⱼ) ≥ cⱼ. By complementary slackness, a column with a gap is 0 in every optimal solution.
}

func ExampleAxes() {
	p := bjkit.Parse(`max 3a + 2b + c + d  st  2a + 2b + c + 3d <= 5`)
	bjkit.Show(p.Plot(bjkit.Axes("a", "d")))
	// Output: [Diagram: max 3 a + 2 b + c + d]
}

func ExampleWindow() {
	bjkit.Show(wolsey().Plot(bjkit.Window(1, "7/2", 0, 2)))
	// Output: [Diagram: max 4 x1 - x2]
}

func ExampleProblem_Cut() {
	bjkit.Show(wolsey().Cut("r1 + 2 r2 >= 6")) // a row's name stands for its slack
	// Output:
	// Typed cut
	// x1                 ≤ 2     (in the problem's variables)
	//    1/7 r1 + 2/7 r2 ≥ 6/7   (in the non-basic variables)
	// Here r1 = 14 - 7 x1 + 2 x2, r2 = 3 - x2.
}

func ExampleProblem_WithRow() {
	fmt.Println(wolsey().WithRow("budget: 3 x1 + x2 <= 6").Solve().Point())
	// Output: (1, 0)
}

func ExampleRun_Cut() {
	run := bjkit.Parse("max 5 x + 4 y st 6 x + 4 y <= 24; x + 2 y <= 6").Iterate(100, bjkit.Pruned)
	fmt.Println(run.Cut().Condition())
	// Output: the inequality of step 1 may cut off feasible points: it rests on pruning, and holds for points better than 20.
}

func ExampleCut_Row() {
	row := wolsey().Basis().Fractional("x1").Row()
	fmt.Println(row.Terms, row.Relation, row.RHS)
	// Output:
	// [{0 1}] <= 2
}

func ExampleCut_LaTeX() {
	fmt.Println(bjkit.Parse("max x  st  2x <= 3").Basis().Fractional("x").LaTeX())
	// Output:
	// \[
	// \begin{array}{l@{\;}r@{\;}r@{\;}r@{\;}r@{\;}r@{\;}l@{\;}l@{\;}l}
	//  &  &  & x & + & \frac{1}{2}\,r_{1} & = & \frac{3}{2} & \quad \mbox{(the tableau's row)} \\
	//  &  &  &  &  & \frac{1}{2}\,r_{1} & \ensuremath{\ge} & \frac{1}{2} & \quad \mbox{(its fractional parts)} \\
	//  &  &  & x &  &  & \ensuremath{\le} & 1 & \quad \mbox{(in the problem's variables)}
	// \end{array}
	// \]
}

func ExampleTableau_LaTeX() {
	fmt.Println(bjkit.Parse("max x  st  2x <= 3").Basis().Tableau().LaTeX())
	// Output:
	// \[
	// \begin{array}{l@{\;}r@{\;}r@{\;}r@{\;}r@{\;}r@{\;}r@{\;}r@{\;}l@{\;}l@{\;}l}
	//  &  &  & z &  &  & + & \frac{1}{2}\,r_{1} & = & \frac{3}{2} & \quad \mbox{(the objective)} \\
	//  &  &  &  &  & x & + & \frac{1}{2}\,r_{1} & = & \frac{3}{2} & \quad \mbox{(fractional)}
	// \end{array}
	// \]
}

func ExampleCuttingPlanes_PlotStrip() {
	p := wolsey()
	bjkit.Show(p.CuttingPlanes(10, bjkit.FirstVariable).PlotStrip(p.Hull()))
	// Output:
	// [Diagram: Round 0: LP value 59/7; Diagram: Round 1: LP value 15/2; Diagram: Round 2: LP value 7]
}

func ExampleCuttingPlanes_Replay() {
	bjkit.Show(wolsey().CuttingPlanes(10, bjkit.FirstVariable).Replay())
	// Output:
	// [Diagram: Round 2: LP value 7]
	//
	// Fractional cut from x2's row
	//      x2 - 1/2 r3 + cut1 = 1/2   (the tableau's row)
	//           1/2 r3        ≥ 1/2   (its fractional parts)
	// x1 - x2                 ≤ 1     (in the problem's variables)
	// Here r3 = 3 - 2 x1 + 2 x2, cut1 = 2 - x1.
	//
	// Optimal after 2 cuts: 7 at x1 = 2, x2 = 1.
}

func ExampleCut_Function() {
	f := wolsey().Basis().GMI("x1").Function()
	fmt.Println(f.F0(), f.At("1/7"), f.At("2/7"))
	// Output: 6/7 1/6 1/3
}

func ExampleGMIFunction() {
	bjkit.Show(bjkit.GMIFunction("4/5"))
	// Output:
	// The GMI function for f₀ = 4/5, with period 1
	// where        π(x)
	// -----------  -------
	// 0 ≤ x ≤ 4/5  5/4 x
	// 4/5 ≤ x ≤ 1  5 - 5 x
}

func ExampleTwoStepFunction() {
	bjkit.Show(bjkit.TwoStepFunction("4/5", "1/2"))
	// Output:
	// The two-step function for f₀ = 4/5, with period 1
	// where           π(x)
	// --------------  -------------
	// 0 ≤ x ≤ 3/10    10/3 x
	// 3/10 ≤ x ≤ 1/2  5/2 - 5 x
	// 1/2 ≤ x ≤ 4/5   -5/3 + 10/3 x
	// 4/5 ≤ x ≤ 1     5 - 5 x
}

func ExampleFeedback() {
	verdict := wolsey().Cut("x1 + x2 <= 4").Check()
	fmt.Println(verdict.Valid(), verdict.Counterexample())
	// Output: false (2, 3)
}

func ExampleCuttingPlanes() {
	method := wolsey().CuttingPlanes(10, bjkit.FirstVariable)
	fmt.Println(method.Status(), "after", method.Rounds(), "cuts, at", method.Problem().Relax().Point())
	fmt.Println("the first closed", method.Cut(1).GapClosed(), "of the gap")
	// Output:
	// optimal after 2 cuts, at (2, 1)
	// the first closed 13/20 of the gap
}

func ExampleTree() {
	tree := wolsey().BranchAndBound(3)
	fmt.Println(tree.Status(), "after", tree.Nodes(), "nodes: between", tree.Objective(), "and", tree.Bound())
	// Output: limit after 3 nodes: between -inf and 59/7
}
