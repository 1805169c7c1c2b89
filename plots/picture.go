package plots

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Picture is anything that this package can draw.
type Picture interface {
	// String describes the picture in one line, for a reader who cannot see it.
	String() string
	layout() (layout, error)
	withTitle(title string) Picture
}

// Retitle returns a copy of the picture with another title.
func Retitle(p Picture, title string) Picture { return p.withTitle(title) }

// whole returns a picture with its ground, its margins and its legend.
func whole(p Picture) (layout, error) {
	s, isSized := p.(sized)
	switch {
	case p == nil || isSized && s.Picture == nil:
		return layout{}, errors.New("there is no picture to draw")
	case isSized:
		return s.framed()
	}
	l, err := p.layout()
	return l.framed(), err
}

// A Point is a position in a picture's own coordinates.
type Point struct{ X, Y float64 }

// A Format is a kind of image file, named by its extension.
type Format string

// The formats that Encode writes.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// PixelRatio is the number of PNG pixels across one pixel of a web page. Show
// a PNG at its width divided by this, and it is sharp on dense screens.
const PixelRatio = 2

// Encode draws the picture and returns the contents of an image file.
func Encode(p Picture, format Format) ([]byte, error) {
	l, err := whole(p)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	switch format {
	case SVG:
		c := vgsvg.New(l.size.X, l.size.Y)
		noted := &notedText{Canvas: c}
		l.draw(draw.NewCanvas(noted, l.size.X, l.size.Y))
		_, err = c.WriteTo(&out)
		return portableSVG(out.String(), noted.widths), err
	case PNG:
		c := vgimg.NewWith(vgimg.UseWH(l.size.X, l.size.Y), vgimg.UseDPI(PixelRatio*vgimg.DefaultDPI))
		l.draw(draw.New(c))
		err = png.Encode(&out, paletted(c.Image()))
	case PDF:
		c := vgpdf.New(l.size.X, l.size.Y)
		l.draw(draw.NewCanvas(outlinedText{c}, l.size.X, l.size.Y))
		_, err = c.WriteTo(&out)
	default:
		err = fmt.Errorf("%q is not an image format: use svg, png or pdf", format)
	}
	return out.Bytes(), err
}

// portableSVG serves readers who lack Liberation Sans. It names fonts with the same
// metrics, and holds each piece of text to its width, so that a wider font overlaps nothing.
func portableSVG(svg string, widths []vg.Length) []byte {
	var portable []byte
	for _, width := range widths {
		before, after, _ := strings.Cut(svg, `style="font-family:Liberation Sans;font-variant:normal;`)
		portable = fmt.Appendf(portable, `%stextLength="%.1f" lengthAdjust="spacingAndGlyphs" style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`, before, width)
		svg = after
	}
	return append(portable, svg...)
}

// A layout is a picture that is ready to draw, apart from its legend.
type layout struct {
	size vg.Point // the size it looks best at
	draw func(draw.Canvas)
	keys []key
}

const margin = 8

// framed adds the ground, the margins and the legend.
func (l layout) framed() layout {
	legend := newLegend(l.keys, l.size.X)
	return layout{
		size: vg.Point{X: l.size.X + 2*margin, Y: l.size.Y + legend.height() + 2*margin},
		draw: func(c draw.Canvas) {
			c.SetColor(white)
			c.Fill(c.Path())
			c = draw.Crop(c, margin, -margin, margin, -margin)
			l.draw(draw.Crop(c, 0, 0, legend.height(), 0))
			legend.draw(c)
		},
	}
}

// describe returns a picture's one-line description.
func describe(kind, title string) string {
	if title == "" {
		return kind
	}
	return kind + ": " + printable(title)
}

// finite reports whether v can be drawn. The limit keeps differences of such values finite too.
func finite(v float64) bool { return math.Abs(v) < 1e300 }

func (p Point) finite() bool { return finite(p.X) && finite(p.Y) }
