package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// An outcome is what a run of bj left behind.
type outcome struct {
	status         int
	stdout, stderr string
}

// runBJ runs a command line in this process.
func runBJ(t *testing.T, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := execute(t.Context(), console{stdout: &stdout, stderr: &stderr}, args)
	return outcome{status: status, stdout: stdout.String(), stderr: stderr.String()}
}

func TestEveryCommandHasHelpWithAnExample(t *testing.T) {
	list := runBJ(t, "help")
	for _, cmd := range commands() {
		if !strings.Contains(list.stdout, cmd.summary) {
			t.Errorf("bj help does not list %s", cmd.name)
		}
		for _, args := range [][]string{{"help", cmd.name}, {cmd.name, "-h"}, {cmd.name, "file", "--help"}} {
			got := runBJ(t, args...)
			if got.status != exitAnswer || !strings.Contains(got.stdout, "Example:\n  bj "+cmd.name) {
				t.Errorf("bj %v = %+v, want help with an example", args, got)
			}
		}
	}
}

func TestExamplesAreValidCommandLines(t *testing.T) {
	for _, cmd := range commands() {
		for example := range strings.Lines(cmd.example) {
			words := strings.Fields(example)
			named, err := findCommand(words[1])
			if err != nil {
				t.Fatalf("%s: %v", example, err)
			}
			flags := flag.NewFlagSet(named.name, flag.ContinueOnError)
			named.define(flags)
			operands, err := parseAnywhere(flags, words[2:])
			if err = errors.Join(err, named.checkOperands(operands)); err != nil {
				t.Errorf("%s: %v", example, err)
			}
		}
	}
}

func TestBadUsage(t *testing.T) {
	tests := []struct {
		args []string
		want string
	}{
		{nil, "Commands:"},
		{[]string{"slove"}, `unknown command "slove"`},
		{[]string{"help", "slove"}, `unknown command "slove"`},
		{[]string{"help", "help", "help"}, `unexpected argument "help"`},
		{[]string{"help", "--loud"}, "unknown flag --loud"},
		{[]string{"help", "--\x1b[2J"}, `unknown flag --\x1b[2J`},
	}
	for _, test := range tests {
		got := runBJ(t, test.args...)
		if got.status != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, test.want) {
			t.Errorf("bj %q = %+v, want status 2 and %q on standard error", test.args, got, test.want)
		}
	}
}

func TestFlagsStandAnywhere(t *testing.T) {
	tests := []struct{ line, want string }{
		{"a --n 3 --json b", "[a b] 3 true"},
		{"--json a -n=3", "[a] 3 true"},
		{"--n -3 --json=false -", "[-] -3 false"},
		{"a -- --json -h", "[a --json -h] 0 false"},
		{"a --n", "--n needs a value"},
		{"--n three", `invalid value "three" for --n: parse error`},
	}
	for _, test := range tests {
		flags := flag.NewFlagSet("test", flag.ContinueOnError)
		n, asJSON := flags.Int("n", 0, ""), flags.Bool("json", false, "")
		operands, err := parseAnywhere(flags, strings.Fields(test.line))
		got := fmt.Sprint(operands, *n, *asJSON)
		if err != nil {
			got = err.Error()
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", test.line, got, test.want)
		}
	}
}

func TestOperandCounts(t *testing.T) {
	for operands, want := range map[string][]int{"FILE CERTIFICATE": {2}, "[DIR]": {0, 1}, "NOTEBOOK...": {1, 2, 3}} {
		for n := range 4 {
			err := command{operands: operands}.checkOperands(make([]string, n))
			if (err == nil) != slices.Contains(want, n) {
				t.Errorf("%s with %d arguments: error %v", operands, n, err)
			}
		}
	}
}

func TestExitStatus(t *testing.T) {
	tests := []struct {
		err  error
		want int
	}{
		{nil, 0},
		{fmt.Errorf("checking: %w", withStatus(exitFailed, errors.New("forged"))), 1},
		{errors.New("no such file"), 2},
		{withStatus(exitLimit, context.Canceled), 3},
		{fmt.Errorf("setting up: %w", context.Canceled), 130},
	}
	for _, test := range tests {
		if got := exitStatus(test.err); got != test.want {
			t.Errorf("exitStatus(%v) = %d, want %d", test.err, got, test.want)
		}
	}
}

func TestTheManualCoversEveryCommandAndFlag(t *testing.T) {
	var manual []byte
	for _, name := range []string{"cli.md", "setup.md"} {
		page, err := os.ReadFile("../../docs/reference/" + name)
		if err != nil {
			t.Fatal(err)
		}
		manual = append(manual, page...)
	}
	for _, cmd := range commands() {
		wanted := []string{"`bj " + strings.TrimSpace(cmd.name+" "+cmd.operands) + "`"}
		flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
		cmd.define(flags)
		flags.VisitAll(func(f *flag.Flag) { wanted = append(wanted, "`--"+f.Name) })
		for _, text := range wanted {
			if !strings.Contains(string(manual), text) {
				t.Errorf("cli.md and setup.md lack %s", text)
			}
		}
	}
}
