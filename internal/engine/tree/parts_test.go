package tree

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/work"
)

// solvedRoot returns a workspace with its relaxation at the optimum.
func solvedRoot(t *testing.T, text string) *workspace {
	t.Helper()
	budget := work.Until(t.Context())
	m, _, _ := model.Of(budget, parse(t, text))
	g := goal{best: &incumbent{model: m, cost: exact.Inf(1)}, point: func(x exact.Vector) exact.Vector { return x }}
	w, _ := newWorkspace(budget, m, g, &proof.Log{})
	w.rebuildLP(nil)
	if status, err := w.solveLP(); status != floatlp.Optimal {
		t.Fatalf("the relaxation ends with %v, %v", status, err)
	}
	return w
}

const oddCycle = "a + b <= 1; b + c <= 1; c + d <= 1; d + e <= 1; e + a <= 1; a, b, c, d, e binary"

func TestTheCutLoopClosesARootOnce(t *testing.T) {
	w := solvedRoot(t, "min a st 2 a + 2 b + 2 c + 2 d + 2 e + 0.5 s >= 5; s continuous; s <= 1; "+oddCycle)
	empty, err := newCutLoop(w).run(&schedule{})
	if empty == nil || err != nil {
		t.Fatalf("the root stays open (%v)", err)
	}
	if bound := w.bounder.Exact(empty.Claim, &w.domain.Box); empty.Claim.Objective != 0 || bound.Sign() <= 0 {
		t.Errorf("its claim gives %v", bound)
	}
}

func TestTheCutLoopRaisesTheBound(t *testing.T) {
	w := solvedRoot(t, "max 2 a + 2 b + 2 c + 2 d + 3 e st "+oddCycle)
	root := &proof.Node{}
	empty, err := newCutLoop(w).run(&schedule{})
	if root.Steps = w.domain.Steps(0); empty == nil {
		_, err = w.solveLP()
		empty = w.log.Leaf(w.lp.Multipliers(false))
	}
	root.Close(empty)
	p := parse(t, "max 2 a + 2 b + 2 c + 2 d + 3 e st "+oddCycle)
	function, refused := proof.Write(w.model, root).Function(t.Context(), p)
	if err != nil || refused != nil || !function(p.RHS()).Floor().Equal(exact.Int(5)) || len(root.Steps) == 0 {
		t.Errorf("%d cuts do not prove 5: %v, %v", len(root.Steps), err, refused)
	}
}

func TestProgressBearsWithTiesForLonger(t *testing.T) {
	rounds := func(step float64) (count int) {
		p, bound := progress{first: 0, last: 100}, 100.0
		for ; p.isAlive(bound) && count < 100; count++ {
			bound += step
			p.note(bound, math.Inf(1))
		}
		return count
	}
	if creeping, tied, gaining := rounds(0.01), rounds(0), rounds(50); creeping >= tied || tied >= gaining {
		t.Errorf("it allows %d rounds that creep, %d that tie and %d that gain", creeping, tied, gaining)
	}
}

func TestEachHeuristicFindsAPointAndLeavesTheNodeAlone(t *testing.T) {
	runs := []func(*heuristics) error{func(h *heuristics) error { return h.searchNearby(1e8) }, func(h *heuristics) error {
		h.floor = -31
		return h.walk(1e8)
	}}
	for rule := range diveRules {
		runs = append(runs, func(h *heuristics) error {
			h.dives.tries = rule
			return h.dive(1e8)
		})
	}
	for k, run := range runs {
		w := solvedRoot(t, "max 9 u + 9 v + 9 w + 2 a + 2 b + 2 c + 2 d + 2 e st u, v, w binary; "+oddCycle)
		h := &heuristics{workspace: w, schedule: &schedule{plan: plan{neighbourhoods: true}}, rootSteps: func() []proof.Step { return nil }}
		x := slices.Clone(w.lp.X)
		if err := run(h); err != nil || !w.cutoff.Best.Equal(exact.Int(-31)) || h.finds != 1 {
			t.Errorf("heuristic %d finds %v (%v)", k, w.cutoff.Best, err)
		}
		if w.domain.Mark() != 0 || !slices.Equal(x, w.lp.X) {
			t.Errorf("heuristic %d leaves the node at %v", k, w.lp.X)
		}
	}
}

func TestAPartnerIsBelievedOnlyIfItsPointsHold(t *testing.T) {
	for name, c := range map[string]struct {
		point    exact.Vector
		finishes bool
	}{"no point": {nil, true}, "a false point": {make(exact.Vector, 90), false}} {
		claimed := &verify.Tree{Nodes: make([]verify.Node, 1)}
		partner := func(t task) (verdict, error) {
			t.post.Offer(c.point)
			return verdict{1, func(exact.Rat) *verify.Tree { return claimed }}, nil
		}
		result, err := solveWithin(hardProblem(), Settings{Prove: true, partner: partner}, 1<<28, 1e7, nil)
		if result.Finished != c.finishes || errors.Is(err, work.ErrRation) == c.finishes || (result.Proof() == claimed) != c.finishes {
			t.Errorf("%s: finished %v, with %v", name, result.Finished, err)
		}
	}
}
