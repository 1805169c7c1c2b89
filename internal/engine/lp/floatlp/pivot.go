package floatlp

import "math"

// pricing lists the basic variables that may lie outside their bounds.
type pricing struct {
	list   []int32
	listed []bool
}

// pricingWindow is how many of them are compared, so that a pivot need not look at every row.
const pricingWindow = 300

func (p *pricing) reset() {
	for _, j := range p.list {
		p.listed[j] = false
	}
	p.list = p.list[:0]
}

func (s *Solver) list(j int32) {
	if p := &s.pricing; !p.listed[j] && s.violation(j) != 0 {
		p.list, p.listed[j] = append(p.list, j), true
	}
}

// violation returns how far a variable lies beyond a bound, negative if below, or 0 if it is within tolerance.
func (s *Solver) violation(j int32) float64 {
	x := s.now.value[j]
	tolerance := primalTolerance + float64(valueError*math.Abs(x))
	if below := x - s.lower[j]; below < -tolerance {
		return below
	}
	if above := x - s.upper[j]; above > tolerance {
		return above
	}
	return 0
}

// chooseLeaving returns the basic variable with the steepest edge, or −1 if all are within their bounds.
func (s *Solver) chooseLeaving() int32 {
	p, best, steepest := &s.pricing, int32(-1), 0.0
	for k, seen := len(p.list)-1, 0; k >= 0 && seen < pricingWindow; k-- {
		j := p.list[k]
		violation := s.violation(j)
		if violation == 0 {
			last := len(p.list) - 1
			p.list[k], p.listed[j] = p.list[last], false
			p.list = p.list[:last]
			continue
		}
		seen++
		if best < 0 || violation*violation > steepest*s.now.weight[j] {
			best, steepest = j, violation*violation/s.now.weight[j]
		}
	}
	s.now.factor.work += 4 * min(len(p.list), pricingWindow)
	return best
}

// pivot brings the leaving variable to its bound. It reports false if no variable can.
// Where the factors have become inaccurate it only asks for new ones.
func (s *Solver) pivot() bool {
	now, leaving := &s.now, s.leaving
	p, violation := now.row[leaving], s.violation(leaving)
	s.rho.clear()
	s.rho.set(p, 1)
	now.factor.solveTransposed(&s.rho, true)
	s.priceRow()
	entering, flips := s.chooseEntering(violation)
	if entering < 0 {
		return false
	}
	s.column.clear()
	s.column.add(1, s.a.columns.at(entering))
	now.factor.solve(&s.column, true)
	alpha, inRow := s.column.values[p], s.ratio.row.values[entering]
	if !(math.Abs(alpha-inRow) <= pivotError*math.Abs(alpha)) {
		if now.factored = false; now.factor.updates > 0 {
			return true
		}
		if !(alpha*inRow > 0) {
			return false
		}
	}
	s.updateWeights(entering, alpha)
	s.flip(flips)

	bound, move := s.upper[leaving], -1.0
	if violation < 0 {
		bound, move = s.lower[leaving], 1
	}
	if s.lower[leaving] == s.upper[leaving] {
		move = 0
	}
	step := (now.value[leaving] - bound) / alpha
	s.moveBasics(step, &s.column)
	now.value[leaving], now.value[entering] = bound, now.value[entering]+step
	now.objective += float64(step * now.reduced[entering])

	// A reduced cost with the wrong sign, within tolerance, counts as 0.
	dualStep := now.reduced[entering] / inRow
	if dualStep*violation < 0 {
		dualStep = 0
	}
	s.moveDuals(dualStep)
	now.reduced[entering], now.reduced[leaving] = 0, -dualStep

	now.basic[p], now.row[entering], now.row[leaving] = entering, p, -1
	now.move[entering], now.move[leaving] = 0, move
	now.factor.update(p, alpha)
	s.list(entering)
	return true
}

// priceRow works out the leaving row of the tableau from its row of B⁻¹.
func (s *Solver) priceRow() {
	row, size := &s.ratio.row, 0
	row.clear()
	for _, i := range s.rho.index {
		size += len(s.a.rows.at(i))
	}
	values := row.values
	if 3*size > s.a.n { // so dense that finding the non-zeros afterwards is quicker
		for _, i := range s.rho.index {
			y := s.rho.values[i]
			for _, e := range s.a.rows.at(i) {
				values[e.Index] += float64(y * e.Value)
			}
		}
		row.relist(s.a.n)
	} else {
		for _, i := range s.rho.index {
			y := s.rho.values[i]
			for _, e := range s.a.rows.at(i) {
				if values[e.Index] == 0 {
					row.index = append(row.index, e.Index)
				}
				values[e.Index] += float64(y * e.Value)
				if values[e.Index] == 0 {
					values[e.Index] = tiny // so that it is not listed again
				}
			}
		}
	}
	for _, i := range s.rho.index {
		row.set(int32(s.a.n)+i, s.rho.values[i])
	}
	s.now.factor.work += size + 6*len(row.index)
}

func (s *Solver) moveDuals(step float64) {
	if step == 0 {
		return
	}
	reduced, values := s.now.reduced, s.ratio.row.values
	for _, j := range s.ratio.row.index {
		reduced[j] -= float64(step * values[j])
	}
}

// moveBasics takes a multiple of a solved column from the basic variables.
func (s *Solver) moveBasics(step float64, column *vector) {
	basic, value, lower, upper, entries := s.now.basic, s.now.value, s.lower, s.upper, column.values
	for _, i := range column.index {
		j := basic[i]
		x := value[j] - float64(step*entries[i])
		if value[j] = x; x < lower[j]-primalTolerance || x > upper[j]+primalTolerance {
			s.list(j)
		}
	}
	s.now.factor.work += 4 * len(column.index)
}

// flip moves non-basic variables to their other bounds.
func (s *Solver) flip(flips []candidate) {
	if len(flips) == 0 {
		return
	}
	now := &s.now
	s.other.clear()
	for _, c := range flips {
		j, old := c.variable, now.value[c.variable]
		if now.move[j], now.value[j] = -now.move[j], s.upper[j]; now.move[j] > 0 {
			now.value[j] = s.lower[j]
		}
		s.other.add(now.value[j]-old, s.a.columns.at(j))
		now.objective += float64((now.value[j] - old) * now.reduced[j])
	}
	now.factor.solve(&s.other, false)
	s.moveBasics(1, &s.other)
}

// updateWeights is Forrest and Goldfarb's recurrence for the lengths of the rows of B⁻¹.
func (s *Solver) updateWeights(entering int32, alpha float64) {
	now, tau, length := &s.now, &s.other, 0.0
	tau.clear()
	for _, i := range s.rho.index {
		y := s.rho.values[i]
		tau.set(i, y)
		length += float64(y * y)
	}
	now.factor.solve(tau, false)
	const least = 1e-4
	basic, weights, column, taus, perAlpha := now.basic, now.weight, s.column.values, tau.values, 1/alpha
	for _, i := range s.column.index {
		j, ratio := basic[i], column[i]*perAlpha
		weight := weights[j] + float64(ratio*(float64(ratio*length)-float64(2*taus[i])))
		if weights[j] = weight; !(weight > least) {
			weights[j] = least
		}
	}
	now.weight[entering] = max(length/(alpha*alpha), least)
	now.factor.work += 4 * len(s.column.index)
}
