package verify

import (
	"context"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Tree is a proof by branch and bound. It has three rules:
//
//   - A split: an integer variable, or a form of integer variables, is either
//     ≤ k or ≥ k+1.
//   - A split with a [Tie]: any variable or form lies on one side of a number or
//     on the other. So the leaves cover every point.
//   - Multipliers: the objective, less a sum of multiples of rows and forms, is
//     bounded term by term from the limits that hold at a node.
//
// None depends on the right-hand side, so a Tree bounds the optimum for all of
// them. Its weights are integers. It speaks of the problem in lowest terms: the
// objective, negated if it is maximised, and each row are divided by the greatest
// common divisor of their coefficients. Limits on a row or on the objective are
// rounded inward only if all its variables are integer.
type Tree struct {
	Forms       []Sum         `json:"forms,omitempty"` // sums of variables
	Multipliers []Multipliers `json:"multipliers,omitempty"`
	Nodes       []Node        `json:"nodes"` // each node, then its lower subtree, then its upper

	// Refutation, if present, proves a second bound, beside that of the nodes. It holds for every
	// right-hand side that loosens none of the rows which it uses.
	Refutation *Refutation `json:"refutation,omitempty"`
}

// Sum is the sum of Weight[k] times item Index[k] of a list, counted from 0.
type Sum struct {
	Index  []int        `json:"index"`
	Weight exact.Vector `json:"weight"`
}

// Multipliers bound Objective times the objective from below. With Objective 0
// they are a Farkas ray: a node holds no point if they bound 0 by a positive
// number, or by 0 while they give weight to a strict limit.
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
	At    exact.Rat `json:"at,omitzero"`    // where it is split: an integer, unless there is a tie
	Tie   Tie       `json:"tie,omitzero"`
}

// Tie says which subtree holds the points at which the item equals [Node.At],
// in a split that leaves no gap. The other subtree's limit is strict. The zero
// value makes an ordinary split. A tie needs format version 2.
type Tie uint8

// The two ties.
const (
	TieLeft  Tie = iota + 1 // ≤ At, then > At
	TieRight                // < At, then ≥ At
)

var errTie = errors.New(`a tie is "left" or "right"`)

// MarshalText returns "left" or "right".
func (t Tie) MarshalText() ([]byte, error) {
	switch t {
	case TieLeft:
		return []byte("left"), nil
	case TieRight:
		return []byte("right"), nil
	}
	return nil, errTie
}

// UnmarshalText reads "left" or "right".
func (t *Tie) UnmarshalText(text []byte) error {
	switch string(text) {
	case "left":
		*t = TieLeft
	case "right":
		*t = TieRight
	default:
		return errTie
	}
	return nil
}

// Function checks the shape of t against p, and returns its dual function: for
// one value of [ip.Row.RHS] a row, a proved bound on the optimum in p's own
// sense. The bound is +∞ (−∞ when maximising) if that problem is proved
// infeasible, and the opposite if nothing is proved, as for an argument of the
// wrong length. The function is safe for concurrent use while t is unchanged.
//
// Function takes memory in proportion to t and p. A call of the function takes
// time in proportion to the rows and, at most, the size of t.
func (t *Tree) Function(ctx context.Context, p *ip.Problem) (func(rhs exact.Vector) exact.Rat, error) {
	if err := checkProblem(p); err != nil {
		return nil, err
	}
	var f *treeFunction
	err := interruptible(ctx, func() (err error) {
		f, err = t.function(ctx, p)
		return err
	})
	if err != nil {
		return nil, err
	}
	return func(rhs exact.Vector) exact.Rat { return f.at(context.Background(), rhs) }, nil
}
