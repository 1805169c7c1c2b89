package bjkit

import (
	"errors"
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/explore"
)

// An Option changes one setting of the paper's algorithm. Later options win.
//
// With none, a run uses Δ₀ on S_I with all parameters 1, no adjustment, the paper's
// entering rule, no pruning, no leap, and all three fixes. A run that continues from a step
// starts with that step's settings. [WithTimeLimit] and [WithMemoryLimit] are
// options too: at a limit the run keeps the iterations that it finished.
type Option interface {
	apply(*lift.Settings) error
}

// A Switch is an [Option] that takes no value.
type Switch int

// The switches, in groups of which one holds.
const (
	AllFixes  Switch = iota // all three fixes, so that every run ends
	AsPrinted               // none of them

	OnIntegers // the support S_I: the feasible integer points
	OnLP       // the support S_L: the region of the LP relaxation

	Delta0  // the gauge Δ₀
	Diamond // the gauge D

	Unadjusted // the parameters stay as they are
	Adjusted   // an LP chooses them in each iteration

	EnterRatio    // the paper's rule: the least c̄x / Δ(x) enters E
	EnterCheapest // the least c̄x
	EnterBound    // the least L(x), the optimum of the LP relaxation over the points ≥ x

	Unpruned // candidates stay until they enter
	Pruned   // a candidate is dropped when no point above it can beat the best one known

	NoLeap // the run walks to its optimum, which must enter C
	Leap   // it ends as soon as its bound, rounded up to a cost that a feasible point can have, is the cost of one
)

func (w Switch) apply(s *lift.Settings) error {
	switch w {
	case AllFixes:
		s.Fixes = lift.AllFixes
	case AsPrinted:
		s.Fixes = lift.NoFixes
	case OnIntegers:
		s.Support = gauge.IntegerSupport
	case OnLP:
		s.Support = gauge.LPSupport
	case Delta0:
		s.Gauge, s.Own, s.Parts = gauge.Delta0, nil, nil
	case Diamond:
		s.Gauge, s.Own, s.Parts = gauge.Diamond, nil, nil
	case Unadjusted, Adjusted:
		s.Adjust = w == Adjusted
	case EnterRatio:
		s.Rule, s.OwnRule = lift.EnterRatio, nil
	case EnterCheapest:
		s.Rule, s.OwnRule = lift.EnterCheapest, nil
	case EnterBound:
		s.Rule, s.OwnRule = lift.EnterBound, nil
	case Unpruned, Pruned:
		s.Prune = w == Pruned
	case NoLeap, Leap:
		s.Leap = w == Leap
	default:
		return fmt.Errorf("%d is not a switch: use one such as bjkit.AsPrinted", int(w))
	}
	return nil
}

type optionFunc func(*lift.Settings) error

func (f optionFunc) apply(s *lift.Settings) error { return f(s) }

// WithFixes turns on just the named fixes: any of "bounds", "preprocess" and
// "stop", or "none" or "all". See [lift.Fixes] for what each does.
func WithFixes(names ...string) Option {
	if len(names) == 0 {
		return AsPrinted
	}
	list := strings.Join(names, ",")
	return optionFunc(func(s *lift.Settings) (err error) {
		s.Fixes, err = lift.ParseFixes(list)
		return err
	})
}

// WithUpper gives the bounds fix an upper bound K to try out: one for every
// non-basic variable, or one each. A result that rests on it says so.
func WithUpper(k ...Number) Option {
	return vectorOption("K", k, func(s *lift.Settings, v exact.Vector) { s.Upper = v })
}

// WithGamma sets γ⁺: one value for every row of G, or one each. It sets γ⁻ too,
// which never has an effect.
func WithGamma(values ...Number) Option {
	return vectorOption("γ", values, func(s *lift.Settings, v exact.Vector) { s.Parameters.GammaPlus, s.Parameters.GammaMinus = v, v })
}

// WithAlpha sets both α⁺ and α⁻: one value for every row of H, or one each.
func WithAlpha(values ...Number) Option {
	return vectorOption("α", values, func(s *lift.Settings, v exact.Vector) { s.Parameters.AlphaPlus, s.Parameters.AlphaMinus = v, v })
}

// WithAlphaPlus is like [WithAlpha], but sets only α⁺.
func WithAlphaPlus(values ...Number) Option {
	return vectorOption("α⁺", values, func(s *lift.Settings, v exact.Vector) { s.Parameters.AlphaPlus = v })
}

// WithAlphaMinus is like [WithAlpha], but sets only α⁻.
func WithAlphaMinus(values ...Number) Option {
	return vectorOption("α⁻", values, func(s *lift.Settings, v exact.Vector) { s.Parameters.AlphaMinus = v })
}

func vectorOption(name string, values []Number, set func(*lift.Settings, exact.Vector)) Option {
	v, err := numbers(values)
	return optionFunc(func(s *lift.Settings) error {
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		set(s, v)
		return nil
	})
}

func applyOptions(s lift.Settings, options []Option) (lift.Settings, error) {
	for _, option := range options {
		if option == nil {
			return s, errors.New("an option is nil")
		}
		if err := option.apply(&s); err != nil {
			return s, err
		}
	}
	return s, nil
}

// functionsAfter returns which functions of the user's a run has after the options.
func functionsAfter(own explore.Functions, options ...Option) explore.Functions {
	for _, option := range options {
		switch o := option.(type) {
		case ownGauge:
			own.Gauge = o.Function
		case ownRule:
			own.Rule = o.Function
		}
	}
	return own
}
