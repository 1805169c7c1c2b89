package floatlp

import (
	"cmp"
	"math"
	"slices"
)

// direction is the way in which a variable can leave its bound.
var direction = [4]float64{AtLower: 1, AtUpper: -1}

// candidate is a variable that could enter the basis.
type candidate struct {
	variable int32
	rate     float64 // how fast it mends the leaving variable, > 0
	ratio    float64 // the dual step at which its reduced cost reaches 0
	reach    float64 // how much it mends by moving to its other bound
}

// leaving returns the position of the basic variable that lies furthest outside
// its bounds, by the steepest edge, and its signed excess; or -1.
func (s *Solver) leaving() (position int, excess float64) {
	position = -1
	var best float64
	for i, j := range s.basic {
		x := s.x[j]
		over := x - s.lower[j]
		if over >= 0 {
			if over = x - s.upper[j]; over <= 0 {
				continue
			}
		}
		if over*over > best*s.weight[j] && math.Abs(over) > primalTolerance+1e-13*math.Abs(x) {
			position, excess, best = i, over, over*over/s.weight[j]
		}
	}
	return position, excess
}

// entering computes the pivot row and returns the variable to enter, or -1 if
// none can mend the excess. It lists in flips those that change bound on the way.
func (s *Solver) entering(position int, excess float64) int {
	clear(s.rho)
	s.rho[position] = 1
	s.Work += s.inverse.solveTransposed(s.rho) + int64(4*s.n+8*s.m)
	s.combineRows(s.rho)
	s.raySign = math.Copysign(1, excess)
	list := s.listCandidates()
	s.flips = s.flips[:0]
	left := math.Abs(excess)
	for pass := 0; len(list) > 0; pass++ {
		if pass == 8 {
			list, left = s.flipInOrder(list, left)
		}
		// Harris's rule: ratios within the tolerance of the least count as ties.
		step := math.Inf(1)
		for _, c := range list {
			if c.ratio < step {
				step = min(step, c.ratio+dualTolerance/c.rate)
			}
		}
		var best candidate
		flipped, rest := len(s.flips), list[:0]
		for _, c := range list {
			if c.ratio > step {
				rest = append(rest, c)
				continue
			}
			s.flips, left = append(s.flips, c.variable), left-c.reach
			if c.rate > best.rate {
				best = c
			}
		}
		if !(left > primalTolerance) {
			s.flips = s.flips[:flipped]
			return int(best.variable)
		}
		list = rest
	}
	return -1
}

func (s *Solver) listCandidates() []candidate {
	// The first pass has no branch for the processor to mispredict.
	ways, eligible, count, sign := s.way[:len(s.alpha)], s.eligible, 0, s.raySign
	for j, a := range s.alpha {
		eligible[count] = int32(j)
		var step int
		if a*ways[j]*sign > pivotTolerance {
			step = 1
		}
		count += step
	}
	list := s.candidates[:0]
	for _, j := range eligible[:count] {
		rate := math.Abs(s.alpha[j])
		list = append(list, candidate{j, rate, s.reduced[j] * ways[j] / rate, rate * (s.upper[j] - s.lower[j])})
	}
	for _, j := range s.free {
		if rate := math.Abs(s.alpha[j]); s.place[j] == AtZero && rate > pivotTolerance {
			list = append(list, candidate{j, rate, 0, math.Inf(1)})
		}
	}
	s.candidates = list
	return list
}

// rest makes variable j non-basic.
func (s *Solver) rest(j int32, place Place) {
	if s.place[j], s.way[j] = place, 0; s.upper[j] > s.lower[j] {
		s.way[j] = direction[place]
	}
}

// flipInOrder passes, by one sort, all the candidates that cannot end the step.
func (s *Solver) flipInOrder(list []candidate, left float64) ([]candidate, float64) {
	slices.SortFunc(list, func(a, b candidate) int { return cmp.Compare(a.ratio, b.ratio) })
	for len(list) > 1 && left-list[0].reach > primalTolerance {
		s.flips, left = append(s.flips, list[0].variable), left-list[0].reach
		list = list[1:]
	}
	return list, left
}

// pivot exchanges two variables. It declines if the pivot's row and column
// disagree about it, a sign that the inverse has lost accuracy.
func (s *Solver) pivot(position, entering int, excess float64) bool {
	clear(s.column)
	for _, e := range s.columns[entering] {
		s.column[e.Index] = e.Value
	}
	s.Work += s.inverse.solve(s.column)
	pivot := s.column[position]
	if !(math.Abs(pivot-s.alpha[entering]) <= 1e-6*math.Abs(pivot)) {
		return false
	}
	s.flip()
	leaving := s.basic[position]
	place, bound := AtLower, s.lower[leaving]
	if excess > 0 {
		place, bound = AtUpper, s.upper[leaving]
	}
	move := (s.x[leaving] - bound) / pivot
	s.objective += move * s.reduced[entering]
	s.updateBasics(position, entering, move)
	s.x[leaving] = bound

	step := s.reduced[entering] / pivot
	if step*excess > 0 {
		reduced := s.reduced[:len(s.alpha)]
		for j, a := range s.alpha {
			reduced[j] -= step * a
		}
	} else {
		step = 0
	}
	s.reduced[entering], s.reduced[leaving] = 0, -step
	s.place[entering], s.way[entering], s.basic[position] = Basic, 0, int32(entering)
	s.rest(leaving, place)
	return true
}

func (s *Solver) flip() {
	if len(s.flips) == 0 {
		return
	}
	clear(s.spare)
	for _, j := range s.flips {
		place, value := AtUpper, s.upper[j]
		if s.place[j] == AtUpper {
			place, value = AtLower, s.lower[j]
		}
		s.objective += s.reduced[j] * (value - s.x[j])
		s.rest(j, place)
		s.move(int(j), value)
	}
	s.followMoves()
}

// updateBasics updates the values, the steepest-edge weights and the inverse.
func (s *Solver) updateBasics(position, entering int, move float64) {
	var length float64
	for _, v := range s.rho {
		length += v * v
	}
	tau, f := s.spare, &s.inverse
	copy(tau, s.rho)
	s.Work += f.solve(tau)
	pivot, start := s.column[position], len(f.entries)
	reciprocal := 1 / pivot
	for i, a := range s.column {
		if math.Abs(a) < dropTolerance || i == position {
			continue
		}
		j, ratio := s.basic[i], a*reciprocal
		s.x[j] -= move * a
		if s.weight[j] += ratio * (ratio*length - 2*tau[i]); !(s.weight[j] > 1e-4) {
			s.weight[j] = 1e-4
		}
		f.entries = append(f.entries, Entry{int32(i), a})
	}
	f.close(int32(position), start, pivot)
	f.waste += len(f.entries) - f.factorEntries
	s.x[entering] += move
	s.weight[entering] = max(length*reciprocal*reciprocal, 1e-4)
}
