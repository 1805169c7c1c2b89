package plots

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A pen draws one series in the way that its key shows.
type pen struct {
	key
	barFrom, barTo float64 // a bar's sides, relative to its point's X
}

// pens gives each series its colour, shape and share of the room for bars.
func (ch Chart) pens() []pen {
	count := map[Style]int{}
	for _, s := range ch.Series {
		count[s.Style]++
	}
	barWidth := 0.8 * ch.spacing() / float64(max(count[Bars], 1))
	nextBar := -barWidth * float64(count[Bars]) / 2
	pens := make([]pen, len(ch.Series))
	coloured, references := 0, 0
	for i, s := range ch.Series {
		if s.Style == ClosedEnds || s.Style == OpenEnds {
			continue
		}
		if s.Style == Dashed {
			pens[i].key = key{name: s.Name, line: dashed(grey, 1.4)}
			pens[i].line.Dashes[0] += 6 * vg.Length(references)
			references++
			continue
		}
		pens[i].key = s.key(coloured)
		coloured++
		if s.Style == Dots && s.liesBeneath(ch.Series[:i]) {
			pens[i].marker = pens[i].marker.scaled(1.45)
		}
		if s.Style == Bars {
			pens[i].barFrom, pens[i].barTo = nextBar, nextBar+barWidth
			nextBar += barWidth
		}
	}
	return pens
}

// liesBeneath reports whether one of the other series has a point of s, whose marker must then be larger to show.
func (s Series) liesBeneath(others []Series) bool {
	own := make(map[Point]bool, len(s.Points))
	for _, p := range s.Points {
		own[p] = p.finite()
	}
	return slices.ContainsFunc(others, func(other Series) bool {
		return slices.ContainsFunc(other.Points, func(p Point) bool { return own[p] })
	})
}

// key returns the look of the n-th coloured series.
func (s Series) key(n int) key {
	const maxMarkers = 40
	k := key{name: s.Name}
	dot := marker{shape(n % seriesShapes), hue(n), 3}
	switch s.Style {
	case Bars:
		k.fill = hue(n)
	case Dots:
		k.marker = dot.scaled(min(1.3, max(0.5, 50/vg.Length(max(len(s.Points), 1)))))
	case Step, Segments:
		k.line = solid(hue(n), 2)
	case Band:
		k.line = solid(translucent(hue(n), 0xa0), 5)
	default:
		k.line = solid(hue(n), 1.8)
		if len(s.Points) <= maxMarkers {
			// Later series lie beneath earlier ones, and are larger so that they show where the two coincide.
			k.marker = dot.scaled(1 + 0.3*vg.Length(min(n, 2)))
		}
	}
	if k.line.Dashes = seriesLine(n, 0).Dashes; k.fill != nil && k.line.Dashes != nil {
		k.fill, k.line = translucent(hue(n), 0x50), seriesLine(n, 1)
	}
	return k
}

func (p pen) draw(f frame, s Series) {
	for _, piece := range s.pieces() {
		switch {
		case s.Style == Bars:
			for _, q := range piece {
				bar := vg.Rectangle{Min: f.at(Point{q.X + p.barFrom, 0}), Max: f.at(Point{q.X + p.barTo, q.Y})}
				fillBox(f.Canvas, p.fill, bar)
				strokeBox(f.Canvas, p.line, bar)
			}
		case p.marker.radius > 0:
			p.stroke(f, piece)
			f.mark(p.marker, piece...)
		case len(piece) == 1:
			f.mark(marker{disc, p.line.Color, p.line.Width}, piece...)
		default:
			p.stroke(f, piece)
		}
	}
	for _, gap := range s.gaps() {
		at := f.at(Point{gap.X, f.y.max}).Sub(vg.Point{Y: 4})
		if gap.isBelowAll() {
			at = f.at(Point{gap.X, f.y.min}).Add(vg.Point{Y: 5})
		}
		gapMarker().draw(f.Canvas, at)
	}
}

func (p pen) drawEnds(f frame, ends Series) {
	dot := marker{disc, cmp.Or(p.line.Color, p.marker.colour, p.fill), p.line.Width/2 + min(2.1, max(0.4, 50/vg.Length(len(ends.Points)+1)))}
	f.mark(dot, ends.Points...)
	if ends.Style == OpenEnds {
		f.mark(marker{disc, white, 0.62 * dot.radius}, ends.Points...)
	}
}

func (p pen) stroke(f frame, points []Point) {
	if p.line.Width > 0 && len(points) > 1 {
		f.StrokeLines(p.line, f.path(points))
	}
}

// pieces returns the stretches of the series between its gaps.
func (s Series) pieces() [][]Point {
	var pieces [][]Point
	inGap := true
	for i, p := range s.Points {
		if !p.finite() {
			inGap = true
			continue
		}
		if inGap {
			pieces, inGap = append(pieces, nil), false
		}
		piece := &pieces[len(pieces)-1]
		if s.Style == Step && len(s.Points) > 1 {
			*piece = append(*piece, Point{s.halfway(i, i-1), p.Y}, Point{s.halfway(i, i+1), p.Y})
		} else {
			*piece = append(*piece, p)
		}
	}
	return pieces
}

// halfway returns the X between points i and j, or that of i if there is no point j.
func (s Series) halfway(i, j int) float64 {
	if j < 0 || j >= len(s.Points) || !finite(s.Points[j].X) {
		return s.Points[i].X
	}
	return (s.Points[i].X + s.Points[j].X) / 2
}
