package acceptance

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/notebook"
)

// ImportToolkit is the cell with which a notebook begins.
const ImportToolkit = `import "example.com/burdetjohnson/bjkit"`

// Tutorials returns the names of the notebooks that bj ships.
func Tutorials(tb testing.TB) []string {
	tb.Helper()
	names, err := fs.Glob(burdetjohnson.Notebooks(), "*.ipynb")
	if err != nil || len(names) == 0 {
		tb.Fatalf("found no notebooks: %v", err)
	}
	return names
}

// WriteNotebook puts a notebook in the user's folder. A cell that begins with #
// is prose, and any other is code.
func (u User) WriteNotebook(tb testing.TB, name string, cells ...string) {
	tb.Helper()
	nb := notebook.Notebook{Format: 4, FormatMinor: 5, Metadata: notebook.Metadata{
		"kernelspec": json.RawMessage(`{"display_name": "Go (gonb)", "language": "go", "name": "gonb"}`),
	}}
	for i, source := range cells {
		cell := notebook.Cell{Type: "markdown", ID: fmt.Sprint("cell-", i), Metadata: notebook.Metadata{}, Source: notebook.Text(source)}
		if !strings.HasPrefix(source, "#") {
			cell.Type, cell.Count, cell.Outputs = "code", json.RawMessage("null"), []notebook.Output{}
		}
		nb.Cells = append(nb.Cells, cell)
	}
	content, err := nb.Marshal()
	if err != nil {
		tb.Fatal(err)
	}
	u.Write(tb, name, string(content))
}

// ReadNotebook returns a notebook in the user's folder.
func (u User) ReadNotebook(tb testing.TB, name string) *notebook.Notebook {
	tb.Helper()
	nb, err := notebook.Parse([]byte(u.Read(tb, name)))
	if err != nil {
		tb.Fatal(err)
	}
	return nb
}
