package plots

import (
	"cmp"
	"errors"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Lattice shows sets of integer points over a polyhedron in the non-negative
// quadrant. With Max.Y = 0 it shows them on a line.
type Lattice struct {
	Title, XLabel, YLabel string
	// Max is the upper right corner of the window. Points outside it are left out.
	Max Point
	// Region is shaded: the points X, Y ≥ 0 that lie in all these half-planes.
	Region []HalfPlane
	// RegionName is its name in the legend, "LP region" if empty.
	RegionName string
	// Feasible, Generators and Candidates are the feasible points and the sets E and C.
	Feasible, Generators, Candidates []Point
	// Entering is the point that has just joined E, if there is one.
	Entering *Point
	// AlsoEntering holds any further points that joined with it.
	AlsoEntering []Point
	// Infeasible, NoBetter and Idle are candidates that were dropped: by pruning,
	// for one of its two reasons, and by the stop fix.
	Infeasible, NoBetter, Idle []Point
	// Cut is a valid inequality, if there is one. With a zero HalfPlane it is only named.
	Cut *Constraint
	// Notes are remarks that end the legend.
	Notes []string
}

// String implements Picture.
func (l Lattice) String() string { return describe("Lattice", l.Title) }

func (l Lattice) withTitle(title string) Picture {
	l.Title = title
	return l
}

// A pointSet is points that share a marker.
type pointSet struct {
	key
	points []Point
}

func (l Lattice) sets() []pointSet {
	sets := []pointSet{
		{key{name: "feasible", marker: marker{ring, green, 8}}, l.Feasible},
		// In a projection a point can be in both sets. The square's corners then show round the disc.
		{key{name: "candidates C", marker: marker{square, orange, 4.6}}, l.Candidates},
		{key{name: "generators E", marker: marker{disc, blue, 4.1}}, l.Generators},
	}
	if l.Entering != nil {
		sets = append(sets, pointSet{key{name: "entered E", marker: marker{star, vermilion, 9.5}}, append([]Point{*l.Entering}, l.AlsoEntering...)})
	}
	for _, dropped := range []pointSet{
		{key{name: "pruned: infeasible", marker: InfeasiblePoints.marker()}, l.Infeasible},
		{key{name: "pruned: no better", marker: NoBetterPoints.marker()}, l.NoBetter},
		{key{name: "dropped by the stop fix", marker: IdlePoints.marker()}, l.Idle},
	} {
		if len(dropped.points) > 0 {
			sets = append(sets, dropped)
		}
	}
	return sets
}

func (l Lattice) layout() (layout, error) {
	if !l.Max.finite() || l.Max.X < 0 || l.Max.Y < 0 {
		return layout{}, errors.New("the lattice needs a finite, non-negative Max")
	}
	a := axes{title: l.Title, x: latticeAxis(l.XLabel, l.Max.X), y: latticeAxis(l.YLabel, l.Max.Y)}
	region := append([]HalfPlane{{A: 1}}, l.Region...)
	size := vg.Point{X: 380, Y: 270}
	if l.Max.Y == 0 {
		a.y.hidden, size.Y = true, 110
	} else {
		region = append(region, HalfPlane{B: 1})
	}
	cutLine := solid(ink, 1.4)
	keys := []key{{name: cmp.Or(l.RegionName, "LP region"), fill: paleBlue, line: solid(sky, 1.2)}}
	for _, set := range l.sets() {
		set.marker.radius = min(set.marker.radius, 7)
		keys = append(keys, set.key)
	}
	if l.Cut != nil {
		k := key{name: l.Cut.Name}
		if l.Cut.A != 0 || l.Cut.B != 0 {
			k.line = cutLine
		}
		keys = append(keys, k)
	}
	for _, note := range l.Notes {
		keys = append(keys, key{name: note})
	}
	return layout{size: size, keys: keys, draw: func(c draw.Canvas) {
		f := a.draw(c)
		f.shadeRegion(region)
		if l.Cut != nil {
			f.drawBoundary(l.Cut.HalfPlane, cutLine)
		}
		l.drawPoints(f)
	}}, nil
}

func latticeAxis(label string, top float64) axis {
	margin := max(0.45, 0.03*top)
	return axis{label: label, min: -margin, max: top + margin, whole: true}
}

func (l Lattice) drawPoints(f frame) {
	const roomy, crowded = 27, 8 // distances between neighbours, in points
	step := f.at(Point{1, 1}).Sub(f.at(Point{}))
	spacing := min(step.X, step.Y)
	if spacing >= crowded {
		var dots vg.Path
		for x := range int(l.Max.X) + 1 {
			for y := range int(l.Max.Y) + 1 {
				dots = append(dots, circle(f.at(Point{float64(x), float64(y)}), 1.2)...)
			}
		}
		f.SetColor(lightGrey)
		f.Fill(dots)
	}
	for _, set := range l.sets() {
		smallest := vg.Length(0.3)
		if len(set.points) <= 3 {
			smallest = 0.7 // a few points must not get lost in a crowd
		}
		f.mark(set.marker.scaled(max(smallest, min(1, spacing/roomy))), set.points...)
	}
}
