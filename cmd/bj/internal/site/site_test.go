package site

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/savefile"
)

func publish(t *testing.T, dir, name, cells string) (index string, err error) {
	t.Helper()
	s, err := Create(dir, []byte("typeset()"))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := s.WritePage(name, cells); err != nil {
		t.Fatal(err)
	}
	_, indexErr := s.WriteIndex()
	content, err := os.ReadFile(filepath.Join(dir, "index.html"))
	if err != nil {
		t.Fatal(err)
	}
	return string(content), indexErr
}

func TestIndexListsThePagesOfEveryRun(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "stranger.html"), []byte("<h1>Not ours</h1>"), 0o666); err != nil {
		t.Fatal(err)
	}
	const titled = `<section class="prose"><h1 id="x">The <em>gap</em><a class="anchor-link" href="#x">#</a></h1><p>Why {body} stays.</p></section>`
	if _, err := publish(t, dir, "first", titled); err != nil {
		t.Fatal(err)
	}
	index, err := publish(t, dir, "a&b #1", `<div class="output"><h1>An output</h1></div>`)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`<a href="./first.html">The <em>gap</em></a>`, "<p>Why {body} stays.</p>",
		`<a href="./a&amp;b%20%231.html">a&amp;b #1</a>`,
	} {
		if !strings.Contains(index, want) {
			t.Errorf("the index lacks %s", want)
		}
	}
	if n := strings.Count(index, "<li>"); n != 2 {
		t.Errorf("the index has %d entries, want 2", n)
	}
}

func TestIndexNeverReplacesAnotherPage(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "index.html"), []byte("my home page"), 0o666); err != nil {
		t.Fatal(err)
	}
	if index, err := publish(t, dir, "a", ""); !errors.Is(err, savefile.ErrKept) || index != "my home page" {
		t.Errorf("index.html holds %q; error %v", index, err)
	}
	dir = t.TempDir()
	for _, name := range []string{"a", "index", "b"} {
		index, err := publish(t, dir, name, "the cells of "+name)
		if err != nil || name != "a" && !strings.Contains(index, "the cells of index") {
			t.Errorf("after %s.ipynb the page of index.ipynb is not the index; error %v", name, err)
		}
	}
}

func TestAPageReplacesOnlyAPageOfBJ(t *testing.T) {
	const released = "<!DOCTYPE html>\n<meta name=\"generator\" content=\"bj notebook\">\n<title>Old</title>\n</html>\n"
	dir := folderOf(t, map[string]string{"syllabus.html": "mine", "index.html": "mine", "old.html": released})
	s := Site{dir: dir}
	for name, kept := range map[string]bool{"syllabus": true, "index": true, "old": false} {
		path, err := s.WritePage(name, "new cells")
		if content, _ := os.ReadFile(path); errors.Is(err, savefile.ErrKept) != kept || (string(content) == "mine") != kept {
			t.Errorf("%s holds %.20q; error %v", name, content, err)
		}
	}
}

func TestLinksToNotebooksLeadToTheirPages(t *testing.T) {
	for link, want := range map[string]string{
		"next.ipynb":                  "next.html",
		"../week%202/next.ipynb#Gaps": "next.html#Gaps",
		"https://example.com/a.ipynb": "https://example.com/a.ipynb",
		"//example.com/a.ipynb":       "//example.com/a.ipynb",
		"#a.ipynb":                    "#a.ipynb",
		"model.lp":                    "model.lp",
	} {
		anchor := func(target string) string { return `<a href="` + target + `">next.ipynb</a>` }
		if got := linkPages(anchor(link)); got != anchor(want) {
			t.Errorf("got %s, want %s", got, anchor(want))
		}
	}
}

func TestPagesUseTheNetworkOnlyWithoutACopyOfMathJax(t *testing.T) {
	for want, script := range map[string][]byte{localMathJax: []byte("typeset()"), onlineMathJax: nil} {
		s, err := Create(filepath.Join(t.TempDir(), "new"), script)
		if err != nil {
			t.Fatal(err)
		}
		path, err := s.WritePage("a", "")
		if err != nil {
			t.Fatal(err)
		}
		if content, _ := os.ReadFile(path); between(string(content), `<script src="`, `"`) != want {
			t.Errorf("the page does not load %s", want)
		}
	}
}
