package search

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/group"
	"example.com/burdetjohnson/internal/engine/work"
)

// lifted is the function h lifted over a generator set E:
//
//	F(d) = min over x ≥ 0 of  c̄x + (the basic variables' cost for d − Nx, if Nx is in E; else h(d − Nx))
//
// It is subadditive for any E, as h is at most the true cost. And c̄x + h(d − Nx)
// never falls as x grows, so only E and the steps out of it need be tried.
type lifted struct {
	frame      *frame
	terms      []*term
	steps      []move               // cheapest first
	generators []move               // likewise
	inside     map[string]exact.Rat // the generators' reduced costs, by key
}

// move is a sum of non-basic columns.
type move struct {
	reduced exact.Rat
	basics  exact.Vector
	back    group.Element // minus its element
}

func newLifted(f *frame, terms []*term) *lifted {
	l := &lifted{frame: f, terms: terms, inside: map[string]exact.Rat{}}
	for k := range f.nonbasic {
		l.steps = append(l.steps, l.step(k))
	}
	slices.SortStableFunc(l.steps, byCost)
	return l
}

func byCost(a, b move) int { return a.reduced.Cmp(b.reduced) }

func (l *lifted) step(k int) move {
	return move{l.frame.reduced[k], l.frame.columns[k], l.frame.group.Neg(l.frame.elements[k])}
}

func (l *lifted) sum(a, b move) move {
	return move{a.reduced.Add(b.reduced), a.basics.Add(b.basics), l.frame.group.Add(a.back, b.back)}
}

func (l *lifted) origin() move { return move{basics: make(exact.Vector, len(l.frame.basis))} }

// liftProof rebuilds a proof's function with the costs of like. The term full,
// which may be nil, belongs to like and stands in for the proof's cost term.
func liftProof(budget *work.Budget, like *frame, full *term, proof *verify.Subadditive, b exact.Vector, bound exact.Rat) (*lifted, error) {
	f, err := newFrame(budget, like.a, like.costs, proof.Basis, proof.Rows)
	if err != nil {
		return nil, err
	}
	for _, i := range proof.Unsigned {
		f.unsigned[i] = true
	}
	canShare := full != nil && full.table != nil && slices.Equal(f.basis, like.basis) && slices.Equal(f.rows, like.rows)
	var terms []*term
	for k, record := range proof.Terms {
		if k == 0 && canShare {
			terms = append(terms, full)
		} else {
			terms = append(terms, f.restoreTerm(budget, record))
		}
	}
	l := newLifted(f, terms)
	return l, l.addGenerators(budget, proof.Generators, f.target(b), bound)
}

// addGenerators keeps those of a proof's generators that the terms, which may be
// stronger than the proof's, do not rule out.
func (l *lifted) addGenerators(budget *work.Budget, list [][2]int32, t target, bound exact.Rat) error {
	keep := func(m move) bool {
		if !l.frame.bound(t, l.through(t, m)).Less(bound) {
			return false
		}
		l.generators, l.inside[l.key(m)] = append(l.generators, m), m.reduced
		return true
	}
	trail := []move{l.origin()}
	if !keep(trail[0]) {
		return nil
	}
	size := int64(1+len(t.basics)) * (work.BytesOf(l.frame.den) + 40)
	for _, generator := range list {
		depth := int(generator[0])
		if depth > len(trail) {
			continue // its parent was ruled out
		}
		k, _ := slices.BinarySearch(l.frame.nonbasic, int(generator[1]))
		trail = trail[:depth]
		if m := l.sum(trail[depth-1], l.step(k)); keep(m) {
			trail = append(trail, m)
			if err := budget.Hold(200 + size); err != nil {
				return err
			}
		}
		if err := budget.Spend((1 + len(l.terms)) * int(size)); err != nil {
			return err
		}
	}
	slices.SortFunc(l.generators, byCost)
	return nil
}

// key is equal for moves that differ only by whole units of unsigned variables.
func (l *lifted) key(m move) string {
	basics := slices.Clone(m.basics)
	for i, unsigned := range l.frame.unsigned {
		if unsigned {
			basics[i] = basics[i].Mod(l.frame.den)
		}
	}
	return basics.String()
}

func (l *lifted) dominated(m move) bool {
	reduced, ok := l.inside[l.key(m)]
	return ok && !m.reduced.Less(reduced)
}

// through returns c̄x + h(d − Nx), less h's linear part and times den.
func (l *lifted) through(t target, m move) exact.Rat {
	return m.reduced.Add(least(l.terms, t.basics.Sub(m.basics), l.frame.group.Add(t.element, m.back)))
}

func (l *lifted) at(t target) exact.Rat {
	if !l.frame.satisfiesAllRows(t) || !l.frame.tests.MulVec(t.b).IsInt() {
		return exact.Inf(1)
	}
	floor := l.through(t, l.origin())
	if len(l.generators) == 0 {
		return l.frame.bound(t, floor)
	}
	best := exact.Inf(1)
	for _, generator := range l.generators {
		if !generator.reduced.Less(best) || !floor.Less(best) {
			break
		}
		if l.ends(t, generator) {
			best = generator.reduced
		} else {
			best = l.leastStepOut(t, generator, best)
		}
	}
	return l.frame.bound(t, best)
}

func (l *lifted) ends(t target, m move) bool {
	for i, value := range t.basics.Sub(m.basics) {
		if value.Sign() < 0 && !l.frame.unsigned[i] || !value.Mod(l.frame.den).IsZero() {
			return false
		}
	}
	return true
}

// leastStepOut returns the least value of a candidate next to the generator, or best if that is less.
func (l *lifted) leastStepOut(t target, generator move, best exact.Rat) exact.Rat {
	from := l.frame.group.Add(t.element, generator.back)
	for _, step := range l.steps {
		reduced := generator.reduced.Add(step.reduced)
		if !reduced.Less(best) {
			break
		}
		// Most candidates fall to the cost term's table, which needs no vectors.
		if len(l.terms) > 0 && !l.terms[0].isRay() && !reduced.Add(l.terms[0].distance(l.frame.group.Add(from, step.back))).Less(best) {
			continue
		}
		next := l.sum(generator, step)
		if value := l.through(t, next); value.Less(best) && !l.dominated(next) {
			best = value
		}
	}
	return best
}
