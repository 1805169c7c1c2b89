// Package site publishes rendered notebooks as a folder of pages with an index.
// The pages need no server and no network, and follow the reader's choice of a
// light or a dark theme.
package site

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"example.com/burdetjohnson/internal/savefile"
)

// MathJaxVersion is the version of the typesetter that the pages are written for.
const MathJaxVersion = "3.2.2"

const (
	assetFolder   = "bj-assets"
	localMathJax  = assetFolder + "/mathjax.js"
	onlineMathJax = "https://cdn.jsdelivr.net/npm/mathjax@" + MathJaxVersion + "/es5/tex-svg-full.js"
	mathJaxNotice = "/*! MathJax " + MathJaxVersion + ", by the MathJax Consortium, under https://www.apache.org/licenses/LICENSE-2.0 */\n"

	indexName = "index"
	extension = ".html"
)

// A Site is a folder of pages. It never replaces a file of the user's: the error
// then wraps savefile.ErrKept.
type Site struct {
	dir     string
	mathJax string // where the pages find the typesetter
}

// Create prepares the folder dir for pages, keeping any that are there. They
// typeset formulas with a copy of the script mathJax; if that is nil, they load
// it from the network.
func Create(dir string, mathJax []byte) (Site, error) {
	s, script := Site{dir: dir, mathJax: onlineMathJax}, filepath.Join(dir, localMathJax)
	if mathJax == nil {
		return s, makeFolder(dir)
	}
	if err := makeFolder(filepath.Dir(script)); err != nil {
		return Site{}, err
	}
	s.mathJax = localMathJax
	copyOfMathJax := savefile.Kind{Name: "copy of MathJax", Recognizes: func(content []byte) bool {
		return bytes.HasPrefix(content, []byte("/*! MathJax "))
	}}
	return s, savefile.Write(script, copyOfMathJax, append([]byte(mathJaxNotice), mathJax...))
}

func makeFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the pages: %w", err)
	}
	return nil
}

// CheckPage returns an error if a file of the user's stands where the page of
// the notebook called name would go.
func (s Site) CheckPage(name string) error { return savefile.Check(s.path(name), anyPage()) }

// WritePage writes the page of the notebook called name, given its cells as
// HTML, and returns the page's path.
func (s Site) WritePage(name, cells string) (string, error) {
	path := s.path(name)
	p := page{kind: notebookPage, title: summarize(name, cells).title, body: linkPages(cells)}
	return path, savefile.Write(path, anyPage(), p.html(s.mathJax))
}

func (s Site) path(name string) string { return filepath.Join(s.dir, name+extension) }
