package bjkit

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAConflictExplainsTheRowsOfASemiContinuousVariable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "semi.lp")
	const model = "Minimize\n oats\nSubject To\n need: oats >= 2.5\n most: oats <= 4\nBounds\n 5 <= oats <= 14\nSemi-Continuous\n oats\nEnd\n"
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	const want = "The rows least_oats and most_oats say that oats is 0, or from 5 to 14."
	if got := Load(path).Solve().Why().String(); strings.Count(got, want) != 1 {
		t.Errorf("got %s\nwant once: %s", got, want)
	}
	if got := Parse("min x st least_x: x >= 3; most_x: x <= 2").Solve().Why().String(); strings.Contains(got, "say that") {
		t.Errorf("the user's own rows are explained: %s", got)
	}
}
