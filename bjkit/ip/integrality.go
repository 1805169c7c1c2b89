package ip

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// settleIntegrality decides which variables are continuous, and rounds the
// bounds of the others.
func (d *draft) settleIntegrality() {
	mixed := false
	switch {
	case d.options.AllInteger:
	case d.typed:
		d.warnOfUnlisted()
	default:
		continuous := d.trulyContinuous()
		mixed = len(continuous) > 0
		if mixed && !d.options.Continuous {
			d.refuseContinuous(continuous)
		}
	}
	for j, declared := range d.declarations {
		v := &d.problem.Variables[j]
		typedSo := d.typed && !d.options.AllInteger && (declared.continuous || declared.semi)
		v.Continuous = !declared.integer && (mixed || typedSo)
		v.Lower, v.Upper = v.Bounds()
		if declared.binary {
			if !d.typed && (!v.Upper.IsInf() && exact.Int(1).Less(v.Upper) || !v.Lower.IsInf() && v.Lower.Sign() < 0) {
				d.warnOfFirstFew(declared.line, "%s is binary and has a bound beyond 0 or 1: it is read as 0 or 1, though some solvers let the bound win", excerpt.Quote(v.Name))
			}
			v.Lower, v.Upper = exact.Max(v.Lower, exact.Int(0)), exact.Min(v.Upper, exact.Int(1))
		}
	}
}

func (d *draft) declareInteger(j int, binary bool) {
	d.declarations[j].integer = true
	d.declarations[j].binary = d.declarations[j].binary || binary
}

// warnOfUnlisted is for typed text that may mean some variables to be continuous. It lists
// its integers as a file does, or says "x ≥ 0, y binary" as a book does of a mixed problem.
func (d *draft) warnOfUnlisted() {
	if !d.listsIntegers && !slices.ContainsFunc(d.declarations, func(v declaration) bool { return v.binary }) {
		return
	}
	unlisted := slices.DeleteFunc(d.trulyContinuous(), func(j int) bool {
		v := d.declarations[j]
		return v.continuous || v.semi || !d.listsIntegers && !v.hasLower && !v.zeroRow
	})
	if len(unlisted) > 0 {
		d.warn(0, `%s not listed as integer, but typed variables are integer by default: add "%s continuous" or "%[2]s integer"`,
			d.namesWithVerb(unlisted), strings.Trim(excerpt.Quote(d.problem.Variables[unlisted[0]].Name), `"`))
	}
}

// trulyContinuous lists the variables that make the problem a mixed one. Pyomo,
// PuLP and Gurobi add others to pure integer problems, which stay pure.
func (d *draft) trulyContinuous() []int {
	var continuous []int
	for j, idle := range d.problem.asGoodAsInteger() {
		if declared := d.declarations[j]; !declared.integer && (declared.continuous || !idle) {
			continuous = append(continuous, j)
		}
	}
	return continuous
}

// asGoodAsInteger tells for each variable whether its being an integer would
// change no answer, because it is fixed at one or stands nowhere.
func (p *Problem) asGoodAsInteger() []bool {
	idle := make([]bool, len(p.Variables))
	for j, uses := range p.uses() {
		v := p.Variables[j]
		fixed := v.Lower.IsInt() && v.Lower.Equal(v.Upper)
		unused := uses == 0 && v.Cost.IsZero() && !v.Upper.Floor().Less(v.Lower.Ceil())
		idle[j] = fixed || unused || p.isDummy(j)
	}
	return idle
}

// isDummy recognises the variables that Pyomo and PuLP fix with a row instead of bounds.
func (p *Problem) isDummy(j int) bool {
	name := p.Variables[j].Name
	return (name == "ONE_VAR_CONSTANT" || name == "__dummy") && slices.ContainsFunc(p.Rows, func(row Row) bool {
		return row.Relation == Equal && len(row.Terms) == 1 && row.Terms[0].Variable == j && row.RHS.Div(row.Terms[0].Coefficient).IsInt()
	})
}

func (d *draft) refuseContinuous(variables []int) {
	advice := "set ReadOptions.Continuous to accept that, or use --all-integer (in Go, AllInteger) to treat every variable as integer"
	if d.unterminated {
		advice += "; the file has no End, so it may also have been cut short"
	}
	raise(errorAt(d.declarations[variables[0]].line, "%s continuous, but a pure integer problem was asked for: %s",
		d.namesWithVerb(variables), advice).because(ErrContinuous))
}

// namesWithVerb names the first few variables, with the verb that fits them.
func (d *draft) namesWithVerb(variables []int) string {
	const most = 3
	var names []string
	for _, j := range variables[:min(most, len(variables))] {
		names = append(names, excerpt.Quote(d.problem.Variables[j].Name))
	}
	if len(variables) == 1 {
		return "variable " + names[0] + " is"
	}
	if len(variables) > most {
		names = append(names, fmt.Sprintf("%d more", len(variables)-most))
	}
	last := len(names) - 1
	return "variables " + strings.Join(names[:last], ", ") + " and " + names[last] + " are"
}
