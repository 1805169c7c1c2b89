// Package textbook is branch and bound as a first course teaches it, with every
// node on record. It has no propagation, cuts or heuristics, and rounds no bound.
// It is for drawing trees; package dual is the solver.
package textbook

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

const maxNodes = 10_000

// An Order picks the next node to solve.
type Order int

// The orders.
const (
	DepthFirst Order = iota
	BreadthFirst
	BestBound // the node whose parent has the best LP value, and the newest among equals
)

// Rules control the search. By default it branches on the first fractional variable, and takes the ≤ side first.
type Rules struct {
	Order          Order
	MostFractional bool // branch on the variable that is furthest from an integer
	UpFirst        bool
}

// A Fate is what became of a node.
type Fate int

// The fates.
const (
	Open Fate = iota // its LP was not solved
	Branched
	Integer // its LP optimum is feasible, and the best so far
	Pruned  // its LP optimum is no better than the best so far
	Infeasible
)

// A Node is its parent with one more bound: Variable ≥ Limit if Up, and otherwise ≤.
type Node struct {
	Number   int // in order of solving, from 1; 0 if it is open
	Parent   *Node
	Children []*Node // the ≤ side, then the ≥ side
	Variable int
	Up       bool
	Limit    exact.Rat

	Fate      Fate
	Point     exact.Vector // the LP optimum, if there is one
	Value     exact.Rat    // its objective; for an open node, its parent's
	Incumbent exact.Rat    // the best objective known once the node is solved

	// Multipliers, by row, prove the Value: the LP's dual solution, or its Farkas ray. They are signed as package lp has them.
	Multipliers exact.Vector
}

// A Tree is the record of a search.
type Tree struct {
	Problem      *ip.Problem
	Solved, Open []*Node
	Best         *Node // nil while no feasible point is known
}

// Search solves the LPs of at most the given number of nodes.
func Search(ctx context.Context, p *ip.Problem, nodes int, rules Rules) (*Tree, error) {
	if nodes < 1 || nodes > maxNodes {
		return nil, fmt.Errorf("textbook branch and bound takes 1 to %d nodes, not %d", maxNodes, nodes)
	}
	t := &Tree{Problem: p, Open: []*Node{{}}}
	solver := polyhedron.Relaxation(p)
	for len(t.Open) > 0 && len(t.Solved) < nodes {
		n := t.take(rules)
		for j, v := range t.Piece(n).Variables {
			lower, upper := v.Bounds()
			solver.SetBounds(j, lower, upper)
		}
		switch status, err := solver.Solve(ctx); {
		case err != nil:
			return nil, err
		case status == lp.Unbounded:
			return nil, errors.New("the LP relaxation is unbounded, so there is no point to branch from; Solve tells whether the problem is unbounded or infeasible")
		case status == lp.Infeasible:
			n.Fate, n.Value, n.Multipliers = Infeasible, problems.Worst(t.Problem), solver.Farkas()
		default:
			n.Multipliers = solver.Duals()
			t.settle(n, solver.Point(), rules)
		}
		t.Solved = append(t.Solved, n)
		n.Number, n.Incumbent = len(t.Solved), t.Objective()
	}
	return t, nil
}

func (t *Tree) take(rules Rules) *Node {
	k := len(t.Open) - 1
	switch rules.Order {
	case DepthFirst:
	case BreadthFirst:
		k = 0
	case BestBound:
		for i, n := range slices.Backward(t.Open) {
			if t.better(n.Value, t.Open[k].Value) {
				k = i
			}
		}
	}
	n := t.Open[k]
	t.Open = slices.Delete(t.Open, k, k+1)
	return n
}

func (t *Tree) settle(n *Node, x exact.Vector, rules Rules) {
	n.Point, n.Value = x, t.Problem.Objective(x)
	switch j := t.branchingVariable(x, rules); {
	case !t.better(n.Value, t.Objective()):
		n.Fate = Pruned
	case j < 0:
		n.Fate, t.Best = Integer, n
	default:
		down := &Node{Parent: n, Variable: j, Limit: x[j].Floor(), Value: n.Value}
		up := &Node{Parent: n, Variable: j, Limit: x[j].Ceil(), Value: n.Value, Up: true}
		n.Fate, n.Children = Branched, []*Node{down, up}
		if takenFromFront := rules.Order == BreadthFirst; rules.UpFirst == takenFromFront {
			down, up = up, down
		}
		t.Open = append(t.Open, down, up)
	}
}

func (t *Tree) branchingVariable(x exact.Vector, rules Rules) int {
	best, furthest := -1, exact.Rat{}
	for j, v := range t.Problem.Variables {
		distance := exact.Min(x[j].Frac(), x[j].Neg().Frac())
		if !v.Continuous && furthest.Less(distance) && (best < 0 || rules.MostFractional) {
			best, furthest = j, distance
		}
	}
	return best
}

// Piece returns the problem within a node's bounds.
func (t *Tree) Piece(n *Node) *ip.Problem {
	piece := *t.Problem
	piece.Variables = slices.Clone(piece.Variables)
	for ; n.Parent != nil; n = n.Parent {
		if v := &piece.Variables[n.Variable]; n.Up {
			v.Lower = exact.Max(v.Lower, n.Limit)
		} else {
			v.Upper = exact.Min(v.Upper, n.Limit)
		}
	}
	return &piece
}

// Objective returns the value of the best point, which is infinite if there is none.
func (t *Tree) Objective() exact.Rat {
	if t.Best == nil {
		return problems.Worst(t.Problem)
	}
	return t.Best.Value
}

// Bound returns a value that no point beats.
func (t *Tree) Bound() exact.Rat {
	bound := t.Objective()
	for _, n := range t.Open {
		if t.better(n.Value, bound) {
			bound = n.Value
		}
	}
	return bound
}

func (t *Tree) better(a, b exact.Rat) bool { return b.Cmp(a) == t.Problem.Sense.Sign().Sign() }
