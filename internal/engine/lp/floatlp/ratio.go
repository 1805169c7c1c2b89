package floatlp

import (
	"cmp"
	"math"
	"slices"
)

// ratioTest chooses the entering variable. As the dual step grows, one reduced
// cost after another reaches 0. A variable with two bounds can then flip to the
// other, and the step goes on for as long as the leaving variable is still short
// of its bound. Candidates that tie within the tolerance (Harris) go as a group,
// and the last group gives its largest pivot.
type ratioTest struct {
	row        vector // of the tableau
	candidates []candidate
}

type candidate struct {
	variable int32
	pivot    float64 // its size
	slack    float64 // how far its reduced cost is from the wrong sign
}

const (
	leastRatioPivot = 1e-9
	groupsUnsorted  = 6 // after so many groups, sorting is quicker than scanning again
)

// chooseEntering returns the entering variable, or −1, and those to flip.
func (s *Solver) chooseEntering(violation float64) (entering int32, flips []candidate) {
	all := s.listCandidates(math.Copysign(1, violation))
	short, done := math.Abs(violation), 0
	var previous candidate
	previousDone := 0
	for groups := 0; done < len(all); groups++ {
		if groups == groupsUnsorted {
			done, short = s.flipSorted(all, done, short)
			previous = candidate{}
		}
		size, best, reach := s.nextGroup(all[done:])
		s.now.factor.work += 3 * (len(all) - done)
		if size == 0 {
			break // the numbers have overflowed
		}
		if short-reach <= primalTolerance {
			if best.pivot < weakPivot*previous.pivot {
				return previous.variable, all[:previousDone]
			}
			return best.variable, all[:done]
		}
		previous, previousDone, done, short = best, done, done+size, short-reach
	}
	return -1, nil
}

func (s *Solver) listCandidates(sign float64) []candidate {
	index, values, moves, reduced := s.ratio.row.index, s.ratio.row.values, s.now.move, s.now.reduced
	s.ratio.candidates = slices.Grow(s.ratio.candidates[:0], len(index))
	all, count := s.ratio.candidates[:len(index)], 0
	for _, j := range index {
		move, entry := moves[j], sign*values[j]
		if move == free {
			move = math.Copysign(1, entry)
		}
		// Writing each one, and keeping some, spares a branch that cannot be predicted.
		all[count] = candidate{j, move * entry, move * reduced[j]}
		count += oneIf(move*entry > leastRatioPivot)
	}
	return all[:count]
}

// nextGroup moves the candidates with the least ratio to the front. It returns their
// number, the one with the largest pivot, and how far flipping them all moves the leaving variable.
func (s *Solver) nextGroup(rest []candidate) (size int, best candidate, reach float64) {
	limit := math.Inf(1)
	for _, c := range rest {
		if c.slack+dualTolerance < limit*c.pivot {
			limit = (c.slack + dualTolerance) / c.pivot
		}
	}
	limit = max(limit, 0) * (1 + lastDigits)
	for k, c := range rest {
		if c.slack <= limit*c.pivot {
			rest[k], rest[size] = rest[size], c
			size++
			reach += s.reach(c)
			if c.pivot > best.pivot {
				best = c
			}
		}
	}
	return size, best, reach
}

func (s *Solver) reach(c candidate) float64 {
	return float64(c.pivot * (s.upper[c.variable] - s.lower[c.variable]))
}

// flipSorted passes over the candidates that can flip, in order of their ratios, and leaves at least one.
func (s *Solver) flipSorted(all []candidate, done int, short float64) (int, float64) {
	rest := all[done:]
	slices.SortFunc(rest, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.slack/a.pivot, b.slack/b.pivot), cmp.Compare(a.variable, b.variable))
	})
	s.now.factor.work += 60 * len(rest)
	for ; done < len(all)-1 && short-s.reach(all[done]) > primalTolerance; done++ {
		short -= s.reach(all[done])
	}
	return done, short
}
