package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// lots makes all in January for 100 + 20 + 10, unless the fee is low.
const lots = `let holding = 1
integer make[months], stock[months]
binary run[months]
min sum(t in months) (fee run[t] + holding stock[t])
st balance[t in months]: stock[t-1] + make[t] - stock[t] = demand[t]
   cap[t in months]: make[t] <= sum(u in months if u >= t) demand[u] run[t]`

const months = "month,demand\nJan,10\nFeb,10\nMar,10\n"

// lotsLine returns a command line for that model, with more arguments.
func lotsLine(t *testing.T, command, table string, more ...string) []string {
	t.Helper()
	return append([]string{command, scratchFile(t, "lots.txt", lots), "--as", "model", "--data", "months=" + scratchFile(t, "months.csv", table)}, more...)
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestAModelTakesItsDataFromFlags(t *testing.T) {
	for data, optimum := range map[string]string{
		"fee=100":                               "130",
		"fee=5":                                 "15",
		"fee=100 holding=1/2":                   "115",
		"fee=100 demand[Feb]=30":                "150",
		"fee=100 demand=20":                     "160",
		"fee=100 demand[Mar]=0 demand=5,20,999": "120",
	} {
		args := lotsLine(t, "solve", months, "--json")
		for datum := range strings.FieldsSeq(data) {
			args = append(args, "--data", datum)
		}
		if got := runBJ(t, args...); !strings.Contains(got.stdout, `"objective":"`+optimum+`"`) || got.stderr != "" {
			t.Errorf("%s: got %+v, want %s", data, got, optimum)
		}
	}
	list := scratchFile(t, "m.txt", "binary x[1..3]\nmax sum(i in 1..3) w[i] x[i]\nst sum(i in 1..3) x[i] <= 2")
	expectBJ(t, exitAnswer, `"objective":"12"`, "solve", list, "--as", "model", "--data", "w=3,5,7", "--json")

	certificate := filepath.Join(t.TempDir(), "proof.json")
	expectBJ(t, exitAnswer, "130", lotsLine(t, "solve", months, "--data", "fee=100", "--certificate", certificate)...)
	expectBJ(t, exitAnswer, "valid", lotsLine(t, "verify", months, "--data", "fee=100", certificate)...)
	expectBJ(t, exitFailed, "rejected", lotsLine(t, "verify", months, "--data", "fee=90", certificate)...)
}

func TestSlipsInAModelsData(t *testing.T) {
	for want, more := range map[string][]string{
		`lots.txt:4: "fee" is not declared`: nil,
		"given with --data":                 nil,
		`since "1,5" is neither`:            {"--data", "fee=1,5"},
		"fee has a value already":           {"--data", "fee=1", "--data", "fee=2"},
		"as in sites=sites.csv":             {"--data", "sites.csv"},
		"gone.csv: no such file":            {"--data", "fee=gone.csv"},
		"Fbe":                               {"--data", "fee=1", "--data", "demand[Fbe]=3"},
		"demand has 3 cells":                {"--data", "fee=1", "--data", "demand=1,2"},
		"write that in the model":           {"--all-integer"},
		`no table named "month"`:            {"--header-line", "month=2"},
	} {
		expectBJ(t, exitBadInput, want, lotsLine(t, "solve", months, more...)...)
	}
	expectBJ(t, exitAnswer, "does not use holdin,", lotsLine(t, "solve", months, "--data", "fee=1", "--data", "holdin=2")...)
	expectBJ(t, exitAnswer, "does not use demands,", lotsLine(t, "solve", months, "--data", "fee=1", "--data", "demands=2,3,4")...)
	expectBJ(t, exitBadInput, "--as model", "solve", scratchFile(t, "lots.txt", lots))
	expectBJ(t, exitBadInput, "add --as model", "solve", scratchFile(t, "a.lp", bakery), "--data", "fee=1")
	expectBJ(t, exitBadInput, "none is named", "solve", scratchFile(t, "a.lp", bakery), "--separator", ";")
}

func TestFlagsStateHowATableIsWritten(t *testing.T) {
	solve := func(status int, want, table string, more ...string) {
		t.Helper()
		expectBJ(t, status, want, lotsLine(t, "solve", table, append(more, "--data", "fee=100", "--json")...)...)
	}
	ambiguous := "month;demand\nJan;1.000\nFeb;1.000\n"
	solve(exitBadInput, "--decimal-mark", ambiguous)
	solve(exitAnswer, `"objective":"200"`, ambiguous, "--decimal-mark", ",")
	solve(exitAnswer, `"objective":"101"`, ambiguous, "--decimal-mark", "months=.", "--decimal-mark", ",")
	solve(exitAnswer, `"objective":"110"`, "month:demand\nJan:10\nFeb:10\n", "--separator", ":")
	solve(exitAnswer, `"objective":"110"`, "made,by\nAnn,Bo\nmonth,demand\nJan,10\nFeb,10\n", "--header-line", "3")
	solve(exitAnswer, `"make[Únor]"`, "month\tdemand\n\xdanor\t10\nB\xf8ezen\t10\n", "--encoding", "windows-1250", "--separator", "tab")
	expectBJ(t, exitAnswer, `"objective":"30"`, "whatif", scratchFile(t, "a.lp", bakery), "--json",
		"--rhs-file", scratchFile(t, "s.csv", "flour\n\"25,500\"\n"), "--decimal-mark", ",")
}

func TestScenariosChangeAModelsData(t *testing.T) {
	scenarios := scratchFile(t, "s.csv", "scenario,fee,demand[Feb],factor on demand\ncheap,5,,\npeak,,30,\ndouble,,,2\n")
	report := filepath.Join(t.TempDir(), "report.txt")
	got := runBJ(t, lotsLine(t, "whatif", months, "--data", "fee=100", "--rhs-file", scenarios, "--json", "--report", report, "--sections", "none")...)
	var answer struct{ Scenarios []struct{ Objective string } }
	if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || got.stderr != "" ||
		!slices.Equal(answer.Scenarios, []struct{ Objective string }{{"15"}, {"150"}, {"160"}}) {
		t.Errorf("got %+v", got)
	}
	if text := contentOf(t, report); !strings.Contains(text, "peak") || strings.Contains(text, "Cost ranges") {
		t.Errorf("the report is\n%s", text)
	}
	expectBJ(t, exitAnswer, "(in bj, --data)", lotsLine(t, "whatif", months, "--data", "fee=100", "--rhs", "balance[Feb]=9..11")...)
}

func TestThePlanAndTheReportGoToFiles(t *testing.T) {
	file, dir := scratchFile(t, "a.lp", strings.Replace(bakery, " loaf bun\n", " loaf\n", 1)), t.TempDir()
	plan, page := filepath.Join(dir, "plan.csv"), filepath.Join(dir, "report.html")
	expectBJ(t, exitAnswer, "optimal", "solve", file, "--plan", plan, "--report", page)
	if got := contentOf(t, plan); got != "variable,value\nloaf,0\nbun,24/5\n" {
		t.Errorf("the plan is %q", got)
	}
	if got := contentOf(t, page); !strings.Contains(got, "Cost ranges") || !strings.Contains(got, "Other right-hand sides") {
		t.Errorf("the report is %s", got)
	}
	expectBJ(t, exitAnswer, "optimal", "solve", file, "--start", plan, "--plan", plan, "--decimals", "--report", page, "--sections", "prices")
	if got := contentOf(t, plan); !strings.Contains(got, "bun,4.8\n") {
		t.Errorf("the plan in decimals is %q", got)
	}
	if got := contentOf(t, page); !strings.Contains(got, "One unit less or more") || strings.Contains(got, "Cost ranges") {
		t.Errorf("the report of prices is %s", got)
	}
	infeasible := scratchFile(t, "b.lp", strings.Replace(bakery, ">= 1", ">= 6", 1))
	expectBJ(t, exitAnswer, "plan.csv is not written", "solve", infeasible, "--plan", plan)

	table := scratchFile(t, "months.csv", months)
	for want, more := range map[string][]string{
		"not a saved table": {"--plan", table}, "end the name in .html": {"--report", "r.pdf"}, "needs --report": {"--sections", "prices"},
		"no section named": {"--report", page, "--sections", "price"}, "in the folder": {"--plan", filepath.Join(dir, "gone", "p.csv")},
	} {
		if got := runBJ(t, append([]string{"solve", file}, more...)...); got.status != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%v: got %+v, want %s before the solve", more, got, want)
		}
	}
}

// interrupter ends a context when the answer is printed.
type interrupter struct{ cancel context.CancelFunc }

func (w interrupter) Write(p []byte) (int, error) {
	w.cancel()
	return len(p), nil
}

func TestAnInterruptedReportIsStillWritten(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stderr strings.Builder
	report := filepath.Join(t.TempDir(), "report.txt")
	status := execute(ctx, console{interrupter{cancel}, &stderr}, []string{"solve", scratchFile(t, "a.lp", bakery), "--report", report})
	if text := contentOf(t, report); status != exitLimit || !strings.Contains(text, "Not complete: prices, ranges, sweeps") || !strings.Contains(text, "28") {
		t.Errorf("status %d, %s\n%s", status, &stderr, text)
	}
}

func TestStartsGapsAndKeptPlans(t *testing.T) {
	// Any two of the four will do.
	file := scratchFile(t, "a.txt", "min a + b + c + d  st  need: a + b + c + d >= 2; a, b, c, d binary")
	solve := func(status int, want string, more ...string) {
		t.Helper()
		expectBJ(t, status, want, append([]string{"solve", file, "--as", "typed"}, more...)...)
	}
	plan := func(lines string) string { return scratchFile(t, "plan.csv", "variable,value\n"+lines) }
	solve(exitAnswer, `"x":{"b":"1","d":"1"}`, "--replan", plan("b,1\nd,1\ngone,4\n"), "--json")
	solve(exitAnswer, `"x":{"a":"1","c":"1"}`, "--replan", plan("a,1\nc,1\n"), "--json")
	solve(exitAnswer, `"x":{"c":"1","d":"1"}`, "--replan", scratchFile(t, "p.csv", "Value;note;Variable\n1;new;c\n1;;d\n"), "--json")
	solve(exitAnswer, "no plan to keep", "--replan", plan("z,1\n"))
	solve(exitAnswer, "is not used", "--start", plan("a,1\n"))
	solve(exitBadInput, `"e", which is no variable`, "--start", plan("e,1\n"))
	solve(exitBadInput, "two values", "--start", plan("a,1\na,0\n"))
	solve(exitBadInput, "headed variable and value", "--start", scratchFile(t, "months.csv", months))
	solve(exitBadInput, "such as 1%", "--gap", "5")

	got := runBJ(t, "whatif", file, "--as", "typed", "--rhs-file", scratchFile(t, "s.csv", "need\n3\n"), "--keep-plan", "--json")
	var answer struct {
		Base      struct{ X map[string]string }
		Scenarios []struct{ X map[string]string }
	}
	if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || len(answer.Base.X) != 2 {
		t.Fatalf("got %+v", got)
	}
	for name := range answer.Base.X {
		if answer.Scenarios[0].X[name] != "1" {
			t.Errorf("%s was dropped: %+v", name, got)
		}
	}
	expectBJ(t, exitLimit, `"status":"limit","reason":"gap"`, "solve", "../../testdata/cases/planning/production.lp.gz", "--gap", "20%", "--json")
}
