package cell

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestOnlyTheErrorThatWasLookedAtIsDismissed(t *testing.T) {
	t.Setenv(FolderVariable, t.TempDir())
	expect := func(want Report) {
		t.Helper()
		var got Report
		text, err := os.ReadFile(filepath.Join(folder(), ReportFile))
		if err := errors.Join(err, json.Unmarshal(text, &got)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("the report is %+v with the error %v, want %+v", got, err, want)
		}
	}
	first, twin := errors.New("no"), errors.New("no")
	PostError(first, "No.", true)
	PostError(twin, "No.", true)
	PostNote("Mind.")
	Dismiss(first)
	expect(Report{Errors: []string{"No."}, Notes: []string{"Mind."}})
	Dismiss(twin)
	Withdraw("Mind.")
	expect(Report{})
}

func TestEachResultOfEachRunOfAVarHasAMemoryOfItsOwn(t *testing.T) {
	d, found := ParseDeclaration(Declaration{3, 1, []string{"a", "b"}}.String())
	if !found || d.Name() != "a, b" {
		t.Fatalf("read %+v", d)
	}
	memories := map[Memory]bool{}
	for _, d := range []Declaration{d, d, {3, 2, []string{"c"}}, {4, 1, d.Names}} {
		memories[MemoryOf(WithSlot(t.Context(), d.NextSlot()))] = true
	}
	if len(memories) != 4 || memories[""] || (Declaration{}).NextSlot().Memory != "" {
		t.Errorf("the memories are %v", memories)
	}
}

func TestUnderPlainGoNBVarsWaitOnlyWhereNoErrorIsLost(t *testing.T) {
	const vars, main = "var (\n\ta = f(\n\t\t1)\n)\n\n", "func main() {\n\tflag.Parse()\n\t_ = a\n}\n"
	for program, want := range map[string]bool{
		vars + main:                               true,
		vars + "func main() { flag.Parse() }":     true,
		vars + "func main() { a.Verify() }":       false,
		"var (\n\tA = 1\n\t_ = f()\n)\n\n" + main: false,
	} {
		if got := mayWait(program); got != want {
			t.Errorf("got %v for\n%s", got, program)
		}
	}
}
