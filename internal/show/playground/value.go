package playground

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/proofview"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/play"
)

// Value draws the optimum along a chosen row's right-hand side, with the LP bound and the dual function.
func Value(ctx context.Context, text string, choices control.Choices) (state panel.State, err error) {
	s, err := play.Solve(ctx, text)
	if err != nil {
		return state, err
	}
	if len(s.Problem.Rows) == 0 {
		return panel.State{Frame: view.Paragraph("The problem has no row, and so no right-hand side to vary.")}, nil
	}
	row := control.Control{ID: "row", Name: "row", Kind: control.Menu}
	for _, r := range s.Problem.Rows {
		row.Labels = append(row.Labels, r.Name)
	}
	choices.Move(&row)
	reach := control.Control{ID: "reach", Name: "reach", Position: 2}
	reaches := exact.Vector{exact.Frac(1, 5), exact.Frac(1, 2), exact.Int(1), exact.Int(2), exact.Int(5)}.Scale(s.Reach(row.Position))
	for _, r := range reaches {
		reach.Labels = append(reach.Labels, "±"+numeral(r))
	}
	choices.Move(&reach)
	state.Controls = []control.Control{row, reach}
	along, err := play.Along(ctx, s, row.Position, reaches[reach.Position])
	if err != nil {
		state.Frame = view.Paragraph(view.Sentence(err))
	} else {
		state.Frame = valueFrame(layout(s, text), along)
	}
	return state, ctx.Err()
}

func valueFrame(v solveview.View, along play.Value) view.Block {
	pieces := v.Curve(along.Curve)
	if sweepview.CheckCurve(along.Curve) != nil {
		return pieces
	}
	pieces.Title = ""
	doc := view.Doc{figure.Block{Picture: sweepview.Curve(v.Problem, along.Curve, along.Lines)}, folded{"The pieces of the optimum, with their plans", pieces}}
	if along.Formula == nil {
		return doc
	}
	formula := view.Doc{proofview.Formula(along.Formula)}
	if !problems.IsLP(v.Problem) {
		formula = append(formula, view.Paragraph("The F in the picture may do more work than this formula, and be tighter."))
	}
	return append(doc, folded{"A dual function to work by hand", formula})
}
