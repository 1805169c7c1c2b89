// Package cell is a notebook cell's side of its dealings with bj's kernel: which
// var is being declared, what that var remembers, and how the cell ended.
//
// Every cell is a new process. The kernel names a folder in [FolderVariable],
// lists the notebook's vars there, and reads the cell's [Report] when it has
// ended. Package host is the kernel's side. Both are compiled into the kernel,
// so they import only the standard library.
package cell

import "os"

// FolderVariable names the environment variable that holds the folder.
const FolderVariable = "BJ_CELL"

// The files of the folder, which hold JSON.
const (
	DeclarationsFile = "declarations" // a []Declaration
	ReportFile       = "report"       // a Report
)

// folder is empty under any other kernel.
func folder() string { return os.Getenv(FolderVariable) }
