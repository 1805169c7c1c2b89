// Package site publishes rendered notebooks as a folder of pages with an index.
// The pages need no server and no network, and follow the reader's choice of a
// light or a dark theme.
package site

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/internal/atomicfile"
)

// MathJax 3.2.2's es5/tex-svg-full.js, unchanged but compressed, and its licence.
// JupyterLab uses the same typesetter, and this build of it needs no font files.
var (
	//go:embed assets/mathjax.js.gz
	mathJax []byte
	//go:embed assets/mathjax-LICENSE.txt
	mathJaxLicence []byte
)

const (
	assetDir  = "bj-assets"
	indexName = "index"
	extension = ".html"
)

// ErrForeignIndex reports an index.html that is the user's own.
var ErrForeignIndex = errors.New("was not written by bj as an index, and was left as it is")

// A Site is a folder of pages.
type Site struct {
	dir string
}

// Create prepares the folder dir for pages, keeping any that are there.
func Create(dir string) (Site, error) {
	assets := filepath.Join(dir, assetDir)
	if err := os.MkdirAll(assets, 0o777); err != nil {
		return Site{}, fmt.Errorf("cannot make the folder for the pages: %w", err)
	}
	if err := atomicfile.WriteFunc(filepath.Join(assets, "mathjax.js"), unpackMathJax); err != nil {
		return Site{}, err
	}
	return Site{dir: dir}, atomicfile.Write(filepath.Join(assets, "mathjax-LICENSE.txt"), mathJaxLicence)
}

func unpackMathJax(w io.Writer) error {
	r, err := gzip.NewReader(bytes.NewReader(mathJax))
	if err != nil {
		return err
	}
	_, err = io.Copy(w, r)
	return err
}

// WritePage writes the page of the notebook called name, given its cells as
// HTML, and returns the page's path.
func (s Site) WritePage(name, cells string) (string, error) {
	path := s.path(name)
	p := page{kind: notebookPage, title: summarize(name, cells).title, body: linkPages(cells)}
	return path, atomicfile.Write(path, p.html())
}

func (s Site) path(name string) string { return filepath.Join(s.dir, name+extension) }
