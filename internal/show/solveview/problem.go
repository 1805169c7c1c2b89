package solveview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/show/view"
)

// Statement shows the problem. Of a large one it gives the size too, and the bounds by family.
func (v View) Statement() view.Program {
	const sizeSeenAtAGlance = 10
	program := Program(v.Problem)
	if v.Numbers() == view.Decimals {
		program.Numbers = view.Decimals
	}
	if max(len(v.Problem.Variables), len(v.Problem.Rows)) > sizeSeenAtAGlance {
		program.Note = Size(v.Problem)
	}
	if len(v.Problem.Variables) > sizeSeenAtAGlance {
		program.Variables = byFamily(program.Variables)
	}
	return program
}

// byFamily lists a family once, as ship[…], if all its members have the same bounds and kind.
func byFamily(variables []view.Variable) []view.Variable {
	first, uniform := map[string]int{}, map[string]bool{}
	for j, v := range variables {
		name := family.Of(v.Name)
		if _, seen := first[name]; !seen {
			first[name], uniform[name] = j, true
		}
		like := variables[first[name]]
		uniform[name] = uniform[name] && name != v.Name && like.Lower.Equal(v.Lower) && like.Upper.Equal(v.Upper) && like.Continuous == v.Continuous
	}
	var listed []view.Variable
	for j, v := range variables {
		switch name := family.Of(v.Name); {
		case !uniform[name]:
			listed = append(listed, v)
		case j == first[name]:
			v.Name = family.Name(name, "…")
			listed = append(listed, v)
		}
	}
	return listed
}

// Size counts a problem's variables, rows and coefficients, in a sentence.
func Size(model *ip.Problem) string {
	entries := 0
	for _, row := range model.Rows {
		entries += len(row.Terms)
	}
	return fmt.Sprintf("%s, %s and %s.",
		view.Count(len(model.Variables), "variable"), view.Count(len(model.Rows), "row"), view.Count(entries, "coefficient"))
}

// Program returns a problem ready to typeset.
func Program(model *ip.Problem) view.Program {
	program := view.Program{Sense: model.Sense.String(), Constant: model.Constant, Integer: true}
	for _, v := range model.Variables {
		program.Objective = append(program.Objective, view.Term{Coefficient: v.Cost, Name: v.Name})
		program.Variables = append(program.Variables, view.Variable{Name: v.Name, Lower: v.Lower, Upper: v.Upper, Continuous: v.Continuous})
	}
	for _, row := range model.Rows {
		program.Rows = append(program.Rows, constraintOf(row, model.Variables))
	}
	return program
}

func constraintOf(row ip.Row, variables []ip.Variable) view.Constraint {
	c := view.Constraint{RHS: row.RHS, Note: row.Name}
	for _, t := range row.Terms {
		c.Terms = append(c.Terms, view.Term{Coefficient: t.Coefficient, Name: variables[t.Variable].Name})
	}
	switch lower, upper := row.Bounds(); {
	case lower.Equal(upper):
		c.Relation = "="
	case upper.IsInf():
		c.Relation = "≥"
	case lower.IsInf():
		c.Relation = "≤"
	default:
		c.Lower, c.Relation, c.RHS = &lower, "≤", upper
	}
	return c
}
