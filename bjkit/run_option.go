package bjkit

import (
	"errors"
	"fmt"
	"path"
	"reflect"
	"runtime"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
)

// An Option changes one setting of the paper's algorithm. Later options win.
//
// With none, a run uses Δ₀ on S_I with all parameters 1, no adjustment, the paper's
// entering rule, no pruning, and all three fixes. A run that continues from a step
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
		s.Gauge, s.Own = gauge.Delta0, nil
	case Diamond:
		s.Gauge, s.Own = gauge.Diamond, nil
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

// WithGauge uses your own function as the gauge Δ. It gets an integer point
// x ≥ 0, and returns any kind of [Number] that is at least 0, and 0 at the
// origin. It should be subadditive: see [CheckSubadditive].
//
// Such a gauge needs the support S_I, finite or made so by the bounds fix, and
// cannot be adjusted.
func WithGauge[N Number](f func(x []int) N) Option {
	return ownGauge{value: ownFunction(f), name: functionName(reflect.ValueOf(f))}
}

type ownGauge struct {
	value gauge.Func
	name  string
}

func (g ownGauge) apply(s *lift.Settings) error {
	s.Own = g.value
	return nil
}

// functionName returns the name under which a function was declared, or "" for a literal.
func functionName(f reflect.Value) string {
	full := runtime.FuncForPC(f.Pointer()).Name()
	if parts := strings.Split(path.Base(full), "."); len(parts) == 2 {
		return parts[1]
	}
	return ""
}

// ownFunction turns a mistake in the user's function into an error.
func ownFunction[N Number](f func(x []int) N) gauge.Func {
	return func(x []int) (value exact.Rat, err error) {
		if f == nil {
			return value, errors.New("your function is nil")
		}
		at := exact.Ints(x...)
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("your function failed at %v: %v", at, cause)
			}
		}()
		if value, err = number(f(x)); err != nil {
			err = fmt.Errorf("your function at %v: %w", at, err)
		}
		return value, err
	}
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
