package lift

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

// Settings choose a variant of the algorithm. The zero value is the algorithm
// as printed, with Δ0 on S_I and no adjustment.
type Settings struct {
	Support    gauge.Support
	Gauge      gauge.Kind
	Own        gauge.Func // if not nil, the gauge to use in place of Gauge
	Parts      []Part     // if not empty, the gauge is their weighted sum, in place of both
	Parameters gauge.Parameters
	Adjust     bool // solve the adjustment LP in each iteration
	Fixes      Fixes

	// Upper holds bounds K for [FixBounds] to try out: one for each non-basic
	// variable, or one for all. It may be nil, and an entry may be +∞.
	Upper exact.Vector

	Rule    Rule     // which candidate enters E
	OwnRule RuleFunc // if not nil, the rule to use in place of Rule
	Batch   int      // how many candidates enter in each iteration, if there are so many; 0 means 1

	// Prune drops each candidate above which no point can beat the best one known:
	// see [Pruned]. The run then stops by the test of [FixStop].
	Prune bool

	// Leap ends the run as soon as its best bound, rounded up to the grid on which the costs of
	// feasible points lie, is the cost of one. Until then the steps are those of a run without it.
	Leap bool

	// TimeLimit and MemoryLimit cut the run short, and 0 is no limit. The time
	// holds for each call. The memory is in bytes, and is counted over all the
	// run's steps and points, not measured.
	TimeLimit   time.Duration
	MemoryLimit int64

	// Watch, if not nil, is called with each step as it is finished.
	Watch func(*Step)
}

// Fixes is a set of repairs to the printed algorithm. Combine them with |.
type Fixes uint8

// The three fixes. The first two are the paper's.
const (
	// FixBounds gives each variable an upper bound, beyond which no point enters
	// C or belongs to the support. It is the user's bound, or else the LP
	// maximum, or else a proximity bound.
	FixBounds Fixes = 1 << iota

	// FixPreprocess removes each variable that is 0 at every feasible point.
	FixPreprocess

	// FixStop keeps the best π0 so far, and stops at the cheapest feasible point
	// of E and C when it costs that much or no candidate is cheaper. When no
	// candidate has Δ > 0, it drops those with Gx ≡ 0 and Hx ≤ 0, enters the
	// cheapest of the rest, and keeps α0.
	FixStop

	NoFixes  Fixes = 0
	AllFixes       = FixBounds | FixPreprocess | FixStop
)

var fixNames = [...]string{"bounds", "preprocess", "stop"}

// ParseFixes reads "none", "all", or a comma-separated choice of "bounds",
// "preprocess" and "stop".
func ParseFixes(text string) (Fixes, error) {
	switch strings.TrimSpace(text) {
	case "none":
		return NoFixes, nil
	case "all":
		return AllFixes, nil
	}
	var fixes Fixes
	for name := range strings.SplitSeq(text, ",") {
		bit := slices.Index(fixNames[:], strings.TrimSpace(name))
		if bit < 0 {
			return 0, fmt.Errorf("%q is not a fix to list; write none, all, or some of %s", name, strings.Join(fixNames[:], ","))
		}
		fixes |= 1 << bit
	}
	return fixes, nil
}

// Has reports whether f holds all of the given fixes.
func (f Fixes) Has(fixes Fixes) bool { return f&fixes == fixes }

// String returns the form that [ParseFixes] reads.
func (f Fixes) String() string {
	switch f {
	case NoFixes:
		return "none"
	case AllFixes:
		return "all"
	default:
		var names []string
		for bit, name := range fixNames {
			if f.Has(1 << bit) {
				names = append(names, name)
			}
		}
		return strings.Join(names, ",")
	}
}
