package cuts

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// Subtours cuts routes that are written as Miller, Tucker and Zemlin do: each stop has a level, such
// as its place in the tour or the load so far, and taking an arc raises the level. Those rows say
// little in the relaxation. They imply Dantzig, Fulkerson and Johnson's: the arcs within a set of
// stops number fewer than the stops.
//
// Otherwise every stop of the set is entered from within it. The proof then raises the least of
// the levels' lower bounds, again and again, until one passes its upper bound.
type Subtours struct {
	*Prover

	stops []stop
	room  int // for the nodes of further proofs
}

type stop struct {
	level int32 // the variable
	arcs  []arc // that enter it
	once  int32 // the row that allows only one of them, and is no other stop's
}

// arc is a yes-or-no variable that makes a stop's level at least another's plus a rise.
type arc struct {
	variable int32
	from     int
	rise     float64
	reason   *proof.Node // the claim of the row that says so
}

// NewSubtours finds the model's stops and arcs. Most models have none.
func NewSubtours(p *Prover) *Subtours {
	s, index := &Subtours{Prover: p, room: tuning.SubtourProofs}, map[int32]int{}
	stopOf := func(level int32) int {
		if _, ok := index[level]; !ok {
			index[level], s.stops = len(s.stops), append(s.stops, stop{level: level, once: -1})
		}
		return index[level]
	}
	for i := range int32(p.model.Stated) {
		if a, from, to, ok := s.arcOf(i); ok {
			a.from = stopOf(from)
			k := stopOf(to)
			s.stops[k].arcs = append(s.stops[k].arcs, a)
		}
	}
	p.budget.Charge(10 * p.model.Stated)
	if len(s.stops) > tuning.SubtourStops {
		s.stops = nil
	}
	for k := range s.stops {
		if !s.findOnce(&s.stops[k]) {
			s.stops[k].arcs = nil
		}
	}
	return s
}

// arcOf reads a row as from − to + M·x ≤ limit, perhaps with a lighter term for the opposite arc. Its numbers must be exact as floats.
func (s *Subtours) arcOf(i int32) (a arc, from, to int32, ok bool) {
	m, r := s.model, &s.model.Rows[i]
	if len(r.Entries) > 4 || r.Lower.IsInf() == r.Upper.IsInf() || r.Largest > large {
		return a, 0, 0, false
	}
	limit, sign := r.Upper, 1.0
	if limit.IsInf() {
		limit, sign = r.Lower.Neg(), -1
	}
	from, to = -1, -1
	heaviest := 0.0
	for _, e := range r.Entries {
		j, value := e.Index, sign*e.Value
		bounded := math.Abs(s.domain.Low[j]) < large && s.domain.High[j] < large
		switch {
		case value > 0 && m.Integer[j] && m.Lower[j].IsZero() && m.Upper[j].Equal(exact.Int(1)):
			if value > heaviest {
				a.variable, heaviest = j, value
			}
		case value == 1 && from < 0 && bounded:
			from = j
		case value == -1 && to < 0 && bounded:
			to = j
		default:
			return a, 0, 0, false
		}
	}
	a.rise = heaviest - limit.Float64()
	if from < 0 || to < 0 || heaviest == 0 || !limit.IsInt() || a.rise <= 0 || a.rise > large || s.domain.High[a.variable] == 0 {
		return a, 0, 0, false
	}
	a.reason = s.log.Leaf(&proof.Multipliers{Rows: []floatlp.Entry{{Index: i, Value: -sign}}})
	return a, from, to, true
}

// findOnce looks for a row that is a sum of at most 1, with each of the stop's arcs in it once.
func (s *Subtours) findOnce(at *stop) bool {
	if len(at.arcs) == 0 {
		return false
	}
	for _, in := range s.model.Columns[at.arcs[0].variable] {
		r, count := &s.model.Rows[in.Index], 0
		if r.High != 1 || slices.ContainsFunc(r.Entries, func(e floatlp.Entry) bool { return e.Value != 1 || s.domain.Low[e.Index] < 0 }) {
			continue
		}
		for _, e := range r.Entries {
			if slices.ContainsFunc(at.arcs, func(a arc) bool { return a.variable == e.Index }) {
				count++
			}
		}
		s.budget.Charge(len(r.Entries) * len(at.arcs))
		if count == len(at.arcs) && !slices.ContainsFunc(s.stops, func(other stop) bool { return other.once == in.Index }) {
			at.once = in.Index
			return true
		}
	}
	return false
}

// Separate returns a cut for each of some sets of stops that the point enters less than once from outside.
func (s *Subtours) Separate(x []float64) (steps []proof.Step) {
	covered := make([]bool, len(s.stops))
	for k := range s.stops {
		if covered[k] || s.stops[k].arcs == nil {
			continue
		}
		set := s.leastEntered(x, k)
		for _, member := range set {
			covered[member] = true
		}
		if step, ok := s.proveSubtour(set); ok {
			steps = append(steps, step)
		}
	}
	return steps
}

// leastEntered returns a set with the given stop that is entered less than once, or nil. That is a minimum cut, found
// by augmenting paths. Whatever does not enter a stop along an arc comes from a source.
func (s *Subtours) leastEntered(x []float64, sink int) []int {
	source := len(s.stops)
	room := make([][]float64, source+1) // by the stop that is entered
	for k := range room {
		room[k] = make([]float64, source+1)
	}
	for k, at := range s.stops {
		room[k][source] = 1
		for _, a := range at.arcs {
			room[k][a.from] += x[a.variable]
			room[k][source] -= x[a.variable]
		}
	}
	for flow := 0.0; flow < 1-tuning.LeastExcess; {
		reached, next := []int{sink}, slices.Repeat([]int{-1}, source+1)
		for n := 0; n < len(reached) && next[source] < 0; n++ {
			for from, left := range room[reached[n]] {
				if left > simplexError && next[from] < 0 && from != sink {
					next[from], reached = reached[n], append(reached, from)
				}
			}
		}
		s.budget.Charge(4 * source * (source + len(reached)))
		if next[source] < 0 {
			return reached
		}
		more := math.Inf(1)
		for k := source; k != sink; k = next[k] {
			more = min(more, room[next[k]][k])
		}
		for k := source; k != sink; k = next[k] {
			room[next[k]][k] -= more
			room[k][next[k]] += more
		}
		flow += more
	}
	return nil
}

// proveSubtour adds the cut for a set, unless its proof would be too long.
func (s *Subtours) proveSubtour(set []int) (step proof.Step, ok bool) {
	// A stop with no arcs is entered from the source alone, so the set has none such, and each has its row.
	if len(set) == 0 {
		return step, false
	}
	m, cut := s.model, int32(len(s.model.Rows))
	within, unentered := make([][]arc, len(s.stops)), make([]*proof.Node, len(s.stops))
	lower := slices.Repeat([]float64{math.Inf(1)}, len(s.stops))
	var terms []ip.Term
	for _, k := range set {
		at := &s.stops[k]
		within[k] = slices.DeleteFunc(slices.Clone(at.arcs), func(a arc) bool { return !slices.Contains(set, a.from) })
		for _, a := range within[k] {
			terms = append(terms, ip.Term{Variable: int(a.variable), Coefficient: exact.Int(-1)})
		}
		lower[k], unentered[k] = math.Floor(s.domain.Low[at.level]), s.unentered(k, set, within[k], cut)
	}
	slices.SortFunc(terms, func(a, b ip.Term) int { return a.Variable - b.Variable })
	if len(slices.CompactFunc(slices.Clone(terms), func(a, b ip.Term) bool { return a.Variable == b.Variable })) < len(terms) {
		return step, false
	}
	var raised []proof.Step
	for size := 0; size < s.room/tuning.SubtourShare; {
		k, least := slices.Index(lower, slices.Min(lower)), math.Inf(1)
		for _, a := range within[k] {
			least = min(least, lower[a.from]+a.rise)
		}
		size += 2 + 2*len(within[k])
		s.budget.Charge(50 + 3*len(lower))
		if level := s.stops[k].level; least <= s.domain.High[level] {
			lower[k], raised = least, append(raised, proof.Step{Bound: model.Bound{Item: level, Value: model.Exactly(least)}, Far: unentered[k]})
			continue
		}
		s.room -= size
		m.Rows = append(m.Rows, m.NewRow(terms, exact.Int(1-len(set)), exact.Inf(1)))
		return proof.Step{Bound: model.Bound{Item: int32(len(m.Lower)) + cut, Value: m.Rows[cut].Lower}, Far: s.log.After(raised, unentered[k])}, true
	}
	return step, false
}

// unentered returns the proof for wherever a stop's level is too low for any arc from within the set.
// None of those is then taken, and the other stops' rows leave too few arcs for the cut's far side.
func (s *Subtours) unentered(k int, set []int, arcs []arc, cut int32) *proof.Node {
	steps, tooFew := make([]proof.Step, len(arcs)), &proof.Multipliers{Rows: []floatlp.Entry{{Index: cut, Value: -1}}}
	for n, a := range arcs {
		steps[n] = proof.Step{Bound: model.Bound{Item: a.variable, Upper: true}, Far: a.reason}
	}
	for _, other := range set {
		if other != k {
			tooFew.Rows = append(tooFew.Rows, floatlp.Entry{Index: s.stops[other].once, Value: -1})
		}
	}
	s.budget.Charge(100 * len(set))
	return s.log.After(steps, s.log.Leaf(tooFew))
}
