package prooftree

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
)

// Leaves is the least LP optimum over the leaves of a tree, as a
// function of the right-hand side. The leaves cover every integer point whatever
// that is, so this is a dual function. A proof's own function prices each leaf
// with the multipliers that closed it, which hold at one right-hand side and
// fall away fast. Here a leaf gets the best multipliers for each.
//
// A leaf remembers its last multipliers, which bound it with no solve. Only the
// leaves that these cannot rule out are solved again, so the memory changes the
// work and never the value. It is not safe for concurrent use.
// Values are of the objective to minimise, less its constant.
type Leaves struct {
	problem *ip.Problem
	solver  *lp.Sparse
	forms   [][]ip.Term
	root    leaf
	leaves  []leaf

	// The multiples that each row and the objective can take, or 0 if any number will do.
	rowUnits exact.Vector
	costUnit exact.Rat

	lower, upper exact.Vector // of the variables, the rows and the forms, as the solver has them
}

type leaf struct {
	spans []span

	// Its value is at least rest plus the least that the weighted rows can sum to. If
	// isRay is set, it is empty where that is positive. The weights go by row.
	weights      []ip.Term
	rest         exact.Rat
	known, isRay bool
}

// A span confines a variable, a row or a form, numbered in that order.
type span struct {
	item         int
	lower, upper exact.Rat
}

// NewLeaves takes a tree of a valid shape, or nil for the LP relaxation alone.
func NewLeaves(p *ip.Problem, tree *verify.Tree) *Leaves {
	f := &Leaves{problem: p}
	for _, row := range p.Rows {
		f.rowUnits = append(f.rowUnits, Unit(p, row.Terms))
	}
	if tree != nil && len(tree.Nodes) > 1 {
		f.addLeaves(tree)
	}
	relaxed := relaxation(p, f.forms)
	f.lower, f.upper = slices.Clone(relaxed.Lower), slices.Clone(relaxed.Upper)
	for _, row := range relaxed.Rows {
		f.lower, f.upper = append(f.lower, row.Lower), append(f.upper, row.Upper)
	}
	f.solver, f.costUnit = lp.NewSparse(relaxed), Unit(p, Nonzero(p.Costs()))
	return f
}

func (f *Leaves) addLeaves(tree *verify.Tree) {
	for _, form := range tree.Forms {
		f.forms = append(f.forms, Terms(form))
	}
	for _, node := range Walk(tree) {
		if node.Split > 0 {
			continue
		}
		spans := make([]span, len(node.Path))
		for k, b := range node.Path {
			spans[k] = span{inSolver(f.problem, b.Item), b.Limit, exact.Inf(1)}
			if b.IsUpper {
				spans[k].lower, spans[k].upper = exact.Inf(-1), b.Limit
			}
		}
		f.leaves = append(f.leaves, leaf{spans: spans})
	}
}

// At returns the function's value, or floor if that is greater.
func (f *Leaves) At(budget *work.Budget, rhs exact.Vector, floor exact.Rat) (exact.Rat, error) {
	for i, row := range f.problem.Rows {
		lower, upper := Limits(row, rhs[i], f.rowUnits[i])
		f.confine(span{len(f.problem.Variables) + i, lower, upper})
	}
	relaxed, err := f.solve(budget, &f.root)
	if err != nil {
		return floor, err
	}
	floor = exact.Max(floor, relaxed)
	if len(f.leaves) == 0 || relaxed.IsInf() {
		return floor, nil
	}
	known, order := make(exact.Vector, len(f.leaves)), make([]int, len(f.leaves))
	for k := range f.leaves {
		known[k], order[k] = f.remembered(&f.leaves[k]), k
	}
	slices.SortStableFunc(order, func(a, b int) int { return known[a].Cmp(known[b]) })
	weakest := exact.Inf(1)
	for _, k := range order {
		if !known[k].Less(weakest) || !floor.Less(weakest) {
			break
		}
		value, err := f.solve(budget, &f.leaves[k])
		if err != nil {
			return floor, err
		}
		weakest = exact.Min(weakest, value)
	}
	return exact.Max(floor, weakest), nil
}

func (f *Leaves) confine(l span) {
	f.lower[l.item], f.upper[l.item] = l.lower, l.upper
	f.solver.SetBounds(l.item, l.lower, l.upper)
}

// remembered returns what a leaf's last multipliers prove at the present right-hand side.
func (f *Leaves) remembered(l *leaf) exact.Rat {
	if !l.known {
		return exact.Inf(-1)
	}
	switch value := l.rest.Add(f.least(len(f.problem.Variables), l.weights)); {
	case !l.isRay:
		return RoundUp(value, f.costUnit)
	case value.Sign() > 0:
		return exact.Inf(1)
	}
	return exact.Inf(-1)
}

// least returns the least value of a weighted sum of items, counted from the given one.
func (f *Leaves) least(first int, weights []ip.Term) (sum exact.Rat) {
	for _, w := range weights {
		limits := f.lower
		if w.Coefficient.Sign() < 0 {
			limits = f.upper
		}
		sum = sum.Add(w.Coefficient.Mul(limits[first+w.Variable]))
	}
	return sum
}

// solve returns a leaf's value, and has it remember the multipliers.
func (f *Leaves) solve(budget *work.Budget, l *leaf) (exact.Rat, error) {
	for _, next := range l.spans {
		before := span{next.item, f.lower[next.item], f.upper[next.item]}
		defer f.confine(before)
		f.confine(span{next.item, exact.Max(before.lower, next.lower), exact.Min(before.upper, next.upper)})
	}
	n, m := len(f.problem.Variables), len(f.problem.Rows)
	switch status, err := f.solver.SolveWithin(budget); {
	case err != nil || status == lp.Unbounded:
		return exact.Inf(-1), err
	case status == lp.Infeasible:
		if y := f.solver.Farkas(); y != nil {
			l.weights, l.known, l.isRay = Nonzero(y[:m]), true, true
			l.rest = f.least(n+m, Nonzero(y[m:])).Add(f.least(0, Nonzero(f.remainder(y))))
		}
		return exact.Inf(1), nil
	}
	value := f.solver.Objective()
	l.weights, l.known, l.isRay = Nonzero(f.solver.Duals()[:m]), true, false
	l.rest = value.Sub(f.least(n, l.weights))
	return RoundUp(value, f.costUnit), nil
}

// remainder returns −y·A, over the rows and the forms.
func (f *Leaves) remainder(y exact.Vector) exact.Vector {
	sum, rows := make(exact.Vector, len(f.problem.Variables)), f.problem.Rows
	for _, w := range Nonzero(y) {
		var terms []ip.Term
		if w.Variable < len(rows) {
			terms = rows[w.Variable].Terms
		} else {
			terms = f.forms[w.Variable-len(rows)]
		}
		for _, term := range terms {
			sum[term.Variable] = sum[term.Variable].Sub(w.Coefficient.Mul(term.Coefficient))
		}
	}
	return sum
}
