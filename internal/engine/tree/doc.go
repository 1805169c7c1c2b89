// Package tree is the toolkit's branch and bound. It solves any mixed-integer
// linear program exactly, and can prove the answer with a [verify.Tree].
//
// # Why it is exact
//
// Floating point only makes suggestions. The dual simplex proposes a multiplier for
// each row, and any multipliers give a true bound: poor ones only give a weak one.
// A node is closed in the first of three ways that is enough:
//
//   - by the multipliers' bound, less a proved limit on every rounding error;
//   - by the simple fractions that they seem to be, worked out exactly, which can
//     prove a tie and needs no bounds on the variables;
//   - by the exact simplex, which also gives continuous variables their values, and
//     does every node of a problem whose numbers pass 10⁷⁵.
//
// Every point is checked in fractions before it counts. Every deduction is a split in the
// proof: a tightened bound has a leaf on its far side, and a cut is a split on its form, with
// further splits that close the far side. So there is no presolve that discards points as no
// better than others. Deductions that nothing uses are left out when the proof is written.
//
// # The parts
//
//	model      the problem in lowest terms, and boxes of bounds
//	domain     the bounds at the current node, and propagation
//	relax      the node's linear program, approximately and exactly
//	proof      what multipliers prove, and the log that becomes the certificate
//	branching  which variable to split
//	cuts       cuts, each with the splits that prove it
//	walk       local search for points
//
// Here, a workspace is the current node. On it work the cutLoop, the heuristics and the
// search, which decides a node (node.go), goes from node to node (search.go), and
// strengthens the root (root.go). It dives, and then takes the best open node.
//
// # The schedule
//
// All that is optional is earned by counted work, so an easy problem pays nothing for it.
// A search begins with plain branching. When that has had time to fail it restarts, and
// gives the root probing, local search, dives, cuts and searches near the best point. After that the
// heuristics and trial splits get fixed shares of its work (schedule.go).
//
// If the problem as given still resists, reformulate.go writes it in a reduced basis of its
// lattice, and a second search of the same kind takes turns with the first
// (lattice_schedule.go). On a second core runs package learn, until it finds that the model
// does not suit it (second_core.go). They all share the best point, and the first to
// finish, by counted work, gives the proof.
//
// Cuts are added only at the root, since a relaxation cannot gain a row without being made
// anew. A restart lets the root use what the tree has found.
//
// # Why it ends
//
// The reduced basis sets apart the directions in which the region is unbounded, and its
// search splits only the others, so its tree is finite. Once those coordinates are integers,
// rounding the rest and moving along a ray gives a feasible point. If the relaxation is
// unbounded, any such point and the ray prove the problem unbounded.
//
// A node takes a few pivots, each costing the non-zeros that it touches, and
// O(variables + rows) besides. The number of nodes can be exponential.
package tree
