package branch

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// The fast search cannot overflow, because it keeps to these ranges. The
// coefficients of a row, or of a weighted sum of rows, have magnitudes that add
// up to no more than maxValue; so do the weights, give or take their rounding.
const (
	infinity    = math.MaxInt64
	maxValue    = 1 << 60 // of a row's bound or a cost
	maxVariable = 1 << 52 // of a variable's bound, which a float64 then holds exactly
)

type term struct {
	index int32
	value int64
}

// form is a row, the objective, a cut, or the disjunction behind a cut.
type form struct {
	terms []term
	norm  int64 // the sum of the coefficients' magnitudes
	reach int64 // bounds up to this size keep the activity within maxValue
}

// fastSearch is branch and bound in machine integers. It numbers its items:
// the variables, then the rows, the objective, and the forms that cuts add.
type fastSearch struct {
	*shared
	model       *model
	n           int32
	forms       []form       // of the items after the variables
	coarsenings []coarsening // of the rows and the objective
	uses        [][]term     // for each variable, the forms that propagate it

	objective    int32   // an item, whose upper bound is the cutoff: the cost to reach or beat
	lower, upper []int64 // of the items, at the current node
	proved       int64   // a bound on the cost at the current node

	record
	propagation
	linear
	checker
	pseudocosts
	separator
	heuristics
	schedule
	main  frontier
	exact *relaxation // for the nodes at which floating point fails; made when needed

	work     int64
	trusting bool // in a heuristic, whose steps will be erased and need no proof
}

// newFastSearch returns nil if the model's numbers are too large.
func newFastSearch(sh *shared, m *model) *fastSearch {
	n, rows := len(m.cost), len(m.rows)
	s := &fastSearch{
		shared: sh, model: m, n: int32(n), objective: int32(n + rows), proved: -infinity,
		forms: make([]form, 0, rows+1), lower: make([]int64, 0, n+rows+1), upper: make([]int64, 0, n+rows+1),
	}
	for j := range n {
		if !s.addItem(m.lower[j], m.upper[j], maxVariable) {
			return nil
		}
	}
	unbounded := row{lower: exact.Inf(-1), upper: exact.Inf(1)}
	for _, r := range m.rows {
		if !s.addRow(r) && (!r.implied || !s.addRow(unbounded)) {
			return nil
		}
	}
	// The objective is a row whose upper bound is yet to come.
	if !s.addRow(row{terms: termsOf(m.cost, exact.Int(1), 0), lower: exact.Inf(-1)}) {
		return nil
	}
	s.readCutoff()
	s.indexUses()
	s.steps = append(make([]step, 0, 32), step{parent: -1})
	s.trail = append(make([]change, 0, 16), change{})
	s.remainder, s.history = make([]int64, n), make([]history, n)
	s.main.next = &openNode{bound: -infinity}
	return s
}

// addItem drops a bound that is beyond the limit, or fails if it cannot.
func (s *fastSearch) addItem(lower, upper exact.Rat, limit int64) bool {
	low, high := clamp(lower, limit), clamp(upper, limit)
	if low == infinity || high == -infinity {
		return false
	}
	s.lower, s.upper = append(s.lower, low), append(s.upper, high)
	return true
}

func clamp(x exact.Rat, limit int64) int64 {
	if v, ok := x.Int64(); ok && -limit <= v && v <= limit {
		return v
	}
	return int64(x.Sign()) * infinity
}

func (s *fastSearch) addRow(r row) bool {
	r, c := s.model.coarsen(r)
	terms := make([]term, len(r.terms))
	for k, t := range r.terms {
		terms[k] = term{int32(t.Variable), clamp(t.Coefficient, maxValue)}
	}
	f, ok := newForm(terms)
	if ok = ok && s.addItem(r.lower, r.upper, maxValue); ok {
		s.forms, s.coarsenings = append(s.forms, f), append(s.coarsenings, c)
	}
	return ok
}

func newForm(terms []term) (form, bool) {
	var norm int64
	for _, t := range terms {
		if abs(t.value) > maxValue-norm {
			return form{}, false
		}
		norm += abs(t.value)
	}
	return form{terms, norm, maxValue / max(norm, 1)}, true
}

func abs(x int64) int64 { return max(x, -x) }

func (s *fastSearch) form(item int32) *form { return &s.forms[item-s.n] }

func (s *fastSearch) indexUses() {
	counts, total := make([]int, s.n), 0
	for _, f := range s.forms {
		total += len(f.terms)
		for _, t := range f.terms {
			counts[t.index]++
		}
	}
	block := make([]term, total)
	s.uses = make([][]term, s.n)
	for j, count := range counts {
		s.uses[j], block = block[:0:count], block[count:]
	}
	for i, f := range s.forms {
		for _, t := range f.terms {
			s.uses[t.index] = append(s.uses[t.index], term{s.n + int32(i), t.value})
		}
	}
	s.queued = make([]bool, 2*len(s.lower))
	s.extraBytes = bytesPerTerm * int64(total+len(s.lower))
}

// readCutoff takes up the best point that any search has found.
func (s *fastSearch) readCutoff() {
	cutoff := clamp(s.costCoarsening().coarseUpper(s.value.Sub(exact.Int(1))), maxValue)
	s.upper[s.objective] = max(cutoff, -maxValue)
}

func (s *fastSearch) costCoarsening() coarsening { return s.coarsenings[s.objective-s.n] }

func (s *fastSearch) cutoff() int64 { return s.upper[s.objective] }

func (s *fastSearch) fixed(item int32) bool { return s.lower[item] == s.upper[item] }

func toFloat(bound int64) float64 {
	if abs(bound) == infinity {
		return math.Inf(int(bound >> 62))
	}
	return float64(bound)
}

func toRat(bound int64) exact.Rat {
	if abs(bound) == infinity {
		return exact.Inf(int(bound >> 62))
	}
	return exact.Int(bound)
}

func (s *fastSearch) used() usage {
	u := usage{work: s.work, bytes: s.bytes(), closed: s.main.closed}
	u.bytes += 2 * int64(len(s.main.open)) * int64(openNodeBytes+len(s.lpItems)) // garbage can equal what is live
	if s.lp != nil {
		u.work += s.lp.Work
		u.bytes += s.lp.Bytes()
	}
	return u
}

func (s *fastSearch) bound() exact.Rat {
	least := int64(infinity)
	if s.main.next != nil {
		least = s.main.next.bound
	}
	if len(s.main.open) > 0 {
		least = min(least, slices.MinFunc(s.main.open, byBound).bound)
	}
	return exact.Min(s.costCoarsening().fineLower(toRat(least)), s.value)
}
