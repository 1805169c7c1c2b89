package sketch

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/plots"
)

// A Scene is a problem in its own variables, with what to draw over it. Only the Problem is needed.
type Scene struct {
	Problem *ip.Problem

	// Axes are one to three variables, onto which everything is projected. By
	// default they are all of up to three, or else the first two that have a cost.
	Axes []string

	// Low and High, if set, are the window's corners. By default it holds every vertex.
	Low, High exact.Vector

	// Hull and Corner are problems whose integer hulls are drawn: the Problem
	// itself, and a corner relaxation of it.
	Hull, Corner *ip.Problem

	Cuts []*cut.Cut
	Step *lift.Step // its sets, its inequality and the rows that its form has rounded
}

// Draw returns a [plots.Diagram], or for three axes a [plots.Solid].
func (s Scene) Draw(ctx context.Context) (plots.Picture, error) {
	st, err := s.newStage(ctx)
	if err != nil {
		return nil, err
	}
	cuts := s.Cuts
	if s.Step != nil {
		if cuts, err = st.addStep(ctx, s.Step, cuts); err != nil {
			return nil, err
		}
	}
	if err := st.addCuts(ctx, nil, cuts, nil); err != nil {
		return nil, err
	}
	return st.picture(ctx)
}

// A stage is a scene in exact numbers, projected onto its axes.
type stage struct {
	problem *ip.Problem
	axes    []int
	slacks  []cut.Slack
	hidden  polyhedron.Elimination // of the variables on no axis
	box

	title string
	props []prop
	notes []string
}

// A prop is an area, a line or some points.
type prop struct {
	role        plots.Role
	name, label string
	body        *polyhedron.Polyhedron
	sides       []polyhedron.Inequality // of a line: one, or two for an equation
	points      exact.Matrix
}

// newStage draws what does not depend on cuts, steps or branching.
func (s Scene) newStage(ctx context.Context) (*stage, error) {
	p := s.Problem
	axes, err := AxesOf(p, s.Axes)
	if err != nil {
		return nil, err
	}
	st := &stage{problem: p, axes: axes, slacks: cut.Slacks(p)}
	st.title = p.Sense.String() + " " + sum(p.Costs(), cutview.Names(p))
	if !p.Constant.IsZero() {
		st.title += map[int]string{-1: " - ", 1: " + "}[p.Constant.Sign()] + p.Constant.Abs().String()
	}
	if len(axes) < len(p.Variables) {
		st.notes = append(st.notes, fmt.Sprintf("projected from %d variables", len(p.Variables)))
	}
	region, err := polyhedron.Region(ctx, p, axes)
	if err != nil {
		return nil, err
	}
	st.addArea(plots.RegionArea, "LP region", region)
	st.addRows()
	if err := errors.Join(st.addHull(ctx, plots.HullArea, "integer hull", s.Hull), st.addHull(ctx, plots.CornerArea, "corner polyhedron", s.Corner)); err != nil {
		return nil, err
	}
	marks, err := st.optima(ctx, region)
	if err != nil {
		return nil, err
	}
	if st.box, err = st.chooseWindow(s, marks); err != nil {
		return nil, err
	}
	if err := st.addFeasible(ctx, region); err != nil {
		return nil, err
	}
	st.props = append(st.props, marks...)
	return st, nil
}

// AxesOf returns the indexes of one to three named variables, or with no names those of a picture's default axes.
func AxesOf(p *ip.Problem, names []string) ([]int, error) {
	const most = 3
	switch n := len(p.Variables); {
	case n == 0:
		return nil, errors.New("there is nothing to draw, because the problem has no variable")
	case len(names) > most:
		return nil, fmt.Errorf("a picture has at most three axes, not %d", len(names))
	case len(names) > 0:
		return VariablesOf(p, names)
	case n <= most:
		return cutview.Order(p), nil
	}
	axes := cutview.Order(p)
	dullness := func(j int) (rank int) {
		if v := p.Variables[j]; v.Lower.Equal(v.Upper) {
			rank = 2
		} else if v.Cost.IsZero() {
			rank = 1
		}
		return rank
	}
	slices.SortStableFunc(axes, func(a, b int) int { return dullness(a) - dullness(b) })
	return slices.DeleteFunc(cutview.Order(p), func(j int) bool { return !slices.Contains(axes[:2], j) }), nil
}

// VariablesOf returns the indexes of the named variables, which must differ.
func VariablesOf(p *ip.Problem, names []string) ([]int, error) {
	const listed = 12
	indexes := make([]int, len(names))
	for k, name := range names {
		if indexes[k] = p.VariableIndex(name); indexes[k] < 0 {
			return nil, fmt.Errorf("there is no variable named %q: choose from %s", name, excerpt.Choices(cutview.Names(p), name, listed))
		}
		if slices.Contains(names[:k], name) {
			return nil, fmt.Errorf("%q is named twice: choose different variables", name)
		}
	}
	return indexes, nil
}

func (st *stage) axisNames() []string {
	names := make([]string, len(st.axes))
	for k, j := range st.axes {
		names[k] = st.problem.Variables[j].Name
	}
	return names
}

func (st *stage) addArea(role plots.Role, name string, body *polyhedron.Polyhedron) {
	if body.IsEmpty() {
		st.notes = append(st.notes, "the "+name+" is empty")
		return
	}
	st.props = append(st.props, prop{role: role, name: name, body: body})
}

func (st *stage) addHull(ctx context.Context, role plots.Role, name string, p *ip.Problem) error {
	if p == nil {
		return nil
	}
	axes, err := VariablesOf(p, st.axisNames())
	if err != nil {
		return fmt.Errorf("the %s belongs to another problem, in which %w", name, err)
	}
	hull, err := polyhedron.Hull(ctx, p, axes)
	if err == nil {
		st.addArea(role, name, hull)
	}
	return err
}

// inView returns an inequality in the axes' variables, if the equalities can rid it of all others.
// Any other has no line, since that would seem to cut off images of points that it keeps.
func (st *stage) inView(q polyhedron.Inequality) (polyhedron.Inequality, bool) {
	q = st.hidden.Apply(q)
	seen := polyhedron.Inequality{Normal: q.Normal.Pick(st.axes), Bound: q.Bound}
	for j, c := range q.Normal {
		if !c.IsZero() && !slices.Contains(st.axes, j) {
			return seen, false
		}
	}
	return seen, !seen.Normal.IsZero()
}

// addRows names each row, and each bound that is not just an axis.
func (st *stage) addRows() {
	var equations []polyhedron.Inequality
	for _, s := range st.slacks {
		if s.Range == cut.Zero {
			equations = append(equations, s.Inequality)
		}
	}
	hidden := slices.DeleteFunc(polyhedron.All(len(st.problem.Variables)), func(j int) bool { return slices.Contains(st.axes, j) })
	st.hidden = polyhedron.Eliminate(equations, hidden)
	for _, s := range st.slacks {
		q, ok := st.inView(s.Inequality)
		if !ok {
			continue
		}
		line := prop{role: plots.RowLine, sides: []polyhedron.Inequality{q}}
		switch {
		case s.Row >= 0:
			line.label = st.problem.Rows[s.Row].Name
		case s.IsShifted() || !slices.Contains(st.axes, s.Variable):
			line.label = cutview.Inequality(s.Inequality, cutview.Names(st.problem))
		}
		if s.Range == cut.Zero {
			line.sides = append(line.sides, q.Opposite())
		}
		st.props = append(st.props, line)
	}
}

func (st *stage) mark(role plots.Role, name string, x exact.Vector) prop {
	seen := x.Pick(st.axes)
	return prop{role: role, name: fmt.Sprintf("%s %s at %s", name, cutview.Brief(st.problem.Objective(x)), cutview.BriefPoint(seen)), points: exact.Matrix{seen}}
}

// optima returns the marks of the two optima, and the objective's level line.
func (st *stage) optima(ctx context.Context, region *polyhedron.Polyhedron) (marks []prop, err error) {
	if region.IsEmpty() {
		return nil, nil
	}
	p := st.problem
	level, err := cut.RelaxedPoint(ctx, p)
	if level != nil {
		marks = append(marks, st.mark(plots.RelaxedPoint, "LP optimum", level))
	} else if err == nil {
		st.notes = append(st.notes, "the LP is unbounded")
	}
	var answer *dual.Result
	if err == nil {
		answer, err = dual.Solve(ctx, p, dual.Settings{TimeLimit: quick})
	}
	switch {
	case err != nil || ctx.Err() != nil:
		return nil, errors.Join(err, ctx.Err())
	case answer.Status == dual.Optimal:
		marks, level = append(marks, st.mark(plots.OptimalPoint, "optimum", answer.X)), answer.X
	case answer.Status == dual.Limit:
		st.notes = append(st.notes, "optimum not marked: too costly to find")
	case answer.Status == dual.Infeasible && !slices.Contains(st.notes, "the integer hull is empty"):
		st.notes = append(st.notes, "no point is feasible")
	}
	if better, ok := st.inView(polyhedron.Inequality{Normal: p.Costs().Scale(p.Sense.Sign())}); ok && len(st.axes) < 3 {
		through := region.Vertices[0]
		if level != nil {
			through = level.Pick(st.axes)
		}
		better.Bound = better.Normal.Dot(through)
		marks = append(marks, prop{role: plots.ObjectiveLine, name: "objective", sides: []polyhedron.Inequality{better}})
	}
	return marks, nil
}
