package cuts

import (
	"cmp"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// Modular cuts (Caprara, Fischetti and Letchford) take y in multiples of 1/k on the
// tight rows, so that every variable between its bounds gets a whole coefficient and
// the right-hand side does not. Gaussian elimination modulo a prime k finds them.
//
// Here the elimination goes on through the variables and slacks at their limits,
// cheapest reduced cost first. The last cuts to come out have terms only for what is
// dear to move, so they raise the bound, where Gomory's may only move the point
// to another optimum.

// residue is an entry of a row modulo k. Its column is a rank in the order of elimination.
type residue struct{ column, value int32 }

type modularRow struct {
	entries []residue // ascending
	rhs     int32
}

// modular is the tight rows, with an order for their variables and slacks.
type modular struct {
	*point

	rows   []int32
	items  []int32 // by rank; rows come after the variables
	rank   []int32 // by item, or −1 for a fixed variable
	inside int32   // how many ranks are variables between their bounds
}

func newModular(p *point, rows []int32, cost []float64) *modular {
	n := int32(len(p.x))
	m := &modular{point: p, rank: slices.Repeat([]int32{-1}, len(cost))}
	for j := range n {
		if p.model.Integer[j] && p.box.Low[j] < p.box.High[j] {
			m.items = append(m.items, j)
			if min(p.x[j]-p.box.Low[j], p.box.High[j]-p.x[j]) > atLimit {
				cost[j] = -1
				m.inside++
			}
		}
	}
	for _, i := range rows {
		if r := &p.model.Rows[i]; r.Integral && r.Largest < large && min(p.activity[i]-r.Low, r.High-p.activity[i]) < atLimit {
			m.rows, m.items = append(m.rows, i), append(m.items, n+i)
			if r.Low == r.High {
				cost[n+i] = math.Inf(1)
			}
		}
	}
	slices.SortStableFunc(m.items, func(a, b int32) int { return cmp.Compare(cost[a], cost[b]) })
	for k, item := range m.items {
		m.rank[item] = int32(k)
	}
	p.budget.Charge(100 * len(m.items))
	return m
}

// primes returns the small primes that divide the denominators of the point, the commonest first.
func (p *point) primes() []int32 {
	primes := []int32{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31}
	counts := map[int32]int{}
	for _, j := range p.model.Splittable {
		if den, ok := model.CommonDenominator(slices.Values(p.x[j:j+1]), 1e4); ok && den > 1 {
			for _, k := range primes {
				if int32(den)%k == 0 {
					counts[k]++
				}
			}
		}
	}
	p.budget.Charge(30 * len(p.model.Splittable))
	slices.SortStableFunc(primes, func(a, b int32) int { return cmp.Compare(counts[b], counts[a]) })
	return primes[:min(len(counts), tuning.Moduli)]
}

// reduce returns row i, with its slack, modulo k.
func (m *modular) reduce(i, k int32) modularRow {
	mod := func(x float64) int32 { return (int32(math.Mod(math.Round(x), float64(k))) + k) % k }
	row := modularRow{entries: []residue{{m.rank[int32(len(m.x))+i], 1}}, rhs: mod(m.activity[i])}
	for _, e := range m.model.Rows[i].Entries {
		value, rank := mod(e.Value), m.rank[e.Index]
		if rank < 0 || rank >= m.inside {
			row.rhs = (row.rhs + (k-value)*mod(m.x[e.Index])) % k
		}
		if value != 0 && rank >= 0 {
			row.entries = append(row.entries, residue{rank, value})
		}
	}
	slices.SortFunc(row.entries, func(a, b residue) int { return cmp.Compare(a.column, b.column) })
	m.budget.Charge(100 + 80*len(row.entries))
	return row
}

// cancel returns the combination of two rows that has no entry in their first column.
func cancel(a, b modularRow, k int32) modularRow {
	p, q := b.entries[0].value, k-a.entries[0].value
	sum := modularRow{make([]residue, 0, len(a.entries)+len(b.entries)-2), (p*a.rhs + q*b.rhs) % k}
	for x, y := a.entries, b.entries; len(x)+len(y) > 0; {
		var next residue
		if len(y) == 0 || len(x) > 0 && x[0].column <= y[0].column {
			next, x = residue{x[0].column, p * x[0].value}, x[1:]
		} else {
			next.column = y[0].column
		}
		if len(y) > 0 && y[0].column == next.column {
			next.value, y = next.value+q*y[0].value, y[1:]
		}
		if next.value %= k; next.value != 0 {
			sum.entries = append(sum.entries, next)
		}
	}
	return sum
}

// multipliers returns those of the deepest cuts modulo k, the deepest last.
func (m *modular) multipliers(k int32) (found [][]floatlp.Entry) {
	starting := make([][]modularRow, len(m.items)) // by first column
	for _, i := range m.rows {
		row := m.reduce(i, k)
		starting[row.entries[0].column] = append(starting[row.entries[0].column], row)
	}
	var odd []modularRow
	for column, room := 0, tuning.ModularWork*len(m.items); column < len(starting) && room > 0; column++ {
		rows := starting[column]
		if len(rows) == 0 {
			continue
		}
		slices.SortStableFunc(rows, func(a, b modularRow) int { return cmp.Compare(len(a.entries), len(b.entries)) })
		if rows[0].rhs != 0 && int32(column) >= m.inside {
			odd = append(odd, rows[0])
		}
		for _, row := range rows[1:] {
			sum := cancel(row, rows[0], k) // its slack keeps it from vanishing
			starting[sum.entries[0].column] = append(starting[sum.entries[0].column], sum)
			room -= len(sum.entries)
			m.budget.Charge(50 + 8*len(sum.entries))
		}
		starting[column] = nil
	}
	for _, row := range odd[max(len(odd)-tuning.ModularCuts, 0):] {
		var y []floatlp.Entry
		for _, e := range row.entries {
			if i := m.items[e.column] - int32(len(m.x)); i >= 0 {
				y = append(y, floatlp.Entry{Index: i, Value: float64(e.value) / float64(k)})
			}
		}
		found = append(found, y)
	}
	return found
}
