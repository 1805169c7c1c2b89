package plots

import (
	"cmp"
	"errors"

	"gonum.org/v1/plot/vg"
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
	// LeaptTo is the optimum at which a leaping run has ended, if it has.
	LeaptTo *Point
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

func (l Lattice) layout() (layout, error) {
	if !l.Max.finite() || l.Max.X < 0 || l.Max.Y < 0 {
		return layout{}, errors.New("the lattice needs a finite, non-negative Max")
	}
	p := plane{axes: axes{title: l.Title, x: latticeAxis(l.XLabel, l.Max.X), y: latticeAxis(l.YLabel, l.Max.Y)}, size: vg.Point{X: 380, Y: 270}}
	region := append([]HalfPlane{{A: 1}}, l.Region...)
	if l.Max.Y == 0 {
		p.axes.y.hidden, p.size.Y = true, 110
	} else {
		region = append(region, HalfPlane{B: 1})
	}
	p.add(Layer{Role: RegionArea, Planes: region}, paleRegion(cmp.Or(l.RegionName, "LP region")))
	l.addPoints(&p)
	if l.Cut != nil {
		k := key{name: l.Cut.Name}
		if l.Cut.A != 0 || l.Cut.B != 0 {
			k.line = solid(ink, 1.4)
		}
		p.add(Layer{Role: CutLine, Planes: []HalfPlane{l.Cut.HalfPlane}}, k)
	}
	p.keys = append(p.keys, noteKeys(l.Notes)...)
	return p.layout(), nil
}

// paleRegion is the look of a region that must not compete with what is drawn on it.
func paleRegion(name string) key { return key{name: name, fill: paleBlue, line: solid(sky, 1.2)} }

func latticeAxis(label string, top float64) axis {
	margin := max(0.45, 0.03*top)
	return axis{label: label, min: -margin, max: top + margin, whole: true}
}

func (l Lattice) addPoints(p *plane) {
	add := func(role Role, name string, m marker, points []Point) {
		p.add(Layer{Role: role, Points: points}, key{name: name, marker: m, room: 27})
	}
	const mostAcross, mostUp = 42, 26 // beyond these the dots would be a grey wash
	if l.Max.X <= mostAcross && l.Max.Y <= mostUp {
		var dots []Point
		for x := range int(l.Max.X) + 1 {
			for y := range int(l.Max.Y) + 1 {
				dots = append(dots, Point{float64(x), float64(y)})
			}
		}
		p.add(Layer{Role: LatticePoints, Points: dots}, LatticePoints.key("", 0))
	}
	add(FeasiblePoints, "feasible", marker{ring, green, 8}, l.Feasible)
	// In a projection a point can be in both sets. The square's corners then show round the disc.
	add(CandidatePoints, "candidates C", marker{square, orange, 4.6}, l.Candidates)
	add(GeneratorPoints, "generators E", marker{disc, blue, 4.1}, l.Generators)
	if l.Entering != nil {
		add(EnteringPoint, "entered E", marker{star, vermilion, 9.5}, append([]Point{*l.Entering}, l.AlsoEntering...))
	}
	if l.LeaptTo != nil {
		p.add(Layer{Role: ChosenPoint, Points: []Point{*l.LeaptTo}}, key{name: "leapt to", marker: marker{diamond, ink, 4.6}})
	}
	dropped := func(role Role, name string, points []Point) {
		if len(points) > 0 {
			add(role, name, role.marker(), points)
		}
	}
	dropped(InfeasiblePoints, "pruned: infeasible", l.Infeasible)
	dropped(NoBetterPoints, "pruned: no better", l.NoBetter)
	dropped(IdlePoints, "dropped by the stop fix", l.Idle)
}
