package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/atomicfile"
)

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "notes")
	if err := atomicfile.Write(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	full := errors.New("disk full")
	err := atomicfile.WriteFunc(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return full
	})
	content, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(dir)
	if !errors.Is(err, full) || string(content) != "old" || len(entries) != 1 {
		t.Errorf("error %v, %d bytes, %d files", err, len(content), len(entries))
	}
}

func TestTheErrorNamesTheUsersPath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "notes")
	if err := atomicfile.Write(path, nil); err == nil || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("got %v", err)
	}
}

func TestALinkToANewFileIsFollowed(t *testing.T) {
	dir := t.TempDir()
	if err := os.Symlink("june.csv", filepath.Join(dir, "plan.csv")); err != nil {
		t.Skip(err)
	}
	err := atomicfile.Write(filepath.Join(dir, "plan.csv"), []byte("new"))
	if content, _ := os.ReadFile(filepath.Join(dir, "june.csv")); err != nil || string(content) != "new" {
		t.Errorf("the link's target holds %q, with the error %v", content, err)
	}
}
