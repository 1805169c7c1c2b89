package mistake

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/cell/source"
)

// A kernel composes cells as GoNB does, and has go/types stand in for the compiler, whose messages are the same.
type kernel struct {
	t            *testing.T
	importer     types.Importer
	notebook     source.Notebook
	declarations string
	count        int
}

func newKernel(t *testing.T) *kernel {
	t.Helper()
	original := packages
	k := &kernel{t: t, importer: packages(".", []string{toolkit, toolkit + "/exact", "fmt", "flag"})}
	packages = func(string, []string) types.Importer { return k.importer }
	t.Cleanup(func() { packages = original })
	return k
}

// run returns a cell's error, or "".
func (k *kernel) run(text string) string {
	k.count++
	program, err := source.Read(k.count, text).Parse()
	if syntax, ok := errors.AsType[*source.SyntaxError](err); ok {
		return Syntax(syntax)
	}
	above, below, _ := strings.Cut(program.Text(source.Hooks{}), "%%\n")
	text = fmt.Sprintf("package main\nimport (\n%q\n%q\n\"fmt\"\n\"flag\"\n)\n%s%s\nfunc main() {\nflag.Parse()\n%s}", toolkit, toolkit+"/exact", above, k.declarations, below)
	dir, files, output := k.t.TempDir(), token.NewFileSet(), ""
	file, err := parser.ParseFile(files, "./main.go", text, 0)
	if err := errors.Join(err, os.WriteFile(filepath.Join(dir, "main.go"), []byte(text), 0o600)); err != nil {
		k.t.Fatal(err)
	}
	config := types.Config{Importer: k.importer, Error: func(err error) {
		if !strings.Contains(err.Error(), "imported and not used") {
			output += err.Error() + "\n"
		}
	}}
	_, _ = config.Check("main", files, []*ast.File{file}, nil)
	k.notebook.Record(program, output == "")
	if output == "" {
		k.declarations += above
		return ""
	}
	return Build{dir, &k.notebook, program}.Compile(output)
}

func TestAMistakeIsPutAtItsLineWithItsRemedy(t *testing.T) {
	k := newKernel(t)
	for _, c := range []struct{ cell, want string }{
		{"var workshop = bjkit.Parse(`max x\nst x <= 1`)\nvar run, label = workshop.Iterate(3), `x`", ""},
		{"fmt.Println(1)\n\nwokshop.Solve()\nvar n = 1", "Error in line 3: wokshop is not defined: did you mean workshop?\n    wokshop.Solve()"},
		{"fmt.Println(n)", "n is declared in cell [2], which failed"},
		{"s := workshop.Solve()\n%%\nvar local = 1", ""},
		{"s.Prices()", "s was made with := in cell [4]"},
		{"fmt.Println(local)", "local was declared below %% in cell [4]"},
		{"k := 1\nvar twice = 2 * k", "line 2: k is not there yet"},
		{"problem.Solve()", "problem is not defined: run the cell that declares it"},
		{"plan = workshop.Solve()", "var plan = …"},
		{"Show(run)", "did you mean bjkit.Show?"},
		{"show(run)", "did you mean bjkit.Show?"},
		{"bjkti.Show(run)", "did you mean bjkit?"},
		{"bjkit.show(run)", "bjkit has no show: did you mean Show?"},
		{"bjkit.Prase(``)", "did you mean Parse?"},
		{"workshop.solve()", "workshop has no solve: did you mean Solve?"},
		{"run.plot_sets()", "did you mean PlotSets?"},
		{"run.Save(`a.csv`)", "write run.Table().Save"},
		{"run.Frobnicate()", "press Tab"},
		{"workshop.Basis(x3, x4)", `text goes in quotes: write "x3"`},
		{"workshop.Basis(lable)", "did you mean label,"},
		{"workshop.Cut(x + y <= 4)", `write "x + y <= 4"`},
		{"workshop.Solve().WhatIf(bjkit.ByRow{hours: 7})", `write "hours"`},
		{"workshop.Basis('x')", `write "x"`},
		{"func f(a, b bjkit.Candidate) bool {\nreturn a.Cost < b.Cost\n}", "line 2: exact fractions have methods in place of <: write a.Cost.Less(b.Cost)"},
		{"fmt.Println(run.Objective() == 20)", "run.Objective().Equal(exact.Int(20))"},
		{"fmt.Println(0.25 * run.Objective())", "exact.Frac(25, 100).Mul(run.Objective())"},
		{"total := 0\ntotal += run.Bound()", "total = total.Add(run.Bound())"},
		{"fmt.Println(float64(run.Bound()))", "run.Bound().Float64()"},
		{"run.Bound().Add(1)", "exact.Int(1)"},
		{"bjkit.Show(run.Objective)", "write run.Objective()"},
		{"bjkit.Show(workshop.Solve)", "write workshop.Solve()"},
		{"run.Last.Pi0()", "write run.Last()"},
		{"fmt.Println(run.Iterations + 1)", "write run.Iterations()"},
		{"bjkit.Show(run.Iterations())", "fmt.Println(run.Iterations())"},
		{"run\nfmt.Println()", "only a cell's last line is shown"},
		{"var loop = loop + 1", "cannot be made from itself"},
		{"workshop.Iterate()", "not enough arguments for workshop.Iterate, which takes (int, ...bjkit.Option)"},
		{"fmt.Println(1 << 70)", "1 << 70 is too large"},
		{"fmt.Println(True)", "write true"},
		{"fmt.Println(2**3)", "math.Pow"},
		{"xs := []int{1}\nfmt.Println(xs[-1])", "xs[len(xs)-1]"},
		{"xs := []int{1}\nxs.append(2)", "xs = append(xs, value)"},
		{"fmt.Println(workshop.Solve()[`x`])", `workshop.Solve().Value("x")`},
		{"fmt.Println(`best: ` + run.Bound())", "fmt.Sprint("},
		{"for i := range 3 {\n}", "i is never used"},

		{"# a comment", "starts with //"},
		{"run.Table() # a comment", "starts with //"},
		{"bjkit.Parse('max x')", "double quotes"},
		{"bjkit.Parse(“max x”)", "curly"},
		{"var p = bjkit.Parse(\"max x\nst x <= 1\")", "line 1: this quote is not closed"},
		{`bjkit.Parse("""max x""")`, "backquotes"},
		{`print(f"{run}")`, "f-strings"},
		{"import numpy as np", "runs Go"},
		{"def f(x):\n  return x", "func twice"},
		{"for i in range(3):\n  print(i)", "for i := range"},
		{"if 1 < 2:\n  print(1)", "line 1: a block goes between braces"},
		{"xs = [1, 2, 3]", "[]int{1, 2, 3}"},
		{`run.WhatIf({"a": 1})`, "bjkit.ByRow"},
		{"workshop.Solve(time_limit=3)", "keyword arguments"},
		{"workshop\n  .Solve()", "line 2: to continue a line"},
		{"run, workshop", "bjkit.Show(a, b)"},
		{"run?", "Shift+Tab"},
		{"max 5 x + 4 y", "text for Parse"},
		{"bjkit.Show(run", "bracket"},
		{"for range 3 {\nfmt.Println()", "never closed"},
		{"fmt.Println(1))", "never opened"},
	} {
		got := k.run(c.cell)
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") || strings.Count(got, "\n") > 1 || strings.Contains(got, "main.go") {
			t.Errorf("the cell\n%s\ngives %q, want %q", c.cell, got, c.want)
		}
	}
}

func TestAnErrorInAnEarlierCellNamesItsVar(t *testing.T) {
	k := newKernel(t)
	k.run("var size = 2")
	k.run("fmt.Println()\nvar area = size *\n\tsize")
	k.declarations = strings.Replace(k.declarations, "var size = 2\n", "", 1) // as GoNB replaces it
	if got := k.run("var size = `two`"); !strings.HasPrefix(got, "Error in var area, line 2 of cell [2]: ") || !strings.Contains(got, "%rm area") {
		t.Errorf("got %q", got)
	}
}

func TestAFailedInitialiserSaysHowToBeRidOfIt(t *testing.T) {
	const advice = " Every cell computes it again, so correct it, or run %rm best"
	for failure, want := range map[string]string{
		"Error: no.":                                 "Error in var best: no." + advice,
		"Error in var run: no.":                      "Error in var best, through var run: no." + advice,
		"Error in line 2: no.\n    f()":              "Error in var best, line 2: no." + advice + "\n    f()",
		"Error in var best, line 1 of cell [3]: no.": "Error in var best, line 1 of cell [3]: no." + advice,
	} {
		if got := InVar(cell.Declaration{Run: 1, Names: []string{"best"}}, failure); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
