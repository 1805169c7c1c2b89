package cutview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// Feasible sets a feasible point's value against the optimum.
func Feasible(value, optimum exact.Rat) string {
	switch {
	case value.Equal(optimum):
		return fmt.Sprintf("Feasible and optimal, with value %v.", value)
	case optimum.IsInf():
		return fmt.Sprintf("Feasible, with value %v; the problem is unbounded.", value)
	}
	return fmt.Sprintf("Feasible, with value %v; the optimum is %v.", value, optimum)
}

// Reading says how a point was read, if the variables are not in the order that their names suggest.
func Reading(p *ip.Problem, x exact.Vector) string {
	if slices.IsSorted(polyhedron.Order(p)) {
		return ""
	}
	return fmt.Sprintf(" The problem's order is %s, so the point has %s.", tuple(p, polyhedron.All(len(x))), Assignment(p, x))
}

// Infeasible lists what a point violates.
func Infeasible(p *ip.Problem, x exact.Vector) string {
	var faults []string
	within := func(name string, value, lower, upper exact.Rat) {
		if value.Less(lower) {
			faults = append(faults, fmt.Sprintf("%s %v, below %v", name, value, lower))
		} else if upper.Less(value) {
			faults = append(faults, fmt.Sprintf("%s %v, above %v", name, value, upper))
		}
	}
	for j, v := range p.Variables {
		if !v.Continuous && !x[j].IsInt() {
			faults = append(faults, fmt.Sprintf("%s is %v, which is not an integer", v.Name, x[j]))
		}
		within(v.Name+" is", x[j], v.Lower, v.Upper)
	}
	for _, row := range p.Rows {
		lower, upper := row.Bounds()
		within("row "+row.Name+" comes to", row.Activity(x), lower, upper)
	}
	if len(faults) > listed/2 {
		faults = append(faults[:listed/2], fmt.Sprintf("and %d more", len(faults)-listed/2))
	}
	return "Not feasible: " + strings.Join(faults, "; ") + "."
}

// Verdict says whether an inequality is valid, and how strong it is.
func Verdict(p *ip.Problem, q polyhedron.Inequality, v cut.Verdict) string {
	text := Inequality(q, problems.VariableNames(p))
	var what string
	switch {
	case v.Counterexample != nil:
		return fmt.Sprintf("Not valid: %s cuts off the feasible point %s.", text, Assignment(p, v.Counterexample))
	case v.Hull < 0:
		return fmt.Sprintf("Valid, as is every inequality besides %s, because no point is feasible.", text)
	case v.IsFacet():
		what = fmt.Sprintf("Valid, and a facet: %s is an edge of the integer hull", text)
		if v.Hull != 2 {
			what = fmt.Sprintf("Valid, and a facet: %s meets the integer hull in %s", text, view.Count(v.Face, "dimension"))
		}
	case v.Face < 0:
		what = fmt.Sprintf("Valid, but no facet: %s touches no feasible point", text)
	case v.Face == v.Hull:
		what = fmt.Sprintf("Valid, but no facet: every feasible point meets %s with equality", text)
	case v.Face == 0:
		what = fmt.Sprintf("Valid, but no facet: %s touches the integer hull at just one point", text)
	default:
		what = fmt.Sprintf("Valid, but no facet: %s meets the integer hull in %s, and a facet has %d", text, view.Count(v.Face, "dimension"), v.Hull-1)
	}
	if v.Redundant {
		return what + ". It cuts nothing from the LP region."
	}
	return what + "."
}

// Comparison returns a row for each cut.
func Comparison(c *cut.Comparison) view.Table {
	t := view.Table{Header: []string{"no.", "cut", "inequality", "LP value", "gap closed", "on the hull", "dominates"}, Words: map[int]bool{6: true}}
	closed := func(bound exact.Rat) string {
		if share, ok := cut.GapClosed(c.Relaxed, bound, c.Optimum); ok {
			return Percent(share)
		}
		return ""
	}
	for k, s := range c.Strengths {
		var weaker []string
		for other, implied := range s.Implies {
			if implied && other != k {
				weaker = append(weaker, strconv.Itoa(other+1)+map[bool]string{true: " (the same)"}[c.Strengths[other].Implies[k]])
			}
		}
		share := closed(s.Bound)
		if s.Counterexample != nil {
			share = ""
		}
		t.Add(strconv.Itoa(k+1), cmp.Or(s.Cut.Tag, s.Cut.Name), Inequality(s.Own, problems.VariableNames(c.Problem)), s.Bound.String(), share, standing(s.Verdict), strings.Join(weaker, ", "))
	}
	t.Note = fmt.Sprintf("The LP's value is %v with no cut, and the optimum is %v.", c.Relaxed, c.Optimum)
	if len(c.Strengths) > 1 {
		t.Note = fmt.Sprintf("The LP's value is %v with no cut and %v with all of them. The optimum is %v.", c.Relaxed, c.Together, c.Optimum)
	}
	return t
}

func standing(v cut.Verdict) string {
	switch {
	case v.Counterexample != nil:
		return "not valid"
	case v.IsFacet():
		return "a facet"
	case v.Face < 0:
		return "does not touch"
	}
	return "touches"
}
