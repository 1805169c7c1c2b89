package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Tree is a proof by branch and bound. It has two rules:
//
//   - A split: at an integer point, a variable or an integer form is either
//     ≤ k or ≥ k+1. So the leaves cover every integer point.
//   - Multipliers: the objective, less a sum of multiples of rows and forms, is
//     bounded term by term from the limits that hold at a node.
//
// Neither depends on the right-hand side, so a Tree bounds the optimum for all
// of them. Every number in it is an integer. It speaks of the problem in
// lowest terms: the objective, negated if it is maximised, and each row are
// divided by the greatest common divisor of their coefficients.
type Tree struct {
	Forms       []Sum         `json:"forms,omitempty"` // sums of variables
	Multipliers []Multipliers `json:"multipliers,omitempty"`
	Nodes       []Node        `json:"nodes"` // each node, then its ≤ subtree, then its ≥ subtree
}

// Sum is the sum of Weight[k] times item Index[k] of a list, counted from 0.
type Sum struct {
	Index  []int        `json:"index"`
	Weight exact.Vector `json:"weight"`
}

// Multipliers bound Objective times the objective from below. With Objective 0
// they are a Farkas ray: a positive bound on 0 shows that a node holds no point.
type Multipliers struct {
	Objective exact.Rat `json:"objective,omitzero"`
	Rows      Sum       `json:"rows,omitzero"`
	Forms     Sum       `json:"forms,omitzero"`
}

// Node is a node of a [Tree]. Its references count from 1, and 0 means none.
type Node struct {
	Bound int       `json:"bound,omitzero"` // multipliers that bound the objective here and below
	Ray   int       `json:"ray,omitzero"`   // multipliers that may show the node to be empty
	Split int       `json:"split,omitzero"` // one of the variables followed by the forms; none at a leaf
	At    exact.Rat `json:"at,omitzero"`    // k in the split
}

// Function checks the shape of t against p, and returns its dual function: for
// one value of [ip.Row.RHS] a row, a proved bound on the optimum in p's own
// sense. The bound is +∞ (−∞ when maximising) if that problem is proved
// infeasible, and the opposite if nothing is proved, as for an argument of the
// wrong length. The function is safe for concurrent use while t is unchanged.
//
// Function takes memory in proportion to t and p, and refuses a tree that needs
// more than 2³⁴ products of machine words, which take some minutes.
func (t *Tree) Function(ctx context.Context, p *ip.Problem) (func(rhs exact.Vector) exact.Rat, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := p.CheckPureInteger("a tree"); err != nil {
		return nil, err
	}
	if err := t.checkShape(len(p.Variables), len(p.Rows)); err != nil {
		return nil, err
	}
	f := newTreeFunction(p, t.Multipliers)
	nodes, err := newTreeWalk(t, p, f, maxTreeWork).run(ctx)
	if err != nil {
		return nil, err
	}
	f.nodes = nodes
	return f.at, nil
}

// checkShape checks that all numbers are integers and all references lead somewhere.
func (t *Tree) checkShape(variables, rows int) error {
	if t == nil {
		return errors.New("there is no tree")
	}
	for k, form := range t.Forms {
		if err := form.check(variables); err != nil {
			return fmt.Errorf("form %d of the tree: %w", k+1, err)
		}
	}
	for k, m := range t.Multipliers {
		if err := m.check(rows, len(t.Forms)); err != nil {
			return fmt.Errorf("multipliers %d of the tree: %w", k+1, err)
		}
	}
	open := 1 // subtrees that are still to come
	for k, node := range t.Nodes {
		if open == 0 {
			return fmt.Errorf("node %d comes after the tree's last leaf", k+1)
		}
		if err := t.checkNode(node, variables); err != nil {
			return fmt.Errorf("node %d of the tree: %w", k+1, err)
		}
		if node.Split == 0 {
			open--
		} else {
			open++
		}
	}
	if open > 0 {
		return errors.New("the tree lacks a leaf, so it does not cover every integer point")
	}
	return nil
}

func (t *Tree) checkNode(node Node, variables int) error {
	switch {
	case min(node.Bound, node.Ray) < 0 || max(node.Bound, node.Ray) > len(t.Multipliers):
		return errors.New("it names multipliers that do not exist")
	case node.Bound > 0 && t.Multipliers[node.Bound-1].Objective.IsZero():
		return errors.New("its bound gives the objective no weight")
	case node.Ray > 0 && !t.Multipliers[node.Ray-1].Objective.IsZero():
		return errors.New("its ray gives the objective a weight")
	case node.Split < 0 || node.Split > variables+len(t.Forms):
		return errors.New("it splits a variable or form that does not exist")
	case !node.At.IsInt():
		return errors.New("it splits at a number that is not an integer")
	}
	return nil
}

func (m Multipliers) check(rows, forms int) error {
	if !m.Objective.IsInt() || m.Objective.Sign() < 0 {
		return errors.New("the objective's weight is not an integer ≥ 0")
	}
	if err := m.Rows.check(rows); err != nil {
		return err
	}
	return m.Forms.check(forms)
}

func (s Sum) check(items int) error {
	switch {
	case len(s.Index) != len(s.Weight):
		return fmt.Errorf("there are %d indexes and %d weights", len(s.Index), len(s.Weight))
	case slices.ContainsFunc(s.Index, func(i int) bool { return i < 0 || i >= items }):
		return errors.New("an index is out of range")
	case !s.Weight.IsInt():
		return errors.New("a weight is not an integer")
	}
	return nil
}
