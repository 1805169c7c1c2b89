package branch

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	integerTolerance = 1e-6
	reliable         = 3   // observations of a branch, after which it is not probed
	lookahead        = 6   // probes in a row that may fail to find a better split
	probePivots      = 25  // for each side of a probe
	freeProbeWork    = 2e6 // beyond this, probes get at most half of all work
)

// pseudocosts remember what branching on each variable has done.
type pseudocosts struct {
	history    []history
	overall    outcomes
	fractional []candidate
	savedX     []float64 // scratch space for a solution
	probeWork  int64
}

type history [2]outcomes // of branching up, and down

type outcomes struct {
	count, closed float64
	gain          float64 // in the relaxation's cost for each unit moved, over the branches not closed
	deductions    float64
}

type candidate struct {
	variable int32
	score    float64
}

func (o *outcomes) add(gain float64, isClosed bool, deductions int) {
	o.count++
	o.deductions += float64(deductions)
	if isClosed {
		o.closed++
	} else {
		o.gain += gain
	}
}

// meanGain returns the fallback while nothing is known.
func (o *outcomes) meanGain(fallback float64) float64 {
	if o.count == o.closed {
		return fallback
	}
	return o.gain / (o.count - o.closed)
}

// learn notes the effect of a branch that moved a variable by the distance.
func (s *fastSearch) learn(branch step, distance, parent float64, state verdict, deductions int) {
	if state == failed {
		return
	}
	gain := max(s.estimate-parent, 0) / distance
	s.history[branch.item][sideOf(0, branch.isUpper)].add(gain, state == closed, deductions)
	s.overall.add(gain, state == closed, deductions)
}

func (s *fastSearch) listFractional() {
	s.fractional = s.fractional[:0]
	for _, j := range s.lpItems[:s.columns] {
		if x := s.x[j]; math.Abs(x-math.RoundToEven(x)) > integerTolerance && s.canSplit(j) {
			s.fractional = append(s.fractional, candidate{variable: j})
		}
	}
	s.work += int64(3 * s.columns)
}

func (s *fastSearch) canSplit(j int32) bool {
	return s.x[j] > float64(s.lower[j]) && s.x[j] < float64(s.upper[j]) && math.Abs(s.x[j]) < maxVariable
}

func (s *fastSearch) splitAt(j int32) split {
	at := math.Floor(s.x[j])
	return split{variable: j, at: int64(at), fraction: s.x[j] - at, upFirst: s.x[j]-at > 0.4}
}

// gains predicts how much each side of a split raises the relaxation's cost.
func (s *fastSearch) gains(choice split) (down, up float64) {
	h, mean := &s.history[choice.variable], s.overall.meanGain(1)
	return choice.fraction * h[1].meanGain(mean), (1 - choice.fraction) * h[0].meanGain(mean)
}

// score rates a split by its gains, and where those are alike by how often it
// closes a node and how much follows from it.
func (s *fastSearch) score(j int32, down, up float64) float64 {
	h, all := &s.history[j], &s.overall
	mean := max(all.meanGain(1), 1e-6)
	relative := func(down, up, mean float64) float64 {
		product := max(down/mean, 1e-3) * max(up/mean, 1e-3)
		return product / (product + 1)
	}
	closes := relative(h[1].closed/(h[1].count+1), h[0].closed/(h[0].count+1), (all.closed+1)/(all.count+1))
	deduces := relative(h[1].deductions/(h[1].count+1), h[0].deductions/(h[0].count+1), (all.deductions+1)/(all.count+1))
	return relative(down, up, mean) + closes/100 + deduces/1000
}

// choose picks a split by reliability branching. It reports false if there is
// none, or if a probe closed one side and the search has moved to the other.
func (s *fastSearch) choose(ctx context.Context, mayProbe bool) (best split, ok bool) {
	s.fractional = slices.DeleteFunc(s.fractional, func(c candidate) bool { return !s.canSplit(c.variable) })
	if len(s.fractional) == 0 {
		return split{}, false
	}
	// A reduced basis has ranked its directions already.
	if last := s.fractional[len(s.fractional)-1].variable; last >= s.n-int32(s.model.coordinates) {
		return s.splitAt(last), true
	}
	for k, c := range s.fractional {
		down, up := s.gains(s.splitAt(c.variable))
		s.fractional[k].score = s.score(c.variable, down, up)
	}
	s.work += int64(60 * len(s.fractional))
	slices.SortFunc(s.fractional, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	mayProbe = mayProbe && len(s.fractional) > 1 && !s.trusting && s.probeWork < freeProbeWork+s.used().work/2
	bestScore, saved, misses := math.Inf(-1), false, 0
	for _, c := range s.fractional {
		choice, h := s.splitAt(c.variable), &s.history[c.variable]
		if mayProbe && min(h[0].count, h[1].count) < reliable && ctx.Err() == nil {
			if !saved {
				s.lp.Tidy(ctx)
				s.lp.Save(&s.snapshot)
				saved = true
			}
			var moved bool
			if c.score, moved = s.probe(ctx, choice); moved {
				return split{}, false
			}
		}
		if misses++; !(c.score <= bestScore) {
			best, bestScore, misses = choice, c.score, 0
		}
		if misses >= lookahead {
			break
		}
	}
	return best, true
}

// probe tries both sides of a split, and scores it. A side that closes stays in
// the tree, and the search moves to the other.
func (s *fastSearch) probe(ctx context.Context, choice split) (score float64, moved bool) {
	j, start, parent := choice.variable, s.mark(), s.estimate
	s.savedX = append(s.savedX[:0], s.x...)
	s.probeWork -= s.used().work
	defer func() { s.probeWork += s.used().work }()
	var gain [2]float64
	for side, distance := range [2]float64{choice.fraction, 1 - choice.fraction} {
		isUpper := side == 0
		s.tighten(j, isUpper, choice.at+int64(side), 0)
		state := s.relax(ctx, probePivots)
		s.learn(s.steps[start.steps], distance, parent, state, len(s.trail)-start.trail-1)
		if state == solved || state == stopped {
			gain[side] = s.estimate - parent
		}
		s.lp.Restore(&s.snapshot)
		s.estimate = parent
		copy(s.x, s.savedX)
		if state == closed {
			s.ascend(start.trail)
			s.proved = start.proved
			s.tighten(j, !isUpper, choice.at+int64(1-side), 0)
			return 0, true
		}
		s.erase(start)
	}
	return s.score(j, gain[0], gain[1]), false
}
