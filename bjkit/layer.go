package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/internal/show/sketch"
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
			err = r.inherit(source)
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

func (s *Step) addTo(scene *survey.Scene) error {
	scene.Step = s.record
	return nil
}

func (r *Run) addTo(scene *survey.Scene) error {
	scene.Step = r.record.Last()
	return nil
}
