// Package survey works out, in exact numbers, what a picture of a problem shows: the projections of its
// region and its hulls, its optima, a window, and the feasible points there. Package sketch names and draws them.
package survey

import (
	"context"
	"errors"
	"slices"
	"time"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Request says what to survey.
type Request struct {
	Problem  *ip.Problem
	Axes     []int // one to three variables, onto which everything is projected
	Outlines []Outline
	Window   Box          // if it is not set, one is chosen
	InSight  exact.Matrix // points on the axes that a chosen window must hold
}

// An Outline is a further set to project: the LP region of some problem, or its integer hull.
type Outline struct {
	Problem *ip.Problem
	Axes    []int // in that problem
	Hull    bool
	MayFlee bool // its vertices may be far away, and the window does not follow them there
	Relax   bool // find the optimum of its LP relaxation
}

// A Shape is the image of an outline.
type Shape struct {
	*polyhedron.Polyhedron
	Relaxed exact.Vector // in all the variables of the outline's problem, or nil
}

func (o Outline) shape(ctx context.Context) (s Shape, err error) {
	project := polyhedron.Region
	if o.Hull {
		project = polyhedron.Hull
	}
	if s.Polyhedron, err = project(ctx, o.Problem, o.Axes); err == nil && o.Relax {
		s.Relaxed, err = cut.RelaxedPoint(ctx, o.Problem)
	}
	return s, err
}

// A View is a problem as it is seen on some axes.
type View struct {
	Request
	Region *polyhedron.Polyhedron
	Shapes []Shape // one for each outline
	Lines  []Line

	// The optima are in all the variables. Neither is sought if the region is empty.
	Relaxed exact.Vector // nil if the LP has none
	Status  dual.Status
	Optimum exact.Vector // nil unless the status is optimal

	Points
	hidden polyhedron.Elimination // of the variables on no axis
}

// A Line is a row or a bound that can be written in the axes' variables alone.
type Line struct {
	cut.Slack
	Seen polyhedron.Inequality
}

// New surveys a problem.
func New(ctx context.Context, r Request) (v *View, err error) {
	v = &View{Request: r}
	if v.Region, err = v.project(ctx, r.Problem); err != nil {
		return nil, err
	}
	for _, o := range r.Outlines {
		shape, err := o.shape(ctx)
		if err != nil {
			return nil, err
		}
		v.Shapes = append(v.Shapes, shape)
	}
	v.findLines()
	if err := v.findOptima(ctx); err != nil {
		return nil, err
	}
	if v.Window.Low == nil {
		v.Window = v.chooseWindow()
	}
	return v, v.findPoints(ctx)
}

// project returns the image of the LP region of a problem with the same variables.
func (v *View) project(ctx context.Context, p *ip.Problem) (*polyhedron.Polyhedron, error) {
	return polyhedron.Region(ctx, p, v.Axes)
}

// OnAxes returns an inequality in the axes' variables, if the equalities can rid it of all others.
// Any other has no line, since that would seem to cut off images of points that it keeps.
func (v *View) OnAxes(q polyhedron.Inequality) (polyhedron.Inequality, bool) {
	q = v.hidden.Apply(q)
	seen := polyhedron.Inequality{Normal: q.Normal.Pick(v.Axes), Bound: q.Bound}
	for j, c := range q.Normal {
		if !c.IsZero() && !slices.Contains(v.Axes, j) {
			return seen, false
		}
	}
	return seen, !seen.Normal.IsZero()
}

func (v *View) findLines() {
	slacks := cut.Slacks(v.Problem)
	var equations []polyhedron.Inequality
	for _, s := range slacks {
		if s.Range == cut.Zero {
			equations = append(equations, s.Inequality)
		}
	}
	hidden := slices.DeleteFunc(polyhedron.All(len(v.Problem.Variables)), func(j int) bool { return slices.Contains(v.Axes, j) })
	v.hidden = polyhedron.Eliminate(equations, hidden)
	for _, s := range slacks {
		if seen, ok := v.OnAxes(s.Inequality); ok {
			v.Lines = append(v.Lines, Line{s, seen})
		}
	}
}

func (v *View) findOptima(ctx context.Context) (err error) {
	if v.Region.IsEmpty() {
		return nil
	}
	if v.Relaxed, err = cut.RelaxedPoint(ctx, v.Problem); err != nil {
		return err
	}
	answer, err := dual.Solve(ctx, v.Problem, dual.Settings{TimeLimit: quick})
	if err != nil || ctx.Err() != nil {
		return errors.Join(err, ctx.Err())
	}
	if v.Status = answer.Status; v.Status == dual.Optimal {
		v.Optimum = answer.X
	}
	return nil
}

// quick is how long a picture waits for something that it can do without.
const quick = 5 * time.Second

// ifQuick tries work that a picture can do without, and that may be a hard integer program.
func ifQuick(ctx context.Context, work func(context.Context) error) (finished bool, err error) {
	limited, cancel := context.WithTimeout(ctx, quick)
	defer cancel()
	if err = work(limited); err != nil && limited.Err() != nil {
		return false, ctx.Err()
	}
	return err == nil, err
}
