package plots

import (
	"errors"
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A HeatMap colours a grid of cells by their values, darker for larger.
type HeatMap struct {
	Title, XLabel, YLabel string
	// Columns and Rows name the cells from left to right and from bottom to top.
	Columns, Rows []string
	// Cells holds the cell of row i and column j at [i][j].
	Cells [][]Cell
	// ValueName labels the colour scale.
	ValueName string
	// GapName and MarkName are the legend's names for cells with no finite value and for marked cells.
	GapName, MarkName string
	// ZeroName, if set, takes the cells of value 0 off the scale, and names them in the legend.
	ZeroName string
}

// A Cell is one cell of a heat map.
type Cell struct {
	Value  float64 // infinite or NaN for a gap, which is drawn in grey
	Text   string  // written in the cell, if it fits
	Marked bool    // outlined
}

// String implements Picture.
func (h HeatMap) String() string { return describe("Heat map", h.Title) }

func (h HeatMap) withTitle(title string) Picture {
	h.Title = title
	return h
}

func (h HeatMap) layout() (layout, error) {
	if err := h.validate(); err != nil {
		return layout{}, err
	}
	var values extent
	var keys []key
	for _, row := range h.Cells {
		for _, cell := range row {
			if h.isZero(cell) {
				keys = append(keys, key{name: h.ZeroName, fill: zeroFill()})
			} else {
				values.include(cell.Value)
			}
			if !finite(cell.Value) {
				keys = append(keys, key{name: h.GapName, fill: paleGrey, marker: marker{cross, lightGrey, 2.6}})
			}
			if cell.Marked {
				keys = append(keys, key{name: h.MarkName, fill: white, line: markOutline(), flagged: true})
			}
		}
	}
	scale := values.axis(h.ValueName, 0)
	if values.low == values.high {
		scale.min = values.low
	}
	a := axes{title: h.Title, x: namedAxis(h.XLabel, h.Columns), y: namedAxis(h.YLabel, h.Rows)}
	a.y.hidden = len(h.Rows) == 1 && h.Rows[0] == ""
	size := vg.Point{X: 400, Y: min(280, 90+36*vg.Length(len(h.Rows)))}
	return layout{size: size, keys: keys, draw: func(c draw.Canvas) {
		f := a.draw(draw.Crop(c, 0, -scaleWidth(scale), 0, 0))
		h.drawCells(f, scale)
		if values.count > 0 {
			drawScale(f.Canvas, scale)
		}
	}}, nil
}

func (h HeatMap) validate() error {
	if len(h.Rows) == 0 || len(h.Columns) == 0 {
		return errors.New("the heat map has no cells to draw")
	}
	if len(h.Cells) != len(h.Rows) {
		return fmt.Errorf("the heat map names %d rows but has cells for %d", len(h.Rows), len(h.Cells))
	}
	for i, row := range h.Cells {
		if len(row) != len(h.Columns) {
			return fmt.Errorf("the heat map names %d columns but its row %d has %d cells", len(h.Columns), i, len(row))
		}
	}
	return nil
}

func namedAxis(label string, names []string) axis {
	return axis{label: label, min: -0.5, max: float64(len(names)) - 0.5, whole: true, names: names}
}

func (h HeatMap) drawCells(f frame, scale axis) {
	cellSize := vg.Point{X: f.Size().X / vg.Length(len(h.Columns)), Y: f.Size().Y / vg.Length(len(h.Rows))}
	roomy := min(cellSize.X, cellSize.Y) >= 8
	// Neighbours overlap a little where there is no room for a white line, or seams would show.
	inset := vg.Point{X: -0.2, Y: -0.2}
	if roomy {
		inset = vg.Point{X: 0.5, Y: 0.5}
	}
	fontSize := h.textSize(cellSize)
	for i, row := range h.Cells {
		for j, cell := range row {
			box := vg.Rectangle{Min: f.corner(i, j).Add(inset), Max: f.corner(i+1, j+1).Sub(inset)}
			fill, pen := h.colours(cell, scale)
			fillBox(f.Canvas, fill, box)
			style, centre := textStyle(fontSize, pen), between(box.Min, box.Max, 0.5)
			if roomy && cell.Text != "" && style.Width(cell.Text) <= box.Size().X-1 {
				f.FillText(style, centre, cell.Text)
			} else if roomy && !finite(cell.Value) {
				marker{cross, lightGrey, 2.6}.draw(f.Canvas, centre)
			}
			if cell.Marked {
				flag(f.Canvas, box)
			}
		}
	}
	h.outlineMarks(f)
}

// corner returns the lower left corner of the cell in row i and column j.
func (f frame) corner(i, j int) vg.Point { return f.at(Point{float64(j) - 0.5, float64(i) - 0.5}) }

// flag folds down the upper right corner of a marked cell.
func flag(c draw.Canvas, box vg.Rectangle) {
	side := min(7, 0.3*box.Size().X, 0.4*box.Size().Y)
	c.FillPolygon(vermilion, []vg.Point{box.Max, box.Max.Sub(vg.Point{X: side}), box.Max.Sub(vg.Point{Y: side})})
}

// outlineMarks draws a line wherever a marked cell meets an unmarked one or the edge.
func (h HeatMap) outlineMarks(f frame) {
	marked := func(i, j int) bool {
		return i >= 0 && j >= 0 && i < len(h.Rows) && j < len(h.Columns) && h.Cells[i][j].Marked
	}
	for i := range len(h.Rows) + 1 {
		for j := range len(h.Columns) + 1 {
			if marked(i, j) != marked(i-1, j) {
				f.StrokeLines(markOutline(), []vg.Point{f.corner(i, j), f.corner(i, j+1)})
			}
			if marked(i, j) != marked(i, j-1) {
				f.StrokeLines(markOutline(), []vg.Point{f.corner(i, j), f.corner(i+1, j)})
			}
		}
	}
}

func markOutline() draw.LineStyle { return solid(vermilion, 1.5) }

// textSize returns the greatest size that suits every text which can be made to fit at all.
func (h HeatMap) textSize(cell vg.Point) vg.Length {
	const smallest = 6.5
	size := max(smallest, min(smallSize, 0.75*cell.Y))
	for _, row := range h.Cells {
		for _, c := range row {
			if fits := size * (cell.X - 4) / max(textStyle(size, ink).Width(c.Text), 1); fits >= smallest {
				size = min(size, fits)
			}
		}
	}
	return size
}

func (h HeatMap) isZero(c Cell) bool { return h.ZeroName != "" && c.Value == 0 }

// zeroFill is a colour that the scale does not come near.
func zeroFill() color.Color { return color.NRGBA{0xf5, 0xb8, 0x6a, 0xff} }

func (h HeatMap) colours(c Cell, scale axis) (fill, pen color.Color) {
	if h.isZero(c) {
		return zeroFill(), ink
	}
	if !finite(c.Value) {
		return paleGrey, grey
	}
	t := scale.fraction(c.Value)
	if t > 0.6 {
		return shade(t), white
	}
	return shade(t), ink
}
