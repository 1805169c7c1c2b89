// Package floatlp is a sparse dual simplex method in floating point. It only
// makes suggestions: a basis, a point and multipliers, which its callers check.
//
// The problem is min c·x with bounds on x and on each row of Ax. Every row gets
// a logical variable s = −(its activity), so that Ax + s = 0 and any
// non-singular choice of columns is a basis. The method follows Koberstein's
// thesis (The Dual Simplex Method, 2005): steepest-edge pricing, a ratio test
// that flips bounds, a first phase on an auxiliary box, and Forrest and Tomlin's
// update of a Markowitz factorisation. A pivot costs about as much as the
// non-zeros that it touches, whatever the size of the problem.
//
// Throughout the engine, a product that feeds a sum is written float64(a*b).
// The conversion stops the compiler from fusing the two, which some processors
// would round differently, so a run is the same on all of them.
package floatlp
