package playground

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/proofview"
	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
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
	if state.Frame, err = valueFrame(ctx, s, text, row.Position, reaches[reach.Position]); err != nil {
		state.Frame = view.Paragraph(view.Sentence(err))
	}
	return state, ctx.Err()
}

func valueFrame(ctx context.Context, s *study.Study, text string, row int, reach exact.Rat) (view.Block, error) {
	rhs := s.Problem.Rows[row].RHS
	curve, err := s.RHSCurve(ctx, (*view.Progress)(nil), row, rhs.Sub(reach), rhs.Add(reach))
	if err != nil {
		return nil, err
	}
	pieces := layout(s, text).Curve(curve)
	if drawable := sweepview.CheckCurve(curve) == nil; !drawable {
		return pieces, nil
	}
	lines, err := s.Beside(ctx, curve)
	if err != nil {
		return nil, err
	}
	pieces.Title = ""
	doc := view.Doc{figure.Block{Picture: sweepview.Curve(s.Problem, curve, lines)}, folded{"The pieces of the optimum, with their plans", pieces}}
	if f, err := play.Formula(ctx, s); err == nil { // the picture stands without it
		note := view.Paragraph("The F in the picture does more work than this formula, and may be tighter.")
		if study.IsLP(s.Problem) {
			note = ""
		}
		doc = append(doc, folded{"A dual function to work by hand", view.Doc{proofview.Formula(f), note}})
	}
	return doc, nil
}
