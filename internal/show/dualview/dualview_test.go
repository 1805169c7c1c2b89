package dualview

import (
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/ladder"
	"example.com/burdetjohnson/internal/teaching/lagrange"
	"example.com/burdetjohnson/internal/teaching/linear"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/plots"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestEachOutcomeHasItsWords(t *testing.T) {
	simplex := func(p *ip.Problem) view.Block {
		return Simplex(must(linear.Solve(t.Context(), p, polyhedron.Order(p), false)))
	}
	proof := func(p *ip.Problem) *linear.Proof {
		return must(linear.Prove(t.Context(), p, must(dual.Relax(t.Context(), p))))
	}
	why := func(p *ip.Problem) view.Block { return Why(proof(p)) }
	slackness := func(p *ip.Problem) view.Block { return Slackness(proof(p)) }
	first := func(p *ip.Problem) *lagrange.Function { return must(lagrange.New(p, []int{0})) }
	lagrangian := func(p *ip.Problem) view.Block {
		return Lagrangian(must(first(p).Solve(t.Context(), func(int, exact.Rat) {})))
	}
	atOne := func(p *ip.Problem) view.Block {
		return LagrangianAt(first(p), must(first(p).At(t.Context(), exact.Ints(1))))
	}
	usual := func(p *ip.Problem) view.Block { return Ladder(must(ladder.New(t.Context(), p, nil))) }
	for _, c := range []struct {
		show          func(*ip.Problem) view.Block
		problem, want string
	}{
		{simplex, "min x + y st x + y >= 2", "Now w is 0, so the point is feasible."},
		{simplex, "min x + y st x + y = 2; 2x + 2y = 4", "It also drops 1 line that the others imply."},
		{simplex, "max x st x - y <= 0; y <= 1", "the pivot is degenerate"},
		{simplex, "max x st x - y <= 1", "y improves z and no line stops it"},
		{simplex, "max z st z >= 2; z <= 1", "which is still 1, so the LP is infeasible"},
		{simplex, "max z st z <= 1", "No column improves z₀"},
		{why, "max x + 5 st 2x <= 1", "without its constant 5. So the objective is at most 11/2"},
		{why, "min -x st x - 2y <= 1", "Why the LP is unbounded"},
		{slackness, "max x + y st x <= 1; y <= 1; x + y <= 2", "Where both are 0"},
		{lagrangian, "min 3x st 2x >= 3", "L(λ) = min{ 3 x + λ (3 - 2 x) }"},
		{lagrangian, "min -3x st 2x <= 3", "L(λ) = min{ -3 x + λ (-3 + 2 x) }"},
		{lagrangian, "max x st x <= 9; 2x <= 3", "leaves no gap"},
		{lagrangian, "max x st x <= 9; 2x = 3", "No point obeys even the rows that are not priced"},
		{lagrangian, "max x st 4x >= 5; 2x <= 3", "L goes to -∞"},
		{lagrangian, "max x st x - y <= 1", "L is ∞ at all multipliers"},
		{lagrangian, "min x st cap: 2 <= 3x <= 5", "for cap, 2 then takes the place of 5 in L"},
		{atOne, "max 3x st x <= 1; x <= 2", "So L is 5, and the optimum is at most that. The point breaks r1."},
		{atOne, "max 3x st x <= 1", "these multipliers give no bound"},
		{usual, "max x + y st 2x + 2y <= 7; 4x - 3y <= 5; y continuous", "Left out: the paper's algorithm"},
		{usual, "max x st x <= 3", "no gap to close"},
	} {
		if got := c.show(must(ip.Parse(c.problem))).Text(); !strings.Contains(got, c.want) {
			t.Errorf("%s: want %q in\n%s", c.problem, c.want, got)
		}
	}
}

func TestALegendSaysWhichMultipliersGiveNoBound(t *testing.T) {
	for problem, want := range map[string]string{"max 3x st 2x <= 7": "no bound for λ < 3/2", "min 3x st 2x >= 7": "no bound for λ > 3/2"} {
		d := must(must(lagrange.New(must(ip.Parse(problem)), []int{0})).Solve(t.Context(), func(int, exact.Rat) {}))
		if marks := LagrangianGraph(must(d.Graph(t.Context()))).(plots.Chart).Marks; len(marks) != 1 || marks[0].Name != want {
			t.Errorf("%s: got %v, want %q", problem, marks, want)
		}
	}
}

func TestAMapOfLongFractionsHasDecimals(t *testing.T) {
	for problem, want := range map[string][2]string{
		"max 300x + 500y st 2x + 3y <= 1200; 4x + y <= 1000; x + 2y <= 700; x, y continuous": {"≈184286", "best: 1290000/7 at λ = (0, 100/7)"},
		"max 3x st 2x <= 7; 4x >= 3": {"21/2", "best: 21/2 at λ = (3/2, 0)"},
	} {
		d := must(must(lagrange.New(must(ip.Parse(problem)), []int{0, 1})).Solve(t.Context(), func(int, exact.Rat) {}))
		h := heatMap(must(d.Graph(t.Context())), "")
		cells := slices.Concat(h.Cells...)
		if got := cells[slices.IndexFunc(cells, func(c plots.Cell) bool { return c.Marked })].Text; [2]string{got, h.MarkName} != want {
			t.Errorf("%s: got %q and %q, want %q", problem, got, h.MarkName, want)
		}
	}
}
