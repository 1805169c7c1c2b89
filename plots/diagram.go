package plots

import (
	"errors"
	"math"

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
	p, err := d.plane()
	if err != nil {
		return corners, pixels, err
	}
	var f frame
	l := layout{size: p.size, keys: p.keys, draw: func(c draw.Canvas) { f = p.axes.draw(c) }}.framed()
	l.draw(draw.New(vgsvg.New(l.size.X, l.size.Y)))
	corners = [2]Point{{f.x.min, f.y.min}, {f.x.max, f.y.max}}
	for i, corner := range corners {
		at := f.at(corner)
		pixels[i] = Point{at.X.Dots(vgimg.DefaultDPI), (l.size.Y - at.Y).Dots(vgimg.DefaultDPI)}
	}
	return corners, pixels, nil
}

func (d Diagram) layout() (layout, error) {
	p, err := d.plane()
	return p.layout(), err
}

func (d Diagram) plane() (plane, error) {
	if !d.Min.finite() || !d.Max.finite() || d.Max.X <= d.Min.X || d.Max.Y < d.Min.Y {
		return plane{}, errors.New("the diagram needs a finite window, with Max to the right of Min and not below it")
	}
	a := axes{title: d.Title, x: windowAxis(d.XLabel, d.Min.X, d.Max.X), y: windowAxis(d.YLabel, d.Min.Y, d.Max.Y)}
	// The two axes get the same scale, as far as that leaves a handy shape.
	const width, furniture = 420, 50
	size := vg.Point{X: width, Y: vg.Length(min(max(math.Round((width-furniture)*(a.y.max-a.y.min)/(a.x.max-a.x.min)), 210), 300)) + furniture}
	if d.Min.Y == d.Max.Y {
		a.y.hidden, size.Y = true, 120
	}
	keys := keysOf(len(d.Layers), func(i int) (Role, string) { return d.Layers[i].Role, d.Layers[i].Name }, d.Notes)
	return plane{axes: a, size: size, layers: d.Layers, keys: keys}, nil
}

func windowAxis(label string, low, high float64) axis {
	margin := max(0.07*(high-low), 1e-10*math.Abs(high))
	if low == high {
		margin = 1
	}
	return axis{label: label, min: low - margin, max: high + margin, whole: high-low >= 2}
}
