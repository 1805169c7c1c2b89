package proof

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/prooftree"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/textbook"
)

// A Tree is the function of a proof by branch and bound. A leaf's value is the best of
// the bounds on its path, unless a node there is empty, and F is the worst of those values.
type Tree struct {
	Problem *ip.Problem
	Nodes   []Node // each node, then its subtrees

	// Bounds are rounded to Grid, apart from the objective's constant, and a row's
	// limits inward to its entry of Units. A 0 means no rounding.
	Grid  exact.Rat
	Units exact.Vector
}

// A Node is its parent with one more condition.
type Node struct {
	Parent    int // −1 for the root
	Condition polyhedron.Inequality
	IsLeaf    bool
	IsOpen    bool // a textbook's search stopped before it

	// No point here is better than Bound, and there is none where Empty is positive. Either may be nil.
	Bound, Empty *Affine
}

// An Affine is a function of the rows' lower and upper limits.
type Affine struct {
	Lower, Upper exact.Vector
	Constant     exact.Rat
}

// A treeReader turns multipliers into functions of the rows' limits.
type treeReader struct {
	problem *ip.Problem
	forms   exact.Matrix
}

// newTree rebuilds the function of a tree from [prooftree.Short].
func newTree(p *ip.Problem, record *verify.Tree) *Tree {
	t := &Tree{Problem: p, Grid: prooftree.Unit(p, prooftree.Nonzero(p.Costs()))}
	for _, row := range p.Rows {
		t.Units = append(t.Units, prooftree.Unit(p, row.Terms))
	}
	r := treeReader{problem: p}
	for _, form := range record.Forms {
		r.forms = append(r.forms, polyhedron.Coefficients(ip.Row{Terms: prooftree.Terms(form)}, len(p.Variables)))
	}
	for _, at := range prooftree.Walk(record) {
		node := r.node(at.Parent, at.Path)
		node.IsLeaf = at.Split == 0
		if at.Bound > 0 {
			node.Bound = r.claim(record.Multipliers[at.Bound-1], at.Path)
		}
		if at.Ray > 0 {
			node.Empty = r.claim(record.Multipliers[at.Ray-1], at.Path)
		}
		t.Nodes = append(t.Nodes, node)
	}
	return t
}

// FromTextbook returns the function of a textbook's search. Like that it rounds nothing,
// and its nodes are in the order of solving, with the open ones last.
func FromTextbook(search *textbook.Tree) *Tree {
	p := search.Problem
	t, r := &Tree{Problem: p, Units: make(exact.Vector, len(p.Rows))}, treeReader{problem: p}
	for _, n := range slices.Concat(search.Solved, search.Open) {
		var path []prooftree.Branch
		for at := n; at.Parent != nil; at = at.Parent {
			path = append(path, prooftree.Branch{Item: at.Variable, Limit: at.Limit, IsUpper: !at.Up})
		}
		slices.Reverse(path)
		parent := -1
		if n.Parent != nil {
			parent = n.Parent.Number - 1
		}
		node := r.node(parent, path)
		node.IsLeaf, node.IsOpen = n.Children == nil, n.Fate == textbook.Open
		if n.Point != nil {
			node.Bound = r.claim(prooftree.Multipliers(p, n.Multipliers, true), path)
		} else if n.Multipliers != nil {
			node.Empty = r.claim(prooftree.Multipliers(p, n.Multipliers, false), path)
		}
		t.Nodes = append(t.Nodes, node)
	}
	return t
}

// node returns the node at the end of a path, with no claims.
func (r treeReader) node(parent int, path []prooftree.Branch) Node {
	if parent < 0 {
		return Node{Parent: parent}
	}
	last, n := path[len(path)-1], len(r.problem.Variables)
	condition := polyhedron.Inequality{Bound: last.Limit}
	if last.Item < n {
		condition.Normal = polyhedron.Unit(last.Item, n)
	} else {
		condition.Normal = r.forms[last.Item-n]
	}
	if !last.IsUpper {
		condition = condition.Opposite()
	}
	return Node{Parent: parent, Condition: condition}
}

// claim returns what multipliers prove at the end of a path, in the problem's own objective, or nil if nothing.
func (r treeReader) claim(m verify.Multipliers, path []prooftree.Branch) *Affine {
	p := r.problem
	n, unit := len(p.Variables), prooftree.Divisor(prooftree.Nonzero(p.Costs())).Mul(p.Sense.Sign())
	a := &Affine{Lower: make(exact.Vector, len(p.Rows)), Upper: make(exact.Vector, len(p.Rows))}
	weights := slices.Concat(p.Costs().Scale(m.Objective.Div(unit)), make(exact.Vector, len(r.forms)))
	for k, i := range m.Rows.Index {
		y, side := m.Rows.Weight[k].Div(prooftree.Divisor(p.Rows[i].Terms)), a.Lower
		if y.Sign() < 0 {
			side = a.Upper
		}
		if lower, upper := p.Rows[i].Bounds(); y.Sign() > 0 && lower.IsInf() || y.Sign() < 0 && upper.IsInf() {
			return nil
		}
		side[i] = side[i].Add(y)
		for _, term := range p.Rows[i].Terms {
			weights[term.Variable] = weights[term.Variable].Sub(y.Mul(term.Coefficient))
		}
	}
	for k, form := range m.Forms.Index {
		weights[n+form] = weights[n+form].Add(m.Forms.Weight[k])
		copy(weights, weights[:n].AddScaled(m.Forms.Weight[k].Neg(), r.forms[form]))
	}
	for _, w := range prooftree.Nonzero(weights) {
		end := prooftree.Tightest(p, path, w.Variable, w.Coefficient.Sign() < 0)
		if end.Limit.IsInf() {
			return nil
		}
		a.Constant = a.Constant.Add(w.Coefficient.Mul(end.Limit))
	}
	if m.Objective.IsZero() {
		return a.times(exact.Int(1).Div(prooftree.Divisor(prooftree.Nonzero(slices.Concat(a.Lower, a.Upper, exact.Vector{a.Constant})))))
	}
	a = a.times(unit.Div(m.Objective))
	a.Constant = a.Constant.Add(p.Constant)
	return a
}

func (a *Affine) times(k exact.Rat) *Affine {
	return &Affine{a.Lower.Scale(k), a.Upper.Scale(k), a.Constant.Mul(k)}
}

func (a *Affine) at(lower, upper exact.Vector) exact.Rat {
	sum := a.Constant
	for i := range lower {
		if !a.Lower[i].IsZero() {
			sum = sum.Add(a.Lower[i].Mul(lower[i]))
		}
		if !a.Upper[i].IsZero() {
			sum = sum.Add(a.Upper[i].Mul(upper[i]))
		}
	}
	return sum
}

// A TreeAccount is the work of evaluating a [Tree], in the problem's own objective.
type TreeAccount struct {
	Lower, Upper exact.Vector // the rows' limits, rounded
	Crossed      bool         // some row or variable has no value within its limits

	// By node: the value of its own Bound, whether its Empty holds, and the best that its path proves.
	Own     exact.Vector
	IsEmpty []bool
	Proved  exact.Vector

	Leaf  int // the one that sets the value
	Value exact.Rat
}

// At evaluates the function at one right-hand side for each row.
func (t *Tree) At(rhs exact.Vector) TreeAccount {
	p := t.Problem
	sign := p.Sense.Sign()
	a := TreeAccount{Value: exact.Inf(sign.Sign()), Leaf: -1}
	a.setLimits(t, rhs)
	worse := func(x, y exact.Rat) bool { return y.Mul(sign).Less(x.Mul(sign)) }
	for k, node := range t.Nodes {
		own, proved := exact.Inf(-sign.Sign()), exact.Inf(-sign.Sign())
		if node.Parent >= 0 {
			proved = a.Proved[node.Parent]
		}
		if node.Bound != nil {
			own = node.Bound.at(a.Lower, a.Upper)
		}
		if rounded := t.round(own); worse(rounded, proved) {
			proved = rounded
		}
		isEmpty := node.Empty != nil && node.Empty.at(a.Lower, a.Upper).Sign() > 0
		if isEmpty || a.Crossed {
			proved = exact.Inf(sign.Sign())
		}
		a.Own, a.IsEmpty, a.Proved = append(a.Own, own), append(a.IsEmpty, isEmpty), append(a.Proved, proved)
		if node.IsLeaf && worse(a.Value, proved) {
			a.Leaf, a.Value = k, proved
		}
	}
	return a
}

func (t *Tree) round(bound exact.Rat) exact.Rat {
	p := t.Problem
	return prooftree.RoundUp(bound.Sub(p.Constant), t.Grid.Mul(p.Sense.Sign())).Add(p.Constant)
}

func (a *TreeAccount) setLimits(t *Tree, rhs exact.Vector) {
	for i, row := range t.Problem.Rows {
		lower, upper := prooftree.Limits(row, rhs[i], t.Units[i])
		a.Lower, a.Upper, a.Crossed = append(a.Lower, lower), append(a.Upper, upper), a.Crossed || upper.Less(lower)
	}
	for _, v := range t.Problem.Variables {
		lower, upper := v.Bounds()
		a.Crossed = a.Crossed || upper.Less(lower)
	}
}
