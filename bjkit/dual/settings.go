package dual

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
)

// Method is a way to solve a problem, and the kind of proof that it leaves.
type Method string

// The methods.
const (
	Auto        Method = ""            // choose by the problem's shape, and let the two take turns if that is slow
	Subadditive Method = "subadditive" // the search over generators
	Tree        Method = "tree"        // branch and bound
)

// DefaultMemoryLimit is the memory that a solve may use unless told otherwise: 2 GiB.
const DefaultMemoryLimit int64 = 2 << 30

// Settings control a solve. The zero value works.
type Settings struct {
	Method      Method
	TimeLimit   time.Duration // for each solve; 0 for none
	MemoryLimit int64         // in bytes, for the searches' own data; 0 for the default

	// Start, if set, has a value for each variable, and is a point to beat. Its continuous
	// variables get their best values, and it is ignored if none make it feasible.
	Start exact.Vector

	// Gap, if positive, ends a solve once the bound is within that share of the best
	// objective's size, such as 1/100. Unless the two meet, the reason is then [GapReached].
	Gap exact.Rat

	// CacheDir, if set, is a folder in which answers that took long are kept, by
	// the content of their problems. A failure to use it is not an error.
	CacheDir string

	// RepeatDir, if set, names a folder for the solve with a given context, or "" for none. A result that could
	// come out otherwise next time, as at a limit, is kept there, and the same solve then returns it again.
	RepeatDir func(context.Context) string

	// Watch, if set, is told from time to time how a long solve stands. Calls do not overlap.
	Watch func(Progress)
}

// Progress is how a solve stands. The values are infinite while there is none.
type Progress struct {
	Method    Method
	Size      int // generators, or nodes of the tree
	Bound     exact.Rat
	Incumbent exact.Rat
}

// String returns the progress as a short line.
func (p Progress) String() string {
	unit := "generators"
	if p.Method == Tree {
		unit = "nodes"
	}
	line := fmt.Sprintf("%d %s", p.Size, unit)
	if !p.Bound.IsInf() {
		line += fmt.Sprintf(", bound %s", readable(p.Bound))
	}
	if !p.Incumbent.IsInf() {
		line += fmt.Sprintf(", best %s", readable(p.Incumbent))
	}
	return line
}

// readable writes a number that can be taken in at a glance: a fraction as a decimal of about seven digits.
func readable(x exact.Rat) string {
	if x.IsInt() || x.IsInf() {
		return x.String()
	}
	places := max(6-int(math.Floor(math.Log10(min(max(math.Abs(x.Float64()), 1e-12), 1e12)))), 1)
	if exactly, ends := x.Big().FloatPrec(); ends && exactly <= places {
		return x.Big().FloatString(exactly)
	}
	return "≈" + x.Big().FloatString(places)
}

func (s Settings) withDefaults() (Settings, error) {
	switch {
	case s.Method != Auto && s.Method != Subadditive && s.Method != Tree:
		return s, fmt.Errorf("the method %q is neither %s nor %s", s.Method, Subadditive, Tree)
	case s.TimeLimit < 0 || s.MemoryLimit < 0:
		return s, errors.New("a limit on time or memory cannot be negative")
	case s.Gap.Sign() < 0 || !s.Gap.Less(exact.Int(1)):
		return s, fmt.Errorf("the gap is a share from 0 to below 1, such as 0.01 or 1%%, and not %s", readable(s.Gap))
	case s.MemoryLimit == 0:
		s.MemoryLimit = DefaultMemoryLimit
	}
	return s, nil
}

// withinGap reports whether a solve that has come so far may stop.
func (s Settings) withinGap(objective, bound exact.Rat) bool {
	if s.Gap.IsZero() || objective.IsInf() || bound.IsInf() {
		return false
	}
	return !s.Gap.Mul(objective.Abs()).Less(objective.Sub(bound).Abs())
}
