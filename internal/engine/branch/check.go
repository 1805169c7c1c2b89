package branch

import (
	"math"
	"math/bits"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
)

// checker turns floating-point multipliers into integers, and finds exactly
// what those prove. Any multipliers give a true bound; inexact ones, a weaker one.
type checker struct {
	y         []float64 // for each row of the relaxation
	proposal  []weighted
	rounded   []term
	scale     int64   // the weight of the form that is bounded
	remainder []int64 // for each variable: scale·form − Σ weight·row
	least     wide    // of scale·form, at the current node
	why       reason  // the last bound, or none if the last attempt gave none
}

type weighted struct {
	item   int32
	weight float64
}

// rounding is a way to make integers of multipliers.
type rounding int

const (
	coarse      rounding = iota // few digits, for a short proof
	fractions                   // the exact values, if their denominator is small
	fine                        // all the digits that fit
	withMargins                 // as fine, leaning the safe way for variables with one bound
)

const noForm = -1

// proveBound records a bound from the relaxation's duals, and reports whether
// it closes the node. If it should, every rounding is tried.
func (s *fastSearch) proveBound(shouldClose bool) bool {
	s.why = 0
	first := coarse
	if len(s.trail) == 1 || !s.boxed {
		first = fractions
	}
	for how := first; how <= withMargins; how++ {
		if !s.attempt(s.objective, how, how == first) {
			continue
		}
		bound := s.least.ceil(s.scale)
		closes := bound > s.cutoff()
		if !closes && shouldClose && how < withMargins {
			continue
		}
		s.why = s.keep(s.scale, s.rounded)
		s.noteBound(s.why, bound, closes)
		return closes
	}
	return false
}

// proveEmpty records the relaxation's Farkas ray, if a rounding of it holds.
func (s *fastSearch) proveEmpty() bool {
	for how := coarse; how <= withMargins; how++ {
		if s.attempt(noForm, how, how == coarse) && s.least.positive() {
			s.note(s.keep(0, s.rounded))
			return true
		}
	}
	return false
}

// attempt bounds the target, or 0 if there is none, with the relaxation's multipliers.
func (s *fastSearch) attempt(target int32, how rounding, fetch bool) bool {
	if how == withMargins {
		s.propose(target == noForm, 1e-9)
	} else if fetch {
		s.propose(target == noForm, 0)
	}
	scale := math.Inf(1)
	switch how {
	case coarse:
		var span float64
		for i, y := range s.y {
			if y != 0 {
				span += s.spans[i]
			}
		}
		scale = powerOfTwoBelow(256 * (span + 1))
	case fractions:
		scale = commonDenominator(s.y)
	}
	return s.round(target, scale) && s.combine(target)
}

func (s *fastSearch) propose(farkas bool, margin float64) {
	s.lp.Multipliers(s.y, farkas, margin)
	s.listProposal()
}

func (s *fastSearch) listProposal() {
	s.proposal = s.proposal[:0]
	for i, y := range s.y {
		if y != 0 {
			s.proposal = append(s.proposal, weighted{s.lpItems[s.columns+i], y})
		}
	}
}

func powerOfTwoBelow(x float64) float64 {
	return math.Float64frombits(math.Float64bits(x) &^ (1<<52 - 1))
}

// round scales the proposal, by less than asked if it would not fit, and rounds it.
func (s *fastSearch) round(target int32, scale float64) bool {
	var size float64
	if target != noForm {
		size = float64(max(s.form(target).norm, 1))
	}
	for _, p := range s.proposal {
		size += math.Abs(p.weight) * float64(max(s.form(p.item).norm, 1))
	}
	// Rounding at most doubles a weight.
	scale = min(scale, powerOfTwoBelow(maxValue/2/size))
	if !(scale > 0) || math.IsInf(scale, 0) || target != noForm && scale < 1 {
		return false
	}
	s.rounded, s.scale = s.rounded[:0], 0
	if target != noForm {
		s.scale = int64(scale)
	}
	all := s.scale
	for _, p := range s.proposal {
		if weight := int64(math.RoundToEven(p.weight * scale)); weight != 0 && abs(s.limit(p.item, weight < 0)) != infinity {
			s.rounded, all = append(s.rounded, term{p.item, weight}), all|weight
		}
	}
	shift := bits.TrailingZeros64(uint64(all))
	s.scale >>= shift
	for k := range s.rounded {
		s.rounded[k].value >>= shift
	}
	return true
}

// combine computes the remainder and least, as the verifier will. It reports
// false if a missing bound leaves no least value.
func (s *fastSearch) combine(target int32) bool {
	s.work += s.subtractRows(s.remainder, target, s.scale, s.rounded)
	var least wide
	for _, w := range s.rounded {
		least = least.plus(w.value, s.limit(w.index, w.value < 0))
	}
	s.work += int64(4 * s.n)
	for j, r := range s.remainder {
		bound := s.limit(int32(j), r < 0)
		if r == 0 || bound == 0 {
			continue
		}
		if abs(bound) == infinity {
			return false
		}
		least = least.plus(r, bound)
	}
	s.least = least
	return true
}

// subtractRows sets remainder to scale·target − Σ weight·row, and returns the work done.
func (s *fastSearch) subtractRows(remainder []int64, target int32, scale int64, weights []term) (work int64) {
	clear(remainder)
	if scale != 0 {
		for _, t := range s.form(target).terms {
			remainder[t.index] = scale * t.value
		}
	}
	for _, w := range weights {
		terms := s.form(w.index).terms
		for _, t := range terms {
			remainder[t.index] -= w.value * t.value
		}
		work += int64(len(terms))
	}
	return work
}

// fixByReducedCost tightens each variable that the last bound lets move only so
// far before the cost passes the cutoff. That bound must not close the node.
func (s *fastSearch) fixByReducedCost() {
	if s.why != 0 && s.cutoff() != infinity {
		s.confine(s.least.negated().plus(s.scale, s.cutoff()), s.why)
	}
}

// confine tightens each variable so that the remainder rises by at most room.
func (s *fastSearch) confine(room wide, why reason) {
	roughly := float64(room.high)*0x1p64 + float64(room.low)
	for j := range s.n {
		r := s.remainder[j]
		if float64(abs(r))*(float64(s.upper[j])-float64(s.lower[j])) <= roughly {
			continue
		}
		switch distance := room.floor(abs(r)); {
		case distance == infinity:
		case r > 0:
			s.tightenMuch(j, true, s.lower[j]+distance, why)
		default:
			s.tightenMuch(j, false, s.upper[j]-distance, why)
		}
	}
}

// confineCoordinates bounds each basic coordinate by its row of the tableau. The
// bounds that propagation gives are so loose that rounding errors would tell.
func (s *fastSearch) confineCoordinates() {
	for j := s.n - int32(s.model.coordinates); j < s.n; j++ {
		if k := s.lpIndex[j]; k < 0 || s.lp.Basis()[k] != floatlp.Basic {
			continue
		}
		s.lp.TableauRow(s.y, int(s.lpIndex[j]))
		for range 2 {
			s.listProposal()
			if s.round(noForm, math.Inf(1)) && s.combine(noForm) && !s.least.positive() {
				s.confine(s.least.negated(), s.keep(0, s.rounded))
			}
			for i, y := range s.y {
				s.y[i] = -y
			}
		}
	}
}

const maxDenominator = 1 << 26

// commonDenominator returns a small integer that makes all the values nearly
// integers, or 0 if it finds none.
func commonDenominator(values []float64) float64 {
	common := 1.0
	for _, value := range values {
		x := math.Abs(value * common)
		// The denominators of the continued fraction's convergents.
		previous, q, rest := 0.0, 1.0, x-math.Floor(x)
		for !(math.Abs(x*q-math.Round(x*q)) <= 1e-12*q*(common+x)) {
			whole := math.Floor(1 / rest)
			previous, q, rest = q, whole*q+previous, 1/rest-whole
			if !(q*common <= maxDenominator) {
				return 0
			}
		}
		common *= q
	}
	return common
}
