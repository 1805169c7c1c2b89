package savefile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func kinds() map[string]Kind {
	return map[string]Kind{
		"proof": Certificate(), "model": Model(), "figure": Figure(), "table": Table([]string{"a", "b"}),
		"report": Report(), "replay": Replay(), "page": Page("notebook"),
	}
}

// tryOver saves over a file with the given content, and reports whether that was allowed. Either way nothing may be lost.
func tryOver(t *testing.T, content []byte, kind Kind) bool {
	t.Helper()
	path, said := filepath.Join(t.TempDir(), "file"), listen(t)
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	err := Write(path, kind, []byte("new"))
	if err != nil && (!errors.Is(err, ErrKept) || contentOf(path) != string(content)) {
		t.Errorf("the error is %v, and the file holds %.40q", err, contentOf(path))
	}
	if err == nil && (contentOf(path) != "new" || contentOf(path+".1.bak") != string(content) || strings.Contains(said.String(), "file.1.bak") != (len(content) > 0)) {
		t.Errorf("%.40q is lost, with the note %q", content, said)
	}
	return err == nil
}

func listen(t *testing.T) *strings.Builder {
	said := new(strings.Builder)
	notices = said
	t.Cleanup(func() { notices = os.Stderr })
	return said
}

func contentOf(path string) string {
	content, _ := os.ReadFile(path)
	return string(content)
}

func TestFilesOfTheFirstReleaseGiveWayToTheirOwnKindAlone(t *testing.T) {
	paths, _ := filepath.Glob("testdata/released/*")
	if len(paths) == 0 {
		t.Fatal("no samples")
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		own, _, _ := strings.Cut(filepath.Base(path), ".")
		for name, kind := range kinds() {
			if got := tryOver(t, content, kind); got != (name == own) {
				t.Errorf("a %s replaces %s: %v", name, path, got)
			}
		}
	}
}

func TestALookalikeIsKeptUnderAnotherName(t *testing.T) {
	for name, content := range map[string]string{
		"table": "a,b\r\n1,2\r\n", "figure": "%PDF-1.4\n%%EOF\n", "model": "Maximize\n 3 x\nSubject To\n x <= 3\nEnd\n",
	} {
		if !tryOver(t, []byte(content), kinds()[name]) {
			t.Errorf("a %s cannot be saved over %q", name, content)
		}
	}
}

func TestCopiesAreKeptOnlyOfWhatChanges(t *testing.T) {
	dir, said := t.TempDir(), listen(t)
	path := filepath.Join(dir, "table.csv")
	save := func(old, now string, failure error) {
		_ = os.Remove(path) // with its mark, as in a fresh clone
		if err := os.WriteFile(path, []byte(old), 0o600); err != nil {
			t.Fatal(err)
		}
		err := Guard(path, Table([]string{"a"}), func() error {
			if failure != nil {
				return failure
			}
			return os.WriteFile(path, []byte(now), 0o600)
		})
		if !errors.Is(err, failure) {
			t.Errorf("got %v", err)
		}
	}
	save("a\n1\n", "a\n1\n", nil)
	save("a\n1\n", "a\n2\n", errors.New("disk full"))
	if entries, _ := os.ReadDir(dir); len(entries) != 1 || said.Len() > 0 {
		t.Errorf("there are %d files, and the note %q", len(entries), said)
	}
	save("a\n1\n", "a\n2\n", nil)
	save("a\n2\n", "a\n3\n", nil)
	if got := contentOf(path+".1.bak") + contentOf(path+".2.bak") + contentOf(path); got != "a\n1\na\n2\na\n3\n" {
		t.Errorf("the three files hold %q", got)
	}
}

func TestFilesOfAnotherKindAreRefused(t *testing.T) {
	for _, content := range []string{
		"notes", "The solution\n\nis to buy more wood.\n", `{"version":1,"name":"settings"}`, `{"status":"optimal","objective":"1"}`,
		"max 3x + 2y st x + y <= 4", "Maximize\n 3 x \\ my remark\nSubject To\n r1: x <= 3\nGeneral\n x\nEnd\n",
		"month,demand\nJan,4\n", "a,c\n1,2\n", "<!DOCTYPE html>\n<title>Syllabus</title>\n" + Generator("notebook") + "\n</html>\n",
		`<svg xmlns="http://www.w3.org/2000/svg"/>`,
	} {
		for name, kind := range kinds() {
			if tryOver(t, []byte(content), kind) {
				t.Errorf("a %s replaced %.60q", name, content)
			}
		}
	}
	if !tryOver(t, nil, Certificate()) {
		t.Error("an empty file, such as mktemp makes, was kept")
	}
}

func TestTheMarkTellsOwnOutputFromAnEdit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table.csv")
	if err := Write(path, Table([]string{"a"}), []byte("a\n1\n")); err != nil {
		t.Fatal(err)
	}
	if mark(path) == "" {
		t.Skip("this file system has no extended attributes")
	}
	if err := Write(path, Table([]string{"b"}), []byte("b\n2\n")); err != nil {
		t.Errorf("another table cannot replace the first: %v", err)
	}
	if err := Check(path, Certificate()); !errors.Is(err, ErrKept) {
		t.Errorf("a certificate may replace a table: %v", err)
	}
	if err := os.WriteFile(path, []byte("b\n3\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := Check(path, Table([]string{"b"})); err == nil || !strings.Contains(err.Error(), "changed since") {
		t.Errorf("an edited table gives %v", err)
	}
}

func TestALinkIsJudgedByItsTarget(t *testing.T) {
	dir := t.TempDir()
	model, link := filepath.Join(dir, "model.lp"), filepath.Join(dir, "proof.json")
	if err := errors.Join(os.WriteFile(model, []byte("max x"), 0o666), os.Symlink(model, link)); err != nil {
		t.Skip(err)
	}
	if err := Write(link, Certificate(), []byte("{}")); !errors.Is(err, ErrKept) {
		t.Errorf("got %v", err)
	}
}
