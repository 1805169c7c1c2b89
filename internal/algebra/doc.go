// Package algebra turns a model written over sets, and its data, into a problem.
//
//	binary open[sites]
//	min sum(s in sites) fixed[s] open[s]
//	st enough: sum(s in sites) capacity[s] open[s] >= 300
//
// docs/reference/modelling.md describes the language. The text is scanned and parsed
// whole, and then expanded by one walk of its tree, in exact arithmetic. Every
// variable is declared, so a misspelt name is an error and not a new variable.
//
// An [Expansion] also knows where each number of the data was used, so that a
// [Parameter] can be found and changed, and a moved row be told from changed data.
//
// The first mistake ends the work. It travels up as a panic, as in go/parser,
// and [Expand] returns it as an error that points to its place.
package algebra
