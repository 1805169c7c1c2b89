// These tests run cells on bj's kernel, and on plain GoNB.
package cells_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

// An outcome is what a cell put on the page.
type outcome struct {
	shown string // its displays as text, and what it printed
	err   string // the error with which it failed
}

// runCells runs cells on one kernel, and goes on after those that fail.
func runCells(t *testing.T, user acceptance.User, cells ...string) []outcome {
	t.Helper()
	const name = "cells.ipynb"
	user.WriteNotebook(t, name, cells...)
	nb := user.ReadNotebook(t, name)
	for _, cell := range nb.Cells {
		cell.Metadata["tags"] = json.RawMessage(`["raises-exception"]`)
	}
	content, err := nb.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	user.Write(t, name, string(content))
	user.Run(t, "run", name, "--save")
	return outcomesOf(user.ReadNotebook(t, name))
}

func runOnPlainGoNB(t *testing.T, user acceptance.User, cells ...string) []outcome {
	t.Helper()
	user.WriteNotebook(t, "cells.ipynb", cells...)
	return outcomesOf(user.RunOnPlainGoNB(t, "cells.ipynb"))
}

func outcomesOf(nb *notebook.Notebook) []outcome {
	outcomes := make([]outcome, len(nb.Cells))
	for i, cell := range nb.Cells {
		for _, output := range cell.Outputs {
			outcomes[i].shown += string(output.Text) + output.Media("text/plain")
			outcomes[i].err += strings.Join(output.Traceback, "\n")
		}
	}
	return outcomes
}

// An exchange is a cell, with regular expressions for all that it shows and for its whole error.
type exchange struct{ cell, shown, err string }

func converse(t *testing.T, exchanges ...exchange) []outcome {
	t.Helper()
	return converseWith(t, runCells, exchanges...)
}

func converseWith(t *testing.T, kernel func(*testing.T, acceptance.User, ...string) []outcome, exchanges ...exchange) []outcome {
	t.Helper()
	user := acceptance.NewUser(t)
	t.Parallel()
	var cells []string
	for _, e := range exchanges {
		cells = append(cells, e.cell)
	}
	outcomes := kernel(t, user, cells...)
	matches := func(pattern, text string) bool {
		return regexp.MustCompile(`^(?s:` + pattern + `)\s*$`).MatchString(text)
	}
	for i, e := range exchanges {
		if got := outcomes[i]; !matches(e.shown, got.shown) || !matches(e.err, got.err) {
			t.Errorf("the cell\n%s\nshows %q with the error %q,\nwant %q with %q", e.cell, got.shown, got.err, e.shown, e.err)
		}
	}
	return outcomes
}

// prelude declares Example 1, on which the printed algorithm never ends, and a way to press the stop button.
const prelude = acceptance.ImportToolkit + `
var ex = bjkit.Example("example1").Basis("x3", "x4")
func interrupt() { syscall.Kill(os.Getppid(), syscall.SIGINT) }
func interruptOnceBusy() {
	for used := new(runtime.MemStats); used.TotalAlloc < 10<<20; runtime.ReadMemStats(used) {
		time.Sleep(time.Millisecond)
	}
	interrupt()
}
`

func TestAVarIsMadeWhenUsedAndAnEndlessRunIsCutShort(t *testing.T) {
	const declaration = `
var run = ex.Iterate(100000000, bjkit.AsPrinted, bjkit.OnLP)
var sweep = run.Sweep(bjkit.VaryGamma(bjkit.Range(0, 1, "1/1000"))).Table()
`
	const interrupted = `.*Interrupted after \d+ iterations\. .*`
	outcomes := converse(t,
		exchange{cell: prelude + declaration},
		exchange{cell: "%%\ngo interruptOnceBusy()\nbjkit.Show(run)", shown: interrupted},
		exchange{cell: "%%\nbjkit.Show(run)", shown: interrupted},
		exchange{cell: declaration + "%%\nbjkit.Show(run.Step(1))", shown: `After iteration 1,.*The run in var run was stopped by the memory limit after \d+ iterations\.`},
	)
	if outcomes[2] != outcomes[1] || strings.Contains(outcomes[1].shown, "was interrupted") {
		t.Errorf("a cell shows %v and a later one %v, want the same with no note", outcomes[1], outcomes[2])
	}
}

func TestASolveThatStoppedShortIsRememberedUntilItsCellIsRunAgain(t *testing.T) {
	load := fmt.Sprintf("\nvar p = bjkit.Load(%q)", filepath.Join(testkit.CasesDir("hard"), "dense-40x80.lp"))
	const declaration = `
var limited, stopped = p.Solve(bjkit.WithTimeLimit(300*time.Millisecond)), p.Solve()
func describe(s *bjkit.Solution) {
	proof, _ := json.Marshal(s.Certificate().Record())
	fmt.Printf("%s %v %v %x\n", s.Reason(), s.Objective(), s.Bound(), sha256.Sum256(proof))
}
`
	// The interrupts go on until one of them finds the solve under way.
	const solve = `%%
describe(limited)
signal.Notify(make(chan os.Signal, 1), os.Interrupt)
go func() {
	for range time.Tick(300 * time.Millisecond) {
		syscall.Kill(os.Getpid(), syscall.SIGINT)
	}
}()
describe(stopped)`
	// A solve under a context that has ended gets nowhere, so it cannot pass for a remembered one.
	const ended = `.WithContext(ended)
var ended = func() context.Context { ctx, cancel := context.WithCancel(context.Background()); cancel(); return ctx }()
`
	const both = `time limit [^\n]*\ninterrupted [^\n]*`
	outcomes := converse(t,
		exchange{cell: acceptance.ImportToolkit + load + declaration + solve, shown: both},
		exchange{cell: load + ended + "%%\ndescribe(limited)\ndescribe(stopped)", shown: both},
		exchange{cell: "var limited = p.Solve(bjkit.WithTimeLimit(300*time.Millisecond))\nvar stopped = p.Solve()\n%%\ndescribe(limited)", shown: `interrupted .*`},
	)
	if outcomes[1] != outcomes[0] {
		t.Errorf("a later cell has %v, want %v", outcomes[1], outcomes[0])
	}
}

func TestAFailedCellSaysOneSentence(t *testing.T) {
	const blamed = `Error in var best: the run has no optimum to give[^\n]*correct it, or run %rm best`
	converse(t,
		exchange{cell: prelude + "var best = ex.Iterate(3, bjkit.AsPrinted).Objective()", err: blamed},
		exchange{cell: "%%\nfmt.Println(1)", err: blamed},
		exchange{cell: "%rm best\nvar point = ex.Iterate(1).Last().Generators()[9]", shown: `.*`, err: `Error in var point, line 2: [^\n]*out of range[^\n]*%rm point\n[^\n]*`},
		exchange{cell: "%rm point", shown: `.*`},
		exchange{cell: "var typo = bjkit.Parse(`min x st x >=`)\nvar unread = bjkit.Load(`nosuch.lp`).Solve()", shown: `Error: [^\n]*\nError: [^\n]*nosuch[^\n]*`},
		exchange{cell: "unread.Prices()", err: `Error in var unread: [^\n]*nosuch[^\n]*`},
		exchange{cell: "%%\nbjkit.Show(ex.Iterate(2).Step(7))", err: `Error: there is no step 7: this run has steps 0 to 2\.`},
		exchange{
			cell: "func endless(x []int) int {\ninterrupt()\nfor {}\n}\n%%\nbjkit.Show(ex.Iterate(5, bjkit.WithGauge(endless)))",
			err:  `Error: the cell was interrupted in your function endless, [^\n]*`,
		},
		exchange{cell: "%%\ninterrupt()\nfor {}", err: `Error: the cell was interrupted\.`},
	)
}

const forgery = `bjkit.Example("example1").Solve().Certificate().WithPoint(4, 1, 1, 2).Verify()`

func TestAnErrorThatNobodyLookedAtIsShown(t *testing.T) {
	converse(t,
		exchange{
			cell: acceptance.ImportToolkit + "\nvar _ = " + forgery + "\n%%\nbjkit.Load(\"nosuch.lp\").Solve()",
			err:  `Error: the certificate is rejected[^\n]*\nError: [^\n]*nosuch\.lp[^\n]*`,
		},
		exchange{
			cell: `%%
p := bjkit.Load("nosuch.lp")
p.Solve()
_, err := bjkit.Check(` + forgery + `)
fmt.Println(p.Err() != nil, errors.Is(err, bjkit.ErrRejected), strings.HasPrefix(bjkit.Parse("").String(), "Error"))`,
			shown: "true true true",
		},
		exchange{
			cell: `inside := make(chan bool)
go bjkit.CheckSubadditive(func([]int) int { close(inside); select {} }, 1)
<-inside
bjkit.Load("nosuch.lp");`,
			err: `Error: [^\n]*nosuch\.lp[^\n]*`,
		},
		exchange{cell: "var slip = bjkit.Parse(`max x st x < 4`)\n%%\nbjkit.Show(slip.Solve(), slip.Iterate(1))", shown: `[^W]*\nWarning: [^W]*`},
		exchange{cell: "%%\nfmt.Println(slip.Solve().Objective())", shown: `(4\n)?Warning: [^\n]*(\n4)?`},
	)
}

func TestPlainGoNBLosesNoErrorAndNoWarning(t *testing.T) {
	converseWith(t, runOnPlainGoNB,
		exchange{cell: prelude + "var run = ex.Iterate(100000000, bjkit.AsPrinted)\n%%\n" + forgery, shown: `Error: the certificate is rejected[^\n]*`},
		exchange{cell: "%%\nfmt.Println(" + forgery + ".Err() != nil)", shown: "true"},
		exchange{cell: "var slip = bjkit.Parse(`max x st x < 4`)\n%%\nfmt.Println(slip.Solve().Objective())", shown: `(4\n)?Warning: [^\n]*(\n4)?`},
		exchange{cell: "%rm run\nfunc main() { " + forgery + " }", shown: `.*Error: the certificate is rejected[^\n]*`},
	)
}

func TestWhatAReaderOfPythonTypesFirst(t *testing.T) {
	converse(t,
		exchange{cell: prelude + "var run = ex.Iterate(3)\nrun", shown: `Δ₀ on .*`},
		exchange{cell: "%% fmt.Print(run.Iterations() > 0, ` `)\nstrconv.Atoi(`12`)", shown: `true 12`},
		exchange{cell: "func quiet() {}\nlast := run.Last()\nquiet()"},
		exchange{cell: "table := bjkit.NewTable(`a`)\nprint(run.Status())\ntable.Add(1)", shown: `[a-z]+`},
		exchange{cell: "%%\nprint(1, 2)\nprintln(len(`\n% a\n!b`), `c`)", shown: `127 c`},
		exchange{cell: "last.Pi0()", err: `Error in line 1: last was made with := in cell \[3\][^\n]*`},
		exchange{cell: "var sizes = []int{1}\n\nbjkit.Show(run.Objective)", err: `Error in line 3: [^\n]*write run\.Objective\(\)\.\n +bjkit[^\n]*`},
		exchange{cell: "var ex = 1", err: `Error in var run, line \d+ of cell \[1\]: [^\n]*%rm run\.\n[^\n]*`},
	)
}
