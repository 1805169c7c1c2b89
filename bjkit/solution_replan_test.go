package bjkit

import (
	"context"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
)

// shifts has many optima: any four of eight people.
func shifts() *Problem {
	return Formulate("binary x[1..8]; min sum(i in 1..8) x[i] st need: sum(i in 1..8) x[i] >= 4; free[i in 1..8]: x[i] <= 1", nil)
}

func TestReplanningKeepsWhatItCan(t *testing.T) {
	old := shifts().Solve(WithStart([]int{0, 1, 0, 1, 0, 1, 0, 1}))
	sick := shifts().WithRHS("free[4]", 0)
	next := old.Replan(sick)
	wantWords(t, next, "optimal", "x[4]", "Changed: 2 integer variables")
	wantWords(t, next.Certificate().For(sick).Verify(), "4")
	wantWords(t, old.Replan(shifts()), "Changed: 0 integer variables")
	for _, kept := range []*Solution{
		old.KeepPlan().SolveAt(ByRow{"free[4]": 0}), old.KeepPlan().WhatIf(ByRow{"free[4]": 0}).Solutions()[0],
	} {
		wantWords(t, kept.ChangesFrom(old), "Changed: 2 integer variables")
	}
	if x := old.KeepPlan().Sweep(VaryRHS("need", 3)).Samples()[0].X; !x.Dot(old.Point()).Equal(exact.Int(3)) {
		t.Errorf("the sweep's plan is %v", x)
	}
	if got := old.Replan(shifts().WithRHS("need", 9)).Status(); got != dual.Infeasible {
		t.Errorf("got %s", got)
	}
	wantWords(t, old.Replan(Parse("min y st y >= 1")), "no variable's name in common")
}

func TestSlipsInReplanningAndStarting(t *testing.T) {
	s, none := shifts().Solve(), shifts().WithRHS("need", 9).Solve()
	for words, r := range map[string]Result{
		"give the changed problem":   s.Replan(nil),
		`no row named "nede"`:        s.Replan(shifts().WithRHS("nede", 1)),
		"has no point":               none.Replan(shifts()),
		"status is infeasible":       none.KeepPlan(),
		"to compare with":            s.ChangesFrom(nil),
		"nothing to start from":      shifts().Solve(WithStart(none)),
		"each of the 8 variables":    shifts().Solve(WithStart([]int{1})),
		`"x[9]", which is no`:        shifts().Solve(WithStart(map[string]int{"x[9]": 1})),
		"the starting value of x[1]": shifts().Solve(WithStart(map[string]Number{"x[1]": "yes"})),
		"such as 0.01 or 1%":         shifts().Solve(WithGap(5)),
		"he gap":                     shifts().Solve(WithGap("lots%")),
		`no section named "price"`:   s.Report(Sections("price")),
		"needs two labels or more":   s.Family("x").Grid(),
	} {
		wantSentence(t, r, words)
	}
}

func TestAReportHasOnlyTheChosenSections(t *testing.T) {
	s := Parse(workshop).Solve()
	text := s.Report(s.Prices("wood"), Sections()).String()
	if !strings.Contains(text, "Further questions") || strings.Contains(text, "Cost ranges") || strings.Contains(text, "Other right-hand sides") {
		t.Errorf("got %s", text)
	}
}

// endsLater is a context that ends once it has been looked at so often.
type endsLater struct {
	context.Context
	looks *atomic.Int64
}

func (c endsLater) Err() error {
	if c.looks.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptedReportCanBeSaved(t *testing.T) {
	ctx := endsLater{context.Background(), new(atomic.Int64)}
	ctx.looks.Store(20)
	report := Parse(workshop).Solve().WithContext(ctx).Report()
	wantWords(t, report, "The solution", "stopped short (interrupted)", "sweeps")
	if err := report.Save(filepath.Join(t.TempDir(), "report.html")); err != nil || report.Complete() {
		t.Errorf("got the error %v", err)
	}
}

func TestATourIsReadInTheOrderOfItsCities(t *testing.T) {
	p := Formulate(`let cities = 1..3
		binary x[i in cities, j in cities if i != j], y[i in cities, j in cities if i < j]
		max x[1,2] + x[2,3] + x[3,1] + y[2,3] - x[2,1] - x[3,2] - x[1,3] - y[1,2] - y[1,3]`, nil)
	for _, s := range []*Solution{p.Solve(), FromModel(p.Model()).Solve()} {
		if got := s.Family("x").Matrix(); !got[0].Equal(exact.Ints(0, 1, 0)) || !got[2].Equal(exact.Ints(1, 0, 0)) {
			t.Errorf("got %v", got)
		}
	}
	if got := p.Solve().Family("y").Table().CSV(); got != "cities 1,1,2,3\n1,,0,0\n2,,,1\n3,,,\n" {
		t.Errorf("got %s", got)
	}
	wantWords(t, p.Relax().Family("x").List(), "cities 1", "cities 2")
	roads := NewTable("from", "to").Add("a", "b").Add("b", "c").Add("c", "a")
	tour := Formulate("binary x[(i, j) in roads]; max sum((i, j) in roads) x[i, j]", Data{"roads": roads}).Solve().Family("x")
	if got := tour.Table().CSV() + tour.List().CSV(); !strings.HasPrefix(got, "from,a,b,c\na,,1,\nb,,,1\nc,1,,\nfrom,to,x\n") {
		t.Errorf("got %s", got)
	}
}

func TestAConflictNamesTheSideOfARowThatIsAtFault(t *testing.T) {
	for text, want := range map[string]string{
		"band: 10 <= x + y <= 20; x + y <= 6":  "band,≥,10,-4",
		"band: 10 <= x + y <= 20; x + y >= 23": "band,≤,20,3",
		"band: 10 <= 7 x + 7 y <= 13":          "band,between,10 and 13,1",
	} {
		if got := Parse("min x st " + text).Solve().Why().Table().CSV(); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", text, got)
		}
	}
}
