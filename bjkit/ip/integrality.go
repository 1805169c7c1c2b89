package ip

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// settleIntegrality decides which variables are continuous, and rounds the
// bounds of the others.
func (d *draft) settleIntegrality(options ReadOptions) error {
	var continuous []int
	if !options.AllInteger {
		continuous = d.trulyContinuous()
	}
	if len(continuous) > 0 && !options.Continuous {
		return d.refuseContinuous(continuous)
	}
	for j, declared := range d.declarations {
		v := &d.problem.Variables[j]
		v.Continuous = !declared.integer && len(continuous) > 0
		v.Lower, v.Upper = v.Bounds()
		if declared.binary {
			v.Lower, v.Upper = exact.Max(v.Lower, exact.Int(0)), exact.Min(v.Upper, exact.Int(1))
		}
	}
	return nil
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
		idle[j] = fixed || unused || p.isPyomoConstant(j)
	}
	return idle
}

// isPyomoConstant recognises the variable that Pyomo fixes at 1 with a row
// instead of bounds.
func (p *Problem) isPyomoConstant(j int) bool {
	return p.Variables[j].Name == "ONE_VAR_CONSTANT" && slices.ContainsFunc(p.Rows, func(row Row) bool {
		return row.Relation == Equal && len(row.Terms) == 1 && row.Terms[0].Variable == j && row.Terms[0].Coefficient.Equal(row.RHS)
	})
}

func (d *draft) refuseContinuous(variables []int) error {
	advice := "set ReadOptions.Continuous to accept that, or use --all-integer (in Go, AllInteger) to treat every variable as integer"
	if d.unterminated {
		advice += "; the file has no End, so it may also have been cut short"
	}
	return errorAt(d.declarations[variables[0]].line, "%s continuous, but a pure integer problem was asked for: %s",
		d.subject(variables), advice).because(ErrContinuous)
}

// subject names the first few variables, with the verb that fits them.
func (d *draft) subject(variables []int) string {
	const most = 3
	var names []string
	for _, j := range variables[:min(most, len(variables))] {
		names = append(names, quote(d.problem.Variables[j].Name))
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
