package savefile

import (
	"bytes"
	"errors"
	"image"
	"image/color/palette"
	"image/png"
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

// tryOver saves over a file with the given content, and reports whether that was allowed.
func tryOver(t *testing.T, content []byte, kind Kind) bool {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	err := Write(path, kind, []byte("new"))
	now, _ := os.ReadFile(path)
	if err == nil && string(now) != "new" || err != nil && (!errors.Is(err, ErrKept) || !bytes.Equal(now, content)) {
		t.Errorf("the error is %v, and the file holds %.40q", err, now)
	}
	return err == nil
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

func TestUsersFilesAreKept(t *testing.T) {
	encoded := func(picture image.Image) string {
		var b bytes.Buffer
		if err := png.Encode(&b, picture); err != nil {
			t.Fatal(err)
		}
		return b.String()
	}
	square := image.Rect(0, 0, 50, 50)
	for _, content := range []string{
		"notes", "The solution\n\nis to buy more wood.\n", `{"version":1,"name":"settings"}`, `{"status":"optimal","objective":"1"}`,
		"max 3x + 2y st x + y <= 4", "\\ my remark\nMaximize\n 3 x\nSubject To\n r1: x <= 3\nGeneral\n x\nEnd\n",
		"month,demand\nJan,4\n", "a,b\r\n1,2\r\n", "\\begin{tabular}{lr}\n\\hline\na & b \\\\\n\\hline\nx & 1 \\\\\n\\hline\n\\end{tabular}\n",
		"<!DOCTYPE html>\n<title>Syllabus</title>\n" + Generator("notebook") + "\n</html>\n",
		`<svg xmlns="http://www.w3.org/2000/svg"/>`, "%PDF-1.4\n%%EOF\n", "\x89PNG\r\n\x1a\n\xff\xff\xff\xffPLTE1234",
		encoded(image.NewRGBA(square)), encoded(image.NewPaletted(square, palette.Plan9[:2])),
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
