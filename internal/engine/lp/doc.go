// Package lp solves linear programs exactly, by the bounded-variable simplex
// method. Each row has a variable for its activity, so any basis is a valid
// start: after a change of bounds or costs, a solve goes on from the last one.
// Pivots are chosen greedily, and by Bland's rule while they stall, which makes
// the method finite.
//
// [Solver] keeps the whole tableau, as integers over one denominator (Edmonds'
// integer pivoting), so a pivot needs no greatest common divisors and takes
// O(rows × columns). It is for small problems, and for callers that want to see a basis.
//
// [Sparse] takes problems of any size. Package floatlp proposes a basis, which it
// factorises in rational arithmetic, checks, and if need be improves by exact pivots.
package lp
