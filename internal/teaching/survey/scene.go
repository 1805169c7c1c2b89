package survey

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/cut"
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
	Kind    Kind
}

// A Kind tells a scene's own hulls from its other areas.
type Kind int

// The kinds.
const (
	Other Kind = iota
	OwnHull
	CornerHull
)

func (s Scene) areas() []Area {
	own := []Area{{Name: "integer hull", Problem: s.Hull, Hull: true, Kind: OwnHull}, {Name: "corner polyhedron", Problem: s.Corner, Hull: true, Kind: CornerHull}}
	return append(slices.DeleteFunc(own, func(a Area) bool { return a.Problem == nil }), s.Areas...)
}

// A Path is points joined by arrows. A lone point with no label is a mark.
type Path struct {
	Name    string
	Problem *ip.Problem // in whose variables the points are
	Points  exact.Matrix
	Labels  []string     // one for each point, or nil
	Ray     exact.Vector // if set, the path goes on for ever in this direction
}

// A Sight is a scene with all worked out that a picture of it needs.
type Sight struct {
	*View

	Areas      []Area // one for each of the view's shapes
	Paths      []Path // on the axes
	HideOptima bool

	Step    *lift.Step
	IsNoCut bool // the step's inequality is none in these variables

	Cutting Cutting
}

// Survey works the scene out.
func (s Scene) Survey(ctx context.Context) (sight Sight, err error) {
	if sight, err = s.backdrop(ctx); err != nil {
		return sight, err
	}
	cuts := slices.Clone(s.Cuts)
	if s.Step != nil {
		switch c, err := cut.TestedFromStep(ctx, s.Step); {
		case ctx.Err() != nil:
			return sight, ctx.Err()
		case err != nil:
			sight.IsNoCut = true
		case !c.Weights.IsZero() || c.Least.Sign() > 0:
			cuts = append(cuts, c)
		}
		cuts = append(cuts, cut.Roundings(s.Step.Form().Problem())...)
	}
	sight.Cutting, err = sight.cut(ctx, cuts, nil)
	return sight, err
}

// backdrop works out what does not depend on cuts or branching.
func (s Scene) backdrop(ctx context.Context) (Sight, error) {
	sight := Sight{Areas: s.areas(), HideOptima: s.HideOptima, Step: s.Step}
	r, err := s.request()
	if err != nil {
		return sight, err
	}
	for _, path := range s.Paths {
		seen, err := path.on(r.Names())
		if err != nil {
			return sight, err
		}
		sight.Paths, r.InSight = append(sight.Paths, seen), append(r.InSight, seen.Points...)
	}
	if sight.View, err = New(ctx, r); err == nil {
		for _, path := range s.Paths {
			sight.preferEndOf(path)
		}
	}
	return sight, err
}

// request checks the scene, and says what it needs to have worked out.
func (s Scene) request() (r Request, err error) {
	r = Request{Problem: s.Problem, Window: Box{s.Low, s.High}}
	if r.Axes, err = AxesOf(s.Problem, s.Axes); err != nil {
		return r, err
	}
	if n := len(r.Axes); s.Low != nil && (len(s.Low) != n || slices.ContainsFunc(s.High.Sub(s.Low), func(size exact.Rat) bool { return size.Sign() <= 0 })) {
		return r, fmt.Errorf("the window needs a least and a greater value for each of the %d axes", n)
	}
	for _, a := range s.areas() {
		axes, err := VariablesOf(a.Problem, r.Names())
		if err != nil {
			return r, fmt.Errorf("the %s belongs to another problem, in which %w", a.Name, err)
		}
		r.Outlines = append(r.Outlines, Outline{Problem: a.Problem, Axes: axes, Hull: a.Hull, MayFlee: a.Kind != OwnHull, Relax: a.Optimum && !s.HideOptima})
	}
	if s.Step == nil {
		return r, nil
	}
	source := s.Step.Form().Problem()
	if source == nil {
		return r, cut.ErrNoProblem
	}
	if _, err := VariablesOf(source, r.Names()); err != nil {
		return r, fmt.Errorf("the run belongs to another problem, in which %w", err)
	}
	r.InSight = r.Images(s.Step, slices.Concat(s.Step.Generators(), s.Step.Candidates()))
	return r, nil
}

// on returns the path in the named variables.
func (p Path) on(names []string) (Path, error) {
	axes, err := VariablesOf(p.Problem, names)
	if err != nil {
		return p, fmt.Errorf("the %s belongs to another problem, in which %w", p.Name, err)
	}
	p.Points = p.Points.Columns(axes)
	if p.Ray != nil {
		p.Ray = p.Ray.Pick(axes)
	}
	return p, nil
}

// preferEndOf takes, of several LP optima, the one at which a numbered path ends.
func (v *View) preferEndOf(path Path) {
	whole, err := path.on(problems.VariableNames(v.Problem))
	if err != nil || v.Relaxed == nil || path.Labels == nil {
		return
	}
	last := whole.Points[len(whole.Points)-1]
	if v.Region.Contains(last.Pick(v.Axes)) && v.Problem.Objective(last).Equal(v.Problem.Objective(v.Relaxed)) {
		v.Relaxed = last
	}
}
