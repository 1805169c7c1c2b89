package survey

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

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
		return polyhedron.Order(p), nil
	}
	axes := polyhedron.Order(p)
	dullness := func(j int) (rank int) {
		if v := p.Variables[j]; v.Lower.Equal(v.Upper) {
			rank = 2
		} else if v.Cost.IsZero() {
			rank = 1
		}
		return rank
	}
	slices.SortStableFunc(axes, func(a, b int) int { return dullness(a) - dullness(b) })
	return slices.DeleteFunc(polyhedron.Order(p), func(j int) bool { return !slices.Contains(axes[:2], j) }), nil
}

// VariablesOf returns the indexes of the named variables, which must differ.
func VariablesOf(p *ip.Problem, names []string) ([]int, error) {
	const listed = 12
	indexes := make([]int, len(names))
	for k, name := range names {
		if indexes[k] = p.VariableIndex(name); indexes[k] < 0 {
			return nil, fmt.Errorf("there is no variable named %q: choose from %s", name, excerpt.Choices(problems.VariableNames(p), name, listed))
		}
		if slices.Contains(names[:k], name) {
			return nil, fmt.Errorf("%q is named twice: choose different variables", name)
		}
	}
	return indexes, nil
}

// Names returns the names of the axes.
func (r Request) Names() []string {
	names := make([]string, len(r.Axes))
	for k, j := range r.Axes {
		names[k] = r.Problem.Variables[j].Name
	}
	return names
}

// Images returns points of a step's form on the axes.
func (r Request) Images(step *lift.Step, points []lift.Point) (images exact.Matrix) {
	axes := r.Names()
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
