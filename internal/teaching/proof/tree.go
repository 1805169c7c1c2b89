package proof

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/prooftree"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

const maxNodes = 20_000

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
	Strict    bool
	IsLeaf    bool

	// No point here is better than Bound, and there is none where Empty is positive. Either may be nil.
	Bound, Empty *Affine
}

// An Affine is a function of the rows' lower and upper limits.
type Affine struct {
	Lower, Upper exact.Vector
	Constant     exact.Rat
	OrZero       bool // as an Empty, it holds at 0 too
}

// A treeReader turns a record's multipliers into functions of the rows' limits.
type treeReader struct {
	problem *ip.Problem
	record  *verify.Tree
	items   exact.Matrix // the variables, then the forms
}

// NewTree rebuilds the function of a proof that the solver made for p.
func NewTree(p *ip.Problem, record *verify.Tree) (*Tree, error) {
	n := len(p.Variables)
	if len(record.Nodes) > maxNodes || (len(record.Nodes)+n)*(n+len(p.Rows)) > 200*maxNodes {
		return nil, ErrTooLarge
	}
	t := &Tree{Problem: p, Grid: prooftree.Unit(p, prooftree.Nonzero(p.Costs()))}
	for _, row := range p.Rows {
		t.Units = append(t.Units, prooftree.Unit(p, row.Terms))
	}
	r := treeReader{p, record, exact.Identity(n)}
	for _, form := range record.Forms {
		dense := make(exact.Vector, n)
		for k, j := range form.Index {
			dense[j] = dense[j].Add(form.Weight[k])
		}
		r.items = append(r.items, dense)
	}
	for _, at := range prooftree.Walk(record) {
		node := Node{Parent: at.Parent, IsLeaf: at.Split == 0, Bound: r.claim(at.Bound, at.Path), Empty: r.claim(at.Ray, at.Path)}
		if at.Parent >= 0 {
			last := at.Path[len(at.Path)-1]
			node.Condition, node.Strict = polyhedron.Inequality{Normal: r.items[last.Item], Bound: last.Limit}, last.Strict
			if !last.IsUpper {
				node.Condition = node.Condition.Opposite()
			}
		}
		t.Nodes = append(t.Nodes, node)
	}
	return t, nil
}

// claim returns what the numbered multipliers prove at the end of a path, in the problem's own objective, or nil if nothing.
func (r treeReader) claim(number int, path []prooftree.Branch) *Affine {
	if number == 0 {
		return nil
	}
	p, m := r.problem, r.record.Multipliers[number-1]
	n, unit := len(p.Variables), prooftree.Divisor(prooftree.Nonzero(p.Costs())).Mul(p.Sense.Sign())
	a := &Affine{Lower: make(exact.Vector, len(p.Rows)), Upper: make(exact.Vector, len(p.Rows))}
	weights := slices.Concat(p.Costs().Scale(m.Objective.Div(unit)), make(exact.Vector, len(r.record.Forms)))
	for k, i := range m.Rows.Index {
		y, side := m.Rows.Weight[k].Div(prooftree.Divisor(p.Rows[i].Terms)), a.Lower
		if y.Sign() < 0 {
			side = a.Upper
		}
		if lower, upper := p.Rows[i].Bounds(); y.Sign() > 0 && lower.IsInf() || y.Sign() < 0 && upper.IsInf() {
			return nil
		}
		side[i] = side[i].Add(y)
		copy(weights, weights[:n].AddScaled(y.Neg(), polyhedron.Coefficients(p.Rows[i], n)))
	}
	for k, form := range m.Forms.Index {
		weights[n+form] = weights[n+form].Add(m.Forms.Weight[k])
		copy(weights, weights[:n].AddScaled(m.Forms.Weight[k].Neg(), r.items[n+form]))
	}
	for _, w := range prooftree.Nonzero(weights) {
		end := prooftree.Tightest(p, path, w.Variable, w.Coefficient.Sign() < 0)
		if end.Limit.IsInf() {
			return nil
		}
		a.Constant, a.OrZero = a.Constant.Add(w.Coefficient.Mul(end.Limit)), a.OrZero || end.Strict
	}
	if m.Objective.IsZero() {
		return a.times(exact.Int(1).Div(prooftree.Divisor(prooftree.Nonzero(slices.Concat(a.Lower, a.Upper, exact.Vector{a.Constant})))))
	}
	a = a.times(unit.Div(m.Objective))
	a.Constant = a.Constant.Add(p.Constant)
	return a
}

func (a *Affine) times(k exact.Rat) *Affine {
	return &Affine{a.Lower.Scale(k), a.Upper.Scale(k), a.Constant.Mul(k), a.OrZero}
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
		isEmpty := false
		if node.Empty != nil {
			side := node.Empty.at(a.Lower, a.Upper).Sign()
			isEmpty = side > 0 || side == 0 && node.Empty.OrZero
		}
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
