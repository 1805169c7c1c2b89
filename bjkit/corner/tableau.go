package corner

import (
	"context"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A tableau is a standard form solved for its basic columns: row i reads
// rows[i]·x = rhs[i], and has its 1 in column basic[i].
type tableau struct {
	problem  *ip.Problem
	standard *ip.Standard

	rows         exact.Matrix
	rhs          exact.Vector
	costs        exact.Vector // reduced
	value        exact.Rat    // of the basic solution
	basic        []int
	complemented []bool
}

func newTableau(p *ip.Problem) (*tableau, error) {
	s, err := p.Standard()
	if err != nil {
		return nil, err
	}
	if err := checkVariables(len(s.Columns)); err != nil {
		return nil, err
	}
	return &tableau{
		problem: p, standard: s, rows: s.A.Clone(), rhs: slices.Clone(s.B),
		costs: slices.Clone(s.Costs), complemented: make([]bool, len(s.Columns)),
	}, nil
}

// enter makes each column basic that is independent of those already in the basis.
func (t *tableau) enter(ctx context.Context, columns []int) error {
	for _, j := range columns {
		if err := ctx.Err(); err != nil {
			return err
		}
		next := len(t.basic)
		if i := slices.IndexFunc(t.rows[next:], func(row exact.Vector) bool { return !row[j].IsZero() }); i >= 0 {
			t.rows[next], t.rows[next+i] = t.rows[next+i], t.rows[next]
			t.rhs[next], t.rhs[next+i] = t.rhs[next+i], t.rhs[next]
			t.pivot(next, j)
			t.basic = append(t.basic, j)
		}
	}
	return nil
}

func (t *tableau) pivot(row, column int) {
	scale := exact.Int(1).Div(t.rows[row][column])
	t.rows[row], t.rhs[row] = t.rows[row].Scale(scale), t.rhs[row].Mul(scale)
	for i := range t.rows {
		if factor := t.rows[i][column]; i != row && !factor.IsZero() {
			t.rows[i] = t.rows[i].AddScaled(factor.Neg(), t.rows[row])
			t.rhs[i] = t.rhs[i].Sub(factor.Mul(t.rhs[row]))
		}
	}
	t.value = t.value.Add(t.costs[column].Mul(t.rhs[row]))
	t.costs = t.costs.AddScaled(t.costs[column].Neg(), t.rows[row])
}

// complement replaces non-basic column j by its distance from its upper bound.
func (t *tableau) complement(j int) {
	upper := t.standard.Columns[j].Upper
	for i, row := range t.rows {
		t.rhs[i], row[j] = t.rhs[i].Sub(row[j].Mul(upper)), row[j].Neg()
	}
	t.value, t.costs[j] = t.value.Add(t.costs[j].Mul(upper)), t.costs[j].Neg()
	t.complemented[j] = true
}

func (t *tableau) nonbasic() []int {
	var columns []int
	for j := range t.costs {
		if !slices.Contains(t.basic, j) {
			columns = append(columns, j)
		}
	}
	return columns
}

func (t *tableau) upper() exact.Vector {
	upper := make(exact.Vector, len(t.standard.Columns))
	for j, column := range t.standard.Columns {
		upper[j] = column.Upper
	}
	return upper
}

func (t *tableau) names(columns []int) []string {
	names := make([]string, len(columns))
	for k, j := range columns {
		names[k] = t.standard.Columns[j].Name
	}
	return names
}

// form lists the basic variables in the problem's order, however they were named.
func (t *tableau) form() *Form {
	basic, nonbasic := slices.Sorted(slices.Values(t.basic)), t.nonbasic()
	f := &Form{
		Basic: t.names(basic), Nonbasic: t.names(nonbasic), Costs: t.costs.Pick(nonbasic),
		Upper: t.upper().Pick(nonbasic), Substitutions: t.substitutions(), source: t,
	}
	for _, j := range basic {
		i, upper, m := slices.Index(t.basic, j), t.standard.Columns[j].Upper, t.measure(j)
		row, rhs := t.rows[i].Pick(nonbasic), t.rhs[i]
		if !row.IsInt() || !rhs.IsInt() {
			f.G, f.G0, f.GNames = append(f.G, row.Map(exact.Rat.Frac)), append(f.G0, rhs.Frac()), append(f.GNames, m.name)
		}
		f.addBound(m.atLeastZero(), row.Map(exact.Rat.Neg), rhs.Neg())
		if !upper.IsInf() {
			f.addBound(fmt.Sprintf("%s ≤ %v", m.name, m.start.Add(upper)), row, rhs.Sub(upper))
		}
	}
	return f
}

func (f *Form) addBound(name string, row exact.Vector, rhs exact.Rat) {
	if !row.IsNonNegative() || rhs.Sign() > 0 {
		f.H, f.H0, f.HNames = append(f.H, row), append(f.H0, rhs), append(f.HNames, name)
	}
}

// point returns the problem's variables when the non-basic ones are x.
func (t *tableau) point(x exact.Vector) exact.Vector {
	full := make(exact.Vector, len(t.costs))
	for k, j := range t.nonbasic()[:len(x)] {
		full[j] = x[k]
	}
	for i, j := range t.basic {
		full[j] = t.rhs[i].Sub(t.rows[i].Dot(full))
	}
	for j, complemented := range t.complemented {
		if complemented {
			full[j] = t.standard.Columns[j].Upper.Sub(full[j])
		}
	}
	return t.standard.Point(full)
}

func (t *tableau) substitutions() []string {
	var notes []string
	columns := t.standard.Columns
	origin := t.standard.Point(make(exact.Vector, len(columns)))
	for j, column := range columns {
		if column.Variable < 0 {
			continue
		}
		name, start := t.problem.Variables[column.Variable].Name, origin[column.Variable]
		switch {
		case j > 0 && columns[j-1].Variable == column.Variable:
			notes = append(notes, fmt.Sprintf("the free variable %s is split as %s − %s", name, name, column.Name))
		case t.complemented[j]:
			notes = append(notes, fmt.Sprintf("%s stands for %v − %s", name, start.Add(column.Upper), name))
		case column.Negated:
			notes = append(notes, fmt.Sprintf("%s stands for %v − %s", name, start, name))
		case start.Sign() > 0:
			notes = append(notes, fmt.Sprintf("%s stands for %s − %v", name, name, start))
		case start.Sign() < 0:
			notes = append(notes, fmt.Sprintf("%s stands for %s + %v", name, name, start.Neg()))
		}
	}
	return notes
}
