// Package branch solves any pure integer program by exact branch and bound, and
// proves the answer with a [verify.Tree].
//
// Two kinds of search work on a model, the problem in lowest terms. The fast
// search keeps its data in int64. A floating-point simplex guides it, but it
// acts only on multipliers that it has rounded to integers and checked. The
// rational search uses the exact simplex at every node, on numbers of any size.
//
// If the model as given resists, it is written again in a reduced basis of its
// lattice, and searched in that form too. The searches share the best point,
// and take turns by counted work, so a run is repeatable. The first to finish
// gives the proof. The rational search on the lattice always ends, because it
// branches only along directions in which the region is bounded.
package branch
