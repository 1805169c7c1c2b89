// Package cut derives cutting planes from a problem's rows as they were typed,
// and runs Gomory's method.
//
// Each non-basic variable of a [Tableau] is the [Slack] of a row or of a bound, and
// so a linear function of the problem's own variables. That is how a [Cut] is
// known in both: as Σ πⱼsⱼ ≥ π0, and as an inequality that can be drawn or added
// as a row. Unlike package corner, this one rounds no row: that is itself a cut.
package cut
