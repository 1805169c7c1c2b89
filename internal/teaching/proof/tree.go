package proof

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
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

// A limit is a lower or an upper limit on a variable or a form.
type limit struct {
	value  exact.Rat
	strict bool
}

// A treeReader walks a record with the limits that hold at each node.
type treeReader struct {
	*Tree
	record *verify.Tree
	items  exact.Matrix // the variables, then the forms
	limits [][2]limit
}

// NewTree rebuilds the function of a proof that the solver made for p.
func NewTree(p *ip.Problem, record *verify.Tree) (*Tree, error) {
	n := len(p.Variables)
	if len(record.Nodes) > maxNodes || (len(record.Nodes)+n)*(n+len(p.Rows)) > 200*maxNodes {
		return nil, ErrTooLarge
	}
	r := treeReader{Tree: &Tree{Problem: p, Grid: stepOf(p, p.Costs())}, record: record, items: exact.Identity(n)}
	for _, row := range p.Rows {
		r.Units = append(r.Units, stepOf(p, polyhedron.Coefficients(row, n)))
	}
	for _, v := range p.Variables {
		lower, upper := v.Bounds()
		r.limits = append(r.limits, [2]limit{{value: lower}, {value: upper}})
	}
	for _, form := range record.Forms {
		dense := make(exact.Vector, n)
		for k, j := range form.Index {
			dense[j] = dense[j].Add(form.Weight[k])
		}
		r.items, r.limits = append(r.items, dense), append(r.limits, [2]limit{{value: exact.Inf(-1)}, {value: exact.Inf(1)}})
	}
	r.read(Node{Parent: -1})
	return r.Tree, nil
}

// stepOf returns the spacing of a form's values, or 0 if they are continuous.
func stepOf(p *ip.Problem, form exact.Vector) exact.Rat {
	for j, v := range p.Variables {
		if v.Continuous && !form[j].IsZero() {
			return exact.Rat{}
		}
	}
	return form.GCD()
}

func (r *treeReader) read(node Node) {
	k := len(r.Nodes)
	record := r.record.Nodes[k]
	node.Bound, node.Empty, node.IsLeaf = r.claim(record.Bound), r.claim(record.Ray), record.Split == 0
	if r.Nodes = append(r.Nodes, node); node.IsLeaf {
		return
	}
	item := record.Split - 1
	old := r.limits[item]
	upper, lower := limit{record.At, record.Tie == verify.TieRight}, limit{record.At, record.Tie == verify.TieLeft}
	if record.Tie == 0 {
		lower.value = lower.value.Add(exact.Int(1))
	}
	if order := upper.value.Cmp(old[1].value); order < 0 || order == 0 && upper.strict {
		r.limits[item][1] = upper
	}
	r.read(Node{Parent: k, Condition: polyhedron.Inequality{Normal: r.items[item], Bound: upper.value}, Strict: upper.strict})
	r.limits[item] = old
	if order := lower.value.Cmp(old[0].value); order > 0 || order == 0 && lower.strict {
		r.limits[item][0] = lower
	}
	r.read(Node{Parent: k, Condition: polyhedron.Inequality{Normal: r.items[item], Bound: lower.value}.Opposite(), Strict: lower.strict})
	r.limits[item] = old
}

func lowestTerms(v exact.Vector) exact.Rat {
	if v.IsZero() {
		return exact.Int(1)
	}
	return v.GCD()
}

// claim returns what the numbered multipliers prove at the node, in the problem's own objective, or nil if nothing.
func (r *treeReader) claim(number int) *Affine {
	if number == 0 {
		return nil
	}
	p, m := r.Problem, r.record.Multipliers[number-1]
	n, unit := len(p.Variables), lowestTerms(p.Costs()).Mul(p.Sense.Sign())
	a := &Affine{Lower: make(exact.Vector, len(p.Rows)), Upper: make(exact.Vector, len(p.Rows))}
	weights := slices.Concat(p.Costs().Scale(m.Objective.Div(unit)), make(exact.Vector, len(r.record.Forms)))
	for k, i := range m.Rows.Index {
		row := polyhedron.Coefficients(p.Rows[i], n)
		y, side := m.Rows.Weight[k].Div(lowestTerms(row)), a.Lower
		if y.Sign() < 0 {
			side = a.Upper
		}
		if lower, upper := p.Rows[i].Bounds(); y.Sign() > 0 && lower.IsInf() || y.Sign() < 0 && upper.IsInf() {
			return nil
		}
		side[i] = side[i].Add(y)
		copy(weights, weights[:n].AddScaled(y.Neg(), row))
	}
	for k, form := range m.Forms.Index {
		weights[n+form] = weights[n+form].Add(m.Forms.Weight[k])
		copy(weights, weights[:n].AddScaled(m.Forms.Weight[k].Neg(), r.items[n+form]))
	}
	for item, weight := range weights {
		switch l := r.limits[item][max(-weight.Sign(), 0)]; {
		case weight.IsZero():
		case l.value.IsInf():
			return nil
		default:
			a.Constant, a.OrZero = a.Constant.Add(weight.Mul(l.value)), a.OrZero || l.strict
		}
	}
	if m.Objective.IsZero() {
		return a.times(exact.Int(1).Div(lowestTerms(slices.Concat(a.Lower, a.Upper, exact.Vector{a.Constant}))))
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
	step := t.Grid.Mul(t.Problem.Sense.Sign())
	if t.Problem.Costs().IsZero() {
		step = t.Problem.Sense.Sign()
	}
	if step.IsZero() {
		return bound
	}
	return bound.Sub(t.Problem.Constant).Div(step).Ceil().Mul(step).Add(t.Problem.Constant)
}

func (a *TreeAccount) setLimits(t *Tree, rhs exact.Vector) {
	for i, row := range t.Problem.Rows {
		row.RHS = rhs[i]
		lower, upper := row.Bounds()
		if unit := t.Units[i]; !unit.IsZero() {
			lower, upper = lower.Div(unit).Ceil().Mul(unit), upper.Div(unit).Floor().Mul(unit)
		} else if polyhedron.Coefficients(row, len(t.Problem.Variables)).IsZero() {
			lower, upper = exact.Max(lower, exact.Rat{}), exact.Min(upper, exact.Rat{})
		}
		a.Lower, a.Upper, a.Crossed = append(a.Lower, lower), append(a.Upper, upper), a.Crossed || upper.Less(lower)
	}
	for _, v := range t.Problem.Variables {
		lower, upper := v.Bounds()
		a.Crossed = a.Crossed || upper.Less(lower)
	}
}
