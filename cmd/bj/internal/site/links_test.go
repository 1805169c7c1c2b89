package site

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestLinksLeadToCopiesOfTheirFiles(t *testing.T) {
	root := folderOf(t, map[string]string{
		"week1/data/a & b.csv": "1", "week1/model.lp": "2", "week2/model.lp": "3", "shared.txt": "4", "week1/notes.txt": "5",
		"site/notes.txt": "mine", "week1/100%.png": "6",
	})
	s := Site{dir: filepath.Join(root, "site")}
	links := []struct{ dir, markup, want string }{
		{"week1", `<a class="x" href="data/a%20&amp;%20b.csv#row=2">`, "1"},
		{"week1", `<a href='./model.lp?raw=1'>`, "2"},
		{"week2", `<a href=model.lp>`, "3"},
		{"week1", `<video src="../shared.txt">`, "4"},
		{"week1", `<a href="notes.txt">`, "5"},
		{"week1", `<img alt="a > b" src="100%.png">`, "6"},
	}
	copies := make([]string, len(links))
	for i, link := range links {
		cells, _ := s.CopyLinked(link.markup, filepath.Join(root, link.dir))
		mapLinks(cells, func(link *url.URL) bool { copies[i] = link.Path; return false })
	}
	for i, link := range links {
		if got, err := os.ReadFile(filepath.Join(s.dir, copies[i])); string(got) != link.want || !filepath.IsLocal(copies[i]) {
			t.Errorf("%s leads to %s, which holds %q; error %v", link.markup, copies[i], got, err)
		}
	}
	if got, _ := os.ReadFile(filepath.Join(s.dir, "notes.txt")); string(got) != "mine" {
		t.Errorf("the user's file now holds %q", got)
	}
}

func TestDeadLinksAreNamed(t *testing.T) {
	dir := folderOf(t, map[string]string{"model.lp": "", ".env": "secret", "folder/a": ""})
	s := Site{dir: folderOf(t, map[string]string{"syllabus.html": "mine"}), mathJax: onlineMathJax}
	if _, err := s.WritePage("next", `<h2 id="The-%CF%80-function">`); err != nil {
		t.Fatal(err)
	}
	for target, dead := range map[string]bool{
		"model.lp": false, "syllabus.html#week1": false, "next.ipynb#The-π-function": false, "#here": false, "#": false,
		"https://example.com/gone": false, "mailto:a@example.com": false,
		"gone.lp": true, "gone.ipynb": true, "next.ipynb#Gone": true, "#gone": true, ".env": true, "folder": true,
		"/home/me/a.lp": true, "file:///a.lp": true, "attachment:a.png": true,
	} {
		cells, _ := s.CopyLinked(`<a id="here" href="`+target+`"></a><script>"<a href='no'>"</script><!-- <a href="no"> -->`, dir)
		if _, err := s.WritePage("a", cells); err != nil {
			t.Fatal(err)
		}
		if got := s.DeadLinks("a"); len(got) > 1 || (len(got) == 1) != dead {
			t.Errorf("a link to %s gives %q", target, strings.Join(got, "; "))
		}
	}
}
