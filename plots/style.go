package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The hues are from Okabe and Ito's palette for colour-blind readers.
var (
	blue      = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	orange    = color.NRGBA{0xe6, 0x9f, 0x00, 0xff}
	green     = color.NRGBA{0x00, 0x9e, 0x73, 0xff}
	vermilion = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	purple    = color.NRGBA{0xcc, 0x79, 0xa7, 0xff}
	sky       = color.NRGBA{0x56, 0xb4, 0xe9, 0xff}

	ink       = color.NRGBA{0x22, 0x22, 0x22, 0xff}
	grey      = color.NRGBA{0x70, 0x70, 0x70, 0xff}
	lightGrey = color.NRGBA{0xbb, 0xbb, 0xbb, 0xff}
	paleGrey  = color.NRGBA{0xec, 0xec, 0xec, 0xff}
	paleBlue  = color.NRGBA{0xe0, 0xf0, 0xfa, 0xff}
	white     = color.NRGBA{0xff, 0xff, 0xff, 0xff}
)

func hues() [7]color.NRGBA { return [...]color.NRGBA{blue, orange, green, vermilion, purple, sky, ink} }

// hue returns the colour of the i-th series.
func hue(i int) color.NRGBA { return hues()[i%len(hues())] }

// seriesLine returns the line of the i-th series. Each time that the colours come round again, the dashes change.
func seriesLine(i int, width vg.Length) draw.LineStyle {
	dashes := [][]vg.Length{nil, {2, 2}, {7, 3}, {7, 2, 2, 2}}
	return draw.LineStyle{Color: hue(i), Width: width, Dashes: dashes[i/len(hues())%len(dashes)]}
}

// shade returns the colour at t in [0, 1] on ColorBrewer's YlGnBu scale, from light to dark.
func shade(t float64) color.NRGBA {
	stops := [...][3]float64{
		{255, 255, 204}, {199, 233, 180}, {127, 205, 187}, {65, 182, 196}, {29, 145, 192}, {34, 94, 168}, {12, 44, 132},
	}
	t *= float64(len(stops) - 1)
	i := min(int(t), len(stops)-2)
	mix := func(k int) uint8 { return uint8(math.Round(stops[i][k] + (t-float64(i))*(stops[i+1][k]-stops[i][k]))) }
	return color.NRGBA{mix(0), mix(1), mix(2), 0xff}
}

func solid(colour color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width}
}

func dashed(colour color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width, Dashes: []vg.Length{5, 3}}
}

// A marker is a symbol for a point.
type marker struct {
	shape  shape
	colour color.Color
	radius vg.Length
}

type shape int

const (
	disc shape = iota
	square
	triangle
	diamond
	ring
	cross
	star

	seriesShapes = 4 // the shapes that series take in turn
)

func (m marker) scaled(factor vg.Length) marker {
	m.radius *= factor
	return m
}

func (m marker) draw(c draw.Canvas, at vg.Point) {
	r := m.radius
	switch m.shape {
	case disc:
		c.SetColor(m.colour)
		c.Fill(circle(at, r))
	case square:
		c.FillPolygon(m.colour, regular(at, 4, math.Pi/4, 1.25*r))
	case triangle:
		c.FillPolygon(m.colour, regular(at, 3, math.Pi/2, 1.3*r))
	case diamond:
		c.FillPolygon(m.colour, regular(at, 4, 0, 1.25*r))
	case star:
		c.FillPolygon(m.colour, regular(at, 10, math.Pi/2, r, 0.45*r))
	case ring:
		c.SetLineStyle(solid(m.colour, r/5))
		c.Stroke(circle(at, r))
	case cross:
		ends := regular(at, 4, math.Pi/4, 1.25*r)
		c.StrokeLines(solid(m.colour, r/2.5), []vg.Point{ends[0], ends[2]}, []vg.Point{ends[1], ends[3]})
	}
}

func circle(centre vg.Point, radius vg.Length) vg.Path {
	var path vg.Path
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

// regular returns n points at equal angles around a centre, taking the radii in turn.
func regular(centre vg.Point, n int, firstAngle float64, radii ...vg.Length) []vg.Point {
	points := make([]vg.Point, n)
	for i := range points {
		points[i] = centre.Add(heading(firstAngle + 2*math.Pi*float64(i)/float64(n)).Scale(radii[i%len(radii)]))
	}
	return points
}

// heading returns the unit vector at an angle.
func heading(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
}

func angleOf(v vg.Point) float64 { return math.Atan2(float64(v.Y), float64(v.X)) }

func lengthOf(v vg.Point) vg.Length { return vg.Length(math.Hypot(float64(v.X), float64(v.Y))) }

// between returns the point a fraction t of the way from a to b.
func between(a, b vg.Point, t vg.Length) vg.Point { return a.Add(b.Sub(a).Scale(t)) }

func fillBox(c draw.Canvas, colour color.Color, box vg.Rectangle) {
	c.SetColor(colour)
	c.Fill(box.Path())
}

func strokeBox(c draw.Canvas, style draw.LineStyle, box vg.Rectangle) {
	if style.Width > 0 {
		c.SetLineStyle(style)
		c.Stroke(box.Path())
	}
}
