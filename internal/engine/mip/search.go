package mip

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/queue"
)

// solve tries plain branching, and then searches the proximity box in rounds.
// Each round fits its directions to the region below a level of the objective,
// twice as far from the relaxation's value as the last round got. A round that
// does not pass its level doubles the budget, so some round ends.
func solve(ctx context.Context, p program) (Solution, error) {
	budget := 4 + len(p.integers)*len(p.integers)/2
	plain, err := search(ctx, p, budget)
	if err != nil || plain.finished {
		return plain.Solution, err
	}
	p = p.confined(plain.root.point)
	for bound := plain.Value; ; {
		level := bound.Add(bound).Sub(plain.root.Value)
		basis, err := p.reducedBasis(ctx, level)
		if err != nil {
			return Solution{}, err
		}
		round, err := search(ctx, p.inBasis(basis), budget)
		if err != nil {
			return Solution{}, err
		}
		if round.finished {
			if !round.Value.IsInf() {
				round.point = basis.MulVec(round.point)
			}
			return round.Solution, nil
		}
		if !level.Less(round.Value) {
			budget *= 2
		}
		bound = exact.Max(bound, round.Value)
	}
}

// An outcome is the optimum if the search finished, and otherwise a lower bound.
type outcome struct {
	Solution

	finished bool
	root     Solution // of the linear relaxation
}

// A node is its parent with one variable's bounds narrowed.
type node struct {
	Solution // of its linear relaxation

	parent       *node
	variable     int
	lower, upper exact.Rat
	depth        int
	fractional   int       // the variable to branch on, or -1 at an integer point
	split        exact.Rat // its value
}

// before orders nodes by bound. Among equals it takes a solution first, and otherwise dives.
func (a *node) before(b *node) bool {
	if order := a.Value.Cmp(b.Value); order != 0 {
		return order < 0
	}
	if (a.fractional < 0) != (b.fractional < 0) {
		return a.fractional < 0
	}
	return a.depth > b.depth
}

type tree struct {
	program

	solver *lp.Solver
	open   *queue.Queue[*node]
}

// search is best-first branch and bound that branches at most budget times.
func search(ctx context.Context, p program, budget int) (outcome, error) {
	t := tree{p, lp.New(p.Problem), queue.New((*node).before)}
	root := &node{}
	if err := t.visit(ctx, root); err != nil {
		return outcome{}, err
	}
	for ; t.open.Len() > 0; budget-- {
		n := t.open.Pop()
		if n.fractional < 0 || budget == 0 {
			return outcome{Solution: n.Solution, finished: n.fractional < 0, root: root.Solution}, nil
		}
		if err := t.branch(ctx, n); err != nil {
			return outcome{}, err
		}
	}
	return outcome{Solution: Solution{Value: exact.Inf(1)}, finished: true}, nil
}

func (t *tree) branch(ctx context.Context, n *node) error {
	for _, side := range [][2]exact.Rat{{exact.Inf(-1), n.split.Floor()}, {n.split.Ceil(), exact.Inf(1)}} {
		child := &node{parent: n, variable: n.fractional, lower: side[0], upper: side[1], depth: n.depth + 1}
		if err := t.visit(ctx, child); err != nil {
			return err
		}
	}
	return nil
}

// visit solves the node's relaxation, and queues the node if that is feasible.
func (t *tree) visit(ctx context.Context, n *node) error {
	for _, j := range t.integers {
		t.solver.SetBounds(j, t.Lower[j], t.Upper[j])
	}
	for a := n; a.parent != nil; a = a.parent {
		lower, upper := t.solver.Bounds(a.variable)
		t.solver.SetBounds(a.variable, exact.Max(lower, a.lower), exact.Min(upper, a.upper))
	}
	switch status, err := t.solver.Solve(ctx); {
	case err != nil || status == lp.Infeasible:
		return err
	case status == lp.Unbounded:
		return ErrUnbounded
	}
	n.point = t.solver.Point()
	n.Value, n.fractional = t.Cost.Dot(n.point), -1
	for _, j := range t.integers {
		if !n.point[j].IsInt() {
			n.fractional, n.split = j, n.point[j]
			break
		}
	}
	if n.fractional >= 0 && n.parent != nil {
		n.point = nil // open nodes are many, so keep them small
	}
	t.open.Push(n)
	return nil
}
