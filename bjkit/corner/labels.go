package corner

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// Labels returns what each non-basic variable stands for, to be shown in place
// of its name in Nonbasic. A variable that is measured from a bound other than 0
// reads "(x − 2)", or "(1 − a)" if it is complemented. The two parts of a free
// variable read "x⁺" and "x⁻". Any other keeps its name.
func (f *Form) Labels() []string {
	if f.source == nil || f.Empty {
		return slices.Clone(f.Nonbasic)
	}
	labels := make([]string, len(f.Nonbasic))
	for k, j := range f.source.nonbasic() {
		labels[k] = f.source.label(j)
	}
	return labels
}

// A measure says that a column is (variable − start), or (start − variable) if it runs down.
type measure struct {
	name  string
	start exact.Rat
	down  bool
}

func (t *tableau) measure(j int) measure {
	column := t.standard.Columns[j]
	if column.Variable < 0 {
		return measure{name: column.Name}
	}
	switch v := t.problem.Variables[column.Variable]; {
	case v.Lower.IsInf() && v.Upper.IsInf() && column.Negated:
		return measure{name: v.Name + "⁻"}
	case v.Lower.IsInf() && v.Upper.IsInf():
		return measure{name: v.Name + "⁺"}
	case column.Negated || t.complemented[j]:
		return measure{v.Name, v.Upper.Floor(), true}
	default:
		return measure{v.Name, v.Lower.Ceil(), false}
	}
}

func (t *tableau) label(j int) string {
	switch m := t.measure(j); {
	case m.down && m.start.IsZero():
		return fmt.Sprintf("(−%s)", m.name)
	case m.down:
		return fmt.Sprintf("(%v − %s)", m.start, m.name)
	case m.start.Sign() > 0:
		return fmt.Sprintf("(%s − %v)", m.name, m.start)
	case m.start.Sign() < 0:
		return fmt.Sprintf("(%s + %v)", m.name, m.start.Neg())
	default:
		return m.name
	}
}

// atLeastZero writes the bound "column ≥ 0" in the problem's own variable.
func (m measure) atLeastZero() string {
	if m.down {
		return fmt.Sprintf("%s ≤ %v", m.name, m.start)
	}
	return fmt.Sprintf("%s ≥ %v", m.name, m.start)
}
