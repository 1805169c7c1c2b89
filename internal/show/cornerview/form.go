// Package cornerview words and draws a corner form, its relaxation and Gomory's group.
package cornerview

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
)

// Form shows a form, or says why there is none.
func Form(f *corner.Form) view.Block {
	if f.Empty {
		return view.Paragraph("The " + runview.Relaxation(f) + " is infeasible, so the problem is too, and it has no corner form.")
	}
	return Program(f)
}

// Program returns a form ready to typeset.
func Program(f *corner.Form) view.Program {
	const listed = 12
	labels := f.Labels()
	program := view.Program{Sense: "min", Objective: view.Terms(f.Costs, labels), Integer: true}
	for j, name := range labels {
		program.Variables = append(program.Variables, view.Variable{Name: name, Upper: f.Upper[j]})
	}
	for i, row := range f.G {
		c := view.Constraint{Terms: view.Terms(row, labels), Relation: "≡", RHS: f.G0[i], Suffix: "(mod 1)", Note: f.GNames[i]}
		if len(f.Basic) > 0 {
			c.Note += " is an integer"
		}
		program.Rows = append(program.Rows, c)
	}
	for k, row := range f.H {
		program.Rows = append(program.Rows, view.Constraint{Terms: view.Terms(row, labels), Relation: "≥", RHS: f.H0[k], Note: f.HNames[k]})
	}
	var notes []string
	if len(f.Basic) > 0 {
		notes = append(notes, "The basis is "+excerpt.List(f.Basic, listed)+".")
	}
	if glossary := runview.Glossary(f); glossary != "" {
		notes = append(notes, glossary)
	}
	switch offset := f.Objective(exact.Rat{}); {
	case f.Objective(exact.Int(1)).Less(offset):
		notes = append(notes, fmt.Sprintf("The problem's objective is %v minus this one.", offset))
	case !offset.IsZero():
		notes = append(notes, fmt.Sprintf("The problem's objective is %v plus this one.", offset))
	}
	program.Note = strings.Join(notes, " ")
	return program
}

// Relaxation shows the corner relaxation of a form, with its optimum.
func Relaxation(f *corner.Form, optimum corner.Optimum) view.Block {
	if f.Empty {
		return Form(f)
	}
	program := Program(f)
	program.Title, program.Rows = "Gomory's corner relaxation", program.Rows[:len(f.G)]
	if optimum.Cost.IsInf() {
		return view.Doc{program, view.Paragraph("It is infeasible, and so is the problem.")}
	}
	verdict := "That point is feasible, so it solves the problem."
	if !f.IsFeasible(optimum.X) {
		verdict = "That point violates Hx ≥ h₀, so all it shows is that the objective is " + runview.Bound(f, optimum.Cost) + "."
	}
	return view.Doc{program, view.Paragraph(fmt.Sprintf("Its optimum is %v at %v, where %s. %s",
		optimum.Cost, runview.Vector(f, optimum.X), runview.Solution(f, optimum.X), verdict))}
}
