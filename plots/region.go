package plots

import (
	"errors"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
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
	a := axes{
		title: r.Title,
		x:     axis{label: r.XLabel, min: -0.04 * r.Max.X, max: r.Max.X},
		y:     axis{label: r.YLabel, min: -0.05 * r.Max.Y, max: r.Max.Y},
	}
	planes := []HalfPlane{{A: 1}, {B: 1}}
	keys := []key{{name: "feasible region", fill: paleBlue, line: solid(sky, 1.2)}}
	var lines []draw.LineStyle
	var named []HalfPlane
	for _, c := range r.Constraints {
		planes = append(planes, c.HalfPlane)
		if c.Name == "" {
			continue
		}
		line := solid(hue(len(lines)), 1.8)
		if c.Slack {
			line = dashed(line.Color, 1.2)
		}
		lines, named = append(lines, line), append(named, c.HalfPlane)
		keys = append(keys, key{name: c.Name, line: line})
	}
	solution := marker{star, ink, 7}
	keys = append(keys, key{name: r.SolutionName, marker: solution})
	return layout{size: vg.Point{X: 400, Y: 270}, keys: keys, draw: func(c draw.Canvas) {
		f := a.draw(c)
		f.shadeRegion(planes)
		for i, h := range named {
			f.drawBoundary(h, lines[i])
		}
		if r.SolutionName != "" {
			f.mark(solution.scaled(1.2), r.Solution)
		}
	}}, nil
}
