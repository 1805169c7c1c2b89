package cut

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Slack is a variable of a tableau. Its value is the slack of its inequality.
type Slack struct {
	polyhedron.Inequality

	Name     string // of its variable or row, with primes as in [ip.Standard]
	Variable int    // index in the problem's variables, or −1
	Row      int    // likewise in its rows
	Integer  bool   // at every feasible point
	Range    Range
}

// A Range is the values that a slack takes in the LP region.
type Range int

// The ranges.
const (
	NonNegative Range = iota
	Zero
	Any
)

// IsShifted reports whether the slack is a variable's distance from a bound, and not the variable itself.
func (s Slack) IsShifted() bool {
	return s.Variable >= 0 && (!s.Bound.IsZero() || s.Normal[s.Variable].Sign() > 0)
}

// Label returns what the slack stands for: its name, or for a shifted variable "(x − 2)" or "(1 − x)".
func (s Slack) Label() string {
	switch {
	case !s.IsShifted():
		return s.Name
	case s.Bound.IsZero():
		return "(−" + s.Name + ")"
	case s.Normal[s.Variable].Sign() > 0:
		return fmt.Sprintf("(%v − %s)", s.Bound, s.Name)
	case s.Bound.Sign() > 0:
		return fmt.Sprintf("(%s + %v)", s.Name, s.Bound)
	}
	return fmt.Sprintf("(%s − %v)", s.Name, s.Bound.Neg())
}

// itself returns variable j as it is.
func itself(p *ip.Problem, j int) Slack {
	v := p.Variables[j]
	normal := polyhedron.Unit(j, len(p.Variables)).Map(exact.Rat.Neg)
	return Slack{Inequality: polyhedron.Inequality{Normal: normal}, Name: v.Name, Variable: j, Row: -1, Integer: !v.Continuous, Range: Any}
}

// BoundSlacks returns the distances of variable j from its finite bounds, the lower first.
func BoundSlacks(p *ip.Problem, j int) []Slack {
	lower, upper := p.Variables[j].Bounds()
	above, below := itself(p, j), itself(p, j)
	above.Bound, above.Range = lower.Neg(), NonNegative
	if lower.Equal(upper) {
		above.Range = Zero
		return []Slack{above}
	}
	below.Inequality, below.Range = polyhedron.Inequality{Normal: below.Normal.Map(exact.Rat.Neg), Bound: upper}, NonNegative
	return slices.DeleteFunc([]Slack{above, below}, func(s Slack) bool { return s.Bound.IsInf() })
}

func rowSlacks(p *ip.Problem) []Slack { return slacksOfRows(p, polyhedron.All(len(p.Rows))) }

// slacksOfRows returns a slack for each side of the given rows. A row of integer
// variables is scaled to integers, so that its slack is an integer too.
func slacksOfRows(p *ip.Problem, rows []int) []Slack {
	taken := map[string]bool{}
	for _, v := range p.Variables {
		taken[v.Name] = true
	}
	var slacks []Slack
	for _, i := range rows {
		row := p.Rows[i]
		for _, side := range polyhedron.Sides(row, len(p.Variables)) {
			s := Slack{Inequality: side, Name: row.Name, Variable: -1, Row: i, Integer: usesOnlyIntegers(p, side.Normal)}
			if s.Integer {
				s.Inequality = side.Scale(denominator(side))
			}
			if row.Relation == ip.Equal {
				s.Range = Zero
				slacks = append(slacks, s)
				break
			}
			for taken[s.Name] {
				s.Name += "'"
			}
			taken[s.Name], slacks = true, append(slacks, s)
		}
	}
	return slacks
}

// Slacks returns all that defines p's LP region: the sides of its rows, and then its bounds.
func Slacks(p *ip.Problem) []Slack {
	slacks := rowSlacks(p)
	for j := range p.Variables {
		slacks = append(slacks, BoundSlacks(p, j)...)
	}
	return slacks
}

// objective returns the objective as a variable, named z unless that is taken.
func objective(p *ip.Problem) Slack {
	z := Slack{Name: "z", Variable: -1, Row: -1, Range: Any}
	z.Inequality = polyhedron.Inequality{Normal: p.Costs().Map(exact.Rat.Neg), Bound: p.Constant}
	z.Integer = usesOnlyIntegers(p, z.Normal) && denominator(z.Inequality).Equal(exact.Int(1))
	for p.VariableIndex(z.Name) >= 0 || p.RowIndex(z.Name) >= 0 {
		z.Name += "₀"
	}
	return z
}

func denominator(q polyhedron.Inequality) exact.Rat { return exact.LCM(q.Normal.Den(), q.Bound.Den()) }

func usesOnlyIntegers(p *ip.Problem, coefficients exact.Vector) bool {
	for j, c := range coefficients {
		if p.Variables[j].Continuous && !c.IsZero() {
			return false
		}
	}
	return true
}

func names(slacks []Slack) []string {
	list := make([]string, len(slacks))
	for k, s := range slacks {
		list[k] = s.Name
	}
	return list
}
