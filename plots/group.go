package plots

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// MaxGroupSize is the most elements that a Group can show.
const MaxGroupSize = 64

// A Group shows a small finite group as a graph: its elements on a circle,
// clockwise from the top, and an arrow for each step by each generator.
type Group struct {
	Title      string
	Elements   []Element
	Generators []Generator
	// Path is a walk to highlight, from element 0: the index of each step's generator.
	Path     []int
	PathName string
}

// An Element is a node of a Group. Its name is written inside it, and its note, such as a distance, beside it.
type Element struct{ Name, Note string }

// A Generator is a family of arrows, one from each element i to the element Next[i].
type Generator struct {
	Name string
	Next []int
}

// String implements Picture.
func (g Group) String() string { return describe("Group", g.Title) }

func (g Group) withTitle(title string) Picture {
	g.Title = title
	return g
}

func (g Group) layout() (layout, error) {
	if err := g.validate(); err != nil {
		return layout{}, err
	}
	var keys []key
	for k, generator := range g.Generators {
		keys = append(keys, key{name: generator.Name, line: solid(hue(k), 1.8)})
	}
	if len(g.Path) > 0 {
		keys = append(keys, key{name: g.PathName, line: solid(ink, pathWidth)})
	}
	side := max(300, 100+9*vg.Length(len(g.Elements)))
	return layout{size: vg.Point{X: side + 80, Y: side + titleHeight}, keys: keys, draw: g.draw}, nil
}

func (g Group) validate() error {
	n := len(g.Elements)
	if n == 0 || n > MaxGroupSize {
		return fmt.Errorf("a drawing of a group needs 1 to %d elements, and this one has %d", MaxGroupSize, n)
	}
	for _, generator := range g.Generators {
		if len(generator.Next) != n || !allBelow(generator.Next, n) {
			return fmt.Errorf("generator %q must lead from each of the %d elements to one of them", generator.Name, n)
		}
	}
	if !allBelow(g.Path, len(g.Generators)) {
		return fmt.Errorf("the path must be made of the group's %d generators", len(g.Generators))
	}
	return nil
}

func allBelow(indices []int, n int) bool {
	for _, i := range indices {
		if i < 0 || i >= n {
			return false
		}
	}
	return true
}

const pathWidth = 3

// A wheel places the elements of a group.
type wheel struct {
	draw.Canvas
	n                  int
	radius, nodeRadius vg.Length
}

// at returns the point in the direction of element i at a distance from the centre.
func (w wheel) at(i int, distance vg.Length) vg.Point {
	return w.Center().Add(heading(math.Pi/2 - 2*math.Pi*float64(i)/float64(w.n)).Scale(distance))
}

func (g Group) draw(c draw.Canvas) {
	w := wheel{Canvas: drawTitle(c, g.Title), n: len(g.Elements)}
	w.radius = min(w.Size().X, w.Size().Y)/2 - 32
	w.nodeRadius = min(14, 2.2*w.radius/vg.Length(w.n))
	for k, generator := range g.Generators {
		colour := hue(k)
		if len(g.Path) > 0 {
			colour.A = 0x60
		}
		for from, to := range generator.Next {
			w.drawArrow(from, to, k, solid(colour, 0.9))
		}
	}
	visited, at := map[int]bool{0: len(g.Path) > 0}, 0
	for _, k := range g.Path {
		next := g.Generators[k].Next[at]
		w.drawArrow(at, next, k, solid(hue(k), pathWidth))
		visited[next], at = true, next
	}
	for i, element := range g.Elements {
		w.drawElement(i, element, visited[i], len(g.Path) > 0 && i == at)
	}
}

// drawArrow bends each generator's arrows by a different amount, so that parallel ones stay apart.
func (w wheel) drawArrow(from, to, generator int, style draw.LineStyle) {
	if from == to {
		return
	}
	a, b := w.at(from, w.radius), w.at(to, w.radius)
	sideways := heading(angleOf(b.Sub(a)) - math.Pi/2)
	bend := 0.08 + 0.05*vg.Length(generator%6)
	// An arrow that skips a few elements bends well inward, or it would run beneath them.
	switch ahead := (to - from + w.n) % w.n; {
	case ahead > 1 && ahead <= w.n/4:
		bend += 0.2
	case ahead < w.n-1 && w.n-ahead <= w.n/4:
		bend = -bend - 0.2
	}
	control := between(a, b, 0.5).Add(sideways.Scale(lengthOf(b.Sub(a)) * bend))
	leaving, arriving := heading(angleOf(control.Sub(a))), angleOf(control.Sub(b))
	tip := b.Add(heading(arriving).Scale(w.nodeRadius + 1))
	head := 4 + 1.8*style.Width
	var shaft vg.Path
	start, end := a.Add(leaving.Scale(w.nodeRadius)), tip.Add(heading(arriving).Scale(0.9*head))
	shaft.Move(start)
	shaft.CubeTo(between(start, control, 2.0/3), between(end, control, 2.0/3), end)
	w.SetLineStyle(style)
	w.Stroke(shaft)
	w.FillPolygon(style.Color, []vg.Point{tip, tip.Add(heading(arriving + 0.42).Scale(head)), tip.Add(heading(arriving - 0.42).Scale(head))})
}

func (w wheel) drawElement(i int, element Element, onPath, isEnd bool) {
	var fill, pen color.Color = white, ink
	edge := solid(grey, 0.9)
	if onPath {
		edge = solid(ink, 2)
	}
	if isEnd {
		fill, pen = ink, white
	}
	centre := w.at(i, w.radius)
	marker{disc, fill, w.nodeRadius}.draw(w.Canvas, centre)
	w.SetLineStyle(edge)
	w.Stroke(circle(centre, w.nodeRadius))
	nameStyle := textStyle(smallSize, pen)
	nameStyle.Font.Size *= min(1, 1.8*w.nodeRadius/max(nameStyle.Width(element.Name), 1))
	w.FillText(nameStyle, centre, element.Name)

	noteStyle, note := fitted(textStyle(smallSize, blue), element.Note, 52)
	across := vg.Length(math.Abs(math.Sin(2 * math.Pi * float64(i) / float64(w.n))))
	w.FillText(noteStyle, w.at(i, w.radius+w.nodeRadius+9+across*(noteStyle.Width(note)/2-4)), note)
}
