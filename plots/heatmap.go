package plots

import (
	"errors"
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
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
}

// A Cell is one cell of a heat map.
type Cell struct {
	Value  float64 // infinite or NaN for a gap, which is drawn in grey
	Text   string  // written in the cell, if the texts of all cells fit
	Marked bool    // outlined
}

// String implements Picture.
func (h HeatMap) String() string { return describe("Heat map", h.Title) }

func (h HeatMap) withTitle(title string) Picture {
	h.Title = title
	return h
}

const scaleWidth = 74

func (h HeatMap) layout() (layout, error) {
	if err := h.validate(); err != nil {
		return layout{}, err
	}
	var values extent
	var keys []key
	for _, row := range h.Cells {
		for _, cell := range row {
			values.include(cell.Value)
			if !finite(cell.Value) {
				keys = append(keys, key{name: h.GapName, fill: paleGrey, marker: marker{cross, lightGrey, 2.6}})
			}
			if cell.Marked {
				keys = append(keys, key{name: h.MarkName, fill: white, line: solid(vermilion, 2)})
			}
		}
	}
	scale := values.axis(h.ValueName, 0)
	a := axes{title: h.Title, x: namedAxis(h.XLabel, h.Columns), y: namedAxis(h.YLabel, h.Rows)}
	a.y.hidden = len(h.Rows) == 1 && h.Rows[0] == ""
	size := vg.Point{X: 400, Y: min(280, 90+36*vg.Length(len(h.Rows)))}
	return layout{size: size, keys: keys, draw: func(c draw.Canvas) {
		f := a.draw(draw.Crop(c, 0, -scaleWidth, 0, 0))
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
	// Neighbours overlap a little where there is no room for a white line, or seams would show.
	cellSize := vg.Point{X: f.Size().X / vg.Length(len(h.Columns)), Y: f.Size().Y / vg.Length(len(h.Rows))}
	inset := vg.Length(0.5)
	if min(cellSize.X, cellSize.Y) < 8 {
		inset = -0.2
	}
	fontSize, textFits := h.textSize(cellSize)
	h.eachCell(f, inset, func(cell Cell, box vg.Rectangle) {
		fill, pen := cell.colours(scale)
		fillBox(f.Canvas, fill, box)
		centre := between(box.Min, box.Max, 0.5)
		if textFits && cell.Text != "" {
			f.FillText(textStyle(fontSize, pen), centre, cell.Text)
		} else if !finite(cell.Value) && inset > 0 {
			marker{cross, lightGrey, 2.6}.draw(f.Canvas, centre)
		}
	})
	h.eachCell(f, 0, func(cell Cell, box vg.Rectangle) {
		if cell.Marked {
			strokeBox(f.Canvas, solid(vermilion, 2), box)
		}
	})
}

func (h HeatMap) eachCell(f frame, inset vg.Length, visit func(Cell, vg.Rectangle)) {
	margin := vg.Point{X: inset, Y: inset}
	for i, row := range h.Cells {
		for j, cell := range row {
			x, y := float64(j), float64(i)
			visit(cell, vg.Rectangle{Min: f.at(Point{x - 0.5, y - 0.5}).Add(margin), Max: f.at(Point{x + 0.5, y + 0.5}).Sub(margin)})
		}
	}
}

// textSize returns the size at which every cell's text fits, and whether that can still be read.
func (h HeatMap) textSize(cell vg.Point) (size vg.Length, legible bool) {
	const smallest = 6.5
	size = min(smallSize, 0.75*cell.Y)
	for _, row := range h.Cells {
		for _, c := range row {
			if size < smallest {
				return 0, false
			}
			if w := textStyle(size, ink).Width(c.Text); w > cell.X-4 {
				size *= (cell.X - 4) / w
			}
		}
	}
	return size, size >= smallest
}

func (c Cell) colours(scale axis) (fill, pen color.Color) {
	if !finite(c.Value) {
		return paleGrey, grey
	}
	t := scale.fraction(c.Value)
	if t > 0.6 {
		return shade(t), white
	}
	return shade(t), ink
}

// drawScale draws the colour scale to the right of the cells.
func drawScale(cells draw.Canvas, scale axis) {
	const bands, gap, width = 32, 10, 10
	left, right := cells.Max.X+gap, cells.Max.X+gap+width
	for i := range bands {
		fillBox(cells, shade((float64(i)+0.5)/bands), vg.Rectangle{
			Min: vg.Point{X: left, Y: cells.Y(float64(i) / bands)},
			Max: vg.Point{X: right, Y: cells.Y(min(1, (float64(i)+1.5)/bands))},
		})
	}
	ticks := scale.ticks(cells.Size().Y, func(string) vg.Length { return 2.5 * smallSize })
	style := tickStyle()
	style.XAlign = text.XLeft
	widest := vg.Length(0)
	for _, tick := range ticks {
		tickStyle, label := fitted(style, tick.Label, scaleWidth-gap-width-labelSize)
		cells.FillText(tickStyle, vg.Point{X: right + 3, Y: cells.Y(scale.fraction(tick.Value))}, label)
		widest = max(widest, tickStyle.Width(label))
	}
	nameStyle, name := fitted(textStyle(labelSize, ink), scale.label, cells.Size().Y+40)
	nameStyle.Rotation = math.Pi / 2
	cells.FillText(nameStyle, vg.Point{X: right + widest + labelSize, Y: cells.Center().Y}, name)
}
