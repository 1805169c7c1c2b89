package plots

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A key is one entry of a legend. Its sample has whichever of the fill, the line and the marker are set.
// A line goes round the fill, if there is one.
type key struct {
	name    string
	fill    color.Color
	line    draw.LineStyle
	marker  marker
	flagged bool      // as a marked cell is
	room    vg.Length // on a lattice, the least spacing at which the marker has its full size
}

const (
	keyHeight   = 19
	sampleWidth = 20
	sampleGap   = 4
	keyGap      = 12
)

func keyStyle() text.Style {
	style := textStyle(smallSize, ink)
	style.XAlign = text.XLeft
	return style
}

func (k key) width() vg.Length { return sampleWidth + sampleGap + keyStyle().Width(k.name) }

// draw draws the key with the middle of its left edge at the given point.
func (k key) draw(c draw.Canvas, at vg.Point) {
	end := at.Add(vg.Point{X: sampleWidth})
	box := vg.Rectangle{Min: at.Add(vg.Point{X: 2, Y: -5.5}), Max: end.Add(vg.Point{X: -2, Y: 5.5})}
	if k.fill != nil {
		fillBox(c, k.fill, box)
		strokeBox(c, k.line, box)
	} else if k.line.Width > 0 {
		c.StrokeLines(k.line, []vg.Point{at, end})
	}
	if k.flagged {
		flag(c, box)
	}
	if k.marker.radius > 0 {
		k.marker.radius = min(k.marker.radius, 8)
		k.marker.draw(c, between(at, end, 0.5))
	}
	c.FillText(keyStyle(), end.Add(vg.Point{X: sampleGap}), k.name)
}

// ambiguous reports whether two of the keys look the same but have different names.
func ambiguous(keys []key) bool {
	names := map[string]string{}
	for _, k := range keys {
		if k.name == "" || k.fill == nil && k.line.Width == 0 && k.marker.radius == 0 {
			continue
		}
		look := fmt.Sprint(k.fill, k.line, k.marker)
		if name, seen := names[look]; seen && name != k.name {
			return true
		}
		names[look] = k.name
	}
	return false
}

// A legend is keys broken into centred lines.
type legend [][]key

// newLegend lays out the keys that have names, each name once, on as few lines as the width allows.
func newLegend(keys []key, width vg.Length) legend {
	var named []key
	var names []string
	seen := map[string]bool{"": true}
	for _, k := range keys {
		if !seen[k.name] {
			seen[k.name] = true
			named, names = append(named, k), append(names, k.name)
		}
	}
	for i, name := range shortenedApart(keyStyle(), names, width-sampleWidth-sampleGap) {
		named[i].name = name
	}
	// Narrowing the lines until one more is needed evens out their lengths.
	best := breakLines(named, width)
	for w := width; w > width/2; w -= keyGap {
		if l := breakLines(named, w); len(l) == len(best) {
			best = l
		}
	}
	return best
}

func breakLines(keys []key, width vg.Length) legend {
	var lines legend
	for _, k := range keys {
		last := len(lines) - 1
		if last >= 0 && lineWidth(lines[last])+keyGap+k.width() <= width {
			lines[last] = append(lines[last], k)
		} else {
			lines = append(lines, []key{k})
		}
	}
	return lines
}

func lineWidth(keys []key) vg.Length {
	width := vg.Length(-keyGap)
	for _, k := range keys {
		width += k.width() + keyGap
	}
	return width
}

func (l legend) height() vg.Length {
	if len(l) == 0 {
		return 0
	}
	return vg.Length(len(l))*keyHeight + sampleGap
}

// draw draws the legend along the bottom of the canvas.
func (l legend) draw(c draw.Canvas) {
	for i, keys := range l {
		at := vg.Point{X: c.Center().X - lineWidth(keys)/2, Y: c.Min.Y + (vg.Length(len(l)-i)-0.5)*keyHeight}
		for _, k := range keys {
			k.draw(c, at)
			at.X += k.width() + keyGap
		}
	}
}
