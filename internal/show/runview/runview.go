// Package runview lays out a run of the paper's algorithm, the same way for the
// command line and for notebooks.
package runview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
)

// listed is how many names or points a sentence or a cell holds.
const listed = 8

// Doc returns the run's settings, its table and its outcome, without its
// warnings. A full table shows every row.
func Doc(r *lift.Run, full bool) view.Doc {
	if r.Form.Empty {
		return view.Doc{view.Paragraph(Outcome(r))}
	}
	table := Table(r, listed)
	table.Full, table.Note = full, "" // the setting says what the points are
	if isPruned(r) {
		table.Note = pruningNote
	}
	return view.Doc{view.Paragraph(Setting(r)), table, view.Paragraph(Outcome(r))}
}

// Table returns a row for the start and for each iteration. A cell lists at
// most the given number of candidates.
func Table(r *lift.Run, maxCandidates int) view.Table {
	slopes := slopeColumns(r)
	t := view.Table{Header: slices.Concat([]string{"iteration", "enters E", "α₀"}, slopes, []string{"π₀", "C"}), Note: Coordinates(r.Form)}
	pruned := isPruned(r)
	if pruned {
		t.Header, t.Note = append(t.Header, "pruned"), strings.TrimSpace(t.Note+" "+pruningNote)
	}
	for step, candidates := range r.Candidates() {
		row := []string{strconv.Itoa(step.Iteration), Entered(step, maxCandidates), step.Alpha0.String()}
		if len(slopes) > 0 {
			row = append(row, slopeCells(step, len(slopes))...)
		}
		cell := Points(candidates, maxCandidates)
		if len(step.Dropped) > 0 {
			cell += "; dropped " + Points(step.Dropped, maxCandidates)
		}
		if row = append(row, step.Pi0.String(), cell); pruned {
			row = append(row, Pruned(step.Pruned, maxCandidates))
		}
		t.Add(row...)
	}
	return t
}

func isPruned(r *lift.Run) bool {
	return slices.ContainsFunc(r.Steps, func(s *lift.Step) bool { return len(s.Pruned) > 0 })
}

// Entered lists at most limit of the points that entered E, or is "start".
func Entered(step *lift.Step, limit int) string {
	if step.Iteration == 0 {
		return "start"
	}
	return Points(step.Batch, limit)
}

// slopeColumns returns the names of the parameters, if they are ever adjusted or other than 1.
func slopeColumns(r *lift.Run) []string {
	for _, step := range r.Steps {
		parameters := step.Settings().Parameters
		if step.Adjustment != nil || slices.ContainsFunc(parameters.Slopes(), func(x exact.Rat) bool { return !x.Equal(exact.Int(1)) }) {
			return parameters.SlopeNames()
		}
	}
	return nil
}

// slopeCells leaves the cells empty at a step that used the user's own gauge.
func slopeCells(step *lift.Step, n int) []string {
	cells := make([]string, n)
	if builtin, ok := step.Gauge().(*gauge.Builtin); ok {
		for i, slope := range builtin.Parameters().Slopes() {
			cells[i] = slope.String()
		}
	}
	return cells
}

// Points lists at most limit points.
func Points(points []lift.Point, limit int) string {
	if len(points) == 0 {
		return "none"
	}
	names := make([]string, len(points))
	for i, p := range points[:min(limit, len(points))] {
		names[i] = p.String()
	}
	return excerpt.List(names, limit)
}

// Variant names the gauge, the support, the adjustment, any departure from the paper's choice of points, and the fixes.
func Variant(s lift.Settings) string {
	text := fmt.Sprintf("%s on %v", GaugeName(s), s.Support)
	if s.Adjust {
		text += ", adjusted"
	}
	if s.Rule != lift.EnterRatio || s.OwnRule != nil {
		text += ", " + RuleName(s)
	}
	if s.Batch > 1 {
		text += fmt.Sprint(", batches of ", s.Batch)
	}
	if s.Prune {
		text += ", pruned"
	}
	switch s.Fixes {
	case lift.NoFixes:
		return text + ", no fixes"
	case lift.AllFixes:
		return text + ", all fixes"
	default:
		return text + ", fixes: " + strings.ReplaceAll(s.Fixes.String(), ",", " and ")
	}
}

// GaugeName returns "Δ₀", "D" or "own gauge".
func GaugeName(s lift.Settings) string {
	switch {
	case s.Own != nil:
		return "own gauge"
	case s.Gauge == gauge.Diamond:
		return "D"
	}
	return "Δ₀"
}

// RuleName returns "ratio rule", "your rule" and so on.
func RuleName(s lift.Settings) string {
	if s.OwnRule != nil {
		return "your rule"
	}
	return s.Rule.String() + " rule"
}

// Setting says how the run was made, and what its points mean.
func Setting(r *lift.Run) string {
	f := r.Form
	text := fmt.Sprintf("%s. Points are (%s)", variants(r), excerpt.List(f.Labels(), listed))
	if r.Steps[0].Settings().Own != nil {
		text = "Your " + text
	}
	if slices.ContainsFunc(f.Upper, func(u exact.Rat) bool { return !u.IsInf() }) && r.Settings.Fixes.Has(lift.FixBounds) {
		text += ", at most (" + excerpt.List(texts(f.Upper), listed) + ")"
	}
	text += "."
	if len(f.Removed) > 0 {
		text += " Preprocessing removed " + excerpt.List(removed(f, f.Labels()), listed) + "."
	}
	return strings.TrimSpace(text + " " + Glossary(f))
}

// variants names the run's variant, and each that it was continued with.
func variants(r *lift.Run) string {
	current := Variant(r.Steps[0].Settings())
	parts := []string{current}
	note := func(iteration int, s lift.Settings) {
		if next := Variant(s); next != current {
			current, parts = next, append(parts, fmt.Sprintf("after step %d, %s", iteration, next))
		}
	}
	for k, step := range r.Steps[1:] {
		note(k, step.Settings())
	}
	note(r.Iterations(), r.Settings)
	return strings.Join(parts, "; ")
}

// RemovedNames returns the variables that preprocessing removed.
func RemovedNames(f *corner.Form) []string { return removed(f, f.Nonbasic) }

func removed(f *corner.Form, all []string) []string {
	var names []string
	for _, j := range f.Removed {
		names = append(names, all[j])
	}
	return names
}

// Outcome says how the run ended, in the user's own variables and objective.
func Outcome(r *lift.Run) string {
	when := "after " + view.Count(r.Iterations(), "iteration")
	if r.Iterations() == 0 && r.Status != lift.Running {
		when = "at the start"
	}
	if r.Assumed {
		when += ", within the bound K"
	}
	switch {
	case r.Form.Empty:
		return "Infeasible: even the " + Relaxation(r.Form) + " has no solution."
	case r.Status == lift.Infeasible:
		return "Infeasible, as shown " + when + "."
	case r.Status == lift.Optimal:
		return fmt.Sprintf("Optimal %s: the objective is %v at %s.", when, r.Form.Objective(r.Cost), Solution(r.Form, r.Solution.Vector()))
	case r.Status == lift.Stalled && len(r.Last().Candidates()) == 0:
		return fmt.Sprintf("Stalled %s: no candidate is left. %s", when, standing(r))
	case r.Status == lift.Stalled:
		return fmt.Sprintf("Stalled %s: no candidate has Δ > 0. %s", when, standing(r))
	case r.Reason == lift.Interrupted:
		return fmt.Sprintf("Interrupted %s. %s", when, standing(r))
	case r.Reason != "":
		return fmt.Sprintf("Stopped by the %s %s. %s", r.Reason, when, standing(r))
	}
	return fmt.Sprintf("Still running %s. %s", when, standing(r))
}

// standing says what a run that has not ended knows of the optimum.
func standing(r *lift.Run) string {
	text := "The objective is " + Bound(r.Form, r.Bound)
	if best := r.Last().Scope().Below; !best.IsInf() {
		text += fmt.Sprintf(", and the best point known has %v", r.Form.Objective(best))
	}
	return text + "."
}

func maximises(f *corner.Form) bool { return f.Objective(exact.Inf(1)).Sign() < 0 }

// Bound turns a lower bound on the reduced cost into "at least 5" or "at most 7".
func Bound(f *corner.Form, cost exact.Rat) string {
	if maximises(f) {
		return "at most " + f.Objective(cost).String()
	}
	return "at least " + f.Objective(cost).String()
}

// Solution writes x in the user's own variables. A long list leaves out the zeros.
func Solution(f *corner.Form, x exact.Vector) string {
	const maxWithZeros = 12
	names, values := f.Solution(x)
	var parts []string
	for j, name := range names {
		if len(names) <= maxWithZeros || !values[j].IsZero() {
			parts = append(parts, fmt.Sprintf("%s = %v", name, values[j]))
		}
	}
	if len(parts) < len(names) {
		parts = append(parts, "the others 0")
	}
	return strings.Join(parts, ", ")
}

func texts(v exact.Vector) []string {
	out := make([]string, len(v))
	for j, x := range v {
		out[j] = x.String()
	}
	return out
}
