// Package learn is a search that learns from its conflicts, and is not guided by a linear program. It suits
// models whose difficulty is logical and whose relaxation says little: schedules, colourings and puzzles.
//
// It fixes a variable, and lets each row tighten the bounds of the others. When a row cannot hold, it
// works back to a few bounds that were to blame, and keeps the clause that they do not all hold. That
// clause then tightens bounds too, in every part of the search. A point that is found becomes a row,
// the cutoff, which asks for a cheaper one. The search ends at a conflict that rests on no decision.
//
// All arithmetic is in machine integers, and so is exact. Each clause is logged with the constraints
// that led to it, and the log is the proof: a [verify.Refutation].
//
//	grid.go      the model in integers, continuous variables included
//	forms.go     a variable for each digit that is written with binaries
//	trail.go     the current bounds, and why each holds
//	network.go   propagation, by rows.go, clauses.go and leaders.go
//	analysis.go  from a conflict to its clause
//	choice.go    the next decision
//	search.go    the loop, with points.go for what it seeks and finds, and pace.go for its chores
//	completion.go  values for continuous variables that cost nothing
//	proof.go     the log
//
// A conflict costs some tens of microseconds, and some hundreds of bytes of log.
// The number of conflicts can be exponential.
package learn
