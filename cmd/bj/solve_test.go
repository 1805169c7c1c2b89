package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const bakery = `Maximize
 profit: 5 loaf + 4 bun + 10
Subject To
 flour: 7 loaf + 5 bun <= 24
 @least: loaf + bun >= 1
General
 loaf bun
End
`

func scratchFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func expectBJ(t *testing.T, status int, want string, args ...string) {
	t.Helper()
	if got := runBJ(t, args...); got.status != status || !strings.Contains(got.stdout+got.stderr, want) {
		t.Errorf("bj %v: status %d, want %d with %s\n%s%s", args, got.status, status, want, got.stdout, got.stderr)
	}
}

func TestSolvePrintsEachStatus(t *testing.T) {
	for text, want := range map[string]string{
		bakery:                                `{"status":"optimal","objective":"28","bound":"28","x":{"bun":"2","loaf":"2"},"proof":"subadditive"}`,
		"min\n x\nst\n 2 x = 1\ngen\n x\nend": `{"status":"infeasible","proof":"subadditive"}`,
		"max\n x\nst\n x >= 0\ngen\n x\nend":  `{"status":"unbounded","x":{},"ray":{"x":"1"},"proof":"subadditive"}`,
	} {
		expectBJ(t, exitAnswer, strings.TrimSuffix(want, "}")+`,"effort":{"nodes":0,"generators":`, "solve", scratchFile(t, "a.lp", text), "--json")
	}
	expectBJ(t, exitAnswer, "a branch-and-bound tree", "solve", "--method", "tree", scratchFile(t, "a.lp", bakery))
}

func TestSolveAtALimit(t *testing.T) {
	file := scratchFile(t, "a.lp", bakery)
	expectBJ(t, exitLimit, `"status":"limit","reason":"time limit"`, "solve", file, "--json", "--time-limit", "1ns")
	expectBJ(t, exitAnswer, "optimal", "solve", file, "--time-limit", "600", "--memory-limit", "1.5 GB")
	for _, bad := range [][]string{{"--time-limit", "-1s"}, {"--time-limit", "soon"}, {"--memory-limit", "12"}, {"--memory-limit", "NaN"}, {"--method", "magic"}} {
		expectBJ(t, exitBadInput, "write", "solve", file, bad[0], bad[1])
	}
}

func TestVerifyAcceptsOnlyTheTruth(t *testing.T) {
	file, certificate := scratchFile(t, "a.lp", bakery), filepath.Join(t.TempDir(), "proof.json")
	expectBJ(t, exitBadInput, "would replace the problem", "solve", file, "--certificate", file)
	expectBJ(t, exitAnswer, "28", "solve", file, "--certificate", certificate)
	expectBJ(t, exitAnswer, "valid: the optimum is 28", "verify", file, certificate)
	looser := scratchFile(t, "b.lp", strings.Replace(bakery, "24", "25", 1))
	expectBJ(t, exitFailed, `"valid":false`, "verify", looser, certificate, "--json")
	expectBJ(t, exitBadInput, "not a certificate", "verify", file, file)
}

func TestWhatIfAnswersEachLine(t *testing.T) {
	file, scenarios := scratchFile(t, "a.lp", bakery), scratchFile(t, "s.csv", "flour;@least\r\n25,5;\r\n4;2\r\n")
	expectBJ(t, exitAnswer, `"scenarios":[{"status":"optimal","objective":"30","bound":"30","x":{"bun":"5"}},{"status":"infeasible","bound":"-inf"}]`,
		"whatif", file, "--rhs-file", scenarios, "--json")
	expectBJ(t, exitAnswer, "scenario,flour,'@least,status,objective,bound\n1,51/2,1,optimal,30,30\n2,4,2,infeasible,,-inf\n",
		"whatif", file, "--rhs-file", scenarios, "--csv")
	expectBJ(t, exitAnswer, "Base problem: optimal, 28", "whatif", file, "--rhs-file", scenarios)
	expectBJ(t, exitLimit, "time limit", "whatif", file, "--rhs-file", scenarios, "--time-limit", "1ns")
	expectBJ(t, exitBadInput, "--rhs-file", "whatif", file)
	expectBJ(t, exitBadInput, "sugar", "whatif", file, "--rhs-file", scratchFile(t, "s.csv", "sugar\n1\n"))
}

func TestSolveSaysWhy(t *testing.T) {
	file := scratchFile(t, "a.lp", strings.Replace(bakery, ">= 1", ">= 6", 1))
	expectBJ(t, exitAnswer, `"conflict":{"rows":["flour","@least"],"lower":["loaf"],"upper":[]},"minimal":true,"integrality_alone":false,`+
		`"repairs":{"@least":{"conflict":"-2","problem":"-2"},"flour":{"conflict":"6","problem":"6"}}}`, "solve", file, "--why", "--json")
	expectBJ(t, exitAnswer, "not negotiable", "solve", file, "--why", "--not-negotiable", "flour")
	expectBJ(t, exitAnswer, `"optima":[],"complete":true`, "solve", file, "--optima", "2", "--json")
	expectBJ(t, exitAnswer, "Integrality alone", "solve", scratchFile(t, "a.lp", "min\n x\nst\n 2 x = 1\ngen\n x\nend"), "--why")
	expectBJ(t, exitAnswer, "it has no conflict", "solve", scratchFile(t, "a.lp", bakery), "--why")
	expectBJ(t, exitBadInput, "choose from flour, @least", "solve", file, "--why", "--not-negotiable", "sugar")
	expectBJ(t, exitBadInput, "needs --why", "solve", file, "--not-negotiable", "flour")
}

func TestSolveListsOtherPlans(t *testing.T) {
	file := scratchFile(t, "a.lp", bakery)
	expectBJ(t, exitAnswer, `"optima":[{"bun":"2","loaf":"2"}],"complete":true`, "solve", file, "--optima", "3", "--json")
	expectBJ(t, exitAnswer, `{"objective":"27","x":{"bun":"3","loaf":"1"}}],"complete":false`, "solve", file, "--best", "2", "--json")
	expectBJ(t, exitAnswer, "loaf 2 → 1; bun 2 → 3", "solve", file, "--best", "2")
	expectBJ(t, exitLimit, `"optima":[],"complete":false`, "solve", file, "--optima", "3", "--json", "--time-limit", "1ns")
	expectBJ(t, exitBadInput, "at least 1", "solve", file, "--optima", "0")
	expectBJ(t, exitBadInput, "choose one", "solve", file, "--optima", "1", "--best", "1")
}

func TestWhatIfFindsBreakpoints(t *testing.T) {
	file := scratchFile(t, "a.lp", bakery)
	expectBJ(t, exitAnswer, `"pieces":[{"from":"23","to":"24","to_open":true,"status":"optimal","at_from":"27","at_to":"27","x":{"bun":"3","loaf":"1"}},`,
		"whatif", file, "--rhs", "flour=23..25", "--json")
	expectBJ(t, exitAnswer, "4.5,8,both,optimal,27,34,none\n", "whatif", file, "--cost", "loaf=4.5..8", "--csv", "--decimals")
	expectBJ(t, exitLimit, "time limit", "whatif", file, "--cost", "loaf=0..9", "--time-limit", "1ns")
	expectBJ(t, exitBadInput, "choose from loaf, bun", "whatif", file, "--cost", "flour=0..9")
	expectBJ(t, exitBadInput, "just one", "whatif", file, "--cost", "loaf=0..9", "--rhs", "flour=0..9")
	for _, bad := range []string{"loaf", "loaf=3", "loaf=9..1", "=1..2", "loaf=0..inf"} {
		expectBJ(t, exitBadInput, "as in labour=80..120", "whatif", file, "--cost", bad)
	}
}
