package lift

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/internal/diamond"
)

// A stage is what stays the same over steps that were taken with one Settings.
type stage struct {
	Settings

	original *corner.Form
	form     *corner.Form // after the fixes; its bounds restrict the support
	limit    exact.Vector // no point beyond it enters C
	tried    bool         // a bound K may have cut off feasible points
	confined bool         // so may K or a proximity bound

	family  *diamond.Family
	mixture *mixture // nil unless the gauge is the user's
	grid    *grid    // nil until pruning or a leap needs it

	// ceiling is the optimum if the gauge is the user's, and otherwise +∞. A bound
	// above it shows that the gauge is not subadditive, and must not be believed.
	ceiling exact.Rat
}

// newStage takes what it can from an earlier stage on the same form, which may be nil.
func newStage(ctx context.Context, f *corner.Form, s Settings, earlier *stage) (*stage, error) {
	if err := s.check(f); err != nil {
		return nil, err
	}
	s.Upper, s.Parts = slices.Clone(s.Upper), slices.Clone(s.Parts)
	st := &stage{Settings: s, original: f, form: f}
	sameForm := earlier != nil && earlier.hasFormOf(s)
	if sameForm {
		*st = *earlier
		st.Settings = s
	} else if err := st.applyFixes(ctx); err != nil {
		return nil, err
	}
	if !sameForm || earlier.Gauge != s.Gauge {
		st.family = diamond.NewFamily(st.form, s.Gauge == gauge.Delta0)
	}
	var err error
	if (s.Prune || s.Leap) && st.grid == nil {
		if st.grid, err = gridOf(ctx, f); err != nil {
			return nil, err
		}
	}
	if !s.HasOwnGauge() {
		st.mixture, st.ceiling = nil, exact.Inf(1)
		return st, nil
	}
	if st.mixture == nil {
		optimum, err := st.form.Optimum(ctx)
		if err != nil {
			return nil, err
		}
		st.ceiling = optimum.Cost
	}
	st.mixture, err = newMixture(st.form, s)
	return st, err
}

// hasFormOf reports whether the settings' fixes would give this stage's form.
func (st *stage) hasFormOf(s Settings) bool {
	return st.Fixes&^FixStop == s.Fixes&^FixStop && slices.EqualFunc(st.Upper, s.Upper, exact.Rat.Equal)
}

func (s Settings) check(f *corner.Form) error {
	switch {
	case f == nil:
		return errors.New("there is no corner form")
	case s.Support != gauge.IntegerSupport && s.Support != gauge.LPSupport:
		return errors.New("the support is neither S_I nor S_L")
	case !AllFixes.Has(s.Fixes):
		return errors.New("there are only three fixes: bounds, preprocess and stop")
	case !s.Rule.isKnown():
		return errors.New("there are only three entering rules: ratio, cheapest and bound")
	case s.Batch < 0:
		return fmt.Errorf("a batch holds at least one point, not %d", s.Batch)
	case s.TimeLimit < 0 || s.MemoryLimit < 0:
		return errors.New("a limit on time or memory cannot be negative")
	case !s.Upper.IsNonNegative():
		return fmt.Errorf("an upper bound must be at least 0, not %v", s.Upper)
	case len(s.Upper) > 1 && len(s.Upper) != len(f.Costs) && !f.Empty:
		return fmt.Errorf("give one upper bound, or one for each non-basic variable: %d, not %d", len(f.Costs), len(s.Upper))
	}
	return nil
}

// applyFixes preprocesses before it adds proximity bounds, because those keep
// only an optimal point and not every feasible one.
func (st *stage) applyFixes(ctx context.Context) error {
	st.limit = slices.Repeat(exact.Vector{exact.Inf(1)}, len(st.form.Costs))
	if st.Fixes.Has(FixBounds) {
		if err := st.addKnownBounds(ctx); err != nil {
			return err
		}
	}
	if st.Fixes.Has(FixPreprocess) {
		unused, err := st.form.Unused(ctx)
		if err != nil {
			return err
		}
		st.form = st.form.Without(unused)
	}
	if st.Fixes.Has(FixBounds) {
		if err := st.addProximityBounds(ctx); err != nil {
			return err
		}
		st.limit = slices.Clone(st.form.Upper)
	}
	for _, j := range st.form.Removed {
		st.limit[j] = exact.Rat{}
	}
	return nil
}

// addKnownBounds adds the bounds K, and LP maxima for the variables that still have none.
func (st *stage) addKnownBounds(ctx context.Context) error {
	maxima, err := st.form.Maxima(ctx)
	if err != nil {
		return err
	}
	if len(st.Upper) > 0 {
		tried := slices.Clone(st.Upper)
		if len(tried) == 1 {
			tried = slices.Repeat(tried, len(maxima))
		}
		st.form = st.form.Within(tried)
		for j, most := range maxima {
			st.tried = st.tried || tried[j].Less(most)
		}
	}
	st.fillMissingBounds(maxima)
	st.confined = st.tried
	return nil
}

func (st *stage) addProximityBounds(ctx context.Context) error {
	if st.form.Upper.IsFinite() {
		return nil
	}
	bounds, err := st.form.Proximity(ctx)
	if err != nil {
		return err
	}
	st.fillMissingBounds(bounds)
	st.confined = true
	return nil
}

func (st *stage) fillMissingBounds(bounds exact.Vector) {
	for j, upper := range st.form.Upper {
		if !upper.IsInf() {
			bounds[j] = upper
		}
	}
	st.form = st.form.Within(bounds)
}

// accepts reports whether lower bounds proved in an earlier stage hold in this one.
func (st *stage) accepts(earlier *stage) bool {
	return !earlier.tried || st.tried && earlier.form.Upper.Equal(st.form.Upper)
}

func (st *stage) warnings() []string {
	var warnings []string
	if st.Support == gauge.LPSupport && st.form.IsPrimalFeasible() {
		warnings = append(warnings, "the basis is primal feasible, so S_L holds 0 and π₀ stays 0; use the support S_I, or another basis")
	}
	if len(st.Upper) > 0 && !st.Fixes.Has(FixBounds) {
		warnings = append(warnings, "the upper bound K has no effect, because the bounds fix is off")
	}
	if st.tried {
		bound := st.Upper.String()
		if len(st.Upper) == 1 {
			bound = st.Upper[0].String()
		}
		warnings = append(warnings, "the result rests on the upper bound K = "+bound+", which is assumed and not proved; a better point may lie beyond it")
	}
	return warnings
}
