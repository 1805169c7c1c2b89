package survey

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Box is the window that a picture shows.
type Box struct{ Low, High exact.Vector }

// Holds reports whether x lies in the window.
func (w Box) Holds(x exact.Vector) bool {
	return x.Sub(w.Low).IsNonNegative() && w.High.Sub(x).IsNonNegative()
}

func (w *Box) include(points ...exact.Vector) {
	for _, x := range points {
		if w.Low == nil {
			w.Low, w.High = slices.Clone(x), slices.Clone(x)
		}
		for k := range x {
			w.Low[k], w.High[k] = exact.Min(w.Low[k], x[k].Floor()), exact.Max(w.High[k], x[k].Ceil())
		}
	}
}

// widened returns the window with k times its size more on every side.
func (w Box) widened(k exact.Rat) Box {
	more := w.High.Sub(w.Low).Scale(k)
	return Box{w.Low.Sub(more), w.High.Add(more)}
}

// drawn returns a copy of the window with the margin that a flat picture adds to it.
func (w Box) drawn() Box {
	if len(w.Low) == 3 {
		return w.widened(exact.Rat{})
	}
	return w.widened(exact.Frac(1, 15))
}

// Exit returns the point at which a ray from within leaves the window.
func (w Box) Exit(from, ray exact.Vector) exact.Vector {
	length := exact.Inf(1)
	for k, step := range ray {
		if !step.IsZero() {
			length = exact.Min(length, exact.Max(w.High[k].Sub(from[k]).Div(step), w.Low[k].Sub(from[k]).Div(step)))
		}
	}
	return from.AddScaled(length, ray)
}

// Clip returns the part of a body that lies in the window. In three dimensions that takes no solve, and little time.
func (w Box) Clip(body []polyhedron.Inequality) (*polyhedron.Polyhedron, error) {
	sides := slices.Clone(body)
	for k, unit := range exact.Identity(len(w.Low)) {
		sides = append(sides, polyhedron.Inequality{Normal: unit, Bound: w.High[k]}, polyhedron.Inequality{Normal: unit, Bound: w.Low[k]}.Opposite())
	}
	return polyhedron.Meet(context.Background(), len(w.Low), sides)
}

// chooseWindow takes in the vertices, the optima, some way along each ray, and the origin if it is near.
func (v *View) chooseWindow() Box {
	n := len(v.Axes)
	var w Box
	var outliers exact.Matrix
	inSight := slices.Clone(v.InSight)
	rays := slices.Clone(v.Region.Rays)
	w.include(v.Region.Vertices...)
	for i, shape := range v.Shapes {
		if shape.Relaxed != nil {
			inSight = append(inSight, shape.Relaxed.Pick(v.Outlines[i].Axes))
		}
		if v.Outlines[i].MayFlee {
			outliers = append(outliers, shape.Vertices...)
		} else {
			w.include(shape.Vertices...)
			rays = append(rays, shape.Rays...)
		}
	}
	for _, x := range []exact.Vector{v.Relaxed, v.Optimum} {
		if x != nil {
			inSight = append(inSight, x.Pick(v.Axes))
		}
	}
	if w.Low == nil {
		w.include(v.crossings()...)
	}
	w.include(inSight...)
	for k := range n {
		reach := exact.Max(w.High[k].Sub(w.Low[k]), exact.Int(3))
		if !reach.Less(exact.Max(w.Low[k], w.High[k].Neg())) {
			w.Low[k], w.High[k] = exact.Min(w.Low[k], exact.Rat{}), exact.Max(w.High[k], exact.Rat{})
		}
		more := exact.Max(reach.Div(exact.Int(3)).Ceil(), exact.Int(3))
		if n == 3 { // a solid is soon crowded
			more = more.Div(exact.Int(3)).Ceil()
		}
		if slices.ContainsFunc(rays, func(ray exact.Vector) bool { return ray[k].Sign() < 0 }) {
			w.Low[k] = w.Low[k].Sub(more)
		}
		if w.Low[k].Equal(w.High[k]) || slices.ContainsFunc(rays, func(ray exact.Vector) bool { return ray[k].Sign() > 0 }) {
			w.High[k] = w.High[k].Add(more)
		}
	}
	near := w.widened(exact.Int(1))
	w.include(slices.DeleteFunc(outliers, func(x exact.Vector) bool { return !near.Holds(x) })...)
	v.crop(w)
	w.include(inSight...)
	return w
}

// crop brings in the far sides of a large window on a covering problem: one whose objective pulls every variable
// down to its lower bound, so that all of interest is in that corner. It keeps the points that cost up to twice as much as the best.
func (v *View) crop(w Box) {
	best := v.Optimum
	if best == nil {
		best = v.Relaxed
	}
	if best == nil {
		return
	}
	var spent exact.Rat
	costs := v.Problem.Costs().Scale(v.Problem.Sense.Sign())
	for j, variable := range v.Problem.Variables {
		if costs[j].Sign() < 0 || costs[j].Sign() > 0 && variable.Lower.IsInf() {
			return
		} else if !costs[j].IsZero() {
			spent = spent.Add(costs[j].Mul(best[j].Sub(variable.Lower)))
		}
	}
	roomy, least := exact.Int(12), exact.Int(6) // sizes of a window
	if len(v.Axes) == 3 {
		roomy, least = exact.Int(6), exact.Int(4)
	}
	for k, j := range v.Axes {
		if spent.IsZero() || costs[j].IsZero() || !roomy.Less(w.High[k].Sub(w.Low[k])) {
			continue
		}
		affordable := v.Problem.Variables[j].Lower.Add(spent.Add(spent).Div(costs[j])).Ceil()
		w.High[k] = exact.Min(w.High[k], exact.Max(affordable, w.Low[k].Add(least)))
	}
}

// crossings returns the origin and the points where lines meet, to frame a region that is empty.
func (v *View) crossings() exact.Matrix {
	const mostLines = 20
	n := len(v.Axes)
	var lines []polyhedron.Inequality
	for _, unit := range exact.Identity(n) {
		lines = append(lines, polyhedron.Inequality{Normal: unit})
	}
	for _, line := range v.Lines[:min(len(v.Lines), mostLines-n)] {
		lines = append(lines, line.Seen)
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
func (w Box) grid(chosen []bool, limit int) (points exact.Matrix, ok bool) {
	points = exact.Matrix{make(exact.Vector, len(chosen))}
	for k, isChosen := range chosen {
		if !isChosen {
			continue
		}
		count := w.High[k].Floor().Sub(w.Low[k].Ceil()).Add(exact.Int(1))
		if exact.Int(limit).Less(count.Mul(exact.Int(len(points)))) {
			return nil, false
		}
		var longer exact.Matrix
		for _, x := range points {
			for x[k] = w.Low[k].Ceil(); !w.High[k].Less(x[k]); x[k] = x[k].Add(exact.Int(1)) {
				longer = append(longer, slices.Clone(x))
			}
		}
		points = longer
	}
	return points, true
}
