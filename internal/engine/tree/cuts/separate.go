package cuts

import (
	"cmp"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Separator finds cuts at the root of a search, and adds their forms to its model.
type Separator struct {
	point   point
	bounder *proof.Bounder
	log     *proof.Log
	sum     accumulator
	entries []floatlp.Entry // of the latest proposal
}

// point is the relaxation's solution, with the region that it lies in.
type point struct {
	model    *model.Model
	box      *model.Box
	budget   *work.Budget
	x        []float64
	activity []float64 // of the relaxation's rows
	length   []float64 // of their free parts, as vectors; 0 for the other rows

	// Most equations are dropped at once, so each shares its memory with the last, as do its two variants.
	terms [3][]term
}

// NewSeparator returns a separator for the model within the box.
func NewSeparator(budget *work.Budget, m *model.Model, box *model.Box, bounder *proof.Bounder, log *proof.Log) *Separator {
	return &Separator{point: point{model: m, box: box, budget: budget}, bounder: bounder, log: log, sum: newAccumulator(len(m.Lower))}
}

// proposal is a cut that has not been proved yet.
type proposal struct {
	rounding

	entries  []floatlp.Entry // α, in α·x ≥ limit
	length   float64
	efficacy float64 // how far it cuts off the point
}

// Separate returns steps whose forms cut off the relaxation's optimum. Its only error is the budget's.
func (s *Separator) Separate(lp *relax.LP) ([]proof.Step, error) {
	s.point.moveTo(lp)
	var found []proposal
	keep := func(r rounding) bool {
		c, ok := s.propose(r)
		if ok {
			found = append(found, c)
		}
		return ok
	}
	if err := newAggregator(&s.point, &s.sum).each(lp.Rows, keep); err != nil {
		return nil, err
	}
	if err := s.fromTableau(lp, keep); err != nil {
		return nil, err
	}
	slices.SortStableFunc(found, func(a, b proposal) int { return cmp.Compare(b.efficacy, a.efficacy) })
	found = append(s.fromCongruences(lp), found...)
	var steps []proof.Step
	for _, c := range s.choose(found, tuning.CutsPerRound+len(lp.Rows)/2) {
		if step, ok := s.prove(c); ok {
			steps = append(steps, step)
		}
	}
	return steps, nil
}

func (p *point) moveTo(lp *relax.LP) {
	p.x, p.activity, p.length = lp.X, make([]float64, len(p.model.Rows)), make([]float64, len(p.model.Rows))
	for _, i := range lp.Rows {
		r, square := &p.model.Rows[i], 0.0
		for _, e := range r.Entries {
			if p.box.Low[e.Index] < p.box.High[e.Index] {
				square += float64(e.Value * e.Value)
			}
		}
		p.activity[i], p.length[i] = r.Estimate(p.x), math.Sqrt(square)
		p.budget.Charge(10 + 4*len(r.Entries))
	}
}

// fromTableau offers Gomory's cuts for the most fractional variables.
func (s *Separator) fromTableau(lp *relax.LP, keep func(rounding) bool) error {
	p := &s.point
	distance := func(j int32) float64 { return math.Abs(p.x[j] - math.Round(p.x[j])) }
	var fractional []int32
	for _, j := range p.model.Splittable {
		if distance(j) > tuning.GomoryFraction && lp.IsBasic(j) {
			fractional = append(fractional, j)
		}
	}
	slices.SortStableFunc(fractional, func(a, b int32) int { return cmp.Compare(distance(b), distance(a)) })
	var y []floatlp.Entry
	for _, j := range fractional[:min(len(fractional), tuning.CutsPerRound)] {
		y = lp.TableauRow(y, j)
		if e, ok := p.equation(&s.sum, y); ok {
			keep(rounding{e, 1})
		}
		if err := p.budget.Spend(1000); err != nil {
			return err
		}
	}
	return nil
}

// fromCongruences returns modular cuts, the deepest of each modulus first.
func (s *Separator) fromCongruences(lp *relax.LP) (found []proposal) {
	p := &s.point
	primes := p.primes()
	if len(primes) == 0 {
		return nil
	}
	duals, cost := lp.Multipliers(false), make([]float64, len(p.x)+len(p.model.Rows))
	s.bounder.Safe(duals, p.box)
	for _, j := range s.bounder.Remainder() {
		cost[j] = math.Abs(s.bounder.Reduced(j))
	}
	for _, e := range duals.Rows {
		cost[len(p.x)+int(e.Index)] = math.Abs(e.Value)
	}
	rows := newModular(p, lp.Rows, cost)
	for _, k := range primes {
		for _, y := range slices.Backward(rows.multipliers(k)) {
			if e, ok := p.equation(&s.sum, y); ok {
				if c, ok := s.propose(rounding{e, 1}); ok {
					found = append(found, c)
				}
			}
		}
	}
	return found
}

// choose returns the earliest cuts, no two of them nearly parallel.
func (s *Separator) choose(found []proposal, most int) (chosen []proposal) {
	// For each variable, its entry in each chosen cut, scaled to length 1.
	columns := make([][]floatlp.Entry, len(s.point.x))
	cosines := newAccumulator(min(most, len(found)))
	room := tuning.CutEntriesPerRound * len(columns)
	for _, c := range found {
		if len(chosen) == most || room < 0 {
			break
		}
		cosines.clear()
		for _, e := range c.entries {
			cosines.add(e.Value/c.length, columns[e.Index])
			s.point.budget.Charge(5 + 3*len(columns[e.Index]))
		}
		if slices.ContainsFunc(cosines.index, func(k int32) bool { return cosines.values[k] > tuning.CutParallelism }) {
			continue
		}
		for _, e := range c.entries {
			columns[e.Index] = append(columns[e.Index], floatlp.Entry{Index: int32(len(chosen)), Value: e.Value / c.length})
		}
		chosen, room = append(chosen, c), room-len(c.entries)
	}
	return chosen
}

// accumulator adds up sparse vectors.
type accumulator struct {
	values, sizes []float64 // sizes is the total of the terms' sizes, to tell a sum that has cancelled
	index         []int32
}

func newAccumulator(n int) accumulator {
	return accumulator{values: make([]float64, n), sizes: make([]float64, n)}
}

func (a *accumulator) clear() {
	for _, j := range a.index {
		a.values[j], a.sizes[j] = 0, 0
	}
	a.index = a.index[:0]
}

func (a *accumulator) add(times float64, entries []floatlp.Entry) {
	if times == 0 {
		return
	}
	for _, e := range entries {
		if a.sizes[e.Index] == 0 {
			a.index = append(a.index, e.Index)
		}
		term := float64(times * e.Value)
		a.values[e.Index] += term
		a.sizes[e.Index] += math.Abs(term) + tiny
	}
}

// at returns an entry, or 0 if it has cancelled.
func (a *accumulator) at(j int32) float64 {
	if math.Abs(a.values[j]) > cancelled*a.sizes[j] {
		return a.values[j]
	}
	return 0
}
