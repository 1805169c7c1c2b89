package bjkit_test

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryFunctionIsInAnExample(t *testing.T) {
	paths, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	var functions []string
	shown := map[string]bool{}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(path, "_test.go") {
			noteShown(shown, file)
			continue
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.IsExported() {
				functions = append(functions, f.Name.Name)
			}
		}
	}
	for _, name := range functions {
		if !shown[name] {
			t.Errorf("no Example with an Output uses bjkit.%s", name)
		}
	}
}

// noteShown adds the names of this package that the file's checked Examples use.
func noteShown(shown map[string]bool, file *ast.File) {
	for _, example := range doc.Examples(file) {
		if example.Output == "" {
			continue
		}
		for node := range ast.Preorder(example.Code) {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if from, ok := selector.X.(*ast.Ident); ok && from.Name == "bjkit" {
					shown[selector.Sel.Name] = true
				}
			}
		}
	}
}
