package verify

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// treeFunction is the dual function of a checked tree.
type treeFunction struct {
	sense, constant exact.Rat
	objective       linear // to minimise
	crossed         bool   // a variable's bounds hold no value
	rows            []treeRow
	rhs             exact.Vector // the problem's own
	multipliers     []Multipliers
	nodes           []treeNode

	refuted exact.Rat // the refutation's bound on the objective to minimise, or −∞
	rests   []bool    // the rows that it rests on
}

type treeNode struct {
	bound, ray *treeClaim // nil for no claim
	end        int        // the node that follows this one's subtree
}

// treeClaim says that w·objective ≥ least at a node, for the problem's own right-hand side.
type treeClaim struct {
	multipliers int // counted from 1
	least       exact.Rat
	strict      bool // it is even > least
}

// function checks the shape of t against a problem that has passed checkProblem, and walks it.
func (t *Tree) function(ctx context.Context, p *ip.Problem) (*treeFunction, error) {
	if err := t.checkShape(p); err != nil {
		return nil, err
	}
	f := &treeFunction{
		sense: senseOf(p), constant: p.Constant, multipliers: t.Multipliers, refuted: exact.Inf(-1),
		rows: make([]treeRow, len(p.Rows)), rhs: make(exact.Vector, len(p.Rows)),
		crossed: slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { return domainOf(v).isEmpty() }),
	}
	costs := objectiveOf(p)
	for j := range costs {
		costs[j].Coefficient = costs[j].Coefficient.Mul(f.sense)
	}
	f.objective = lowestTerms(ctx, p, costs)
	for i := 0; i < len(p.Rows) && ctx.Err() == nil; i++ {
		f.rows[i], f.rhs[i] = newTreeRow(ctx, p, p.Rows[i]), p.Rows[i].RHS
	}
	if r := t.Refutation; r != nil && ctx.Err() == nil {
		var err error
		if f.rests, err = r.check(ctx, p, f); err != nil {
			return nil, err
		}
		f.refuted = r.Bound.Mul(f.sense)
	}
	f.nodes = walkTree(ctx, t, p, f)
	return f, ctx.Err()
}

// at returns the bound that the tree proves for a right-hand side, in the problem's own sense.
func (f *treeFunction) at(ctx context.Context, rhs exact.Vector) exact.Rat {
	if len(rhs) != len(f.rows) || !rhs.IsFinite() {
		return exact.Inf(-1).Mul(f.sense)
	}
	s := shift{calculator: calculator{ctx: ctx}, multipliers: f.multipliers}
	crossed, refuted := f.crossed, f.refuted
	for i := range f.rows {
		row := &f.rows[i]
		limits := row.limits
		if !rhs[i].Equal(f.rhs[i]) {
			limits = row.limitsAt(rhs[i])
			s.note(i, len(f.rows), row.limits, limits)
			if f.rests != nil && f.rests[i] && (limits.lower.Less(row.limits.lower) || row.limits.upper.Less(limits.upper)) {
				refuted = exact.Inf(-1)
			}
		}
		crossed = crossed || limits.isEmpty()
	}
	if crossed {
		return exact.Inf(1).Mul(f.sense)
	}
	branched := f.weakestLeaf(ctx, &s).Mul(f.objective.unit).Add(f.constant.Mul(f.sense))
	return exact.Max(branched, refuted).Mul(f.sense)
}

// weakestLeaf returns the least, over the leaves, of the best bound on the path to each.
func (f *treeFunction) weakestLeaf(ctx context.Context, s *shift) exact.Rat {
	type ancestor struct {
		bound exact.Rat
		end   int
	}
	weakest := exact.Inf(1)
	path := []ancestor{{exact.Inf(-1), len(f.nodes)}}
	for k := 0; k < len(f.nodes) && ctx.Err() == nil; {
		for path[len(path)-1].end <= k {
			path = path[:len(path)-1]
		}
		node, bound := &f.nodes[k], path[len(path)-1].bound
		if showsEmpty(node.ray, s) {
			bound = exact.Inf(1)
		} else if bound.Less(weakest) {
			bound = exact.Max(bound, f.boundBy(node.bound, s))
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

// showsEmpty reports whether a ray claims that 0 is above 0.
func showsEmpty(ray *treeClaim, s *shift) bool {
	if ray == nil {
		return false
	}
	sign := s.apply(ray).Sign()
	return sign > 0 || sign == 0 && ray.strict
}

// boundBy returns the claim's lower bound on the objective in lowest terms.
func (f *treeFunction) boundBy(c *treeClaim, s *shift) exact.Rat {
	if c == nil {
		return exact.Inf(-1)
	}
	bound := s.apply(c).Div(f.multipliers[c.multipliers-1].Objective)
	if f.objective.whole {
		return bound.Ceil()
	}
	return bound
}

// A shift carries claims from the problem's own right-hand side to another.
// Only their terms in the rows change.
type shift struct {
	calculator
	multipliers []Multipliers
	moved       []*interval // by row: how far each limit moves, or nil
	gains       exact.Vector
	known       []bool // which gains are worked out, by multipliers
}

// note records that the limits of row i have moved.
func (s *shift) note(i, rows int, from, to interval) {
	if s.moved == nil {
		s.moved, s.gains, s.known = make([]*interval, rows), make(exact.Vector, len(s.multipliers)), make([]bool, len(s.multipliers))
	}
	s.moved[i] = new(interval) // no claim rests on an infinite limit
	if !from.lower.IsInf() {
		s.moved[i].lower = to.lower.Sub(from.lower)
	}
	if !from.upper.IsInf() {
		s.moved[i].upper = to.upper.Sub(from.upper)
	}
}

// apply returns the claim's least value after the shift.
func (s *shift) apply(c *treeClaim) exact.Rat {
	if s.moved == nil {
		return c.least
	}
	m := c.multipliers - 1
	if !s.known[m] {
		var gain total
		rows := s.multipliers[m].Rows
		for k, i := range rows.Index {
			if moved := s.moved[i]; moved != nil {
				s.add(&gain, integerOf(rows.Weight[k]), moved.end(rows.Weight[k].Sign()))
			}
		}
		s.gains[m], s.known[m] = s.value(&gain), true
	}
	return c.least.Add(s.gains[m])
}
