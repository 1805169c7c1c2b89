package ip

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"example.com/burdetjohnson/internal/scan"
	"example.com/burdetjohnson/internal/textfile"
)

// ReadOptions adjusts how a file is read. The zero value reads a pure
// integer problem as written.
type ReadOptions struct {
	// Continuous accepts continuous variables, where otherwise they are refused
	// with [ErrContinuous].
	Continuous bool
	// AllInteger treats continuous variables as integer. It overrides Continuous.
	AllInteger bool
	// Fractions reads a long decimal that rounds a simple fraction, such as
	// 0.666666666667, as that fraction. Otherwise it is read as written, with a warning.
	Fractions bool
	// Typed reads a file as [Parse] reads text, with variables that are integer by default.
	Typed bool
}

// ReadFile reads a problem from a CPLEX-LP or MPS file (fixed or free, plain or
// gzipped), and tells the format by the content. Its errors and warnings name
// the file and the line. A refusal of the content is a [*ReadError].
func ReadFile(path string, options ReadOptions) (*Problem, []Warning, error) {
	text, err := textfile.Load(path)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	return source{text, options}.read(path)
}

// Read is [ReadFile] for a stream. The name stands in messages, and may be empty.
func Read(r io.Reader, name string, options ReadOptions) (*Problem, []Warning, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, nil, inFile(name, err)
	}
	return source{text, options}.read(name)
}

// Parse reads a problem as one types it:
//
//	max 3x + 2y  st  x + y <= 4; x - 1/2 y >= -1  bounds x <= 3; y free
//
// This is the LP format, except that variables are integer by default, ";"
// separates rows, and "x, y >= 0", "x free", "x, y binary" and "x, y continuous"
// may stand among the rows. As in a file, a variable is at least 0 unless its
// bounds say otherwise, and rows with no name are called r1, r2 and so on. Some
// slips, such as a bound on a name that nothing uses, are errors; [ParseWith]
// warns of others. MPS text is read too.
func Parse(text string) (*Problem, error) {
	problem, _, err := ParseWith(text, ReadOptions{})
	return problem, err
}

// ParseWith is [Parse] with options, and with warnings of likely slips such as a
// misspelt name. A variable typed as continuous needs no option.
func ParseWith(text string, options ReadOptions) (*Problem, []Warning, error) {
	if len(text) > MaxFileSize {
		return nil, nil, tooLarge(0, "the text is larger than the limit of %d MiB", MaxFileSize>>20)
	}
	text, options.Typed = textfile.Clean(text), true
	problem, warnings, err := source{text, options}.read("")
	if isOneLine(text) {
		if located, ok := errors.AsType[*ReadError](err); ok {
			located.Line = 0
		}
		for i := range warnings {
			warnings[i].Line = 0
		}
	}
	return problem, warnings, err
}

func isOneLine(text string) bool { return !strings.Contains(strings.TrimSpace(text), "\n") }

// A source is the text of a problem, and how to read it. One of two readers fills
// a [draft] from it: that of LP files and typed text, or that of MPS files. What
// the formats share, such as integrality, is settled when the draft is finished.
type source struct {
	text    string
	options ReadOptions
}

func (s source) read(name string) (*Problem, []Warning, error) {
	read, mps := readLP, isMPS(s.text, name)
	if mps {
		read = readMPS
	}
	d, mistake := read(s)
	switch {
	case mistake == nil:
		mistake = attempt(d.finish)
	case !mps || !strings.Contains(s.text, "ROWS"):
		mistake = s.explain(mistake)
	}
	if mistake != nil {
		mistake.File = name
		return nil, nil, mistake
	}
	problem := d.problem // a copy, which keeps no more of the draft alive
	return &problem, d.warningsIn(name), nil
}

// isMPS tells the formats apart by the first word. The name decides only which
// reader explains a file that starts like neither.
func isMPS(text, name string) bool {
	s := scan.New(text, scan.File)
	first := s.Next()
	switch section := sectionNamed(first.Text); {
	case first.Text == "**" && s.Next().Offset == first.End() && !strings.Contains(text, "ROWS"):
		return false // bold, in Markdown
	case strings.HasPrefix(first.Text, "*"), mpsSectionNamed(first.Text) != mpsNone && section == lpNone:
		return true
	case section != lpNone:
		return false
	}
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) == ".mps"
}
