package sketch

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/plots"
)

// A box is the window that a picture shows.
type box struct{ low, high exact.Vector }

func (w box) holds(x exact.Vector) bool {
	return x.Sub(w.low).IsNonNegative() && w.high.Sub(x).IsNonNegative()
}

func (w *box) include(points ...exact.Vector) {
	for _, x := range points {
		if w.low == nil {
			w.low, w.high = slices.Clone(x), slices.Clone(x)
		}
		for k := range x {
			w.low[k], w.high[k] = exact.Min(w.low[k], x[k].Floor()), exact.Max(w.high[k], x[k].Ceil())
		}
	}
}

// widened returns the window with k times its size more on every side.
func (w box) widened(k exact.Rat) box {
	more := w.high.Sub(w.low).Scale(k)
	return box{w.low.Sub(more), w.high.Add(more)}
}

// drawn returns a copy of the window with the margin that a flat picture adds to it.
func (w box) drawn() box {
	if len(w.low) == 3 {
		return w.widened(exact.Rat{})
	}
	return w.widened(exact.Frac(1, 15))
}

func (w box) sides() (sides []polyhedron.Inequality) {
	for k, unit := range exact.Identity(len(w.low)) {
		sides = append(sides, polyhedron.Inequality{Normal: unit, Bound: w.high[k]}, polyhedron.Inequality{Normal: unit, Bound: w.low[k]}.Opposite())
	}
	return sides
}

// chooseWindow takes in the region's vertices, the marks, some way along each
// ray, the origin if it is near, and the corner polyhedron's vertices if they are.
func (st *stage) chooseWindow(s Scene, marks []prop) (box, error) {
	n := len(st.axes)
	if s.Low != nil {
		if len(s.Low) != n || slices.ContainsFunc(s.High.Sub(s.Low), func(size exact.Rat) bool { return size.Sign() <= 0 }) {
			return box{}, fmt.Errorf("the window needs a least and a greater value for each of the %d axes", n)
		}
		return box{s.Low, s.High}, nil
	}
	var w box
	var rays, outliers exact.Matrix
	for _, p := range slices.Concat(st.props, marks) {
		switch w.include(p.points...); {
		case p.role == plots.CornerArea:
			outliers = p.body.Vertices
		case p.body != nil:
			w.include(p.body.Vertices...)
			rays = append(rays, p.body.Rays...)
		}
	}
	if w.low == nil {
		w.include(st.crossings()...)
	}
	if s.Step != nil {
		w.include(st.images(s.Step, slices.Concat(s.Step.Generators(), s.Step.Candidates()))...)
	}
	for k := range n {
		reach := exact.Max(w.high[k].Sub(w.low[k]), exact.Int(3))
		if !reach.Less(exact.Max(w.low[k], w.high[k].Neg())) {
			w.low[k], w.high[k] = exact.Min(w.low[k], exact.Rat{}), exact.Max(w.high[k], exact.Rat{})
		}
		more := exact.Max(reach.Div(exact.Int(3)).Ceil(), exact.Int(3))
		if n == 3 { // a solid is soon crowded
			more = more.Div(exact.Int(3)).Ceil()
		}
		if slices.ContainsFunc(rays, func(ray exact.Vector) bool { return ray[k].Sign() < 0 }) {
			w.low[k] = w.low[k].Sub(more)
		}
		if w.low[k].Equal(w.high[k]) || slices.ContainsFunc(rays, func(ray exact.Vector) bool { return ray[k].Sign() > 0 }) {
			w.high[k] = w.high[k].Add(more)
		}
	}
	near := w.widened(exact.Int(1))
	w.include(slices.DeleteFunc(slices.Clone(outliers), func(x exact.Vector) bool { return !near.holds(x) })...)
	return w, nil
}

// crossings returns the origin and the points where lines meet, to frame a region that is empty.
func (st *stage) crossings() exact.Matrix {
	const mostLines = 20
	n := len(st.axes)
	var lines []polyhedron.Inequality
	for _, unit := range exact.Identity(n) {
		lines = append(lines, polyhedron.Inequality{Normal: unit})
	}
	for _, p := range st.props {
		if p.role == plots.RowLine && len(lines) < mostLines {
			lines = append(lines, p.sides[0])
		}
	}
	var points exact.Matrix
	for _, chosen := range combin.Combinations(len(lines), n) {
		normals, bounds := make(exact.Matrix, n), make(exact.Vector, n)
		for k, i := range chosen {
			normals[k], bounds[k] = lines[i].Normal, lines[i].Bound
		}
		if inverse, ok := normals.Inverse(); ok {
			points = append(points, inverse.MulVec(bounds))
		}
	}
	return points
}

// grid lists the window's points that are integer on the chosen axes and 0 on the others, unless they are more than limit.
func (w box) grid(chosen []bool, limit int) (points exact.Matrix, ok bool) {
	points = exact.Matrix{make(exact.Vector, len(chosen))}
	for k, isChosen := range chosen {
		if !isChosen {
			continue
		}
		count := w.high[k].Floor().Sub(w.low[k].Ceil()).Add(exact.Int(1))
		if exact.Int(limit).Less(count.Mul(exact.Int(len(points)))) {
			return nil, false
		}
		var longer exact.Matrix
		for _, x := range points {
			for x[k] = w.low[k].Ceil(); !w.high[k].Less(x[k]); x[k] = x[k].Add(exact.Int(1)) {
				longer = append(longer, slices.Clone(x))
			}
		}
		points = longer
	}
	return points, true
}

const tooManyPoints = "integer points not marked: too many in this window"

// addFeasible marks the images of the feasible points: as points, or as segments if one axis is continuous.
func (st *stage) addFeasible(ctx context.Context, region *polyhedron.Polyhedron) error {
	limit := []int{1: 200, 2: 6000, 3: 5000}[len(st.axes)]
	integer, continuous, hiddenIntegers := make([]bool, len(st.axes)), 0, false
	for j, v := range st.problem.Variables {
		switch k := slices.Index(st.axes, j); {
		case k < 0:
			hiddenIntegers = hiddenIntegers || !v.Continuous
		case v.Continuous:
			continuous++
		default:
			integer[k] = true
		}
	}
	if continuous > 0 && !hiddenIntegers && continuous < len(st.axes) {
		limit = 60
	}
	grid, ok := st.drawn().grid(integer, limit)
	switch {
	case continuous > 0 && hiddenIntegers:
		st.notes = append(st.notes, "feasible points not marked: they depend on hidden integers")
	case continuous == len(st.axes):
	case !ok:
		st.notes = append(st.notes, tooManyPoints)
	case continuous > 0:
		return st.addSlices(ctx, region, grid, integer)
	default:
		return st.addPoints(ctx, region, grid, hiddenIntegers)
	}
	return nil
}

func (st *stage) addPoints(ctx context.Context, region *polyhedron.Polyhedron, grid exact.Matrix, hiddenIntegers bool) error {
	var feasible, others exact.Matrix
	finished, err := ifQuick(ctx, func(ctx context.Context) error {
		for _, x := range grid {
			found := region.Contains(x)
			if found && hiddenIntegers {
				completed, err := polyhedron.FeasiblePoint(ctx, st.fixedAt(x))
				if found = completed != nil; err != nil {
					return err
				}
			}
			if found {
				feasible = append(feasible, x)
			} else {
				others = append(others, x)
			}
		}
		return nil
	})
	if !finished {
		st.notes = append(st.notes, "feasible points not marked: too costly to find")
		return err
	}
	const mostInSpace = 300
	if len(st.axes) == 3 && len(feasible) > mostInSpace {
		st.notes = append(st.notes, tooManyPoints)
		return nil
	}
	if len(st.axes) < 3 {
		st.props = append(st.props, prop{role: plots.LatticePoints, points: others})
	}
	if len(feasible) > 0 {
		st.props = append(st.props, prop{role: plots.FeasiblePoints, name: "feasible", points: feasible})
	}
	return nil
}

func (st *stage) fixedAt(x exact.Vector) *ip.Problem {
	p := *st.problem
	p.Variables = slices.Clone(p.Variables)
	for k, j := range st.axes {
		p.Variables[j].Lower, p.Variables[j].Upper = x[k], x[k]
	}
	return &p
}

// addSlices marks where the region meets each line or plane on which the integer axes are whole.
func (st *stage) addSlices(ctx context.Context, region *polyhedron.Polyhedron, grid exact.Matrix, integer []bool) error {
	if region.IsEmpty() {
		return nil
	}
	for _, x := range grid {
		w := st.drawn()
		for k, isInteger := range integer {
			if isInteger {
				w.low[k], w.high[k] = x[k], x[k]
			}
		}
		slice, err := polyhedron.Meet(ctx, len(st.axes), append(region.Inequalities(), w.sides()...))
		if err != nil {
			return err
		}
		if !slice.IsEmpty() {
			st.props = append(st.props, prop{role: plots.FeasibleSegments, name: "feasible", points: slice.Vertices})
		}
	}
	return nil
}
