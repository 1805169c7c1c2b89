package family

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Values are a number for each member of a family. There is at least one
// member, and all have the same number of labels.
type Values struct {
	Name   string
	Labels [][]string
	Values exact.Vector
}

// At returns a family's values at a point: those of its variables, or else the
// left-hand sides of its rows. It reports false if p has no such family.
func At(p *ip.Problem, x exact.Vector, name string) (Values, bool) {
	variables, rows := Names(p)
	f := Values{Name: name}
	for _, member := range Members(variables, name) {
		f.Labels, f.Values = append(f.Labels, member.Labels), append(f.Values, x[member.Index])
	}
	if f.Values != nil {
		return f, true
	}
	for _, member := range Members(rows, name) {
		f.Labels, f.Values = append(f.Labels, member.Labels), append(f.Values, p.Rows[member.Index].Activity(x))
	}
	return f, f.Values != nil
}

// Names returns the names of a problem's variables and rows.
func Names(p *ip.Problem) (variables, rows []string) {
	for _, v := range p.Variables {
		variables = append(variables, v.Name)
	}
	for _, row := range p.Rows {
		rows = append(rows, row.Name)
	}
	return variables, rows
}

// Find returns the value of one member. It is 0 for labels that the family has
// but not together, as a model takes a variable that it left out.
func (f Values) Find(labels []string) (exact.Rat, error) {
	if want := len(f.Labels[0]); len(labels) != want {
		return exact.Rat{}, fmt.Errorf("%s is not a member, as the first one is %s", Name(f.Name, labels...), Name(f.Name, f.Labels[0]...))
	}
	if i := slices.IndexFunc(f.Labels, func(own []string) bool { return slices.Equal(own, labels) }); i >= 0 {
		return f.Values[i], nil
	}
	for k, label := range labels {
		if !slices.Contains(f.Axis(k), label) {
			return exact.Rat{}, fmt.Errorf("%s is not a member, as none has %q in that place; the first one is %s",
				Name(f.Name, labels...), label, Name(f.Name, f.Labels[0]...))
		}
	}
	return exact.Rat{}, nil
}

// Axis returns the distinct labels in one place, in the order in which they first come.
func (f Values) Axis(place int) []string {
	labels, _ := f.axis(place)
	return labels
}

func (f Values) axis(place int) (distinct []string, positions map[string]int) {
	positions = map[string]int{}
	for _, labels := range f.Labels {
		if _, seen := positions[labels[place]]; !seen {
			positions[labels[place]], distinct = len(distinct), append(distinct, labels[place])
		}
	}
	return distinct, positions
}

// Grid lays out a family with two labels. An entry is the index of a member, or -1.
func (f Values) Grid() (rows, columns []string, members [][]int) {
	rows, rowOf := f.axis(0)
	columns, columnOf := f.axis(1)
	for range rows {
		members = append(members, slices.Repeat([]int{-1}, len(columns)))
	}
	for i, labels := range f.Labels {
		members[rowOf[labels[0]]][columnOf[labels[1]]] = i
	}
	return rows, columns, members
}

// Matrix returns the values of a family with two labels, with 0 where it has no member.
func (f Values) Matrix() (exact.Matrix, error) {
	if err := f.CheckGrid(); err != nil {
		return nil, err
	}
	if len(f.Labels[0]) != 2 {
		return nil, fmt.Errorf("a matrix needs two labels, and the members of %s look like %s", f.Name, Name(f.Name, f.Labels[0]...))
	}
	rows, columns, members := f.Grid()
	matrix := exact.NewMatrix(len(rows), len(columns))
	for i := range members {
		for j, member := range members[i] {
			if member >= 0 {
				matrix[i][j] = f.Values[member]
			}
		}
	}
	return matrix, nil
}

// CheckGrid refuses a sparse family whose matrix would fill the memory.
func (f Values) CheckGrid() error {
	if len(f.Labels[0]) == 2 && len(f.Axis(0)) > ip.MaxEntries/len(f.Axis(1)) {
		return fmt.Errorf("as a matrix %s has more than the limit of %d entries: take it as a list", f.Name, ip.MaxEntries)
	}
	return nil
}

// Transposed swaps the two labels of each member.
func (f Values) Transposed() Values {
	f.Labels = slices.Clone(f.Labels)
	for i, labels := range f.Labels {
		f.Labels[i] = []string{labels[1], labels[0]}
	}
	return f
}

// A Set is what one subscript of a family ranges over, in order. Its name may be empty.
type Set struct {
	Name   string
	Labels []string
}
