package bjkit

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
)

// A Step is the state of a run after one iteration, or at its start.
type Step struct {
	result
	run    *Run
	record *lift.Step
}

// take fills in a new step.
func (s *Step) take(r *Run, k int) error {
	if last := r.record.Iterations(); k < 0 || k > last {
		return fmt.Errorf("there is no step %d: this run has steps 0 to %d", k, last)
	}
	s.run, s.record = r, r.record.Steps[k]
	return nil
}

func (s *Step) checked() *lift.Step {
	s.must()
	return s.record
}

// Entered returns the point x* that entered E, or the first of a batch. It is nil at the start.
func (s *Step) Entered() lift.Point { return slices.Clone(s.checked().Entered) }

// Batch returns all the points that entered E, in the rule's order.
func (s *Step) Batch() []lift.Point { return mapped(s.checked().Batch, slices.Clone[lift.Point]) }

// Alpha0 returns α₀, after any adjustment.
func (s *Step) Alpha0() exact.Rat { return s.checked().Alpha0 }

// Pi0 returns the bound π₀ in reduced costs, after any adjustment.
func (s *Step) Pi0() exact.Rat { return s.checked().Pi0 }

// Generators returns E in order of entry.
func (s *Step) Generators() []lift.Point { return s.checked().Generators() }

// Candidates returns C in lexicographic order.
func (s *Step) Candidates() []lift.Point { return s.checked().Candidates() }

// Parameters returns γ and α, or the weights θ of your own gauges, after any adjustment.
func (s *Step) Parameters() gauge.Parameters { return s.checked().Settings().Parameters }

// Continue goes on from this step for at most the given number of further
// iterations. Options change the settings from here on.
func (s *Step) Continue(iterations int, options ...Option) *Run {
	options = slices.Clone(options)
	return compute(s.result, "preparing the run", func(ctx context.Context, r *Run) error {
		settings, err := applyOptions(s.settings(), options)
		if err != nil {
			return err
		}
		total := s.record.Iteration + min(iterations, math.MaxInt-s.record.Iteration)
		legs := explore.Extend(*s.run.legs, s.record, explore.Leg{Settings: settings, Until: total, Own: functionsAfter(s.functions(), options...)})
		return r.follow(ctx, s.run.corner, legs, func(ctx context.Context, settings lift.Settings) (*lift.Run, error) {
			return s.record.Continue(ctx, iterations, settings)
		})
	})
}

// Enter takes one iteration from this step, in which the candidate x enters E
// in place of the algorithm's choice. α₀ stays the least ratio, so π₀ stays valid.
func (s *Step) Enter(x ...int) *Run { return s.EnterBatch(x) }

// EnterBatch is like [Step.Enter] for several candidates at once:
//
//	step.EnterBatch([]int{1, 0}, []int{0, 1})
//	step.EnterBatch(step.Candidates()...)
func (s *Step) EnterBatch(points ...lift.Point) *Run {
	points = mapped(points, slices.Clone[lift.Point])
	return compute(s.result, "preparing the run", func(ctx context.Context, r *Run) error {
		legs := explore.Extend(*s.run.legs, s.record, explore.Leg{Settings: s.settings(), Until: s.record.Iteration + 1, Picks: points, Own: s.functions()})
		return r.follow(ctx, s.run.corner, legs, func(ctx context.Context, settings lift.Settings) (*lift.Run, error) {
			return s.record.EnterBatch(ctx, points, settings)
		})
	})
}

// settings returns those to go on with. A run that was continued for no
// iterations has newer ones than its last step.
func (s *Step) settings() lift.Settings {
	if record := s.run.record; s.record == record.Last() {
		return record.Next()
	}
	return s.record.Settings()
}

// functions returns the user's functions among those settings.
func (s *Step) functions() explore.Functions {
	legs := *s.run.legs
	if s.record != s.run.record.Last() {
		legs = explore.Cut(legs, s.record.Iteration)
	}
	return legs[len(legs)-1].Own
}

// Table lists the candidates with their costs, their values of Δ, and the
// ratios from which the next iteration chooses. The least ratio is marked. With
// pruning or another rule than the paper's, it lists their LP bounds L(x) too.
func (s *Step) Table() *Table {
	return compute(s.result, ratingCandidates, func(ctx context.Context, t *Table) error {
		choices, err := s.record.Choices(ctx)
		t.table = runview.Candidates(s.record, choices)
		return err
	})
}

// String returns the state, and the table of candidates.
func (s *Step) String() string { return text(s) }

func (s *Step) view() view.Block {
	ctx, end := s.begin(ratingCandidates)
	defer end()
	choices, err := s.record.Choices(ctx)
	return runview.Step(s.record, choices, err)
}

const ratingCandidates = "rating the candidates"
