// Package cuts finds rows that every integer point obeys, and proves each by splits.
//
// Most know a structure, and explain themselves: [Separator.Tighten] for big Ms,
// [Conflicts] for cliques, [Patterns] for identical knapsacks, [Subtours] for routes
// and [Bottleneck] for min-max costs. The rest are mixed-integer rounding cuts.
//
// # Rounding cuts
//
// Any multipliers y give an equation yA·x − y·(the rows' activities) = 0. Measure
// each variable and activity from one of its limits, as tₖ ≥ 0, and divide by
// some δ, to get Σ aₖtₖ = b. Let f be the fraction of b. For an integer tₖ let πₖ
// be aₖ rounded down if its fraction is at most f, and else up; for a continuous
// one let πₖ = 0. Then π·t is an integer, so one of two things holds:
//
//	π·t ≤ ⌊b⌋,  or
//	π·t ≥ ⌊b⌋ + 1, which with the equation gives h·t ≤ ⌊b⌋ for h = π + (a − π)/(1 − f).
//
// Either way min(π, h)·t ≤ ⌊b⌋. That is the cut. With y from a row of the
// tableau it is Gomory's mixed-integer cut. With a few rows added up so that
// continuous variables cancel (Marchand and Wolsey), it includes cover and flow
// cover inequalities.
//
// All of this is done in floating point, and only proposes: the cut's
// coefficients, rounded to integers, the form of the split, and multipliers for
// each side. The cut's limit is then whatever those are proved to give on both.
package cuts
