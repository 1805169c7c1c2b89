package search

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
)

// engine is a frame with the function h that searches in it have built up. All
// of it serves every right-hand side.
type engine struct {
	frame   *frame
	lp      *lp.Solver   // the relaxation, for solving at remainders
	freeRay exact.Vector // see [Solver.findFreeRay]

	anyPointWillDo bool

	terms []*term // the first is the cost term
	fence *term   // a ray term that bounds every walk, once there is need for one
	order []int   // in which a round adds the columns

	// Of all queries together, so that many short ones earn strong tables too.
	totalWork, lagrangianWork int

	layout  *layout
	scratch scratch
}

// scratch is the memory that one round leaves for the next.
type scratch struct {
	set               generators
	sifted, siftedToo []int32
}

func newEngine(f *frame, costTerm *term) *engine {
	e := &engine{frame: f, terms: []*term{costTerm}}
	for k := range f.nonbasic {
		e.order = append(e.order, k)
	}
	// Heavy columns go first, while the set is small.
	slices.SortStableFunc(e.order, func(j, k int) int { return f.reduced[k].Cmp(f.reduced[j]) })
	return e
}

func (e *engine) layoutFor(t target) *layout {
	if e.layout == nil || bitLength(t.basics)+2 > 64*e.layout.width {
		e.layout = newLayout(e.frame, e.terms, t)
	}
	return e.layout
}

func (e *engine) addFence(t *term) {
	if at := slices.IndexFunc(e.terms, t.same); at >= 0 {
		e.fence = e.terms[at]
		return
	}
	e.fence, e.terms, e.layout = t, append(slices.Clip(e.terms), t), nil
}
