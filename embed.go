// Package burdetjohnson holds the toolkit's source and notebooks as files, so
// that an installed bj command needs no checkout. To use the toolkit from a
// program or a notebook, import [example.com/burdetjohnson/bjkit].
package burdetjohnson

import (
	"embed"
	"io/fs"
)

//go:embed go.mod go.sum bjkit internal plots data
var source embed.FS

//go:embed notebooks
var notebooks embed.FS

// Source returns the module as a notebook needs it: go.mod, go.sum and every
// package that can be imported.
func Source() fs.FS { return source }

// Notebooks returns the tutorials, with their saved outputs.
func Notebooks() fs.FS {
	dir, err := fs.Sub(notebooks, "notebooks")
	if err != nil {
		panic(err) // only a malformed name can cause this
	}
	return dir
}
