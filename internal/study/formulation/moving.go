package formulation

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
)

const advice = "use WithData, VaryData or ScaleData (in bj, --data)"

// Moving returns a warning if to move the right-hand side of the named row, or of
// each row of that family, is not the same as to change the data behind it.
// Otherwise it returns "". The problem p is f's own, if f is not nil.
func (f *Formulation) Moving(p *ip.Problem, name string, scales bool) string {
	rows, err := Rows(p, name)
	if err != nil || f.IsSame(name) {
		return ""
	}
	if at := slices.IndexFunc(rows, func(i int) bool { return p.Rows[i].RHS.IsZero() && !f.hasData(i) }); scales && at >= 0 {
		warning := fmt.Sprintf("the right-hand side of %s is 0, so scaling leaves it as it is", p.Rows[rows[at]].Name)
		if f == nil {
			return warning + ": to scale a coefficient, make it data of Formulate, and use ScaleData"
		}
		return warning + ": to scale the data in that row, use ScaleData"
	}
	if warning := f.MovingRows(name, rows); warning != "" || scales {
		return warning
	}
	if _, err := f.Parameter(name); err == nil {
		return fmt.Sprintf("this moves the right-hand side of the row %s, which is not the data %[1]s: to change that, %s", name, advice)
	}
	return ""
}

// MovingRows is [Formulation.Moving] for any rows that get new right-hand sides together, and are called by the given words.
func (f *Formulation) MovingRows(words string, rows []int) string {
	if f == nil {
		return ""
	}
	data, reason := f.expansion.Mismatch(slices.DeleteFunc(slices.Clone(rows), f.isAdded))
	if data == "" {
		return ""
	}
	return fmt.Sprintf("moving the right-hand side of %s is not the same as changing the data %s, which %s: to change the data, %s", words, data, reason, advice)
}

// IsSame reports whether a name means both some rows and some data, which is their right-hand side and nothing else.
func (f *Formulation) IsSame(name string) bool {
	parameter, err := f.Parameter(name)
	if err != nil {
		return false
	}
	rows, err := Rows(f.Problem, name)
	return err == nil && !slices.ContainsFunc(rows, f.isAdded) && parameter.IsOnly(rows)
}

// isAdded reports whether a row came with an edit, and not from the model.
func (f *Formulation) isAdded(row int) bool { return row >= len(f.expansion.Problem.Rows) }

func (f *Formulation) hasData(row int) bool {
	return f != nil && !f.isAdded(row) && f.expansion.HasData(row)
}
