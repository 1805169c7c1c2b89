package lift

import (
	"context"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// maxTrials limits how many sets of parameters keep their distances.
const maxTrials = 64

// An adjuster builds and solves the adjustment LPs of one climb.
type adjuster struct {
	*sets

	trials  map[string]trial // by parameters, which often come back
	binding []Row            // the rows on π0 that bound last time; they stay valid as E grows
}

// A trial is a built-in gauge with its envelope.
type trial struct {
	builtin *gauge.Builtin
	bound   *envelope
}

// adjust is step 5.
func (c *climb) adjust(ctx context.Context) (*Adjustment, error) {
	builtin, ok := c.bound.gauge.(*gauge.Builtin)
	if !ok {
		return nil, errors.New("only D and Δ0 have parameters to adjust")
	}
	lp, err := c.adjuster.pose(ctx, builtin, c.alpha0)
	if err != nil {
		return nil, err
	}
	solved, err := c.adjuster.generateRows(ctx, lp)
	if err != nil {
		return nil, err
	}
	if lp.Skipped() {
		return lp, nil
	}
	lp.markBinding()
	c.bound, c.alpha0, c.adjuster.binding = solved.bound, exact.Int(1), nil
	for _, row := range lp.Rows {
		if row.Binding && row.Generator != nil {
			c.adjuster.binding = append(c.adjuster.binding, row)
		}
	}
	return lp, nil
}

// pose returns the LP with the candidates' rows, and a first guess at those on π0.
func (a *adjuster) pose(ctx context.Context, g *gauge.Builtin, alpha0 exact.Rat) (*Adjustment, error) {
	before := g.Parameters().Scale(alpha0)
	lp := &Adjustment{Before: before, After: before, Limited: make([]bool, len(before.Slopes()))}
	for _, row := range a.binding {
		row.Binding = false
		lp.Rows = append(lp.Rows, row)
	}
	for _, candidate := range a.sortedCandidates() {
		z, err := g.Witness(ctx, candidate.x)
		if err != nil {
			return nil, err
		}
		row := Row{X: candidate.point.Vector(), Witness: z, Weights: gauge.Weights(a.form, z), Cost: candidate.cost}
		for i, weight := range row.Weights {
			lp.Limited[i] = lp.Limited[i] || weight.Sign() > 0
		}
		lp.Rows = append(lp.Rows, row)
	}
	return lp, nil
}

// generateRows solves the LP, adds the rows on π0 that its solution violates
// most, and repeats until there are none. It returns the trial of the solution.
//
// That ends. Each new row has smaller weights somewhere than every earlier row
// of its generator, and weights come from a lattice or from finitely many vertices.
func (a *adjuster) generateRows(ctx context.Context, lp *Adjustment) (trial, error) {
	for {
		if err := lp.solve(ctx); err != nil {
			return trial{}, err
		}
		parameters, alpha0 := lp.After, exact.Int(1)
		if lp.Skipped() {
			// Follow the LP's ray. Only a row without unlimited slopes stays finite along it.
			parameters, alpha0 = lp.unlimitedDirection(), exact.Inf(1)
		}
		t, err := a.trial(parameters)
		if err != nil {
			return trial{}, err
		}
		pi0, lines, err := t.bound.lowest(ctx, a.sets, alpha0)
		if err != nil {
			return trial{}, err
		}
		for _, l := range lines {
			if err := a.findRow(ctx, t.builtin, l); err != nil {
				return trial{}, err
			}
			lp.addBoundRow(*l.row)
		}
		if !pi0.Less(lp.Pi0) {
			return t, nil
		}
	}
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

func (a *adjuster) trial(p gauge.Parameters) (trial, error) {
	key := p.Slopes().String() + p.GammaMinus.String()
	if t, ok := a.trials[key]; ok {
		return t, nil
	}
	g, err := gauge.New(a.form, a.Gauge, p)
	if err != nil {
		return trial{}, err
	}
	if a.trials == nil || len(a.trials) == maxTrials {
		a.trials = map[string]trial{}
	}
	a.trials[key] = trial{g, newEnvelope(g)}
	return a.trials[key], nil
}

func (a *adjuster) findRow(ctx context.Context, g *gauge.Builtin, l *line) error {
	if l.row != nil {
		return nil
	}
	y := l.generator
	x, z, err := g.Nearest(ctx, a.Support, y.x)
	if err != nil {
		return err
	}
	l.row = &Row{Generator: y.point, X: x, Witness: z, Weights: gauge.Weights(a.form, z), Cost: y.cost}
	return nil
}
