package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/testkit"
)

const example1File = "../../data/instances/example1.lp"

func traceOf(t *testing.T, args ...string) traceJSON {
	t.Helper()
	got := runBJ(t, append([]string{"trace", "--json"}, args...)...)
	var trace traceJSON
	if err := json.Unmarshal([]byte(got.stdout), &trace); err != nil || got.status != exitAnswer {
		t.Fatalf("bj trace %v = %+v (%v)", args, got, err)
	}
	return trace
}

func TestTraceSolvesThePaperCasesInEverySetting(t *testing.T) {
	for _, c := range testkit.Cases(t, "paper") {
		for _, flags := range []string{"", "--support lp", "--gauge diamond", "--adjust", "--support lp --gauge diamond --adjust"} {
			trace := traceOf(t, append(strings.Fields(flags), c.Path)...)
			if trace.Status != c.Status || trace.Objective.String() != c.Objective {
				t.Errorf("%s %s: %s %v, want %s %s", c.Name, flags, trace.Status, trace.Objective, c.Status, c.Objective)
			}
		}
	}
}

// Some optima have a slack of a billion, which the algorithm would have to count up to.
func TestTraceIsRightOrStillRunningOnPitfalls(t *testing.T) {
	for _, c := range testkit.Cases(t, "pitfalls") {
		if c.Status == "unbounded" {
			if got := runBJ(t, "trace", c.Path); got.status != exitBadInput || !strings.Contains(got.stderr, "bj solve") {
				t.Errorf("%s: %+v, want a pointer to bj solve", c.Name, got)
			}
			continue
		}
		trace := traceOf(t, c.Path, "--iterations", "5")
		if trace.Status != "running" && (trace.Status != c.Status || trace.Objective != nil && trace.Objective.String() != c.Objective) {
			t.Errorf("%s: %s %v, want %s %s", c.Name, trace.Status, trace.Objective, c.Status, c.Objective)
		}
	}
}

func TestTraceLeapsOverEveryPitfallOrIsStillRunning(t *testing.T) {
	leaps := 0
	for _, c := range testkit.Cases(t, "pitfalls") {
		if c.Status != "optimal" {
			continue
		}
		trace := traceOf(t, c.Path, "--iterations", "3", "--leap")
		if trace.Status != "running" && (trace.Status != c.Status || trace.Objective.String() != c.Objective) || !trace.Leap {
			t.Errorf("%s: %s %v, want %s %s", c.Name, trace.Status, trace.Objective, c.Status, c.Objective)
		}
		if trace.LeaptTo != nil {
			leaps++
		}
	}
	if leaps == 0 {
		t.Error("no run leapt")
	}
}

func TestTraceShortensItsTextUnlessAskedForAll(t *testing.T) {
	args := []string{"trace", filepath.Join(testkit.CasesDir("research"), "far.lp"), "--basis", "a,c", "--points-below"}
	short, whole := runBJ(t, args...).stdout, runBJ(t, append(args, "--all")...).stdout
	if strings.Count(short, "\n") > 40 || !strings.Contains(short, "--all prints") || strings.Count(whole, "\n") < 100 || strings.Contains(whole, "--all") {
		t.Errorf("the text is\n%s\nand with --all\n%s", short, whole)
	}
	if below := traceOf(t, args[1:]...).Below; below.Count.String() != "2001" || !strings.Contains(short, "2001 points lie below the optimum (1000, 1)") {
		t.Errorf("%v points lie below, want 2001, in\n%s", below.Count, short)
	}
	if text := runBJ(t, append(args, "--leap")...).stdout; !strings.Contains(text, "Optimal at the start, by a leap to (1000, 1): the objective is 1001") {
		t.Errorf("with --leap:\n%s", text)
	}
}

func TestTraceOutput(t *testing.T) {
	args := []string{"trace", example1File, "--basis", "x3,x4", "--fix", "none", "--iterations", "1"}
	const table = `Δ₀ on S_I, no fixes. Points are (x1, x2).

iteration  enters E  α₀   π₀  C
---------  --------  --  ---  --------------
        0  start      1  3/2  (0, 1), (1, 0)
        1  (1, 0)     1  3/2  (0, 1), (2, 0)

Still running after 1 iteration. The objective is at least 3/2.

The bound has not risen since the start. α₀ is held at 1 by (1, 0), whose ratio c̄x/Δ(x) was the least. Try --fix all, so that the run is sure to end.
`
	if got := runBJ(t, args...); got != (outcome{stdout: table}) {
		t.Errorf("got %+v, want\n%s", got, table)
	}
	const object = `{"status":"running","nonbasic":["x1","x2"],"start":{"alpha0":"1","pi0":"3/2","candidates":[[0,1],[1,0]]},` +
		`"steps":[{"entered":[1,0],"alpha0":"1","pi0":"3/2","candidates":[[0,1],[2,0]]}],"bound":"3/2",` +
		`"diagnosis":{"bound_last_rose":0,"alpha0_held_by":[[1,0]],"try":["--fix all"]},"best_inequality":{"step":0,"coefficients":["1","1/2"],"pi0":"3/2"}}` + "\n"
	if got := runBJ(t, append(args, "--json")...); got != (outcome{stdout: object}) {
		t.Errorf("got %+v, want\n%s", got, object)
	}
}

func TestTraceListsAreNeverNull(t *testing.T) {
	infeasible := filepath.Join(t.TempDir(), "infeasible.lp")
	if err := os.WriteFile(infeasible, []byte("min\n x\nst\n x <= -1\nend\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		`"status":"infeasible","nonbasic":[]`: {infeasible, "--all-integer"},
		`"candidates":[]}]`:                   {"../../data/instances/early-entry.lp", "--basis", "r1", "--fix", "bounds"},
		`"gamma_plus":[]`:                     {"../../data/instances/falling-bound.lp", "--basis", "r1", "--adjust"},
	} {
		if got := runBJ(t, append([]string{"trace", "--json"}, args...)...); !strings.Contains(got.stdout, want) || strings.Contains(got.stdout, "null") {
			t.Errorf("bj trace %v = %+v, want %s and no null", args, got, want)
		}
	}
}

func TestTraceSaysWhenItRestsOnK(t *testing.T) {
	got := runBJ(t, "trace", example1File, "--basis", "x3,x4", "--upper", "1")
	if got.status != exitAnswer || !strings.Contains(got.stdout, "within the bound K") || !strings.Contains(got.stderr, "K = 1") {
		t.Errorf("got %+v, want both outputs to mention K", got)
	}
}

func TestTraceRefusesBadFlags(t *testing.T) {
	for flags, want := range map[string]string{
		"--support real": "write lp or integer", "--gauge d": "write delta0 or diamond", "--fix stopp": "bounds,preprocess,stop",
		"--upper -1": "at least 0", "--iterations -1": "at least 0", "--basis x3,x9": `"x9"`, "--basis x2,x3": "not dual feasible",
	} {
		got := runBJ(t, append([]string{"trace", example1File}, strings.Fields(flags)...)...)
		if got.status != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v, want status 2 and %q", flags, got, want)
		}
	}
}

func TestBasisNamesMayHoldCommasAndSpaces(t *testing.T) {
	if got, want := splitNames("x[1,2], BOX A,y(3,4),"), []string{"x[1,2]", "BOX A", "y(3,4)"}; !slices.Equal(got, want) {
		t.Errorf("names = %q, want %q", got, want)
	}
}

func TestTraceEndsEveryClassroomProblemWithPruning(t *testing.T) {
	for _, c := range testkit.Cases(t, "classroom") {
		trace := traceOf(t, c.Path, "--prune", "--enter", "bound", "--iterations", "1000")
		if trace.Status != c.Status || trace.Objective.String() != c.Objective {
			t.Errorf("%s: %s %v, want %s %s", c.Name, trace.Status, trace.Objective, c.Status, c.Objective)
		}
	}
}

func TestTraceShowsBatchesPruningAndTheBestInequality(t *testing.T) {
	args := strings.Fields("trace " + example1File + " --basis x3,x4 --fix none --prune --enter cheapest --batch 2 --iterations 4")
	for flag, wants := range map[string][]string{
		"--json": {
			`"rule":"cheapest","batch":2,"prune":true`, `"entered":[2,0],"batch":[[2,0],[1,1]]`,
			`{"point":[0,2],"reason":"cost","bound":"9","best":"5"}`,
		},
		"--inequality": {"cheapest rule, batches of 2, pruned", "(2, 0), (1, 1)", "no better: (0, 2), (2, 1)", "best inequality is that of step 0"},
	} {
		got := runBJ(t, append(args, flag)...)
		for _, want := range wants {
			if !strings.Contains(got.stdout, want) {
				t.Errorf("%s lacks %s:\n%+v", flag, want, got)
			}
		}
	}
}

func TestTraceKeepsItsIterationsAtALimit(t *testing.T) {
	for flag, reason := range map[string]string{"--time-limit=50ms": "time limit", "--time-limit=1ns": "time limit", "--memory-limit=16MiB": "memory limit"} {
		got := runBJ(t, "trace", example1File, "--basis", "x3,x4", "--fix", "none", "--iterations", "1000000000", "--json", flag)
		var trace traceJSON
		if err := json.Unmarshal([]byte(got.stdout), &trace); err != nil || got.status != exitLimit || trace.Status != "running" || string(trace.Reason) != reason {
			t.Errorf("%s: exit %d, %s, %q (%v)", flag, got.status, trace.Status, trace.Reason, err)
		}
		if reason == "memory limit" && len(trace.Steps) < 1000 {
			t.Errorf("%s kept %d steps", flag, len(trace.Steps))
		}
	}
}

func TestTraceSaysWhenTheInequalityRestsOnPruning(t *testing.T) {
	args := []string{"trace", example1File, "--basis", "x3,x4", "--prune", "--enter", "cheapest"}
	for flag, want := range map[string]string{"--json": `"only_better_than":"5"`, "--inequality": "only where the objective is below 5"} {
		if got := runBJ(t, append(args, flag)...); !strings.Contains(got.stdout, want) {
			t.Errorf("%s lacks %s:\n%+v", flag, want, got)
		}
	}
}
