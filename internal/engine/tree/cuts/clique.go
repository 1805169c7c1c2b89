package cuts

import (
	"cmp"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// A clique is a set of literals that conflict in pairs, so that at most one holds.

// proveClique adds that row to the model, unless it is too long.
func (c *Conflicts) proveClique(clique []literal) (proof.Step, bool) {
	if len(clique) > tuning.LargestClique {
		return proof.Step{}, false
	}
	items, limit := make([]item, len(clique)), 1.0
	for k, l := range clique {
		items[k] = item{variable: c.variables[l/2], sign: float64(1 - 2*(l%2)), profit: 1}
		limit += float64(items[k].sign * (c.lower[l/2] + float64(l%2)))
	}
	return c.prove(items, limit, floatlp.Entry{})
}

// cliqueOf returns the literals of an inequality that says just that at most one of them holds, or nil.
func (c *Conflicts) cliqueOf(r *model.Row) (clique []literal) {
	sign, room := 1.0, r.High
	if math.IsInf(r.High, 1) {
		sign, room = -1, -r.Low
	} else if !math.IsInf(r.Low, -1) {
		return nil
	}
	for _, e := range r.Entries {
		a, low, high := float64(sign*e.Value), c.domain.Low[e.Index], c.domain.High[e.Index]
		room -= min(float64(a*low), float64(a*high))
		switch k := c.index[e.Index]; {
		case low == high:
		case k < 0 || math.Abs(a) != 1:
			return nil
		default:
			clique = append(clique, 2*k+int(1-a)/2)
		}
	}
	if room != 1 || len(clique) < 2 {
		return nil
	}
	return clique
}

// grow adds to a clique, for as long as it can, the literal with the highest score. A negative score rules one out.
func (c *Conflicts) grow(clique []literal, score func(l literal, clique []literal, candidates literals) float64) []literal {
	candidates := slices.Clone(c.graph[clique[0]])
	for _, l := range clique[1:] {
		candidates.keep(c.graph[l])
	}
	for len(clique) < tuning.LargestClique {
		best, highest := -1, 0.0
		for l := range candidates.all() {
			c.budget.Charge(15)
			if !c.isFree(l) || slices.Contains(clique, l^1) {
				candidates.remove(l)
			} else if own := score(l, clique, candidates); own > highest || best < 0 && own == 0 {
				best, highest = l, own
			}
		}
		if best < 0 {
			break
		}
		clique = append(clique, best)
		candidates.keep(c.graph[best])
	}
	return clique
}

// Merge replaces rows such as x + y ≤ 1 by larger cliques, each of which says all that several of them did.
// The relaxation becomes both smaller and stronger. Its only error is the budget's.
func (c *Conflicts) Merge() (steps []proof.Step, err error) {
	m := c.model
	cliques, open := make([][]literal, m.Stated), newGraph(len(c.graph)) // open has the pairs that only such a row states
	for i := range cliques {
		if m.IsInForce(i) && m.Rows[i].Integral {
			cliques[i] = c.cliqueOf(&m.Rows[i])
			eachPair(cliques[i], open.join)
		}
	}
	covering := func(l literal, clique []literal, candidates literals) float64 {
		score := float64(candidates.common(open[l])) / float64(len(c.graph))
		for _, other := range clique {
			if open[l].has(other) {
				score++
			}
		}
		c.budget.Charge(2*len(candidates) + 2*len(clique))
		return score
	}
	until := c.budget.Spent() + tuning.ProbingWork*m.Size()
	for i := 0; i < len(cliques) && err == nil && c.budget.Spent() < until; i++ {
		if cliques[i] == nil || !m.IsInForce(i) {
			continue
		}
		clique := c.grow(slices.Clone(cliques[i]), covering)
		covered := c.rowsWithin(clique, cliques)
		err = c.budget.Spend(200)
		if len(covered) < 2 {
			continue
		}
		if step, ok := c.proveClique(clique); ok {
			steps, m.Rows[len(m.Rows)-1].Permanent = append(steps, step), true
			for _, k := range covered {
				m.Rows[k].Superseded = true
			}
			eachPair(clique, func(a, b literal) { open[a].remove(b); open[b].remove(a) })
		}
	}
	return steps, err
}

func eachPair(clique []literal, visit func(a, b literal)) {
	for k, a := range clique[:min(len(clique), tuning.LargestClique)] {
		for _, b := range clique[:k] {
			visit(a, b)
		}
	}
}

// rowsWithin lists the rows in force whose cliques lie within the given one.
func (c *Conflicts) rowsWithin(clique []literal, cliques [][]literal) (rows []int32) {
	for _, l := range clique {
		column := c.model.Columns[c.variables[l/2]]
		for _, e := range column {
			own := cliques[e.Index]
			if own != nil && own[0] == l && c.model.IsInForce(int(e.Index)) && !slices.ContainsFunc(own, func(l literal) bool { return !slices.Contains(clique, l) }) {
				rows = append(rows, e.Index)
			}
		}
		c.budget.Charge(10 * len(column))
	}
	return rows
}

// Separate returns cliques whose literals add up to more than 1 at the point. It grows one
// from each fractional literal that is in none yet, by the largest values. Its only error is the budget's.
func (c *Conflicts) Separate(x []float64) (steps []proof.Step, err error) {
	values, fractional := make([]float64, len(c.graph)), make(literals, len(c.graph[0]))
	for k, j := range c.variables {
		value := min(max(x[j]-c.lower[k], 0), 1)
		values[2*k], values[2*k+1] = value, 1-value
		if min(value, 1-value) > tuning.GomoryFraction && c.isFree(2*k) {
			fractional.add(2 * k)
			fractional.add(2*k + 1)
		}
	}
	seeds := slices.SortedStableFunc(fractional.all(), func(a, b literal) int { return cmp.Compare(values[b], values[a]) })
	byValue := func(l literal, _ []literal, _ literals) float64 { return values[l] }
	used := make([]bool, len(values))
	for _, seed := range seeds {
		if used[seed] {
			continue
		}
		clique, total := c.heaviest(seed, seeds, values)
		err = c.budget.Spend(50 + 2*len(seeds))
		if err != nil || len(steps) == tuning.CutsPerRound {
			break
		}
		if total < 1+tuning.LeastExcess {
			continue
		}
		for _, l := range clique {
			used[l] = true
		}
		if step, ok := c.proveClique(c.grow(clique, byValue)); ok {
			steps = append(steps, step)
		}
	}
	return steps, err
}

// heaviest returns the clique that takes each of the others in turn if it can, and its total value.
func (c *Conflicts) heaviest(seed literal, others []literal, values []float64) (clique []literal, total float64) {
	candidates := slices.Clone(c.graph[seed])
	clique, total = []literal{seed}, values[seed]
	for _, l := range others {
		if candidates.has(l) {
			clique, total = append(clique, l), total+values[l]
			candidates.keep(c.graph[l])
		}
	}
	return clique, total
}
