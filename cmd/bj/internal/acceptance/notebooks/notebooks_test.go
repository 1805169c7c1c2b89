// These tests run the tutorials on the real kernel.
package notebooks_test

import (
	"fmt"
	"io/fs"
	"os"
	"testing"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

func tutorials(t *testing.T) []string {
	t.Helper()
	names, err := fs.Glob(burdetjohnson.Notebooks(), "*.ipynb")
	if err != nil || len(names) == 0 {
		t.Fatalf("found no notebooks: %v", err)
	}
	return names
}

func TestTutorialsRunAndTheirSavedOutputsAreCurrent(t *testing.T) {
	for _, name := range tutorials(t) {
		t.Run(name, func(t *testing.T) {
			user := acceptance.NewUser(t)
			t.Parallel()
			if err := os.CopyFS(user.Dir, burdetjohnson.Notebooks()); err != nil {
				t.Fatal(err)
			}
			saved, before := user.ReadNotebook(t, name), listing(t, user.Dir)
			user.Run(t, "run", name, "--save")
			for i, fresh := range user.ReadNotebook(t, name).Cells {
				if err := compareOutputs(saved.Cells[i].Outputs, fresh.Outputs); err != nil {
					t.Errorf("cell %d is stale: %v\nRefresh it with: go run ./cmd/bj run notebooks/%s --save", i+1, err, name)
				}
			}
			if after := listing(t, user.Dir); after != before {
				t.Errorf("the run left files behind: %s", after)
			}
		})
	}
}

func listing(t *testing.T, dir string) string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(entries)
}

// BenchmarkWarmCellWithPlot times a cell from the kernel's receiving it to its
// last output. Each cell differs, so that each is compiled and linked afresh.
func BenchmarkWarmCellWithPlot(b *testing.B) {
	user := acceptance.NewUser(b)
	cells := []string{
		acceptance.ImportToolkit,
		`var ex = bjkit.Parse("min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1").Basis("x3", "x4")`,
	}
	const warmUp = 3
	for i := range b.N + 1 {
		cells = append(cells, fmt.Sprintf("%%%%\nrun := ex.Iterate(6, bjkit.AsPrinted)\nbjkit.Show(run, run.PlotSets(), bjkit.Text(\"%d\"))", i))
	}
	cells = append(cells, "// The start of this cell marks the end of the last.")
	user.WriteNotebook(b, "cells.ipynb", cells...)

	run := user.Start(b, "run", "cells.ipynb")
	run.Await(fmt.Sprintf("cell %d of", warmUp+1))
	b.ResetTimer()
	run.Await(fmt.Sprintf("cell %d of", len(cells)))
	b.StopTimer()
	run.Expect(0)
}
