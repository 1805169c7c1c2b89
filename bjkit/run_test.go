package bjkit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/plots"
)

func firstExample() *Corner { return Example("example1").Basis("x3", "x4") }

func TestRunHelpersSayWhatTheyShould(t *testing.T) {
	ex := firstExample()
	printed := ex.Iterate(3, AsPrinted, OnLP)
	profit := Parse("max 4 a + 7 b - 15 st load: 3 a + 5 b <= 14")
	empty := Parse("min x st x <= -1").Basis()
	for want, r := range map[string]Result{
		"the objective is 4 at a = 3, b = 1":        profit.Iterate(100),
		"The objective is at most":                  profit.Iterate(0),
		"objective is 23/5 minus this one":          profit.Basis(),
		"the objective is at least 3":               ex.Relaxation(),
		"so it solves the problem":                  Example("example1").Basis().Relaxation(),
		"It is infeasible":                          Parse("min x st 2 x - 2 y = 1").Basis().Relaxation(),
		"it has no corner form":                     empty.Relaxation(),
		"even the LP relaxation":                    empty.Iterate(5, WithGamma(1, 2)),
		"the objective is 5 at x1 = 2, x2 = 1.":     ParseCorner("1, 3", "0 1/2", "1/2", "1 -1", "1").Iterate(9),
		"Warning: the result rests on":              ex.Iterate(9, WithUpper(3)),
		"Preprocessing removed x1":                  Example("example2").Basis("x3").Iterate(9),
		"after step 2, D on S_L, no fixes":          printed.Step(2).Continue(1, Diamond),
		"after step 3, Δ₀ on S_I, all fixes":        printed.Continue(0, OnIntegers).Continue(9, AllFixes),
		"in which (0, 1) entered E":                 printed.Enter(0, 1).Last(),
		"γ⁺ = 7/2, α⁺ = 2, α⁻ = 3":                  ex.Iterate(0, WithGamma("7/2"), WithAlphaPlus(2), WithAlphaMinus(3)).Last(),
		"Δ₀(0, 1) = 3, with the witness z = (1, 1)": ex.Iterate(1, Adjusted).Delta0(0, 1),
		"Δ₀(0, 1/2) = ∞":                            ex.Delta0(0, "1/2"),
		"α⁻ = 1     3":                              ex.D(0, 3),
		"π(2, 1) = 4":                               ex.Iterate(4, WithUpper(3)).Pi(2, 1),
		"≥ 1":                                       printed.Inequality(),
		"π is subadditive on all":                   printed.CheckSubadditive(3),
		"fails on 1 of the 4 pairs":                 CheckSubadditive(func(x []int) int { return x[0] * x[0] }, 2),
		"candidate (0, 1), witness (1, 1)":          ex.Iterate(1, Adjusted).Last().Adjustment(),
		"the optimum to 6":                          Errata(),
	} {
		if got := r.String(); r.Err() != nil || !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}

func TestMistakesWithRunsGiveOneSentence(t *testing.T) {
	ex := firstExample()
	run := ex.Iterate(2, AsPrinted)
	for words, r := range map[string]Result{
		"choose the basis from":       Example("example1").Basis("x3", "y").Iterate(3).Step(1).Adjustment(),
		"Solve":                       Parse("max x st x >= 1").Iterate(3).Pi(1),
		"H: ":                         ParseCorner("1", "", "", "one", "1").Relaxation(),
		"at least 0, not -1":          ex.Iterate(-1),
		"not a fix":                   ex.Iterate(1, WithFixes("bound")),
		"γ: ":                         ex.Iterate(1, WithGamma("big")).Inequality(),
		"an option is nil":            run.Continue(1, nil),
		"steps 0 to 2":                run.Step(3).Table(),
		"pass bjkit.Adjusted":         run.Step(1).Adjustment(),
		"step 1 or later":             run.Step(0).Adjustment(),
		"choose from (0, 1), (3, 0)":  run.Enter(1, 1),
		"(x1, x2)":                    run.Delta0(1),
		"negative coordinate":         run.Pi(-1, 0),
		"one number, or 2":            run.CheckSubadditive(),
		"index out of range":          ex.Iterate(1, WithGauge(func(x []int) int { return x[2] })),
		"your function at (0, 0)":     ex.Iterate(1, WithGauge(func([]int) string { return "none" })),
		"needs the support S_I":       ex.Iterate(1, OnLP, WithGauge(func(x []int) int { return x[0] })),
		`column "C" holds`:            NewTable("k", "C").Add(1, "many").Plot(""),
		"needs two columns and a row": NewTable("k").Plot(""),
	} {
		wantSentence(t, r, words)
	}
}

func TestARunWithNoOptimumGivesNoObjective(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "status is running") {
			t.Errorf("recovered %q, want a refusal", cause)
		}
	}()
	firstExample().Iterate(1, AsPrinted).Objective()
}

func TestAccessorsOfARun(t *testing.T) {
	run := firstExample().Iterate(9, AsPrinted, Adjusted)
	step := run.Step(1)
	got := fmt.Sprintln(run.Status(), run.Ended(), run.Iterations(), run.Objective(), run.Bound(), run.Value("x3"),
		step.Entered(), step.Generators(), step.Candidates(), step.Alpha0(), step.Pi0(), step.Adjustment().Parameters().GammaPlus,
		step.Delta0(0, 1).Witness(), step.Inequality().Coefficients(), Example("example1").Basis().LPBound(), firstExample().Relaxation().Bound())
	if want := "optimal true 4 5 5 1 (1, 0) [(0, 0) (1, 0)] [(0, 1) (2, 0)] 1 4 (6) (1, 1) (1, 3) 1 3\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestResultsCannotBeChangedThroughTheirAccessors(t *testing.T) {
	run := firstExample().Iterate(2, AsPrinted, Adjusted)
	before, step := run.String(), run.Last()
	step.Entered()[0], step.Generators()[1][0], step.Candidates()[0][0], step.Parameters().GammaPlus[0] = 9, 9, 9, exact.Int(9)
	if run.Continue(3).Status() != lift.Optimal || run.String() != before {
		t.Errorf("the run changed:\n%s", run)
	}
}

func TestCancellingAnEndlessRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := firstExample().WithContext(ctx).Iterate(1<<30, AsPrinted).Err(); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v, want context.Canceled", err)
	}
}

func TestATablePlotsNumbersAsLinesAndNamesAsBars(t *testing.T) {
	for first, want := range map[string]plots.Series{
		"7/2":  {Name: "y", Style: plots.Line, Points: []plots.Point{{X: 3.5, Y: 0.25}}},
		"some": {Name: "y", Style: plots.Bars, Points: []plots.Point{{X: 0, Y: 0.25}}},
	} {
		chart, ok := NewTable("x", "y").Add(first, "1/4").Plot("y").Picture().(plots.Chart)
		if !ok || fmt.Sprint(chart.Series) != fmt.Sprint([]plots.Series{want}) {
			t.Errorf("series = %v, want %v", chart.Series, want)
		}
	}
}

func TestTheManualListsTheSameErrata(t *testing.T) {
	manual, err := os.ReadFile("../docs/reference/algorithm.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range Errata().table.Rows {
		if line := "| " + strings.Join(row, " | ") + " |"; !strings.Contains(string(manual), line) {
			t.Errorf("docs/reference/algorithm.md lacks the line %s", line)
		}
	}
}

func TestAnEndedRunAndItsSweepHaveOneBound(t *testing.T) {
	run := Parse("max 10a + 12b + 16c + 18d st 10a + 12b + 11c + 13d <= 23 binary a b c d").Iterate(100, EnterCheapest)
	outcome := run.Sweep(VaryGamma(1)).Outcomes()[0]
	if proved := run.Record().Form.Objective(run.BestStep().Pi0()); proved.Equal(run.Objective()) {
		t.Fatalf("π₀ itself proves %v, so this run tests nothing", proved)
	}
	if !run.Bound().Equal(exact.Int(28)) || !outcome.Bound.Equal(run.Bound()) {
		t.Errorf("the run's bound is %v and its sweep's %v, want 28", run.Bound(), outcome.Bound)
	}
}

func TestCompareTellsOwnRulesApart(t *testing.T) {
	first, last := WithRule(func(c []Candidate) Candidate { return c[0] }), WithRule(func(c []Candidate) Candidate { return c[len(c)-1] })
	both := Compare(printedExample(first), printedExample(last))
	if both.Err() != nil || both.names()[0] == both.names()[1] {
		t.Errorf("got %v", both)
	}
}
