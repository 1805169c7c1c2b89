package formulation

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/problems"
)

const advice = "use WithData, VaryData or ScaleData (in bj, --data)"

// Explain points to the data if an error is about a row or a variable whose name is really that of some data.
func (f *Formulation) Explain(err error) error {
	if unknown, ok := errors.AsType[*problems.NameError](err); ok {
		if _, notData := f.Parameter(unknown.Name); notData == nil {
			return fmt.Errorf("%w; %s is data, and to change that, %s", err, unknown.Name, advice)
		}
	}
	return err
}

// Moving returns a warning if to move the right-hand side of the named row, or of
// each row of that family, is not the same as to change the data behind it.
// Otherwise it returns "". The problem p is f's own, if f is not nil.
func (f *Formulation) Moving(p *ip.Problem, name string, scales bool) string {
	rows, err := problems.Rows(p, name)
	if err != nil {
		return ""
	}
	if at := slices.IndexFunc(rows, func(i int) bool { return p.Rows[i].RHS.IsZero() && !f.hasData(i) }); scales && at >= 0 {
		warning := fmt.Sprintf("the right-hand side of %s is 0, so scaling leaves it as it is", p.Rows[rows[at]].Name)
		if f == nil {
			return warning + ": to scale a coefficient, make it data of Formulate, and use ScaleData"
		}
		return warning + ": to scale the data in that row, use ScaleData"
	}
	return f.moving(name, rows, !scales)
}

// MovingRows is [Formulation.Moving] for any rows that get new right-hand sides. It has at most one warning for each family.
func (f *Formulation) MovingRows(rows []int) (warnings []string) {
	if f == nil {
		return nil
	}
	var families []string
	members := map[string][]int{}
	for _, i := range slices.Compact(slices.Sorted(slices.Values(rows))) {
		name := family.Of(f.Problem.Rows[i].Name)
		if members[name] == nil {
			families = append(families, name)
		}
		members[name] = append(members[name], i)
	}
	for _, name := range families {
		rows := members[name]
		if len(rows) == 1 {
			name = f.Problem.Rows[rows[0]].Name
		}
		if warning := f.moving(name, rows, true); warning != "" {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// moving words the warning about some rows. If they get values, it matters too whether data of their name is what they equal.
func (f *Formulation) moving(name string, rows []int, getValues bool) string {
	if f == nil {
		return ""
	}
	own := slices.DeleteFunc(slices.Clone(rows), f.isAdded)
	isOther := func(i int) bool { return !f.isPlainly(f.Problem.Rows[i].Name, []int{i}) }
	if f.isPlainly(name, own) || !slices.ContainsFunc(own, isOther) {
		return ""
	}
	if data, reason := f.expansion.Mismatch(own); data != "" {
		return fmt.Sprintf("moving the right-hand side of %s is not the same as changing the data %s, which %s: to change the data, %s", name, data, reason, advice)
	}
	if _, err := f.Parameter(name); err == nil && getValues {
		return fmt.Sprintf("this moves the right-hand side of the row %s, which is not the data %[1]s: to change that, %s", name, advice)
	}
	return ""
}

// isPlainly reports whether the named data is the right-hand side of some rows, and nothing else.
func (f *Formulation) isPlainly(name string, rows []int) bool {
	parameter, err := f.Parameter(name)
	return err == nil && !slices.ContainsFunc(rows, f.isAdded) && parameter.IsOnly(rows)
}

// IsSame reports whether a name means both some rows and some data, which is their right-hand side and nothing else.
func (f *Formulation) IsSame(name string) bool {
	if f == nil {
		return false
	}
	rows, err := problems.Rows(f.Problem, name)
	return err == nil && f.isPlainly(name, rows)
}

// isAdded reports whether a row came with an edit, and not from the model.
func (f *Formulation) isAdded(row int) bool { return row >= len(f.expansion.Problem.Rows) }

func (f *Formulation) hasData(row int) bool {
	return f != nil && !f.isAdded(row) && f.expansion.HasData(row)
}
