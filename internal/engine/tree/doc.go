// Package tree is the toolkit's branch and bound. It solves any mixed-integer
// linear program exactly, and can prove the answer with a [verify.Tree].
//
// Floating point only makes suggestions. Each part has a package of its own:
//
//	model      the problem in lowest terms, and boxes of bounds
//	domain     the bounds at the current node, and propagation
//	relax      the node's linear program, approximately and exactly
//	proof      what multipliers prove, and the log that becomes the certificate
//	branching  which variable to split
//	cuts       rounding cuts, each with the split that proves it
//
// Here, node.go decides one node, search.go goes from node to node, root.go
// strengthens the root of a search that has proved hard, heuristics.go looks for
// points, and schedule.go keeps all that is optional to its share of the work.
//
// If the problem as given still resists, reformulate.go writes it in a
// reduced basis of its lattice, and a second search of the same kind takes turns
// with the first (solver.go). They share the best point, and the first to finish
// gives the proof. The second always ends, because it splits only along
// directions in which the region is bounded.
//
// A node takes a few pivots, each costing the non-zeros that it touches, and
// O(variables + rows) besides. The number of nodes can be exponential.
package tree
