package plots

import (
	"errors"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Solid is a [Diagram] in three dimensions. It is seen from the side that
// shows its labelled faces best, with hidden edges dashed.
type Solid struct {
	Title, XLabel, YLabel, ZLabel string
	// Min and Max are the corners of the window, in which everything must lie.
	Min, Max r3.Vec
	Parts    []Part
	Notes    []string
}

// A Part is a convex body, given by its faces, or else some points.
type Part struct {
	Role Role
	// Name stands in the legend, and Label beside the first point.
	Name, Label string
	Faces       []Face
	Points      []r3.Vec
}

// A Face is a convex polygon, a segment or a point. Its corners may come in any order.
type Face struct {
	Label   string
	Corners []r3.Vec
	// Open marks where the window cuts through a body that goes on.
	Open bool
}

// String implements Picture.
func (s Solid) String() string { return describe("Solid", s.Title) }

func (s Solid) withTitle(title string) Picture {
	s.Title = title
	return s
}

// A facet is a face within the cube of side 1 about the origin, with its corners in order.
type facet struct {
	Face

	// outward is as long as the face is large, and 0 unless the face bounds a body. A body
	// that goes on is best seen from within, like a bowl, so there it points inward.
	outward r3.Vec
}

func (s Solid) layout() (layout, error) {
	size := r3.Sub(s.Max, s.Min)
	if !finite(r3.Norm(s.Min)) || !finite(r3.Norm(size)) || min(size.X, size.Y, size.Z) <= 0 {
		return layout{}, errors.New("the solid needs a finite window, with Max above Min on each axis")
	}
	bodies := make([][]facet, len(s.Parts))
	for i, part := range s.Parts {
		bodies[i] = s.facets(part.Faces)
	}
	keys := keysOf(len(s.Parts), func(i int) (Role, string) { return s.Parts[i].Role, s.Parts[i].Name }, s.Notes)
	return layout{size: vg.Point{X: 440, Y: 370}, keys: keys, draw: func(c draw.Canvas) {
		cam := bestCamera(drawTitle(c, s.Title), slices.Concat(bodies...))
		cam.drawWalls([3]axis{
			solidAxis(s.XLabel, s.Min.X, s.Max.X), solidAxis(s.YLabel, s.Min.Y, s.Max.Y), solidAxis(s.ZLabel, s.Min.Z, s.Max.Z),
		})
		s.draw(cam, bodies, keys)
	}}, nil
}

func solidAxis(label string, low, high float64) axis {
	return axis{label: label, min: low, max: high, whole: high-low >= 1}
}

func (s Solid) inCube(p r3.Vec) r3.Vec {
	p, size := r3.Sub(p, s.Min), r3.Sub(s.Max, s.Min)
	return r3.Vec{X: p.X/size.X - 0.5, Y: p.Y/size.Y - 0.5, Z: p.Z/size.Z - 0.5}
}

func centroid(points []r3.Vec) (sum r3.Vec) {
	for _, p := range points {
		sum = r3.Add(sum, p)
	}
	return r3.Scale(1/float64(len(points)), sum)
}

func (s Solid) facets(faces []Face) []facet {
	var facets []facet
	var all []r3.Vec
	for _, face := range faces {
		if len(face.Corners) == 0 {
			continue
		}
		face.Corners = slices.Clone(face.Corners)
		for k, p := range face.Corners {
			face.Corners[k] = s.inCube(p)
		}
		facets, all = append(facets, facet{face, orderCorners(face.Corners)}), append(all, face.Corners...)
	}
	isOpen := slices.ContainsFunc(faces, func(f Face) bool { return f.Open })
	for i, f := range facets {
		switch {
		case len(facets) == 1:
			facets[i].outward = r3.Vec{}
		case r3.Dot(f.outward, r3.Sub(centroid(f.Corners), centroid(all))) < 0 != isOpen:
			facets[i].outward = r3.Scale(-1, f.outward)
		}
	}
	return facets
}

// orderCorners sorts a polygon's corners round it, and returns a normal whose length is its area.
func orderCorners(corners []r3.Vec) (normal r3.Vec) {
	centre := centroid(corners)
	first := r3.Sub(corners[0], centre)
	var up r3.Vec
	for _, p := range corners {
		if n := r3.Cross(first, r3.Sub(p, centre)); r3.Norm(n) > r3.Norm(up) {
			up = n
		}
	}
	if len(corners) < 3 || r3.Norm(up) == 0 {
		return normal
	}
	second := r3.Cross(r3.Unit(up), first)
	angle := func(p r3.Vec) float64 {
		return math.Atan2(r3.Dot(r3.Sub(p, centre), second), r3.Dot(r3.Sub(p, centre), first))
	}
	slices.SortFunc(corners, func(a, b r3.Vec) int { return int(math.Copysign(1, angle(a)-angle(b))) })
	for k, p := range corners {
		normal = r3.Add(normal, r3.Scale(0.5, r3.Cross(p, corners[(k+1)%len(corners)])))
	}
	return normal
}

// draw goes from the innermost body outward, and puts the marks on top.
func (s Solid) draw(cam camera, bodies [][]facet, keys []key) {
	order := inOrder(len(s.Parts), func(i int) Role { return s.Parts[i].Role })
	l := labeller{Canvas: cam.Canvas}
	solids := slices.Clone(order)
	if slices.Reverse(solids); len(solids) > 0 && s.Parts[order[0]].Role == LostArea { // it shares edges with the region, whose colour should win
		solids = append(order[:1:1], solids[:len(solids)-1]...)
	}
	for _, i := range solids {
		if role := s.Parts[i].Role; role.isArea() {
			l.lines = append(l.lines, cam.drawBody(bodies[i], keys[i].line, role)...)
		}
	}
	hull := slices.IndexFunc(s.Parts, func(p Part) bool { return p.Role == HullArea })
	for _, i := range order {
		part, k := s.Parts[i], keys[i]
		if part.Role > HullArea && part.Role < LatticePoints {
			cam.drawBody(bodies[i], k.line, part.Role)
		}
		if part.Role == PathLine {
			var path []vg.Point
			for _, p := range part.Points {
				path = append(path, cam.at(s.inCube(p)))
			}
			drawPath(cam.Canvas, path, k.line)
		}
		if !part.Role.isPoints() {
			continue
		}
		for _, p := range part.Points {
			at := s.inCube(p)
			if part.Role >= OptimalPoint && part.Role != NodePoint { // a plumb line shows where it stands
				floor := r3.Vec{X: at.X, Y: at.Y, Z: -0.5}
				cam.StrokeLines(draw.LineStyle{Color: k.marker.colour, Width: 0.8, Dashes: []vg.Length{1, 2}}, cam.path(at, floor))
				marker{cross, k.marker.colour, 1.8}.draw(cam.Canvas, cam.at(floor))
				l.reserve(cam.at(at), k.marker.radius)
			}
			m := k.crowded(cam.scale/vg.Length(3*math.Cbrt(float64(len(part.Points)))+4), len(part.Points)).scaled(vg.Length(0.9 + 0.3*r3.Dot(at, cam.toward)))
			if part.Role == FeasiblePoints && hull >= 0 && !cam.seesOn(bodies[hull], at) {
				m = marker{disc, translucent(green, 0x70), 0.6 * m.radius}
			}
			m.draw(cam.Canvas, cam.at(at))
		}
	}
	s.drawLabels(cam, l, slices.Concat(bodies...))
}

func (s Solid) drawLabels(cam camera, l labeller, facets []facet) {
	for _, part := range s.Parts {
		if part.Label != "" && len(part.Points) > 0 {
			l.write(part.Label, ink, 4, around(cam.at(s.inCube(part.Points[0]))))
		}
	}
	for _, f := range facets {
		if colour := color.Color(blue); f.Label != "" {
			if !cam.sees(f) {
				colour = lightGrey
			}
			centre := cam.at(centroid(f.Corners))
			l.write(f.Label, colour, 0, append([]spot{{at: centre}}, around(centre)...))
		}
	}
}

// drawBody shades the faces in view, outlines them all, and returns the edges in view.
func (cam camera) drawBody(body []facet, line draw.LineStyle, role Role) (edges [][]vg.Point) {
	hue, _ := color.NRGBAModel.Convert(line.Color).(color.NRGBA)
	drawn := map[[2]vg.Point]bool{}
	for _, inView := range []bool{true, false} {
		style := solid(hue, 0.8*line.Width)
		if !inView {
			style = draw.LineStyle{Color: translucent(hue, 0x90), Width: 0.7, Dashes: []vg.Length{3, 3}}
		}
		for _, f := range body {
			if f.Open || cam.sees(f) != inView {
				continue
			}
			path := cam.path(f.Corners...)
			if inView {
				cam.FillPolygon(translucent(hue, cam.shadow(f, role)), path)
			}
			if len(path) == 1 {
				marker{disc, hue, 3.5}.draw(cam.Canvas, path[0])
			}
			for k, from := range path {
				to := path[(k+1)%len(path)]
				if !drawn[[2]vg.Point{from, to}] {
					cam.StrokeLines(style, []vg.Point{from, to})
					edges = append(edges, []vg.Point{from, to})
				}
				drawn[[2]vg.Point{from, to}], drawn[[2]vg.Point{to, from}] = true, true
			}
		}
	}
	return edges
}
