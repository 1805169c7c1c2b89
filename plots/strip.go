package plots

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Strip sets pictures side by side. Pictures of one kind share a legend, unless that would be ambiguous.
type Strip struct {
	Title  string
	Panels []Picture
	// Columns is the number of panels in a row. If it is 0, rows have at most four.
	Columns int
}

// String implements Picture.
func (s Strip) String() string {
	if n := len(s.Panels); s.Title != "" || n == 0 || n > 3 {
		return describe(fmt.Sprintf("%d pictures", n), s.Title)
	}
	names := make([]string, len(s.Panels))
	for i, p := range s.Panels {
		names[i] = fmt.Sprint(p)
	}
	return strings.Join(names, "; ")
}

func (s Strip) withTitle(title string) Picture {
	s.Title = title
	return s
}

func (s Strip) layout() (layout, error) {
	const fullWidth, gap = 690, 14
	panels, err := s.panels()
	if err != nil {
		return layout{}, err
	}
	columns, rows := s.shape()
	var whole layout
	var cell vg.Point
	for _, p := range panels {
		whole.keys = append(whole.keys, p.keys...)
		cell = vg.Point{X: max(cell.X, p.size.X), Y: max(cell.Y, p.size.Y)}
	}
	// A narrowed panel keeps more of its height than of its width, since its text does not shrink.
	if scale := fullWidth / vg.Length(columns) / (cell.X + gap); scale < 1 {
		cell = vg.Point{X: max(cell.X*scale, 130), Y: max(cell.Y*(0.3+0.7*scale), min(cell.Y, 130))}
	}
	if s.mixed() || ambiguous(whole.keys) {
		whole.keys = nil
		cell.Y += separateLegends(panels, cell.X)
	}
	whole.size = vg.Point{X: vg.Length(columns)*(cell.X+gap) - gap, Y: vg.Length(rows)*(cell.Y+gap) - gap}
	if s.Title != "" {
		whole.size.Y += titleHeight
	}
	whole.draw = func(c draw.Canvas) {
		c = drawTitle(c, s.Title)
		tiles := draw.Tiles{Cols: columns, Rows: rows, PadX: gap, PadY: gap}
		for i, p := range panels {
			p.draw(tiles.At(c, i%columns, i/columns))
		}
	}
	return whole, nil
}

func (s Strip) mixed() bool {
	return slices.ContainsFunc(s.Panels, func(p Picture) bool { return reflect.TypeOf(p) != reflect.TypeOf(s.Panels[0]) })
}

// separateLegends gives each panel a legend of its own, and returns the height that they add.
func separateLegends(panels []layout, width vg.Length) (height vg.Length) {
	for i, p := range panels {
		legend := newLegend(p.keys, width)
		height = max(height, legend.height())
		panels[i].draw = func(c draw.Canvas) {
			p.draw(draw.Crop(c, 0, 0, height, 0))
			legend.draw(draw.Crop(c, 0, 0, height-legend.height(), 0))
		}
	}
	return height
}

func (s Strip) panels() ([]layout, error) {
	if len(s.Panels) == 0 {
		return nil, errors.New("the strip has no panels to draw")
	}
	panels := make([]layout, len(s.Panels))
	for i, p := range s.Panels {
		if p == nil {
			return nil, fmt.Errorf("panel %d of the strip is nil", i)
		}
		var err error
		if panels[i], err = p.layout(); err != nil {
			return nil, err
		}
	}
	return panels, nil
}

// shape returns the size of the grid. Unless told, it makes the rows as even as they can be.
func (s Strip) shape() (columns, rows int) {
	n := len(s.Panels)
	groupsOf := func(size int) int { return (n + size - 1) / size }
	columns = min(s.Columns, n)
	if columns <= 0 {
		columns = groupsOf(groupsOf(4))
	}
	return columns, groupsOf(columns)
}
