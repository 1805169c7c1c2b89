package bjkit

import (
	"context"

	"example.com/burdetjohnson/internal/show/sweepview"
	"example.com/burdetjohnson/plots"
)

// Plot draws the optimum. Over a right-hand side it comes with the dual function
// and the LP bound, over a cost with the value of the solved point and the LP
// bound, and over two knobs as a heat map. The LP's line is exact between the
// samples, and so is the optimum's if some variable is continuous. Both take more solves.
func (w *Sweep) Plot() *Figure {
	return w.drawing(func(ctx context.Context) (plots.Picture, error) {
		s := w.base.study
		if err := sweepview.CheckSweep(w.sweep); err != nil {
			return nil, err
		}
		if len(w.sweep.Axes) == 2 {
			return sweepview.Optima(w.sweep, w.base.layout().Numbers), nil
		}
		lines, err := s.Through(ctx, progressOf(ctx), w.sweep.Axes[0])
		return sweepview.Sweep(s.Problem, s.Base.X, w.sweep, lines), err
	})
}

// PlotGap draws, for a sweep of two right-hand sides, a map of where the solved
// problem's dual function is tight, and of how far it is from the optimum elsewhere.
func (w *Sweep) PlotGap() *Figure {
	return w.figureOf(func() (plots.Picture, error) { return sweepview.Gaps(w.sweep, w.base.layout().Numbers) })
}
