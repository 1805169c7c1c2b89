// Package runview lays out a run of the paper's algorithm, the same way for the
// command line and for notebooks.
package runview

import (
	"fmt"
	"slices"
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

// Doc returns the run's settings, its table, its outcome and any diagnosis, without its warnings.
func Doc(r *lift.Run, dialect Dialect) view.Doc {
	if r.Form.Empty {
		return view.Doc{view.Paragraph(Outcome(r))}
	}
	table := Table(r, listed)
	table.Note = tableNote(r) // the setting says what the points are
	return view.Doc{view.Paragraph(Setting(r)), table, view.Paragraph(Outcome(r)), view.Paragraph(Diagnosis(r, dialect))}
}

// Warnings returns the run's warnings.
func Warnings(r *lift.Run) (doc view.Doc) {
	for _, warning := range r.Warnings {
		doc = append(doc, view.Warning(warning+"."))
	}
	return doc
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
	if s.Leap {
		text += ", leaping"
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

// GaugeName returns "Δ₀", "D" or "own gauge", or for several "own mix of 3 gauges".
func GaugeName(s lift.Settings) string {
	switch {
	case len(s.Parts) > 1:
		return fmt.Sprintf("own mix of %d gauges", len(s.Parts))
	case s.HasOwnGauge():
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
	if len(f.Nonbasic) == 0 {
		text = variants(r) + ". Every variable is basic, so the origin is the only point"
	}
	if r.Steps[0].Settings().HasOwnGauge() {
		text = "Your " + text
	}
	switch {
	case !r.Settings.Fixes.Has(lift.FixBounds) || !slices.ContainsFunc(f.Upper, func(u exact.Rat) bool { return !u.IsInf() }):
	case isLarge(f) && len(slices.CompactFunc(slices.Clone(f.Upper), exact.Rat.Equal)) == 1:
		text += ", each at most " + f.Upper[0].String()
	default:
		text += ", at most (" + excerpt.List(texts(f.Upper), listed) + ")"
	}
	text += asSums(f) + "."
	if len(f.Removed) > 0 {
		text += " Preprocessing removed " + excerpt.List(pick(f.Labels(), f.Removed), listed) + "."
	}
	return sentences(text, Glossary(f), Weights(r.Settings))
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
func RemovedNames(f *corner.Form) []string { return pick(f.Nonbasic, f.Removed) }

func pick(all []string, indexes []int) []string {
	var names []string
	for _, j := range indexes {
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
	if p := r.Last().LeaptTo; p != nil {
		when += ", by a leap to " + Point(r.Form, p)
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
	case r.Status == lift.Stalled && r.Last().NumCandidates == 0:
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

// CutShort is what a cell says of a run that was cut short, unless it shows the run.
// It names the run by its var or, where that is "", by its settings.
func CutShort(name string, r *lift.Run) string {
	if name == "" {
		name = "with " + Variant(r.Settings) + ","
	} else {
		name = "in var " + name
	}
	ending := "was stopped by the " + string(r.Reason)
	if r.Reason == lift.Interrupted {
		ending = "was interrupted"
	}
	return fmt.Sprintf("The run %s %s after %s.", name, ending, view.Count(r.Iterations(), "iteration"))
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
