package verify_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

const (
	ipPath    = "example.com/burdetjohnson/bjkit/ip"
	exactPath = "example.com/burdetjohnson/bjkit/exact"
	codecPath = "example.com/burdetjohnson/bjkit/verify/internal/codec"
)

func goCommand(t *testing.T, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", args[0], err, &stderr)
	}
	return string(out)
}

// typeCheck returns what each name and expression of the checker stands for.
func typeCheck(t *testing.T) (*token.FileSet, *types.Package, *types.Info) {
	t.Helper()
	dir, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range dir.GoFiles {
		file, err := parser.ParseFile(positions, name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	compiled := map[string]string{}
	for line := range strings.Lines(goCommand(t, append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, dir.Imports...)...)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[path] = file
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}, Types: map[ast.Expr]types.TypeAndValue{}}
	pkg, err := (&types.Config{Importer: importer.ForCompiler(positions, "gc", open)}).Check("verify", positions, files, info)
	if err != nil {
		t.Fatal(err)
	}
	return positions, pkg, info
}

func TestTheCheckerTakesOnlyDataAndNumbers(t *testing.T) {
	positions, pkg, info := typeCheck(t)
	for _, imported := range pkg.Imports() {
		if path := imported.Path(); strings.Contains(path, ".") && path != ipPath && path != exactPath && !strings.Contains(path, "/verify/internal/") {
			t.Errorf("it imports %s", path)
		}
	}
	fields := 0
	for name, object := range info.Uses {
		if at := positions.Position(name.Pos()); object.Pkg() != nil && object.Pkg().Path() == codecPath && at.Filename != "file.go" {
			t.Errorf("%v: it handles files outside file.go", at)
		}
		if object.Pkg() == nil || object.Pkg().Path() != ipPath {
			continue
		}
		if _, callable := object.Type().Underlying().(*types.Signature); callable {
			t.Errorf("%v: it uses the code of ip's %s", positions.Position(name.Pos()), name)
		}
		fields++
	}
	if fields == 0 {
		t.Error("no use of package ip was seen at all")
	}
	for expression, value := range info.Types {
		if basic, ok := value.Type.(*types.Basic); ok && basic.Info()&types.IsFloat != 0 {
			t.Errorf("%v: it uses floating point", positions.Position(expression.Pos()))
		}
	}
}

// The optimum is 42. A solver that takes the row for 7x + 4y ≤ 13 finds 33, with a flawless proof.
func TestAFaultInTheSolversStandardFormIsCaught(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the solver again")
	}
	const sound, faulty = "return x.Floor()", "return x.Floor().Sub(exact.Int(1))"
	original, err := filepath.Abs("../ip/standard.go")
	source, readErr := os.ReadFile(original)
	if err := errors.Join(err, readErr); err != nil || bytes.Count(source, []byte(sound)) != 1 {
		t.Fatalf("the fault needs one %q in %s to replace; error %v", sound, original, err)
	}
	planted, overlay := filepath.Join(t.TempDir(), "standard.go"), filepath.Join(t.TempDir(), "overlay.json")
	replacement, err := json.Marshal(map[string]map[string]string{"Replace": {original: planted}})
	err = errors.Join(err, os.WriteFile(overlay, replacement, 0o600),
		os.WriteFile(planted, bytes.Replace(source, []byte(sound), []byte(faulty), 1), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	got := goCommand(t, "run", "-overlay", overlay, "./testdata/planted", "max 21 x + 11 y st 7 x + 4 y <= 14")
	if verdict, fooled := strings.CutPrefix(got, "the optimum is 33: "); !fooled || !strings.Contains(verdict, "the claim") {
		t.Errorf("got %q, want the answer 33 and its rejection", got)
	}
}

func TestBothStandardFormsAgree(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		p, d := testkit.Draw(t), drawDice(t)
		for j, v := range p.Variables {
			p.Variables[j].Lower, p.Variables[j].Upper = v.Lower.Add(d.fraction(1, 2)), v.Upper.Add(d.fraction(1, 3))
		}
		want, err := p.StandardWithBoundRows()
		if err != nil {
			t.Fatal(err)
		}
		a, b, costs, offset := verify.StandardForm(p)
		if a.String() != want.A.String() || !b.Equal(want.B) || !costs.Equal(want.Costs) || !offset.Equal(want.Objective(exact.Rat{})) {
			t.Fatalf("got\n%v = %v, %v + %v\nwant\n%v = %v, %v", a, b, costs, offset, want.A, want.B, want.Costs)
		}
	})
}
