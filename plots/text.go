package plots

import (
	"fmt"
	"image/color"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Sizes of text, in points.
const (
	titleSize = 13
	labelSize = 12
	smallSize = 10.5
)

// textStyle returns centred text in the one font that pictures use.
func textStyle(size vg.Length, colour color.Color) text.Style {
	return text.Style{
		Color:   colour,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign:  text.XCenter,
		YAlign:  text.YCenter,
		Handler: lettering{Plain: text.Plain{Fonts: font.DefaultCache}},
	}
}

// lettering draws one line of plain text. It builds the raised and lowered
// symbols that the font lacks from ordinary ones.
type lettering struct {
	text.Plain
	drop vg.Length // how far to lower the text
}

// lowered returns the style with its text moved down.
func lowered(style text.Style, drop vg.Length) text.Style {
	style.Handler = lettering{text.Plain{Fonts: font.DefaultCache}, drop}
	return style
}

// A run is a stretch of text at one size and height.
type run struct {
	text  string
	face  font.Face
	shift vg.Point
}

// Lines implements text.Handler. A label is one line, whatever it holds.
func (lettering) Lines(s string) []string { return []string{s} }

// Box implements text.Handler.
func (l lettering) Box(s string, f font.Font) (width, height, depth vg.Length) {
	_, width = l.runs(s, f)
	extents := l.Extents(f)
	return width, extents.Ascent, extents.Descent
}

// Draw implements text.Handler.
func (l lettering) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	runs, width := l.runs(s, style.Font)
	extents := l.Extents(style.Font)
	start := vg.Point{
		X: vg.Length(style.XAlign) * width,
		Y: vg.Length(style.YAlign)*(extents.Ascent+extents.Descent) + extents.Descent - l.drop,
	}
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	c.SetColor(style.Color)
	for _, r := range runs {
		c.FillString(r.face, at.Add(start).Add(r.shift), r.text)
	}
}

// measured remembers recent labels. Laying out one picture measures each some hundred times, which took most of its time.
var measured struct {
	sync.Mutex
	labels map[labelInFont]measure
}

type labelInFont struct {
	text string
	font font.Font
}

type measure struct {
	runs  []run
	width vg.Length
}

func (l lettering) runs(s string, f font.Font) (runs []run, width vg.Length) {
	const mostLabels = 4096
	measured.Lock()
	defer measured.Unlock()
	m, known := measured.labels[labelInFont{s, f}]
	if !known {
		if len(measured.labels) == 0 || len(measured.labels) == mostLabels {
			measured.labels = map[labelInFont]measure{}
		}
		m.runs, m.width = l.measure(s, f)
		measured.labels[labelInFont{s, f}] = m
	}
	return m.runs, m.width
}

func (l lettering) measure(s string, f font.Font) (runs []run, width vg.Length) {
	add := func(s string, scale, rise vg.Length) {
		if s == "" {
			return
		}
		face := l.Fonts.Lookup(f, scale*f.Size)
		// SVG drops spaces at the start of a run, so they become a shift.
		visible := strings.TrimLeft(s, " ")
		indent := face.Width(s) - face.Width(visible)
		runs = append(runs, run{visible, face, vg.Point{X: width + indent, Y: rise * f.Size}})
		width += face.Width(s)
	}
	face := l.Fonts.Lookup(f, f.Size)
	var plain strings.Builder
	for _, r := range withSupports(printable(s)) {
		if symbol, rise := script(r); symbol != "" {
			add(plain.String(), 1, 0)
			add(symbol, 0.72, rise)
			plain.Reset()
		} else if r == '\u0304' { // a bar over the last letter, as in c̄, which the font sets askew
			add(plain.String(), 1, 0)
			runs = append(runs, run{"¯", face, vg.Point{X: width - face.Width("¯"), Y: -0.1 * f.Size}})
			plain.Reset()
		} else if glyph, err := face.Face.GlyphIndex(nil, r); err != nil || glyph == 0 {
			plain.WriteString(spelled(r))
		} else {
			plain.WriteRune(r)
		}
	}
	add(plain.String(), 1, 0)
	return runs, width
}

// Unicode has no lowered capitals. These stand for them, and printable lets none of the user's through.
const loweredI, loweredL = '\uE000', '\uE001'

// withSupports lowers the letter of each word that is S_I or S_L.
func withSupports(s string) string {
	words := strings.Split(s, " ")
	for i, word := range words {
		switch end := strings.TrimLeft(word, "S_IL"); strings.TrimRight(word, ",;:.") {
		case "S_I":
			words[i] = "S" + string(loweredI) + end
		case "S_L":
			words[i] = "S" + string(loweredL) + end
		}
	}
	return strings.Join(words, " ")
}

// script returns the ordinary form of a raised or lowered symbol, and its height in ems.
func script(r rune) (symbol string, rise vg.Length) {
	const raised, lowered = 0.36, -0.16
	switch {
	case r == '⁺':
		return "+", raised
	case r == '⁻':
		return "−", raised
	case r == loweredI:
		return "I", lowered
	case r == loweredL:
		return "L", lowered
	case r == 'ⱼ':
		return "j", lowered
	case '₀' <= r && r <= '₉':
		return string('0' + r - '₀'), lowered
	}
	return "", 0
}

// printable spells out the characters of s that would not show as themselves.
func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(spelled(r))
		}
	}
	return b.String()
}

func spelled(r rune) string { return strings.Trim(fmt.Sprintf("%+q", r), "'") }

// notedText is a canvas that notes the width of each string on it, as SVG shows that: with no run of spaces, and none at the ends.
type notedText struct {
	vg.Canvas
	widths []vg.Length
}

// FillString implements vg.Canvas.
func (c *notedText) FillString(face font.Face, at vg.Point, s string) {
	shown := strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' }), " ")
	c.widths = append(c.widths, face.Width(shown))
	c.Canvas.FillString(face, at, s)
}

// outlinedText is a canvas that draws letters as shapes. gonum's PDF text is
// limited to a Western code page, which has no Greek.
type outlinedText struct{ vg.Canvas }

// FillString implements vg.Canvas.
func (c outlinedText) FillString(face font.Face, at vg.Point, s string) {
	unitsPerEm := int(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(fixed.I(unitsPerEm))
	var buffer sfnt.Buffer
	for i, r := range s {
		origin := vg.Point{X: at.X + face.Width(s[:i+len(string(r))]) - face.Width(string(r)), Y: at.Y}
		glyph, err := face.Face.GlyphIndex(&buffer, r)
		if err != nil {
			continue
		}
		if segments, err := face.Face.LoadGlyph(&buffer, glyph, fixed.I(unitsPerEm), nil); err == nil && len(segments) > 0 {
			c.Fill(outline(segments, origin, scale))
		}
	}
}

// outline converts a glyph to a path of lines and cubic curves, which are all that PDF has.
func outline(segments sfnt.Segments, origin vg.Point, scale vg.Length) vg.Path {
	var path vg.Path
	var pen vg.Point
	for _, segment := range segments {
		var p [3]vg.Point
		for i, arg := range segment.Args {
			p[i] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(scale))
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
			pen = p[0]
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
			pen = p[0]
		case sfnt.SegmentOpQuadTo:
			path.CubeTo(between(pen, p[0], 2.0/3), between(p[1], p[0], 2.0/3), p[1])
			pen = p[1]
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
			pen = p[2]
		}
	}
	return path
}
