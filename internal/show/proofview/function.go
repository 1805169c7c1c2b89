package proofview

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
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
	advice := "Try BranchAndBound(30).DualFunction() on the problem, for the weaker function of a small tree"
	if !problems.HasContinuous(f.Problem) {
		advice += `, or the other kind of proof, with Solve(bjkit.WithMethod("subadditive")) or "tree"`
	}
	return view.Paragraph("The dual function is too large to write out. The solution's BoundAt still gives its values. " + advice + ".")
}

// Working returns the work that leads to a value of the function.
func Working(f *proof.Function, w proof.Working) view.Block {
	switch {
	case f.Tree != nil:
		return treeAt(f.Tree, w.RHS, w.Tree)
	case f.Lifted != nil:
		return liftedAt(f.Problem, f.Lifted, w.Lifted)
	case f.Obstacle != nil:
		return view.Doc{obstacle(f.Problem, f.Obstacle, f.Obstacle.Form.RHS(w.RHS)), view.Paragraph(conclusion(f.Problem, w.Value))}
	}
	return view.Paragraph("The function is too large to work by hand, so its value comes from the solution's BoundAt. " + conclusion(f.Problem, w.Value))
}

// Twin says why the solution's own value of F is not the formula's, or nothing if it is.
func Twin(formula, solutions exact.Rat) view.Paragraph {
	if formula.Equal(solutions) {
		return ""
	}
	return view.Paragraph(fmt.Sprintf("The solution's BoundAt and Dual give %s here. Both values are true bounds: "+
		"the formula keeps the multipliers of the solved right-hand side, and those two also solve LPs at the new one.", view.Numeral(solutions)))
}
