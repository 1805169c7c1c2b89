package learn

import (
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/learn/symmetry"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
)

// A log keeps every lemma, since one that was dropped from the search may have led to one that is needed.
//
// The rows, the cutoff and the sums are numbered as in a [verify.Refutation]. More sums may
// come at any time, so here the lemmas count from firstLemma, and symmetry k is the fact ^k.
type log struct {
	grid       *grid
	kept       bool // false if no proof is wanted
	lemmas     []lemma
	bytes      int64
	order      []int
	symmetries []symmetry.Permutation
}

// A lemma's steps show that its box is empty. With no box, they tighten the root.
type lemma struct {
	box   []literal
	steps []int32
}

const firstLemma = 1 << 30

// add copies a lemma, and returns its fact.
func (l *log) add(box []literal, steps []int32) int32 {
	if !l.kept || len(steps) == 0 {
		return 0
	}
	l.lemmas = append(l.lemmas, lemma{slices.Clone(box), slices.Clone(steps)})
	l.bytes += int64(80 + 8*len(box) + 4*len(steps))
	return firstLemma + int32(len(l.lemmas)-1)
}

// write returns the lemmas that lead to the last, as a proof that no point is better than an objective.
func (l *log) write(objective exact.Rat) *verify.Refutation {
	r := &verify.Refutation{Bound: objective, Multipliers: l.grid.sums}
	for _, f := range l.grid.forms {
		r.Forms = append(r.Forms, f.sum())
	}
	lemmas, symmetries := l.needed()
	fact := l.grid.model.Stated + 1 + len(l.grid.sums)
	for k, p := range l.symmetries {
		if symmetries[k] != 0 {
			symmetries[k], fact, r.Order = fact, fact+1, l.order
			var pairs [][2]int32
			for _, j := range slices.Sorted(maps.Keys(p)) {
				pairs = append(pairs, [2]int32{int32(j), int32(p[j])})
			}
			r.Symmetries = append(r.Symmetries, pairs)
		}
	}
	splits := map[literal]int{}
	for k, source := range l.lemmas {
		if lemmas[k] == 0 {
			continue
		}
		written := verify.Lemma{Box: make([]int, len(source.box)), Steps: make([]int, len(source.steps))}
		for i, limit := range source.box {
			written.Box[i] = l.side(r, splits, limit)
		}
		for i, step := range source.steps {
			switch {
			case step < 0:
				written.Steps[i] = symmetries[^step]
			case step < firstLemma:
				written.Steps[i] = int(step)
			default:
				written.Steps[i] = lemmas[step-firstLemma]
			}
		}
		r.Lemmas, lemmas[k], fact = append(r.Lemmas, written), fact, fact+1
	}
	return r
}

// needed marks with 1 what the lemmas of the root rest on.
func (l *log) needed() (lemmas, symmetries []int) {
	lemmas, symmetries = make([]int, len(l.lemmas)), make([]int, len(l.symmetries))
	for k, source := range slices.Backward(l.lemmas) {
		if len(source.box) > 0 && lemmas[k] == 0 {
			continue
		}
		lemmas[k] = 1
		for _, step := range source.steps {
			if step < 0 {
				symmetries[^step] = 1
			} else if step >= firstLemma {
				lemmas[step-firstLemma] = 1
			}
		}
	}
	return lemmas, symmetries
}

// side returns the reference to the side of a split that a literal is, adding the split if it is new.
func (l *log) side(r *verify.Refutation, splits map[literal]int, limit literal) int {
	sign, j := 1, limit.view.variable()
	if limit.view != view(2*j) {
		sign, limit = -1, limit.not()
	}
	if splits[limit] == 0 {
		// A strict lower bound is the far side of an upper bound that is not.
		half := l.grid.half[j]
		bound := model.Bound{Item: j, Upper: limit.value&half == 1, Value: l.grid.numberOf(j, limit.value&^half)}
		r.Splits = append(r.Splits, proof.SplitAt(int(j), half == 0, bound))
		splits[limit] = len(r.Splits)
	}
	return sign * splits[limit]
}
