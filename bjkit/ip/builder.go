package ip

import (
	"fmt"
	"maps"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// Number is a type in which a [Builder] takes its numbers. A float64 is read as
// its shortest decimal, so 0.1 is 1/10, and a string as by [exact.Parse].
type Number interface {
	int | int64 | float64 | string | exact.Rat
}

func toRat[T Number](number T) (exact.Rat, error) {
	switch x := any(number).(type) {
	case int:
		return exact.Int(x), nil
	case int64:
		return exact.Int(x), nil
	case float64:
		return exact.FromFloat(x)
	case string:
		return exact.Parse(x)
	default:
		return x.(exact.Rat), nil
	}
}

// A Builder puts a problem together piece by piece. Its methods chain, and
// [Builder.Build] reports the first mistake among them. The zero value minimises.
type Builder[T Number] struct {
	problem Problem
	index   map[string]int
	err     error
}

// NewBuilder starts a problem whose numbers are given as T.
func NewBuilder[T Number](sense Sense) *Builder[T] {
	return &Builder[T]{problem: Problem{Sense: sense}}
}

// Variable adds an integer variable that is at least 0 and has no upper bound.
func (b *Builder[T]) Variable(name string, cost T) *Builder[T] {
	if b.index == nil {
		b.index = map[string]int{}
	}
	b.index[name] = len(b.problem.Variables)
	b.problem.Variables = append(b.problem.Variables,
		Variable{Name: name, Cost: b.number(cost, "the cost of", name), Upper: exact.Inf(1)})
	return b
}

// Continuous lets the variables take any value between their bounds.
func (b *Builder[T]) Continuous(names ...string) *Builder[T] {
	for _, name := range names {
		b.variable(name).Continuous = true
	}
	return b
}

// Lower sets a variable's lower bound, rounded up for an integer. It may be −∞.
func (b *Builder[T]) Lower(name string, bound T) *Builder[T] {
	b.variable(name).Lower = b.number(bound, "the lower bound of", name)
	return b
}

// Upper sets a variable's upper bound, rounded down for an integer. It may be +∞.
func (b *Builder[T]) Upper(name string, bound T) *Builder[T] {
	b.variable(name).Upper = b.number(bound, "the upper bound of", name)
	return b
}

// Free removes both bounds of the variables.
func (b *Builder[T]) Free(names ...string) *Builder[T] {
	for _, name := range names {
		v := b.variable(name)
		v.Lower, v.Upper = exact.Inf(-1), exact.Inf(1)
	}
	return b
}

// Binary makes the variables integer, and narrows their bounds to 0 and 1.
func (b *Builder[T]) Binary(names ...string) *Builder[T] {
	for _, name := range names {
		v := b.variable(name)
		v.Continuous = false
		v.Lower, v.Upper = exact.Max(v.Lower, exact.Int(0)), exact.Min(v.Upper, exact.Int(1))
	}
	return b
}

// Constant sets the objective's constant.
func (b *Builder[T]) Constant(value T) *Builder[T] {
	b.problem.Constant = b.number(value, "the constant of", "objective")
	return b
}

// Row adds a row over variables that were added before. A row with no name is
// called r1, r2 and so on by its position.
func (b *Builder[T]) Row(name string, coefficients map[string]T, relation Relation, rhs T) *Builder[T] {
	row := b.row(name, coefficients)
	row.Relation, row.RHS = relation, b.number(rhs, "the right-hand side of row", row.Name)
	b.problem.Rows = append(b.problem.Rows, row)
	return b
}

// Range adds the two-sided row lower ≤ terms ≤ upper, whose right-hand side is upper.
func (b *Builder[T]) Range(name string, lower T, coefficients map[string]T, upper T) *Builder[T] {
	row := b.row(name, coefficients)
	low, high := b.number(lower, "the lower side of row", row.Name), b.number(upper, "the upper side of row", row.Name)
	if high.Less(low) {
		b.fail(fmt.Errorf("row %q has its lower side %v above its upper side %v", row.Name, low, high))
		return b
	}
	row.between(low, high, AtMost)
	b.problem.Rows = append(b.problem.Rows, row)
	return b
}

// Build returns the problem, or the first mistake. The builder can go on, and
// does not change a problem that it has returned.
func (b *Builder[T]) Build() (*Problem, error) {
	if b.err != nil {
		return nil, b.err
	}
	if err := b.problem.Validate(); err != nil {
		return nil, err
	}
	p := b.problem.Clone()
	p.roundBounds()
	return p, nil
}

func (b *Builder[T]) row(name string, coefficients map[string]T) Row {
	if name == "" {
		name = defaultRowName(len(b.problem.Rows))
	}
	row := Row{Name: name}
	// In order, so that the same mistake is always the first.
	for _, variable := range slices.Sorted(maps.Keys(coefficients)) {
		j, ok := b.index[variable]
		if !ok {
			b.fail(fmt.Errorf("row %q uses %q, which has not been added as a variable", name, variable))
		}
		if value := b.number(coefficients[variable], "a coefficient of", variable); !value.IsZero() {
			row.Terms = append(row.Terms, Term{Variable: j, Coefficient: value})
		}
	}
	slices.SortFunc(row.Terms, byVariable)
	return row
}

// variable returns the named variable, or after a mistake one to throw away.
func (b *Builder[T]) variable(name string) *Variable {
	j, ok := b.index[name]
	if !ok {
		b.fail(fmt.Errorf("%q has not been added as a variable", name))
		return &Variable{}
	}
	return &b.problem.Variables[j]
}

func (b *Builder[T]) number(number T, role, owner string) exact.Rat {
	x, err := toRat(number)
	if err != nil {
		b.fail(fmt.Errorf("%s %q: %w", role, owner, err))
	}
	return x
}

func (b *Builder[T]) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}
