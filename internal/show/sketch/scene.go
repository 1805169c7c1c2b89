package sketch

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// Scene returns a [plots.Diagram], or for three axes a [plots.Solid].
func Scene(sight survey.Sight) (plots.Picture, error) {
	st := newStage(sight)
	if sight.Step != nil {
		st.addStep()
	}
	st.addCuts(0)
	return st.picture()
}

// A stage is a surveyed scene with its parts named, still in exact numbers.
type stage struct {
	survey.Sight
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
func newStage(s survey.Sight) *stage {
	p, st := s.Problem, &stage{Sight: s}
	st.title = p.Sense.String() + " " + sum(p.Costs(), problems.VariableNames(p))
	if !p.Constant.IsZero() {
		st.title += map[int]string{-1: " - ", 1: " + "}[p.Constant.Sign()] + p.Constant.Abs().String()
	}
	if len(st.Axes) < len(p.Variables) {
		st.notes = append(st.notes, fmt.Sprintf("projected from %d variables", len(p.Variables)))
	}
	st.addArea(plots.RegionArea, "LP region", st.Region)
	st.addRows()
	for i, a := range s.Areas {
		shape := st.Shapes[i]
		st.addArea([]plots.Role{survey.Other: plots.OtherArea, survey.OwnHull: plots.HullArea, survey.CornerHull: plots.CornerArea}[a.Kind], a.Name, shape.Polyhedron)
		if shape.Relaxed != nil {
			at := shape.Relaxed.Pick(s.Outlines[i].Axes)
			name := fmt.Sprintf("%s: LP optimum %s at %s", a.Name, cutview.Brief(a.Problem.Objective(shape.Relaxed)), cutview.BriefPoint(at))
			st.props = append(st.props, prop{role: plots.ChosenPoint, name: name, points: exact.Matrix{at}})
		}
	}
	st.addFeasible()
	for _, path := range s.Paths {
		st.addPath(path)
	}
	switch {
	case st.Region.IsEmpty():
	case s.HideOptima: // a level line through an optimum would give it away
		st.addObjective(st.Window.Low.Add(st.Window.High).Scale(exact.Frac(1, 2)))
	default:
		st.addOptima()
	}
	return st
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
			line.label = cutview.Inequality(s.Inequality, problems.VariableNames(st.Problem))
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
	case st.Optimum != nil && problems.IsLP(st.Problem): // it is marked already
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
