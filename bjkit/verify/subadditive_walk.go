package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// maxSteps limits generators × columns, which the time of a check grows with.
const maxSteps = 1 << 32

// state is what a walk has left, or what one step takes from it.
type state struct {
	remainder exact.Vector // t − Tx, times walk.den
	room      exact.Vector // what each term's knapsack still holds; term 0 is the cost alone
	element   uint64       // the remainder's group element
}

// walk is a problem as seen from the basis. It is scaled to integers for speed.
type walk struct {
	group    group
	den      exact.Rat
	unsigned []bool
	start    state
	steps    []state
	stepOf   map[int32]int // by non-basic column
	tables   []table       // by term
}

func (s *Subadditive) newWalk(ctx context.Context, form *ip.Standard, costs exact.Vector, limit exact.Rat) (*walk, error) {
	// The right-hand side is the last column of a, and so t the last of tableau.
	n := len(form.Columns)
	a := make(exact.Matrix, len(s.Rows))
	for k, i := range s.Rows {
		a[k] = append(slices.Clone(form.A[i]), form.B[i])
	}
	inverse, ok := a.Columns(s.Basis).Inverse()
	if !ok {
		return nil, errors.New("the basis is singular")
	}
	w := &walk{den: slices.Concat(inverse...).Den(), unsigned: make([]bool, len(a)), stepOf: map[int32]int{}}
	for _, i := range s.Unsigned {
		w.unsigned[i] = true
	}
	var err error
	if w.group, err = newGroup(s.Moduli); err != nil {
		return nil, err
	}
	terms := append([]Term{{Scale: exact.Int(1), Multipliers: make(exact.Vector, len(a))}}, s.Terms...)
	for j, cost := range append(slices.Clone(costs), limit) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		column := a.Column(j)
		if !column.IsInt() {
			return nil, errors.New("a right-hand side is fractional, which calls for an obstacle")
		}
		step := state{remainder: inverse.MulVec(column).Scale(w.den), element: w.group.element(s.Map.MulVec(column))}
		reduced := cost.Mul(w.den).Sub(costs.Pick(s.Basis).Dot(step.remainder))
		for _, term := range terms {
			step.room = append(step.room, term.Scale.Mul(reduced).Add(term.Multipliers.Dot(step.remainder)))
		}
		switch {
		case j == n:
			w.start = step
		case !step.room.IsNonNegative():
			return nil, fmt.Errorf("column %q has a negative weight", form.Columns[j].Name)
		case !slices.Contains(s.Basis, j):
			w.stepOf[int32(j)], w.steps = len(w.steps), append(w.steps, step)
		case step.element != 0:
			return nil, fmt.Errorf("the map does not send basic column %q to 0", form.Columns[j].Name)
		}
	}
	return w, w.buildTables(ctx, terms)
}

// buildTables also divides each knapsack by its weights' common divisor, to keep the numbers short.
func (w *walk) buildTables(ctx context.Context, terms []Term) error {
	for k, term := range terms {
		var divisor exact.Rat
		for _, step := range w.steps {
			divisor = exact.GCD(divisor, step.room[k])
		}
		if divisor.IsZero() {
			divisor = exact.Int(1)
		}
		w.start.room[k] = w.start.room[k].Div(divisor).Floor()
		for _, step := range w.steps {
			step.room[k] = step.room[k].Div(divisor)
		}
		var t table
		if term.Table != nil {
			t.unit = term.Table.Unit.Mul(w.den).Div(divisor)
			if err := t.build(ctx, w, k, term.Table); err != nil {
				return err
			}
		}
		w.tables = append(w.tables, t)
	}
	return nil
}

// checkGenerators shows, by induction on its steps, that a walk which beats the
// claim is always at a generator's remainder with no more room than that generator.
// As no generator is the end of such a walk, there is none.
func (w *walk) checkGenerators(ctx context.Context, generators [][2]int32) error {
	if int64(len(generators))*int64(len(w.steps)) > maxSteps {
		return fmt.Errorf("the proof is past the limit of %d steps", int64(maxSteps))
	}
	mostRoom := map[string]exact.Rat{}
	err := w.visit(ctx, generators, func(at state) error {
		if w.isEnd(at) && at.room[0].Sign() >= 0 {
			return errors.New("a generator gives a feasible point that beats the claim")
		}
		key := w.key(at)
		if room, seen := mostRoom[key]; !seen || room.Less(at.room[0]) {
			mostRoom[key] = at.room[0]
		}
		return nil
	})
	if err != nil {
		return err
	}
	// The rest is most of the work, so two cores take the generators in turn.
	var errs [2]error
	var both sync.WaitGroup
	for share := range errs {
		both.Go(func() {
			turn := 0
			errs[share] = w.visit(ctx, generators, func(at state) error {
				if turn++; turn%len(errs) != share {
					return nil
				}
				return w.checkSteps(at, mostRoom)
			})
		})
	}
	both.Wait()
	return cmp.Or(errs[:]...)
}

// checkSteps checks that each step from a generator is ruled out, or is no better than another generator.
func (w *walk) checkSteps(at state, mostRoom map[string]exact.Rat) error {
	for _, step := range w.steps {
		if w.ruledOut(at, step) {
			continue
		}
		next := w.take(at, step)
		if room, seen := mostRoom[w.key(next)]; !seen || room.Less(next.room[0]) {
			return errors.New("the function falls short of the claim: a point outside the generators is not ruled out")
		}
	}
	return nil
}

// visit calls check on 0 and on each generator, unless a term rules out 0 itself.
func (w *walk) visit(ctx context.Context, generators [][2]int32, check func(state) error) error {
	if len(generators) == 0 && w.ruledOut(w.start, state{room: make(exact.Vector, len(w.tables))}) {
		return nil
	}
	trail := []state{w.start}
	for i, generator := range generators {
		if err := cmp.Or(ctx.Err(), check(trail[len(trail)-1])); err != nil {
			return err
		}
		depth := int(generator[0])
		step, nonbasic := w.stepOf[generator[1]]
		if depth < 1 || depth > len(trail) || !nonbasic {
			return fmt.Errorf("generator %d has no parent, or no non-basic column", i)
		}
		trail = append(trail[:depth], w.take(trail[depth-1], w.steps[step]))
	}
	return check(trail[len(trail)-1])
}

func (w *walk) take(at, step state) state {
	return state{at.remainder.Sub(step.remainder), at.room.Sub(step.room), w.group.subtract(at.element, step.element)}
}

// ruledOut reports whether some term, after the step, lacks room for the rest of the way.
func (w *walk) ruledOut(at, step state) bool {
	for k, room := range at.room {
		if room.Less(step.room[k]) {
			return true
		}
	}
	element := w.group.subtract(at.element, step.element)
	for k := range w.tables {
		if w.tables[k].exceeds(element, at.room[k].Sub(step.room[k])) {
			return true
		}
	}
	return false
}

func (w *walk) isEnd(at state) bool {
	for i, value := range at.remainder {
		if !value.Mod(w.den).IsZero() || !w.unsigned[i] && value.Sign() < 0 {
			return false
		}
	}
	return true
}

// key is the same for two remainders only if the same steps complete them.
func (w *walk) key(at state) string {
	remainder := slices.Clone(at.remainder)
	for i, unsigned := range w.unsigned {
		if unsigned {
			remainder[i] = remainder[i].Mod(w.den)
		}
	}
	return remainder.String()
}
