package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/testkit"
)

func TestFilesWrittenByTools(t *testing.T) {
	dir := testkit.CasesDir("written-by-tools")
	index, err := os.ReadFile(filepath.Join(dir, "index.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSuffix(string(index), "\n"), "\n")[1:] {
		fields := strings.Split(line, "\t")
		file, status, objective, flags, warns := filepath.Join(dir, fields[0]), fields[1], fields[2], strings.Fields(fields[3]), fields[4]
		certificate := filepath.Join(t.TempDir(), "proof.json")
		got := runBJ(t, append([]string{"solve", file, "--json", "--certificate", certificate}, flags...)...)
		var answer struct{ Status, Objective string }
		if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || answer.Status != status || answer.Objective != objective {
			t.Errorf("%s: got %+v", line, got)
		}
		if !strings.Contains(got.stderr, warns) || warns == "" && got.stderr != "" && !strings.Contains(got.stderr, "as PuLP means it") {
			t.Errorf("%s: the warnings are %q", line, got.stderr)
		}
		expectBJ(t, exitAnswer, "valid", append([]string{"verify", file, certificate}, flags...)...)
	}
}

func TestEveryCommandWarnsAndTakesFractions(t *testing.T) {
	file := scratchFile(t, "a.lp", "max\n x\nst\n c: x <= 4\nbounds\n x <= 2.9999999999999996\ngeneral\n x\nend\n")
	scenarios := scratchFile(t, "s.csv", "c\n4\n")
	for flag, optimum := range map[string]string{"--all-integer": "2", "--fractions": "3"} {
		certificate := filepath.Join(t.TempDir(), "proof.json")
		for _, args := range [][]string{
			{"solve", file, "--certificate", certificate}, {"verify", file, certificate}, {"trace", file}, {"whatif", file, "--rhs-file", scenarios},
		} {
			got := runBJ(t, append(args, flag, "--json")...)
			warned := strings.Contains(got.stderr, "looks like 3 rounded: use --fractions")
			if got.status != exitAnswer || !strings.Contains(got.stdout, `"objective":"`+optimum+`"`) || warned != (flag != "--fractions") {
				t.Errorf("bj %v %s: got %+v", args, flag, got)
			}
		}
	}
}

func TestCommandsTakeMixedFiles(t *testing.T) {
	// x is 0 or at least 4.25, which costs less than the two y that would replace it.
	file := scratchFile(t, "a.lp", "min\n x + 3 y + 9 z\nst\n c: x + y + z >= 1.5\nbounds\n 4.25 <= x <= 9\ngeneral\n y\nsemi\n x\nend\n")
	certificate := filepath.Join(t.TempDir(), "proof.json")
	expectBJ(t, exitAnswer, `"objective":"17/4"`, "solve", file, "--json", "--certificate", certificate)
	expectBJ(t, exitAnswer, "valid", "verify", file, certificate)
	expectBJ(t, exitAnswer, `"objective":"5"`, "solve", file, "--json", "--all-integer")
	expectBJ(t, exitAnswer, `"objective":"9/4"`, "whatif", file, "--json", "--rhs-file", scratchFile(t, "s.csv", "c\n0.25\n"))
	expectBJ(t, exitBadInput, `"x" is a continuous variable`, "trace", file)
}
