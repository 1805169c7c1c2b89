package bjkit

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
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

// Parameters returns γ and α, after any adjustment.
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
		return r.climb(ctx, s.run.corner, total, settings, func(ctx context.Context, settings lift.Settings) (*lift.Run, error) {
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
		return r.climb(ctx, s.run.corner, s.record.Iteration+1, s.settings(), func(ctx context.Context, settings lift.Settings) (*lift.Run, error) {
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

// Table lists the candidates with their costs, their values of Δ, and the
// ratios from which the next iteration chooses. The least ratio is marked. With
// pruning or another rule than the paper's, it lists their LP bounds L(x) too.
func (s *Step) Table() *Table {
	return derive(s.result, func(t *Table) (err error) {
		t.table, err = s.candidateTable()
		return err
	})
}

func (s *Step) candidateTable() (view.Table, error) {
	ctx, end := s.begin("rating the candidates")
	defer end()
	choices, err := s.record.Choices(ctx)
	if err != nil {
		return view.Table{}, err
	}
	settings := s.record.Settings()
	t := view.Table{Header: []string{"candidate x", "c̄x", gaugeSymbol(settings) + "(x)", "ratio", "feasible"}, Note: runview.Coordinates(s.record.Form())}
	withBounds := settings.Prune || settings.Rule != lift.EnterRatio || settings.OwnRule != nil
	if withBounds {
		t.Header = slices.Insert(t.Header, 4, "L(x)")
		t.Note = strings.TrimSpace("The marked ratio is the next α₀. " + runview.BoundNote + " " + t.Note)
	}
	least := exact.Inf(1)
	for i, c := range choices {
		if c.Ratio.Less(least) {
			least, t.Marked = c.Ratio, map[int]bool{i: true}
		}
		row := []string{c.Point.String(), c.Cost.String(), c.Gauge.String(), c.Ratio.String()}
		if withBounds {
			row = append(row, c.Bound.String())
		}
		feasible := "no"
		if c.Feasible {
			feasible = "yes"
		}
		t.Add(append(row, feasible)...)
	}
	return t, nil
}

func gaugeSymbol(s lift.Settings) string {
	if s.Own != nil {
		return "Δ"
	}
	return runview.GaugeName(s)
}

// String returns the state, and the table of candidates.
func (s *Step) String() string { return text(s) }

func (s *Step) view() view.Block {
	const listed = 12
	step, title := s.record, "At the start"
	if step.Entered != nil {
		title = fmt.Sprintf("After iteration %d, in which %s entered E", step.Iteration, runview.Entered(step, listed))
	}
	facts := view.Facts{{Label: "E", Value: runview.Points(step.Generators(), listed)}}
	if len(step.Dropped) > 0 {
		facts = append(facts, view.Fact{Label: "dropped", Value: runview.Points(step.Dropped, listed)})
	}
	if len(step.Pruned) > 0 {
		facts = append(facts, view.Fact{Label: "pruned", Value: runview.Pruned(step.Pruned, listed)})
	}
	if settings := step.Settings(); settings.Own == nil && len(settings.Parameters.Slopes()) > 0 {
		facts = append(facts, view.Fact{Label: "parameters", Value: slopesText(settings.Parameters)})
	}
	facts = append(facts, view.Fact{Label: "α₀", Value: step.Alpha0.String()}, view.Fact{Label: "π₀", Value: step.Pi0.String()})
	switch table, err := s.candidateTable(); {
	case err != nil:
		return view.Doc{view.Heading(title), facts, view.Paragraph(sentence(err))}
	case len(table.Rows) == 0:
		return view.Doc{view.Heading(title), facts, view.Paragraph("No candidates are left.")}
	default:
		return view.Doc{view.Heading(title), facts, table}
	}
}

// slopesText returns the parameters as "γ⁺ = 6, α⁺ = 1, α⁻ = 1".
func slopesText(p gauge.Parameters) string {
	parts := p.SlopeNames()
	for i, slope := range p.Slopes() {
		parts[i] += " = " + slope.String()
	}
	return strings.Join(parts, ", ")
}
