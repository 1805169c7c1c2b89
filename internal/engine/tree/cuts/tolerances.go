package cuts

// How far the relaxation's numbers are taken at their word. They steer only which cuts are proposed.
const (
	leastFraction = 1e-4   // by which a right-hand side must miss an integer, or its cut would magnify rounding errors
	atLimit       = 1e-6   // a variable or a row that is this near a limit counts as on it
	simplexError  = 1e-7   // by which a solution may pass a row
	tie           = 1e-9   // distances, or qualities, that differ by less are equal
	fractionError = 1e-10  // by which a coefficient's fraction may pass f, and still be rounded down
	cancelled     = 1e-11  // a sum is 0 if it is less than this share of its terms
	lastDigits    = 1e-12  // the share of a number that is noise
	tiny          = 1e-300 // marks an entry as touched
)
