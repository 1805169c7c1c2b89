package tree

import "math"

// How far floating point is taken at its word. None of these can make an answer wrong,
// since all that it suggests is proved or checked exactly: too loose a one only wastes work.
const (
	integerTolerance = 1e-6  // a value this near an integer is taken for it,
	integerRelative  = 1e-13 // and further by this share of its size
	rowTolerance     = 1e-7  // by which a rounding may pass a row's limit, in steps of its variable
	boxTolerance     = 0.01  // by which a solution may lie outside an integer's new bounds, and not be solved for again

	cutoffMargin = 1e-5  // past the cutoff, from which the simplex need not go on
	costRelative = 1e-9  // the share of a cost that the simplex may have wrong
	tieTolerance = 1e-9  // within which a cost ties with the best point's,
	tieRelative  = 1e-10 // and further by this share of its size

	leastGain = 1e-9 // that a pseudocost counts as, so that two can be divided
	longest   = 1e9  // step of a rounding
	farthest  = 1e70 // bound that is worth deducing
)

// justBelow returns the cost from which another ties with the given one.
func justBelow(cost, size float64) float64 {
	return cost - tieTolerance - float64(tieRelative*math.Abs(size))
}

// isSame reports whether two costs differ by no more than the simplex's errors.
func isSame(a, b float64) bool { return math.Abs(a-b) <= costRelative*(1+math.Abs(a)) }
