package bjkit

import (
	"os"
	"reflect"
	"sync"
	"sync/atomic"

	"example.com/burdetjohnson/internal/cell"
)

// declaring is a variable so that tests can stand in for a notebook.
var declaring = declarationInCell

func declarationInCell() (cell.Declaration, bool) {
	if !inCell() {
		return cell.Declaration{}, false
	}
	return cell.Declaring()
}

// helpersInVar counts the helpers that are at work while a var is initialised. The helpers that
// they call must not wait. It has no say in what is reported, and stays 0 once the vars are made.
var helpersInVar atomic.Int32

// amend changes a result in place, unless it has failed, and returns it. In a
// notebook's var the change waits until the result's error is first asked for.
func amend[T any, R resultPointer[T]](target R, change func(R) error) R {
	return amendInSlot(target, func(r R, _ cell.Slot) error { return change(r) })
}

// amendInSlot is amend for a change that may want the memory of its var.
func amendInSlot[T any, R resultPointer[T]](target R, change func(R, cell.Slot) error) R {
	before := *target.embedded()
	var slot cell.Slot
	apply := func(r R) {
		if _, inVar := declaring(); inVar {
			helpersInVar.Add(1)
			defer helpersInVar.Add(-1)
		}
		if before.Err() == nil {
			err := change(r, slot)
			*r.embedded() = r.embedded().then(err)
			blame(r.embedded().settled().err, slot.Var)
		}
	}
	d, inVar := declaring()
	waits := inVar && helpersInVar.Load() == 0 && !isStatement(d)
	if waits {
		slot = d.NextSlot() // also if it is read now, so that those after it get the same in every cell
	}
	if !waits || isReadNow[R](d, before) {
		apply(target)
		target.embedded().report()
		return target
	}
	later := new(state)
	later.settle = sync.OnceFunc(func() {
		before.settled() // it may be an earlier change to the same target
		// The change is made to a copy, whose methods do not wait for this function.
		draft := R(new(T))
		*draft = *target
		*draft.embedded() = before
		apply(draft)
		later.inherited = draft.embedded().settled()
		*draft.embedded() = *target.embedded()
		*target = *draft
		if later.err != nil && interrupted.Err() != nil {
			_ = os.RemoveAll(string(slot.Memory)) // the solve that an interrupt cut short is no part of an answer
		}
	})
	*target.embedded() = result{later}
	return target
}

// isReadNow reports whether a result is a problem that this cell declares. Reading
// one is quick, and its own cell is where the user looks for a slip in it.
func isReadNow[R any](d cell.Declaration, from result) bool {
	return d.InThisCell() && reflect.TypeFor[R]() == reflect.TypeFor[*Problem]() && (from.state == nil || from.state.settle == nil)
}

// isStatement reports whether a declaration can only be there for what it does now.
func isStatement(d cell.Declaration) bool { return d.IsBlank() && d.InThisCell() }
