package setup

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/cachedir"
)

func newCache(t *testing.T) *Cache {
	t.Helper()
	t.Setenv(cachedir.Variable, filepath.Join(t.TempDir(), "a cache"))
	c, err := Open(func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAnEntryIsMadeAgainOnlyIfItIsIncomplete(t *testing.T) {
	c := newCache(t)
	made := 0
	e := entry{name: "tool", needs: []string{"program"}, fill: func(_ context.Context, dir string) error {
		made++
		return c.writeFiles(dir, files{"program": nil})
	}}
	for _, step := range []struct {
		lose string
		want int
	}{{"", 1}, {"", 1}, {completeMark, 2}, {"program", 3}, {"", 3}} {
		if step.lose != "" {
			if err := os.Remove(filepath.Join(c.dir, e.name, step.lose)); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := c.ensure(t.Context(), e); err != nil || made != step.want {
			t.Fatalf("after losing %q: made %d times, want %d; error %v", step.lose, made, step.want, err)
		}
	}
}

func TestWaitingForAnotherCommandIsAnnouncedAndCanBeInterrupted(t *testing.T) {
	first := newCache(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var said string
	second := &Cache{dir: first.dir, progress: func(line string) { said = line; interrupt() }}

	_, err := first.ensure(t.Context(), entry{name: "tool", fill: func(context.Context, string) error {
		_, err := second.ensure(ctx, entry{name: "tool"})
		return err
	}})
	if !errors.Is(err, context.Canceled) || !strings.Contains(said, "Waiting for another bj") {
		t.Errorf("the second command said %q, and ended with %v", said, err)
	}
}

func TestAnUnwritableCacheIsNamedWithTheWayOut(t *testing.T) {
	// Permissions do not stop root, but nobody can make a folder inside a file.
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv(cachedir.Variable, filepath.Join(file, "cache"))
	_, err := Open(func(string) {})
	if err == nil || !strings.Contains(err.Error(), file) || !strings.Contains(err.Error(), "set BJ_CACHE") {
		t.Errorf("got %v", err)
	}
}

func TestDigestDependsOnNamesAndContents(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range []files{{}, {"a": nil}, {"a": []byte("b")}, {"ab": nil}, {"a": nil, "b": nil}} {
		if seen[f.digest()] {
			t.Errorf("%q shares its digest", f)
		}
		seen[f.digest()] = true
	}
}
