package plots

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Diagram shows regions, lines and points in a window on the plane. If the
// window has no height, it shows them on a line.
type Diagram struct {
	Title, XLabel, YLabel string
	// Min and Max are the window's corners. A small margin is added.
	Min, Max Point
	Layers   []Layer
	// Notes are remarks that end the legend.
	Notes []string
}

// A Layer is one part of a [Diagram].
type Layer struct {
	Role Role
	// Name stands in the legend, and Label beside a line or a point. Either may be empty.
	Name, Label string
	// An area is where all the Planes hold. A line is the edge of the first; give both sides for an equation.
	Planes []HalfPlane
	Points []Point
}

// String implements Picture.
func (d Diagram) String() string { return describe("Diagram", d.Title) }

func (d Diagram) withTitle(title string) Picture {
	d.Title = title
	return d
}

// Locate returns two corners of the drawn window, in the diagram's coordinates
// and in pixels of a web page from the image's top left. The map between the two is linear on each axis.
func (d Diagram) Locate() (corners, pixels [2]Point, err error) {
	var f frame
	l, err := d.layoutWith(func(drawn frame) { f = drawn })
	if err != nil {
		return corners, pixels, err
	}
	l = l.framed()
	l.draw(draw.New(vgsvg.New(l.size.X, l.size.Y)))
	corners = [2]Point{{f.x.min, f.y.min}, {f.x.max, f.y.max}}
	for i, corner := range corners {
		at := f.at(corner)
		pixels[i] = Point{at.X.Dots(vgimg.DefaultDPI), (l.size.Y - at.Y).Dots(vgimg.DefaultDPI)}
	}
	return corners, pixels, nil
}

func (d Diagram) layout() (layout, error) { return d.layoutWith(nil) }

// layoutWith gives the frame to inspect, if that is not nil, in place of drawing the layers.
func (d Diagram) layoutWith(inspect func(frame)) (layout, error) {
	if !d.Min.finite() || !d.Max.finite() || d.Max.X <= d.Min.X || d.Max.Y < d.Min.Y {
		return layout{}, errors.New("the diagram needs a finite window, with Max to the right of Min and not below it")
	}
	a := axes{title: d.Title, x: windowAxis(d.XLabel, d.Min.X, d.Max.X), y: windowAxis(d.YLabel, d.Min.Y, d.Max.Y)}
	// The two axes get the same scale, as far as that leaves a handy shape.
	const width, furniture = 420, 50
	size := vg.Point{X: width, Y: vg.Length(min(max(math.Round((width-furniture)*(a.y.max-a.y.min)/(a.x.max-a.x.min)), 210), 300)) + furniture}
	if d.Min.Y == d.Max.Y {
		a.y.hidden, size.Y = true, 120
	}
	keys := keysOf(len(d.Layers), func(i int) (Role, string) { return d.Layers[i].Role, d.Layers[i].Name }, d.Notes)
	return layout{size: size, keys: keys, draw: func(c draw.Canvas) {
		if f := a.draw(c); inspect != nil {
			inspect(f)
		} else {
			d.draw(f, keys)
		}
	}}, nil
}

func windowAxis(label string, low, high float64) axis {
	margin := max(0.07*(high-low), 1e-10*math.Abs(high))
	if low == high {
		margin = 1
	}
	return axis{label: label, min: low - margin, max: high + margin, whole: high-low >= 2}
}

func (d Diagram) draw(f frame, keys []key) {
	hasRegion := slices.ContainsFunc(d.Layers, func(l Layer) bool { return l.Role == RegionArea || l.Role == LostArea })
	spacing := min(f.Size().X/vg.Length(f.x.max-f.x.min), f.Size().Y/vg.Length(f.y.max-f.y.min))
	// Rows run beneath the outlines of the areas, so those come in a second pass.
	for _, i := range inOrder(len(d.Layers), func(i int) Role { return d.Layers[i].Role }) {
		l, k := d.Layers[i], keys[i]
		switch {
		case l.Role <= HullArea:
			f.FillPolygon(k.fill, f.path(f.meet(l.Planes)))
		case l.Role == RowLine && len(l.Planes) == 1 && !hasRegion: // only the hatching tells the sides apart
			f.drawBoundary(l.Planes[0], solid(blue, 1.2))
		case l.Role == RowLine:
			f.StrokeLines(k.line, f.edge(l.Planes, f.corners()))
		}
	}
	for _, i := range inOrder(len(d.Layers), func(i int) Role { return d.Layers[i].Role }) {
		l, k := d.Layers[i], keys[i]
		switch {
		case l.Role <= HullArea:
			f.outline(l.Planes, k.line)
		case l.Role == CutLine && len(l.Planes) > 0:
			f.drawBoundary(l.Planes[0], k.line)
		case l.Role == EarlierCutLine:
			f.StrokeLines(k.line, f.edge(l.Planes, f.corners()))
		case l.Role == ObjectiveLine:
			f.drawObjective(l.Planes, k.line)
		case l.Role == FeasibleSegments:
			for pair := range slices.Chunk(l.Points, 2) {
				f.StrokeLines(k.line, f.path(pair))
				f.mark(marker{disc, k.line.Color, k.line.Width / 2}, pair...)
			}
		case l.Role >= LatticePoints:
			f.mark(l.Role.crowdedBy(k.marker, spacing), l.Points...)
		}
	}
	d.drawLabels(f, keys)
}

// inOrder returns the indexes of n parts in order of their roles.
func inOrder(n int, role func(i int) Role) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(role(a) - role(b)) })
	return order
}

// meet returns the part of the frame that lies in all the half-planes.
func (f frame) meet(planes []HalfPlane) []Point {
	polygon := f.corners()
	for _, h := range planes {
		polygon, _ = h.cut(polygon)
	}
	return polygon
}

// edge returns the two ends of the first half-plane's boundary within a convex polygon, or nil.
func (f frame) edge(planes []HalfPlane, polygon []Point) []vg.Point {
	if len(planes) == 0 || planes[0].A == 0 && planes[0].B == 0 {
		return nil
	}
	_, ends := planes[0].cut(polygon)
	if len(ends) < 2 {
		return nil
	}
	along := func(p Point) float64 { return planes[0].A*p.Y - planes[0].B*p.X }
	slices.SortFunc(ends, func(a, b Point) int { return int(math.Copysign(1, along(a)-along(b))) })
	return f.path([]Point{ends[0], ends[len(ends)-1]})
}

// outline strokes an area's true edges. One that is too thin to fill is drawn heavier.
func (f frame) outline(planes []HalfPlane, style draw.LineStyle) {
	polygon := f.meet(planes)
	if len(polygon) == 0 {
		return
	}
	path := f.path(polygon)
	if math.Abs(float64(signedArea(path))) < 30 {
		style.Width *= 2
		if !slices.ContainsFunc(path, func(p vg.Point) bool { return lengthOf(p.Sub(path[0])) > 3 }) {
			marker{disc, style.Color, 3.5}.draw(f.Canvas, path[0])
		}
	}
	for i := range planes {
		f.StrokeLines(style, f.edge(planes[i:], polygon))
	}
}

func signedArea(polygon []vg.Point) (area vg.Length) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		area += (p.X*q.Y - q.X*p.Y) / 2
	}
	return area
}

// inward returns the unit vector on the page that points into a half-plane, square to its edge.
func (f frame) inward(h HalfPlane) vg.Point {
	return heading(angleOf(vg.Point{X: vg.Length(h.A*(f.x.max-f.x.min)) / f.Size().X, Y: vg.Length(h.B*(f.y.max-f.y.min)) / f.Size().Y}))
}

// drawObjective draws a level line, with its arrows.
func (f frame) drawObjective(planes []HalfPlane, style draw.LineStyle) {
	f.StrokeLines(style, f.edge(planes, f.corners()))
	for _, arrow := range f.arrows(planes) {
		f.StrokeLines(solid(style.Color, style.Width), arrow)
		f.FillPolygon(style.Color, regular(arrow[1], 3, angleOf(arrow[1].Sub(arrow[0])), 3.6))
	}
}

// arrows returns the tails and heads of two arrows from a level line to its better side.
func (f frame) arrows(planes []HalfPlane) (arrows [][]vg.Point) {
	ends := f.edge(planes, f.corners())
	if ends == nil {
		return nil
	}
	for _, t := range []vg.Length{0.1, 0.9} {
		from := between(ends[0], ends[1], t)
		if to := from.Add(f.inward(planes[0]).Scale(13)); f.Contains(to) {
			arrows = append(arrows, []vg.Point{from, to})
		}
	}
	return arrows
}
