package bjkit

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// An ownGauge is the option of one or several gauges of the user's.
type ownGauge struct {
	*explore.Function

	parts func() ([]lift.Part, error) // it may wait for results that are not yet made
}

func (g ownGauge) apply(s *lift.Settings) error {
	parts, err := g.parts()
	s.Own, s.Parts, s.Parameters.Theta = nil, parts, nil
	if len(parts) == 1 && parts[0].Periodic == nil {
		s.Own, s.Parts = parts[0].Func, nil
	}
	return err
}

// WithGauge uses your own function as the gauge Δ. It gets an integer point
// x ≥ 0, and returns any kind of [Number] that is at least 0, and 0 at the
// origin. It should be subadditive: see [CheckSubadditive].
//
// Such a gauge needs the support S_I, finite or made so by the bounds fix, since its points are listed.
func WithGauge[N Number](f func(x []int) N) Option {
	name := functionName(reflect.ValueOf(f))
	return ownGauge{&explore.Function{Name: name}, func() ([]lift.Part, error) {
		return []lift.Part{{Name: name, Func: ownFunction(f)}}, nil
	}}
}

// WithGauges uses the weighted sum Σ θᵢΔᵢ of gauges that [WithGauge], [Corner.GaugeFrom]
// and [Corner.GaugesFrom] made. The weights start at 1, and with [Adjusted] an LP chooses them in each iteration.
func WithGauges(gauges ...Option) Option {
	gauges = slices.Clone(gauges)
	return ownGauge{new(explore.Function), func() (all []lift.Part, err error) {
		if len(gauges) == 0 {
			return nil, errors.New("give at least one gauge to mix, as in WithGauges(bjkit.WithGauge(f), bjkit.WithGauge(g))")
		}
		for i, option := range gauges {
			g, ok := option.(ownGauge)
			if !ok {
				return nil, fmt.Errorf("option %d of WithGauges is no gauge of your own: it mixes what WithGauge, GaugeFrom and GaugesFrom make", i+1)
			}
			parts, err := g.parts()
			if err != nil {
				return nil, err
			}
			all = append(all, parts...)
		}
		return all, nil
	}}
}

// GaugeFrom returns the option that runs the paper's algorithm on this corner form
// with the gauge Δ(x) = π(Σ aⱼxⱼ), where a is the named basic variable's row of G.
// The function must be subadditive. Unlike [WithGauge], it needs no list of the feasible points.
func (c *Corner) GaugeFrom(row string, f *CutFunction) Option {
	return ownGauge{new(explore.Function), func() ([]lift.Part, error) {
		if err := cmp.Or(c.Err(), new(result).inherit(f)); err != nil {
			return nil, err
		}
		part, err := cut.Gauge(c.form, row, f.record)
		return []lift.Part{part}, err
	}}
}

// GaugesFrom is [WithGauges] of a [Corner.GaugeFrom] for each row of G whose right-hand side f₀ is not 0:
//
//	c.Iterate(10, c.GaugesFrom(bjkit.GMIFunction), bjkit.Adjusted)
func (c *Corner) GaugesFrom(function func(f0 Number) *CutFunction) Option {
	return ownGauge{new(explore.Function), func() ([]lift.Part, error) {
		if err := c.Err(); err != nil {
			return nil, err
		}
		if function == nil || c.form.G0.IsZero() {
			return nil, errors.New("the gauges need a function, such as bjkit.GMIFunction, and a basic variable whose value is not whole")
		}
		defer watchCall(function)()
		var gauges []Option
		for i, row := range c.form.GNames {
			if f0 := c.form.G0[i]; !f0.IsZero() {
				gauges = append(gauges, c.GaugeFrom(row, function(f0)))
			}
		}
		return WithGauges(gauges...).(ownGauge).parts()
	}}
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
		defer watchCall(f)()
		if value, err = number(f(x)); err != nil {
			err = fmt.Errorf("your function at %v: %w", at, err)
		}
		return value, err
	}
}
