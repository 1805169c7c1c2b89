package plots

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A camera projects the cube of side 1 about the origin onto a canvas, from a little above.
type camera struct {
	draw.Canvas
	toward, right, up r3.Vec
	scale             vg.Length
}

func newCamera(c draw.Canvas, azimuth float64) camera {
	const elevation, ticksRoom = 0.4, 36
	sin, cos := math.Sincos(azimuth * math.Pi / 180)
	cam := camera{Canvas: c, right: r3.Vec{X: -sin, Y: cos}}
	cam.toward = r3.Vec{X: cos * math.Cos(elevation), Y: sin * math.Cos(elevation), Z: math.Sin(elevation)}
	cam.up = r3.Cross(cam.toward, cam.right)
	extent := func(v r3.Vec) vg.Length { return vg.Length(math.Abs(v.X) + math.Abs(v.Y) + math.Abs(v.Z)) }
	cam.scale = min((c.Size().X-2*ticksRoom)/extent(cam.right), (c.Size().Y-ticksRoom)/extent(cam.up))
	return cam
}

// bestCamera prefers a view of many labelled faces, with none of them edge on. No azimuth lines up near lattice points.
func bestCamera(c draw.Canvas, facets []facet) camera {
	best, most := camera{}, math.Inf(-1)
	for i, azimuth := range []float64{33, 57, 22, 68, -33, -57, 123, 147, 213, 237} {
		cam, score := newCamera(c, azimuth), -0.02*float64(i)
		for _, f := range facets {
			shown := r3.Dot(f.outward, cam.toward)
			if f.outward == (r3.Vec{}) {
				shown = math.Abs(float64(signedArea(cam.path(f.Corners...)) / (cam.scale * cam.scale)))
			}
			if f.Label != "" || f.outward == (r3.Vec{}) {
				score += math.Sqrt(max(shown, 0))
			}
		}
		if i == 0 || score > most {
			best, most = cam, score
		}
	}
	return best
}

func (cam camera) at(p r3.Vec) vg.Point {
	const lift = 12 // the ticks are all beneath
	round := func(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v)*10) / 10) }
	return vg.Point{
		X: round(cam.Center().X + cam.scale*vg.Length(r3.Dot(p, cam.right))),
		Y: round(cam.Center().Y + lift + cam.scale*vg.Length(r3.Dot(p, cam.up))),
	}
}

func (cam camera) path(points ...r3.Vec) []vg.Point {
	path := make([]vg.Point, len(points))
	for i, p := range points {
		path[i] = cam.at(p)
	}
	return path
}

func (cam camera) sees(f facet) bool { return r3.Dot(f.outward, cam.toward) >= 0 }

// seesOn reports whether a point of a body lies on a face that is in view.
func (cam camera) seesOn(body []facet, p r3.Vec) bool {
	return slices.ContainsFunc(body, func(f facet) bool {
		return cam.sees(f) && math.Abs(r3.Dot(f.outward, r3.Sub(p, f.Corners[0]))) <= 1e-9*r3.Norm(f.outward)
	})
}

// shadow returns how opaque a face is, under a light from the upper left.
func (cam camera) shadow(f facet, role Role) uint8 {
	lit := 0.5
	if f.outward != (r3.Vec{}) {
		lit = math.Abs(r3.Cos(f.outward, r3.Add(r3.Sub(r3.Scale(1.5, cam.up), cam.right), cam.toward)))
	}
	switch {
	case role >= HullArea:
		return uint8(105 - 70*lit)
	case role == LostArea: // it takes in all the rest
		return 10
	}
	return uint8(50 - 36*lit)
}

// drawWalls draws the floor and the two far walls, with ticks along three of their near edges.
func (cam camera) drawWalls(axes [3]axis) {
	near := [3]float64{math.Copysign(0.5, cam.toward.X), math.Copysign(0.5, cam.toward.Y), 0.5}
	// point has the coordinate v on axis k. On the next two axes it is on the near side (1) or the far one (−1).
	point := func(k int, v, next, last float64) r3.Vec {
		var p [3]float64
		p[k], p[(k+1)%3], p[(k+2)%3] = v, next*near[(k+1)%3], last*near[(k+2)%3]
		return r3.Vec{X: p[0], Y: p[1], Z: p[2]}
	}
	var written labeller // two axes meet at a corner, where only one can have its tick
	for k, a := range axes {
		next, last := 1.0, -1.0
		if k == 1 || k == 2 && r3.Dot(point(2, 0, 1, -1), cam.right) > 0 {
			next, last = -1, 1
		}
		edge := cam.path(point(k, -0.5, next, last), point(k, 0.5, next, last))
		out := heading(angleOf(edge[1].Sub(edge[0])) + math.Pi/2)
		if middle := between(edge[0], edge[1], 0.5); out.Dot(middle.Sub(cam.Center())) < 0 {
			out = out.Scale(-1)
		}
		widest := vg.Length(0)
		for _, tick := range a.ticks(lengthOf(edge[1].Sub(edge[0])), func(s string) vg.Length { return tickStyle().Width(s) + 2*labelGap }) {
			v, half := a.fraction(tick.Value)-0.5, tickStyle().Width(tick.Label)/2
			cam.StrokeLines(solid(paleGrey, 0.75), cam.path(point(k, v, 1, -1), point(k, v, -1, -1), point(k, v, -1, 1)))
			reach := 8 + half*vg.Length(math.Abs(float64(out.X)))
			at := cam.at(point(k, v, next, last)).Add(out.Scale(reach))
			if room := (vg.Point{X: half + 3, Y: smallSize / 2}); written.cost(vg.Rectangle{Min: at.Sub(room), Max: at.Add(room)}) == 0 {
				cam.FillText(tickStyle(), at, tick.Label)
				written.taken = append(written.taken, vg.Rectangle{Min: at.Sub(room), Max: at.Add(room)})
			}
			widest = max(widest, 2*reach)
		}
		cam.StrokeLines(solid(lightGrey, 0.75), cam.path(point(k, -0.5, -1, -1), point(k, 0.5, -1, -1)))
		cam.StrokeLines(solid(grey, 0.75), edge)
		style, label := fitted(textStyle(labelSize, ink), a.label, 130)
		if style.Width(label) > 20 {
			style.Rotation = upright(angleOf(edge[1].Sub(edge[0])))
		}
		cam.FillText(style, between(edge[0], edge[1], 0.5).Add(out.Scale(widest+8)), label)
	}
}
