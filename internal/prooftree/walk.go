// Package prooftree reads the tree of a certificate, for all who use it but the
// checker, which shares no code with the solver. The tree must have a valid shape.
package prooftree

import (
	"iter"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// A Branch is one side of a split. Its Item counts the variables, and then the tree's forms.
type Branch struct {
	Item            int
	Limit           exact.Rat
	IsUpper, Strict bool
}

// A Node is a node of a tree with the way to it.
type Node struct {
	verify.Node

	Parent int      // its index, or −1 for the root
	Path   []Branch // from the root down; the next node overwrites it
}

// Walk yields each node with its index: a node, then its lower subtree, then its upper.
func Walk(tree *verify.Tree) iter.Seq2[int, Node] {
	type subtree struct {
		parent, depth int
		branch        Branch
	}
	return func(yield func(int, Node) bool) {
		var path []Branch
		waiting := []subtree{{parent: -1}} // the next one last
		for k, node := range tree.Nodes {
			next := waiting[len(waiting)-1]
			waiting = waiting[:len(waiting)-1]
			if next.parent >= 0 {
				path = append(path[:next.depth], next.branch)
			}
			if !yield(k, Node{node, next.parent, slices.Clip(path)}) {
				return
			}
			if node.Split > 0 {
				down, up := sides(node)
				waiting = append(waiting, subtree{k, len(path), up}, subtree{k, len(path), down})
			}
		}
	}
}

func sides(node verify.Node) (down, up Branch) {
	down = Branch{Item: node.Split - 1, Limit: node.At, IsUpper: true, Strict: node.Tie == verify.TieRight}
	up = Branch{Item: node.Split - 1, Limit: node.At, Strict: node.Tie == verify.TieLeft}
	if node.Tie == 0 {
		up.Limit = node.At.Add(exact.Int(1))
	}
	return down, up
}

// Tightest returns an item's upper or lower limit at the end of a path. It may be a variable's own bound, or infinite.
func Tightest(p *ip.Problem, path []Branch, item int, isUpper bool) Branch {
	lower, upper := exact.Inf(-1), exact.Inf(1)
	if item < len(p.Variables) {
		lower, upper = p.Variables[item].Bounds()
	}
	tightest, inward := Branch{Item: item, Limit: lower}, 1
	if isUpper {
		tightest, inward = Branch{Item: item, Limit: upper, IsUpper: true}, -1
	}
	for _, b := range path {
		if b.Item != item || b.IsUpper != isUpper {
			continue
		}
		if order := b.Limit.Cmp(tightest.Limit); order == inward || order == 0 && b.Strict {
			tightest = b
		}
	}
	return tightest
}

// Terms returns a form of a tree as a sum of variables.
func Terms(form verify.Sum) []ip.Term {
	terms := make([]ip.Term, len(form.Index))
	for k, j := range form.Index {
		terms[k] = ip.Term{Variable: j, Coefficient: form.Weight[k]}
	}
	return terms
}
