package sketch

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/textbook"
	"example.com/burdetjohnson/plots"
)

func (st *stage) clone() *stage {
	c := *st
	c.props, c.notes = slices.Clone(st.props), slices.Clone(st.notes)
	return &c
}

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

// addCuts draws cuts, what they leave of the region, and the LP optimum there, which it finds unless x is that.
func (st *stage) addCuts(ctx context.Context, earlier, cuts []*cut.Cut, x exact.Vector) error {
	if len(cuts) == 0 {
		return nil
	}
	all := slices.Concat(earlier, cuts)
	cutting, err := st.Cut(ctx, all, x)
	if err != nil {
		return err
	}
	for i, c := range all {
		q := cutting.Sides[i]
		line := prop{role: plots.EarlierCutLine, name: "earlier cuts"}
		seen, ok := st.OnAxes(q)
		switch {
		case i >= len(earlier) && ok:
			line = prop{role: plots.CutLine, name: cutview.Caption(c, seen.Reduced(), axisNames(st.Request))}
		case i >= len(earlier):
			st.notes = append(st.notes, cutview.Caption(c, q, cutview.Names(st.Problem))+" (no line)")
		}
		if ok {
			line.sides = []polyhedron.Inequality{seen}
			st.props = append(st.props, line)
		}
	}
	st.narrow("cut off", "LP region", cutting.Region)
	if cutting.Relaxed != nil && !st.hideOptima {
		st.props = append(st.props, st.mark(plots.TightenedPoint, "after cutting,", cutting.Relaxed))
	}
	return nil
}

// images returns points of a step's form in the named variables.
func images(step *lift.Step, points []lift.Point, axes []string) (images exact.Matrix) {
	for _, point := range points {
		names, x := step.Form().Solution(point.Vector())
		image := make(exact.Vector, len(axes))
		for k, name := range axes {
			if j := slices.Index(names, name); j >= 0 {
				image[k] = x[j]
			}
		}
		images = append(images, image)
	}
	return images
}

// addStep draws a step's sets, and returns the cuts with those that the step adds.
func (st *stage) addStep(ctx context.Context, step *lift.Step, cuts []*cut.Cut) ([]*cut.Cut, error) {
	source := step.Form().Problem()
	if source == nil {
		return nil, cut.ErrNoProblem
	}
	axes := axisNames(st.Request)
	if _, err := VariablesOf(source, axes); err != nil {
		return nil, fmt.Errorf("the run belongs to another problem, in which %w", err)
	}
	st.title = fmt.Sprintf("%s: π₀ = %s", stepName(step), view.Numeral(step.Pi0))
	st.props = append(st.props,
		prop{role: plots.GeneratorPoints, name: "generators E", points: images(step, step.Generators(), axes)},
		prop{role: plots.CandidatePoints, name: "candidates C", points: images(step, step.Candidates(), axes)})
	mark := func(role plots.Role, name string, points []lift.Point) {
		if len(points) > 0 {
			st.props = append(st.props, prop{role: role, name: name, points: images(step, points, axes)})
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
	cuts = slices.Clone(cuts)
	switch c, err := cut.TestedFromStep(ctx, step); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		st.notes = append(st.notes, "its inequality is no cut in these variables")
	case !c.Weights.IsZero() || c.Least.Sign() > 0:
		cuts = append(cuts, c)
	}
	return append(cuts, cut.Roundings(source)...), nil
}

// backdropFor returns the stage for a method that brings its own problem and overlay.
func (s Scene) backdropFor(ctx context.Context, p *ip.Problem) (*stage, error) {
	if len(s.Cuts) > 0 || s.Step != nil {
		return nil, errors.New("this picture takes hulls, Axes and a Window, but no cut or run: draw those with the problem's Plot")
	}
	if s.HideOptima {
		return nil, errors.New("this picture is of a method that finds the optima, so it cannot leave them out: use the problem's Plot")
	}
	s.Problem = p
	return s.newStage(ctx)
}

// Rounds draws the given rounds of Gomory's method. In a strip, each panel's title says what the legend otherwise would.
func (s Scene) Rounds(ctx context.Context, m *cut.Method, rounds []int, strip bool) ([]plots.Picture, error) {
	backdrop, err := s.backdropFor(ctx, m.Problem(0))
	if err != nil {
		return nil, err
	}
	var cuts []*cut.Cut
	for _, round := range m.Rounds[1:] {
		cuts = append(cuts, round.Cut)
	}
	pictures := make([]plots.Picture, len(rounds))
	for i, k := range rounds {
		st, round := backdrop.clone(), m.Rounds[k]
		st.title = fmt.Sprintf("Round %d: LP value %s", k, cutview.Brief(round.Value))
		if round.Point == nil {
			st.title = fmt.Sprintf("Round %d: the LP is infeasible", k)
		}
		// Of several LP optima, the method takes its own.
		st.props = slices.DeleteFunc(st.props, func(p prop) bool { return p.role == plots.RelaxedPoint })
		if k > 0 {
			err = st.addCuts(ctx, cuts[:k-1], cuts[k-1:k], round.Point)
		} else if round.Point != nil {
			st.props = append(st.props, st.mark(plots.TightenedPoint, "LP optimum", round.Point))
		}
		if err != nil {
			return nil, err
		}
		if strip {
			st.shareLegend(len(backdrop.notes))
		}
		if pictures[i], err = st.picture(ctx); err != nil {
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
func (s Scene) Tree(ctx context.Context, t *textbook.Tree) (plots.Picture, error) {
	st, err := s.backdropFor(ctx, t.Problem)
	if err != nil {
		return nil, err
	}
	shown := drawnNodes(t)
	var leaves []*textbook.Node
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
		if box.Children == nil && n.Fate != textbook.Infeasible {
			leaves = append(leaves, n)
		}
		return box
	}
	st.props = slices.DeleteFunc(st.props, func(p prop) bool { return p.role == plots.RelaxedPoint || p.role == plots.ObjectiveLine })
	picture := plots.Tree{Title: st.title, Root: draw(t.Solved[0])}
	st.title = ""
	if t.Solved[0].Children != nil {
		regions := make([]*polyhedron.Polyhedron, len(leaves))
		for k, n := range leaves {
			if regions[k], err = st.Project(ctx, t.Piece(n)); err != nil {
				return nil, err
			}
		}
		st.narrow("split off", "the leaves' regions", regions...)
	}
	picture.Beside, err = st.picture(ctx)
	return picture, err
}

// drawnNodes returns how many nodes come before the thirteenth split, past which a tree is too wide to read.
func drawnNodes(t *textbook.Tree) int {
	const mostSplits = 12
	splits := 0
	for k, n := range t.Solved {
		if n.Children != nil {
			splits++
		}
		if splits > mostSplits {
			return k
		}
	}
	return len(t.Solved)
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
