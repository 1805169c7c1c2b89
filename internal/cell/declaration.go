// Package cell is a notebook cell's side of the kernel: it tells which var is
// being declared, and reports how the cell ended.
package cell

import (
	"runtime"
	"sync/atomic"
)

// A Declaration is a var of a notebook. The kernel initialises each one again in every cell.
type Declaration struct {
	Line int // in the program that the kernel composed
}

// inMain is set once main has been seen on a stack, after which nothing is declared.
var inMain atomic.Bool

// Declaring returns the var that the caller is helping to initialise, if any.
func Declaring() (Declaration, bool) {
	if inMain.Load() {
		return Declaration{}, false
	}
	const deepest = 256
	var callers [deepest]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		switch frame, more = frames.Next(); frame.Function {
		case "main.init": // a func init is main.init.0
			return Declaration{Line: frame.Line}, true
		case "main.main":
			inMain.Store(true)
		}
	}
	return Declaration{}, false
}
