package tree

import (
	"math"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/cuts"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// cutLoop strengthens the root's relaxation with rows that every better point obeys. Each is
// a step of the root, whose proof is a split on the row's form with a closed far side.
type cutLoop struct {
	*workspace

	pool       *cuts.Pool
	bottleneck *cuts.Bottleneck // nil unless the problem is a min-max one
	roundedAt  float64          // the cutoff when the rows were last tightened
	againAt    int64            // the search's work at which cuts that were still gaining get another go, or 0
}

func newCutLoop(w *workspace) *cutLoop {
	return &cutLoop{workspace: w, pool: cuts.NewPool(w.model), bottleneck: cuts.NewBottleneck(w.model)}
}

// isDue reports whether the root would gain by another go, after so much work. A nil loop never is.
func (c *cutLoop) isDue(spent int64) bool {
	return c != nil && (c.againAt > 0 && spent > c.againAt || c.bottleneck != nil && c.cutoff.High < c.roundedAt)
}

func (c *cutLoop) separator() *cuts.Separator {
	return cuts.NewSeparator(c.budget, c.model, &c.domain.Box, c.bounder, c.log)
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
	until := c.budget.Spent() + tuning.CutWork*c.model.Size() + sc.spent/2
	c.againAt = 0
	for round := 0; round < tuning.CutRounds && p.isAlive(c.lp.Estimate); round++ {
		if c.budget.Spent() > until && round >= tuning.CutStalls {
			c.againAt = tuning.CutAgain * (c.budget.Spent() - sc.began)
			break
		}
		empty, moved, err := c.round(separator)
		if empty != nil || err != nil {
			return empty, err
		}
		if !moved {
			break
		}
		p.note(c.lp.Estimate, c.cutoff.High)
	}
	var kept []int32
	if p.gainedMuch(c.lp.Estimate, c.cutoff.High) || sc.phase == restarted {
		kept = c.lp.BindingCuts()
	}
	c.rebuildLP(kept)
	return nil, nil
}

// round cuts off the relaxation's solution, and reports whether it then has another.
func (c *cutLoop) round(separator *cuts.Separator) (empty *proof.Node, moved bool, err error) {
	steps, err := separator.Separate(c.lp)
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
	if c.bottleneck != nil && !c.cutoff.Best.IsInf() {
		steps = append(steps, c.bottleneck.Round(c.cutoff.Best, c.log)...)
	}
	for _, step := range steps {
		c.takeForm(step)
	}
	return err
}
