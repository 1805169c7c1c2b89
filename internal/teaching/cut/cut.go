package cut

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/teaching/periodic"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Kind says where a cut comes from.
type Kind int

// The kinds of cut. All but Typed are valid by their derivation, unless they have a Condition.
const (
	Typed Kind = iota
	Fractional
	GMI
	OfFunction
	Chvatal
	Lifted // by Burdet and Johnson's algorithm
)

// A Cut is an inequality in a problem's own variables, with its derivation.
type Cut struct {
	polyhedron.Inequality

	Problem *ip.Problem
	Kind    Kind
	Name    string // such as "GMI cut from x1's row"
	Tag     string // the same for a legend, such as "GMI (x1)"; it may be empty

	// The same inequality is Σ Weights[j]·Nonbasic[j] ≥ Least. There are no
	// Nonbasic if the problem has no tableau.
	Nonbasic []Slack
	Weights  exact.Vector
	Least    exact.Rat

	Source   *Row               // the tableau's row that it comes from, if any
	Function *periodic.Function // what was applied to that
	Rounding *Rounding          // for a Chvátal cut

	// Condition, if not empty, is a sentence that says which feasible points may violate the cut.
	// IsVerified says that a solve has found none that does.
	Condition  string
	IsVerified bool
}

// Warning returns the condition, unless the cut is known to be valid without it.
func (c *Cut) Warning() string {
	if c.IsVerified {
		return ""
	}
	return c.Condition
}

// FromRow returns the fractional or the GMI cut of the named basic variable's row, or of the objective's.
func (t *Tableau) FromRow(kind Kind, name string) (*Cut, error) {
	row, err := t.fractionalRow(name)
	if err != nil {
		return nil, err
	}
	return t.gomory(kind, row)
}

// FromFunction returns the cut Σ π(aⱼ)sⱼ ≥ π(b) of the named row.
func (t *Tableau) FromFunction(f *periodic.Function, name string) (*Cut, error) {
	row, err := t.fractionalRow(name)
	if err != nil {
		return nil, err
	}
	if err := f.CheckValid(); err != nil {
		return nil, fmt.Errorf("there is no valid cut, because %w", err)
	}
	if f.At(row.RHS).IsZero() {
		return nil, fmt.Errorf("the function is 0 at %v, the right-hand side of %s's row, so it gives no cut", row.RHS, name)
	}
	return t.apply(OfFunction, f, row)
}

// fractionalRow returns the named row if it gives a cut, and otherwise says which rows do.
func (t *Tableau) fractionalRow(name string) (Row, error) {
	var choices []string
	fault := fmt.Sprintf("there is no variable or slack %q", name)
	if t.Problem.VariableIndex(name) >= 0 || slices.Contains(names(t.Nonbasic), name) {
		fault = name + " is not basic, so it has no row in the tableau"
	}
	for _, row := range append(t.Rows(), t.Objective()) {
		switch usable := row.Basic.Integer && !row.RHS.IsInt(); {
		case row.Basic.Name != name:
			if usable {
				choices = append(choices, row.Basic.Name)
			}
		case usable:
			return row, nil
		case !row.Basic.Integer:
			fault = name + " need not be an integer, so its row gives no cut"
		default:
			fault = fmt.Sprintf("%s is %v, an integer already, so its row gives no cut", name, row.RHS)
		}
	}
	if len(choices) == 0 {
		return Row{}, fmt.Errorf("%s; no row does, since the basic solution has integers wherever it should", fault)
	}
	return Row{}, fmt.Errorf("%s: choose from %s", fault, excerpt.List(choices, listed))
}

func (t *Tableau) gomory(kind Kind, row Row) (*Cut, error) {
	f0 := row.RHS.Frac()
	if kind == GMI {
		f, _ := periodic.GMI(f0)
		return t.apply(GMI, f, row)
	}
	if err := t.Problem.CheckPureInteger("the fractional cut"); err != nil {
		return nil, fmt.Errorf("%w: take the GMI cut", err)
	}
	f, _ := periodic.Fractional(f0)
	c, err := t.apply(Fractional, f, row)
	if err != nil {
		return nil, err
	}
	c.Weights, c.Least = c.Weights.Scale(f0), f0
	// Where there are equalities, only the row rounded down is sure to have integer coefficients.
	rounded := t.combine(row.Coefficients.Map(exact.Rat.Floor)).AddScaled(exact.Int(1), row.Basic.Inequality).Opposite()
	rounded.Bound = rounded.Bound.Add(row.RHS.Floor())
	c.Inequality = rounded.Reduced()
	return c, nil
}

func (t *Tableau) apply(kind Kind, f *periodic.Function, row Row) (*Cut, error) {
	c := &Cut{
		Problem: t.Problem, Kind: kind, Name: fmt.Sprintf("%s cut from %s's row", f.Name, row.Basic.Name),
		Tag: fmt.Sprintf("%s (%s)", f.Name, row.Basic.Name), Nonbasic: t.Nonbasic, Least: f.At(row.RHS), Source: &row, Function: f,
	}
	for j, s := range t.Nonbasic {
		weight := f.At(row.Coefficients[j])
		if !s.Integer {
			weight = f.Continuous(row.Coefficients[j])
		}
		switch {
		case weight.IsInf():
			return nil, fmt.Errorf("the function jumps at 0, so it gives no coefficient for %s, which is continuous", s.Name)
		case s.Range == Any && !weight.IsZero():
			return nil, fmt.Errorf("%s's row gives no cut, because %s is free and not basic: give it a bound", row.Basic.Name, s.Name)
		}
		c.Weights = append(c.Weights, weight)
	}
	c.Inequality = t.atLeast(c.Weights, c.Least)
	return c, nil
}

// combine returns the inequality whose slack is Σ weights[j]·sⱼ.
func (t *Tableau) combine(weights exact.Vector) polyhedron.Inequality {
	sum := polyhedron.Inequality{Normal: make(exact.Vector, len(t.Problem.Variables))}
	for j, s := range t.Nonbasic {
		sum = sum.AddScaled(weights[j], s.Inequality)
	}
	return sum
}

// atLeast returns Σ weights[j]·sⱼ ≥ least in the problem's own variables.
func (t *Tableau) atLeast(weights exact.Vector, least exact.Rat) polyhedron.Inequality {
	q := t.combine(weights)
	q.Bound = q.Bound.Sub(least)
	return q.Reduced()
}
