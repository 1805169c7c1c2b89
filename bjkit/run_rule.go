package bjkit

import (
	"errors"
	"fmt"
	"reflect"
	"time"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/explore"
)

// A Candidate is a point of C as an entering rule sees it: its Point, Cost c̄x,
// Gauge Δ(x), Ratio, Bound L(x), whether it is Feasible, and Since which iteration it has waited.
type Candidate = lift.Candidate

// WithRule lets your own function choose what enters E. It gets the candidates in
// lexicographic order, at least one, and returns one of them. For a batch it is
// called again without those that it has chosen. Any choice gives valid bounds.
func WithRule(f func(candidates []Candidate) Candidate) Option {
	return ownRule{&explore.Function{Name: functionName(reflect.ValueOf(f))}, func(candidates []Candidate) (p lift.Point, err error) {
		if f == nil {
			return nil, errors.New("your rule is nil")
		}
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("your rule failed: %v", cause)
			}
		}()
		defer watchCall(f)()
		return f(candidates).Point, nil
	}}
}

type ownRule struct {
	*explore.Function

	choose lift.RuleFunc
}

func (r ownRule) apply(s *lift.Settings) error {
	s.OwnRule = r.choose
	return nil
}

// WithBatch lets the rule's first n candidates enter in each iteration, or all if there are fewer.
func WithBatch(n int) Option {
	return optionFunc(func(s *lift.Settings) error { return setBatch(s, exact.Int(n)) })
}

func setBatch(s *lift.Settings, size exact.Rat) error {
	n, ok := size.Int64()
	if s.Batch = int(n); !ok || n < 1 || int64(s.Batch) != n {
		return fmt.Errorf("a batch is a whole number of points, at least 1, not %v", size)
	}
	return nil
}

// apply makes [WithTimeLimit] and [WithMemoryLimit] options of a run too.
func (o SolveOption) apply(s *lift.Settings) error {
	if o.err != nil {
		return o.err
	}
	limits := dual.Settings{TimeLimit: s.TimeLimit, MemoryLimit: s.MemoryLimit}
	if o.set != nil {
		o.set(&limits)
	}
	if o.set == nil || !reflect.DeepEqual(limits, dual.Settings{TimeLimit: limits.TimeLimit, MemoryLimit: limits.MemoryLimit}) {
		return errors.New("of the options of Solve, a run takes only WithTimeLimit and WithMemoryLimit")
	}
	s.TimeLimit, s.MemoryLimit = limits.TimeLimit, limits.MemoryLimit
	return nil
}

// VaryRule tries the three entering rules, and any of your own that [WithRule] made.
func VaryRule(own ...Option) Knob {
	labels := []string{lift.EnterRatio.String(), lift.EnterCheapest.String(), lift.EnterBound.String()}
	for i, option := range own {
		labels = append(labels, ownLabel("rule", functionsAfter(explore.Functions{}, option).Rule, i, len(own)))
	}
	return optionKnob("rule", labels, append([]Option{EnterRatio, EnterCheapest, EnterBound}, own...)...)
}

// VaryBatch tries each size of batch.
func VaryBatch(sizes ...Number) Knob {
	return numberKnob("batch", sizes, func(v *variant, size exact.Rat) error { return setBatch(&v.settings, size) })
}

// VaryPruning tries a run without pruning and with it.
func VaryPruning() Knob { return optionKnob("pruned", []string{"no", "yes"}, Unpruned, Pruned) }

// VaryTimeLimit tries each limit on the time of a run. The runs of a sweep share the cores.
func VaryTimeLimit(limits ...time.Duration) Knob {
	return optionKnob("time limit", mapped(limits, time.Duration.String), mapped(limits, func(limit time.Duration) Option { return WithTimeLimit(limit) })...)
}
