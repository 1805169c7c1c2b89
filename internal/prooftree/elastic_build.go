package prooftree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/work"
)

// NewElastic reads a tree from the root down, to the depth at which its claims have
// about so many terms. The time and memory of that, and of each later value, are in
// proportion to those terms. Its only error is the budget's.
func NewElastic(budget *work.Budget, p *ip.Problem, tree *verify.Tree, terms int) (*Elastic, error) {
	cost := Nonzero(p.Costs().Scale(p.Sense.Sign()))
	e := &Elastic{problem: p, costUnit: Unit(p, cost), shared: len(tree.Multipliers) + 1}
	r := &reader{elastic: e, budget: budget, tree: tree, cost: cost, expanded: map[int]*expansion{}, sum: make(exact.Vector, len(p.Variables))}
	for _, row := range p.Rows {
		e.rowUnits, r.divisors = append(e.rowUnits, Unit(p, row.Terms)), append(r.divisors, Divisor(row.Terms))
	}
	for _, v := range p.Variables {
		lower, upper := v.Bounds()
		r.limits = append(r.limits, [2]limit{{value: lower}, {value: upper}})
	}
	r.limits = append(r.limits, slices.Repeat([][2]limit{{{value: exact.Inf(-1)}, {value: exact.Inf(1)}}}, len(tree.Forms))...)
	r.survey()
	r.deepest = r.depthWithin(terms)
	e.root = r.part(0, 0)
	return e, budget.Err()
}

// A reader turns a tree into parts, keeping the limits that hold at the current node.
type reader struct {
	elastic  *Elastic
	budget   *work.Budget
	tree     *verify.Tree
	cost     []ip.Term
	divisors exact.Vector // of the rows

	nodes    []surveyed
	deepest  int // the most forks on the way to a part that is read
	limits   [][2]limit
	expanded map[int]*expansion // by multipliers
	sum      exact.Vector       // by variable, and 0 between expansions
}

type surveyed struct {
	branch   Branch // that leads to it
	children []int
	isEmpty  bool // rays close all of it
}

// A limit is one end of an item's range, with the deduction that it comes from, if any.
type limit struct {
	value exact.Rat
	from  *deduction
	isFar bool // it is the other side of that deduction
}

func (r *reader) survey() {
	r.nodes = make([]surveyed, len(r.tree.Nodes))
	for k, node := range Walk(r.tree) {
		if node.Parent >= 0 {
			r.nodes[k].branch = node.Path[len(node.Path)-1]
			r.nodes[node.Parent].children = append(r.nodes[node.Parent].children, k)
		}
	}
	for k, n := range slices.Backward(r.nodes) {
		r.nodes[k].isEmpty = r.tree.Nodes[k].Ray > 0 || n.children != nil && r.nodes[n.children[0]].isEmpty && r.nodes[n.children[1]].isEmpty
	}
}

// sidesOf returns the children of a deduction. Any other split is a fork.
func (r *reader) sidesOf(k int) (near, far int, isDeduction bool) {
	children := r.nodes[k].children
	if children == nil {
		return 0, 0, false
	}
	near, far = children[0], children[1]
	if !r.nodes[far].isEmpty {
		near, far = far, near
	}
	return near, far, r.nodes[far].isEmpty
}

// depthWithin returns how many forks deep the tree can be read, or −1 if even its root has too many terms.
func (r *reader) depthWithin(terms int) int {
	depths, byDepth := make([]int, len(r.nodes)), make([]int, len(r.nodes))
	for k, n := range r.nodes {
		byDepth[depths[k]] += 1 + r.size(r.tree.Nodes[k].Bound) + r.size(r.tree.Nodes[k].Ray)
		_, _, isDeduction := r.sidesOf(k)
		for _, child := range n.children {
			depths[child] = depths[k]
			if !isDeduction {
				depths[child]++
			}
		}
	}
	for depth, size := range byDepth {
		terms -= size
		if terms < 0 {
			return depth - 1
		}
	}
	return len(byDepth)
}

// size is about how many terms some multipliers, counted from 1, expand to.
func (r *reader) size(multipliers int) int {
	if multipliers == 0 {
		return 0
	}
	m, variables := r.tree.Multipliers[multipliers-1], len(r.sum)
	if m.Objective.IsZero() {
		variables = 0
		for _, i := range m.Rows.Index {
			variables += len(r.elastic.problem.Rows[i].Terms)
		}
	}
	return len(m.Rows.Index) + len(m.Forms.Index) + min(variables, len(r.sum))
}

func (r *reader) part(k, depth int) *part {
	p := &part{}
	if depth > r.deepest || r.budget.Spend(1) != nil {
		return p
	}
	p.bound = r.claim(r.tree.Nodes[k].Bound)
	near, far, isDeduction := r.sidesOf(k)
	if !isDeduction {
		for _, child := range r.nodes[k].children {
			r.within(child, limit{}, func() { p.children = append(p.children, r.part(child, depth+1)) })
		}
		return p
	}
	branch := r.nodes[near].branch
	replaced := *r.limitOf(branch)
	d := &deduction{index: r.elastic.deductions, whole: r.tree.Nodes[k].Tie == 0, replaced: replaced.from, room: replaced.value.Sub(branch.Limit).Abs()}
	r.elastic.deductions++
	r.within(far, limit{from: d, isFar: true}, func() { d.rays = r.rays(far, nil) })
	r.within(near, limit{from: d}, func() { p.deduction, p.children = d, []*part{r.part(near, depth)} })
	return p
}

// rays appends the claims that close an empty subtree. Its own splits stay where they are.
func (r *reader) rays(k int, rays []*claim) []*claim {
	if ray := r.tree.Nodes[k].Ray; ray > 0 {
		return append(rays, r.claim(ray))
	}
	for _, child := range r.nodes[k].children {
		r.within(child, limit{}, func() { rays = r.rays(child, rays) })
	}
	return rays
}

func (r *reader) limitOf(b Branch) *limit {
	if b.IsUpper {
		return &r.limits[b.Item][1]
	}
	return &r.limits[b.Item][0]
}

// within reads on with the limit of the branch to node k in force, unless a tighter one is.
func (r *reader) within(k int, next limit, read func()) {
	b := r.nodes[k].branch
	at := r.limitOf(b)
	before := *at
	if order := b.Limit.Cmp(before.value); order == 0 || order < 0 == b.IsUpper {
		next.value = b.Limit
		*at = next
	}
	read()
	*at = before
}

// claim returns what some multipliers, counted from 1, prove at the current node, or nil.
func (r *reader) claim(multipliers int) *claim {
	if multipliers == 0 || r.budget.Spend(1) != nil {
		return nil
	}
	e := r.expand(multipliers)
	c := &claim{multipliers: multipliers, rows: e.rows}
	var items exact.Rat
	for _, w := range e.items {
		at := r.limits[w.Variable][endOf(w.Coefficient)]
		items = items.Add(w.Coefficient.Mul(at.value))
		switch {
		case at.isFar:
			c.far = w.Coefficient.Abs().Mul(e.scale)
		case at.from != nil:
			c.deductions = append(c.deductions, ip.Term{Variable: at.from.index, Coefficient: w.Coefficient.Abs().Mul(e.scale)})
		}
	}
	r.budget.Charge(len(e.items) * work.OfArithmetic(items))
	c.least = items.Mul(e.scale).Add(e.least)
	if c.least.IsInf() {
		return nil
	}
	return c
}

// An expansion writes the objective, or for a ray 0, as a sum of rows plus scale times a sum of items.
type expansion struct {
	rows, items  []ip.Term
	scale, least exact.Rat // least is that of the rows' sum
}

func (r *reader) expand(multipliers int) *expansion {
	if e := r.expanded[multipliers]; e != nil {
		return e
	}
	m, p := r.tree.Multipliers[multipliers-1], r.elastic.problem
	e := &expansion{scale: exact.Int(1)}
	var touched []int
	spread := func(times exact.Rat, terms []ip.Term) {
		for _, term := range terms {
			r.sum[term.Variable], touched = r.sum[term.Variable].Add(times.Mul(term.Coefficient)), append(touched, term.Variable)
		}
		r.budget.Charge(len(terms) * work.OfArithmetic(times))
	}
	if !m.Objective.IsZero() {
		e.scale = Divisor(r.cost).Div(m.Objective)
		spread(exact.Int(1).Div(e.scale), r.cost)
	}
	for k, i := range m.Rows.Index {
		if y := m.Rows.Weight[k].Div(r.divisors[i]); !y.IsZero() {
			spread(y.Neg(), p.Rows[i].Terms)
			lower, upper := Limits(p.Rows[i], p.Rows[i].RHS, r.elastic.rowUnits[i])
			y = y.Mul(e.scale)
			e.rows, e.least = append(e.rows, ip.Term{Variable: i, Coefficient: y}), e.least.Add(y.Mul([2]exact.Rat{lower, upper}[endOf(y)]))
		}
	}
	for k, i := range m.Forms.Index {
		if y := m.Forms.Weight[k]; !y.IsZero() {
			spread(y.Neg(), Terms(r.tree.Forms[i]))
			e.items = append(e.items, ip.Term{Variable: len(r.sum) + i, Coefficient: y})
		}
	}
	for _, j := range touched {
		if !r.sum[j].IsZero() {
			e.items, r.sum[j] = append(e.items, ip.Term{Variable: j, Coefficient: r.sum[j]}), exact.Rat{}
		}
	}
	r.expanded[multipliers] = e
	return e
}
