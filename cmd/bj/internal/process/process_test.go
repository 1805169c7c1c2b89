//go:build unix

package process

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestAFailureQuotesTheLastLines(t *testing.T) {
	err := Run(t.Context(), Command(t.Context(), "sh", "-c", "echo first; seq 10000; echo last >&2; exit 3"))
	if err == nil {
		t.Fatal("no error")
	}
	if got := err.Error(); !strings.HasPrefix(got, "sh: exit status 3\n") || !strings.HasSuffix(got, "10000\n    last") || strings.Contains(got, "first") {
		t.Errorf("got %q", got)
	}
}

func TestCancellingEndsGrandchildren(t *testing.T) {
	// The pipe reaches its end only when every process that holds it has gone.
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cmd := Command(ctx, "sh", "-c", `(trap '' TERM; echo started; exec >&3 2>&3; sleep 60; echo survived) & wait`)
	cmd.ExtraFiles = []*os.File{w}
	cmd.Stdout = &Lines{Each: func(string) { cancel() }}
	if err := errors.Join(Run(ctx, cmd), w.Close()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if last, _ := io.ReadAll(r); len(last) > 0 {
		t.Errorf("the grandchild %s", last)
	}
}

func TestLinesJoinsAndSplitsWrites(t *testing.T) {
	var got []string
	lines := Lines{Each: func(line string) { got = append(got, line) }}
	for _, piece := range []string{"o", "ne\n\ntw", "o\nunfinished"} {
		if _, err := lines.Write([]byte(piece)); err != nil {
			t.Fatal(err)
		}
	}
	if want := []string{"one", "", "two"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
