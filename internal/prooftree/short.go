package prooftree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
)

// Limits on a tree that a person is to read.
const (
	ShortNodes = 63
	ShortRows  = 12

	shortVariables = 40
	plainNodes     = 15 // a tree of single variables is preferred up to this size
)

// Short proves again that no point of p beats a bound, by a tree that can be worked
// by hand. The solver's own tree cannot: its multipliers are rounded from floating
// point, and most of its splits record deductions. Here each node has the dual solution
// of its LP, and is split only if that falls short of the bound.
//
// The solver's tree may be nil, and only lends its forms. The result is nil if none of at most
// [ShortNodes] is found. Beyond [ShortRows] rows, or a few dozen variables, only the root is tried.
func Short(budget *work.Budget, p *ip.Problem, bound exact.Rat, solvers *verify.Tree) (*verify.Tree, error) {
	g := newGrower(budget, p, bound, nil)
	if !IsSmall(p) {
		return g.tree(1)
	}
	if tree, err := g.tree(plainNodes); tree != nil || err != nil {
		return tree, err
	}
	if tree, err := newGrower(budget, p, bound, formsToTry(p, solvers)).tree(ShortNodes); tree != nil || err != nil {
		return tree, err
	}
	return g.tree(ShortNodes)
}

// IsSmall reports whether [Short] would branch on p.
func IsSmall(p *ip.Problem) bool {
	return len(p.Rows) <= ShortRows && len(p.Variables) <= shortVariables
}

// formsToTry returns short sums of integer variables. Where the LP region is a thin strip,
// splits on single variables only move along it, and one on the right sum cuts across.
func formsToTry(p *ip.Problem, solvers *verify.Tree) (forms [][]ip.Term) {
	const mostForms, mostPaired, largestWeight = 40, 4, 1000
	add := func(terms []ip.Term) {
		dense := make(exact.Vector, len(p.Variables))
		for _, t := range terms {
			if !p.Variables[t.Variable].Continuous {
				dense[t.Variable] = dense[t.Variable].Add(t.Coefficient)
			}
		}
		terms = Nonzero(dense)
		if len(terms) < 2 || len(forms) == mostForms {
			return
		}
		terms = Nonzero(dense.Scale(exact.Int(terms[0].Coefficient.Sign()).Div(dense.GCD())))
		isLong := slices.ContainsFunc(terms, func(t ip.Term) bool { return exact.Int(largestWeight).Less(t.Coefficient.Abs()) })
		if !isLong && !slices.ContainsFunc(forms, func(other []ip.Term) bool { return slices.EqualFunc(terms, other, sameTerm) }) {
			forms = append(forms, terms)
		}
	}
	for j := 0; j < len(p.Variables) && len(p.Variables) <= mostPaired; j++ {
		for i := range j {
			for _, weight := range exact.Ints(1, -1) {
				add([]ip.Term{{Variable: i, Coefficient: exact.Int(1)}, {Variable: j, Coefficient: weight}})
			}
		}
	}
	add(Nonzero(slices.Repeat(exact.Ints(1), len(p.Variables))))
	for _, row := range p.Rows {
		add(row.Terms)
	}
	if solvers != nil {
		for _, form := range solvers.Forms {
			add(Terms(form))
		}
	}
	return forms
}

func sameTerm(a, b ip.Term) bool {
	return a.Variable == b.Variable && a.Coefficient.Equal(b.Coefficient)
}

// A grower branches in exact arithmetic. Its values are of the objective to minimise, less its constant.
type grower struct {
	budget *work.Budget
	err    error // the budget's; once it is set no node closes

	problem      *ip.Problem
	forms        [][]ip.Term
	solver       *lp.Sparse
	target, unit exact.Rat
	costless     bool // the LP is unbounded, so only rays prove anything
}

// A twig is a node that is solved, with its subtrees if it is split.
type twig struct {
	point, multipliers exact.Vector // no point if it is empty
	value              exact.Rat

	split    verify.Node
	children []*twig
}

func (t *twig) size() int {
	if t.children == nil {
		return 1
	}
	return 1 + t.children[0].size() + t.children[1].size()
}

func newGrower(budget *work.Budget, p *ip.Problem, bound exact.Rat, forms [][]ip.Term) *grower {
	relaxed := relaxation(p, forms)
	for i, row := range p.Rows {
		relaxed.Rows[i].Lower, relaxed.Rows[i].Upper = Limits(row, row.RHS, Unit(p, row.Terms))
	}
	return &grower{
		budget: budget, problem: p, forms: forms, solver: lp.NewSparse(relaxed),
		target: bound.Sub(p.Constant).Mul(p.Sense.Sign()), unit: Unit(p, Nonzero(p.Costs())),
	}
}

// tree returns a proof of at most so many nodes, or nil.
func (g *grower) tree(nodes int) (*verify.Tree, error) {
	root := g.solve(nil)
	if root.value.Equal(exact.Inf(-1)) && g.err == nil {
		g.costless, g.target = true, exact.Inf(1)
		g.solver.SetCost(make(exact.Vector, len(g.problem.Variables)))
		root = g.solve(nil)
	}
	if !g.close(root, nil, nodes) {
		return nil, g.err
	}
	tree := new(verify.Tree)
	for _, terms := range g.forms {
		tree.Forms = append(tree.Forms, sumOf(terms))
	}
	g.write(tree, root)
	return tree, nil
}

// solve solves the LP at the end of a path.
func (g *grower) solve(path []Branch) *twig {
	for _, b := range path {
		g.confine(b.Item, path)
		defer g.confine(b.Item, nil)
	}
	var status lp.Status
	if g.err == nil {
		status, g.err = g.solver.SolveWithin(g.budget)
	}
	switch {
	case g.err != nil || status == lp.Unbounded:
		return &twig{value: exact.Inf(-1)}
	case status == lp.Infeasible:
		return &twig{multipliers: g.solver.Farkas(), value: exact.Inf(1)}
	}
	return &twig{point: g.solver.Point(), multipliers: g.solver.Duals(), value: g.solver.Objective()}
}

func (g *grower) confine(item int, path []Branch) {
	p := g.problem
	lower, upper := Tightest(p, path, item, false), Tightest(p, path, item, true)
	g.solver.SetBounds(inSolver(p, item), lower.Limit, upper.Limit)
}

func (g *grower) isClosed(t *twig) bool { return !RoundUp(t.value, g.unit).Less(g.target) }

// below returns the paths to the two sides of a split.
func below(path []Branch, split verify.Node) [2][]Branch {
	down, up := sides(split)
	return [2][]Branch{append(slices.Clip(path), down), append(slices.Clip(path), up)}
}

// close splits a node until every leaf reaches the target, and reports whether so many nodes were enough.
func (g *grower) close(t *twig, path []Branch, nodes int) bool {
	if g.isClosed(t) {
		return true
	}
	if nodes < 3 || t.point == nil {
		return false
	}
	g.splitBest(t, path)
	if t.children == nil {
		return false
	}
	down, up, paths := t.children[0], t.children[1], below(path, t.split)
	if !g.close(down, paths[0], nodes-2) || !g.close(up, paths[1], nodes-1-down.size()) {
		return false
	}
	// The split did not matter if the splits on one side of it do the whole job.
	for _, child := range []*twig{down, up} {
		if simpler := g.repeat(child, path); simpler != nil && simpler.size() < t.size() {
			*t = *simpler
		}
	}
	return true
}

// splitBest tries each fractional item. It keeps the split that closes most sides, and then raises the weaker one most.
func (g *grower) splitBest(t *twig, path []Branch) {
	var best exact.Vector
	for item, value := range g.values(t.point) {
		if value.IsInt() || item < len(t.point) && g.problem.Variables[item].Continuous {
			continue
		}
		split := verify.Node{Split: item + 1, At: value.Floor()}
		paths := below(path, split)
		children := []*twig{g.solve(paths[0]), g.solve(paths[1])}
		open := slices.DeleteFunc(slices.Clone(children), g.isClosed)
		if len(open) == 0 {
			t.split, t.children = split, children
			return
		}
		score := exact.Vector{exact.Int(-len(open)), exact.Min(children[0].value, children[1].value), exact.Max(open[0].value, open[len(open)-1].value)}
		if slices.CompareFunc(score, best, exact.Rat.Cmp) > 0 {
			best, t.split, t.children = score, split, children
		}
	}
}

// values returns the value of each item at a point.
func (g *grower) values(x exact.Vector) exact.Vector {
	values := slices.Clone(x)
	for _, terms := range g.forms {
		values = append(values, ip.Row{Terms: terms}.Activity(x))
	}
	return values
}

// repeat makes the splits of a subtree at the end of another path. It returns nil unless they close it.
func (g *grower) repeat(pattern *twig, path []Branch) *twig {
	t := g.solve(path)
	if g.isClosed(t) {
		return t
	}
	for side, child := range pattern.children {
		repeated := g.repeat(child, below(path, pattern.split)[side])
		if repeated == nil {
			return nil
		}
		t.split, t.children = pattern.split, append(t.children, repeated)
	}
	if t.children == nil {
		return nil
	}
	return t
}

func (g *grower) write(tree *verify.Tree, t *twig) {
	node, isBound := t.split, t.point != nil
	if t.multipliers != nil && (!isBound || !g.costless) {
		tree.Multipliers = append(tree.Multipliers, Multipliers(g.problem, t.multipliers, isBound))
		if isBound {
			node.Bound = len(tree.Multipliers)
		} else {
			node.Ray = len(tree.Multipliers)
		}
	}
	tree.Nodes = append(tree.Nodes, node)
	for _, child := range t.children {
		g.write(tree, child)
	}
}
