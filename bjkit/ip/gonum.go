package ip

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"example.com/burdetjohnson/bjkit/exact"
)

// Matrices is a problem in gonum's terms: minimise or maximise C·x + Constant
// subject to A x = B and Lower ≤ x ≤ Upper, with x integer unless it is
// Continuous. Only C is required.
type Matrices struct {
	Sense    Sense
	C        mat.Vector
	Constant float64

	A         mat.Matrix
	B         mat.Vector
	Relations []Relation // one for each row, in place of "="
	Widths    mat.Vector // see [Row.Width]

	Lower, Upper mat.Vector // by default 0 and +∞; entries may be infinite
	Continuous   []bool     // one for each variable; by default none is

	VariableNames []string // by default x1, x2, …
	RowNames      []string // by default r1, r2, …
}

// FromMatrices returns the problem that m describes. Each float64 is read as
// its shortest decimal, so 0.1 is 1/10. NaN and infinite coefficients are refused.
func FromMatrices(m Matrices) (*Problem, error) {
	if err := m.checkSizes(); err != nil {
		return nil, err
	}
	var f floatReader
	p := &Problem{Sense: m.Sense, Constant: f.read(m.Constant, "Constant")}
	for j := range m.C.Len() {
		v := Variable{
			Name:       "x" + strconv.Itoa(j+1),
			Cost:       f.entry(m.C, "C", j, 0),
			Lower:      f.entry(m.Lower, "Lower", j, 0),
			Upper:      f.entry(m.Upper, "Upper", j, math.Inf(1)),
			Continuous: m.Continuous != nil && m.Continuous[j],
		}
		if m.VariableNames != nil {
			v.Name = m.VariableNames[j]
		}
		p.Variables = append(p.Variables, v)
	}
	for i := range length(m.B) {
		p.Rows = append(p.Rows, m.row(i, &f))
	}
	if f.err != nil {
		return nil, f.err
	}
	p.roundBounds()
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return p, nil
}

func (m Matrices) row(i int, f *floatReader) Row {
	row := Row{Name: defaultRowName(i), RHS: f.entry(m.B, "B", i, 0), Width: f.entry(m.Widths, "Widths", i, 0)}
	if m.RowNames != nil {
		row.Name = m.RowNames[i]
	}
	if m.Relations != nil {
		row.Relation = m.Relations[i]
	}
	for j := range m.C.Len() {
		if a := m.A.At(i, j); a != 0 {
			row.Terms = append(row.Terms, Term{Variable: j, Coefficient: f.read(a, "A", i, j)})
		}
	}
	return row
}

func (m Matrices) checkSizes() error {
	if m.C == nil {
		return errors.New("the costs C are missing")
	}
	rows, columns := 0, m.C.Len()
	if m.A != nil {
		rows, columns = m.A.Dims()
	}
	for _, part := range []struct {
		name      string
		given     bool
		got, want int
		unit      string
	}{
		{"C", true, m.C.Len(), columns, "columns"},
		{"B", true, length(m.B), rows, "rows"},
		{"Relations", m.Relations != nil, len(m.Relations), rows, "rows"},
		{"Widths", m.Widths != nil, length(m.Widths), rows, "rows"},
		{"RowNames", m.RowNames != nil, len(m.RowNames), rows, "rows"},
		{"Lower", m.Lower != nil, length(m.Lower), columns, "columns"},
		{"Upper", m.Upper != nil, length(m.Upper), columns, "columns"},
		{"Continuous", m.Continuous != nil, len(m.Continuous), columns, "columns"},
		{"VariableNames", m.VariableNames != nil, len(m.VariableNames), columns, "columns"},
	} {
		if part.given && part.got != part.want {
			return fmt.Errorf("%s has %d entries, but A has %d %s", part.name, part.got, part.want, part.unit)
		}
	}
	return nil
}

func length(v mat.Vector) int {
	if v == nil {
		return 0
	}
	return v.Len()
}

// A floatReader converts floats, and remembers the first that was NaN.
type floatReader struct{ err error }

func (f *floatReader) read(value float64, name string, index ...int) exact.Rat {
	x, err := exact.FromFloat(value)
	if err != nil && f.err == nil {
		for _, i := range index {
			name += "[" + strconv.Itoa(i) + "]"
		}
		f.err = fmt.Errorf("%s: %w", name, err)
	}
	return x
}

func (f *floatReader) entry(v mat.Vector, name string, i int, byDefault float64) exact.Rat {
	if v == nil {
		return f.read(byDefault, name)
	}
	return f.read(v.AtVec(i), name, i)
}

// Matrices returns p as dense gonum matrices, with each number rounded to a
// float64. gonum has no empty matrix, so with no rows A and B are nil. So is
// Continuous, for a pure integer problem.
func (p *Problem) Matrices() Matrices {
	m := Matrices{Sense: p.Sense, Constant: p.Constant.Float64()}
	var lower, upper, widths exact.Vector
	for _, v := range p.Variables {
		m.VariableNames = append(m.VariableNames, v.Name)
		lower, upper = append(lower, v.Lower), append(upper, v.Upper)
		m.Continuous = append(m.Continuous, v.Continuous)
	}
	if !slices.Contains(m.Continuous, true) {
		m.Continuous = nil
	}
	for _, row := range p.Rows {
		m.RowNames, m.Relations = append(m.RowNames, row.Name), append(m.Relations, row.Relation)
		widths = append(widths, row.Width)
	}
	m.C, m.Lower, m.Upper = floats(p.Costs()), floats(lower), floats(upper)
	m.B, m.Widths = floats(p.RHS()), floats(widths)
	if len(p.Rows) == 0 || len(p.Variables) == 0 {
		return m
	}
	a := mat.NewDense(len(p.Rows), len(p.Variables), nil)
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			a.Set(i, term.Variable, term.Coefficient.Float64())
		}
	}
	m.A = a
	return m
}

func floats(v exact.Vector) mat.Vector {
	if len(v) == 0 {
		return nil
	}
	out := mat.NewVecDense(len(v), nil)
	for i, x := range v {
		out.SetVec(i, x.Float64())
	}
	return out
}
