package main

import (
	"os"
	"strings"
	"testing"
)

func TestNotebookCommandsRefuseBadInputBeforeAnySetUp(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("BJ_CACHE", "cache")
	runBJ(t, "new", "a")
	runBJ(t, "new", "other/A")
	const notes = "my notes"
	if err := os.WriteFile("notes.ipynb", []byte(notes), 0o666); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{
		"run":                                   "missing NOTEBOOK",
		"run a.ipynb absent.ipynb":              "absent.ipynb",
		"run other":                             "other",
		"run notes.ipynb":                       "notes.ipynb: not a Jupyter notebook",
		"run a.ipynb other/A.ipynb --html site": "would both be written",
		"lab --port 70000":                      "--port must be",
		"lab a.ipynb":                           "is a file",
		"new":                                   "missing NAME",
		"new notes":                             "notes.ipynb already exists",
	} {
		if got := runBJ(t, strings.Fields(line)...); got.status != exitBadInput || !strings.Contains(got.stderr, want) {
			t.Errorf("bj %s = %+v, want status 2 and %q", line, got, want)
		}
	}
	if _, err := os.Stat("cache"); err == nil {
		t.Error("set-up began")
	}
	if content, _ := os.ReadFile("notes.ipynb"); string(content) != notes {
		t.Errorf("the user's file now holds %q", content)
	}
}

func TestLabServesTheNotebooksOfACheckout(t *testing.T) {
	if got := labFolder(nil); got != "." {
		t.Errorf("in any other folder: got %q", got)
	}
	t.Chdir("../..")
	if got := labFolder(nil); got != "notebooks" {
		t.Errorf("in the checkout: got %q", got)
	}
}
