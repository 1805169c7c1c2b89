package verify_test

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// A model applies the manual's rules for a tree as plainly as can be: densely, recursively and from scratch.
type model struct {
	p     *ip.Problem
	tree  *verify.Tree
	costs exact.Vector // in lowest terms
	unit  exact.Rat    // of the objective
	rows  exact.Matrix // in lowest terms
	sides []span       // of the rows
	root  []span       // of the variables and forms
}

type span struct {
	lower, upper             exact.Rat
	strictLower, strictUpper bool
}

func newModel(p *ip.Problem, tree *verify.Tree) *model {
	m := &model{p: p, tree: tree}
	m.costs, m.unit = reduced(p.Costs().Scale(p.Sense.Sign()))
	for _, row := range p.Rows {
		dense := make(exact.Vector, len(p.Variables))
		for _, term := range row.Terms {
			dense[term.Variable] = term.Coefficient
		}
		dense, unit := reduced(dense)
		lower, upper := row.Bounds()
		if lower, upper = lower.Div(unit), upper.Div(unit); dense.IsZero() {
			lower, upper = exact.Max(lower, exact.Rat{}), exact.Min(upper, exact.Rat{})
		}
		if m.isWhole(dense) {
			lower, upper = lower.Ceil(), upper.Floor()
		}
		m.rows, m.sides = append(m.rows, dense), append(m.sides, span{lower: lower, upper: upper})
	}
	for _, v := range p.Variables {
		lower, upper := v.Bounds()
		m.root = append(m.root, span{lower: lower, upper: upper})
	}
	for range tree.Forms {
		m.root = append(m.root, span{lower: exact.Inf(-1), upper: exact.Inf(1)})
	}
	return m
}

func reduced(v exact.Vector) (exact.Vector, exact.Rat) {
	if v.IsZero() {
		return v, exact.Int(1)
	}
	return v.Scale(exact.Int(1).Div(v.GCD())), v.GCD()
}

func (m *model) isWhole(weights exact.Vector) bool {
	for j, v := range m.p.Variables {
		if v.Continuous && !weights[j].IsZero() {
			return false
		}
	}
	return true
}

// least returns the multipliers' bound on their multiple of the objective.
func (m *model) least(y verify.Multipliers, items []span) (sum exact.Rat, strict bool) {
	add := func(weight exact.Rat, s span) {
		switch weight.Sign() {
		case 1:
			sum, strict = sum.Add(weight.Mul(s.lower)), strict || s.strictLower
		case -1:
			sum, strict = sum.Add(weight.Mul(s.upper)), strict || s.strictUpper
		}
	}
	rest := m.costs.Scale(y.Objective)
	for k, i := range y.Rows.Index {
		rest = rest.AddScaled(y.Rows.Weight[k].Neg(), m.rows[i])
		add(y.Rows.Weight[k], m.sides[i])
	}
	for k, i := range y.Forms.Index {
		for term, j := range m.tree.Forms[i].Index {
			rest[j] = rest[j].Sub(y.Forms.Weight[k].Mul(m.tree.Forms[i].Weight[term]))
		}
		add(y.Forms.Weight[k], items[len(rest)+i])
	}
	for j, weight := range rest {
		add(weight, items[j])
	}
	return sum, strict
}

// children returns the limits in the two subtrees of a split.
func children(node verify.Node, items []span) (left, right []span) {
	left, right = slices.Clone(items), slices.Clone(items)
	below, above, from := &left[node.Split-1], &right[node.Split-1], node.At
	if node.Tie == 0 {
		from = from.Add(exact.Int(1))
	}
	if order := node.At.Cmp(below.upper); order <= 0 {
		below.upper, below.strictUpper = node.At, node.Tie == verify.TieRight || order == 0 && below.strictUpper
	}
	if order := from.Cmp(above.lower); order >= 0 {
		above.lower, above.strictLower = from, node.Tie == verify.TieLeft || order == 0 && above.strictLower
	}
	return left, right
}

// subtree returns the bound that the first subtree of the nodes proves, and the nodes after it.
func (m *model) subtree(nodes []verify.Node, items []span) (exact.Rat, []verify.Node) {
	node, nodes, bound := nodes[0], nodes[1:], exact.Inf(-1)
	if node.Bound > 0 {
		y := m.tree.Multipliers[node.Bound-1]
		sum, _ := m.least(y, items)
		if bound = sum.Div(y.Objective); m.isWhole(m.costs) {
			bound = bound.Ceil()
		}
	}
	if node.Ray > 0 {
		if sum, strict := m.least(m.tree.Multipliers[node.Ray-1], items); sum.Sign() > 0 || sum.IsZero() && strict {
			bound = exact.Inf(1)
		}
	}
	if node.Split == 0 {
		return bound, nodes
	}
	left, right := children(node, items)
	first, nodes := m.subtree(nodes, left)
	second, nodes := m.subtree(nodes, right)
	return exact.Max(bound, exact.Min(first, second)), nodes
}

// bound returns what the tree proves, in the problem's own sense.
func (m *model) bound() exact.Rat {
	bound, _ := m.subtree(m.tree.Nodes, m.root)
	if slices.ContainsFunc(slices.Concat(m.root, m.sides), func(s span) bool { return s.upper.Less(s.lower) }) {
		bound = exact.Inf(1)
	}
	return bound.Mul(m.unit).Mul(m.p.Sense.Sign()).Add(m.p.Constant)
}
