// Package savefile writes what a user asks to have saved, and refuses to replace
// anything but the toolkit's own earlier output of the same kind.
//
// A saved file carries a mark, an extended attribute that holds its kind and
// its digest, so a file that was edited since is known to be the user's. Marks
// do not survive version control or every file system, and the first release
// made none, so a file without one is judged by its form.
package savefile

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"example.com/burdetjohnson/internal/atomicfile"
)

// ErrKept is wrapped by the error for a file that may not be replaced.
var ErrKept = errors.New("was left as it is")

// A Kind is a sort of output, which may replace only its own sort.
type Kind struct {
	// Name is a noun, such as "figure".
	Name string
	// Recognizes reports whether content has the very form in which the toolkit
	// writes this kind. If it is nil, only the mark counts.
	Recognizes func(content []byte) bool
}

// Write saves data at path, atomically. A file that holds the same already is left alone.
func Write(path string, kind Kind, data []byte) error {
	if old, err := readRegular(path); err == nil && len(old) > 0 && bytes.Equal(old, data) {
		return nil
	}
	return Guard(path, kind, func() error { return atomicfile.Write(path, data) })
}

// Guard is like [Write], for a function that writes the file itself.
func Guard(path string, kind Kind, write func() error) error {
	if err := Check(path, kind); err != nil {
		return err
	}
	if err := write(); err != nil {
		return err
	}
	if content, err := readRegular(path); err == nil && content != nil {
		setMark(path, digest(content)+" "+kind.Name)
	}
	return nil
}

// Check returns an error if the file at path may not be replaced. Call it before
// long work, so that the user hears at once.
func Check(path string, kind Kind) error {
	content, err := readRegular(path)
	kept := func(because string) error {
		return fmt.Errorf("%s %s, and %w: choose another name, or delete it first", path, because, ErrKept)
	}
	if err != nil {
		return kept("cannot be read")
	}
	if len(content) == 0 {
		return nil
	}
	sum, name, marked := strings.Cut(mark(path), " ")
	switch {
	case marked && sum != digest(content):
		return kept("has been changed since the toolkit saved it")
	case marked && name == kind.Name, !marked && kind.Recognizes != nil && kind.Recognizes(content):
		return nil
	}
	return kept("is not a saved " + kind.Name)
}

// readRegular returns nil for a path at which writing can lose nothing: it is
// free, a device or a pipe, or else writing will fail and say why.
func readRegular(path string) ([]byte, error) {
	if info, _ := os.Stat(path); info == nil || !info.Mode().IsRegular() {
		return nil, nil
	}
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return content, err
}

func digest(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }
