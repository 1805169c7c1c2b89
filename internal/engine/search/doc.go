// Package search solves integer programs by lifting a subadditive function.
//
// Seen from an optimal basis of the LP relaxation (a frame), a solution is a
// walk that adds non-basic columns until the basic variables that remain are
// integer and non-negative. The function h is a maximum of terms, each a linear
// bound plus a table of shortest paths in Gomory's group. The generator set E
// holds every remainder whose cost so far, plus h, is within a limit. If no
// point of E ends a walk, no solution costs that little, and E and h are the proof.
//
// Three things depart from a best-first search:
//
//   - E is built anew for each of a series of rising limits (rounds), one column
//     at a time, as in the dynamic program for knapsacks. That needs no heap, and
//     makes each candidate once.
//   - The tables grow between rounds, in step with the work that the rounds have
//     taken, so that the two meet in the middle.
//   - The terms' weights are rounded down to fit an int64. That only weakens h.
//     Costs and remainders stay exact, in as many words as they need.
package search
