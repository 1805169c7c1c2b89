package branch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/lp/floatlp"
)

const (
	cutRounds       = 50
	cutsPerRound    = 40
	leastEfficacy   = 1e-3
	cutCoefficients = 1 << 14 // the largest, when a cut's must be rounded
	parallelCosine  = 0.9
	cutWorkPerTerm  = 10000
	maxCutWork      = 1 << 26

	// Gains in the bound, as shares of the gap.
	stallingGain   = 0.005 // in one round
	promisingGain  = 0.03  // in the first two
	worthwhileGain = 0.1   // in all
)

// addCuts strengthens the root's relaxation in rounds, and keeps the cuts if they
// raise the bound by enough to pay for slower nodes. It reports whether the root has closed.
func (s *fastSearch) addCuts(ctx context.Context) (isClosed bool) {
	deadline := 2*s.used().work + min(cutWorkPerTerm*s.model.size(), maxCutWork)
	old := slices.Clone(s.cuts)
	var first, previous, gap float64
	for round, stalls := 0, 0; ; round++ {
		if state := s.relax(ctx, s.allPivots()); state != solved {
			s.buildLP()
			return state == closed
		}
		if round == 0 {
			first, gap = s.estimate, min(toFloat(s.cutoff())+1-s.estimate, 1+math.Abs(s.estimate)/10)
		} else if stalls++; s.estimate-previous > stallingGain*max(s.estimate-first, gap) {
			stalls = 0
		}
		previous = s.estimate
		s.dropSlackCuts()
		hopeless := round >= 2 && s.estimate-first < promisingGain*gap
		if hopeless || stalls == 3 || round == cutRounds || !s.separate(ctx, deadline) {
			break
		}
		s.buildLP()
	}
	if s.estimate-first < worthwhileGain*gap {
		s.cuts = old
	}
	s.buildLP()
	return false
}

func (s *fastSearch) dropSlackCuts() {
	places := s.placesByItem()
	s.cuts = slices.DeleteFunc(s.cuts, func(item int32) bool { return places[item] == floatlp.Basic })
}

// separate adds the deepest cuts that are not nearly parallel, and reports whether it found any.
func (s *fastSearch) separate(ctx context.Context, deadline int64) bool {
	s.computeActivities()
	s.listFractional()
	var drafts []draft
	inTime := func() bool { return ctx.Err() == nil && s.used().work < deadline }
	for _, item := range s.lpItems[s.columns:] {
		if inTime() {
			drafts = append(drafts, s.rowDraft(item))
		}
	}
	for _, c := range s.fractional {
		if s.lp.Basis()[s.lpIndex[c.variable]] == floatlp.Basic && inTime() {
			drafts = append(drafts, s.tableauDraft(c.variable))
		}
	}
	slices.SortStableFunc(drafts, func(a, b draft) int { return cmp.Compare(b.efficacy, a.efficacy) })
	old := len(s.cuts)
	for _, d := range drafts {
		if d.efficacy < leastEfficacy || len(s.cuts)-old == cutsPerRound || ctx.Err() != nil {
			break
		}
		// Depth is a poor guide to a cut's worth, so the first few may be much alike.
		limit := parallelCosine
		if len(s.cuts)-old < 4 {
			limit = 0.9999
		}
		s.efficacy(d.equation)
		if !slices.ContainsFunc(s.cuts[old:], func(cut int32) bool { return s.cosine(cut) > limit }) {
			s.addCut(d.equation)
		}
	}
	return len(s.cuts) > old
}

// cosine returns that of the angle between a cut and sum.
func (s *fastSearch) cosine(cut int32) float64 {
	var product, cutLength, sumLength float64
	for _, t := range s.form(cut).terms {
		product += float64(t.value) * s.sum.values[t.index]
		cutLength += float64(t.value) * float64(t.value)
	}
	for _, j := range s.sum.indexes {
		if !s.fixed(j) {
			sumLength += s.sum.values[j] * s.sum.values[j]
		}
	}
	s.work += int64(4 * len(s.sum.indexes))
	return product / math.Sqrt(cutLength*sumLength)
}

// addCut adds the equation's cut, whose coefficients are in sum, if it is sparse
// enough and can be proved. In the tree it is a branch whose other side a split closes.
func (s *fastSearch) addCut(e equation) {
	terms, scale := s.integerCut()
	if len(terms) == 0 || len(terms) > max(20+2*s.columns/5, s.longestRow) {
		return
	}
	beta, start, items := s.target(e), s.mark(), len(s.lower)
	splitTerms, at := s.splitForm(e, beta)
	cut, ok := s.addForm(terms)
	split, ok2 := s.addForm(splitTerms)
	var activity float64
	for _, t := range terms {
		activity += float64(t.value) * s.x[t.index]
	}
	if ok && ok2 && math.Abs(at) < maxVariable {
		below, leastBelow := s.proveSide(e, cut, scale, split, true, int64(at))
		above, leastAbove := s.proveSide(e, cut, scale, split, false, int64(at)+1)
		if least := min(leastBelow, leastAbove); least < maxValue && float64(least) > activity+1e-4*scale {
			s.descend(cut, true, least-1, 0)
			s.descend(split, true, int64(at), above)
			s.note(below)
			s.ascend(start.trail)
			s.descend(cut, false, least, 0)
			s.cuts = append(s.cuts, cut)
			s.extraBytes += int64(16 * (len(terms) + len(splitTerms)))
			return
		}
	}
	s.erase(start)
	s.lower, s.upper, s.forms = s.lower[:items], s.upper[:items], s.forms[:items-int(s.n)]
}

// integerCut scales sum to integers: exactly if small ones do, and otherwise
// rounded so that little is lost at the solution.
func (s *fastSearch) integerCut() (terms []term, scale float64) {
	var variables []int32
	var values []float64
	var largest float64
	for _, j := range s.sum.indexes {
		if value := s.sum.values[j]; !s.fixed(j) {
			variables, values, largest = append(variables, j), append(values, value), max(largest, math.Abs(value))
		}
	}
	for k := range values {
		values[k] /= largest
	}
	scale = commonDenominator(values)
	if scale == 0 || scale > cutCoefficients {
		scale = cutCoefficients
	}
	for k, j := range variables {
		value := math.Ceil(values[k]*scale - 1e-6)
		if toFloat(s.upper[j])-s.x[j] < s.x[j]-toFloat(s.lower[j]) {
			value = math.Floor(values[k]*scale + 1e-6)
		}
		if math.Abs(value) >= 1 {
			terms = append(terms, term{j, int64(value)})
		}
	}
	return terms, scale / largest
}

// splitForm returns the integer form over the variables, and where to split it.
func (s *fastSearch) splitForm(e equation, beta float64) (terms []term, at float64) {
	s.sum.clear()
	at = math.Floor(beta)
	for _, m := range e.members {
		weight, _ := s.roundMember(m, beta-math.Floor(beta))
		s.accumulate(m.item, weight*m.sign())
		at += weight * m.sign() * float64(s.limit(m.item, m.fromUpper))
	}
	for _, j := range s.sum.indexes {
		if value := s.sum.values[j]; value != 0 {
			terms = append(terms, term{j, int64(max(-2*maxValue, min(value, 2*maxValue)))})
		}
	}
	return terms, at
}

func (s *fastSearch) addForm(terms []term) (item int32, ok bool) {
	f, ok := newForm(terms)
	s.forms, s.lower, s.upper = append(s.forms, f), append(s.lower, -infinity), append(s.upper, infinity)
	return int32(len(s.lower) - 1), ok
}

// proveSide returns the least value of the cut's form on one side of the split,
// and a ray that shows any lower value to be impossible there.
func (s *fastSearch) proveSide(e equation, cut int32, scale float64, split int32, isUpper bool, at int64) (reason, int64) {
	beta := s.target(e)
	f := beta - math.Floor(beta)
	slope := 1 / f
	if !isUpper {
		slope = -1 / (1 - f)
	}
	s.proposal = append(s.proposal[:0], weighted{split, -slope * scale})
	weights := []float64{-slope * scale}
	for _, m := range e.members {
		if m.item >= s.n {
			whole, coefficient := s.roundMember(m, f)
			weight := scale * m.sign() * (coefficient - slope*(m.weight*m.sign()-whole))
			s.proposal, weights = append(s.proposal, weighted{m.item, weight}), append(weights, weight)
		}
	}
	defer s.setBound(split, isUpper, s.setBound(split, isUpper, at))
	if !(s.round(cut, commonDenominator(weights)) && s.combine(cut)) && !(s.round(cut, math.Inf(1)) && s.combine(cut)) {
		return 0, -infinity
	}
	return s.keep(0, append(s.rounded, term{cut, -s.scale})), s.least.ceil(s.scale)
}
