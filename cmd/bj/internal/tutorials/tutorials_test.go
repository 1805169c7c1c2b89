package tutorials

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

func release(content string) fstest.MapFS {
	file := &fstest.MapFile{Data: []byte(content)}
	return fstest.MapFS{"a": file, "b": file, "data/c": file}
}

func wantCopy(t *testing.T, source fstest.MapFS, dir, want string) {
	t.Helper()
	report, err := Copy(source, dir)
	if got := fmt.Sprintf("%+v", report); err != nil || got != want {
		t.Fatalf("Copy = %s, %v; want %s", got, err, want)
	}
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestCopyUpdatesOnlyWhatTheUserHasNotChanged(t *testing.T) {
	t.Chdir(t.TempDir())
	wantCopy(t, release("old"), "new folder", "{Written:[a b data/c] Current:[] Kept:[]}")
	wantCopy(t, release("old"), "new folder", "{Written:[] Current:[a b data/c] Kept:[]}")
	write(t, "new folder/b", "mine")
	wantCopy(t, release("new"), "new folder", "{Written:[a data/c] Current:[] Kept:[b]}")
	if a, b := read(t, "new folder/a"), read(t, "new folder/b"); a != "new" || b != "mine" {
		t.Errorf("a holds %q and b %q", a, b)
	}
}

func TestCopyKeepsEverythingWhenItsRecordIsDamaged(t *testing.T) {
	for _, record := range []string{"", "null", `{"a": 1}`} {
		dir := t.TempDir()
		wantCopy(t, release("old"), dir, "{Written:[a b data/c] Current:[] Kept:[]}")
		write(t, filepath.Join(dir, recordName), record)
		wantCopy(t, release("new"), dir, "{Written:[] Current:[] Kept:[a b data/c]}")
	}
}

func TestCopyKeepsFoldersAndBrokenLinksInItsWay(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Symlink("on an unplugged disk", "a"); err != nil {
		t.Skip("cannot make a link:", err)
	}
	if err := os.Mkdir("b", 0o777); err != nil {
		t.Fatal(err)
	}
	wantCopy(t, release("new"), ".", "{Written:[data/c] Current:[] Kept:[a b]}")
}

func TestNewNamesTheFileAndItsTitle(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, test := range []struct{ name, path, heading string }{
		{"cutting-stock", "cutting-stock.ipynb", "# Cutting stock\n"},
		{"week 1/été.ipynb", "week 1/été.ipynb", "# Été\n"},
		{"[x]&$1", "[x]&$1.ipynb", "# &#91;x&#93;&#38;<span>&#36;</span>1\n"},
	} {
		path, err := New(test.name)
		if err != nil || path != test.path {
			t.Fatalf("New(%q) = %q, %v", test.name, path, err)
		}
		nb, err := notebook.Parse([]byte(read(t, path)))
		if err != nil {
			t.Fatal(err)
		}
		if got := string(nb.Cells[0].Source); !strings.HasPrefix(got, test.heading) {
			t.Errorf("New(%q) begins %q", test.name, got)
		}
	}
	for _, name := range []string{"", ".", "..", "folder/", ".ipynb", "a\nb"} {
		if path, err := New(name); err == nil {
			t.Errorf("New(%q) wrote %q", name, path)
		}
	}
}

func TestOnlyOneOfManyAtOnceGetsAName(t *testing.T) {
	t.Chdir(t.TempDir())
	var wg sync.WaitGroup
	var created atomic.Int32
	for range 8 {
		wg.Go(func() {
			if _, err := New("a"); err == nil {
				created.Add(1)
			}
		})
	}
	wg.Wait()
	if entries, _ := os.ReadDir("."); created.Load() != 1 || len(entries) != 1 {
		t.Errorf("%d succeeded, and left %v", created.Load(), entries)
	}
}
