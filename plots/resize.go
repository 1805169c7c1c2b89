package plots

import (
	"fmt"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Resize returns the picture with another size, legend included, in centimetres. Its text
// keeps its size, unless the picture is too small for that: then everything shrinks together.
func Resize(p Picture, width, height float64) Picture {
	if inner, isSized := p.(sized); isSized {
		p = inner.Picture
	}
	return sized{p, width, height}
}

type sized struct {
	Picture
	width, height float64
}

func (s sized) withTitle(title string) Picture {
	return sized{s.Picture.withTitle(title), s.width, s.height}
}

// framed gives the picture its size.
func (s sized) framed() (layout, error) {
	const least, most = 2, 100
	if !(min(s.width, s.height) >= least && max(s.width, s.height) <= most) {
		return layout{}, fmt.Errorf("a picture's width and height are in centimetres, from %d to %d, and cannot be %g by %g", least, most, s.width, s.height)
	}
	l, err := s.layout()
	if err != nil {
		return l, err
	}
	size := vg.Point{X: vg.Length(s.width), Y: vg.Length(s.height)}.Scale(vg.Centimeter)
	// The room to lay it out in grows until the data has at least this share of its usual size.
	const share = 0.6
	room := size
	for room.X < share*l.size.X+2*margin || room.Y < share*l.size.Y+2*margin+newLegend(l.keys, room.X-2*margin).height() {
		room = room.Scale(1.02)
	}
	l.size = room.Sub(vg.Point{X: 2 * margin, Y: 2*margin + newLegend(l.keys, room.X-2*margin).height()})
	l = l.framed()
	return layout{size: size, draw: func(c draw.Canvas) {
		c.Push()
		c.Scale(float64(size.X/room.X), float64(size.X/room.X))
		l.draw(draw.NewCanvas(c.Canvas, room.X, room.Y))
		c.Pop()
	}}, nil
}
