package runview

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/view"
)

// Step shows a step's state and its candidates, which are its [lift.Step.Choices] unless those failed with err.
func Step(step *lift.Step, choices []lift.Candidate, err error) view.Block {
	const listed = 12
	title, labels := "At the start", spellerOf(step.Form())
	if step.Entered != nil {
		title = fmt.Sprintf("After iteration %d, in which %s entered E", step.Iteration, labels.entered(step, listed))
	}
	facts := view.Facts{{Label: "E", Value: labels.points(step.Generators(), listed)}}
	if len(step.Dropped) > 0 {
		facts = append(facts, view.Fact{Label: "dropped", Value: labels.points(step.Dropped, listed)})
	}
	if len(step.Pruned) > 0 {
		facts = append(facts, view.Fact{Label: "pruned", Value: labels.pruned(step.Pruned, listed)})
	}
	if p := Parameters(step); len(p.Slopes()) > 0 && !p.Theta.Equal(exact.Ints(1)) {
		facts = append(facts, view.Fact{Label: "parameters", Value: Slopes(p)})
	}
	facts = append(facts, view.Fact{Label: "α₀", Value: step.Alpha0.String()}, view.Fact{Label: "π₀", Value: step.Pi0.String()})
	if step.LeaptTo != nil {
		facts = append(facts, view.Fact{Label: "leapt to", Value: labels.point(step.LeaptTo)})
	}
	switch {
	case err != nil:
		return view.Doc{view.Heading(title), facts, view.Paragraph(view.Sentence(err))}
	case len(choices) == 0:
		return view.Doc{view.Heading(title), facts, view.Paragraph("No candidates are left.")}
	default:
		return view.Doc{view.Heading(title), facts, Candidates(step, choices)}
	}
}

// Candidates lists a step's candidates with what the next iteration chooses by.
func Candidates(step *lift.Step, choices []lift.Candidate) view.Table {
	settings := step.Settings()
	t := view.Table{Header: []string{"candidate x", "c̄x", GaugeSymbol(settings) + "(x)", "ratio", "feasible"}, Note: Coordinates(step.Form())}
	withBounds := settings.Prune || settings.Rule != lift.EnterRatio || settings.OwnRule != nil
	if withBounds {
		t.Header = slices.Insert(t.Header, 4, "L(x)")
		t.Note = strings.TrimSpace("The marked ratio is the next α₀. " + BoundNote + " " + t.Note)
	}
	least, labels := exact.Inf(1), spellerOf(step.Form())
	for i, c := range choices {
		if c.Ratio.Less(least) {
			least, t.Marked = c.Ratio, map[int]bool{i: true}
		}
		row := []string{labels.point(c.Point), c.Cost.String(), c.Gauge.String(), c.Ratio.String()}
		if withBounds {
			row = append(row, c.Bound.String())
		}
		feasible := "no"
		if c.Feasible {
			feasible = "yes"
		}
		t.Add(append(row, feasible)...)
	}
	return t
}

// GaugeSymbol returns "Δ₀", "D", or "Δ" for the user's own gauge.
func GaugeSymbol(s lift.Settings) string {
	if s.HasOwnGauge() {
		return "Δ"
	}
	return GaugeName(s)
}

// Slopes returns the parameters as "γ⁺ = 6, α⁺ = 1, α⁻ = 1".
func Slopes(p gauge.Parameters) string {
	parts := p.SlopeNames()
	for i, slope := range p.Slopes() {
		parts[i] += " = " + slope.String()
	}
	return strings.Join(parts, ", ")
}
