package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A labeller writes labels where they cover least.
type labeller struct {
	draw.Canvas
	taken []vg.Rectangle
	lines [][]vg.Point
}

// A spot is a place for a label: beside a point, in the direction of a unit vector.
type spot struct{ at, side vg.Point }

func (l *labeller) reserve(at vg.Point, radius vg.Length) {
	reach := vg.Point{X: radius, Y: radius}
	l.taken = append(l.taken, vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)})
}

// write takes the first spot that is clear, or else the one that is most nearly so.
func (l *labeller) write(label string, colour color.Color, gap vg.Length, spots []spot) {
	const widest = 110
	style := textStyle(smallSize, colour)
	label = shortened(style, label, widest)
	half := vg.Point{X: style.Width(label)/2 + 1, Y: smallSize / 2}
	var best vg.Rectangle
	least := math.MaxInt
	for _, s := range spots {
		reach := vg.Length(math.Abs(float64(s.side.X*half.X))+math.Abs(float64(s.side.Y*half.Y))) + gap
		centre := s.at.Add(s.side.Scale(reach))
		box := vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
		if cost := l.cost(box); cost < least && l.Contains(box.Min) && l.Contains(box.Max) {
			best, least = box, cost
		}
	}
	if least < math.MaxInt {
		l.taken = append(l.taken, best)
		l.FillText(style, between(best.Min, best.Max, 0.5), label)
	}
}

func (l *labeller) cost(box vg.Rectangle) (cost int) {
	for _, other := range l.taken {
		if box.Min.X < other.Max.X && other.Min.X < box.Max.X && box.Min.Y < other.Max.Y && other.Min.Y < box.Max.Y {
			cost += 5
		}
	}
	area := draw.Canvas{Rectangle: box}
	for _, line := range l.lines {
		if len(line) > 1 && len(area.ClipLinesXY(line)) > 0 {
			cost++
		}
	}
	return cost
}

// around returns spots on every side of a point.
func around(at vg.Point) []spot {
	var spots []spot
	for _, eighths := range []float64{1, 3, 7, 5, 2, 0, 6, 4} {
		spots = append(spots, spot{at, heading(eighths * math.Pi / 4)})
	}
	return spots
}

// along returns spots on one side of a segment, from its middle outward.
func along(ends []vg.Point, side vg.Point) []spot {
	var spots []spot
	for _, t := range []vg.Length{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9} {
		if len(ends) == 2 && lengthOf(ends[1].Sub(ends[0])) > 12 {
			spots = append(spots, spot{between(ends[0], ends[1], t), side})
		}
	}
	return spots
}

// drawLabels names each line beside the edge that it gives the region, if it can.
func (d Diagram) drawLabels(f frame, keys []key) {
	l := labeller{Canvas: f.Canvas}
	var region []Point
	for i, layer := range d.Layers {
		switch role := layer.Role; {
		case role == LostArea || role == RegionArea && region == nil:
			region = f.meet(layer.Planes)
		case role >= RowLine && role <= ObjectiveLine:
			l.lines = append(l.lines, f.edge(layer.Planes, f.corners()))
			if role == ObjectiveLine {
				for _, arrow := range f.arrows(layer.Planes) {
					l.reserve(between(arrow[0], arrow[1], 0.6), 8)
				}
			}
		case role >= FeasiblePoints && len(layer.Points) < 100:
			for _, p := range layer.Points {
				l.reserve(f.at(p), keys[i].marker.radius)
			}
		}
	}
	for i, layer := range d.Layers {
		switch {
		case layer.Label == "":
		case len(layer.Points) > 0:
			l.write(layer.Label, ink, keys[i].marker.radius+1, around(f.at(layer.Points[0])))
		case len(layer.Planes) > 0:
			in, whole := f.inward(layer.Planes[0]), f.edge(layer.Planes, f.corners())
			out, colour := in.Scale(-1), keys[i].line.Color
			if layer.Role == RowLine {
				colour = blue
			}
			l.write(layer.Label, colour, 3, slices.Concat(along(f.edge(layer.Planes, region), out), along(whole, out), along(whole, in)))
		}
	}
}
