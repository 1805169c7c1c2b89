package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestTheCommandLinksNothingThatSlowsItsStart(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", ".")
	list.Env = append(os.Environ(), "CGO_ENABLED=1", "GOOS=linux")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for unwanted, cost := range map[string]string{
		"runtime/cgo":       "which net and os/user bring in, and whose threads take so much address space that bj crashes under ulimit -v",
		"gonum.org/v1/plot": "which makes bj megabytes larger, and slows every start",
	} {
		isUnwanted := func(path string) bool { return path == unwanted || strings.HasPrefix(path, unwanted+"/") }
		if slices.ContainsFunc(strings.Fields(string(out)), isUnwanted) {
			t.Errorf("bj depends on %s, %s: see go list -deps", unwanted, cost)
		}
	}
}
