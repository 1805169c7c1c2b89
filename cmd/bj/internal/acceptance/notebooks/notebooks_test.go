package notebooks_test

import (
	"fmt"
	"os"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
	"example.com/burdetjohnson/cmd/bj/internal/acceptance/notebooks"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

func TestTheFirstTutorialsRunOnPlainGoNBAndAreCurrent(t *testing.T) { notebooks.Check(t, false) }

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
