package ip

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// Sense says whether the objective is minimised or maximised.
type Sense int

// The two senses. The zero value minimises.
const (
	Minimize Sense = iota
	Maximize
)

// Sign is 1 when minimising and -1 when maximising: the factor that turns the
// objective into one to minimise, and back.
func (s Sense) Sign() exact.Rat {
	if s == Maximize {
		return exact.Int(-1)
	}
	return exact.Int(1)
}

// String returns "min" or "max".
func (s Sense) String() string {
	if s == Maximize {
		return "max"
	}
	return "min"
}

// Relation says how a row compares with its right-hand side.
type Relation int

// The three relations.
const (
	Equal Relation = iota
	AtMost
	AtLeast
)

// String returns "=", "<=" or ">=".
func (r Relation) String() string {
	switch r {
	case AtMost:
		return "<="
	case AtLeast:
		return ">="
	default:
		return "="
	}
}

// Problem is a mixed-integer linear program. No function of the toolkit changes
// a Problem that it is given.
type Problem struct {
	Name          string
	Sense         Sense
	ObjectiveName string
	Constant      exact.Rat // added to the objective
	Variables     []Variable
	Rows          []Row
}

// Variable is an integer variable, unless it is Continuous. A missing bound is
// infinite, so a zero Upper means 0.
type Variable struct {
	Name         string
	Cost         exact.Rat
	Lower, Upper exact.Rat
	Continuous   bool
}

// Bounds returns the least and greatest values that the variable can take:
// Lower and Upper, rounded inward for an integer variable.
func (v Variable) Bounds() (lower, upper exact.Rat) {
	if v.Continuous {
		return v.Lower, v.Upper
	}
	return v.Lower.Ceil(), v.Upper.Floor()
}

// roundBounds rounds the bounds of the integer variables inward.
func (p *Problem) roundBounds() {
	for j := range p.Variables {
		v := &p.Variables[j]
		v.Lower, v.Upper = v.Bounds()
	}
}

// Row is a linear constraint. Each variable has at most one term in it.
type Row struct {
	Name     string
	Terms    []Term
	Relation Relation
	RHS      exact.Rat

	// A positive Width makes an inequality two-sided: its other side lies that
	// far from RHS, and moves with it.
	Width exact.Rat
}

// Term is a coefficient times a variable.
type Term struct {
	Variable    int // index in Problem.Variables
	Coefficient exact.Rat
}

// Bounds returns the least and greatest values that the row allows.
func (r Row) Bounds() (lower, upper exact.Rat) {
	width := r.Width
	if width.IsZero() {
		width = exact.Inf(1)
	}
	switch r.Relation {
	case AtMost:
		return r.RHS.Sub(width), r.RHS
	case AtLeast:
		return r.RHS, r.RHS.Add(width)
	default:
		return r.RHS, r.RHS
	}
}

// between sets the row to lower ≤ terms ≤ upper, where lower ≤ upper and at
// most one is infinite. If both are finite, side picks the right-hand side.
func (r *Row) between(lower, upper exact.Rat, side Relation) {
	r.Width = exact.Rat{}
	switch {
	case lower.Equal(upper):
		r.Relation, r.RHS = Equal, lower
	case lower.IsInf():
		r.Relation, r.RHS = AtMost, upper
	case upper.IsInf():
		r.Relation, r.RHS = AtLeast, lower
	case side == AtLeast:
		r.Relation, r.RHS, r.Width = AtLeast, lower, upper.Sub(lower)
	default:
		r.Relation, r.RHS, r.Width = AtMost, upper, upper.Sub(lower)
	}
}

// Activity returns the row's left-hand side at x.
func (r Row) Activity(x exact.Vector) exact.Rat {
	var sum exact.Rat
	for _, term := range r.Terms {
		sum = sum.Add(term.Coefficient.Mul(x[term.Variable]))
	}
	return sum
}

// Clone returns a copy that shares nothing with p.
func (p *Problem) Clone() *Problem {
	clone := *p
	clone.Variables = slices.Clone(p.Variables)
	clone.Rows = slices.Clone(p.Rows)
	for i := range clone.Rows {
		clone.Rows[i].Terms = slices.Clone(p.Rows[i].Terms)
	}
	return &clone
}

// Costs returns the objective's coefficients.
func (p *Problem) Costs() exact.Vector {
	costs := make(exact.Vector, len(p.Variables))
	for j, v := range p.Variables {
		costs[j] = v.Cost
	}
	return costs
}

// RHS returns the right-hand side of each row.
func (p *Problem) RHS() exact.Vector {
	rhs := make(exact.Vector, len(p.Rows))
	for i, row := range p.Rows {
		rhs[i] = row.RHS
	}
	return rhs
}

// WithRHS returns a copy of p with one new right-hand side for each row.
func (p *Problem) WithRHS(rhs exact.Vector) *Problem {
	changed := p.Clone()
	for i := range changed.Rows {
		changed.Rows[i].RHS = rhs[i]
	}
	return changed
}

// VariableIndex returns the index of the named variable, or -1.
func (p *Problem) VariableIndex(name string) int {
	return slices.IndexFunc(p.Variables, func(v Variable) bool { return v.Name == name })
}

// RowIndex returns the index of the named row, or -1.
func (p *Problem) RowIndex(name string) int {
	return slices.IndexFunc(p.Rows, func(r Row) bool { return r.Name == name })
}

// Named returns the entries of x that are not 0, by the names of their
// variables. It is nil only if x is.
func (p *Problem) Named(x exact.Vector) map[string]exact.Rat {
	if x == nil {
		return nil
	}
	values := map[string]exact.Rat{}
	for j, value := range x {
		if !value.IsZero() {
			values[p.Variables[j].Name] = value
		}
	}
	return values
}

// Objective returns the objective's value at x, with its constant.
func (p *Problem) Objective(x exact.Vector) exact.Rat {
	return p.Costs().Dot(x).Add(p.Constant)
}

// CheckPoint returns nil if x is feasible, with integers where they belong, and otherwise an
// error that names the first thing it violates.
func (p *Problem) CheckPoint(x exact.Vector) error {
	if len(x) != len(p.Variables) {
		return fmt.Errorf("the point has %d values for %d variables", len(x), len(p.Variables))
	}
	for j, v := range p.Variables {
		if x[j].IsInf() {
			return fmt.Errorf("variable %q is infinite", v.Name)
		}
		if !v.Continuous && !x[j].IsInt() {
			return fmt.Errorf("variable %q is %v, which is not an integer", v.Name, x[j])
		}
		if x[j].Less(v.Lower) || v.Upper.Less(x[j]) {
			return fmt.Errorf("variable %q is %v, outside its bounds [%v, %v]", v.Name, x[j], v.Lower, v.Upper)
		}
	}
	for _, row := range p.Rows {
		lower, upper := row.Bounds()
		if value := row.Activity(x); value.Less(lower) || upper.Less(value) {
			return fmt.Errorf("row %q comes to %v, outside [%v, %v]", row.Name, value, lower, upper)
		}
	}
	return nil
}

// CheckPureInteger returns nil if every variable is an integer. Otherwise its error
// wraps [ErrContinuous], and names the first that is not and what needed integers.
func (p *Problem) CheckPureInteger(what string) error {
	if j := slices.IndexFunc(p.Variables, func(v Variable) bool { return v.Continuous }); j >= 0 {
		return fmt.Errorf("%s is for pure integer problems, and %q is a %w", what, p.Variables[j].Name, ErrContinuous)
	}
	return nil
}

// Validate checks a Problem that was filled in by hand: names are present and
// distinct among variables and among rows, terms name variables, and only
// bounds are infinite. Bounds that cross are valid, and make p infeasible.
func (p *Problem) Validate() error {
	if p == nil {
		return errors.New("there is no problem")
	}
	if p.Sense != Minimize && p.Sense != Maximize {
		return errors.New("the sense is neither Minimize nor Maximize")
	}
	if p.Constant.IsInf() {
		return errors.New("the objective's constant is infinite")
	}
	taken := make(map[string]bool, len(p.Variables))
	for j, v := range p.Variables {
		switch {
		case v.Name == "":
			return fmt.Errorf("variable %d has no name", j+1)
		case taken[v.Name]:
			return fmt.Errorf("two variables are named %q", v.Name)
		case v.Cost.IsInf():
			return fmt.Errorf("variable %q has an infinite cost", v.Name)
		case v.Lower.Equal(exact.Inf(1)) || v.Upper.Equal(exact.Inf(-1)):
			return fmt.Errorf("variable %q has the bounds [%v, %v], which hold no number", v.Name, v.Lower, v.Upper)
		}
		taken[v.Name] = true
	}
	return p.validateRows()
}

func (p *Problem) validateRows() error {
	taken := make(map[string]bool, len(p.Rows))
	lastRow := make([]int, len(p.Variables)) // counted from 1
	for i, row := range p.Rows {
		switch {
		case row.Name == "":
			return fmt.Errorf("row %d has no name", i+1)
		case taken[row.Name]:
			return fmt.Errorf("two rows are named %q", row.Name)
		case row.Relation < Equal || row.Relation > AtLeast:
			return fmt.Errorf("row %q has an unknown relation", row.Name)
		case row.RHS.IsInf():
			return fmt.Errorf("row %q has an infinite right-hand side", row.Name)
		case row.Width.IsInf() || row.Width.Sign() < 0 || row.Relation == Equal && !row.Width.IsZero():
			return fmt.Errorf("row %q has the width %v; only an inequality has one, finite and positive", row.Name, row.Width)
		}
		taken[row.Name] = true
		for _, term := range row.Terms {
			switch j := term.Variable; {
			case j < 0 || j >= len(p.Variables):
				return fmt.Errorf("row %q uses variable index %d, which does not exist", row.Name, j)
			case term.Coefficient.IsInf():
				return fmt.Errorf("row %q has an infinite coefficient for %q", row.Name, p.Variables[j].Name)
			case lastRow[j] == i+1:
				return fmt.Errorf("row %q has two terms for %q", row.Name, p.Variables[j].Name)
			default:
				lastRow[j] = i + 1
			}
		}
	}
	return nil
}
