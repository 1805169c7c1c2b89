package commands_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestSetUpSurvivesInterruptsAndTwoCommandsAtOnce(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.WriteNotebook(t, "a.ipynb", sumCell)
	user.Env = []string{"BJ_CACHE=" + filepath.Join(t.TempDir(), "a new cache")}

	for _, stage := range []string{"(first time only)", "Building goimports"} {
		run := user.Start(t, "run", "a.ipynb")
		run.Await(stage)
		run.Interrupt().Expect(130, "interrupted")
	}

	first, second := user.Start(t, "run", "a.ipynb"), user.Start(t, "run", "a.ipynb")
	both := first.Expect(0).Output() + second.Expect(0).Output()
	if n := strings.Count(both, "Compiling the toolkit"); n != 1 {
		t.Errorf("two commands did the last step %d times, want once:\n%s", n, both)
	}
	if again := user.Run(t, "run", "a.ipynb").Output(); strings.Contains(again, "...") {
		t.Errorf("a later run set something up again:\n%s", again)
	}
}

func TestRunWorksBesideAJupyterLabThatLacksNbconvert(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.Write(t, "bin/jupyter-lab", "#!/bin/sh\necho 4.2.0\n")
	user.Write(t, "bin/jupyter", "#!/bin/sh\necho \"Jupyter command jupyter-$1 not found.\" >&2\nexit 1\n")
	user.Env = []string{"PATH=" + filepath.Join(user.Dir, "bin") + ":" + os.Getenv("PATH")}
	user.WriteNotebook(t, "a.ipynb", sumCell)
	user.Run(t, "run", "a.ipynb", "--html", "site")
}

func TestLabUsesTheJupyterLabOnPathAndQuotesItsFailure(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.Write(t, "bin/jupyter-lab", "#!/bin/sh\n[ \"$1\" = --version ] && exec echo 4.2.0\necho 'the one on PATH gave up' >&2\nexit 1\n")
	user.Env = []string{"PATH=" + filepath.Join(user.Dir, "bin") + ":" + os.Getenv("PATH")}
	user.Start(t, "lab", "--no-browser").Expect(2, "the one on PATH gave up")
}
