package sketch

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/plots"
)

// picture is where the numbers become floating point.
func (st *stage) picture() (plots.Picture, error) {
	for k := range st.Window.Low {
		low, high := st.Window.Low[k].Float64(), st.Window.High[k].Float64()
		if math.Abs(low)+math.Abs(high) > 1e100 || high-low < 1e-8*math.Abs(high) {
			return nil, errors.New("the region is too far from the origin to draw: shift or scale the variables")
		}
	}
	if len(st.Axes) == 3 {
		return st.solid()
	}
	names := append(st.Names(), "")
	d := plots.Diagram{Title: st.title, XLabel: names[0], YLabel: names[1], Min: planar(st.Window.Low), Max: planar(st.Window.High), Notes: st.notes}
	for _, p := range st.props {
		layer := plots.Layer{Role: p.role, Name: p.name, Label: p.label, Planes: planarSides(p.sides), Points: planarPoints(p.points)}
		if p.body != nil {
			layer.Planes = planarSides(p.body.Inequalities())
		}
		if p.body != nil && len(st.Axes) == 1 { // a band about the line
			layer.Planes = append(layer.Planes, plots.HalfPlane{B: 1, C: -0.25}, plots.HalfPlane{B: -1, C: -0.25})
		}
		d.Layers = append(d.Layers, layer)
	}
	return d, nil
}

func planar(x exact.Vector) plots.Point {
	v := spatial(x)
	return plots.Point{X: v.X, Y: v.Y}
}

func spatial(x exact.Vector) r3.Vec {
	var v [3]float64
	for k := range x {
		v[k] = x[k].Float64()
	}
	return r3.Vec{X: v[0], Y: v[1], Z: v[2]}
}

func planarPoints(points exact.Matrix) (flat []plots.Point) {
	for _, x := range points {
		flat = append(flat, planar(x))
	}
	return flat
}

// planarSides scales each inequality first, as its integers may be beyond a float's range.
func planarSides(sides []polyhedron.Inequality) (planes []plots.HalfPlane) {
	for _, q := range sides {
		q = q.Scale(exact.Int(-1).Div(slices.MaxFunc(q.Normal.Map(exact.Rat.Abs), exact.Rat.Cmp)))
		normal := planar(q.Normal)
		planes = append(planes, plots.HalfPlane{A: normal.X, B: normal.Y, C: q.Bound.Float64()})
	}
	return planes
}

func (st *stage) solid() (plots.Picture, error) {
	names := st.Names()
	s := plots.Solid{Title: st.title, XLabel: names[0], YLabel: names[1], ZLabel: names[2], Min: spatial(st.Window.Low), Max: spatial(st.Window.High), Notes: st.notes}
	var region, rows []polyhedron.Inequality
	var labels []string
	for _, p := range st.props {
		switch p.role {
		case plots.LostArea:
			region = p.body.Inequalities()
		case plots.RowLine:
			rows, labels = append(rows, p.sides[0].Reduced()), append(labels, p.label)
		}
	}
	for _, p := range st.props {
		part := plots.Part{Role: p.role, Name: p.name, Label: p.label}
		var err error
		switch {
		case p.role == plots.RowLine || p.role == plots.EarlierCutLine:
			continue
		case p.body != nil:
			part.Faces, err = st.faces(p.body.Inequalities(), func(q polyhedron.Inequality) string {
				k := slices.IndexFunc(rows, func(row polyhedron.Inequality) bool { return same(row, q) })
				if k < 0 || p.role != plots.LostArea && (p.role != plots.RegionArea || region != nil) {
					return ""
				}
				return labels[k]
			})
		case p.sides != nil: // where the cut passes through the region
			part.Faces, err = st.faces(append(slices.Clone(region), p.sides[0], p.sides[0].Opposite()), nil)
		case p.role == plots.FeasibleSegments:
			part.Faces = []plots.Face{{Corners: st.inSight(p.points)}}
		default:
			part.Points = st.inSight(p.points)
		}
		if err != nil {
			return nil, err
		}
		s.Parts = append(s.Parts, part)
	}
	return s, nil
}

func same(a, b polyhedron.Inequality) bool { return a.Normal.Equal(b.Normal) && a.Bound.Equal(b.Bound) }

func (st *stage) inSight(points exact.Matrix) (seen []r3.Vec) {
	for _, x := range points {
		if st.Window.Holds(x) {
			seen = append(seen, spatial(x))
		}
	}
	return seen
}

// faces returns the faces of the part of a body that lies in the window. A flat one is its own only face.
func (st *stage) faces(body []polyhedron.Inequality, label func(polyhedron.Inequality) string) ([]plots.Face, error) {
	clipped, err := st.Window.Clip(body)
	if err != nil || clipped.IsEmpty() {
		return nil, err
	}
	if clipped.Dimension() < len(st.Axes) {
		return []plots.Face{{Corners: st.inSight(clipped.Vertices)}}, nil
	}
	var faces []plots.Face
	for _, q := range clipped.Facets {
		corners := slices.DeleteFunc(slices.Clone(clipped.Vertices), func(x exact.Vector) bool { return !q.Slack(x).IsZero() })
		isOwn := slices.ContainsFunc(body, func(side polyhedron.Inequality) bool { return same(side, q) })
		faces = append(faces, plots.Face{Label: label(q), Corners: st.inSight(corners), Open: !isOwn})
	}
	return faces, nil
}
