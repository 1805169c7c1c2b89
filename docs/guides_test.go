package docs_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A snippet is a block of Go, and the block of text straight after it, if there is one.
var snippet = regexp.MustCompile("(?s)```go\n(.*?)```\n(?:\n```text\n(.*?)```)?")

func readPage(t *testing.T, path string) string {
	t.Helper()
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

func TestGuidesPrintWhatTheySay(t *testing.T) {
	const toolkit, end = `import "example.com/burdetjohnson/bjkit"`, "\x00"
	var program strings.Builder
	fmt.Fprintf(&program, "package main\nimport \"fmt\"\n%s\nfunc main() {\n", toolkit)
	var examples [][]string
	for _, page := range []string{"../README.md", "learn-the-paper.md", "bring-a-model.md"} {
		program.WriteString("{\n")
		for _, e := range snippet.FindAllStringSubmatch(readPage(t, page), -1) {
			fmt.Fprintf(&program, "%s\nfmt.Print(%q)\n", strings.TrimPrefix(e[1], toolkit), end)
			examples = append(examples, e)
		}
		program.WriteString("}\n")
	}
	path := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(path, []byte(program.String()+"}\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	var complaints strings.Builder
	run := exec.CommandContext(t.Context(), "go", "run", path)
	run.Stderr = &complaints
	output, err := run.Output()
	if err != nil || strings.Contains(complaints.String(), "Error") {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	printed := strings.Split(string(output), end)
	for k, e := range examples {
		if code, want := e[1], e[2]; want != "" && strings.TrimSpace(printed[k]) != strings.TrimSpace(want) {
			t.Errorf("%s\nprints\n%s\nand the page says\n%s", code, printed[k], want)
		}
	}
}
