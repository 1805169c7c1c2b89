package runview

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/view"
)

// isLarge reports whether a form has more variables than a sentence lists, so that a reader could not tell its coordinates apart.
func isLarge(f *corner.Form) bool { return len(f.Nonbasic) > listed }

// A speller writes the points of a form: as "(0, 2, 1)", or if it holds the labels of a large one, as "2 x2 + r1".
type speller []string

func spellerOf(f *corner.Form) speller {
	if isLarge(f) {
		return f.Labels()
	}
	return nil
}

func (labels speller) point(p lift.Point) string {
	if labels == nil {
		return p.String()
	}
	var terms []string
	for j, x := range p {
		if x == 1 {
			terms = append(terms, labels[j])
		} else if x != 0 {
			terms = append(terms, strconv.Itoa(x)+" "+labels[j])
		}
	}
	if terms == nil {
		return "0"
	}
	return strings.Join(terms, " + ")
}

// list writes at most limit of the first points of a set, and says how many more it has.
func (labels speller) list(first []lift.Point, size, limit int) string {
	if size == 0 {
		return "none"
	}
	var names []string
	for _, p := range first[:min(limit, len(first))] {
		names = append(names, labels.point(p))
	}
	if size > len(names) {
		names = append(names, fmt.Sprintf("… %d more", size-len(names)))
	}
	return strings.Join(names, ", ")
}

func (labels speller) points(points []lift.Point, limit int) string {
	return labels.list(points, len(points), limit)
}

func (labels speller) entered(step *lift.Step, limit int) string {
	if step.Iteration == 0 {
		return "start"
	}
	return labels.points(step.Batch, limit)
}

// Point writes a point by its coordinates, or in a large form by the names of those that are not 0.
func Point(f *corner.Form, p lift.Point) string { return spellerOf(f).point(p) }

// Vector is [Point] for coordinates that may be fractions.
func Vector(f *corner.Form, x exact.Vector) string {
	if isLarge(f) {
		return view.Sum(view.Terms(x, f.Labels()))
	}
	return x.String()
}

// Points lists at most limit points.
func Points(f *corner.Form, points []lift.Point, limit int) string {
	return spellerOf(f).points(points, limit)
}

// At writes a function at a point, as in "π(2, 1)".
func At(function string, f *corner.Form, x exact.Vector) string {
	if isLarge(f) {
		return function + "(" + Vector(f, x) + ")"
	}
	return function + x.String()
}
