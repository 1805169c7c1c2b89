package solveview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
)

// Verdict says whether a new column helps, and on what grounds.
func (v View) Verdict(column dual.Column, verdict dual.Verdict) view.Paragraph {
	number := v.Numbers(append(exact.Vector{column.Cost}, column.Coefficients...)...).FormatWithExact
	return view.Paragraph(v.pricing(column, verdict, number) + " " + v.effect(column, verdict, number))
}

func (v View) pricing(column dual.Column, verdict dual.Verdict, number func(exact.Rat) string) string {
	switch {
	case v.Base.Proof == dual.Tree:
		return "A proof by tree puts no price on " + column.Name + "."
	case verdict.Threshold.IsInf() && verdict.Result == nil:
		return "The dual function rules out " + column.Name + " at any price."
	case verdict.Threshold.IsInf():
		return "The dual function puts no finite price on " + column.Name + "."
	}
	verb := "costs"
	if v.Problem.Sense == ip.Maximize {
		verb = "earns"
	}
	return fmt.Sprintf("The dual function prices %s at %v, and it %s %v.", column.Name, number(verdict.Threshold), verb, number(column.Cost))
}

func (v View) effect(column dual.Column, verdict dual.Verdict, number func(exact.Rat) string) string {
	after := verdict.Result
	switch {
	case after == nil:
		return "So it cannot help, and no search is needed."
	case !verdict.Helps:
		return "A new solve shows that it does not help."
	case after.Status == dual.Unbounded:
		return "A new solve shows that it makes the problem unbounded."
	}
	change := fmt.Sprintf("the optimum goes from %v to %v", number(v.Base.Objective), number(after.Objective))
	if v.Base.Status == dual.Infeasible {
		change = fmt.Sprintf("the problem becomes feasible, and its optimum is %v", number(after.Objective))
	}
	return fmt.Sprintf("A new solve shows that it helps: %s, with %s = %v.", change, column.Name, after.X[len(after.X)-1])
}
