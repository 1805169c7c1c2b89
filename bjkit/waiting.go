package bjkit

import (
	"os"
	"reflect"
	"sync"
	"sync/atomic"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/show/view"
)

// making describes the results that are being made now.
var making struct {
	depth  atomic.Int32                // above 0 inside a helper, whose own calls neither wait nor report
	memory atomic.Pointer[cell.Memory] // of the var's result that is being made, if any
}

// declaring is a variable so that tests can stand in for a notebook.
var declaring = declarationInCell

func declarationInCell() (cell.Declaration, bool) {
	if !inCell() {
		return cell.Declaration{}, false
	}
	return cell.Declaring()
}

// amend changes a result in place, unless it has failed, and returns it. In a
// notebook's var the change waits until the result's error is first asked for.
func amend[T any, R resultPointer[T]](target R, change func(R) error) R {
	before := *target.embedded()
	apply := func(r R) {
		making.depth.Add(1)
		defer making.depth.Add(-1)
		if before.Err() == nil {
			err := change(r)
			*r.embedded() = r.embedded().then(err)
		}
	}
	declaration, waits := waitingFor()
	// It is taken whether or not the result waits, so that those after it get the same in every cell.
	memory := declaration.NextMemory()
	if !waits || isReadNow[R](declaration, before) {
		apply(target)
		target.embedded().report()
		return target
	}
	later := new(state)
	later.settle = sync.OnceFunc(func() {
		defer making.memory.Store(making.memory.Swap(&memory))
		before.settled() // it may be an earlier change to the same target
		// The change is made to a copy, whose methods do not wait for this function.
		draft := R(new(T))
		*draft = *target
		*draft.embedded() = before
		apply(draft)
		later.inherited = draft.embedded().settled()
		*draft.embedded() = *target.embedded()
		*target = *draft
		if later.err != nil && interrupt.came.Load() {
			_ = os.RemoveAll(string(memory)) // the solve that an interrupt cut short is no part of an answer
		}
	})
	*target.embedded() = result{later}
	return target
}

// waitingFor returns the var for which the user's code is calling a helper, if the result is to wait.
func waitingFor() (cell.Declaration, bool) {
	if making.depth.Load() > 0 {
		return cell.Declaration{}, false
	}
	d, declared := declaring()
	return d, declared && !isStatement(d)
}

// isReadNow reports whether a result is a problem that this cell declares. Reading
// one is quick, and its own cell is where the user looks for a slip in it.
func isReadNow[R any](d cell.Declaration, from result) bool {
	return d.InThisCell && reflect.TypeFor[R]() == reflect.TypeFor[*Problem]() && (from.state == nil || from.state.settle == nil)
}

// isStatement reports whether a declaration can only be there for what it does now.
func isStatement(d cell.Declaration) bool { return d.IsBlank() && d.InThisCell }

// report has the cell end with the error of a result that the user's code is
// given, unless something asks for that error first. A var's error fails only
// the cells that use the var, but its own cell shows it.
func (r result) report() {
	if !inCell() || making.depth.Load() > 0 {
		return
	}
	postWarnings(r.settled().warnings)
	err := r.settled().err
	if err == nil {
		return
	}
	switch d, declared := declaring(); {
	case !declared || isStatement(d):
		cell.PostError(view.Sentence(err))
	case d.InThisCell:
		cell.PostNote(view.Sentence(err))
	}
}
