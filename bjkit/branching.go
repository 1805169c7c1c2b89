package bjkit

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/internal/teaching/textbook"
	"example.com/burdetjohnson/plots"
)

// A BranchRule changes how [Problem.BranchAndBound] chooses. Later rules win.
type BranchRule int

// The rules, in groups. The first of each is the default.
const (
	DepthFirst   BranchRule = iota // solve the newest node next
	BreadthFirst                   // the oldest
	BestBound                      // the one whose parent has the best LP value

	FirstFractional // branch on the first fractional variable
	MostFractional  // on the one that is furthest from an integer

	DownFirst // take the ≤ side before the ≥ side
	UpFirst   // the reverse
)

// A Tree is the record of textbook branch and bound.
type Tree struct {
	result
	record *textbook.Tree
}

// BranchAndBound runs branch and bound as a textbook has it, with no propagation,
// cuts or heuristics, until it ends or has solved the given number of nodes.
// It is for study: [Problem.Solve] is the solver.
func (p *Problem) BranchAndBound(nodes int, rules ...BranchRule) *Tree {
	var chosen textbook.Rules
	for _, rule := range rules {
		switch rule {
		case DepthFirst:
			chosen.Order = textbook.DepthFirst
		case BreadthFirst:
			chosen.Order = textbook.BreadthFirst
		case BestBound:
			chosen.Order = textbook.BestBound
		case FirstFractional, MostFractional:
			chosen.MostFractional = rule == MostFractional
		case DownFirst, UpFirst:
			chosen.UpFirst = rule == UpFirst
		default:
			return failed[Tree](p.result, fmt.Errorf("%d is not a rule: use one such as bjkit.BestBound", rule))
		}
	}
	return compute(p.result, "branching", func(ctx context.Context, t *Tree) (err error) {
		t.record, err = textbook.Search(ctx, p.model, nodes, chosen)
		return err
	})
}

// Status returns "optimal", "infeasible", or "limit" if nodes are still open.
func (t *Tree) Status() dual.Status {
	t.must()
	switch {
	case len(t.record.Open) > 0:
		return dual.Limit
	case t.record.Best == nil:
		return dual.Infeasible
	}
	return dual.Optimal
}

// Objective returns the value of the best point found, which is infinite if there is none.
func (t *Tree) Objective() exact.Rat {
	t.must()
	return t.record.Objective()
}

// Bound returns a value that no point beats. It differs from [Tree.Objective] only while nodes are open.
func (t *Tree) Bound() exact.Rat {
	t.must()
	return t.record.Bound()
}

// Nodes returns how many nodes were solved.
func (t *Tree) Nodes() int {
	t.must()
	return len(t.record.Solved)
}

// Table returns the nodes in the order in which they were solved.
func (t *Tree) Table() *Table {
	return t.tableOf(func() view.Table { return cutview.Nodes(t.record) })
}

// Plot draws the tree as far as its first 12 splits, with each node's LP value, LP optimum and outcome,
// beside the region that they split. It takes a hull, [Axes] and a [Window] as [Problem.Plot] does.
func (t *Tree) Plot(layers ...Layer) *Figure {
	return t.plotScene(layers, func(ctx context.Context, s survey.Scene) (plots.Picture, error) {
		search, err := s.Search(ctx, t.record)
		if err != nil {
			return nil, err
		}
		return sketch.Tree(search)
	})
}

// String returns the table and the outcome.
func (t *Tree) String() string { return text(t) }

func (t *Tree) view() view.Block {
	return view.Doc{cutview.Nodes(t.record), view.Paragraph(cutview.Search(t.record))}
}
