package bjkit

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
	"example.com/burdetjohnson/internal/study/runs"
	"example.com/burdetjohnson/plots"
)

// A Comparison is runs side by side. They are called A, B and so on.
type Comparison struct {
	result
	runs []*Run
}

// Compare sets two to seven runs side by side, and marks the first step at which they part.
func Compare(runs ...*Run) *Comparison {
	const mostRuns = 7 // each needs a colour
	if len(runs) < 2 || len(runs) > mostRuns || slices.Contains(runs, nil) {
		return failed[Comparison](result{}, errors.New("give two to seven runs to compare; for more, use Sweep"))
	}
	runs = slices.Clone(runs)
	return derive(runs[0].result, func(c *Comparison) error {
		c.runs = runs
		return cmp.Or(mapped(runs, func(r *Run) error { return c.inherit(r) })...)
	})
}

// Parting returns the first step at which the runs differ: in the points that
// enter, in α₀ or π₀, or because one has ended. Runs in different variables
// part at step 0. It reports false if they agree as far as they go.
func (c *Comparison) Parting() (step int, parted bool) {
	c.must()
	return runs.Parting(c.records())
}

func (c *Comparison) records() []*lift.Run { return mapped(c.runs, (*Run).Record) }

// Table returns a row for each step, with the first at which the runs part marked.
func (c *Comparison) Table() *Table { return c.tableOf(c.table) }

func (c *Comparison) table() view.Table {
	step, parted := c.Parting()
	return runview.SideBySide(c.records(), step, parted)
}

// names describes each run by what sets it apart from the others.
func (c *Comparison) names() []string {
	own := mapped(c.runs, func(r *Run) explore.Functions { return r.lastLeg().Own.InUse(r.record.Settings) })
	gauges := runview.FunctionNames(mapped(own, func(f explore.Functions) *explore.Function { return f.Gauge }))
	rules := runview.FunctionNames(mapped(own, func(f explore.Functions) *explore.Function { return f.Rule }))
	var traits [][]string
	for i, r := range c.runs {
		traits = append(traits, runview.Traits(r.corner.form, r.record.Settings, gauges[i], rules[i]))
	}
	names := make([]string, len(c.runs))
	for i, r := range c.runs {
		names[i] = cmp.Or(runview.Distinction(traits[i], traits), runview.Variant(r.record.Settings))
	}
	return names
}

// String returns what sets each run apart, how each ended, and the table.
func (c *Comparison) String() string { return text(c) }

func (c *Comparison) view() view.Block {
	var facts view.Facts
	for i, name := range c.names() {
		facts = append(facts, view.Fact{Label: runview.Letter(i), Value: name + ". " + runview.Outcome(c.runs[i].record)})
	}
	return view.Doc{facts, c.table()}
}

// PlotBounds draws each run's π₀, with the optimum if they share one, and the step at which they part.
func (c *Comparison) PlotBounds() *Figure {
	return c.drawing(func(ctx context.Context) (plots.Picture, error) {
		chart := plots.Chart{Title: "The bound π₀ of each run", XLabel: "iteration", YLabel: "reduced cost"}
		var optima, objectives exact.Vector
		longest := 0
		for i, name := range c.names() {
			r := c.runs[i]
			chart.Series = append(chart.Series, sketch.Pi0(runview.Letter(i)+": "+name, r.record.Steps))
			optimum, err := r.optimum(ctx)
			if err != nil {
				return nil, err
			}
			objectives = append(objectives, r.corner.form.Objective(optimum))
			optima, longest = append(optima, optimum), max(longest, r.record.Iterations())
		}
		if len(slices.CompactFunc(optima, exact.Rat.Equal)) == 1 && len(slices.CompactFunc(objectives, exact.Rat.Equal)) == 1 {
			chart.Series = append(chart.Series, sketch.Optimum(c.runs[0].corner.form, optima[0], longest)...)
		}
		if k, parted := c.Parting(); parted {
			chart.Marks = []plots.Mark{{Name: "first parting", X: float64(k)}}
		}
		return chart, nil
	})
}
