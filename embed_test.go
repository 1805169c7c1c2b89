package burdetjohnson_test

import (
	"io/fs"
	"os"
	"path"
	"testing"

	"example.com/burdetjohnson"
)

// A package left out of the embedded source would work in a checkout's tests, and
// fail in every notebook.
func TestSourceHoldsEveryImportablePackage(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == "cmd" || name == "docs":
			return fs.SkipDir
		case path.Ext(name) == ".go" && path.Dir(name) != ".":
			if _, err := fs.Stat(burdetjohnson.Source(), name); err != nil {
				t.Errorf("%s is not embedded: add its folder to embed.go", name)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
