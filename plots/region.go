package plots

import (
	"errors"

	"gonum.org/v1/plot/vg"
)

// A Region shows the feasible set of a linear program in two non-negative variables.
type Region struct {
	Title, XLabel, YLabel string
	// Max is the upper right corner of the window.
	Max Point
	// Constraints bound the region. Those with a name are drawn as lines too.
	Constraints []Constraint
	// Solution is marked with a star if SolutionName is set.
	Solution     Point
	SolutionName string
}

// String implements Picture.
func (r Region) String() string { return describe("Feasible region", r.Title) }

func (r Region) withTitle(title string) Picture {
	r.Title = title
	return r
}

func (r Region) layout() (layout, error) {
	if !r.Max.finite() || r.Max.X <= 0 || r.Max.Y <= 0 {
		return layout{}, errors.New("the region needs a finite, positive Max")
	}
	p := plane{size: vg.Point{X: 400, Y: 270}, axes: axes{
		title: r.Title,
		x:     axis{label: r.XLabel, min: -0.04 * r.Max.X, max: r.Max.X},
		y:     axis{label: r.YLabel, min: -0.05 * r.Max.Y, max: r.Max.Y},
	}}
	p.add(Layer{Role: RegionArea, Planes: []HalfPlane{{A: 1}, {B: 1}}}, paleRegion("feasible region"))
	for _, c := range r.Constraints {
		p.layers[0].Planes = append(p.layers[0].Planes, c.HalfPlane)
		if c.Name == "" {
			continue
		}
		line := seriesLine(len(p.layers)-1, 1.8)
		if c.Slack {
			line = dashed(line.Color, 1.2)
		}
		p.add(Layer{Role: CutLine, Planes: []HalfPlane{c.HalfPlane}}, key{name: c.Name, line: line})
	}
	if r.SolutionName != "" {
		p.add(Layer{Role: OptimalPoint, Points: []Point{r.Solution}}, key{name: r.SolutionName, marker: marker{star, ink, 8.4}})
	}
	return p.layout(), nil
}
