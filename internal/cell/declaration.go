package cell

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
)

// A Declaration is a var of a notebook. The kernel initialises each one again in every cell.
type Declaration struct {
	Names       []string // as %rm takes them; several for var a, b = f()
	First, Last int      // its lines in the program that the kernel composed
	Serial      int      // a new one each time that its cell is run
	InThisCell  bool
}

// blankPrefix starts the name that the kernel gives to a var _.
const blankPrefix = "_~"

// IsBlank reports whether the declaration is of _, which nothing can use.
func (d Declaration) IsBlank() bool {
	return len(d.Names) > 0 && strings.HasPrefix(d.Names[0], blankPrefix)
}

// Blame turns the sentence of an error in the declaration, which will fail
// every later cell too, into one that says how to be rid of it.
func (d Declaration) Blame(sentence string) string {
	if len(d.Names) == 0 {
		return sentence
	}
	name := strings.Join(d.Names, ", ")
	if d.IsBlank() {
		name = "_"
	}
	return fmt.Sprintf("Error in var %s: %s Every cell computes it again, so correct it, or run %%rm %s",
		name, strings.TrimPrefix(sentence, "Error: "), strings.Join(d.Names, " "))
}

// At returns the declaration that holds a line, or the zero one.
func At(declarations []Declaration, line int) Declaration {
	for _, d := range declarations {
		if d.First <= line && line <= d.Last {
			return d
		}
	}
	return Declaration{}
}

var declarations = sync.OnceValue(func() (list []Declaration) {
	if data, err := os.ReadFile(filepath.Join(folder(), DeclarationsFile)); err == nil && folder() != "" {
		_ = json.Unmarshal(data, &list) // without the list a var only lacks its name and its memory
	}
	return list
})

// initialiser is the function in which Go initialises the vars. A func init is main.init.0.
const initialiser = "main.init"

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
		case initialiser:
			return At(declarations(), frame.Line), true
		case "main.main":
			inMain.Store(true)
		}
	}
	return Declaration{}, false
}
