// Package bjkit is the toolkit's front door: what a notebook cell calls, and
// how the results are shown.
//
// Helpers chain, with no error handling between them:
//
//	var p = bjkit.Parse(`min x1 + 3 x2  st  -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1`)
//	var run = p.Basis("x3", "x4").Iterate(6, bjkit.AsPrinted)
//
//	bjkit.Show(run, run.PlotSets(), p.Solve())
//
// Results never change. A method such as [Problem.WithCost] returns a new value.
// Each result has a String method for terminals, and [Show] typesets it in a notebook.
//
// # Errors
//
// A result that failed carries its error, which Err returns, and every result
// made from it carries the same one. So a bad variable that a notebook
// remembers harms only the cells that use it. Showing such a result gives one
// sentence that says what to change, and fails the cell. So does making one
// and never looking at it. A problem's warnings pass to its results likewise.
//
// A program gets an ordinary error from [Check]:
//
//	run, err := bjkit.Check(p.Iterate(6))
//
// A method that returns a plain value, such as a number, has nowhere to carry
// an error. On a failed result it fails the cell, and outside a notebook it
// panics with the error. It never returns a zero in place of an answer.
//
// # Long work
//
// Work that lasts shows a line of progress in a cell or a terminal. In a cell,
// Jupyter's interrupt stops it. A program stops it by cancelling the context
// that it gave to [Problem.WithContext].
//
// Every cell initialises every var of its notebook again, so there a result is
// computed only when it is first used. A run or a solve that was cut short
// gives later cells the same answer, until the cell that declares it is run again.
//
// # Numbers
//
// All arithmetic is exact. Where a helper takes a [Number], pass an integer, a
// decimal, an [exact.Rat], or text such as "7/2".
//
// The packages beneath this one (ip, corner, gauge, lift, dual and verify) do
// the work, and are ordinary Go with contexts and error returns.
package bjkit
