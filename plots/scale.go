package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colour scale's bar, and the gaps on its two sides.
const barGap, barWidth, barLabelGap = 8, 9, 3

func scaleTicks(scale axis, height vg.Length) (ticks []plot.Tick, widest vg.Length) {
	ticks = scale.ticks(height, func(string) vg.Length { return 2 * smallSize })
	for _, tick := range ticks {
		widest = max(widest, tickStyle().Width(tick.Label))
	}
	return ticks, widest
}

// scaleWidth returns the room that a colour scale needs.
func scaleWidth(scale axis) vg.Length {
	const tall = 1000 // so that no tick is left out
	_, width := scaleTicks(scale, tall)
	if scale.label != "" {
		width += 1.6 * labelSize
	}
	return barGap + barWidth + barLabelGap + width
}

// drawScale draws a colour scale to the right of the cells.
func drawScale(cells draw.Canvas, scale axis) {
	const bands = 32
	left, right := cells.Max.X+barGap, cells.Max.X+barGap+barWidth
	for i := range bands {
		fillBox(cells, shade((float64(i)+0.5)/bands), vg.Rectangle{
			Min: vg.Point{X: left, Y: cells.Y(float64(i) / bands)},
			Max: vg.Point{X: right, Y: cells.Y(min(1, (float64(i)+1.5)/bands))},
		})
	}
	ticks, widest := scaleTicks(scale, cells.Size().Y)
	style := tickStyle()
	style.XAlign = text.XLeft
	for _, tick := range ticks {
		cells.FillText(style, vg.Point{X: right + barLabelGap, Y: cells.Y(scale.fraction(tick.Value))}, tick.Label)
	}
	nameStyle, name := fitted(textStyle(labelSize, ink), scale.label, cells.Size().Y+40)
	nameStyle.Rotation = math.Pi / 2
	cells.FillText(nameStyle, vg.Point{X: right + barLabelGap + widest + labelSize, Y: cells.Center().Y}, name)
}
