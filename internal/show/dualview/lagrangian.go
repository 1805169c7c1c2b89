package dualview

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/lagrange"
)

// symbol returns the name of the k-th multiplier.
func symbol(f *lagrange.Function, k int) string {
	if len(f.Rows) == 1 {
		return "λ"
	}
	return fmt.Sprint("λ", k+1)
}

func tuple(v exact.Vector) string {
	if len(v) == 1 {
		return cutview.Brief(v[0])
	}
	return cutview.BriefPoint(v)
}

// definition writes L out for a few rows, and otherwise says it in words.
func definition(f *lagrange.Function) view.Block {
	const mostRows, mostVariables = 3, 10
	p := f.Problem
	rest := "over the points that the other rows and the bounds allow"
	if len(f.Kept.Rows) == 0 {
		rest = "over the points that the bounds allow"
	}
	if len(f.Rows) > mostRows || len(p.Variables) > mostVariables {
		return view.Paragraph("L(λ) is the best value " + rest + ", with each priced row's violation penalised by its multiplier.")
	}
	right := append(view.Symbols(p.Sense.String()+"{ "), view.Linear(view.Terms(p.Costs(), problems.VariableNames(p)), p.Constant)...)
	for k := range f.Rows {
		row, turn := f.Row(k), f.Turn(k)
		right = append(right, view.Symbols(" + "+symbol(f, k)+" (")...)
		right = append(right, view.Linear(termsOf(p, row.Terms, turn.Neg()), row.RHS.Mul(turn))...)
		right = append(right, view.Symbols(")")...)
	}
	return view.Doc{view.Definitions{{Left: view.Symbols("L(λ)"), Right: append(right, view.Symbols(" }")...)}}, view.Paragraph("That is taken " + rest + ".")}
}

// priced returns a row for each multiplier, with the left side of its row at x unless that is nil.
func priced(f *lagrange.Function, multipliers, x exact.Vector) view.Table {
	t := view.Table{Header: []string{"priced row", "multiplier", "sign", "left side", "must be"}, Words: map[int]bool{0: true}, WhatMatters: "multipliers that are not 0"}
	for k, multiplier := range multipliers {
		row, sign, left := f.Row(k), symbol(f, k)+" ≥ 0", ""
		if f.IsFree(k) {
			sign = symbol(f, k) + " free"
		}
		if x != nil {
			left = row.Activity(x).String()
		}
		wanted := fmt.Sprint(map[ip.Relation]string{ip.AtMost: "≤ ", ip.AtLeast: "≥ ", ip.Equal: "= "}[row.Relation], row.RHS)
		if lower, upper := row.Bounds(); !row.Width.IsZero() {
			wanted = fmt.Sprintf("%v to %v", lower, upper)
			t.Note = fmt.Sprintf("A negative multiplier prices the other side of a two-sided row: for %s, %v then takes the place of %v in L.",
				row.Name, lower.Add(upper).Sub(row.RHS), row.RHS)
		}
		if t.Add(row.Name, multiplier.String(), sign, left, wanted); !multiplier.IsZero() {
			t.Keep()
		}
	}
	return t
}

// Lagrangian returns L, its best bound and multipliers, and the mix of points that shows that none are better.
func Lagrangian(d *lagrange.Dual) view.Block {
	p := d.Problem
	doc := view.Doc{view.Heading("The Lagrangian dual of " + d.Name()), definition(d.Function)}
	switch {
	case d.Best.X == nil:
		return append(doc, view.Paragraph("No point obeys even the rows that are not priced, so the problem is infeasible."))
	case d.Best.L.IsInf():
		return append(doc, view.Paragraph(fmt.Sprintf("L is %s at all multipliers, so it gives no bound: the problem is unbounded or infeasible.", view.Numeral(d.Bound))))
	case d.Bound.IsInf():
		return append(doc, view.Paragraph(fmt.Sprintf("L goes to %s as the multipliers grow, so the problem is infeasible: no mix of those points meets the priced rows.", view.Numeral(d.Bound))))
	}
	verdict := fmt.Sprintf("The best L is %s: the optimum is %s that.", view.ShortFractions.FormatWithExact(d.Bound), atBest(p))
	if d.Bound.Equal(d.LP) {
		verdict += " The LP relaxation gives the same."
	} else {
		verdict += fmt.Sprintf(" The LP relaxation gives only %s.", view.ShortFractions.Format(d.LP))
	}
	return append(doc, view.Paragraph(verdict), priced(d.Function, d.Best.Multipliers, d.Point()), mix(d))
}

func mix(d *lagrange.Dual) view.Block {
	const mostShares = 8
	p := d.Problem
	reason := "No multipliers do better, because a mix of points that the other rows allow has that objective, and meets the priced rows with the left sides above."
	if p.CheckPoint(d.Point()) == nil {
		reason = "A feasible point has that objective, with the left sides above. So it is optimal, and the Lagrangian dual leaves no gap."
	}
	if len(d.Mix) > mostShares || len(p.Variables) > listed {
		return view.Paragraph(reason)
	}
	t := view.Table{Header: []string{"weight", "of", "objective"}}
	for _, share := range d.Mix {
		what, value := cutview.Assignment(p, share.X), p.Objective(share.X)
		if share.IsRay {
			what, value = "the direction "+what, value.Sub(p.Constant)
		}
		t.Add(share.Weight.String(), what, value.String())
	}
	if len(d.Mix) > 1 {
		t.Add("in all", cutview.Assignment(p, d.Point()), d.Bound.String())
		t.Mark()
	}
	return view.Doc{view.Paragraph(reason), t}
}

// LagrangianAt returns the work of evaluating L.
func LagrangianAt(f *lagrange.Function, v lagrange.Value) view.Block {
	p := f.Problem
	objective := view.Sum(view.Terms(v.Relaxed.Costs(), problems.VariableNames(p)))
	if constant := v.Relaxed.Constant; !constant.IsZero() {
		objective = strings.TrimPrefix(fmt.Sprintf("%s %s %v", objective, map[int]string{-1: "-", 1: "+"}[constant.Sign()], constant.Abs()), "0 + ")
	}
	title, facts := view.Heading("L at λ = "+tuple(v.Multipliers)), view.Facts{{Label: "With the penalties", Value: p.Sense.String() + " " + objective}}
	switch {
	case v.X == nil:
		return view.Doc{title, facts, view.Paragraph("No point obeys even the rows that are not priced, so the problem is infeasible.")}
	case v.Ray != nil:
		facts = append(facts, view.Fact{Label: "Improves for ever along", Value: cutview.Assignment(p, v.Ray)})
		return view.Doc{title, facts, view.Paragraph(fmt.Sprintf("So L is %s, and these multipliers give no bound.", view.Numeral(v.L)))}
	}
	facts = append(facts, view.Fact{Label: "Its best point", Value: cutview.Assignment(p, v.X)})
	verdict := fmt.Sprintf("So L is %v, and the optimum is %s that.", v.L, atBest(p))
	var broken []string
	for k := range f.Rows {
		lower, upper := f.Row(k).Bounds()
		if left := f.Row(k).Activity(v.X); left.Less(lower) || upper.Less(left) {
			broken = append(broken, f.Row(k).Name)
		}
	}
	switch {
	case broken != nil:
		verdict += " The point breaks " + excerpt.List(broken, listed) + "."
	case p.Objective(v.X).Equal(v.L):
		verdict += " The point is feasible and has that very objective, so it is optimal."
	default:
		verdict += fmt.Sprintf(" The point is feasible, with the objective %v.", p.Objective(v.X))
	}
	return view.Doc{title, facts, priced(f, v.Multipliers, v.X), view.Paragraph(verdict)}
}
