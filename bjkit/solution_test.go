package bjkit

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

const workshop = `max 5 chairs + 8 tables  st  hours: chairs + tables <= 6; wood: 5 chairs + 9 tables <= 45`

func wantWords(t *testing.T, r Result, words ...string) {
	t.Helper()
	for _, w := range words {
		if s := r.String(); r.Err() != nil || !strings.Contains(s, w) {
			t.Errorf("want %q in:\n%s", w, s)
		}
	}
}

func wantPanic(t *testing.T, words string, f func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if err, _ := recover().(error); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got the error %v, want one with %q", err, words)
		}
	}()
	f()
}

func cancelledContext(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func TestBadQuestionsGetOneSentence(t *testing.T) {
	p := Parse(workshop)
	s, infeasible := p.Solve(), p.WithRHS("wood", -1).Solve()
	hours, wood := VaryRHS("hours", 1, 2), VaryRHS("wood", 1, 2)
	for words, r := range map[string]Result{
		"neither subadditive nor tree":     p.Solve(WithMethod("simplex")),
		"10*time.Second":                   p.Solve(WithTimeLimit(10)),
		"cannot be negative":               p.Solve(WithMemoryLimit(-1)),
		"option is empty":                  p.Solve(SolveOption{}),
		`no row named "glue"`:              s.SolveAt(ByRow{"glue": 1}),
		"wood must be finite":              s.SolveAt(ByRow{"wood": "inf"}),
		"in scenario 2":                    s.WhatIf(ByRow{}, ByRow{"wood": "much"}),
		"give a scenario":                  s.WhatIf(),
		"absent.csv":                       s.WhatIfFile("absent.csv"),
		"choose from hours, wood":          s.Prices("chairs"),
		"choose from chairs, tables":       s.CostRanges("wood"),
		"prices need an optimum":           infeasible.Prices(),
		"cost ranges need an optimum":      infeasible.CostRanges(),
		"has no point":                     infeasible.Table(),
		"no rows to price":                 Parse("min x").Solve().Prices().Plot(),
		"a name of its own":                s.TryColumn("chairs", 1, nil),
		"the cost of stools":               s.TryColumn("stools", nil, nil),
		"the coefficient in wood":          s.TryColumn("stools", 1, ByRow{"wood": true}),
		"say what to vary":                 s.Sweep(),
		`cannot vary "γ"`:                  s.Sweep(VaryGamma(1)),
		"values of wood must be finite":    s.Sweep(VaryRHS("wood", 1, "inf")),
		"no values to try":                 s.Sweep(VaryRHS("wood")),
		"varied twice":                     s.Sweep(wood, wood),
		`no variable named "stools"`:       s.Sweep(VaryCost("stools", 1)),
		"room for two knobs":               s.Sweep(hours, wood, VaryCost("chairs", 1)).Plot(),
		"only an infeasible problem":       s.Why(),
		`no row named "paint"`:             infeasible.Why(NotNegotiable("paint")),
		"at least 1 plan":                  s.Optima(0),
		"other plans need an optimum":      infeasible.BestPlans(2),
		"the lower one first":              s.CostBreakpoints("chairs", 9, 1),
		"interval must be finite":          s.RHSBreakpoints("wood", 0, "inf"),
		"no optimum to draw":               s.RHSBreakpoints("wood", -9, -1).Plot(),
		"the relaxation has no optimum":    infeasible.Problem().Relax().Prices(),
		`no row named "nails"`:             s.Report(s.Prices("nails")),
		"nothing to show":                  s.Report(nil),
		"one finite value for each":        s.Certificate().WithPoint(1),
		"function is nil":                  s.Certificate().Edit(nil),
		"the model is nil":                 s.Certificate().For(nil).Verify(),
		"absent.json":                      p.LoadCertificate("absent.json").Verify(),
		"too many to list":                 Example("cuww1-frobenius").Basis().Group(),
		"a picture has room for 64":        Parse("min x + y st 101 x + y = 500").Basis().Group().Plot(),
		"there is no basis and no group":   infeasible.Problem().Basis().Group(),
		"too many digits for a table":      Parse("min x + 1e20 y + z st 3 x + y + 2 z = 5").Basis().Group(),
		"given directly has no row named ": ParseCorner("1", "1/2", "1/2", "", "").Iterate(1).Sweep(wood),
	} {
		wantSentence(t, r, words)
	}
	wantPanic(t, "for each of the 2 rows", func() { s.Dual(1) })
	wantPanic(t, "has no point", func() { infeasible.Value("chairs") })
	wantPanic(t, `no row named "wood"`, func() { s.Prices("hours").Of("wood") })
}

func TestAFailedProblemFailsEveryQuestion(t *testing.T) {
	p := Parse("max x st x <=")
	s := p.Solve()
	for i, r := range []Result{
		s, s.Problem(), s.Table(), s.SolveAt(nil), s.WhatIf(nil).Table(), s.WhatIfFile("a.csv"), s.Prices().Plot(), s.CostRanges().Table(),
		s.TryColumn("y", 1, nil).Solution(), s.Sweep().Plot(), s.Report(), s.Certificate().WithPoint(1).Verify(), p.Basis().Group().Plot(),
	} {
		if !errors.Is(r.Err(), p.Err()) {
			t.Errorf("result %d has the error %v", i, r.Err())
		}
	}
}

func TestAnInterruptEndsASolveWithItsReasonAndFailsAQuestion(t *testing.T) {
	ctx := cancelledContext(t)
	stopped, err := Solve(ctx, Example("rows3-1"))
	if err != nil || stopped.Status() != dual.Limit || stopped.Reason() != dual.Interrupted {
		t.Fatalf("got %v", stopped)
	}
	wantWords(t, stopped.Report(), "interrupted")

	s := Parse(workshop).Solve()
	cut := s.WithContext(ctx)
	for _, r := range []Result{
		cut.Prices(), cut.CostRanges(), cut.WhatIf(nil), cut.Sweep(VaryRHS("wood", 1)), cut.Report(),
		cut.Optima(2), cut.CostBreakpoints("chairs", 0, 9), cut.RHSBreakpoints("wood", 0, 9),
		Parse("min x st x <= -1").Solve().WithContext(ctx).Why(), Parse(workshop).WithContext(ctx).Relax(),
	} {
		wantSentence(t, r, "interrupted")
	}
	wantWords(t, s.Prices(), "wood")
}

func TestALimitSpoilsOnlyItsOwnAnswer(t *testing.T) {
	s := Parse(workshop).Solve()
	prices := &Prices{base: s, rows: []study.Finding[study.Price]{{Reason: dual.TimeLimit}, {Index: 1, Value: study.Price{LP: exact.Int(77)}}}}
	wantWords(t, prices, "time limit", "77")
	wantPanic(t, "time limit", func() { prices.Of("hours") })
}

func TestOptionsReachTheSolver(t *testing.T) {
	got, err := solveSettings([]SolveOption{WithMethod("tree"), WithTimeLimit(time.Hour), WithTimeLimit(time.Second), WithMemoryLimit(9), WithCache("kept")})
	if err != nil || got.Method != dual.Tree || got.TimeLimit != time.Second || got.MemoryLimit != 9 || got.CacheDir != "kept" {
		t.Errorf("got %+v, %v", got, err)
	}
	if got, _ := solveSettings(nil); got.CacheDir != "" {
		t.Errorf("a program keeps answers in %s unasked", got.CacheDir)
	}
}

func TestASolutionAnswersConcurrentQuestions(t *testing.T) {
	s := Parse(workshop).Solve(WithMethod("subadditive"))
	var askers sync.WaitGroup
	for range 4 {
		askers.Go(func() { wantWords(t, s.SolveAt(ByRow{"wood": 46}), "42") })
	}
	askers.Wait()
}

func TestScenariosComeFromASpreadsheet(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plans.csv")
	if err := os.WriteFile(path, []byte("\ufeffscenario;wood\r\n=lean;44,5\r\nfire;-1\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	w := Parse(workshop).Solve().WhatIfFile(path)
	wantWords(t, Text(w.Table().CSV()), "'=lean,89/2,optimal,39", "fire,-1,infeasible")
}

func TestNamesStayTextInAReport(t *testing.T) {
	model := Parse(workshop).Model()
	model.Variables[0].Name, model.Variables[1].Name = "<b>x</b>", "$a_1$"
	model.Rows[0].Name, model.Rows[1].Name = "=1+1", "a|b\x1b[2J<script>"
	s := FromModel(model).Solve()
	report := s.Report(s.TryColumn("<b>new</b>", 9, ByRow{"=1+1": 1}), s.Prices().Plot(), s.Problem().Basis().Group())
	wantWords(t, report, "<b>x</b>", "$a_1$", "=1+1", "<b>new</b>")
	page := view.Fragment(report.view())
	for _, markup := range []string{"<b>x", "<b>new", "<script>", "$a_1$", "\x1b"} {
		if strings.Contains(page, markup) {
			t.Errorf("the page holds %q", markup)
		}
	}
	if strings.Contains(report.String(), "\x1b") || strings.Contains(s.CostRanges().Table().LaTeX(), "$a_1$") {
		t.Error("a name reached the terminal or LaTeX unescaped")
	}
	wantWords(t, Text(s.Sweep(VaryRHS("=1+1", 1)).Table().CSV()), "'=1+1,")
}

func TestEveryStatusHasAReportThatSaves(t *testing.T) {
	for text, words := range map[string]string{
		workshop:                 "highest cost",
		"min x":                  "lowest cost",
		"min x st 2 x = 7":       "infeasible",
		"max x st x - 2 y <= 1":  "ray",
		"min x st x + y = 1e400": "optimal",
	} {
		report, path := Parse(text).Solve().Report(), filepath.Join(t.TempDir(), "report.html")
		if err := report.Save(path); err != nil {
			t.Fatal(err)
		}
		if page, err := os.ReadFile(path); err != nil || !strings.Contains(string(page), words) || strings.Contains(string(page), "Error:") {
			t.Errorf("the report of %q lacks %q or has an error (%v)", text, words, err)
		}
		if report.Save(path+".doc") == nil {
			t.Error("an unknown format was saved")
		}
	}
}

func TestAVerdictGivesItsGrounds(t *testing.T) {
	bySearch, byTree := WithMethod("subadditive"), WithMethod("tree")
	wantWords(t, Parse(workshop).Solve(byTree).TryColumn("stools", 1, ByRow{"hours": 9}), "no price on stools", "does not help")
	wantWords(t, Parse(workshop).Solve(bySearch).TryColumn("air", 1, nil), "at 0, and it earns 1", "unbounded")
	wantWords(t, Parse("min 4 x st 2 x = 6").Solve(bySearch).TryColumn("y", 3, ByRow{"r1": 2}), "at 4, and it costs 3", "from 12 to 9, with y = 3")
	odd := Parse("min x st 2 x = 7").Solve(bySearch)
	wantWords(t, odd.TryColumn("y", 5, ByRow{"r1": 1}), "becomes feasible, and its optimum is 8")
	wantWords(t, odd.TryColumn("y", 5, ByRow{"r1": 4}), "not help")
}

func TestRunsSweepARightHandSideToo(t *testing.T) {
	outcomes := Parse("min x st r: 2 x >= 1").Iterate(10).Sweep(VaryRHS("r", 3, 7)).Outcomes()
	if got := (exact.Vector{outcomes[0].Optimum, outcomes[1].Optimum}); !got.Equal(exact.Ints(2, 4)) {
		t.Errorf("got the optima %v", got)
	}
}

func TestANilResultAsAnArgumentIsAnError(t *testing.T) {
	const want = "an argument is nil"
	var figure *Figure
	var solution *Solution
	for _, r := range []Result{SideBySide(figure), NewTable("answer").Add(solution)} {
		if err := r.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%T has the error %v, want %q", r, err, want)
		}
	}
	defer func() {
		if err, _ := recover().(error); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Textf failed with %v, want %q", err, want)
		}
	}()
	Textf("%v", solution)
}
