// Package solveview lays out the solver's answers, for the command and for notebooks alike.
package solveview

import (
	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
)

// Doc shows a result. With full set, a long list of variables is not shortened.
func Doc(r *dual.Result, full bool) view.Doc {
	facts := view.Facts{{Label: "Status", Value: Status(r)}}
	if !r.Objective.IsInf() {
		facts = append(facts, view.Fact{Label: "Objective", Value: r.Objective.String()})
	}
	if r.Status == dual.Limit && !r.Bound.IsInf() {
		facts = append(facts, view.Fact{Label: "Proved bound", Value: r.Bound.String()})
	}
	if proof := proofOf(r); proof != "" {
		facts = append(facts, view.Fact{Label: "Proof", Value: proof})
	}
	if r.X == nil {
		return view.Doc{facts}
	}
	table := Point(r)
	table.Full = full
	return view.Doc{facts, table}
}

// Status returns the result's status, with the reason for a limit.
func Status(r *dual.Result) string {
	if r.Status == dual.Limit {
		return "stopped short (" + string(r.Reason) + ")"
	}
	return string(r.Status)
}

func proofOf(r *dual.Result) string {
	switch {
	case r.Status == dual.Unbounded:
		return "a point and a ray"
	case r.Status == dual.Limit && r.Bound.IsInf():
		return ""
	case r.Proof == dual.Tree:
		return "a branch-and-bound tree"
	}
	return FunctionProof(r.Problem().Sense)
}

// FunctionProof names the proof that JSON calls subadditive. The dual function
// of a maximisation is the negative of such a function.
func FunctionProof(sense ip.Sense) string {
	if sense == ip.Maximize {
		return "a superadditive function"
	}
	return "a subadditive function"
}

// Point returns the table of the result's point, and of its ray if it has one.
// A problem with many variables has its zeros left out.
func Point(r *dual.Result) view.Table {
	const maxWithZeros = 12
	table := view.Table{Header: []string{"variable", "value"}}
	if r.Ray != nil {
		table.Header = append(table.Header, "ray")
	}
	variables := r.Problem().Variables
	for j, value := range r.X {
		row, isZero := []string{variables[j].Name, value.String()}, value.IsZero()
		if r.Ray != nil {
			row, isZero = append(row, r.Ray[j].String()), isZero && r.Ray[j].IsZero()
		}
		if isZero && len(r.X) > maxWithZeros {
			table.Note = "The variables not listed are 0."
			continue
		}
		table.Add(row...)
	}
	return table
}

// Answer is what became of one scenario.
type Answer struct {
	ip.Scenario
	Bound  exact.Rat    // the base problem's dual function there
	Result *dual.Result // of the exact solve
}

// Scenarios returns a table with a line for each answer, and a column for each
// row of p that some scenario changes.
func Scenarios(p *ip.Problem, answers []Answer) view.Table {
	table := view.Table{Header: []string{"scenario"}}
	var changed []int
	for i, row := range p.Rows {
		for _, answer := range answers {
			if !answer.RHS[i].Equal(row.RHS) {
				changed, table.Header = append(changed, i), append(table.Header, row.Name)
				break
			}
		}
	}
	table.Header = append(table.Header, "status", "objective", "bound")
	for k, answer := range answers {
		cells := []string{answer.Name}
		if answer.Name == "" {
			cells[0] = exact.Int(k + 1).String()
		}
		for _, i := range changed {
			cells = append(cells, answer.RHS[i].String())
		}
		objective := ""
		if !answer.Result.Objective.IsInf() {
			objective = answer.Result.Objective.String()
		}
		table.Add(append(cells, string(answer.Result.Status), objective, answer.Bound.String())...)
	}
	return table
}
