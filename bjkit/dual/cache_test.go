package dual

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// cached solves a problem, and keeps the result however quick that was.
func cached(t *testing.T, text string, method Method) (s *session, r *Result, entry string) {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	if s, err = newSession(p, Settings{Method: method, CacheDir: t.TempDir()}); err != nil {
		t.Fatal(err)
	}
	if r, err = s.solve(context.Background(), p); err != nil {
		t.Fatal(err)
	}
	s.store(s.CacheDir, r)
	return s, r, filepath.Join(s.CacheDir, s.cacheKey(p))
}

func TestACachedResultIsTheSameAndStillProved(t *testing.T) {
	for _, text := range []string{"max 5 a + 4 b st 7 a + 5 b <= 24", "min a st 3 a + 5 b = 7", "max a st a - 2 b = 1"} {
		for _, method := range []Method{Subadditive, Tree} {
			s, want, _ := cached(t, text, method)
			got := s.load(s.CacheDir, s.problem)
			if got == nil || got.Status != want.Status || got.Proof != method || !got.Objective.Equal(want.Objective) || !got.X.Equal(want.X) {
				t.Fatalf("%s by %s: got %v, want %v", text, method, got, want)
			}
			if err := verify.Check(context.Background(), s.problem, got.Certificate()); err != nil {
				t.Errorf("%s by %s: %v", text, method, err)
			}
			if s.load(s.CacheDir, s.problem.WithRHS(exact.Ints(30))) != nil {
				t.Errorf("%s by %s: the entry served another problem", text, method)
			}
		}
	}
}

func TestADamagedEntryIsComputedAnew(t *testing.T) {
	s, want, path := cached(t, "max 5 a + 4 b st 7 a + 5 b <= 24", Auto)
	_, _, otherPath := cached(t, "max 5 a + 4 b st 7 a + 5 b <= 20", Auto)
	good, _ := os.ReadFile(path)
	other, _ := os.ReadFile(otherPath)
	for name, entry := range map[string][]byte{
		"empty": nil, "cut short": good[:len(good)/2], "of another problem": other,
		"edited": bytes.ReplaceAll(good, []byte(`"18"`), []byte(`"17"`)),
	} {
		if err := os.WriteFile(path, entry, 0o600); err != nil {
			t.Fatal(err)
		}
		if s.load(s.CacheDir, s.problem) != nil {
			t.Errorf("an entry that is %s was trusted", name)
		}
		if got, err := s.solve(context.Background(), s.problem); err != nil || !got.Objective.Equal(want.Objective) {
			t.Errorf("with an entry that is %s: %v, %v", name, got, err)
		}
	}
}

func TestAResultThatStoppedShortIsRepeatedOnlyFromItsFolder(t *testing.T) {
	p, err := ip.Parse("max 5 a + 4 b st 7 a + 5 b <= 24")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	settings := Settings{RepeatDir: func(context.Context) string { return dir }}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, ctx := range []context.Context{ended, t.Context()} {
		if r, err := Solve(ctx, p, settings); err != nil || r.Reason != Interrupted {
			t.Errorf("got %+v and %v, want the interrupted result", r, err)
		}
	}
	dir = ""
	if r, err := Solve(t.Context(), p, settings); err != nil || r.Status != Optimal {
		t.Errorf("with no folder: got %+v and %v, want the optimum", r, err)
	}
}
