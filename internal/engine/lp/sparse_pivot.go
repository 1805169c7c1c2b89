package lp

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
)

// maxUpdates is how many exact pivots share one factorisation.
const maxUpdates = 32

// finish is the exact simplex method: the dual one with any offending reduced
// costs at 0, and then the primal one. From the guide's basis it seldom has to
// pivot. Each pivot takes O(non-zeros) operations.
func (s *Sparse) finish(a *arithmetic, suspect int) (Status, error) {
	if err := s.refactor(a); err != nil {
		return Infeasible, err
	}
	s.price(a)
	shifted := s.restOnBestBounds()
	s.evaluate(a)
	if feasible := s.dualSimplex(a, suspect); a.err != nil || !feasible {
		return Infeasible, a.err
	}
	if shifted {
		s.price(a)
	}
	status := s.primalSimplex(a)
	return status, a.err
}

// refactor factorises the basis if need be. Rows replace any columns that depend on the others.
func (s *Sparse) refactor(a *arithmetic) error {
	for s.factor == nil {
		s.basic = s.basic[:0]
		var columns [][]ip.Term
		for j, place := range s.places {
			if place == floatlp.Basic {
				s.basic, columns = append(s.basic, j), append(columns, s.columns[j])
			}
		}
		f, err := factorise(a.budget, columns)
		if err != nil {
			return err
		}
		if len(f.pivots) == len(s.basic) {
			s.factor = f
			break
		}
		a.budget.Release(f.bytes)
		s.keepOnly(f.pivots)
	}
	return nil
}

func (s *Sparse) keepOnly(pivots []pivot) {
	covered := make([]bool, len(s.rows))
	for _, j := range s.basic {
		s.places[j] = floatlp.AtLower
	}
	for _, p := range pivots {
		s.places[s.basic[p.place]], covered[p.row] = floatlp.Basic, true
	}
	for i, ok := range covered {
		if !ok {
			s.places[s.n+i] = floatlp.Basic
		}
	}
}

// price works out the reduced costs. That of a row's activity is the row's multiplier.
func (s *Sparse) price(a *arithmetic) {
	s.reduced = s.lessRows(a, slices.Clone(s.cost), s.factor.solveTransposed(a, s.cost.Pick(s.basic)))
}

// lessRows returns v − y·[A −I].
func (s *Sparse) lessRows(a *arithmetic, v, y exact.Vector) exact.Vector {
	for i, row := range s.rows {
		a.subtract(v, y[i], row)
		v[s.n+i] = y[i]
	}
	return v
}

func (s *Sparse) restOnBestBounds() (shifted bool) {
	for j, place := range s.places {
		if place == floatlp.Basic {
			continue
		}
		sign := s.reduced[j].Sign()
		atUpper := sign < 0 || sign == 0 && place == floatlp.AtUpper
		if s.bound(j, atUpper).IsInf() {
			atUpper, shifted, s.reduced[j] = !s.upper[j].IsInf(), shifted || sign != 0, exact.Rat{}
		}
		s.rest(j, atUpper)
	}
	return shifted
}

func (s *Sparse) rest(j int, atUpper bool) {
	if s.places[j] = floatlp.AtLower; atUpper {
		s.places[j] = floatlp.AtUpper
	}
}

func (s *Sparse) bound(j int, upper bool) exact.Rat {
	if upper {
		return s.upper[j]
	}
	return s.lower[j]
}

// evaluate works out the basic solution. A free non-basic variable rests at 0.
func (s *Sparse) evaluate(a *arithmetic) {
	s.values = make(exact.Vector, len(s.places))
	b := make(exact.Vector, len(s.rows))
	for j, place := range s.places {
		if bound := s.bound(j, place == floatlp.AtUpper); place != floatlp.Basic && !bound.IsInf() {
			s.values[j] = bound
			a.subtract(b, bound, s.columns[j])
		}
	}
	for k, x := range s.factor.solve(a, b) {
		s.values[s.basic[k]] = x
	}
	a.budget.Charge(60 * len(s.places))
}

// canMove reports whether j is non-basic, and has room in the given direction.
func (s *Sparse) canMove(j, direction int) bool {
	return direction != 0 && s.places[j] != floatlp.Basic && !s.values[j].Equal(s.bound(j, direction > 0))
}

// rates returns how each basic variable changes as j rises.
func (s *Sparse) rates(a *arithmetic, j int) exact.Vector {
	b := make(exact.Vector, len(s.rows))
	a.subtract(b, exact.Int(1), s.columns[j])
	return s.factor.solve(a, b)
}

// tableauRow returns how a basic variable changes as each other rises. For the rows, that is a row of B⁻¹.
func (s *Sparse) tableauRow(a *arithmetic, place int) exact.Vector {
	unit := make(exact.Vector, len(s.rows))
	unit[place] = exact.Int(1)
	return s.lessRows(a, make(exact.Vector, len(s.places)), s.factor.solveTransposed(a, unit))
}

// dualSimplex pivots until the basis is primal feasible, or a row shows that none is.
func (s *Sparse) dualSimplex(a *arithmetic, suspect int) (feasible bool) {
	for stalls := 0; a.err == nil; suspect = -1 {
		place, gap := s.violated(suspect, stalls > stallLimit)
		if place < 0 {
			return true
		}
		row, entering := s.tableauRow(a, place), -1
		var least exact.Rat
		for j, rate := range row {
			if a.err == nil && s.canMove(j, gap.Sign()*rate.Sign()) {
				if ratio := s.reduced[j].Div(rate).Abs(); entering < 0 || ratio.Less(least) {
					entering, least = j, ratio
				}
				a.spend(1, rate)
			}
		}
		if entering < 0 {
			s.farkas = row[s.n:].Scale(exact.Int(-gap.Sign()))
			return false
		}
		stalls++
		if !least.IsZero() {
			stalls = 0
		}
		s.pivot(a, entering, s.rates(a, entering), place, row, gap.Div(row[entering]))
	}
	return false
}

// violated returns the place of a basic variable that must move, and how far.
func (s *Sparse) violated(suspect int, bland bool) (place int, gap exact.Rat) {
	place = -1
	for k, j := range s.basic {
		nearest := exact.Min(exact.Max(s.values[j], s.lower[j]), s.upper[j])
		if nearest.Equal(s.values[j]) {
			continue
		}
		own := nearest.Sub(s.values[j])
		if j == suspect {
			return k, own
		}
		if place < 0 || bland && j < s.basic[place] || !bland && gap.Abs().Less(own.Abs()) {
			place, gap = k, own
		}
	}
	return place, gap
}

// primalSimplex improves a feasible basis until it is optimal or shows a ray.
func (s *Sparse) primalSimplex(a *arithmetic) Status {
	for stalls := 0; a.err == nil; {
		entering := -1
		for j, d := range s.reduced {
			if s.canMove(j, -d.Sign()) && (entering < 0 || stalls <= stallLimit && s.reduced[entering].Abs().Less(d.Abs())) {
				entering = j
			}
		}
		if entering < 0 {
			return Optimal
		}
		direction, rates := exact.Int(-s.reduced[entering].Sign()), s.rates(a, entering)
		switch place, step := s.primalRatioTest(a, entering, direction.Sign(), rates); {
		case a.err != nil:
		case step.IsInf():
			s.ray = s.rayOf(entering, rates).Scale(direction)
			return Unbounded
		case place < 0:
			s.move(a, entering, rates, step.Mul(direction))
			s.rest(entering, direction.Sign() > 0)
		default:
			s.pivot(a, entering, rates, place, s.tableauRow(a, place), step.Mul(direction))
			stalls++
			if !step.IsZero() {
				stalls = 0
			}
		}
	}
	return Infeasible
}

// primalRatioTest returns how far the variable can move, and the place of the one
// that stops it, or −1 if its own other bound does.
func (s *Sparse) primalRatioTest(a *arithmetic, entering, direction int, rates exact.Vector) (place int, step exact.Rat) {
	place, step = -1, s.upper[entering].Sub(s.lower[entering])
	for k, j := range s.basic {
		bound := s.bound(j, direction*rates[k].Sign() > 0)
		if rates[k].IsZero() || bound.IsInf() || a.err != nil {
			continue
		}
		room := bound.Sub(s.values[j]).Div(rates[k]).Abs()
		if order := room.Cmp(step); order < 0 || order == 0 && place >= 0 && j < s.basic[place] {
			place, step = k, room
		}
		a.spend(1, room)
	}
	return place, step
}

func (s *Sparse) rayOf(entering int, rates exact.Vector) exact.Vector {
	ray := make(exact.Vector, len(s.places))
	ray[entering] = exact.Int(1)
	for k, j := range s.basic {
		ray[j] = rates[k]
	}
	return ray[:s.n].Scale(exact.Int(1).Div(ray[:s.n].GCD()))
}

func (s *Sparse) move(a *arithmetic, entering int, rates exact.Vector, step exact.Rat) {
	s.values[entering] = s.values[entering].Add(step)
	for k, j := range s.basic {
		if !rates[k].IsZero() && a.err == nil {
			s.values[j] = s.values[j].Add(step.Mul(rates[k]))
			a.spend(1, s.values[j])
		}
	}
}

// pivot moves the entering variable by a step that brings the one in a place to a bound, and exchanges them.
func (s *Sparse) pivot(a *arithmetic, entering int, rates exact.Vector, place int, row exact.Vector, step exact.Rat) {
	if s.move(a, entering, rates, step); a.err != nil {
		return
	}
	leaving, times := s.basic[place], s.reduced[entering].Div(row[entering]).Neg()
	for j, rate := range row {
		if !rate.IsZero() && a.err == nil {
			s.reduced[j] = s.reduced[j].Add(times.Mul(rate))
			a.spend(1, s.reduced[j])
		}
	}
	s.rest(leaving, !s.values[leaving].Equal(s.lower[leaving]))
	s.basic[place], s.places[entering] = entering, floatlp.Basic
	a.budget.Pivots++
	a.budget.Charge(100 * len(s.places))
	if s.factor.update(place, rates.Map(exact.Rat.Neg)); len(s.factor.updates) >= maxUpdates && a.err == nil {
		a.budget.Release(s.factor.bytes)
		s.factor = nil
		a.err = s.refactor(a)
	}
}
