package bjkit_test

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit"
)

// week has three people cover two shifts on each of three days.
func week() *bjkit.Problem {
	return bjkit.Formulate(`
		let staff = {Ann, Bo, Cy}
		let days = {Mon, Tue, Wed}
		let shifts = {early, late}
		binary x[staff, days, shifts]
		min sum(p in staff, d in days, s in shifts) x[p,d,s]
		st cover[d in days, s in shifts]: sum(p in staff) x[p,d,s] >= 1
		   one[p in staff, d in days]: sum(s in shifts) x[p,d,s] <= 1
		   load[p in staff]: sum(d in days, s in shifts) x[p,d,s] <= 3`, nil)
}

// usualWeek is an optimal plan, which a solve keeps since it finds none better.
func usualWeek() *bjkit.Solution {
	return week().Solve(bjkit.WithStart(map[string]int{
		"x[Ann,Mon,early]": 1, "x[Bo,Mon,late]": 1, "x[Bo,Tue,early]": 1, "x[Cy,Tue,late]": 1, "x[Cy,Wed,early]": 1, "x[Ann,Wed,late]": 1,
	}))
}

func ExampleFamily_Grid() {
	fmt.Println(usualWeek().Family("x").Grid())
	fmt.Println(usualWeek().Family("x").Grid("shifts", "days"))
	// Output:
	// x: staff by days
	// staff  Mon    Tue    Wed
	// -----  -----  -----  -----
	// Ann    early         late
	// Bo     late   early
	// Cy            late   early
	// x: shifts by days
	// shifts  Mon  Tue  Wed
	// ------  ---  ---  ---
	// early   Ann  Bo   Cy
	// late    Bo   Cy   Ann
}

func ExampleSolution_Replan() {
	old := usualWeek()
	next := old.Replan(week().WithRHS("one[Ann,Mon]", 0))
	fmt.Println(next.ChangesFrom(old))
	// Output:
	// variable          before  after
	// ----------------  ------  -----
	// x[Ann,Mon,early]       1      0
	// x[Cy,Mon,early]        0      1
	// Changed: 2 integer variables.
}

func ExampleSolution_KeepPlan() {
	fmt.Print(usualWeek().KeepPlan().WhatIf(bjkit.ByRow{"one[Cy,Tue]": 0}).Table().Decimals().CSV())
	// Output:
	// scenario,"one[Cy,Tue]",status,objective,bound,change,changes in the plan
	// 1,0,optimal,6,6,0,"x[Ann,Tue,late] 0 to 1; x[Cy,Tue,late] 1 to 0"
}

func ExampleWithStart() {
	p := bjkit.Parse("max 5 x + 4 y st wood: 6 x + 4 y <= 24; hours: x + 2 y <= 6")
	fmt.Println(p.Solve(bjkit.WithStart([]int{3, 1})).Objective())
	fmt.Println(p.Solve(bjkit.WithStart(map[string]int{"x": 5})).Warnings())
	// Output:
	// 20
	// [the starting point is not used, as it is not feasible: row "wood" comes to 30, outside [-inf, 24]]
}

func ExampleWithGap() {
	s := bjkit.Example("boatyard").Solve(bjkit.WithGap("5%"))
	fmt.Println(s.Bound().Float64() <= 1.05*s.Objective().Float64())
	fmt.Println(s.Certificate().Verify().Err())
	// Output:
	// true
	// <nil>
}

func ExampleSections() {
	report := bjkit.Example("boatyard").Solve().Report(bjkit.Sections("ranges"))
	text := report.String()
	fmt.Println(report.Complete(), strings.Contains(text, "Cost ranges"), strings.Contains(text, "One unit less or more"))
	// Output: true true false
}
