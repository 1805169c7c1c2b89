package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/cuts"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// cutLoop strengthens the root's relaxation with rows that every better point obeys. Each is
// a step of the root, whose proof is a split on the row's form with a closed far side.
type cutLoop struct {
	*workspace

	pool        *cuts.Pool
	conflicts   *cuts.Conflicts // nil if there are none to be had
	subtours    *cuts.Subtours  // made at the first run
	probed      bool
	bottlenecks []*cuts.Bottleneck
	minMax      bool    // they are the whole cost, so that a better point tightens their rows
	roundedAt   float64 // the cutoff when the rows were last tightened
	againAt     int64   // the search's work at which cuts that were still gaining get another go, or 0
}

func newCutLoop(w *workspace) *cutLoop {
	all := cuts.Bottlenecks(w.model)
	return &cutLoop{workspace: w, pool: cuts.NewPool(w.model), bottlenecks: all, minMax: len(all) > 0 && len(all) == len(w.model.Cost.Terms)}
}

// isDue reports whether the root would gain by another go, after so much work. A nil loop never is.
func (c *cutLoop) isDue(spent int64) bool {
	return c != nil && (c.againAt > 0 && spent > c.againAt || c.minMax && c.cutoff.High < c.roundedAt)
}

func (c *cutLoop) separator() *cuts.Separator {
	return cuts.NewSeparator(c.budget, c.model, &c.domain.Box, c.bounder, c.log)
}

func (c *cutLoop) prover() *cuts.Prover {
	return cuts.NewProver(c.budget, c.model, c.domain, c.bounder, c.log)
}

// progress follows the bound from round to round.
type progress struct {
	first, last float64 // at the start, and after the last round that gained enough
	stalls      int     // rounds since then
}

// isAlive reports whether another round is worth trying. A relaxation with many
// optima can take many rounds to move at all, so that is borne for longer.
func (p *progress) isAlive(bound float64) bool {
	return p.stalls < tuning.CutStalls || isSame(bound, p.last) && p.stalls < tuning.CutTies
}

func (p *progress) note(bound, cutoff float64) {
	p.stalls++
	gap := min(cutoff-p.first, 2*(bound-p.first))
	if bound-p.last > float64(tuning.CutProgress*gap)+float64(costRelative*math.Abs(p.last)) {
		p.stalls, p.last = 0, bound
	}
}

// gainedMuch reports whether the cuts have closed enough of the gap to be worth their cost at every node.
func (p *progress) gainedMuch(bound, cutoff float64) bool {
	gap := min(cutoff-p.first, tuning.CutWorth*math.Abs(p.first)) // a poor point overstates it
	return !isSame(bound, p.first) && bound-p.first > tuning.CutWorth*gap
}

// run adds rounds of cuts to a solved relaxation for as long as they raise the bound, and the
// schedule allows. It returns a proof if they close the root.
func (c *cutLoop) run(sc *schedule) (empty *proof.Node, err error) {
	separator, p := c.separator(), progress{first: c.lp.Estimate, last: c.lp.Estimate}
	patterns := cuts.NewPatterns(c.prover())
	if c.subtours == nil {
		c.subtours = cuts.NewSubtours(c.prover())
	}
	until := c.budget.Spent() + tuning.CutWork*c.model.Size() + sc.spent/2
	c.againAt = 0
	hadCuts := slices.ContainsFunc(c.lp.BindingCuts(), func(i int32) bool { return !c.model.Rows[i].Permanent })
	for round := 0; round < tuning.CutRounds && p.isAlive(c.lp.Estimate); round++ {
		if c.budget.Spent() > until && round >= tuning.CutStalls {
			c.againAt = tuning.CutAgain * (c.budget.Spent() - sc.began)
			break
		}
		empty, moved, err := c.round(separator, patterns)
		if empty != nil || err != nil {
			return empty, err
		}
		if !moved {
			break
		}
		p.note(c.lp.Estimate, c.cutoff.High)
	}
	var kept []int32
	if p.gainedMuch(c.lp.Estimate, c.cutoff.High) || sc.phase == restarted || hadCuts {
		kept = c.lp.BindingCuts()
	}
	c.rebuildLP(kept)
	return nil, nil
}

// round cuts off the relaxation's solution, and reports whether it then has another.
func (c *cutLoop) round(separator *cuts.Separator, patterns *cuts.Patterns) (empty *proof.Node, moved bool, err error) {
	steps, err := c.separate(separator, patterns)
	if err != nil {
		return nil, false, err
	}
	for _, step := range steps {
		c.pool.Add(c.takeForm(step))
	}
	active, violated := c.pool.Active(c.budget, c.lp.X)
	if !violated {
		return nil, false, nil
	}
	sound := c.lp
	c.rebuildLP(active)
	status, err := c.solveLP()
	if status == floatlp.Optimal {
		return nil, true, c.roundSolution()
	}
	if seemsEmpty(status) {
		empty = c.refute(status)
	}
	if empty == nil {
		c.lp = sound // the round was too much for floating point
	}
	return empty, false, err
}

// separate returns cuts for the relaxation's solution. Those that know the model's structure are sparse and
// strong, and while there are enough of them, rounding cuts of the same point would mostly clutter the relaxation.
func (c *cutLoop) separate(separator *cuts.Separator, patterns *cuts.Patterns) ([]proof.Step, error) {
	if steps := c.subtours.Separate(c.lp.X); len(steps) > 0 {
		return steps, nil
	}
	steps, err := patterns.Separate(c.lp.X)
	if err == nil && len(steps) == 0 && c.conflicts != nil {
		steps, err = c.conflicts.Separate(c.lp.X)
	}
	if err != nil || len(steps) >= tuning.EnoughCuts {
		return steps, err
	}
	more, err := separator.Separate(c.lp)
	return append(steps, more...), err
}

// takeForm takes a step that bounds a new form, and returns the form's row.
func (c *cutLoop) takeForm(step proof.Step) int32 {
	i := step.Item - int32(len(c.model.Lower))
	c.domain.Replay(step)
	c.taken += 2 * searchBytes * int64(len(c.model.Rows[i].Terms))
	return i
}

// tightenRows shrinks the coefficients that the root's bounds show to be too large, and rounds a bottleneck's rows.
func (c *cutLoop) tightenRows() error {
	steps, err := c.separator().Tighten()
	c.roundedAt = c.cutoff.High
	for _, b := range c.bottlenecks {
		if c.minMax && !c.cutoff.Best.IsInf() {
			steps = append(steps, b.Round(c.cutoff.Best, &c.domain.Box, c.log)...)
		}
	}
	for _, step := range steps {
		c.takeForm(step)
	}
	return err
}

// probe finds the conflicts between yes-or-no variables, once, and merges the rows that state them. It returns a proof if that closes the root.
func (c *cutLoop) probe() (empty *proof.Node, err error) {
	if c.probed {
		return nil, nil
	}
	c.probed = true
	conflicts := cuts.NewConflicts(c.prover())
	if conflicts == nil || conflicts.Bytes() > c.budget.Room()/2 {
		return nil, nil
	}
	c.taken += conflicts.Bytes()
	if empty, err = conflicts.Probe(); empty != nil || err != nil {
		return empty, err
	}
	c.conflicts = conflicts
	steps, err := conflicts.Merge()
	for _, step := range steps {
		c.takeForm(step)
	}
	return nil, err
}

// raiseBottlenecks rounds up the least load that the relaxation allows each bottleneck. One that is
// the whole cost has no need of that, since its rows are rounded against the best point.
func (c *cutLoop) raiseBottlenecks() error {
	for _, b := range c.bottlenecks {
		if len(c.model.Cost.Terms) == 1 {
			break
		}
		load := c.model.NewRow([]ip.Term{b.Term}, exact.Inf(-1), exact.Inf(1))
		least := relax.New(c.budget, c.model, &c.domain.Box, nil, c.lp)
		least.SetCost(&load)
		status, err := least.Solve(c.budget, math.Inf(1), least.AllPivots())
		if status == floatlp.Optimal {
			err = c.raise(b, b.Level(model.Exactly(least.Estimate-float64(cutoffMargin*(1+math.Abs(least.Estimate))))))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// raise bounds a bottleneck's load from below by a level, if the relaxation has no point with the rows rounded below that.
func (c *cutLoop) raise(b *cuts.Bottleneck, level exact.Rat) error {
	first := len(c.model.Rows)
	bound, steps := b.Below(level, c.log)
	if !c.domain.Tightens(bound) || c.domain.Excludes(bound) {
		c.model.Rows = c.model.Rows[:first]
		return nil
	}
	forms := make([]int32, len(steps))
	for k := range forms {
		forms[k] = int32(first + k)
	}
	defer func(own *relax.LP) { c.lp = own }(c.lp)
	c.rebuildLP(forms)
	status, err := c.solveLP()
	if seemsEmpty(status) {
		if empty := c.refute(status); empty != nil {
			c.domain.Deduce(proof.Step{Bound: bound, Far: c.log.After(steps, empty)})
		}
	}
	return err
}
