package verify

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// treeFunction is the dual function of a checked tree.
type treeFunction struct {
	sign, constant exact.Rat
	grid           exact.Rat // the objective is constant + grid·(the objective in lowest terms)
	crossed        bool      // a variable's bounds hold no integer
	rows           []treeRow
	multipliers    []Multipliers
	nodes          []treeNode
}

// treeRow is a row without its terms, which are unit times coprime integers.
type treeRow struct {
	shape ip.Row
	unit  exact.Rat
	empty bool
}

type treeNode struct {
	bound, ray treeClaim
	end        int // the node that follows this one's subtree
}

// treeClaim says that, at a node, Objective·cost − Σ weight·row ≥ least.
type treeClaim struct {
	multipliers int // from 1, or 0 for no claim
	least       exact.Rat
}

func newTreeFunction(p *ip.Problem, multipliers []Multipliers) *treeFunction {
	f := &treeFunction{sign: p.Sense.Sign(), constant: p.Constant, grid: p.Sense.Sign(), multipliers: multipliers}
	if unit := p.Costs().GCD(); !unit.IsZero() {
		f.grid = unit.Mul(f.sign)
	}
	for _, v := range p.Variables {
		f.crossed = f.crossed || v.Upper.Floor().Less(v.Lower.Ceil())
	}
	for _, row := range p.Rows {
		r := treeRow{shape: ip.Row{Relation: row.Relation, Width: row.Width}}
		for _, term := range row.Terms {
			r.unit = exact.GCD(r.unit, term.Coefficient)
		}
		if r.empty = r.unit.IsZero(); r.empty {
			r.unit = exact.Int(1)
		}
		f.rows = append(f.rows, r)
	}
	return f
}

// limits returns the least and greatest integer that the row, in lowest terms, can equal.
func (r treeRow) limits(rhs exact.Rat) (lower, upper exact.Rat) {
	r.shape.RHS = rhs
	lower, upper = r.shape.Bounds()
	if r.empty {
		lower, upper = exact.Max(lower, exact.Rat{}), exact.Min(upper, exact.Rat{})
	}
	return lower.Div(r.unit).Ceil(), upper.Div(r.unit).Floor()
}

func (f *treeFunction) at(rhs exact.Vector) exact.Rat {
	if len(rhs) != len(f.rows) || !rhs.IsFinite() {
		return exact.Inf(-1).Mul(f.sign)
	}
	lower, upper := make(exact.Vector, len(rhs)), make(exact.Vector, len(rhs))
	crossed := f.crossed
	for i, row := range f.rows {
		lower[i], upper[i] = row.limits(rhs[i])
		crossed = crossed || upper[i].Less(lower[i])
	}
	if crossed {
		return exact.Inf(1).Mul(f.sign)
	}
	return f.weakestLeaf(lower, upper).Mul(f.grid).Add(f.constant)
}

// weakestLeaf returns the least, over the leaves, of the best bound on the path to each.
func (f *treeFunction) weakestLeaf(lower, upper exact.Vector) exact.Rat {
	type ancestor struct {
		bound exact.Rat
		end   int
	}
	rowSums := make([]exact.Rat, len(f.multipliers))
	known := make([]bool, len(f.multipliers))
	proved := func(c treeClaim) exact.Rat {
		k := c.multipliers - 1
		if !known[k] {
			rowSums[k], known[k] = f.multipliers[k].Rows.least(lower, upper), true
		}
		return rowSums[k].Add(c.least)
	}
	weakest := exact.Inf(1)
	path := []ancestor{{exact.Inf(-1), len(f.nodes)}}
	for k := 0; k < len(f.nodes); {
		for path[len(path)-1].end <= k {
			path = path[:len(path)-1]
		}
		node, bound := f.nodes[k], path[len(path)-1].bound
		if node.ray.multipliers > 0 && proved(node.ray).Sign() > 0 {
			bound = exact.Inf(1)
		} else if m := node.bound.multipliers; m > 0 && bound.Less(weakest) {
			bound = exact.Max(bound, proved(node.bound).Div(f.multipliers[m-1].Objective).Ceil())
		}
		if node.end > k+1 && bound.Less(weakest) {
			path = append(path, ancestor{bound, node.end})
			k++
		} else { // a leaf, or a subtree in which no leaf is weaker
			weakest = exact.Min(weakest, bound)
			k = node.end
		}
	}
	return weakest
}

// least returns the least value of the sum when each item lies within its limits.
func (s Sum) least(lower, upper exact.Vector) exact.Rat {
	var sum exact.Rat
	for k, i := range s.Index {
		switch weight := s.Weight[k]; weight.Sign() {
		case 1:
			sum = sum.Add(weight.Mul(lower[i]))
		case -1:
			sum = sum.Add(weight.Mul(upper[i]))
		}
	}
	return sum
}
