package playground

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/play"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// Picture draws a problem in its own variables, with its hull, Gomory's cuts, and grips on what can be dragged.
func Picture(ctx context.Context, text string, choices control.Choices) (panel.State, error) {
	p, err := ip.Parse(text)
	if err != nil {
		return panel.State{}, err
	}
	scene := survey.Scene{Problem: p}
	hull := control.NewSwitch("integer hull", "", true)
	if choices.Move(&hull); hull.Position == 1 {
		scene.Hull = p
	}
	axes, menus, err := chooseAxes(p, choices)
	if err != nil {
		return panel.State{}, err
	}
	for _, j := range axes {
		scene.Axes = append(scene.Axes, p.Variables[j].Name)
	}
	var window [2]exact.Vector
	if json.Unmarshal([]byte(choices["window"]), &window) == nil && len(window[0]) == len(axes) && len(window[1]) == len(axes) &&
		window[0].IsFinite() && window[1].IsFinite() {
		scene.Low, scene.High = window[0], window[1]
	}
	slider, cuts, account := chooseCuts(ctx, p, choices)
	scene.Cuts = cuts
	state := panel.State{Controls: slices.Concat([]control.Control{slider, hull}, menus)}
	picture, err := draw(ctx, scene)
	if err != nil {
		state.Frame = view.Paragraph(view.Sentence(err))
		return state, ctx.Err()
	}
	var drawing view.Block = figure.Block{Picture: picture}
	if diagram, isFlat := picture.(plots.Diagram); isFlat && len(axes) == 2 && len(text) <= longestEdited {
		drawing = withGrips(p, [2]int(axes), diagram)
	}
	state.Frame = view.Doc{drawing, account}
	return state, nil
}

func draw(ctx context.Context, scene survey.Scene) (plots.Picture, error) {
	sight, err := scene.Survey(ctx)
	if err != nil {
		return nil, err
	}
	return sketch.Scene(sight)
}

// chooseAxes returns the axes, and for a problem of more than two variables the menus that choose them.
func chooseAxes(p *ip.Problem, choices control.Choices) (axes []int, menus []control.Control, err error) {
	usual, err := survey.AxesOf(p, nil)
	if err != nil || len(p.Variables) <= 2 {
		return usual, nil, err
	}
	names := problems.VariableNames(p)
	none := len(names)
	if len(usual) == 2 || slices.ContainsFunc(p.Rows, func(r ip.Row) bool { return r.Relation == ip.Equal }) {
		usual = append(usual[:2], none) // an equation leaves no solid to see
	}
	for i, name := range []string{"across", "up", "depth"} {
		menu := control.Control{ID: name, Name: name, Kind: control.Menu, Labels: names, Position: usual[i]}
		if i == 2 {
			menu.Labels = append(slices.Clone(names), "(none)")
		}
		if choices.Move(&menu); slices.Contains(axes, menu.Position) {
			menu.Position = []int{1: 1 - min(menu.Position, 1), 2: none}[i]
		}
		if menus = append(menus, menu); menu.Position != none {
			axes = append(axes, menu.Position)
		}
	}
	return axes, menus, nil
}

// chooseCuts returns the slider of Gomory's rounds, the cuts up to its position, and where the last comes from.
func chooseCuts(ctx context.Context, p *ip.Problem, choices control.Choices) (slider control.Control, cuts []*cut.Cut, account view.Block) {
	slider = control.Control{ID: "cuts", Name: "cuts", Labels: []string{"0"}}
	method, err := play.Cuts(ctx, p)
	if err != nil {
		return slider, nil, view.Paragraph("There are no cuts to draw: " + err.Error() + ".")
	}
	wanted, err := strconv.Atoi(choices[slider.ID])
	if err != nil {
		wanted = 1
	}
	for k, round := range method.Rounds[1:] {
		if slider.Labels = append(slider.Labels, strconv.Itoa(k+1)); k < wanted {
			cuts = append(cuts, round.Cut)
		}
	}
	if slider.Position = len(cuts); len(cuts) == 0 {
		return slider, nil, nil
	}
	return slider, cuts, folded{"Where cut " + slider.Label() + " comes from", cutview.Round(method, len(cuts))}
}

// folded is a block that opens on a click.
type folded struct {
	summary string
	view.Block
}

func (f folded) HTML() string {
	return "<details><summary>" + view.HTML(f.summary) + "</summary>\n" + f.Block.HTML() + "\n</details>"
}
