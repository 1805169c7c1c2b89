package branch

import (
	"context"
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
)

// linear is the floating-point relaxation, without the variables that are fixed
// at the root and the rows that cannot bind there.
type linear struct {
	lp       *floatlp.Solver
	lpItems  []int32 // the item of each of its columns, then of each of its rows
	lpIndex  []int32 // the column of each variable, or -1
	columns  int
	offset   float64   // the cost of the fixed variables
	spans    []float64 // for each of its rows, how far the activity can vary
	boxed    bool      // every variable has two bounds
	cuts     []int32
	snapshot floatlp.Snapshot

	x        []float64 // the last solution, for all variables
	estimate float64   // its cost
}

// verdict is what the relaxation says of a node.
type verdict int

const (
	closed  verdict = iota // the node holds no better point
	solved                 // x is the relaxation's optimum
	stopped                // only the estimate means anything
	failed
)

// buildLP makes the relaxation of the current node, and keeps what it can of the basis.
func (s *fastSearch) buildLP() {
	places := s.placesByItem()
	s.lpItems, s.lpIndex, s.x = make([]int32, 0, len(s.lower)), make([]int32, s.n), make([]float64, s.n)
	s.boxed = true
	for j := range s.n {
		if s.lpIndex[j], s.x[j] = -1, toFloat(s.lower[j]); !s.fixed(j) {
			s.lpIndex[j], s.lpItems = int32(len(s.lpItems)), append(s.lpItems, j)
			s.boxed = s.boxed && s.lower[j] != -infinity && s.upper[j] != infinity
		}
	}
	s.columns, s.spans = len(s.lpItems), s.spans[:0]
	rows, offsets := s.listRows()
	var costs []floatlp.Entry
	costs, s.offset = s.freePart(s.objective)
	cost := make([]float64, s.columns)
	for _, e := range costs {
		cost[e.Index] = e.Value
	}
	if s.lp != nil {
		s.work += s.lp.Work
	}
	s.lp = floatlp.New(cost, rows, int(min(s.memoryLimit/256, 1<<28)))
	s.y = make([]float64, len(rows))
	for k, item := range s.lpItems {
		var offset float64
		if k >= s.columns {
			offset = offsets[k-s.columns]
		}
		s.lp.SetBounds(k, toFloat(s.lower[item])-offset, toFloat(s.upper[item])-offset)
	}
	if places != nil {
		basis := make([]floatlp.Place, len(s.lpItems))
		for k, item := range s.lpItems {
			basis[k] = places[item]
		}
		s.lp.SetBasis(basis)
	}
}

// placesByItem returns nil if there is no relaxation yet. Rows outside it count as basic.
func (s *fastSearch) placesByItem() []floatlp.Place {
	if s.lp == nil {
		return nil
	}
	places := make([]floatlp.Place, len(s.lower))
	for k, place := range s.lp.Basis() {
		places[s.lpItems[k]] = place
	}
	return places
}

// listRows appends to lpItems the rows and cuts that can bind.
func (s *fastSearch) listRows() (rows [][]floatlp.Entry, offsets []float64) {
	consider := func(item int32) {
		entries, offset := s.freePart(item)
		least, greatest, span := offset, offset, 0.0
		for _, e := range entries {
			j := s.lpItems[e.Index]
			a, b := e.Value*toFloat(s.lower[j]), e.Value*toFloat(s.upper[j])
			least, greatest = least+min(a, b), greatest+max(a, b)
			span += min(math.Abs(a-b), 1e6*math.Abs(e.Value))
		}
		// Large sums are not exact, so such a row stays to be safe.
		inexact := math.Abs(offset)+span > 1e12
		if len(entries) > 0 && (least < toFloat(s.lower[item]) || greatest > toFloat(s.upper[item]) || inexact) {
			rows, offsets = append(rows, entries), append(offsets, offset)
			s.lpItems, s.spans = append(s.lpItems, item), append(s.spans, span)
		}
	}
	for i, r := range s.model.rows {
		if !r.implied {
			consider(s.n + int32(i))
		}
	}
	for _, item := range s.cuts {
		consider(item)
	}
	return rows, offsets
}

// freePart splits a form into its entries in the relaxation and the value of the rest.
func (s *fastSearch) freePart(item int32) (entries []floatlp.Entry, offset float64) {
	terms := s.form(item).terms
	entries = make([]floatlp.Entry, 0, len(terms))
	for _, t := range terms {
		if k := s.lpIndex[t.index]; k >= 0 {
			entries = append(entries, floatlp.Entry{Index: k, Value: float64(t.value)})
		} else {
			offset += float64(t.value) * float64(s.lower[t.index])
		}
	}
	s.work += int64(20 * len(terms))
	return entries, offset
}

func (s *fastSearch) tellLP(j int32) {
	if k := s.lpIndex[j]; k >= 0 {
		s.lp.SetBounds(int(k), toFloat(s.lower[j]), toFloat(s.upper[j]))
	}
}

func (s *fastSearch) allPivots() int { return 1000 + 20*len(s.lpItems) }

// relax propagates, and solves the relaxation. It reports closed only with a proof.
func (s *fastSearch) relax(ctx context.Context, pivots int) verdict {
	if !s.propagate() {
		return closed
	}
	// The margin keeps rounding errors from passing the cutoff where the bound only meets it.
	cutoff := toFloat(s.cutoff())
	cutoff += 1e-4 + 1e-11*math.Abs(cutoff)
	status := s.lp.Solve(ctx, cutoff-s.offset, pivots)
	if status == floatlp.Cutoff {
		if s.trusting || s.proveBound(true) {
			return closed
		}
		status = s.lp.Solve(ctx, math.Inf(1), pivots)
	}
	s.estimate = s.lp.Objective() + s.offset
	switch status {
	case floatlp.Optimal:
		for k, value := range s.lp.Point() {
			s.x[s.lpItems[k]] = value
		}
		return solved
	case floatlp.PivotLimit:
		return stopped
	case floatlp.Infeasible:
		if s.trusting || s.proveEmpty() {
			return closed
		}
	case floatlp.Unbounded:
		s.guessRay()
	}
	return failed
}

// guessRay offers the relaxation's ray, if it looks like a multiple of an integer one.
func (s *fastSearch) guessRay() {
	scale := commonDenominator(s.lp.Ray())
	ray := make(exact.Vector, s.n)
	for k, rate := range s.lp.Ray() {
		ray[s.lpItems[k]] = exact.Int(int64(math.Round(rate * scale)))
	}
	s.offerRay(ray)
}

// relaxExactly solves the node's relaxation, without cuts, by the exact simplex.
// Unless that closes the node, it returns the solution, or nil if it has none.
func (s *fastSearch) relaxExactly(ctx context.Context) (x exact.Vector, isClosed bool) {
	if s.exact == nil {
		bytes := bytesPerCell * s.model.cells()
		if bytes > s.memoryLimit/2 {
			return nil, false
		}
		if s.exact = newRelaxation(ctx, s.model); s.exact == nil {
			return nil, false
		}
		s.extraBytes += bytes
	}
	for j := range int(s.n) {
		s.exact.SetBounds(j, exact.Max(toRat(s.lower[j]), s.model.lower[j]), exact.Min(toRat(s.upper[j]), s.model.upper[j]))
	}
	s.work += relaxationWork(s.model)
	status, err := s.exact.Solve(ctx)
	if err != nil {
		return nil, false
	}
	if status == lp.Unbounded {
		s.offerRay(s.exact.Ray())
		return nil, false
	}
	multipliers, bound := s.exact.proof(status)
	why := s.keepLarge(multipliers)
	if status == lp.Infeasible {
		s.note(why)
		return nil, true
	}
	if x = s.exact.Point(); x.IsInt() {
		s.offer(x)
		s.readCutoff()
	}
	isClosed = !bound.Less(s.value)
	s.noteBound(why, clamp(s.costCoarsening().coarseLower(bound), maxValue), isClosed)
	return x, isClosed
}
