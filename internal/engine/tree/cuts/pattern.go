package cuts

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// Patterns cuts knapsack rows that are alike, such as those of identical bins, bars or machines.
//
// A cut for one such row only moves the fractions to another. So it takes the mean of the
// point over them all, finds the inequality that every packing obeys and the mean passes
// furthest, and gives that to each row. This reaches the bound of Gilmore and Gomory's
// model of cutting patterns, with no new variables.
type Patterns struct {
	*Prover

	kinds []*kind
	spent int64
}

// kind is the rows that read Σ weight·t ≤ capacity, with each t a variable's distance from a bound.
type kind struct {
	weights, widths []float64 // the heaviest first
	capacity        float64
	rows            []knapsack
	packings        [][]floatlp.Entry // that are known
	failures        int
}

type knapsack struct {
	multiplier floatlp.Entry
	items      []item
}

// NewPatterns sorts the rows in force into kinds.
func NewPatterns(p *Prover) *Patterns {
	s, byShape := &Patterns{Prover: p}, map[string]*kind{}
	for i := range p.model.Rows {
		row, capacity, ok := s.knapsackOf(int32(i))
		if !ok {
			continue
		}
		own := &kind{capacity: capacity, widths: make([]float64, len(row.items))}
		for _, it := range row.items {
			own.weights = append(own.weights, it.weight)
		}
		shape := fmt.Sprint(own.weights, capacity)
		if byShape[shape] == nil {
			byShape[shape], s.kinds = own, append(s.kinds, own)
		}
		k := byShape[shape]
		k.rows = append(k.rows, row)
		for n, it := range row.items {
			far := it.sign * (p.domain.Side(it.variable, it.sign > 0).Float64() - s.origin(it))
			k.widths[n] = max(k.widths[n], min(far, math.Floor(capacity/it.weight)))
		}
		p.budget.Charge(200 * len(row.items))
	}
	s.kinds = slices.DeleteFunc(s.kinds, func(k *kind) bool { return len(k.rows) < tuning.AlikeRows })
	return s
}

// origin is the bound from which an item is measured. It is the model's, so that what the root has fixed does not set rows apart.
func (s *Patterns) origin(it item) float64 {
	if it.sign > 0 {
		return s.model.Lower[it.variable].Float64()
	}
	return s.model.Upper[it.variable].Float64()
}

func (s *Patterns) knapsackOf(i int32) (row knapsack, capacity float64, ok bool) {
	r := &s.model.Rows[i]
	if !s.model.IsInForce(int(i)) || !r.Integral || r.Lower.IsInf() == r.Upper.IsInf() || r.Largest < 3 || r.Largest > small || len(r.Entries) > tuning.PatternItems {
		return row, 0, false
	}
	row.multiplier, capacity = floatlp.Entry{Index: i, Value: -1}, r.High
	if r.Upper.IsInf() {
		row.multiplier.Value, capacity = 1, -r.Low
	}
	for _, e := range r.Entries {
		it := item{variable: e.Index, sign: math.Copysign(1, -row.multiplier.Value*e.Value), weight: math.Abs(e.Value)}
		if !(math.Abs(s.origin(it)) < small) {
			return row, 0, false
		}
		capacity -= float64(it.weight * it.sign * s.origin(it))
		row.items = append(row.items, it)
	}
	slices.SortStableFunc(row.items, func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
	return row, capacity, len(row.items) > 2 && capacity > 0 && capacity < large
}

// Separate returns a cut for each row of each kind whose mean point is no mixture of packings. Its only error is the budget's.
func (s *Patterns) Separate(x []float64) (steps []proof.Step, err error) {
	for _, k := range s.kinds {
		if k.failures >= tuning.PatternFailures || s.spent > tuning.PatternWork {
			continue
		}
		start, mean := s.budget.Spent(), make([]float64, len(k.weights))
		for _, row := range k.rows {
			for n, it := range row.items {
				mean[n] += max(it.sign*(x[it.variable]-s.origin(it)), 0) / float64(len(k.rows))
			}
		}
		profits, most, err := s.deepest(k, mean)
		if err != nil {
			return steps, err
		}
		cut := s.proveForAll(k, profits, most)
		steps, s.spent = append(steps, cut...), s.spent+s.budget.Spent()-start
		if len(cut) < len(k.rows) {
			k.failures++
		}
	}
	return steps, nil
}

// proveForAll gives the cut to each row of a kind, and stops where that would be too much work.
func (s *Patterns) proveForAll(k *kind, profits []float64, most float64) (steps []proof.Step) {
	for _, row := range k.rows {
		var items []item
		limit := most
		for n, profit := range profits {
			if it := row.items[n]; profit > 0 {
				it.profit = profit
				items, limit = append(items, it), limit+float64(profit*it.sign*s.origin(it))
			}
		}
		if len(items) == 0 {
			break
		}
		start := s.budget.Spent()
		step, ok := s.prove(items, limit, row.multiplier)
		if ok {
			steps = append(steps, step)
		}
		if !ok || (s.budget.Spent()-start)*int64(len(k.rows)) > tuning.PatternWork {
			break
		}
	}
	return steps
}

// deepest returns whole profits, and the most that a packing earns with them, if the point earns more.
// It maximises the point's profit while no known packing earns over 1, and learns the packing that earns most, until that does not.
func (s *Patterns) deepest(k *kind, point []float64) (profits []float64, most float64, err error) {
	n := len(point)
	cost, profits := make([]float64, n), make([]float64, n)
	for j, t := range point {
		cost[j] = -t
	}
	var basis []floatlp.Place
	for range tuning.PatternRounds * n {
		lp := floatlp.New(cost, k.packings)
		for j, width := range k.widths {
			lp.SetBounds(j, 0, 1/max(width, 1))
		}
		for i := range k.packings {
			lp.SetBounds(n+i, math.Inf(-1), 1)
			s.budget.Charge(100 + 60*len(k.packings[i]))
		}
		lp.SetBasis(basis)
		status, err := lp.Solve(s.budget, math.Inf(1), floatlp.AllPivots(n))
		if status != floatlp.Optimal || -lp.Objective() < 1+tuning.PatternExcess {
			return nil, 0, err
		}
		for j := range profits {
			profits[j] = max(lp.Value(j), 0)
		}
		packing, earned, ok := s.pack(k, profits)
		switch {
		case !ok:
			return nil, 0, nil
		case earned < 1+simplexError:
			profits, most = s.inIntegers(k, profits, point)
			return profits, most, nil
		}
		k.packings, basis = append(k.packings, packing), append(lp.Basis(), floatlp.Basic)
	}
	return nil, 0, nil
}

// inIntegers scales the profits to integers, and returns them with the most that a packing earns, or nil if the point then earns no more.
func (s *Patterns) inIntegers(k *kind, profits, point []float64) ([]float64, float64) {
	const simplest, finest, slack = 1e4, 1e5, 1e-3 // slack keeps a whole profit from being rounded down
	scale, ok := model.CommonDenominator(slices.Values(profits), simplest)
	if !ok {
		scale = finest
	}
	total := 0.0
	for j, profit := range profits {
		profits[j] = math.Floor(float64(profit*scale) + slack)
		total += float64(profits[j] * point[j])
	}
	if _, most, ok := s.pack(k, profits); ok && total > most*(1+tuning.PatternExcess/2) {
		return profits, most
	}
	return nil, 0
}

// pack returns the packing that earns most, by branch and bound, unless that takes too long.
func (s *Patterns) pack(k *kind, profits []float64) (packing []floatlp.Entry, earned float64, ok bool) {
	order := make([]int, len(profits))
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(profits[b]*k.weights[a], profits[a]*k.weights[b]) })
	var taken []floatlp.Entry
	nodes := 0
	var fill func(from int, room, total float64)
	fill = func(from int, room, total float64) {
		if total > earned {
			packing, earned = append(packing[:0], taken...), total
		}
		for at := from; at < len(order) && nodes < tuning.PackingNodes; at++ {
			j := order[at]
			nodes++
			if total+room*profits[j]/k.weights[j] <= earned {
				return
			}
			for count := min(k.widths[j], math.Floor(room/k.weights[j])); count > 0 && nodes < tuning.PackingNodes; count-- {
				nodes, taken = nodes+1, append(taken, floatlp.Entry{Index: int32(j), Value: count})
				fill(at+1, room-float64(count*k.weights[j]), total+float64(count*profits[j]))
				taken = taken[:len(taken)-1]
			}
		}
	}
	fill(0, k.capacity, 0)
	s.budget.Charge(100*len(order) + 10*nodes)
	return packing, earned, nodes < tuning.PackingNodes
}
