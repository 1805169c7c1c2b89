package verify

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A limit is one end of an item's range at a node. A strict one is never reached.
type limit struct {
	value  exact.Rat
	strict bool
}

// The two ends of a range, as indexes.
const (
	lowerEnd = iota
	upperEnd
)

// tighter returns whichever of a and b allows less, as a limit at that end.
func tighter(end int, a, b limit) limit {
	order := a.value.Cmp(b.value)
	if end == upperEnd {
		order = -order
	}
	if order > 0 || order == 0 && a.strict {
		return a
	}
	return b
}

// sides returns the upper limit of the split item in the node's first subtree,
// and its lower limit in the second.
func (n Node) sides() (upper, lower limit) {
	switch n.Tie {
	case TieLeft:
		return limit{n.At, false}, limit{n.At, true}
	case TieRight:
		return limit{n.At, true}, limit{n.At, false}
	}
	return limit{n.At, false}, limit{n.At.Add(exact.Int(1)), false}
}

// A fork is a split on the path to the current node.
type fork struct {
	node   int
	before [2]limit // of the item
	second bool     // the walk is in the second subtree
}

// rootLimits returns the ranges of so many items, of which the forms have no limits.
func rootLimits(p *ip.Problem, items int) [][2]limit {
	limits := slices.Repeat([][2]limit{{{value: exact.Inf(-1)}, {value: exact.Inf(1)}}}, items)
	for j, v := range p.Variables {
		domain := domainOf(v)
		limits[j] = [2]limit{{value: domain.lower}, {value: domain.upper}}
	}
	return limits
}

// walkTree visits the nodes in order, keeping the limits that hold at each, and
// works out what their multipliers prove at the problem's own right-hand side.
func walkTree(ctx context.Context, t *Tree, p *ip.Problem, f *treeFunction) []treeNode {
	limits := rootLimits(p, len(p.Variables)+len(t.Forms))
	b := newBounder(ctx, t, f, limits)
	nodes := make([]treeNode, len(t.Nodes))
	var path []fork
	for k, node := range t.Nodes {
		if ctx.Err() != nil {
			break
		}
		nodes[k] = treeNode{bound: b.claim(node.Bound), ray: b.claim(node.Ray), end: k + 1}
		if item := node.Split - 1; item >= 0 {
			path = append(path, fork{node: k, before: limits[item]})
			upper, _ := node.sides()
			b.move(item, upperEnd, tighter(upperEnd, limits[item][upperEnd], upper))
			continue
		}
		// After a leaf, go up to the nearest split whose second subtree is still to come.
		for ; len(path) > 0; path = path[:len(path)-1] {
			at := &path[len(path)-1]
			split := t.Nodes[at.node]
			if !at.second {
				at.second = true
				_, lower := split.sides()
				b.move(split.Split-1, upperEnd, at.before[upperEnd])
				b.move(split.Split-1, lowerEnd, tighter(lowerEnd, at.before[lowerEnd], lower))
				break
			}
			b.move(split.Split-1, lowerEnd, at.before[lowerEnd])
			nodes[at.node].end = k + 1
		}
	}
	return nodes
}
