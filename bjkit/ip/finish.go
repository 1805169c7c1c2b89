package ip

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// finish turns what was read into a problem.
func (d *draft) finish() {
	nameRows(d.problem.Rows, func(old, name string) {
		d.warn(0, "several rows are named %s; a later one is now %s", excerpt.Quote(old), excerpt.Quote(name))
	})
	d.foldRangeVariables()
	d.warnOfSlips()
	d.applyNotes()
	d.warnOfRoundings()
	d.settleIntegrality()
	d.expandSemis()
}

// rangePrefix starts the name of a range variable, as CPLEX and Gurobi write it.
const rangePrefix = "Rg"

// foldRangeVariables restores two-sided rows. In LP files CPLEX, Gurobi and
// GLPK write one as an equation with a bounded continuous slack of its own.
func (d *draft) foldRangeVariables() {
	uses := d.problem.uses()
	folded := make([]bool, len(uses))
	for i := range d.problem.Rows {
		row := &d.problem.Rows[i]
		at := slices.IndexFunc(row.Terms, func(t Term) bool { return uses[t.Variable] == 1 && d.isRangeTerm(t) })
		if at < 0 || row.Relation != Equal {
			continue
		}
		term := row.Terms[at]
		slack := d.problem.Variables[term.Variable]
		if term.Coefficient.Sign() > 0 {
			row.between(row.RHS.Sub(slack.Upper), row.RHS.Sub(slack.Lower), AtMost)
		} else {
			row.between(row.RHS.Add(slack.Lower), row.RHS.Add(slack.Upper), AtLeast)
		}
		row.Terms = slices.Delete(row.Terms, at, at+1)
		if len(row.Terms) == 0 {
			row.Terms = nil
		}
		folded[term.Variable] = true
	}
	if slices.Contains(folded, true) {
		d.removeVariables(folded)
	}
}

func isRangeName(name string) bool {
	return strings.HasPrefix(name, rangePrefix) || strings.HasPrefix(name, "~r_")
}

func (d *draft) isRangeTerm(t Term) bool {
	v := d.problem.Variables[t.Variable]
	declared := d.declarations[t.Variable]
	return isRangeName(v.Name) && !declared.integer && !declared.continuous && !declared.semi &&
		v.Cost.IsZero() && t.Coefficient.Abs().Equal(exact.Int(1)) &&
		!v.Lower.IsInf() && !v.Upper.IsInf() && !v.Upper.Less(v.Lower)
}

// uses counts the rows that each variable appears in.
func (p *Problem) uses() []int {
	uses := make([]int, len(p.Variables))
	for _, row := range p.Rows {
		for _, term := range row.Terms {
			uses[term.Variable]++
		}
	}
	return uses
}

// removeVariables deletes variables that appear in no row.
func (d *draft) removeVariables(remove []bool) {
	moved := make([]int, len(remove))
	kept := 0
	for j, v := range d.problem.Variables {
		if remove[j] {
			delete(d.variableIndex, v.Name)
			continue
		}
		d.problem.Variables[kept], d.declarations[kept] = v, d.declarations[j]
		d.variableIndex[v.Name], moved[j] = kept, kept
		kept++
	}
	d.problem.Variables, d.declarations = d.problem.Variables[:kept], d.declarations[:kept]
	for _, row := range d.problem.Rows {
		for k, term := range row.Terms {
			row.Terms[k].Variable = moved[term.Variable]
		}
	}
}
