package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A HalfPlane is the set of points with A·X + B·Y ≥ C.
type HalfPlane struct{ A, B, C float64 }

// slack is positive inside the half-plane. Rounding error counts as 0, so that
// two opposite half-planes still meet in a line.
func (h HalfPlane) slack(p Point) float64 {
	ax, by := h.A*p.X, h.B*p.Y
	if s := ax + by - h.C; math.Abs(s) > 1e-9*(math.Abs(ax)+math.Abs(by)+math.Abs(h.C)) {
		return s
	}
	return 0
}

// cut returns the part of a convex polygon inside the half-plane, and its corners on the boundary.
func (h HalfPlane) cut(polygon []Point) (inside, boundary []Point) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		sp, sq := h.slack(p), h.slack(q)
		if sp >= 0 {
			inside = append(inside, p)
		}
		if sp == 0 {
			boundary = append(boundary, p)
		} else if sq != 0 && (sp > 0) != (sq > 0) {
			t := sp / (sp - sq)
			crossing := Point{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)}
			inside, boundary = append(inside, crossing), append(boundary, crossing)
		}
	}
	return inside, boundary
}

func (f frame) corners() []Point {
	return []Point{{f.x.min, f.y.min}, {f.x.max, f.y.min}, {f.x.max, f.y.max}, {f.x.min, f.y.max}}
}

// drawBoundary draws the edge of the first half-plane, with short strokes on the side that it cuts off.
func (f frame) drawBoundary(planes []HalfPlane, style draw.LineStyle) {
	const spacing, strokeLength = 9, 4
	ends := f.edge(planes, f.corners())
	if ends == nil {
		return
	}
	f.StrokeLines(style, ends)
	from, to, outward := ends[0], ends[1], heading(angleOf(f.inward(planes[0]))+7*math.Pi/6)
	length := lengthOf(to.Sub(from))
	var strokes vg.Path
	for d := vg.Length(spacing); d < length-strokeLength; d += spacing {
		p := between(from, to, d/length)
		strokes.Move(p)
		strokes.Line(p.Add(outward.Scale(strokeLength)))
	}
	if len(strokes) > 0 {
		f.SetLineStyle(solid(style.Color, style.Width/2))
		f.Stroke(strokes)
	}
}

// A Constraint is a half-plane with a name for the legend.
type Constraint struct {
	HalfPlane
	Name string
	// Slack marks a constraint that does not bind. It is drawn with dashes.
	Slack bool
}
