// These tests run bj run and bj lab on the real kernel, and get in their way.
package commands_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

const (
	// sumCell prints 5/6, which its source does not contain.
	sumCell = `import "example.com/burdetjohnson/bjkit/exact"
%%
fmt.Println(exact.Frac(1, 2).Add(exact.Frac(1, 3)))`
	// stubbornCell says that it has started, and ends only if it is killed.
	stubbornCell = `%%
signal.Ignore(os.Interrupt)
os.WriteFile("started", nil, 0o666)
time.Sleep(5 * time.Minute)`
)

func TestRunLeavesTheNotebookAloneUnlessAskedToSave(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	const name = "deep/a [1] *.ipynb"
	user.Write(t, "deep/beside.txt", "read from the notebook's folder")
	user.Write(t, "deep/json.py", "raise SystemExit('this must not shadow a module of Python')")
	user.WriteNotebook(t, name, sumCell, "%%\ntext, _ := os.ReadFile(\"beside.txt\")\nfmt.Print(string(text))")
	before := user.Read(t, name)

	user.Run(t, "run", name, "--html", "my site")
	if user.Read(t, name) != before {
		t.Error("bj run changed the notebook without --save")
	}
	page := user.Read(t, "my site/a [1] *.html")
	if !strings.Contains(page, "5/6") || !strings.Contains(page, "read from the notebook") {
		t.Errorf("the page lacks the cells' outputs:\n%s", page)
	}

	user.Run(t, "run", "--save", name)
	if outputs := user.ReadNotebook(t, name).Cells[0].Outputs; len(outputs) != 1 || outputs[0].Text != "5/6\n" {
		t.Errorf("saved outputs %+v, want 5/6", outputs)
	}
}

func TestRunNeedsNoNetworkAndIgnoresTheUsersGoSettings(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.WriteNotebook(t, "a.ipynb", sumCell)
	user.Run(t, "run", "a.ipynb")

	user.WriteNotebook(t, "b.ipynb", acceptance.ImportToolkit, "%reset go.mod",
		"import \"gonum.org/v1/gonum/mat\"\n%%\nbjkit.Show(bjkit.Textf(\"%v\", mat.Det(mat.NewDense(1, 1, []float64{7}))))")
	user.Env = []string{"GOPROXY=off", "GOFLAGS=-mod=vendor", "GOWORK=/no/such/go.work", "GOOS=plan9"}
	user.Run(t, "run", "b.ipynb")
}

func TestRunStopsAtAFailedCellAndGoesOnToTheNextNotebook(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.WriteNotebook(t, "typo.ipynb", "# Title", "%%\nfmt.Println(nowhere)", "%%\nos.WriteFile(\"reached\", nil, 0o666)")
	user.WriteNotebook(t, "panic.ipynb", "%%\npanic(\"out of \" + \"cheese\")")
	user.WriteNotebook(t, "good.ipynb", sumCell)
	before := user.Read(t, "typo.ipynb")

	run := user.Start(t, "run", "typo.ipynb", "panic.ipynb", "good.ipynb", "--save", "--html", "site")
	run.Expect(1, "typo.ipynb: cell 2 failed", "nowhere is not defined", "out of cheese", "ok  good.ipynb")
	if strings.Contains(run.Output(), "Traceback") {
		t.Errorf("the report holds a Python traceback:\n%s", run.Output())
	}
	if user.Read(t, "typo.ipynb") != before {
		t.Error("a failed notebook was saved")
	}
	for _, name := range []string{"reached", "site/typo.html"} {
		if _, err := os.Stat(filepath.Join(user.Dir, name)); err == nil {
			t.Errorf("%s was written after the failure", name)
		}
	}
}

func TestRunKeepsHandWrittenPagesAndPublishesTheRest(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	for _, name := range []string{"syllabus", "index"} {
		user.WriteNotebook(t, name+".ipynb", "# Title")
		user.Write(t, "site/"+name+".html", "mine")
	}
	user.WriteNotebook(t, "week1.ipynb", "# Week 1")
	temporary := t.TempDir()
	user.Env = []string{"TMPDIR=" + temporary}
	user.Start(t, "run", "syllabus.ipynb", "index.ipynb", "week1.ipynb", "--html", "site").
		Expect(2, "site/syllabus.html is not a saved page", "ok  week1.ipynb")
	if got := user.Read(t, "site/syllabus.html") + user.Read(t, "site/index.html"); got != "minemine" {
		t.Errorf("the user's pages now hold %s", got)
	}
	if left, _ := filepath.Glob(filepath.Join(temporary, "jupyter-*")); len(left) > 0 {
		t.Errorf("Jupyter left %q", left)
	}
}

func TestSaveKeepsAnEditMadeDuringTheRun(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.WriteNotebook(t, "a.ipynb", "%%\nos.WriteFile(\"a.ipynb\", []byte(\"edited\"), 0o666)")
	user.Start(t, "run", "a.ipynb", "--save").Expect(2, "changed while it ran")
	if got := user.Read(t, "a.ipynb"); got != "edited" {
		t.Errorf("the edit was replaced by %s", got)
	}
}

func TestInterruptEndsARunningCell(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	user.WriteNotebook(t, "a.ipynb", stubbornCell)
	run := user.Start(t, "run", "a.ipynb")
	run.Await("cell 1 of 1")
	eventually(t, "the cell starts", func() bool {
		_, err := os.Stat(filepath.Join(user.Dir, "started"))
		return err == nil
	})
	run.Interrupt().Expect(130, "interrupted")
}
