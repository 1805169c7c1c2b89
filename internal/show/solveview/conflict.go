package solveview

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Conflict says why the problem is infeasible, and what would mend it.
func (v View) Conflict(c *study.Conflict) view.Doc {
	doc := view.Doc{view.Paragraph(conflictSummary(c))}
	if len(c.Rows) > 0 {
		doc = append(doc, v.Repairs(c))
	}
	if len(c.Lower)+len(c.Upper) > 0 {
		doc = append(doc, v.conflictBounds(c))
	}
	doc = append(doc, v.semiRows(c)...)
	if c.Integrality {
		doc = append(doc, view.Paragraph("Integrality alone is the cause: the problem is feasible if fractions are allowed."))
	}
	return doc
}

func conflictSummary(c *study.Conflict) string {
	var members []string
	if len(c.Rows) > 0 {
		members = append(members, view.Count(len(c.Rows), "row"))
	}
	bounds := len(c.Lower) + len(c.Upper)
	if bounds > 0 {
		members = append(members, view.Count(bounds, "bound"))
	}
	summary := "No plan meets all of these: " + strings.Join(members, " and ") + "."
	switch {
	case len(c.Rows)+bounds == 1:
		summary = "No plan meets this row, whatever the others say."
	case c.Reason != "":
		summary += fmt.Sprintf(" The search stopped short (%s), so some of them may not be needed.", c.Reason)
	default:
		summary += " Every one of them is needed for that."
	}
	if len(c.Rows) > 0 && !isNegotiable(c) {
		summary += " Nothing negotiable can mend it."
	}
	return summary
}

func isNegotiable(c *study.Conflict) bool {
	return slices.ContainsFunc(c.Rows, func(r study.Repair) bool { return !r.Firm })
}

// Repairs returns a line for each row of a conflict.
func (v View) Repairs(c *study.Conflict) view.Table {
	t := v.Table("row", "relation", "right side", "least change", "mends the problem")
	if isNegotiable(c) {
		t.Note = "The least change to any one right side ends this conflict."
	}
	for _, r := range c.Rows {
		change, mends := finite(r.Conflict), "yes"
		switch {
		case r.Firm:
			change, mends = "not negotiable", ""
		case r.Reason != "":
			change, mends = string(r.Reason), ""
		case r.Conflict.IsInf():
			change, mends = "none will do", "no"
		case r.Problem.IsInf():
			mends = "no change does"
		case !r.Problem.Equal(r.Conflict):
			mends = "no, that takes " + t.Numbers.Format(r.Problem)
		}
		if strings.HasPrefix(mends, "no") {
			t.Note = "The least change to any one right side ends this conflict, but the problem has others too."
		}
		relation, side := strings.NewReplacer("<=", "≤", ">=", "≥").Replace(r.AtFault.Relation.String()), r.AtFault.RHS.String()
		if lower, upper := r.AtFault.Bounds(); !lower.IsInf() && !upper.IsInf() && !lower.Equal(upper) {
			relation, side = "between", t.Numbers.Format(lower)+" and "+t.Numbers.Format(upper)
		}
		t.Add(r.AtFault.Name, relation, side, change, mends)
	}
	if slices.ContainsFunc(c.Rows, func(r study.Repair) bool { return !v.Problem.Rows[r.Row].Width.IsZero() }) {
		t.Note = strings.TrimSpace(t.Note + " A two-sided row is shown by what is at fault, and a change moves both its sides.")
	}
	return t
}

// conflictBounds lists a conflict's bounds, those with the same value together.
func (v View) conflictBounds(c *study.Conflict) view.Table {
	var limits []string
	names, numbers := map[string][]string{}, v.Numbers()
	add := func(j int, relation string, bound exact.Rat) {
		limit := relation + numbers.Format(bound)
		if names[limit] == nil {
			limits = append(limits, limit)
		}
		names[limit] = append(names[limit], v.Problem.Variables[j].Name)
	}
	for _, j := range c.Lower {
		add(j, "≥ ", v.Problem.Variables[j].Lower)
	}
	for _, j := range c.Upper {
		add(j, "≤ ", v.Problem.Variables[j].Upper)
	}
	t := view.Table{Header: []string{"bound", "on"}, EndsInLists: true}
	for _, limit := range limits {
		t.Add(limit, v.list(names[limit]))
	}
	return t
}
