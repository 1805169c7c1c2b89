package plots

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// A Role says what a part of a [Diagram] or a [Solid] stands for, and so how it looks.
// Areas are drawn first, then lines, then points, each in this order.
type Role int

// The roles of areas, of lines and of points.
const (
	LostArea Role = iota // what cuts or branching have taken from a region
	RegionArea
	CornerArea
	HullArea

	RowLine
	EarlierCutLine
	CutLine // each takes the next colour
	ObjectiveLine
	FeasibleSegments // each pair of points is joined

	LatticePoints
	FeasiblePoints
	CandidatePoints
	GeneratorPoints
	EnteringPoint
	InfeasiblePoints // candidates that were pruned as such
	NoBetterPoints   // or for their cost
	IdlePoints       // candidates that the stop fix dropped
	OptimalPoint
	RelaxedPoint
	TightenedPoint // the LP optimum after cuts
	NodePoint

	OtherArea   // a further set; each takes the next colour
	PathLine    // arrows from each point to the next
	ChosenPoint // a point to draw the eye to; each takes the next colour
)

func (r Role) isArea() bool { return r <= HullArea || r == OtherArea }

func (r Role) isPoints() bool { return r >= LatticePoints && r != OtherArea && r != PathLine }

// rank gives the order of drawing.
func (r Role) rank() int {
	switch r {
	case OtherArea:
		return 2*int(CornerArea) + 1
	case ChosenPoint:
		return 2*int(OptimalPoint) - 1
	case PathLine:
		return 2*int(FeasiblePoints) + 1
	default:
		return 2 * int(r)
	}
}

func translucent(c color.NRGBA, alpha uint8) color.NRGBA {
	c.A = alpha
	return c
}

// key returns a role's look. Of several parts with that role, this is the n-th.
func (r Role) key(name string, n int) key {
	k := key{name: name}
	switch r {
	case CornerArea:
		k.fill, k.line = translucent(purple, 0x26), dashed(purple, 1.6)
	case LostArea:
		k.fill, k.line = translucent(orange, 0x30), solid(translucent(orange, 0x80), 0.8)
	case RegionArea:
		k.fill, k.line = paleBlue, solid(blue, 1.3)
	case HullArea:
		k.fill, k.line = translucent(green, 0x38), solid(green, 1.5)
	case OtherArea:
		k.fill, k.line = translucent(accent(n), 0x24), solid(accent(n), 1.5)
		k.line.Dashes = []vg.Length{2 + 5*vg.Length(n), 2}
	case PathLine:
		k.line = solid(vermilion, 1.8)
	case ChosenPoint:
		k.marker = marker{diamond, accent(n), 6}
	case RowLine:
		k.line = solid(sky, 0.8)
	case EarlierCutLine:
		k.line = solid(grey, 0.8)
	case CutLine:
		hues := [...]color.NRGBA{vermilion, purple, ink, orange}
		if k.line = solid(hues[n%len(hues)], 1.5); n >= len(hues) {
			k.line.Dashes = []vg.Length{2 + 3*vg.Length(n/len(hues)), 2}
		}
	case ObjectiveLine:
		k.line = dashed(grey, 1)
	case FeasibleSegments:
		k.line = solid(green, 2.4)
	case LatticePoints, FeasiblePoints:
		k.marker, k.room = r.marker(), 18
	default:
		k.marker = r.marker()
	}
	return k
}

// accent returns the colour of the n-th further set or point, which is not that of a region or a hull.
func accent(n int) color.NRGBA { return [...]color.NRGBA{vermilion, orange, purple, ink}[n%4] }

func (r Role) marker() marker {
	switch r {
	case LatticePoints:
		return marker{disc, lightGrey, 1.2}
	case FeasiblePoints:
		return marker{disc, green, 2.8}
	case CandidatePoints:
		return marker{square, orange, 3.6}
	case GeneratorPoints:
		return marker{disc, blue, 3.2}
	case EnteringPoint:
		return marker{triangle, vermilion, 4.2}
	case InfeasiblePoints:
		return marker{cross, grey, 4.6}
	case NoBetterPoints:
		return marker{cross, vermilion, 4.6}
	case IdlePoints:
		return marker{triangle, grey, 4.1}
	case OptimalPoint:
		return marker{star, ink, 7}
	case RelaxedPoint:
		return marker{ring, blue, 6}
	case TightenedPoint:
		return marker{ring, vermilion, 8}
	default:
		return marker{diamond, blue, 2.8}
	}
}

// crowded returns the marker for so many points of a lattice whose neighbours are only so far apart.
func (k key) crowded(spacing vg.Length, points int) marker {
	if spacing >= k.room {
		return k.marker
	}
	smallest := vg.Length(0.3)
	if points <= 3 {
		smallest = 0.7 // a few points must not get lost in a crowd
	}
	return k.marker.scaled(max(smallest, spacing/k.room))
}

// keysOf returns the look of each of n parts, and then the notes.
func keysOf(n int, part func(i int) (Role, string), notes []string) []key {
	var keys []key
	count := map[Role]int{}
	for i := range n {
		role, name := part(i)
		keys = append(keys, role.key(name, count[role]))
		count[role]++
	}
	return append(keys, noteKeys(notes)...)
}

func noteKeys(notes []string) (keys []key) {
	for _, note := range notes {
		keys = append(keys, key{name: note})
	}
	return keys
}
