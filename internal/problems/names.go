package problems

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/family"
)

// VariableNames returns the names of a problem's variables.
func VariableNames(p *ip.Problem) []string {
	names := make([]string, len(p.Variables))
	for j, v := range p.Variables {
		names[j] = v.Name
	}
	return names
}

// A NameError is what [UnknownName] returns.
type NameError struct {
	Name    string
	message string
}

func (e *NameError) Error() string { return e.message }

// UnknownName returns the error for a name that is not among those of its kind. It lists the choices.
func UnknownName(kind, name string, names []string) error {
	const listed = 12
	if len(names) == 0 {
		return &NameError{name, fmt.Sprintf("there is no %s named %q, nor any other", kind, name)}
	}
	return &NameError{name, fmt.Sprintf("there is no %s named %q: choose from %s", kind, name, excerpt.Choices(names, name, listed))}
}

// Variables returns the indexes of the named variables, in that order. A family's name stands for its members.
func Variables(p *ip.Problem, chosen ...string) ([]int, error) {
	return choose("variable", VariableNames(p), chosen)
}

// Rows is like [Variables] for rows.
func Rows(p *ip.Problem, chosen ...string) ([]int, error) {
	if len(chosen) == 1 { // a scenario may name each of thousands, one at a time
		if i := p.RowIndex(chosen[0]); i >= 0 {
			return []int{i}, nil
		}
	}
	_, names := family.Names(p)
	return choose("row", names, chosen)
}

func choose(kind string, names, chosen []string) (indexes []int, err error) {
	for _, name := range chosen {
		members := family.Select(names, name)
		if members == nil {
			if !strings.Contains(name, "[") {
				names = family.Summary(names)
			}
			return nil, UnknownName(kind, name, names)
		}
		indexes = append(indexes, members...)
	}
	return indexes, nil
}
