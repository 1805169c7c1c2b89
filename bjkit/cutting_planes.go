package bjkit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/figure"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/survey"
	"example.com/burdetjohnson/plots"
)

// A CutRule changes how [Problem.CuttingPlanes] chooses its cuts. With any of them the method may never end.
type CutRule int

// The rules.
const (
	FirstVariable   CutRule = iota + 1 // the row of the first fractional variable, and never the objective's
	LargestFraction                    // the row of the variable with the largest fractional part
	GMICuts                            // GMI cuts in place of fractional ones
)

// CuttingPlanes is the record of Gomory's cutting-plane method.
type CuttingPlanes struct {
	result
	record *cut.Method
}

// CuttingPlanes runs Gomory's method until it ends, or for the given number of
// rounds. Each adds one cut, and finds the LP's lexicographic optimum again.
//
// By default the cut is the fractional one of the first fractional row, with the
// objective's first, so the method ends on every bounded pure integer problem.
// A problem with continuous variables gets GMI cuts.
func (p *Problem) CuttingPlanes(rounds int, rules ...CutRule) *CuttingPlanes {
	var chosen cut.Rules
	for _, rule := range rules {
		switch rule {
		case FirstVariable:
			chosen.Choice = cut.FirstVariable
		case LargestFraction:
			chosen.Choice = cut.LargestFraction
		case GMICuts:
			chosen.GMI = true
		default:
			return failed[CuttingPlanes](p.result, fmt.Errorf("%d is not a rule: use one such as bjkit.FirstVariable", rule))
		}
	}
	return compute(p.result, "cutting", func(ctx context.Context, m *CuttingPlanes) (err error) {
		m.record, err = cut.Gomory(ctx, p.model, rounds, chosen, func(so *cut.Method) {
			progressOf(ctx).Setf("round %d of %d, LP value %s", len(so.Rounds)-1, rounds, cutview.Brief(so.Last().Value))
		})
		if m.record != nil && inCell() && errors.Is(err, context.Canceled) {
			return nil // the rounds so far say that they were interrupted
		}
		return err
	})
}

// Status returns "optimal", "infeasible", or "limit" if the method has not ended.
func (m *CuttingPlanes) Status() dual.Status {
	m.must()
	switch m.record.Outcome {
	case cut.Optimal:
		return dual.Optimal
	case cut.Infeasible:
		return dual.Infeasible
	default:
		return dual.Limit
	}
}

// Objective returns the value of the last LP, which is infinite if that is
// infeasible. It is the optimum if the method has ended, and until then a bound.
func (m *CuttingPlanes) Objective() exact.Rat {
	m.must()
	return m.record.Last().Value
}

// Rounds returns how many cuts were added.
func (m *CuttingPlanes) Rounds() int {
	m.must()
	return len(m.record.Rounds) - 1
}

// Cut returns the cut of a round, counted from 1.
func (m *CuttingPlanes) Cut(round int) *Cut {
	return m.cutOf(func(context.Context) (*cut.Cut, error) {
		if round < 1 || round > m.Rounds() {
			return nil, fmt.Errorf("there is no cut %d: the method added %s", round, view.Count(m.Rounds(), "cut"))
		}
		return m.record.Rounds[round].Cut, nil
	})
}

// Problem returns the problem with all the cuts.
func (m *CuttingPlanes) Problem() *Problem {
	return derive(m.result, func(p *Problem) error {
		p.model = m.record.Problem(m.Rounds())
		return nil
	})
}

// Table returns each round's cut, LP optimum and value.
func (m *CuttingPlanes) Table() *Table {
	return m.tableOf(func() view.Table { return cutview.Rounds(m.record) })
}

// String returns the table and the outcome.
func (m *CuttingPlanes) String() string { return text(m) }

func (m *CuttingPlanes) view() view.Block {
	return view.Doc{cutview.Rounds(m.record), view.Paragraph(cutview.Outcome(m.record))}
}

// PlotStrip draws the rounds side by side: all of them, or six spread over a longer run.
// It takes a hull, [Axes] and a [Window] as [Problem.Plot] does.
func (m *CuttingPlanes) PlotStrip(layers ...Layer) *Figure {
	const mostPanels = 6
	return m.plotScene(layers, func(ctx context.Context, s survey.Scene) (plots.Picture, error) {
		panels, err := m.draw(ctx, s, spreadOver(m.Rounds(), mostPanels), true)
		return figure.InRows(panels), err
	})
}

func (m *CuttingPlanes) draw(ctx context.Context, s survey.Scene, numbers []int, strip bool) ([]plots.Picture, error) {
	rounds, err := s.Rounds(ctx, m.record, numbers)
	if err != nil {
		return nil, err
	}
	return sketch.Rounds(rounds, strip)
}

// Replay returns the rounds as a film, with each cut's derivation. Of more than
// 100 rounds it takes that many, evenly spread. The layers are as for [CuttingPlanes.PlotStrip].
func (m *CuttingPlanes) Replay(layers ...Layer) *Replay {
	const mostFrames = 101
	layers = slices.Clone(layers)
	return compute(m.result, "drawing the replay", func(ctx context.Context, r *Replay) error {
		scene, err := r.sceneOf(layers)
		if err != nil {
			return err
		}
		rounds := spreadOver(m.Rounds(), mostFrames)
		pictures, err := m.draw(ctx, scene, rounds, false)
		r.title, r.film = "Gomory's cutting planes, round by round", panel.Replay{Name: "round", Labels: mapped(rounds, strconv.Itoa)}
		for i, picture := range pictures {
			r.film.Frames = append(r.film.Frames, panel.Row{figure.Block{Picture: picture}, cutview.Round(m.record, rounds[i])})
		}
		return err
	})
}
