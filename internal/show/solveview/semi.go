package solveview

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// semiRows explains the rows of a conflict that the user never wrote: those that
// the reader adds, one after the other, for a semi-continuous variable.
func (v View) semiRows(c *study.Conflict) view.Doc {
	var doc view.Doc
	rows, numbers := v.Problem.Rows, v.Numbers()
	for i := 1; i < len(rows); i++ {
		name, ok := strings.CutPrefix(rows[i].Name, "most_")
		if !ok || rows[i-1].Name != "least_"+name || !slices.ContainsFunc(c.Rows, func(r study.Repair) bool { return r.Row == i-1 || r.Row == i }) {
			continue
		}
		lower, hasLower := v.switchedBound(rows[i-1], ip.AtLeast, name)
		upper, hasUpper := v.switchedBound(rows[i], ip.AtMost, name)
		if hasLower && hasUpper {
			doc = append(doc, view.Paragraph(fmt.Sprintf("The rows least_%s and most_%[1]s say that %[1]s is 0, or from %s to %s.",
				name, numbers.Format(lower), numbers.Format(upper))))
		}
	}
	return doc
}

// switchedBound returns b if a row compares the variable x with b·on_x, for a binary on_x.
func (v View) switchedBound(row ip.Row, relation ip.Relation, x string) (exact.Rat, bool) {
	if len(row.Terms) != 2 || row.Relation != relation || !row.RHS.IsZero() || !row.Width.IsZero() {
		return exact.Rat{}, false
	}
	one, own, on := exact.Int(1), row.Terms[0], v.Problem.Variables[row.Terms[1].Variable]
	return row.Terms[1].Coefficient.Neg(), v.Problem.Variables[own.Variable].Name == x && own.Coefficient.Equal(one) &&
		on.Name == "on_"+x && !on.Continuous && on.Lower.IsZero() && on.Upper.Equal(one)
}
