package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// A Layer adds to a picture in a problem's own variables. It is a [*Hull], a
// [*Cut], a [*Run] or one [*Step] of it, a [*Simplex], a [*Lagrangian], a [*Problem]
// that is another formulation, or what [Axes], [Window] or [WithoutOptima] returns.
type Layer interface {
	addTo(*survey.Scene) error
}

type layerFunc func(*survey.Scene) error

func (f layerFunc) addTo(s *survey.Scene) error { return f(s) }

// Axes names the one to three variables onto which a picture is projected. By
// default it has all of up to three variables, or else the first two that have a cost.
func Axes(variables ...string) Layer {
	variables = slices.Clone(variables)
	return layerFunc(func(s *survey.Scene) error {
		s.Axes = variables
		return nil
	})
}

// Window sets the part that a picture shows: a least and a greatest value for each axis in turn.
func Window(limits ...Number) Layer {
	values, err := numbers(limits)
	if err == nil && (len(values) == 0 || len(values)%2 != 0 || !values.IsFinite()) {
		err = errors.New("a window takes a finite least and greatest value for each axis, as in Window(0, 10, 0, 5)")
	}
	return layerFunc(func(s *survey.Scene) error {
		if err != nil {
			return err
		}
		s.Low, s.High = nil, nil
		for pair := range slices.Chunk(values, 2) {
			s.Low, s.High = append(s.Low, pair[0]), append(s.High, pair[1])
		}
		return nil
	})
}

// WithoutOptima leaves the optima out of a picture, for a problem sheet. The objective's line then goes through the middle.
func WithoutOptima() Layer {
	return layerFunc(func(s *survey.Scene) error {
		s.HideOptima = true
		return nil
	})
}

func (p *Problem) addTo(scene *survey.Scene) error {
	name := "second formulation"
	if n := len(slices.DeleteFunc(slices.Clone(scene.Areas), func(a survey.Area) bool { return !a.Optimum })); n > 0 {
		name = fmt.Sprint("formulation ", n+2)
	}
	scene.Areas = append(scene.Areas, survey.Area{Name: name, Problem: p.model, Optimum: true})
	return nil
}

// Plot draws the problem in its own variables: the LP region with its rows, the
// feasible points, the objective and both optima, and then each layer.
//
//	p.Plot(p.Hull(), p.Basis().GMI("x1"))
func (p *Problem) Plot(layers ...Layer) *Figure {
	return p.plotScene(layers, func(ctx context.Context, s survey.Scene) (plots.Picture, error) {
		s.Problem = p.model
		return drawScene(ctx, s)
	})
}

func drawScene(ctx context.Context, s survey.Scene) (plots.Picture, error) {
	sight, err := s.Survey(ctx)
	if err != nil {
		return nil, err
	}
	return sketch.Scene(sight)
}

// plotScene draws a scene that has its layers, and that draw must give a problem.
func (r result) plotScene(layers []Layer, draw func(context.Context, survey.Scene) (plots.Picture, error)) *Figure {
	layers = slices.Clone(layers)
	return compute(r, "drawing", func(ctx context.Context, f *Figure) error {
		scene, err := f.sceneOf(layers)
		if err == nil {
			f.picture, err = draw(ctx, scene)
		}
		return err
	})
}

// sceneOf returns a scene with the layers, whose warnings r inherits.
func (r *result) sceneOf(layers []Layer) (scene survey.Scene, err error) {
	for _, layer := range layers {
		if source, isResult := layer.(Result); isResult || layer == nil {
			err = r.inheritArgument(source)
		}
		if err == nil {
			err = layer.addTo(&scene)
		}
		if err != nil {
			break
		}
	}
	return scene, err
}

// inheritArgument is inherit for a result that the user passed, and that may be nil.
func (r *result) inheritArgument(other Result) error {
	if isNil(other) {
		return errors.New("an argument is nil: give the variable a value where it is declared")
	}
	return r.inherit(other)
}

func (s *Step) addTo(scene *survey.Scene) error {
	scene.Step = s.record
	return nil
}

func (r *Run) addTo(scene *survey.Scene) error {
	scene.Step = r.record.Last()
	return nil
}

// A Hull is the convex hull of a problem's feasible points, or of its corner relaxation's.
type Hull struct {
	result
	source   *ip.Problem
	isCorner bool
	named    []string // the variables, if the user chose them
	shape    *polyhedron.Polyhedron
}

// Hull returns the integer hull, projected onto the variables if any are named.
// It asks the solver for extreme points and lists no others, so large coefficients do no harm.
func (p *Problem) Hull(variables ...string) *Hull {
	variables = slices.Clone(variables)
	return compute(p.result, "finding the hull", func(ctx context.Context, h *Hull) error {
		return h.find(ctx, p.model, variables)
	})
}

// Polyhedron is like [Problem.Hull] for Gomory's corner polyhedron: the hull of
// the integer points that obey the rows and bounds that are tight at the basis.
func (c *Corner) Polyhedron(variables ...string) *Hull {
	variables = slices.Clone(variables)
	return onTableau(c, func(ctx context.Context, t *cut.Tableau, h *Hull) error {
		h.isCorner = true
		return h.find(ctx, t.Corner(), variables)
	})
}

func (h *Hull) find(ctx context.Context, p *ip.Problem, variables []string) error {
	h.source, h.named = p, variables
	axes, err := survey.VariablesOf(p, h.variables())
	if err == nil {
		h.shape, err = polyhedron.Hull(ctx, p, axes)
	}
	return err
}

func (h *Hull) variables() []string {
	if len(h.named) > 0 {
		return h.named
	}
	return cutview.Names(h.source)
}

// Vertices returns a row for each vertex, with the variables in the problem's
// order or as they were named. In the plane they go anticlockwise. Of a hull
// that holds a whole line, they are a point on each of its lowest faces.
func (h *Hull) Vertices() exact.Matrix {
	h.must()
	return h.shape.Vertices.Clone()
}

// Rays returns a row for each direction in which the hull goes on for ever.
func (h *Hull) Rays() exact.Matrix {
	h.must()
	return h.shape.Rays.Clone()
}

// Facets returns the least system a·x ≤ b that describes the hull, in least integers. An equation gives two rows.
func (h *Hull) Facets() (a exact.Matrix, b exact.Vector) {
	h.must()
	if h.shape.IsEmpty() {
		return exact.NewMatrix(1, len(h.variables())), exact.Ints(-1)
	}
	for _, q := range h.shape.Inequalities() {
		a, b = append(a, slices.Clone(q.Normal)), append(b, q.Bound)
	}
	return a, b
}

// String returns the facets, the vertices and the rays.
func (h *Hull) String() string { return text(h) }

func (h *Hull) view() view.Block {
	title := "The integer hull"
	if h.isCorner {
		title = "The corner polyhedron"
	}
	if n := len(h.source.Variables); len(h.variables()) < n {
		title += fmt.Sprintf(" (projected from %d variables)", n)
	}
	return cutview.Hull(title, h.shape, h.variables())
}

func (h *Hull) addTo(scene *survey.Scene) error {
	const mostAxes = 3
	if scene.Axes == nil && len(h.named) <= mostAxes {
		scene.Axes = h.named
	}
	if h.isCorner {
		scene.Corner = h.source
	} else {
		scene.Hull = h.source
	}
	return nil
}
