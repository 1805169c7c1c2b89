package runview

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/explore"
)

// Letter names the i-th of several runs.
func Letter(i int) string { return string(rune('A' + i)) }

// SideBySide returns a row for each step of several runs, and marks the one at which they part, if they do.
func SideBySide(runs []*lift.Run, parting int, parted bool) view.Table {
	t := view.Table{Header: []string{"iteration"}, Note: "The runs agree as far as they go."}
	if parted {
		t.Marked, t.Note = map[int]bool{parting: true}, fmt.Sprintf("The runs first part at step %d.", parting)
	}
	var points []string
	for i, r := range runs {
		t.Header = append(t.Header, Letter(i)+": enters E", Letter(i)+": α₀", Letter(i)+": π₀")
		points = append(points, Coordinates(r.Form))
	}
	for k := 0; ; k++ {
		var cells []string
		for _, r := range runs {
			cells = append(cells, comparedCells(r, k)...)
		}
		if slices.Max(cells) == "" {
			break
		}
		t.Add(slices.Insert(cells, 0, strconv.Itoa(k))...)
	}
	if slices.Min(points) == slices.Max(points) {
		t.Note = strings.TrimSpace(t.Note + " " + points[0])
		return t
	}
	for i, text := range points {
		if text != "" {
			t.Note += " " + Letter(i) + ": " + text
		}
	}
	return t
}

// comparedCells returns a run's part of row k. The row after its last step holds its status.
func comparedCells(r *lift.Run, k int) []string {
	switch {
	case k == len(r.Steps) && r.Last().LeaptTo != nil:
		return []string{"optimal, by a leap to " + Point(r.Form, r.Last().LeaptTo), "", ""}
	case k == len(r.Steps) && r.Status != lift.Running:
		return []string{r.Status.String(), "", ""}
	case k >= len(r.Steps):
		return []string{"", "", ""}
	}
	step := r.Steps[k]
	return []string{spellerOf(r.Form).entered(step, math.MaxInt), step.Alpha0.String(), step.Pi0.String()}
}

// Traits lists what a run was made from, always in the same order. One that goes without saying is empty.
// The form is that before the fixes, and the two names are those that [FunctionNames] gives its gauge and its rule.
func Traits(form *corner.Form, s lift.Settings, gauge, rule string) []string {
	const listed = 4
	list := func(name string, v exact.Vector) string {
		switch len(v) {
		case 0:
			return ""
		case 1:
			return name + " = " + v[0].String()
		}
		return name + " = (" + excerpt.List(texts(v), listed) + ")"
	}
	when := func(holds bool, trait string) string {
		if holds {
			return trait
		}
		return ""
	}
	return []string{
		"in " + excerpt.List(form.Labels(), listed), list("c̄", form.Costs),
		sentences(GaugeName(s), gauge), "on " + s.Support.String(), when(s.Adjust, "adjusted"), "fixes: " + s.Fixes.String(), list("K", s.Upper),
		sentences(RuleName(s), rule), when(s.Batch > 1, fmt.Sprint("batches of ", s.Batch)), when(s.Prune, "pruned"), when(s.Leap, "leaping"),
		when(s.TimeLimit > 0, fmt.Sprint("at most ", s.TimeLimit)),
		list("γ", s.Parameters.GammaPlus), list("α⁺", s.Parameters.AlphaPlus), list("α⁻", s.Parameters.AlphaMinus),
	}
}

// FunctionNames tells the user's functions apart, by their names or else by numbers. An entry may be nil.
func FunctionNames(functions []*explore.Function) []string {
	var unnamed []*explore.Function
	for _, f := range functions {
		if f != nil && f.Name == "" && !slices.Contains(unnamed, f) {
			unnamed = append(unnamed, f)
		}
	}
	names := make([]string, len(functions))
	for i, f := range functions {
		switch {
		case f == nil:
		case f.Name != "":
			names[i] = strconv.Quote(f.Name)
		case len(unnamed) > 1:
			names[i] = strconv.Itoa(slices.Index(unnamed, f) + 1)
		}
	}
	return names
}

// Distinction joins those of a run's traits that not all the runs share.
func Distinction(own []string, all [][]string) string {
	var distinct []string
	for j, trait := range own {
		if trait != "" && slices.ContainsFunc(all, func(other []string) bool { return other[j] != trait }) {
			distinct = append(distinct, trait)
		}
	}
	return strings.Join(distinct, ", ")
}
