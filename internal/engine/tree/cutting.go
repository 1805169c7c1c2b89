package tree

import (
	"math"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/cuts"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// addCuts adds rounds of cuts for as long as they raise the bound. A relaxation with
// many optima can take many rounds to move at all, so that is borne for longer.
func (s *search) addCuts() error {
	if !s.schedule.cuts {
		return nil
	}
	separator := cuts.NewSeparator(s.budget, s.model, &s.domain.Box, s.bounder, s.log)
	if s.pool == nil {
		s.pool = cuts.NewPool(s.model)
	}
	first, last, start := s.lp.Estimate, s.lp.Estimate, s.budget.Spent()
	allowed := tuning.CutWork*s.model.Size() + s.schedule.spent/2
	s.schedule.cutAgainAt = 0
	for round, stalls := 0, 0; round < tuning.CutRounds && (stalls < tuning.CutStalls || isSame(s.lp.Estimate, last) && stalls < tuning.CutTies); round++ {
		if spent := s.budget.Spent() - start; spent > allowed && round >= tuning.CutStalls {
			s.schedule.cutAgainAt = tuning.CutAgain * (s.budget.Spent() - s.schedule.began)
			break
		}
		steps, err := separator.Separate(s.lp)
		if err != nil {
			return err
		}
		for _, step := range steps {
			s.pool.Add(s.takeForm(step))
		}
		active, violated := s.pool.Active(s.budget, s.lp.X)
		if !violated {
			break
		}
		sound := s.lp
		s.lp = relax.New(s.budget, s.model, &s.domain.Box, active, s.lp)
		if status, err := s.lp.Solve(s.budget, s.lpCutoff(), s.lp.AllPivots()); status != floatlp.Optimal {
			if err != nil || (status == floatlp.Cutoff || status == floatlp.Infeasible) && s.refute(status) != nil {
				return err
			}
			s.lp = sound // the last round was too much for floating point
			break
		}
		if err := s.roundSolution(); err != nil {
			return err
		}
		gap := min(s.cutoff.High-first, 2*(s.lp.Estimate-first))
		if stalls++; s.lp.Estimate-last > float64(tuning.CutProgress*gap)+float64(1e-9*math.Abs(last)) {
			stalls, last = 0, s.lp.Estimate
		}
	}
	var kept []int32
	gap := min(s.cutoff.High-first, tuning.CutWorth*math.Abs(first)) // a poor point overstates it
	if !isSame(s.lp.Estimate, first) && s.lp.Estimate-first > tuning.CutWorth*gap || s.schedule.restarts > 1 {
		kept = s.lp.BindingCuts()
	}
	s.lp = relax.New(s.budget, s.model, &s.domain.Box, kept, s.lp)
	return nil
}

func isSame(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(a)) }

// takeForm takes a step that bounds a new form, and returns the form's row.
func (s *search) takeForm(step proof.Step) int32 {
	i := step.Item - int32(len(s.model.Lower))
	s.domain.Replay(step)
	s.tree.bytes += 2 * searchBytes * int64(len(s.model.Rows[i].Terms))
	return i
}

// tightenRows shrinks the coefficients that the root's bounds show to be too large, and rounds a bottleneck's rows.
func (s *search) tightenRows() error {
	steps, err := cuts.NewSeparator(s.budget, s.model, &s.domain.Box, s.bounder, s.log).Tighten()
	if s.schedule.roundedAt = s.cutoff.High; s.bottleneck != nil && !s.cutoff.Best.IsInf() {
		steps = append(steps, s.bottleneck.Round(s.cutoff.Best, s.log)...)
	}
	for _, step := range steps {
		s.takeForm(step)
	}
	return err
}
