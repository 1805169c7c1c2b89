package bjkit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/sketch"
	"example.com/burdetjohnson/internal/show/view"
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
	for k := range c.rows() {
		for i, a := range c.runs {
			if slices.ContainsFunc(c.runs[:i], func(b *Run) bool { return differAt(k, a.record, b.record) }) {
				return k, true
			}
		}
	}
	return 0, false
}

func differAt(k int, a, b *lift.Run) bool {
	if !slices.Equal(a.Form.Labels(), b.Form.Labels()) {
		return true
	}
	if a.Iterations() > b.Iterations() {
		a, b = b, a
	}
	if k > a.Iterations() {
		// A run whose iterations ran out says nothing more, except that it had not ended.
		return k == a.Iterations()+1 && (k > b.Iterations() && a.Status != b.Status || k <= b.Iterations() && a.Status != lift.Running)
	}
	return !slices.Equal(comparedCells(a, k), comparedCells(b, k))
}

// comparedCells returns a run's part of row k. The row after its last step holds its status.
func comparedCells(r *lift.Run, k int) []string {
	switch {
	case k == len(r.Steps) && r.Status != lift.Running:
		return []string{r.Status.String(), "", ""}
	case k >= len(r.Steps):
		return []string{"", "", ""}
	}
	step := r.Steps[k]
	return []string{runview.Entered(step, math.MaxInt), step.Alpha0.String(), step.Pi0.String()}
}

func (c *Comparison) rows() int {
	return slices.Max(mapped(c.runs, func(r *Run) int {
		if r.record.Status == lift.Running {
			return len(r.record.Steps)
		}
		return len(r.record.Steps) + 1
	}))
}

func runLetter(i int) string { return string(rune('A' + i)) }

// Table returns a row for each step, with the first at which the runs part marked.
func (c *Comparison) Table() *Table { return c.tableOf(c.table) }

func (c *Comparison) table() view.Table {
	t := view.Table{Header: []string{"iteration"}, Note: "The runs agree as far as they go."}
	for i := range c.runs {
		t.Header = append(t.Header, mapped([]string{"enters E", "α₀", "π₀"}, func(s string) string { return runLetter(i) + ": " + s })...)
	}
	for k := range c.rows() {
		row := []string{strconv.Itoa(k)}
		for _, r := range c.runs {
			row = append(row, comparedCells(r.record, k)...)
		}
		t.Add(row...)
	}
	if k, parted := c.Parting(); parted {
		t.Marked, t.Note = map[int]bool{k: true}, fmt.Sprintf("The runs first part at step %d.", k)
	}
	points := mapped(c.runs, func(r *Run) string { return runview.Coordinates(r.record.Form) })
	if len(slices.Compact(slices.Clone(points))) == 1 {
		t.Note = strings.TrimSpace(t.Note + " " + points[0])
		return t
	}
	for i, text := range points {
		if text != "" {
			t.Note += " " + runLetter(i) + ": " + text
		}
	}
	return t
}

// names describes each run by what sets it apart from the others.
func (c *Comparison) names() []string {
	traits := mapped(c.runs, (*Run).traits)
	names := make([]string, len(c.runs))
	for i, own := range traits {
		var distinct []string
		for j, trait := range own {
			if trait != "" && slices.ContainsFunc(traits, func(other []string) bool { return other[j] != trait }) {
				distinct = append(distinct, trait)
			}
		}
		if distinct == nil {
			distinct = []string{runview.Variant(c.runs[i].record.Settings)}
		}
		names[i] = strings.Join(distinct, ", ")
	}
	return names
}

// traits lists the run's settings, always in the same order. One that goes without saying is empty.
func (r *Run) traits() []string {
	const listed = 4
	list := func(name string, v exact.Vector) string {
		if len(v) == 0 {
			return ""
		}
		if len(v) == 1 {
			return name + " = " + v[0].String()
		}
		return name + " = (" + excerpt.List(mapped(v, exact.Rat.String), listed) + ")"
	}
	s, form := r.record.Settings, r.corner.form
	when := func(holds bool, trait string) string {
		if holds {
			return trait
		}
		return ""
	}
	return []string{
		"in " + excerpt.List(form.Labels(), listed), list("c̄", form.Costs),
		runview.GaugeName(s), "on " + s.Support.String(), when(s.Adjust, "adjusted"), "fixes: " + s.Fixes.String(), list("K", s.Upper),
		runview.RuleName(s), when(s.Batch > 1, fmt.Sprint("batches of ", s.Batch)), when(s.Prune, "pruned"),
		when(s.TimeLimit > 0, fmt.Sprint("at most ", s.TimeLimit)),
		list("γ", s.Parameters.GammaPlus), list("α⁺", s.Parameters.AlphaPlus), list("α⁻", s.Parameters.AlphaMinus),
	}
}

// String returns what sets each run apart, how each ended, and the table.
func (c *Comparison) String() string { return text(c) }

func (c *Comparison) view() view.Block {
	var facts view.Facts
	for i, name := range c.names() {
		facts = append(facts, view.Fact{Label: runLetter(i), Value: name + ". " + runview.Outcome(c.runs[i].record)})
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
			chart.Series = append(chart.Series, sketch.Pi0(runLetter(i)+": "+name, r.record.Steps))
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
