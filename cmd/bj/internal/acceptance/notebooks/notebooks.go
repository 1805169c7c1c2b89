// Package notebooks runs the tutorials on plain GoNB, as Colab and VS Code do. Their saved outputs come
// from bj's own kernel, so it also shows that the two agree. Package cells runs them on that one.
package notebooks

import (
	"fmt"
	"os"
	"testing"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

// Check runs one half of the tutorials, and fails the test where a saved output is stale.
// Each half is a package of tests, so that both stay far from go test's time limit.
func Check(t *testing.T, later bool) {
	t.Helper()
	const firstOfTheLater = "10"
	for _, name := range acceptance.Tutorials(t) {
		if later != (name >= firstOfTheLater) {
			continue
		}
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
