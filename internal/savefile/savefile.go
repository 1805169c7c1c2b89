// Package savefile writes what a user asks to have saved, and loses no byte that
// is not provably the toolkit's own.
//
// The proof is a mark, an extended attribute that holds a saved file's kind and
// its digest. Marks do not survive version control or every file system. So a
// file without one that looks like the same kind is kept under another name, and
// any other is not replaced.
package savefile

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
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
	// Recognizes reports whether content may be of this kind. It need not be sure,
	// since such a file is still kept. If it is nil, only the mark counts.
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
	unproved, err := inspect(path, kind)
	var copyPath string
	if err == nil && unproved != nil {
		copyPath, err = keep(path, unproved)
	}
	if err != nil {
		return err
	}
	err = write()
	content, unread := readRegular(path)
	switch {
	case copyPath != "" && unread == nil && bytes.Equal(content, unproved):
		_ = os.Remove(copyPath) // nothing has changed, so a copy left behind only takes room
		return err
	case copyPath != "":
		_, _ = fmt.Fprintf(notices, "Note: there was a file %s already, which may be yours, so it is kept as %s.\n", path, copyPath)
	}
	if err == nil && content != nil {
		setMark(path, digest(content)+" "+kind.Name)
	}
	return err
}

// notices reaches the user of a cell, of the command and of a program alike.
var notices io.Writer = os.Stderr

// keep writes a file's content under a new name, with the same permissions, and returns that name.
func keep(path string, content []byte) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s.%d.bak", path, n)
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
		if errors.Is(err, fs.ErrExist) {
			continue
		}
		if err == nil {
			_, err = file.Write(content)
			err = errors.Join(err, file.Sync(), file.Close())
			if err == nil {
				return name, nil
			}
			_ = os.Remove(name) // the first error is the one to report
		}
		return "", fmt.Errorf("%s %w, since no copy of it could be kept: %w", path, ErrKept, err)
	}
}

// Check returns an error if the file at path may not be replaced. Call it before
// long work, so that the user hears at once.
func Check(path string, kind Kind) error {
	_, err := inspect(path, kind)
	return err
}

// inspect is Check, and also returns the content of a file that may be replaced only once a copy is kept.
func inspect(path string, kind Kind) (unproved []byte, err error) {
	content, err := readRegular(path)
	kept := func(because string) error {
		return fmt.Errorf("%s %s, and %w: choose another name, or delete it first", path, because, ErrKept)
	}
	sum, name, marked := strings.Cut(mark(path), " ")
	switch {
	case err != nil:
		return nil, kept("cannot be read")
	case len(content) == 0:
		return nil, nil
	case marked && sum != digest(content):
		return nil, kept("has been changed since the toolkit saved it")
	case marked && name == kind.Name:
		return nil, nil
	case !marked && kind.Recognizes != nil && kind.Recognizes(content):
		return content, nil
	}
	return nil, kept("is not a saved " + kind.Name)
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
