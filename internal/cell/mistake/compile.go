package mistake

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/internal/cell/source"
)

// A Build is the program that GoNB composed for a cell, as it lies in GoNB's folder.
type Build struct {
	Dir      string
	Notebook *source.Notebook
	Program  *source.Program
}

// A composed is a build's main file, parsed.
type composed struct {
	Build
	files *token.FileSet
	main  *ast.File
	pkg   *types.Package
	info  types.Info

	toolkit *types.Package // nil if it cannot be loaded
}

func (b Build) parse() (*composed, error) {
	names, _ := filepath.Glob(filepath.Join(b.Dir, "main*.go")) // main.go, or for %test main_test.go
	if len(names) == 0 {
		return nil, os.ErrNotExist
	}
	c := &composed{Build: b, files: token.NewFileSet()}
	var err error
	c.main, err = parser.ParseFile(c.files, names[0], nil, parser.SkipObjectResolution)
	return c, err
}

func (c *composed) locate(line int) source.Place {
	return c.Notebook.Locate(c.Program, c.files, c.main, line)
}

// A complaint is one error of the compiler's.
type complaint struct {
	place   source.Place
	pos     token.Pos
	message string
}

var complaintLines = regexp.MustCompile(`(?m)main(?:_test)?\.go:(\d+):(\d+): (.*(?:\n\t.*)*)`)

// Compile returns the error of a cell that did not compile, given what the go command printed.
// It speaks of the cell's first mistake alone, since the others often follow from that.
func (b Build) Compile(output string) string {
	c, err := b.parse()
	matches := complaintLines.FindAllStringSubmatch(output, -1)
	if err != nil || matches == nil {
		return "Error: " + strings.TrimSpace(output)
	}
	file := c.files.File(c.main.Pos())
	var complaints []complaint
	for _, m := range matches {
		line, _ := strconv.Atoi(m[1])
		column, _ := strconv.Atoi(m[2])
		complaints = append(complaints, complaint{c.locate(line), file.LineStart(min(line, file.LineCount())) + token.Pos(column-1), m[3]})
	}
	first := slices.MinFunc(complaints, func(x, y complaint) int {
		return cmp.Or(cmp.Compare(y.place.Cell.Number, x.place.Cell.Number), cmp.Compare(x.place.Line, y.place.Line))
	})
	c.check()
	wrong := c.remedy(first)
	if first.place.Cell != b.Program.Cell && first.place.Line > 0 {
		wrong = fmt.Sprintf("%s. Every cell is compiled with it, so correct it, or run %%rm %s", plain(first.message), first.place.Name)
	}
	return At(b.Program.Cell, first.place, wrong)
}

var (
	crashLine  = regexp.MustCompile(`(?m)^(?:panic|fatal error): (?:runtime error: )?(.*)$`)
	crashFrame = regexp.MustCompile(`gonb_\w+/main(?:_test)?\.go:(\d+)`)
)

// Crash returns the error of a cell whose program crashed, given what it printed from then on.
func (b Build) Crash(trace string) string {
	wrong, place := "the code panicked", source.Place{Cell: b.Program.Cell}
	if m := crashLine.FindStringSubmatch(trace); m != nil {
		wrong += ": " + m[1]
	}
	if c, err := b.parse(); err == nil {
		if m := crashFrame.FindStringSubmatch(trace); m != nil {
			line, _ := strconv.Atoi(m[1])
			place = c.locate(line)
		}
	}
	return At(b.Program.Cell, place, wrong)
}

// packages returns an importer of some packages as the go command in a folder has compiled them. Tests share one.
var packages = func(dir string, paths []string) types.Importer {
	list := exec.Command("go", append([]string{"list", "-e", "-export", "-f", "{{.ImportPath}} {{.Export}}", "--"}, paths...)...)
	list.Dir = dir
	out, _ := list.Output() // without types, the compiler's own words are used
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
}

// check finds the types of as much of the program as has any.
func (c *composed) check() {
	paths := []string{toolkit}
	for _, spec := range c.main.Imports {
		paths = append(paths, strings.Trim(spec.Path.Value, `"`))
	}
	config := types.Config{Importer: packages(c.Dir, paths), Error: func(error) {}}
	files := []*ast.File{c.main}
	prelude, _ := filepath.Glob(filepath.Join(c.Dir, "bj_*.go"))
	for _, name := range prelude {
		if file, err := parser.ParseFile(c.files, name, nil, parser.SkipObjectResolution); err == nil {
			files = append(files, file)
		}
	}
	c.info = types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	c.pkg, _ = config.Check("main", c.files, files, &c.info)
	c.toolkit, _ = config.Importer.Import(toolkit)
}

const toolkit = "example.com/burdetjohnson/bjkit"

var (
	importPath = regexp.MustCompile(`"[\w./]+/(\w+)"\.`)
	varHook    = regexp.MustCompile(`_bjEnd\(_bjBegin\("[^"]*"\), (.*)\) \(`) // which an earlier cell's var keeps
)

// plain returns a message of the compiler's on one line, in the words of the cell.
func plain(message string) string {
	message = varHook.ReplaceAllString(message, "$1 (")
	return importPath.ReplaceAllString(strings.NewReplacer("\n\t\t", ", ", "\n\t", "; ").Replace(message), "$1.")
}
