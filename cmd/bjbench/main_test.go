package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

func optimal(objective string) answer { return answer{statusOptimal, objective} }

// measured returns a result in which bj proves 7, and the peers that are not
// given time out.
func measured(name string, ours time.Duration, runs map[string]peerRun) result {
	for _, p := range peers {
		if _, ok := runs[p.name]; !ok {
			runs[p.name] = peerRun{answer: answer{Status: statusLimit}}
		}
	}
	return result{
		task:  task{group: groupFewRows, name: name},
		ours:  &ourRun{answer: optimal("7"), Proof: "subadditive", solve: execution{wall: ours}},
		peers: runs,
	}
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), part) {
			t.Errorf("%q is missing from\n%s", part, text)
		}
	}
}

func TestWrongPeersCountAsTheCap(t *testing.T) {
	r := report{settings: settings{peerCap: 100 * time.Second}, store: &store{}, results: []result{
		measured("a", 10*time.Millisecond, map[string]peerRun{"Cbc": {answer: optimal("8.000"), CPU: time.Millisecond}}),
		measured("b", 100*time.Millisecond, map[string]peerRun{"Cbc": {answer: optimal("+7.0000000001e+00"), CPU: 10 * time.Millisecond}}),
	}}
	var out strings.Builder
	r.print(&out)
	wantAll(t, out.String(),
		"| time-out | **wrong** (8) | time-out | 1000× |",
		"10× as a geometric mean (n = 2), and at least 0.10× (b). bj is slower on: b.",
		"| Cbc | 1 | 1 | 0 | 0 | 0 |", "| GLPK | 0 | 0 | 0 | 2 | 0 |")
}

func TestOurAnswersAreChecked(t *testing.T) {
	p, err := ip.Parse("min x st 2 x >= 13")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		output string
		listed answer
		want   string
	}{
		{`{"status": "optimal", "objective": "7", "x": {"x": "7"}}`, optimal("7"), ""},
		{`{"status": "optimal", "objective": "8", "x": {"x": "8"}}`, optimal("7"), "it says 8, but the answer is 7"},
		{`{"status": "infeasible"}`, optimal("7"), "it says infeasible, but the answer is 7"},
		{`{"status": "optimal", "objective": "6", "x": {"x": "6"}}`, answer{}, `row "r1" comes to 12, outside [13, inf]`},
		{`{"status": "optimal", "objective": "7", "x": {"x": "8"}}`, answer{}, "it says 7, but its point is worth 8"},
	} {
		if got := readOurRun(execution{stdout: c.output}).check(task{problem: p, listed: c.listed}); got != c.want {
			t.Errorf("%s: got %q, want %q", c.output, got, c.want)
		}
	}
}

func TestWhatIfAnswersAreChecked(t *testing.T) {
	s := scenarios{base: task{problem: &ip.Problem{}}, rhs: []exact.Vector{nil}}
	sample := []result{measured("a", 1, map[string]peerRun{})}
	for scenario, want := range map[string]string{
		`{"status": "optimal", "objective": "7", "bound": "13/2"}`: "",
		`{"status": "optimal", "objective": "7", "bound": "inf"}`:  "scenario 1 has the optimum 7, beyond its bound inf",
		`{"status": "optimal", "objective": "8", "bound": "1"}`:    "a comes to 8, but a fresh solve proves 7",
		`{"status": "limit"}`: "scenario 1 is not finished",
	} {
		if got := s.check(execution{stdout: `{"scenarios": [` + scenario + `]}`}, sample); got != want {
			t.Errorf("%s: got %q, want %q", scenario, got, want)
		}
	}
}

// tinyCases writes folders of cases that every solver finishes at once. The
// index lists a false optimum for "mislisted".
func tinyCases(t *testing.T) string {
	t.Helper()
	const knapsack = "Minimize\n obj: x + 2 y\nSubject To\n r0: 3 x + 5 y = "
	root := t.TempDir()
	for name, content := range map[string]string{
		"few-rows/index.tsv":                  "file\tstatus\tobjective\nrows3-1.lp\tunknown\t\n",
		"few-rows/rows3-1.lp":                 knapsack + "301\nGeneral\n x y\nEnd\n",
		"frobenius/index.tsv":                 "file\tstatus\tobjective\ntiny-frobenius.lp\tinfeasible\t\n",
		"frobenius/tiny-frobenius.lp":         knapsack + "7\nGeneral\n x y\nEnd\n",
		"frobenius/lattice/index.tsv":         "file\tstatus\tobjective\ntiny-frobenius.lp\toptimal\t3\n",
		"frobenius/lattice/tiny-frobenius.lp": knapsack + "8\nGeneral\n x y\nEnd\n",
		"public/index.tsv":                    "file\tstatus\tobjective\nmislisted.lp\toptimal\t2\nabsent.lp\tcontinuous\t\n",
		"public/mislisted.lp":                 knapsack + "8\nGeneral\n x y\nEnd\n",
	} {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestPeersAreMeasuredOnceAndReused(t *testing.T) {
	for _, p := range peers {
		if _, err := exec.LookPath(p.program); err != nil {
			t.Skipf("%s is not on PATH; conda-forge has %v", p.program, peerPackages)
		}
	}
	args := []string{"-cases", tinyCases(t), "-skip-bj", "-only", "frobenius/|lattice|public", "-saved", filepath.Join(t.TempDir(), "peers.json")}
	var first, second strings.Builder
	if err := run(t.Context(), args, &first, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, p := range peers {
		wrong := map[bool]string{false: "0", true: "1"}[slices.Contains(sectionOf(groupPublic).peers, p.name)]
		wantAll(t, first.String(), "| "+p.name+" | 2 | "+wrong+" | 0 | 0 | 0 |", "**wrong** (3)")
	}
	if err := run(t.Context(), append(args, "-skip-peers"), &second, io.Discard); err != nil || first.String() != second.String() {
		t.Errorf("the saved measurements give %v and\n%s", err, &second)
	}
}

func TestEveryGroupOnTheRealProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds bj")
	}
	var out strings.Builder
	err := run(t.Context(), []string{"-cases", tinyCases(t), "-skip-peers", "-scenarios", "20", "-sample", "1", "-rows", "1000"}, &out, io.Discard)
	if want := "bj on public/mislisted: it says 3, but the answer is 2"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	wantAll(t, out.String(), "| rows3-1 | 101 |", "| tiny-frobenius | infeasible |", "| tiny | 3 |", "| tiny-unit-costs | 2 |",
		"| rows-1000 |", "| mislisted | 2 | **FAULT** |", "`bj whatif` solves 20 right-hand sides")
}
