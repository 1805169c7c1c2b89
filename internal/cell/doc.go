// Package cell is the side of the notebook runtime that lives in a cell's own
// process: which var is being initialised, what that var remembers, and what
// the cell has to say when it ends.
//
// # The seam
//
// GoNB is used as its author released it. Under bj, Jupyter talks to the program
// in the folder proxy, and that talks to GoNB, both in Jupyter's protocol:
//
//	Jupyter ⇄ proxy ⇄ GoNB → go build → the cell's process
//
// So one place sees a cell's source going in and its errors coming out. Package
// source rewrites the first, and package mistake words the second. The proxy
// also keeps the queue of cells, so that a failure or an interrupt can end it.
//
// # What a cell and the proxy tell each other
//
// Every cell is a new process, which initialises every var again. The proxy
// wraps each initialiser in two calls to its prelude, a Go file that it puts
// beside GoNB's. Between them [VarVariable] names the var, and the toolkit's
// helpers put off their work until it is used. All else passes through the files
// of one folder, which outlast a process that crashes.
//
// # Under plain GoNB
//
// Colab, VS Code and GoNB's own image have no proxy. There vars have neither
// names nor memories, and count as being initialised until main parses the
// flags, as %% makes it do. Nothing reads a [Report] afterwards, so it is shown
// as it grows and shrinks, in one display.
package cell

import "os"

// The environment variables of a cell under the proxy.
const (
	FolderVariable = "BJ_CELL" // the folder of the files below
	VarVariable    = "BJ_VAR"  // the [Declaration] that is being initialised, if any
)

// The files of the folder.
const (
	RunFile         = "run"         // from the proxy: the [Declaration.Run] of this cell's vars
	InterruptedFile = "interrupted" // from the proxy: it exists if the cell is not to start
	ProcessFile     = "process"     // from the prelude: the number of the process, for an interrupt
	VarFile         = "var"         // from the prelude: the same as VarVariable
	ReportFile      = "report"      // from the toolkit: a [Report] in JSON
)

// folder is empty under plain GoNB.
func folder() string { return os.Getenv(FolderVariable) }
