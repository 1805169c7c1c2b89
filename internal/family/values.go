package family

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Values are a number for each member of a family. There is at least one
// member, and all have the same number of labels.
type Values struct {
	Name   string
	Labels [][]string
	Values exact.Vector

	Sets []Set // one for each label, or nil if only the members' names are known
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

// Heading returns the name of the set in one place, made unlike the others' headings.
func (f Values) Heading(place int) string {
	name, number := f.set(place).Name, " "+strconv.Itoa(place+1)
	if name == "" {
		if len(f.Labels[0]) == 1 {
			return "label"
		}
		return "label" + number
	}
	for other := range f.Labels[0] {
		if other != place && f.set(other).Name == name {
			return name + number
		}
	}
	return name
}

// IsNamed reports whether the set in one place has a name.
func (f Values) IsNamed(place int) bool { return f.set(place).Name != "" }

func (f Values) set(place int) Set {
	if len(f.Sets) != len(f.Labels[0]) {
		return Set{}
	}
	return f.Sets[place]
}

// Axis returns the labels in one place: all of its set, in order. With no set they are in
// the order in which they first come, or in that of an earlier place with the same labels.
func (f Values) Axis(place int) []string {
	own := f.distinct(place)
	if f.set(place).Labels == nil {
		sorted := slices.Sorted(slices.Values(own))
		for earlier := range place {
			if theirs := f.distinct(earlier); slices.Equal(sorted, slices.Sorted(slices.Values(theirs))) {
				return theirs
			}
		}
	}
	return own
}

func (f Values) distinct(place int) []string {
	labels := slices.Clone(f.set(place).Labels)
	seen := positions(labels)
	for _, member := range f.Labels {
		if _, ok := seen[member[place]]; !ok {
			seen[member[place]], labels = len(labels), append(labels, member[place])
		}
	}
	return labels
}

func positions(labels []string) map[string]int {
	at := make(map[string]int, len(labels))
	for k, label := range labels {
		at[label] = k
	}
	return at
}

// Grid lays a family out by the labels in two places, and calls visit with each member's index and its cell.
func (f Values) Grid(down, across int, visit func(member, row, column int)) {
	rowOf, columnOf := positions(f.Axis(down)), positions(f.Axis(across))
	for i, labels := range f.Labels {
		visit(i, rowOf[labels[down]], columnOf[labels[across]])
	}
}

// Matrix returns the values of a family with two labels, with 0 where it has no member.
func (f Values) Matrix() (exact.Matrix, error) {
	if len(f.Labels[0]) != 2 {
		return nil, fmt.Errorf("a matrix needs two labels, and the members of %s look like %s", f.Name, Name(f.Name, f.Labels[0]...))
	}
	if err := f.CheckGrid(0, 1); err != nil {
		return nil, err
	}
	matrix := exact.NewMatrix(len(f.Axis(0)), len(f.Axis(1)))
	f.Grid(0, 1, func(member, i, j int) { matrix[i][j] = f.Values[member] })
	return matrix, nil
}

// CheckGrid refuses a sparse family whose grid would fill the memory.
func (f Values) CheckGrid(down, across int) error {
	if len(f.Axis(down)) > ip.MaxEntries/len(f.Axis(across)) {
		return fmt.Errorf("as a matrix %s has more than the limit of %d entries: take it as a list", f.Name, ip.MaxEntries)
	}
	return nil
}

// A Set is what one subscript of a family ranges over, in order. Its name may be empty.
type Set struct {
	Name   string
	Labels []string
}
