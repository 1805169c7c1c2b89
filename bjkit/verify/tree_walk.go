package verify

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

const (
	maxTreeWork    = 1 << 34 // products of machine words
	maxCachedTerms = 1 << 20
)

var errTreeWork = errors.New("the tree is past the limit on the work of checking it")

// treeWalk visits a tree once, and works out all that does not depend on the
// right-hand side. An item is a variable, or a form numbered after the variables.
type treeWalk struct {
	tree         *Tree
	cost         Sum   // in lowest terms
	rows         []Sum // in lowest terms
	lower, upper exact.Vector
	workLeft     int64

	total  exact.Vector // a zero for each variable, between calls of remainder
	cache  map[int]Sum  // remainders, which nearby nodes share
	cached int
}

// treeFork is a split on the path to the current node.
type treeFork struct {
	node         int
	lower, upper exact.Rat // of the item, before the split
	second       bool      // the walk is in the ≥ subtree
}

func newTreeWalk(t *Tree, p *ip.Problem, f *treeFunction, work int64) *treeWalk {
	items := len(p.Variables) + len(t.Forms)
	w := &treeWalk{
		tree: t, workLeft: work, rows: make([]Sum, len(p.Rows)),
		lower: slices.Repeat(exact.Vector{exact.Inf(-1)}, items),
		upper: slices.Repeat(exact.Vector{exact.Inf(1)}, items),
		total: make(exact.Vector, len(p.Variables)), cache: map[int]Sum{},
	}
	for j, v := range p.Variables {
		w.lower[j], w.upper[j] = v.Lower.Ceil(), v.Upper.Floor()
		w.cost.add(j, v.Cost.Div(f.grid))
	}
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			w.rows[i].add(term.Variable, term.Coefficient.Div(f.rows[i].unit))
		}
	}
	return w
}

func (s *Sum) add(index int, weight exact.Rat) {
	if !weight.IsZero() {
		s.Index, s.Weight = append(s.Index, index), append(s.Weight, weight)
	}
}

func (w *treeWalk) run(ctx context.Context) ([]treeNode, error) {
	nodes := make([]treeNode, len(w.tree.Nodes))
	var path []treeFork
	for k, node := range w.tree.Nodes {
		nodes[k] = treeNode{bound: w.claim(ctx, node.Bound), ray: w.claim(ctx, node.Ray), end: k + 1}
		if err := w.halted(ctx); err != nil {
			return nil, err
		}
		if item := node.Split - 1; item >= 0 {
			path = append(path, treeFork{node: k, lower: w.lower[item], upper: w.upper[item]})
			w.upper[item] = exact.Min(w.upper[item], node.At)
			continue
		}
		// After a leaf, go up to the nearest split whose ≥ side is still to come.
		for ; len(path) > 0; path = path[:len(path)-1] {
			fork := &path[len(path)-1]
			split := w.tree.Nodes[fork.node]
			w.lower[split.Split-1], w.upper[split.Split-1] = fork.lower, fork.upper
			if !fork.second {
				fork.second = true
				w.lower[split.Split-1] = exact.Max(fork.lower, split.At.Add(exact.Int(1)))
				break
			}
			nodes[fork.node].end = k + 1
		}
	}
	return nodes, nil
}

func (w *treeWalk) halted(ctx context.Context) error {
	if w.workLeft < 0 {
		return errTreeWork
	}
	return ctx.Err()
}

// claim returns the least value of the multipliers' remainder within the
// current limits. It claims nothing if there is no least value.
func (w *treeWalk) claim(ctx context.Context, multipliers int) treeClaim {
	if multipliers == 0 {
		return treeClaim{}
	}
	rest, ok := w.cache[multipliers]
	if !ok {
		rest = w.remainder(ctx, w.tree.Multipliers[multipliers-1])
		if w.cached += len(rest.Index); w.cached > maxCachedTerms {
			clear(w.cache)
			w.cached = len(rest.Index)
		}
		w.cache[multipliers] = rest
	}
	var least exact.Rat
	for k, item := range rest.Index {
		limit := w.lower[item]
		if rest.Weight[k].Sign() < 0 {
			limit = w.upper[item]
		}
		if limit.IsInf() {
			return treeClaim{}
		}
		least = least.Add(w.times(rest.Weight[k], limit))
	}
	return treeClaim{multipliers, least}
}

// remainder writes Objective·cost − Σ weight·row as a sum of items: the forms
// with their given weights, and the variables with whatever is left.
func (w *treeWalk) remainder(ctx context.Context, m Multipliers) Sum {
	var touched []int
	accumulate := func(weight exact.Rat, s Sum) {
		if weight.IsZero() || w.halted(ctx) != nil {
			return
		}
		for k, j := range s.Index {
			if w.total[j].IsZero() {
				touched = append(touched, j)
			}
			w.total[j] = w.total[j].Add(w.times(weight, s.Weight[k]))
		}
	}
	var rest Sum
	accumulate(m.Objective, w.cost)
	for k, i := range m.Rows.Index {
		accumulate(m.Rows.Weight[k].Neg(), w.rows[i])
	}
	for k, i := range m.Forms.Index {
		accumulate(m.Forms.Weight[k].Neg(), w.tree.Forms[i])
		rest.add(len(w.total)+i, m.Forms.Weight[k])
	}
	for _, j := range touched {
		rest.add(j, w.total[j])
		w.total[j] = exact.Rat{}
	}
	w.workLeft -= int64(len(m.Rows.Index) + len(m.Forms.Index))
	return rest
}

// times multiplies two integers, and counts the work.
func (w *treeWalk) times(x, y exact.Rat) exact.Rat {
	product := x.Mul(y)
	w.workLeft--
	if _, small := product.Int64(); !small {
		words := int64(product.Big().Num().BitLen()/64 + 4)
		w.workLeft -= words * words
	}
	return product
}
