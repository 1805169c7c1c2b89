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
type spot struct {
	at, side vg.Point
	onLine   bool // the point is on a line square to that, along which a long label may run
}

func squareAbout(at vg.Point, radius vg.Length) vg.Rectangle {
	reach := vg.Point{X: radius, Y: radius}
	return vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)}
}

func (l *labeller) reserve(at vg.Point, radius vg.Length) {
	l.taken = append(l.taken, squareAbout(at, radius))
}

// place returns the middle and the slope of a label at the spot, and boxes that cover it.
func (s spot) place(width, gap vg.Length) (centre vg.Point, angle float64, boxes []vg.Rectangle) {
	const longestLevel = 24
	half := vg.Point{X: width/2 + 1, Y: smallSize / 2}
	if !s.onLine || width <= longestLevel {
		reach := vg.Length(math.Abs(float64(s.side.X*half.X)) + math.Abs(float64(s.side.Y*half.Y)))
		centre = s.at.Add(s.side.Scale(reach + gap))
		return centre, 0, []vg.Rectangle{{Min: centre.Sub(half), Max: centre.Add(half)}}
	}
	centre, angle = s.at.Add(s.side.Scale(half.Y+gap)), upright(angleOf(s.side)+math.Pi/2)
	for d := 3 - half.X; d < half.X; d += 5 {
		boxes = append(boxes, squareAbout(centre.Add(heading(angle).Scale(d)), 4))
	}
	return centre, angle, boxes
}

// upright turns the angle of a line so that text along it is not upside down.
func upright(angle float64) float64 {
	return math.Mod(angle+2.5*math.Pi-1e-6, math.Pi) - math.Pi/2 + 1e-6
}

// write takes the first spot that is clear, or else the one that is most nearly so.
func (l *labeller) write(label string, colour color.Color, gap vg.Length, spots []spot) {
	const widest, outside = 130, 1000
	style := textStyle(smallSize, colour)
	label = shortened(style, label, widest)
	var best spot
	least := outside
	for _, s := range spots {
		_, _, boxes := s.place(style.Width(label), gap)
		cost := 0
		for _, box := range boxes {
			cost += l.cost(box)
			if !l.Contains(box.Min) || !l.Contains(box.Max) {
				cost += outside
			}
		}
		if cost < least {
			best, least = s, cost
		}
	}
	if least < outside {
		centre, angle, boxes := best.place(style.Width(label), gap)
		l.taken, style.Rotation = append(l.taken, boxes...), math.Round(angle*1e4)/1e4
		l.FillText(style, centre, label)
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
		spots = append(spots, spot{at: at, side: heading(eighths * math.Pi / 4)})
	}
	return spots
}

// along returns spots on one side of a segment, from its middle outward.
func along(ends []vg.Point, side vg.Point) []spot {
	var spots []spot
	for _, t := range []vg.Length{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9} {
		if len(ends) == 2 && lengthOf(ends[1].Sub(ends[0])) > 12 {
			spots = append(spots, spot{between(ends[0], ends[1], t), side, true})
		}
	}
	return spots
}

// drawLabels names each line beside the edge that it gives the region, if it can.
func (p plane) drawLabels(f frame) {
	l, keys := labeller{Canvas: f.Canvas}, p.keys
	var region []Point
	for i, layer := range p.layers {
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
		case role == PathLine:
			l.lines = append(l.lines, f.path(layer.Points))
		case role.isPoints() && role != LatticePoints && len(layer.Points) < 100:
			for _, point := range layer.Points {
				l.reserve(f.at(point), keys[i].marker.radius)
			}
		}
	}
	for i, layer := range p.layers {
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
