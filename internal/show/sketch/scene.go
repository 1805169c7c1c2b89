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
	"example.com/burdetjohnson/internal/study"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// A Scene is a problem in its own variables, with what to draw over it. Only the Problem is needed.
type Scene struct {
	Problem *ip.Problem

	// Axes are one to three variables, onto which everything is projected. By
	// default they are all of up to three, or else the first two that have a cost.
	Axes []string

	// Low and High, if set, are the window's corners. By default one is chosen.
	Low, High exact.Vector

	// Hull and Corner are problems whose integer hulls are drawn: the Problem
	// itself, and a corner relaxation of it.
	Hull, Corner *ip.Problem

	Cuts []*cut.Cut
	Step *lift.Step // its sets, its inequality and the rows that its form has rounded

	Areas []Area
	Paths []Path

	HideOptima bool // for a problem sheet
}

// An Area is the LP region or the integer hull of a problem that has the axes' variables.
type Area struct {
	Name    string
	Problem *ip.Problem
	Hull    bool
	Optimum bool // mark the optimum of its LP relaxation
}

// A Path is points joined by arrows. A lone point with no label is a mark.
type Path struct {
	Name    string
	Problem *ip.Problem // in whose variables the points are
	Points  exact.Matrix
	Labels  []string     // one for each point, or nil
	Ray     exact.Vector // if set, the path goes on for ever in this direction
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

// A stage is a surveyed scene with its parts named, still in exact numbers.
type stage struct {
	*survey.View
	title string
	props []prop
	notes []string

	hideOptima bool
}

// A prop is an area, a line or some points.
type prop struct {
	role        plots.Role
	name, label string
	body        *polyhedron.Polyhedron
	sides       []polyhedron.Inequality // of a line: one, or two for an equation
	points      exact.Matrix
}

// An area is a further set in a picture.
type area struct {
	survey.Outline
	role plots.Role
	name string
}

func (s Scene) areas() []area {
	areas := slices.DeleteFunc([]area{
		{survey.Outline{Problem: s.Hull, Hull: true}, plots.HullArea, "integer hull"},
		{survey.Outline{Problem: s.Corner, Hull: true, MayFlee: true}, plots.CornerArea, "corner polyhedron"},
	}, func(a area) bool { return a.Problem == nil })
	for _, a := range s.Areas {
		areas = append(areas, area{survey.Outline{Problem: a.Problem, Hull: a.Hull, MayFlee: true, Relax: a.Optimum && !s.HideOptima}, plots.OtherArea, a.Name})
	}
	return areas
}

// request checks the scene, and says what it needs to have worked out.
func (s Scene) request() (r survey.Request, err error) {
	r = survey.Request{Problem: s.Problem, Window: survey.Box{Low: s.Low, High: s.High}}
	if r.Axes, err = AxesOf(s.Problem, s.Axes); err != nil {
		return r, err
	}
	if n := len(r.Axes); s.Low != nil && (len(s.Low) != n || slices.ContainsFunc(s.High.Sub(s.Low), func(size exact.Rat) bool { return size.Sign() <= 0 })) {
		return r, fmt.Errorf("the window needs a least and a greater value for each of the %d axes", n)
	}
	names := axisNames(r)
	for _, a := range s.areas() {
		if a.Axes, err = VariablesOf(a.Problem, names); err != nil {
			return r, fmt.Errorf("the %s belongs to another problem, in which %w", a.name, err)
		}
		r.Outlines = append(r.Outlines, a.Outline)
	}
	if s.Step != nil {
		r.InSight = images(s.Step, slices.Concat(s.Step.Generators(), s.Step.Candidates()), names)
	}
	for _, path := range s.Paths {
		seen, err := path.onAxes(names)
		if err != nil {
			return r, err
		}
		r.InSight = append(r.InSight, seen.Points...)
	}
	return r, nil
}

// newStage draws what does not depend on cuts, steps or branching.
func (s Scene) newStage(ctx context.Context) (*stage, error) {
	request, err := s.request()
	if err != nil {
		return nil, err
	}
	p, st := s.Problem, &stage{hideOptima: s.HideOptima}
	if st.View, err = survey.New(ctx, request); err != nil {
		return nil, err
	}
	st.title = p.Sense.String() + " " + sum(p.Costs(), cutview.Names(p))
	if !p.Constant.IsZero() {
		st.title += map[int]string{-1: " - ", 1: " + "}[p.Constant.Sign()] + p.Constant.Abs().String()
	}
	if len(st.Axes) < len(p.Variables) {
		st.notes = append(st.notes, fmt.Sprintf("projected from %d variables", len(p.Variables)))
	}
	st.addArea(plots.RegionArea, "LP region", st.Region)
	st.addRows()
	for i, a := range s.areas() {
		shape := st.Shapes[i]
		st.addArea(a.role, a.name, shape.Polyhedron)
		if shape.Relaxed != nil {
			at := shape.Relaxed.Pick(request.Outlines[i].Axes)
			name := fmt.Sprintf("%s: LP optimum %s at %s", a.name, cutview.Brief(a.Problem.Objective(shape.Relaxed)), cutview.BriefPoint(at))
			st.props = append(st.props, prop{role: plots.ChosenPoint, name: name, points: exact.Matrix{at}})
		}
	}
	st.addFeasible()
	for _, path := range s.Paths {
		if err := st.addPath(path); err != nil {
			return nil, err
		}
	}
	switch {
	case st.Region.IsEmpty():
	case s.HideOptima: // a level line through an optimum would give it away
		st.addObjective(st.Window.Low.Add(st.Window.High).Scale(exact.Frac(1, 2)))
	default:
		st.addOptima()
	}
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

func axisNames(r survey.Request) []string {
	names := make([]string, len(r.Axes))
	for k, j := range r.Axes {
		names[k] = r.Problem.Variables[j].Name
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

// addRows names each row, and each bound that is not just an axis.
func (st *stage) addRows() {
	for _, s := range st.Lines {
		line := prop{role: plots.RowLine, sides: []polyhedron.Inequality{s.Seen}}
		switch {
		case s.Row >= 0:
			line.label = st.Problem.Rows[s.Row].Name
		case s.IsShifted() || !slices.Contains(st.Axes, s.Variable):
			line.label = cutview.Inequality(s.Inequality, cutview.Names(st.Problem))
		}
		if s.Range == cut.Zero {
			line.sides = append(line.sides, s.Seen.Opposite())
		}
		st.props = append(st.props, line)
	}
}

func (st *stage) mark(role plots.Role, name string, x exact.Vector) prop {
	seen := x.Pick(st.Axes)
	return prop{role: role, name: fmt.Sprintf("%s %s at %s", name, cutview.Brief(st.Problem.Objective(x)), cutview.BriefPoint(seen)), points: exact.Matrix{seen}}
}

func unmarked(why survey.Reason) string {
	return []string{
		survey.TooMany:        "integer points not marked: too many in this window",
		survey.TooCostly:      "feasible points not marked: too costly to find",
		survey.HiddenIntegers: "feasible points not marked: they depend on hidden integers",
	}[why]
}

func (st *stage) addFeasible() {
	if st.Unlisted != 0 {
		st.notes = append(st.notes, unmarked(st.Unlisted))
	}
	if len(st.Axes) < 3 && st.Others != nil {
		st.props = append(st.props, prop{role: plots.LatticePoints, points: st.Others})
	}
	if st.Feasible != nil {
		st.props = append(st.props, prop{role: plots.FeasiblePoints, name: "feasible", points: st.Feasible})
	}
	for _, corners := range st.Slices {
		st.props = append(st.props, prop{role: plots.FeasibleSegments, name: "feasible", points: corners})
	}
}

// addOptima marks the two optima, and draws the objective's level line through the better known.
func (st *stage) addOptima() {
	through := st.Region.Vertices[0]
	if st.Relaxed != nil {
		st.props, through = append(st.props, st.mark(plots.RelaxedPoint, "LP optimum", st.Relaxed)), st.Relaxed.Pick(st.Axes)
	} else {
		st.notes = append(st.notes, "the LP is unbounded")
	}
	switch {
	case st.Optimum != nil && study.IsLP(st.Problem): // it is marked already
	case st.Optimum != nil:
		st.props, through = append(st.props, st.mark(plots.OptimalPoint, "optimum", st.Optimum)), st.Optimum.Pick(st.Axes)
	case st.Status == dual.Limit:
		st.notes = append(st.notes, "optimum not marked: too costly to find")
	case st.Status == dual.Infeasible && !slices.Contains(st.notes, "the integer hull is empty"):
		st.notes = append(st.notes, "no point is feasible")
	}
	st.addObjective(through)
}

func (st *stage) addObjective(through exact.Vector) {
	p := st.Problem
	if better, ok := st.OnAxes(polyhedron.Inequality{Normal: p.Costs().Scale(p.Sense.Sign())}); ok && len(st.Axes) < 3 {
		better.Bound = better.Normal.Dot(through)
		st.props = append(st.props, prop{role: plots.ObjectiveLine, name: "objective", sides: []polyhedron.Inequality{better}})
	}
}
