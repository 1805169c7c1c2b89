package verify

import (
	"context"
	"encoding/binary"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
)

// state is what a walk has left, or what one step takes from it.
type state struct {
	remainder exact.Vector // t − Tx, times walk.den
	room      exact.Vector // what each term's knapsack still holds; term 0 is the cost alone
	element   uint64       // the remainder's group element
}

// walk is a problem as seen from the basis. It is scaled to integers for speed.
type walk struct {
	group     group
	den       exact.Rat
	unsigned  []bool
	start     state
	steps     []state
	stepOf    []int       // by non-basic column
	knapsacks []*knapsack // by term

	mostRoom map[string]exact.Rat // for the cost, among the generators with each key
	next     state                // scratch
	open     []int                // scratch
	text     []byte               // scratch
}

// checkGenerators shows, by induction on its steps, that a walk which beats the
// claim is always at a generator's remainder with no more room than that generator.
// As no generator is the end of such a walk, there is none.
func (w *walk) checkGenerators(ctx context.Context, generators [][2]int32) error {
	if len(generators) == 0 && w.ruledOut(&w.start) {
		return nil
	}
	w.mostRoom = make(map[string]exact.Rat, min(len(generators), 1<<20))
	err := w.visit(ctx, generators, func(at *state) error {
		if at.room[0].Sign() >= 0 && w.isEnd(at) {
			return errors.New("a generator gives a feasible point that beats the claim")
		}
		if !w.isCovered(at) {
			w.mostRoom[string(w.key(at))] = at.room[0]
		}
		return nil
	})
	if err != nil {
		return err
	}
	return w.visit(ctx, generators, func(at *state) error { return w.checkSteps(ctx, at) })
}

// visit calls check on 0 and on each generator.
func (w *walk) visit(ctx context.Context, generators [][2]int32, check func(*state) error) error {
	trail := []state{w.start} // the latest point of each depth
	err := check(&trail[0])
	for i := 0; i < len(generators) && err == nil && ctx.Err() == nil; i++ {
		depth, column := int(generators[i][0]), generators[i][1]
		if depth == len(trail) {
			trail = append(trail, state{})
		}
		w.take(&trail[depth], &trail[depth-1], &w.steps[w.stepOf[column]])
		err = check(&trail[depth])
	}
	return err
}

// checkSteps checks that each step from a generator is ruled out, or is no better than another generator.
func (w *walk) checkSteps(ctx context.Context, at *state) error {
	w.open = w.open[:0]
	for j := range w.steps {
		w.open = append(w.open, j)
	}
	for k, knapsack := range w.knapsacks {
		w.open = knapsack.sift(w.open, at.room[k], at.element)
	}
	for _, j := range w.open {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if w.take(&w.next, at, &w.steps[j]); !w.isCovered(&w.next) && !w.ruledOut(&w.next) {
			return errors.New("the function falls short of the claim: a point outside the generators is not ruled out")
		}
	}
	return nil
}

// take sets next to what is left after a step.
func (w *walk) take(next, at, step *state) {
	next.remainder, next.room = next.remainder[:0], next.room[:0]
	for i, value := range at.remainder {
		next.remainder = append(next.remainder, value.Sub(step.remainder[i]))
	}
	for k, room := range at.room {
		next.room = append(next.room, room.Sub(step.room[k]))
	}
	next.element = w.group.subtract(at.element, step.element)
}

// ruledOut reports whether some term lacks room for the rest of the way.
func (w *walk) ruledOut(at *state) bool {
	for k, knapsack := range w.knapsacks {
		if knapsack.overflows(at.room[k], at.element) {
			return true
		}
	}
	return false
}

// isCovered reports whether a generator has the same key, and costs no more.
func (w *walk) isCovered(at *state) bool {
	room, seen := w.mostRoom[string(w.key(at))]
	return seen && !room.Less(at.room[0])
}

func (w *walk) isEnd(at *state) bool {
	for i, value := range at.remainder {
		if !w.unsigned[i] && value.Sign() < 0 || !value.Mod(w.den).IsZero() {
			return false
		}
	}
	return true
}

// key is the same for two remainders only if the same steps complete them. Its
// bytes are good until the next call.
func (w *walk) key(at *state) []byte {
	w.text = w.text[:0]
	for i, value := range at.remainder {
		if w.unsigned[i] {
			value = value.Mod(w.den)
		}
		if n, fits := value.Int64(); fits {
			w.text = binary.AppendVarint(append(w.text, '#'), n)
		} else {
			w.text = append(append(w.text, value.String()...), ',')
		}
	}
	return w.text
}
