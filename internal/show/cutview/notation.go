// Package cutview words and typesets hulls, tableaux, cuts, cut-generating
// functions and textbook trees.
package cutview

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// listed is how many items a sentence holds.
const listed = 12

// tuple returns the names of some variables as "(x1, x2)".
func tuple(p *ip.Problem, variables []int) string {
	names := make([]string, len(variables))
	for k, j := range variables {
		names[k] = p.Variables[j].Name
	}
	return "(" + excerpt.List(names, listed) + ")"
}

func constraint(q polyhedron.Inequality, names []string, note string) view.Constraint {
	row := q.AsRow("")
	c := view.Constraint{Terms: view.Terms(polyhedron.Coefficients(row, len(names)), names), Relation: "≤", RHS: row.RHS, Note: note}
	if row.Relation == ip.AtLeast {
		c.Relation = "≥"
	}
	return c
}

// Inequality returns an inequality as plain text, such as "x1 - x2 ≤ 1".
func Inequality(q polyhedron.Inequality, names []string) string {
	c := constraint(q, names, "")
	return fmt.Sprintf("%s %s %v", view.Sum(c.Terms), c.Relation, c.RHS)
}

// Brief returns a number exactly if that is short, and otherwise rounded, after ≈.
func Brief(x exact.Rat) string {
	const longest = 11
	if s := x.String(); len(s) <= longest || x.IsInt() && len(s) <= 2*longest {
		return view.Numeral(x)
	}
	return "≈" + strconv.FormatFloat(x.Float64(), 'g', 9, 64)
}

// BriefPoint returns a point with [Brief] coordinates.
func BriefPoint(x exact.Vector) string {
	parts := make([]string, len(x))
	for j := range x {
		parts[j] = Brief(x[j])
	}
	return "(" + excerpt.List(parts, listed) + ")"
}

// Assignment returns a point as "x1 = 2, x2 = 1". Of many variables it leaves out those that are 0.
func Assignment(p *ip.Problem, x exact.Vector) string {
	var parts []string
	for _, j := range polyhedron.Order(p) {
		if len(x) <= listed || !x[j].IsZero() {
			parts = append(parts, fmt.Sprintf("%s = %v", p.Variables[j].Name, x[j]))
		}
	}
	if len(parts) < len(x) {
		return strings.TrimPrefix(excerpt.List(parts, 3*listed)+", all others 0", ", ")
	}
	return excerpt.List(parts, 3*listed)
}

// Percent returns a share as a whole percentage, which is 0% or 100% only if that is exact.
func Percent(share exact.Rat) string {
	rounded := share.Mul(exact.Int(100)).Add(exact.Frac(1, 2)).Floor()
	switch {
	case rounded.IsZero() && !share.IsZero():
		return "under 1%"
	case rounded.Equal(exact.Int(100)) && share.Less(exact.Int(1)):
		return "over 99%"
	}
	return rounded.String() + "%"
}
