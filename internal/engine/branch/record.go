package branch

import (
	"slices"

	"example.com/burdetjohnson/bjkit/verify"
)

// record is the fast search's tree, from which the proof is written. Every
// change of a bound is a step in it, be it a branch or a deduction.
type record struct {
	steps   []step   // the root first, and each step after its parent
	trail   []change // the path from the root to the current step
	proofs  []proof
	weights []term // of items, for one proof after another
	large   []verify.Multipliers
	path    []int32 // scratch space of goTo

	extraBytes int64 // of large, and of the rest of the search
}

// step is a node of the tree: its parent with one bound tightened.
type step struct {
	value         int64
	parent, depth int32
	item          int32
	isUpper       bool
	bound, ray    reason // what is known of this node
	opposite      reason // closes the other side of the split; none for a branch
}

// change undoes a step.
type change struct {
	step     int32
	previous int64
}

// reason names multipliers. A positive one counts in proofs from 1. A negative
// one is a single row, or the objective, held by one of its bounds.
type reason int32

func boundReason(item int32, isUpper bool) reason { return reason(-1 - sideOf(item, isUpper)) }

// side undoes boundReason.
func (why reason) side() (item int32, isUpper bool) { return int32(-1-why) / 2, (-1-why)%2 == 1 }

// sideOf numbers the two bounds of each item.
func sideOf(item int32, isUpper bool) int32 {
	if isUpper {
		return 2*item + 1
	}
	return 2 * item
}

// proof is a run of weights that ends at end, or else an entry of large.
type proof struct {
	objective int64
	end       int
	large     int // from 1
}

// mark is a state of the record to go back to.
type mark struct {
	steps, trail, proofs, weights int
	proved                        int64
}

// bytes allows for the copy that a slice makes when it grows.
func (r *record) bytes() int64 {
	return 2*int64(40*cap(r.steps)+24*cap(r.proofs)+16*cap(r.weights)) + r.extraBytes
}

func (r *record) current() int32 { return r.trail[len(r.trail)-1].step }

// keep stores multipliers.
func (r *record) keep(objective int64, weights []term) reason {
	r.weights = append(r.weights, weights...)
	r.proofs = append(r.proofs, proof{objective: objective, end: len(r.weights)})
	return reason(len(r.proofs))
}

func (r *record) weightsOf(why reason) []term {
	if why == 1 {
		return r.weights[:r.proofs[0].end]
	}
	return r.weights[r.proofs[why-2].end:r.proofs[why-1].end]
}

func (r *record) keepLarge(m verify.Multipliers) reason {
	r.large, r.extraBytes = append(r.large, m), r.extraBytes+bytesOf(m)
	r.proofs = append(r.proofs, proof{objective: int64(m.Objective.Sign()), end: len(r.weights), large: len(r.large)})
	return reason(len(r.proofs))
}

// note attaches multipliers to the current step.
func (s *fastSearch) note(why reason) {
	at := &s.steps[s.current()]
	if why == boundReason(s.objective, true) || why > 0 && s.proofs[why-1].objective > 0 {
		at.bound = why
	} else {
		at.ray = why
	}
}

// noteBound is note for multipliers that may be weaker than those at the step
// already, on which open nodes will rely.
func (s *fastSearch) noteBound(why reason, bound int64, closes bool) {
	if closes || bound > s.proved || s.steps[s.current()].bound == 0 {
		s.note(why)
	}
	s.proved = max(s.proved, min(bound, maxValue))
}

// descend moves to a new child of the current step.
func (s *fastSearch) descend(item int32, isUpper bool, value int64, opposite reason) {
	s.enter(s.addStep(item, isUpper, value, opposite))
}

func (r *record) addStep(item int32, isUpper bool, value int64, opposite reason) int32 {
	r.steps = append(r.steps, step{
		value: value, parent: r.current(), depth: int32(len(r.trail)), item: item, isUpper: isUpper, opposite: opposite,
	})
	return int32(len(r.steps) - 1)
}

func (s *fastSearch) enter(index int32) {
	at := &s.steps[index]
	s.trail = append(s.trail, change{index, s.setBound(at.item, at.isUpper, at.value)})
}

func (s *fastSearch) setBound(item int32, isUpper bool, value int64) (previous int64) {
	if isUpper {
		previous, s.upper[item] = s.upper[item], value
	} else {
		previous, s.lower[item] = s.lower[item], value
	}
	if item < s.n {
		s.tellLP(item)
	}
	return previous
}

// ascend goes up until the path has the given length.
func (s *fastSearch) ascend(length int) {
	for k := len(s.trail) - 1; k >= length; k-- {
		at := &s.steps[s.trail[k].step]
		s.setBound(at.item, at.isUpper, s.trail[k].previous)
	}
	s.work += 20 * int64(len(s.trail)-length)
	s.trail = s.trail[:length]
}

// goTo moves to any step, by way of the nearest common ancestor.
func (s *fastSearch) goTo(target int32) {
	s.path = s.path[:0]
	for at := &s.steps[target]; int(at.depth) >= len(s.trail) || s.trail[at.depth].step != target; at = &s.steps[target] {
		s.path, target = append(s.path, target), at.parent
	}
	s.ascend(int(s.steps[target].depth) + 1)
	for _, index := range slices.Backward(s.path) {
		s.enter(index)
	}
}

func (s *fastSearch) mark() mark {
	return mark{len(s.steps), len(s.trail), len(s.proofs), len(s.weights), s.proved}
}

// erase forgets everything since the mark, whose step must be on the current path.
func (s *fastSearch) erase(m mark) {
	s.ascend(m.trail)
	s.steps, s.proofs, s.weights, s.proved = s.steps[:m.steps], s.proofs[:m.proofs], s.weights[:m.weights], m.proved
}
