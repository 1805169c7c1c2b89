package acceptance

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
	"example.com/burdetjohnson/internal/cachedir"
)

// RunOnPlainGoNB returns a notebook in the user's folder with the outputs that it has
// on GoNB alone, with no proxy and nothing of bj's in its environment. It goes on past a failed cell.
func (u User) RunOnPlainGoNB(tb testing.TB, name string) *notebook.Notebook {
	tb.Helper()
	check := func(err error) {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
	}
	cache, err := setup.Open(func(string) {})
	check(err)
	nbconvert, err := cache.Nbconvert(tb.Context())
	check(err)
	cmd := nbconvert.Command(tb.Context(), "--stdin", "--stdout", "--to=notebook", "--execute", "--allow-errors",
		"--ExecutePreprocessor.startup_timeout=300", "--ExecutePreprocessor.iopub_timeout=60")

	// The kernel's specification starts with the tether, the proxy and GoNB.
	at := slices.IndexFunc(cmd.Env, func(v string) bool { return strings.HasPrefix(v, cachedir.KernelVariable+"=") })
	resources := User{Dir: filepath.Join(strings.TrimPrefix(cmd.Env[at], cachedir.KernelVariable+"="), "kernels", notebook.KernelName)}
	var spec struct{ Argv []string }
	check(json.Unmarshal([]byte(resources.Read(tb, "kernel.json")), &spec))
	own := User{Dir: tb.TempDir()}
	own.Write(tb, "kernels/"+notebook.KernelName+"/kernel.json", fmt.Sprintf(
		`{"argv": [%q, "--kernel", "{connection_file}", "--raw_error"], "display_name": "Go", "language": "go"}`, spec.Argv[2]))
	cmd.Env = append(slices.Delete(cmd.Env, at, at+1), "JUPYTER_PATH="+own.Dir, cachedir.Variable+"="+own.Dir, "TOOLKIT="+resources.Dir+"/requirements")

	// A first cell points GoNB's module at the toolkit, as a reader's would, and makes the others quicker.
	nb, run := u.ReadNotebook(tb, name), u.ReadNotebook(tb, name)
	run.Cells = slices.Insert(run.Cells, 0, notebook.Cell{Type: "code", ID: "set-up", Source: `!*cat "$TOOLKIT.mod" >>go.mod && cp "$TOOLKIT.sum" go.sum
%noautoget
%goflags -ldflags=-s`})
	run.Cells[0].Metadata, run.Cells[0].Count, run.Cells[0].Outputs = notebook.Metadata{}, json.RawMessage("null"), []notebook.Output{}
	input, err := run.Marshal()
	check(err)
	cmd.Dir, cmd.Stdin = u.Dir, strings.NewReader(string(input))
	output, err := process.Output(tb.Context(), cmd)
	check(err)
	run, err = notebook.Parse(output)
	check(err)
	run.Cells = run.Cells[1:]
	for _, cell := range run.Cells {
		for i, out := range cell.Outputs {
			if report := out.Media("application/vnd.jupyter.stderr"); report != "" { // which is how a page shows it
				cell.Outputs[i] = notebook.Output{Type: "stream", Stream: "stderr", Text: notebook.Text(report + "\n")}
			}
		}
	}
	check(nb.TakeOutputs(run))
	return nb
}
