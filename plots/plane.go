package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A plane draws areas, lines and points, for a [Diagram], a [Lattice] and a [Region].
type plane struct {
	axes   axes
	size   vg.Point
	layers []Layer
	keys   []key // the look of each layer, and then any notes
}

// add adds a layer, which goes by its key's name.
func (p *plane) add(l Layer, k key) { p.layers, p.keys = append(p.layers, l), append(p.keys, k) }

func (p plane) layout() layout {
	return layout{size: p.size, keys: p.keys, draw: func(c draw.Canvas) {
		f := p.axes.draw(c)
		order := inOrder(len(p.layers), func(i int) Role { return p.layers[i].Role })
		p.drawGround(f, order)
		for _, i := range order {
			f.drawLayer(p.layers[i], p.keys[i])
		}
		p.drawLabels(f)
	}}
}

// drawGround draws what lies beneath the outlines of the areas: their fills, and the rows.
func (p plane) drawGround(f frame, order []int) {
	hasRegion := slices.ContainsFunc(p.layers, func(l Layer) bool { return l.Role == RegionArea || l.Role == LostArea })
	for _, i := range order {
		switch l, k := p.layers[i], p.keys[i]; {
		case l.Role.isArea():
			f.FillPolygon(k.fill, f.path(f.meet(l.Planes)))
		case l.Role == RowLine && len(l.Planes) == 1 && !hasRegion: // only the hatching tells the sides apart
			f.drawBoundary(l.Planes, solid(blue, 1.2))
		case l.Role == RowLine:
			f.StrokeLines(k.line, f.edge(l.Planes, f.corners()))
		}
	}
}

func (f frame) drawLayer(l Layer, k key) {
	switch {
	case l.Role.isArea():
		f.outline(l.Planes, k.line)
	case l.Role == CutLine:
		f.drawBoundary(l.Planes, k.line)
	case l.Role == EarlierCutLine:
		f.StrokeLines(k.line, f.edge(l.Planes, f.corners()))
	case l.Role == ObjectiveLine:
		f.drawObjective(l.Planes, k.line)
	case l.Role == FeasibleSegments:
		for pair := range slices.Chunk(l.Points, 2) {
			f.StrokeLines(k.line, f.path(pair))
			f.mark(marker{disc, k.line.Color, k.line.Width / vg.Length(len(pair))}, pair...)
		}
	case l.Role == PathLine:
		drawPath(f.Canvas, f.path(l.Points), k.line)
	case l.Role.isPoints():
		spacing := min(f.Size().X/vg.Length(f.x.max-f.x.min), f.Size().Y/vg.Length(f.y.max-f.y.min))
		f.mark(k.crowded(spacing, len(l.Points)), l.Points...)
	}
}

// inOrder returns the indexes of n parts in order of their roles.
func inOrder(n int, role func(i int) Role) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return role(a).rank() - role(b).rank() })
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

// drawPath joins points, with an arrowhead halfway along what can be seen of each leg.
func drawPath(c draw.Canvas, points []vg.Point, style draw.LineStyle) {
	for i := 1; i < len(points); i++ {
		for _, leg := range c.ClipLinesXY(points[i-1 : i+1]) {
			c.StrokeLines(style, leg)
			if way := leg[len(leg)-1].Sub(leg[0]); lengthOf(way) > 10 {
				c.FillPolygon(style.Color, regular(leg[0].Add(way.Scale(0.55)), 3, angleOf(way), 5))
			}
		}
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
