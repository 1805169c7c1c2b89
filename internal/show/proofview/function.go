package proofview

import (
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/proof"
)

// Formula returns the function with its tables, or else says that it is too large.
func Formula(f *proof.Function) view.Block {
	switch {
	case f.Tree != nil:
		return tree(f.Tree)
	case f.Lifted != nil:
		return lifted(f.Problem, f.Lifted)
	case f.Obstacle != nil:
		return obstacle(f.Problem, f.Obstacle, f.Obstacle.Form.B)
	}
	return view.Paragraph("The dual function is too large to write out. Columns prices the columns, and the solution's BoundAt gives its values.")
}

// Working returns the work that leads to a value of the function.
func Working(f *proof.Function, w proof.Working) view.Block {
	switch {
	case f.Tree != nil:
		return treeAt(f.Tree, w.RHS, w.Tree)
	case f.Lifted != nil:
		return liftedAt(f.Problem, f.Lifted, w.Lifted)
	}
	return view.Doc{obstacle(f.Problem, f.Obstacle, f.Obstacle.Form.RHS(w.RHS)), view.Paragraph(conclusion(f.Problem, w.Value))}
}
