package ip

import (
	"errors"
	"io"
	"path/filepath"
	"strings"
)

// ReadOptions adjusts how a file is read. The zero value reads a pure
// integer problem as written.
type ReadOptions struct {
	// Continuous accepts continuous variables, where otherwise they are refused
	// with [ErrContinuous].
	Continuous bool
	// AllInteger treats continuous variables as integer. It overrides Continuous.
	AllInteger bool
}

// ReadFile reads a problem from a CPLEX-LP or MPS file (fixed or free, plain or
// gzipped), and tells the format by the content. Its errors and warnings name
// the file and the line. A refusal of the content is a [*ReadError].
func ReadFile(path string, options ReadOptions) (*Problem, []Warning, error) {
	text, err := loadFile(path)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	return readText(text, path, options)
}

// Read is [ReadFile] for a stream. The name stands in messages, and may be empty.
func Read(r io.Reader, name string, options ReadOptions) (*Problem, []Warning, error) {
	text, err := load(r, 0)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	return readText(text, name, options)
}

// Parse reads a problem as one types it:
//
//	max 3x + 2y  st  x + y <= 4; x - 1/2 y >= -1  bounds x <= 3; y free
//
// This is the LP format, except that every variable is integer, ";" separates
// rows, and "x, y >= 0", "x free" and "x, y binary" may stand among the rows.
// As in a file, a variable is at least 0 unless its bounds say otherwise, and
// rows with no name are called r1, r2 and so on. Likely slips, such as a bound on
// a name that nothing uses, are errors. MPS text is read too.
func Parse(text string) (*Problem, error) {
	if len(text) > MaxFileSize {
		return nil, tooManyBytes("the text is")
	}
	d, err := readDraft(cleanText(text), "", true)
	var problem *Problem
	if err == nil {
		problem, err = d.finish(ReadOptions{AllInteger: true})
	}
	if located, ok := errors.AsType[*ReadError](err); ok && !strings.Contains(text, "\n") {
		located.Line = 0
	}
	return problem, err
}

func readText(text, name string, options ReadOptions) (*Problem, []Warning, error) {
	d, err := readDraft(text, name, false)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	problem, err := d.finish(options)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	return problem, d.warningsIn(name), nil
}

func readDraft(text, name string, typed bool) (*draft, error) {
	if isMPS(text, name) {
		return readMPS(text)
	}
	return readLP(text, typed)
}

// isMPS tells the formats apart by the first word. The name decides only which
// reader explains a file that starts like neither.
func isMPS(text, name string) bool {
	s := scanner{text: text, line: 1}
	first := s.scan()
	switch section := sectionNamed(first.text); {
	case strings.HasPrefix(first.text, "*"), mpsSectionNamed(first.text) != mpsNone && section == lpNone:
		return true
	case section != lpNone:
		return false
	}
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) == ".mps"
}
