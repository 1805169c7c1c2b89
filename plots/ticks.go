package plots

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// ticks returns the densest ticks, at a round spacing, whose labels do not touch.
func (a axis) ticks(length vg.Length, room func(label string) vg.Length) []plot.Tick {
	const widestName = 110
	most := 7.0
	if a.whole {
		most = 13
	}
	if a.names != nil {
		most, a.names = 25, shortenedApart(tickStyle(), a.names, widestName)
	}
	for ; ; most *= 0.8 {
		step := roundStep((a.max - a.min) / most)
		if a.whole {
			step = max(step, 1)
		}
		ticks := a.ticksEvery(step)
		needed := vg.Length(0)
		for _, tick := range ticks {
			needed = max(needed, room(tick.Label))
		}
		if len(ticks) <= 1 || needed <= length*vg.Length(step/(a.max-a.min)) {
			return ticks
		}
	}
}

func (a axis) ticksEvery(step float64) []plot.Tick {
	var ticks []plot.Tick
	first := math.Ceil((a.min + a.bareBelow) / step)
	for i := range int(math.Floor((a.max-a.bareAbove)/step)-first) + 1 {
		v := (first + float64(i)) * step
		label := formatNumber(v, step)
		if a.names != nil {
			if v < 0 || int(v) >= len(a.names) {
				continue
			}
			label = a.names[int(v)]
		}
		ticks = append(ticks, plot.Tick{Value: v, Label: label})
	}
	return ticks
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least v.
func roundStep(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= v {
			return m * power
		}
	}
	return 10 * power
}

// formatNumber writes v with as many decimals as tell it from v + step.
func formatNumber(v, step float64) string {
	decimals := max(0, int(-math.Floor(math.Log10(step)+1e-9)))
	s := strconv.FormatFloat(v, 'f', decimals, 64)
	if v == 0 {
		return "0"
	}
	if len(s) > 14 {
		s = strconv.FormatFloat(v, 'g', 12, 64)
	}
	return strings.ReplaceAll(s, "-", "−")
}
