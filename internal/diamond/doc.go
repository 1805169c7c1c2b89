// Package diamond computes the gauges D and Δ0 of a corner form, and distances
// under them, for packages gauge and lift.
//
// Each question asks for the least D(z) over a set of z that does not depend on
// the slopes: a target. A run asks thousands, and most are near an earlier one.
// So each goes through four stages, and stops at the first that settles it.
//
//  1. What the target remembers (target.go): old witnesses bound the value from
//     above, and old proofs from below, scaled to the new slopes or all taken
//     together (frontier.go).
//  2. The linear relaxation, from the basis of the last one (relax.go).
//  3. A listing of the integer points near its optimum (listing.go).
//  4. The tree, with the best known point as its cutoff (search.go).
//
// Ties go to the least sum of coordinates, and then to the lexicographically
// least z. So no answer depends on the stage, or on what was asked before.
package diamond
