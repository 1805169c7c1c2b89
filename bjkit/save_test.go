package bjkit

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"example.com/burdetjohnson/internal/savefile"
)

type saver interface{ Save(path string) error }

// savers returns something to save under each name, which differs from one n to another.
func savers(n int) map[string]saver {
	p := Parse("max x st r: 2x <= 3").WithRHS("r", n)
	s, run := p.Solve(), p.Iterate(0)
	figure, report := run.PlotSets().WithTitle(s.Objective().String()), s.Report()
	return map[string]saver{
		"model.lp": p, "model.mps.gz": p, "proof.json": s.Certificate(), "table.csv": s.Prices().Table(), "table.tex": s.Prices().Table(),
		"figure.svg": figure, "figure.png": figure, "figure.pdf": figure, "report.html": report, "report.txt": report, "replay.html": run.Replay(),
	}
}

func TestSaveReplacesOnlyItsOwnEarlierOutput(t *testing.T) {
	first, second := savers(3), savers(5)
	for name, result := range first {
		own, checkedOut, mine := filepath.Join(t.TempDir(), name), filepath.Join(t.TempDir(), name), filepath.Join(t.TempDir(), name)
		if err := result.Save(own); err != nil {
			t.Fatal(err)
		}
		// A copy has lost its mark, as after a checkout, and must still give way.
		content, err := os.ReadFile(own)
		if err := errors.Join(err, os.WriteFile(checkedOut, content, 0o666), os.WriteFile(mine, []byte("max x\n"), 0o666)); err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(second[name].Save(own), second[name].Save(checkedOut)); err != nil {
			t.Errorf("saving %s again: %v", name, err)
		}
		if kept, _ := os.ReadFile(checkedOut + ".1.bak"); string(kept) != string(content) {
			t.Errorf("the earlier %s, which had lost its mark, was not kept", name)
		}
		err = result.Save(mine)
		if now, _ := os.ReadFile(mine); !errors.Is(err, savefile.ErrKept) || string(now) != "max x\n" {
			t.Errorf("the user's %s holds %.20q; error %v", name, now, err)
		}
		for other, stranger := range map[string]string{"proof.json": "model.lp", "report.html": "replay.html"} {
			if name == stranger && !errors.Is(first[other].Save(own), savefile.ErrKept) {
				t.Errorf("%s was saved over %s", other, stranger)
			}
		}
	}
}
