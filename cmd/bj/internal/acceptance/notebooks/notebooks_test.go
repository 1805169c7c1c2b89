// This test runs the tutorials on plain GoNB, as Colab and VS Code do. Their saved outputs come
// from bj's own kernel, so it also shows that the two agree. Package cells runs them on that one.
package notebooks_test

import (
	"fmt"
	"os"
	"testing"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

func TestTutorialsRunOnPlainGoNBAndTheirSavedOutputsAreCurrent(t *testing.T) {
	for _, name := range acceptance.Tutorials(t) {
		t.Run(name, func(t *testing.T) {
			acceptance.Slow(t)
			t.Parallel()
			user := acceptance.User{Dir: acceptance.Folder(t)}
			if err := os.CopyFS(user.Dir, burdetjohnson.Notebooks()); err != nil {
				t.Fatal(err)
			}
			saved, before := user.ReadNotebook(t, name), listing(t, user.Dir)
			run := user.RunOnPlainGoNB(t, name)
			if err := run.Failure(); err != nil {
				t.Fatalf("%v\nA tutorial must be plain GoNB, with %%%% before its statements.", err)
			}
			for i, fresh := range run.Cells {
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
