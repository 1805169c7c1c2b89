package runview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
)

// Formula returns Σ πⱼxⱼ ≥ π0 with the step's numbers and variables.
func Formula(step *lift.Step, coefficients exact.Vector) string {
	return fmt.Sprintf("%s ≥ %v", view.Sum(view.Terms(coefficients, step.Form().Labels())), step.Pi0)
}

// OnlyBetter returns the condition that pruning puts on the step's inequality, such
// as "only where the objective is above 90". It is empty if there is none.
func OnlyBetter(step *lift.Step) string {
	below, f := step.Scope().Below, step.Form()
	switch {
	case below.IsInf():
		return ""
	case maximises(f):
		return "only where the objective is above " + f.Objective(below).String()
	}
	return "only where the objective is below " + f.Objective(below).String()
}

// Inequality returns the step's inequality, with every condition on it.
func Inequality(step *lift.Step, coefficients exact.Vector) view.Doc {
	const listed = 12
	f, scope := step.Form(), step.Scope()
	doc := view.Doc{view.Paragraph(Formula(step, coefficients)), view.Paragraph(Glossary(f))}
	if scope.Refuted {
		return append(doc, view.Warning("the gauge is not subadditive, so this may cut off feasible points."))
	}
	within := "It holds for the feasible points"
	if !scope.Below.IsInf() {
		doc = append(doc, view.Warning("because of pruning it holds "+OnlyBetter(step)+", and may cut off the best point known."))
		within = "It also counts only the points"
	}
	if (step.Settings().Fixes.Has(lift.FixBounds) || len(f.Removed) > 0) && !f.Empty {
		doc = append(doc, view.Paragraph(fmt.Sprintf("%s with (%s) up to %v.", within, excerpt.List(f.Labels(), listed), f.Upper)))
	}
	if len(scope.Except) > 0 {
		doc = append(doc, view.Paragraph("It may fail at and above the dropped candidates: "+Points(f, scope.Except, listed)+"."))
	}
	return doc
}

// BestInequality is [Inequality] for the step that [lift.Run.BestStep] returned.
func BestInequality(step *lift.Step, coefficients exact.Vector) view.Doc {
	return append(view.Doc{view.Paragraph(fmt.Sprintf("The best inequality is that of step %d:", step.Iteration))}, Inequality(step, coefficients)...)
}
