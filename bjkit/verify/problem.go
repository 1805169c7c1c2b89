package verify

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// This file says what the fields of a problem mean. Package ip says so too, for
// the solver, and the checker calls none of that: a fault there would pass for a proof.

// checkProblem refuses a problem whose fields have no meaning.
func checkProblem(p *ip.Problem) error {
	if p == nil {
		return errors.New("there is no problem")
	}
	if p.Sense != ip.Minimize && p.Sense != ip.Maximize || p.Constant.IsInf() {
		return errors.New("the objective needs a sense, Minimize or Maximize, and a finite constant")
	}
	named := make(map[string]bool, len(p.Variables))
	for j, v := range p.Variables {
		if v.Name == "" || named[v.Name] {
			return fmt.Errorf("variable %d needs a name of its own", j+1)
		}
		if v.Cost.IsInf() || v.Lower.Equal(exact.Inf(1)) || v.Upper.Equal(exact.Inf(-1)) {
			return fmt.Errorf("variable %q has an infinite cost, or bounds that hold no number", v.Name)
		}
		named[v.Name] = true
	}
	lastRow := make([]int, len(p.Variables)) // counted from 1
	for i, row := range p.Rows {
		inequality := row.Relation == ip.AtMost || row.Relation == ip.AtLeast
		if !inequality && (row.Relation != ip.Equal || !row.Width.IsZero()) || row.RHS.IsInf() || row.Width.IsInf() || row.Width.Sign() < 0 {
			return fmt.Errorf("row %q has an unknown relation, an infinite right-hand side or a false width", row.Name)
		}
		for _, term := range row.Terms {
			if j := term.Variable; j < 0 || j >= len(lastRow) || lastRow[j] == i+1 || term.Coefficient.IsInf() {
				return fmt.Errorf("row %q needs finite terms, in variables that exist and differ", row.Name)
			}
			lastRow[term.Variable] = i + 1
		}
	}
	return nil
}

// senseOf returns the factor that turns the objective into one to minimise, and back.
func senseOf(p *ip.Problem) exact.Rat {
	if p.Sense == ip.Maximize {
		return exact.Int(-1)
	}
	return exact.Int(1)
}

// objectiveOf returns the objective's terms, without its constant.
func objectiveOf(p *ip.Problem) []ip.Term {
	terms := make([]ip.Term, len(p.Variables))
	for j, v := range p.Variables {
		terms[j] = ip.Term{Variable: j, Coefficient: v.Cost}
	}
	return terms
}

// An interval holds the numbers from lower to upper, which may be infinite.
type interval struct{ lower, upper exact.Rat }

// allowedBy returns the values that a row's left-hand side may take.
func allowedBy(row ip.Row) interval {
	allowed, width := interval{row.RHS, row.RHS}, row.Width
	if width.IsZero() {
		width = exact.Inf(1)
	}
	switch row.Relation {
	case ip.AtMost:
		allowed.lower = row.RHS.Sub(width)
	case ip.AtLeast:
		allowed.upper = row.RHS.Add(width)
	}
	return allowed
}

// domainOf returns the least and greatest value of a variable.
func domainOf(v ip.Variable) interval {
	if v.Continuous {
		return interval{v.Lower, v.Upper}
	}
	return interval{v.Lower, v.Upper}.integers()
}

// integers rounds the interval inward.
func (i interval) integers() interval { return interval{i.lower.Ceil(), i.upper.Floor()} }

func (i interval) isEmpty() bool { return i.upper.Less(i.lower) }

func (i interval) holds(x exact.Rat) bool { return !x.Less(i.lower) && !i.upper.Less(x) }

// blocks reports whether a value that changes at this rate must leave the interval.
func (i interval) blocks(rate exact.Rat) bool {
	return rate.Sign() < 0 && !i.lower.IsInf() || rate.Sign() > 0 && !i.upper.IsInf()
}

func (i interval) String() string { return fmt.Sprintf("[%v, %v]", i.lower, i.upper) }

// requireIntegers refuses a mixed problem, by the name of its first continuous variable.
func requireIntegers(p *ip.Problem) error {
	if j := slices.IndexFunc(p.Variables, func(v ip.Variable) bool { return v.Continuous }); j >= 0 {
		return fmt.Errorf("a subadditive proof is for pure integer problems, and %q is a %w", p.Variables[j].Name, ip.ErrContinuous)
	}
	return nil
}
