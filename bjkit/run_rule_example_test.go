package bjkit_test

import (
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/burdetjohnson/bjkit"
)

func ExampleWithRule() {
	oldest := func(candidates []bjkit.Candidate) bjkit.Candidate {
		return slices.MinFunc(candidates, func(a, b bjkit.Candidate) int { return a.Since - b.Since })
	}
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(4, bjkit.WithRule(oldest), bjkit.AsPrinted)
	fmt.Println(run.Last().Generators())
	// Output:
	// [(0, 0) (0, 1) (1, 0) (0, 2) (1, 1)]
}

func ExampleWithBatch() {
	run := bjkit.Example("example1").Basis("x3", "x4").Iterate(2, bjkit.WithBatch(2))
	fmt.Println(run.Step(1).Batch(), run.Step(2).Batch())
	// Output:
	// [(1, 0) (0, 1)] [(2, 0) (1, 1)]
}

func ExampleStep_EnterBatch() {
	start := bjkit.Example("example1").Basis("x3", "x4").Iterate(0).Last()
	bjkit.Show(start.EnterBatch([]int{0, 1}, []int{1, 0}).Last())
	// Output:
	// After iteration 1, in which (0, 1), (1, 0) entered E
	//
	// E           (0, 0), (0, 1), (1, 0)
	// parameters  γ⁺ = 1, α⁺ = 1, α⁻ = 1
	// α₀          1
	// π₀          3/2
	//
	// candidate x  c̄x  Δ₀(x)  ratio  feasible
	// -----------  --  -----  -----  --------
	// (1, 1)        4    1/2      8  no
	// (2, 0)        2      2      1  no        ←
}

func ExampleRun_Dropped() {
	run := bjkit.Parse("max 5 x + 4 y st wood: 6 x + 4 y <= 24; time: x + 2 y <= 6").Iterate(100, bjkit.Pruned, bjkit.EnterBound)
	bjkit.Show(run, run.Dropped(), run.Inequality())
	// Output:
	// Δ₀ on S_I, bound rule, pruned, all fixes. Points are (wood, time), at most (24, 6).
	//
	// iteration  enters E   α₀   π₀  C               pruned
	// ---------  --------  ---  ---  --------------  -------------------------
	//         0  start     1/5  4/5  (0, 1), (1, 0)
	//         1  (0, 1)    1/5  4/5  none            no better: (0, 2), (1, 0)
	// A candidate is infeasible if the LP region has no point at or above it, and no better if no point there can beat the best feasible one known.
	//
	// Optimal after 1 iteration: the objective is 20 at x = 4, y = 0.
	//
	// iteration  candidate x   c̄x  L(x)  best c̄ known  why
	// ---------  -----------  ---  ----  ------------  ----------------------------------------------------------------------------
	//         1  (0, 2)         1     1             1  no better: x is feasible, and the best known
	//         1  (1, 0)       3/4   3/4             1  no better: L(x) rounds up to 1, the next cost that a feasible point can have
	// L(x) is the least reduced cost over the points ≥ x of the LP region.
	//
	// 3/10 wood + 1/2 time ≥ 4/5
	//
	// Warning: because of pruning it holds only where the objective is above 20, and may cut off the best point known.
	//
	// It also counts only the points with (wood, time) up to (24, 6).
}

func ExampleRun_BestInequality() {
	run := bjkit.Example("falling-bound").Basis("r1").Iterate(100, bjkit.WithFixes("bounds"))
	fmt.Println(run.Last().Pi0(), "is less than", run.BestStep().Pi0())
	bjkit.Show(run.BestInequality())
	// Output:
	// 10/3 is less than 4
	// The best inequality is that of step 3:
	//
	// x1 + 2 x2 ≥ 4
	//
	// It holds for the feasible points with (x1, x2) up to (2, 1).
}

func ExampleVaryRule() {
	run := bjkit.Parse("max 5 x + 8 y st 5 x + 9 y <= 45; x + y <= 6").Iterate(100, bjkit.OnLP)
	bjkit.Show(run.Sweep(bjkit.VaryRule(), bjkit.VaryPruning()))
	// Output:
	// rule      pruned  status   iterations  bound  optimum  gap
	// --------  ------  -------  ----------  -----  -------  ---
	// ratio     no      optimal           7     40       40    0
	// ratio     yes     optimal           0     40       40    0
	// cheapest  no      optimal           1     40       40    0
	// cheapest  yes     optimal           0     40       40    0
	// bound     no      optimal           1     40       40    0
	// bound     yes     optimal           0     40       40    0
}

func ExampleVaryBatch() {
	bjkit.Show(bjkit.Parse("min x + y st a: x >= 4; b: y >= 4").Basis("a", "b").Iterate(100).Sweep(bjkit.VaryBatch(1, 2, 100)))
	// Output:
	// batch  status   iterations  points entered  bound  optimum  gap
	// -----  -------  ----------  --------------  -----  -------  ---
	//     1  optimal          23              23      8        8    0
	//     2  optimal          13              23      8        8    0
	//   100  optimal           7              23      8        8    0
}

func ExampleVaryTimeLimit() {
	endless := bjkit.Example("example1").Basis("x3", "x4").Iterate(1<<30, bjkit.AsPrinted, bjkit.WithMemoryLimit(1<<20))
	fmt.Println(endless.Reason(), endless.Sweep(bjkit.VaryTimeLimit(time.Minute, time.Hour)).Outcomes()[1].Reason)
	// Output:
	// memory limit memory limit
}

func ExampleRun_SoFar() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	impatient := func(candidates []bjkit.Candidate) bjkit.Candidate {
		if candidates[0].Since == 2 {
			cancel()
		}
		return candidates[0]
	}
	run := bjkit.Example("example1").WithContext(ctx).Basis("x3", "x4").Iterate(100, bjkit.WithRule(impatient), bjkit.AsPrinted, bjkit.Diamond)
	fmt.Println(run.Err())
	fmt.Println(run.SoFar().Reason(), "after", run.SoFar().Iterations())
	// Output:
	// context canceled
	// interrupted after 3
}

func ExampleVaryPruning() {
	run := bjkit.Parse("max 5 x + 8 y st 5 x + 9 y <= 45; x + y <= 6").Iterate(100, bjkit.OnLP)
	outcomes := run.Sweep(bjkit.VaryPruning()).Outcomes()
	fmt.Println(outcomes[0].Iterations, "iterations without,", outcomes[1].Iterations, "with")
	// Output: 7 iterations without, 0 with
}

func ExampleRun_EnterBatch() {
	start := bjkit.Example("example1").Basis("x3", "x4").Iterate(0)
	fmt.Println(start.EnterBatch(start.Last().Candidates()...).Last().Generators())
	// Output: [(0, 0) (0, 1) (1, 0)]
}

func ExampleInequality_Scope() {
	p := bjkit.Parse("max 5 x + 4 y st 6 x + 4 y <= 24; x + 2 y <= 6")
	scope := p.Iterate(100, bjkit.Pruned).Inequality().Scope()
	fmt.Println(scope.IsWhole(), "as it needs a reduced cost below", scope.Below)
	// Output: false as it needs a reduced cost below 1
}
