package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/runs"
	"example.com/burdetjohnson/plots"
)

// A RunSweep is a run made again for each combination of the choices of some knobs.
type RunSweep struct {
	result
	base   *Run
	knobs  []Knob
	record runview.Sweep
}

// An Outcome is how one run of a sweep ended.
type Outcome struct {
	Choices []string // one for each knob
	// Err says why there was no run, as when a cost leaves the basis dual infeasible. The other fields are then zero.
	Err error

	Status     lift.Status
	Reason     lift.Reason // empty unless a limit cut the run short
	Iterations int
	Entered    int  // how many points entered E, which in batches is more
	Assumed    bool // the status and the bound hold only within the bound K

	// Bound is [Run.Bound], and Optimum is found apart from it. Both are in the problem's own objective.
	Bound, Optimum exact.Rat
	// Gap is how far the bound falls short of the optimum. It is negative if K cut the optimum off.
	Gap exact.Rat
}

// maxSweep is the most runs in one sweep.
const maxSweep = 100_000

// Sweep makes the run again from its start for each choice of one knob, or for
// each combination of the choices of several:
//
//	run.Sweep(bjkit.VaryGamma(1, 2, 4), bjkit.VaryFixes())
//
// The other settings and the limit on iterations stay as they are. The runs
// share all cores, so a gauge or rule of your own must be safe to call concurrently.
func (r *Run) Sweep(knobs ...Knob) *RunSweep {
	size, err := sweepSize(knobs)
	if err != nil {
		return failed[RunSweep](r.result, err)
	}
	knobs = slices.Clone(knobs)
	return compute(r.result, "sweeping", func(ctx context.Context, s *RunSweep) (err error) {
		s.base, s.knobs = r, knobs
		for _, k := range knobs {
			if p := r.corner.problem; p != nil {
				s.warn(p.doubtsAbout(k)...)
			}
		}
		s.record.Knobs = mapped(knobs, func(k Knob) runview.Knob { return runview.Knob{Name: k.name, Labels: k.labels, Values: k.values} })
		s.record.Outcomes, err = runs.Sweep(ctx, size,
			func(i int) runs.Outcome { return s.outcome(ctx, s.record.ChoicesAt(i)) },
			func(done int64) { progressOf(ctx).Setf("%d of %d runs are done", done, size) })
		return err
	})
}

func sweepSize(knobs []Knob) (int, error) {
	if len(knobs) == 0 {
		return 0, errors.New("say what to vary, as in Sweep(bjkit.VaryGamma(1, 2, 4))")
	}
	if err := checkKnobs(knobs); err != nil {
		return 0, err
	}
	size := 1
	for _, k := range knobs {
		if len(k.labels) > maxSweep/size {
			return 0, fmt.Errorf("a sweep makes at most %d runs: try fewer values", maxSweep)
		}
		size *= len(k.labels)
	}
	return size, nil
}

func checkKnobs(knobs []Knob) error {
	for i, k := range knobs {
		switch {
		case k.err != nil:
			return k.err
		case len(k.labels) == 0:
			return fmt.Errorf("knob %d has no values to try", i+1)
		case slices.ContainsFunc(knobs[:i], func(other Knob) bool { return other.name == k.name }):
			return fmt.Errorf("%s is varied twice: list all its values in one knob", k.name)
		}
	}
	return nil
}

func (s *RunSweep) run(ctx context.Context, choices []int) *Run {
	v := s.base.variant()
	// K goes first, so that a knob for the fixes has the last word on them.
	for _, isUpper := range []bool{true, false} {
		for k, knob := range s.knobs {
			if (knob.name == upperKnobName) != isUpper {
				continue
			}
			if err := knob.turn(&v, choices[k]); err != nil {
				return failed[Run](result{}, err)
			}
		}
	}
	return v.corner(ctx).iterate(explore.Leg{Settings: v.settings, Until: s.base.lastLeg().Until, Own: v.own})
}

func (s *RunSweep) outcome(ctx context.Context, choices []int) runs.Outcome {
	run := s.run(ctx, choices)
	o := runs.Outcome{Err: run.Err()}
	if o.Err == nil {
		o = runs.Judge(ctx, run.corner.form, run.record)
	}
	for k, knob := range s.knobs {
		o.Choices = append(o.Choices, knob.labels[choices[k]])
	}
	return o
}

// Outcomes returns how each run ended, in the order of the table.
func (s *RunSweep) Outcomes() []Outcome {
	s.must()
	return mapped(s.record.Outcomes, func(o runs.Outcome) Outcome {
		o.Choices = slices.Clone(o.Choices)
		return Outcome(o)
	})
}

// Run returns the i-th run of the sweep, counted from 0, to look at step by step.
func (s *RunSweep) Run(i int) *Run {
	return derive(s.result, func(r *Run) error {
		if i < 0 || i >= len(s.record.Outcomes) {
			return fmt.Errorf("there is no run %d: this sweep has runs 0 to %d", i, len(s.record.Outcomes)-1)
		}
		*r = *s.run(s.settled().ctx, s.record.ChoicesAt(i))
		return r.inherit(s)
	})
}

// Table returns a row for each run, with its status, its iterations and its final gap.
func (s *RunSweep) Table() *Table { return s.tableOf(s.table) }

func (s *RunSweep) table() view.Table { return s.record.Table() }

// Plot draws the status, the iterations and the final gap of each run: as
// charts over one knob of numbers, and otherwise as heat maps. It takes at most two knobs.
func (s *RunSweep) Plot() *Figure {
	return s.figureOf(func() (plots.Picture, error) { return sketch.Sweep(s.record) })
}

// String returns the table.
func (s *RunSweep) String() string { return text(s) }

func (s *RunSweep) view() view.Block { return s.table() }
