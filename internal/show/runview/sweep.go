package runview

import (
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/runs"
)

// A Sweep is the outcome of a run for each combination of the choices of some knobs. The last knob turns fastest.
type Sweep struct {
	Knobs    []Knob
	Outcomes []runs.Outcome
}

// A Knob is one thing that a sweep varies.
type Knob struct {
	Name   string
	Labels []string
	Values exact.Vector // nil unless the choices are numbers
}

// ChoicesAt returns the choice of each knob in the i-th combination.
func (s Sweep) ChoicesAt(i int) []int {
	choices := make([]int, len(s.Knobs))
	for k, knob := range slices.Backward(s.Knobs) {
		i, choices[k] = i/len(knob.Labels), i%len(knob.Labels)
	}
	return choices
}

// Table returns a row for each run, with its status, its iterations and its final gap.
func (s Sweep) Table() (t view.Table) {
	for _, k := range s.Knobs {
		t.Header = append(t.Header, k.Name)
	}
	t.Header = append(t.Header, "status", "iterations", "bound", "optimum", "gap")
	batched := slices.ContainsFunc(s.Outcomes, func(o runs.Outcome) bool { return o.Entered > o.Iterations })
	if batched {
		t.Header = slices.Insert(t.Header, len(s.Knobs)+2, "points entered")
	}
	for _, o := range s.Outcomes {
		cells := []string{o.Status.String(), strconv.Itoa(o.Iterations), o.Bound.String(), o.Optimum.String(), o.Gap.String()}
		if batched {
			cells = slices.Insert(cells, 2, strconv.Itoa(o.Entered))
		}
		if o.Reason != "" {
			cells[0] = string(o.Reason)
		}
		if o.Assumed {
			cells[0] += " within K"
		}
		if o.Err != nil {
			clear(cells)
			cells[0] = "no run: " + o.Err.Error()
		}
		t.Add(slices.Concat(o.Choices, cells)...)
		if o.Gap.Sign() < 0 {
			t.Note = "Where the gap is negative, the bound is false: K cut the optimum off, or the gauge is not subadditive."
		}
	}
	return t
}
