package tree

import (
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// prepareRoot sets up the relaxation, and after a restart strengthens it. It returns a proof if that closes the root.
func (s *search) prepareRoot() (empty *proof.Node, err error) {
	start := s.budget.Spent()
	defer func() { s.schedule.rootEnd = s.schedule.spent + s.budget.Spent() - start }()
	for {
		if empty, err = s.tightenRoot(); empty != nil || err != nil || s.schedule.phase == plain {
			return empty, err
		}
		free := s.countFree()
		if empty, err = s.strengthenRoot(); empty != nil || err != nil {
			return empty, err
		}
		if float64(s.countFree()) >= tuning.RestartShare*float64(free) {
			return nil, nil
		}
	}
}

// tightenRoot propagates everything, and sets up the relaxation.
func (s *search) tightenRoot() (empty *proof.Node, err error) {
	if s.schedule.deductions {
		empty, err = s.domain.PropagateAll(s.cutoff)
	}
	if empty != nil || err != nil || !s.model.FitsFloat {
		return empty, err
	}
	if s.goal.complete != nil && s.schedule.deductions {
		if err = s.narrowCoordinates(); err != nil {
			return nil, err
		}
	}
	if s.cuts != nil && s.schedule.phase != plain {
		if empty, err = s.cuts.probe(); empty != nil || err != nil {
			return empty, err
		}
		if err = s.cuts.raiseBottlenecks(); err == nil {
			err = s.cuts.tightenRows()
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, s.shrinkLP()
}

// shrinkLP makes the relaxation anew, without what is fixed at the root.
func (s *search) shrinkLP() error {
	var kept []int32
	if s.lp != nil {
		kept = s.lp.Cuts()
	}
	s.rebuildLP(kept)
	return s.budget.Err()
}

// strengthenRoot looks for points and adds cuts.
func (s *search) strengthenRoot() (empty *proof.Node, err error) {
	var solved bool
	addCuts := func() (err error) {
		if s.cuts != nil {
			empty, err = s.cuts.run(&s.schedule)
		}
		return err
	}
	// A box may need the cutoff of a point, so it gets another try if the first point comes after it.
	var lackedPoint bool
	box := func() error {
		lackedPoint = s.cutoff.Best.IsInf()
		return s.boxRoot()
	}
	boxAgain := func() error {
		if !lackedPoint || s.cutoff.Best.IsInf() {
			return nil
		}
		return s.boxRoot()
	}
	// Each stage starts from the relaxation's optimum, and may leave it anywhere.
	h := &s.heuristics
	for _, stage := range []func() error{s.shrinkLP, h.walkAtRoot, h.diveAtRoot, box, addCuts, h.diveAtRoot, h.searchAtRoot, boxAgain} {
		if empty, solved, err = s.relax(s.tree.root); !solved || empty != nil {
			return empty, err
		}
		if err = stage(); err != nil || empty != nil {
			return empty, err
		}
	}
	if empty, solved, err = s.relax(s.tree.root); solved && empty == nil {
		s.schedule.noteRoot(*s.lp.Multipliers(false), s.cutoff.High)
	}
	return empty, err
}

// boxRoot gives a second bound to the variables that have only one, since a safe
// bound needs both. It maximises their total distance from those bounds. The multipliers
// of that leave each of them a remainder near 1, and so bound them all.
func (s *search) boxRoot() error {
	var terms []ip.Term
	for j, lower := range s.domain.Lower {
		if upper := s.domain.Upper[j]; lower.IsInf() != upper.IsInf() {
			terms = append(terms, ip.Term{Variable: j, Coefficient: exact.Int(-lower.Add(upper).Sign())})
		}
	}
	if len(terms) == 0 {
		return nil
	}
	// Twice as far as need be keeps the new bounds from ever binding.
	if bounded, err := s.boundAgainst(terms, 2); !bounded {
		return err
	}
	_, err := s.tightenRoot()
	return err
}

// narrowCoordinates bounds the coordinates of a reduced basis by the relaxation. Propagation leaves them as wide
// as the equalities' coefficients are large, and a safe bound loses that width times the multipliers' errors,
// so that every node would need the exact simplex. These bounds suffer likewise, and so take a few passes.
func (w *workspace) narrowCoordinates() error {
	for range tuning.NarrowingPasses {
		for _, j := range w.model.Splittable {
			for _, sign := range exact.Ints(1, -1) {
				if width := w.domain.High[j] - w.domain.Low[j]; width < tuning.WideCoordinate || math.IsInf(width, 1) {
					break
				}
				if _, err := w.boundAgainst([]ip.Term{{Variable: int(j), Coefficient: sign}}, 1); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// boundAgainst minimises a form over the better points of the relaxation, and reports whether that has an optimum.
// It bounds each variable of the form at so many times the distance that the multipliers allow it from its other bound.
func (w *workspace) boundAgainst(terms []ip.Term, times float64) (bounded bool, err error) {
	form := w.model.NewRow(terms, exact.Inf(-1), exact.Inf(1))
	m, err := relax.Extreme(w.budget, w.model, &w.domain.Box, &form, w.cutoff.Limit)
	if m == nil {
		return false, err
	}
	allowed, proved := 0.0, w.bounder.Safe(m, &w.domain.Box)
	if m.Objective != 0 {
		allowed = float64(model.Up(w.cutoff.Limit) * m.Objective)
	}
	room := allowed - proved + float64(8*proof.Roundoff*(math.Abs(allowed)+math.Abs(proved)))
	claim := w.log.Leaf(m)
	for _, term := range terms {
		j, d := int32(term.Variable), w.bounder.Reduced(int32(term.Variable))
		if reach := math.Ceil(times*room/math.Abs(d)) + 1; reach > 0 && reach < farthest {
			b := model.Bound{Item: j, Upper: d > 0, Value: w.domain.Side(j, d < 0).Add(model.Exactly(math.Copysign(reach, d)))}
			w.domain.Deduce(proof.Step{Bound: b, Far: claim})
		}
	}
	return true, nil
}
