package bjkit

import (
	"testing"

	"github.com/janpfeifer/gonb/gonbui"

	"example.com/burdetjohnson/internal/cachedir"
)

func TestCellsShareResultsOnlyWithinOneBuild(t *testing.T) {
	defer func(was bool) { gonbui.IsNotebook = was }(gonbui.IsNotebook)
	gonbui.IsNotebook = true
	folderOf := func(kernel string) string {
		t.Setenv(cachedir.KernelVariable, kernel)
		settings, err := solveSettings(nil)
		if err != nil || settings.CacheDir == "" {
			t.Fatalf("a cell has no cache: %v", err)
		}
		return settings.CacheDir
	}
	if old, fresh := folderOf("/cache/kernel-1"), folderOf("/cache/kernel-2"); old == fresh {
		t.Errorf("two builds both keep their results in %s", old)
	}
}
