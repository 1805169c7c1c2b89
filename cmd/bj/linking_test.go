package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Packages such as net and os/user bring in cgo. Then bj starts more slowly, and its
// threads take so much address space that it crashes under ulimit -v.
func TestTheCommandNeedsNoCLibrary(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", ".")
	list.Env = append(os.Environ(), "CGO_ENABLED=1", "GOOS=linux")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	if slices.Contains(strings.Fields(string(out)), "runtime/cgo") {
		t.Error("bj depends on runtime/cgo: see go list -deps")
	}
}
