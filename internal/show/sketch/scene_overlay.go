package sketch

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/internal/teaching/textbook"
	"example.com/burdetjohnson/plots"
)

// narrow shows the LP region as lost, apart from the given parts of it.
func (st *stage) narrow(lost, kept string, parts ...*polyhedron.Polyhedron) {
	k := slices.IndexFunc(st.props, func(p prop) bool { return p.role == plots.RegionArea })
	if k < 0 {
		return
	}
	whole := st.props[k].body
	st.props[k].role, st.props[k].name = plots.LostArea, lost
	for _, body := range parts {
		if slices.EqualFunc(body.Inequalities(), whole.Inequalities(), same) && !body.IsEmpty() {
			st.props[slices.IndexFunc(st.props, func(p prop) bool { return p.body == whole })].name = "" // nothing of it shows
		}
		if !body.IsEmpty() {
			st.props = slices.Insert(st.props, k, prop{role: plots.RegionArea, name: kept, body: body})
		}
	}
}

// addCuts draws the cuts, of which the first few are earlier ones, what they leave of the region, and the LP optimum there.
func (st *stage) addCuts(earlier int) {
	cutting := st.Cutting
	if cutting.Cuts == nil {
		return
	}
	for i, c := range cutting.Cuts {
		q := cutting.Sides[i]
		line := prop{role: plots.EarlierCutLine, name: "earlier cuts"}
		seen, ok := st.OnAxes(q)
		switch {
		case i >= earlier && ok:
			line = prop{role: plots.CutLine, name: cutview.Caption(c, seen.Reduced(), st.Names())}
		case i >= earlier:
			st.notes = append(st.notes, cutview.Caption(c, q, problems.VariableNames(st.Problem))+" (no line)")
		}
		if ok {
			line.sides = []polyhedron.Inequality{seen}
			st.props = append(st.props, line)
		}
	}
	st.narrow("cut off", "LP region", cutting.Region)
	if cutting.Relaxed != nil && !st.HideOptima {
		st.props = append(st.props, st.mark(plots.TightenedPoint, "after cutting,", cutting.Relaxed))
	}
}

// addStep draws a step's sets.
func (st *stage) addStep() {
	step := st.Step
	st.title = fmt.Sprintf("%s: π₀ = %s", stepName(step), view.Numeral(step.Pi0))
	st.props = append(st.props,
		prop{role: plots.GeneratorPoints, name: "generators E", points: st.Images(step, step.Generators())},
		prop{role: plots.CandidatePoints, name: "candidates C", points: st.Images(step, step.Candidates())})
	mark := func(role plots.Role, name string, points []lift.Point) {
		if len(points) > 0 {
			st.props = append(st.props, prop{role: role, name: name, points: st.Images(step, points)})
		}
	}
	idle, pruned := step.Excluded()
	infeasible, noBetter := runview.ByReason(pruned)
	mark(plots.EnteringPoint, "entered E", step.Batch)
	if step.LeaptTo != nil {
		mark(plots.ChosenPoint, "leapt to", []lift.Point{step.LeaptTo})
	}
	mark(plots.InfeasiblePoints, "pruned: "+runview.Infeasible, infeasible)
	mark(plots.NoBetterPoints, "pruned: "+runview.NoBetter, noBetter)
	mark(plots.IdlePoints, "dropped by the stop fix", idle)
	if st.IsNoCut {
		st.notes = append(st.notes, "its inequality is no cut in these variables")
	}
}

// Rounds draws rounds of Gomory's method. In a strip, each panel's title says what the legend otherwise would.
func Rounds(rounds []survey.Round, strip bool) (pictures []plots.Picture, err error) {
	pictures = make([]plots.Picture, len(rounds))
	for i, round := range rounds {
		st, k := newStage(round.Sight), len(round.Cutting.Cuts)
		st.title = fmt.Sprintf("Round %d: LP value %s", k, cutview.Brief(round.Value))
		if round.Point == nil {
			st.title = fmt.Sprintf("Round %d: the LP is infeasible", k)
		}
		// Of several LP optima, the method takes its own.
		st.props = slices.DeleteFunc(st.props, func(p prop) bool { return p.role == plots.RelaxedPoint })
		commonNotes := len(st.notes)
		st.addCuts(k - 1)
		if k == 0 && round.Point != nil {
			st.props = append(st.props, st.mark(plots.TightenedPoint, "LP optimum", round.Point))
		}
		if strip {
			st.shareLegend(commonNotes)
		}
		if pictures[i], err = st.picture(); err != nil {
			return nil, err
		}
	}
	return pictures, nil
}

func (st *stage) shareLegend(commonNotes int) {
	st.notes = st.notes[:commonNotes]
	for i, p := range st.props {
		switch p.role {
		case plots.CutLine:
			st.props[i].name = "the round's cut"
		case plots.TightenedPoint:
			st.props[i].name = "LP optimum"
		}
	}
}

// Tree draws a search beside the region that it splits.
func Tree(s survey.Search) (_ plots.Picture, err error) {
	st, t, shown := newStage(s.Sight), s.Tree, s.Shown
	var draw func(n *textbook.Node) *plots.Node
	draw = func(n *textbook.Node) *plots.Node {
		box := &plots.Node{Edge: cutview.Branch(t, n), State: plots.WaitingNode, Lines: []string{"not solved"}}
		if n.Number > shown {
			box.Lines = []string{fmt.Sprintf("node %d and on", n.Number), "not drawn"}
		} else if n.Number > 0 {
			box.State, box.Lines = stateOf(t, n), cutview.NodeLines(t, n, st.Axes)
			st.addNode(n, len(st.Axes) == len(t.Problem.Variables) || shown < 10)
			for _, child := range n.Children {
				box.Children = append(box.Children, draw(child))
			}
		}
		return box
	}
	st.props = slices.DeleteFunc(st.props, func(p prop) bool { return p.role == plots.RelaxedPoint || p.role == plots.ObjectiveLine })
	picture := plots.Tree{Title: st.title, Root: draw(t.Solved[0])}
	st.title = ""
	if s.Leaves != nil {
		st.narrow("split off", "the leaves' regions", s.Leaves...)
	}
	picture.Beside, err = st.picture()
	return picture, err
}

// addNode marks a node's LP optimum. In a projection many lie together, with no room for their numbers.
func (st *stage) addNode(n *textbook.Node, numbered bool) {
	if n.Point == nil {
		return
	}
	label := ""
	if numbered {
		label = fmt.Sprint(n.Number)
	}
	st.addStop("a node's LP optimum", label, n.Point.Pick(st.Axes))
}

func stateOf(t *textbook.Tree, n *textbook.Node) plots.NodeState {
	switch {
	case n == t.Best:
		return plots.BestNode
	case n.Fate == textbook.Integer:
		return plots.FoundNode
	case n.Fate == textbook.Branched:
		return plots.InnerNode
	}
	return plots.ClosedNode
}
