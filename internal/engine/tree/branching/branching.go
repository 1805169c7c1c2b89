// Package branching chooses the variable to split, by reliability branching
// (Achterberg, Koch and Martin): it remembers how much each variable's splits
// have raised the bound per unit, and tries both sides of those with no record yet.
package branching

import (
	"cmp"
	"math"
	"slices"

	"example.com/burdetjohnson/internal/engine/tuning"
)

// Candidate is an integer variable with a fractional value.
type Candidate struct {
	Variable int32
	Value    float64
	Gains    [2]float64 // the expected rise of the bound, down and up
}

// Distance returns how far the value is from the integer below or above.
func (c Candidate) Distance(up bool) float64 {
	if up {
		return math.Ceil(c.Value) - c.Value
	}
	return c.Value - math.Floor(c.Value)
}

const (
	priorGain  = 1e-6 // that is assumed before any split, so that no mean is 0
	leastShare = 1e-4 // of the mean gain, that a side counts as, so that a gain on the other still tells
)

type average struct {
	sum   float64
	count int
}

// History holds the pseudocosts.
type History struct {
	gains [][2]average // per unit, down and up
	all   average
}

// NewHistory returns an empty history for so many variables.
func NewHistory(variables int) *History { return &History{gains: make([][2]average, variables)} }

func direction(up bool) int {
	if up {
		return 1
	}
	return 0
}

// Record notes how much one side of a split raised the bound.
func (h *History) Record(c Candidate, up bool, gain float64) {
	perUnit := max(gain, 0) / c.Distance(up)
	if perUnit < math.MaxFloat64 {
		for _, a := range []*average{&h.gains[c.Variable][direction(up)], &h.all} {
			a.sum, a.count = a.sum+perUnit, a.count+1
		}
	}
}

// Guess fills in a candidate's gains from its record, or else from everyone's.
func (h *History) Guess(c *Candidate) {
	for d, a := range h.gains[c.Variable] {
		if a.count == 0 {
			a = average{h.all.sum + priorGain, h.all.count + 1}
		}
		c.Gains[d] = a.sum / float64(a.count) * c.Distance(d == 1)
	}
}

func (h *History) isReliable(j int32) bool {
	return min(h.gains[j][0].count, h.gains[j][1].count) >= tuning.Reliability
}

// score is the product of the gains, which favours a split that helps on both sides.
func (h *History) score(c Candidate) float64 {
	least := leastShare * (h.all.sum + priorGain) / float64(h.all.count+1)
	return max(c.Gains[0], least) * max(c.Gains[1], least)
}

// A Probe tries one side of a split, and returns the rise of the bound. It
// reports settled if that side is empty, and the node has changed as a result.
type Probe func(c Candidate, up bool) (gain float64, settled bool, err error)

// Choose returns the best of the candidates, or reports that a probe has settled one.
// Earlier candidates win ties. The probe may be nil.
func (h *History) Choose(candidates []Candidate, probe Probe) (best Candidate, settled bool, err error) {
	for k := range candidates {
		h.Guess(&candidates[k])
	}
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(h.score(b), h.score(a)) })
	bestScore, futile := -1.0, 0
	for _, c := range candidates {
		if probe != nil && !h.isReliable(c.Variable) {
			for d, up := range []bool{false, true} {
				if c.Gains[d], settled, err = probe(c, up); settled || err != nil {
					return c, settled, err
				}
				h.Record(c, up, c.Gains[d])
			}
		}
		futile++
		if h.score(c) > bestScore || bestScore < 0 {
			best, bestScore, futile = c, h.score(c), 0
		}
		if futile >= tuning.Lookahead {
			break
		}
	}
	return best, false, nil
}
