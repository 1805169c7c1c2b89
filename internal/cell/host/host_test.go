package host

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"example.com/burdetjohnson/internal/cell"
)

const program = `package main

var (
	_    = save( 1 )
	a, b = pair()
	long = sum(1,
		2)
	none int
)
`

func TestADeclarationKeepsItsMemoryUntilItsCellIsRunAgain(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(cell.FolderVariable, "") // so that Begin's setting is undone
	source := filepath.Join(folder, "main.go")
	if err := os.WriteFile(source, []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	var h Host[int]
	vars := map[int]Var{1: {"_~7", "save(1)"}, 2: {"a", "pair()"}, 3: {"b", ""}, 4: {"long", "sum(1,\n2)"}, 5: {"none", ""}}
	begin := func() []cell.Declaration {
		t.Helper()
		run, err := h.Begin(folder, source, vars)
		if err != nil {
			t.Fatal(err)
		}
		return run.declarations
	}
	first := begin()
	for line, want := range map[int][]string{4: {"_~7"}, 5: {"a", "b"}, 6: {"long"}, 7: {"long"}, 8: nil} {
		if d := cell.At(first, line); !reflect.DeepEqual(d.Names, want) || d.InThisCell != (want != nil) {
			t.Errorf("line %d is in %+v, want this cell's declaration of %q", line, d, want)
		}
	}
	for _, d := range first {
		if err := os.Mkdir(cell.MemoriesOf(folder, d.Serial), 0o700); err != nil {
			t.Fatal(err)
		}
	}

	vars[6] = vars[4] // long is declared again in the same words
	delete(vars, 4)
	for i, d := range begin() {
		again := d.Names[0] == "long"
		_, err := os.Stat(cell.MemoriesOf(folder, first[i].Serial))
		if d.InThisCell != again || (d.Serial != first[i].Serial) != again || (err != nil) != again {
			t.Errorf("%+v became %+v, and looking for its old memory gives %v", first[i], d, err)
		}
	}
}
