package lift

import (
	"context"
	"slices"
	"sort"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// maxTrials limits how many sets of parameters keep their distances.
const maxTrials = 8

// An adjuster builds and solves the adjustment LPs of one climb.
//
// A row on π0 stays valid as E grows, so every one is kept. The LP starts with
// those that bound last time, and a distance is sought only when its solution
// meets all the others too.
type adjuster struct {
	*sets

	trials  map[string]*trial // by parameters, which often come back
	binding []Row
	pool    []Row
	sorted  []*member // see generatorsByCost
}

// A trial is a set of parameters, with what is known of its distances.
type trial struct {
	meter     *meter
	bound     *envelope
	distances map[*member]distance
}

// A distance is m(y), or else a number that m(y) is above.
type distance struct {
	value   exact.Rat
	isAbove bool
	row     *Row // once it was needed
}

// adjust is step 5.
func (c *climb) adjust(ctx context.Context) (*Adjustment, error) {
	lp, err := c.adjuster.pose(ctx, c.meter, c.alpha0)
	if err != nil {
		return nil, err
	}
	solved, err := c.adjuster.generateRows(ctx, newAdjustmentLP(lp))
	if err != nil || lp.Skipped() {
		return lp, err
	}
	lp.markBinding()
	c.meter, c.bound, c.alpha0, c.adjuster.binding = solved.meter, solved.bound, exact.Int(1), nil
	for _, row := range lp.Rows {
		if row.Binding && row.Generator != nil {
			c.adjuster.binding = append(c.adjuster.binding, row)
		}
	}
	return lp, nil
}

// pose returns the LP with the candidates' rows, and a first guess at those on π0.
func (a *adjuster) pose(ctx context.Context, m *meter, alpha0 exact.Rat) (*Adjustment, error) {
	before := m.parameters.Scale(alpha0)
	lp := &Adjustment{Before: before, After: before, Limited: make([]bool, len(before.Slopes()))}
	for _, row := range a.binding {
		row.Binding = false
		lp.Rows = append(lp.Rows, row)
	}
	for _, candidate := range a.sortedCandidates() {
		z, err := m.Witness(ctx, candidate.x)
		if err != nil {
			return nil, err
		}
		row := Row{X: candidate.point.Vector(), Witness: slices.Clone(z), Cost: candidate.cost}
		if row.Weights, err = m.Weights(ctx, z); err != nil {
			return nil, err
		}
		for i, weight := range row.Weights {
			lp.Limited[i] = lp.Limited[i] || weight.Sign() > 0
		}
		lp.Rows = append(lp.Rows, row)
	}
	return lp, nil
}

// generateRows solves the LP, adds rows on π0 that its solution violates, and
// repeats until there are none. It returns the trial of the solution.
//
// That ends. Each new row has smaller weights somewhere than every earlier row
// of its generator, and weights come from a lattice or from finitely many vertices.
func (a *adjuster) generateRows(ctx context.Context, lp adjustmentLP) (*trial, error) {
	for {
		if err := lp.solve(ctx); err != nil {
			return nil, err
		}
		if a.addPooledRow(lp) {
			continue
		}
		parameters := lp.After
		if lp.Skipped() {
			parameters = lp.unlimitedDirection()
		}
		t, err := a.trial(parameters)
		if err != nil {
			return nil, err
		}
		pi0, lowest, err := a.lowest(ctx, t, lp.Adjustment)
		if err != nil {
			return nil, err
		}
		slopes := parameters.Slopes()
		for _, y := range lowest {
			if lp.Skipped() || !slices.ContainsFunc(lp.Rows, func(row Row) bool { return row.holdsDown(y.point, slopes, pi0) }) {
				if err := a.addRow(ctx, lp, t, y); err != nil {
					return nil, err
				}
			}
		}
		if !pi0.Less(lp.Pi0) {
			return t, nil
		}
	}
}

// holdsDown reports whether this is a row of the generator that allows π0 no more than the given value.
func (r Row) holdsDown(generator Point, slopes exact.Vector, pi0 exact.Rat) bool {
	return r.Generator != nil && slices.Equal(r.Generator, generator) && r.Cost.Add(r.Weights.Dot(slopes)).Equal(pi0)
}

// addPooledRow adds the known row that the LP's solution violates most, if there is one.
func (a *adjuster) addPooledRow(lp adjustmentLP) bool {
	slopes, least, worst := lp.After.Slopes(), lp.Pi0, -1
	if lp.Skipped() {
		slopes = lp.unlimitedDirection().Slopes()
	}
	for i, row := range a.pool {
		if !row.Cost.Less(least) {
			continue
		}
		value := row.Weights.Dot(slopes)
		if height := row.Cost.Add(value); height.Less(least) && (value.IsZero() || !lp.Skipped()) {
			least, worst = height, i
		}
	}
	if worst >= 0 {
		lp.addBoundRow(a.pool[worst])
	}
	return worst >= 0
}

// lowest returns the least of the LP's value and c̄y + m(y) over E, with the
// generators that attain it, one for each cost. If the LP is unbounded, it
// follows the ray, along which only a generator at distance 0 stays finite.
func (a *adjuster) lowest(ctx context.Context, t *trial, lp *Adjustment) (pi0 exact.Rat, lowest []*member, err error) {
	pi0 = lp.Pi0
	for _, y := range a.generatorsByCost() {
		if pi0.Less(y.cost) {
			break
		}
		var limit exact.Rat
		if !lp.Skipped() {
			limit = pi0.Sub(y.cost)
		}
		d, known := t.distances[y]
		if !known || d.isAbove && d.value.Less(limit) {
			if d.value, err = a.distance(ctx, t.meter, y, limit); err != nil {
				return pi0, nil, err
			}
			if d.isAbove = d.value.IsInf(); d.isAbove {
				d.value = limit
			}
			t.distances[y] = d
		}
		switch {
		case d.isAbove || limit.Less(d.value):
		case y.cost.Add(d.value).Less(pi0):
			pi0, lowest = y.cost.Add(d.value), []*member{y}
		case len(lowest) == 0 || !lowest[len(lowest)-1].cost.Equal(y.cost):
			lowest = append(lowest, y)
		}
	}
	return pi0, lowest, nil
}

// unlimitedDirection returns the parameters that are 0 where a candidate limits them, and else 1.
func (a *Adjustment) unlimitedDirection() gauge.Parameters {
	direction := make(exact.Vector, len(a.Limited))
	for i, limited := range a.Limited {
		if !limited {
			direction[i] = exact.Int(1)
		}
	}
	return a.Before.WithSlopes(direction)
}

func (a *adjuster) trial(p gauge.Parameters) (*trial, error) {
	key := p.Slopes().String() + p.GammaMinus.String()
	if t, ok := a.trials[key]; ok {
		return t, nil
	}
	m, err := a.newMeter(p)
	if err != nil {
		return nil, err
	}
	if a.trials == nil || len(a.trials) == maxTrials {
		a.trials = map[string]*trial{}
	}
	a.trials[key] = &trial{m, newEnvelope(m), map[*member]distance{}}
	return a.trials[key], nil
}

// addRow adds the row of a generator whose distance the trial knows.
func (a *adjuster) addRow(ctx context.Context, lp adjustmentLP, t *trial, y *member) error {
	d := t.distances[y]
	if d.row == nil {
		x, z, err := t.meter.Nearest(ctx, a.Support == gauge.IntegerSupport, y.x)
		if err != nil {
			return err
		}
		d.row = &Row{Generator: slices.Clone(y.point), X: x, Witness: slices.Clone(z), Cost: y.cost}
		if d.row.Weights, err = t.meter.Weights(ctx, z); err != nil {
			return err
		}
		t.distances[y] = d
		if !slices.ContainsFunc(a.pool, d.row.repeats) {
			a.pool = append(a.pool, *d.row)
		}
	}
	lp.addBoundRow(*d.row)
	return nil
}

// generatorsByCost returns E, cheapest first.
func (a *adjuster) generatorsByCost() []*member {
	for _, y := range a.generators[len(a.sorted):] {
		a.sorted = slices.Insert(a.sorted, sort.Search(len(a.sorted), func(i int) bool { return byCost(y, a.sorted[i]) }), y)
	}
	return a.sorted
}
