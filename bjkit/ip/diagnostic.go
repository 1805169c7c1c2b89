package ip

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/textfile"
)

// The kinds of refusal that a program may want to tell apart, with errors.Is.
var (
	// ErrContinuous marks a problem with a continuous variable.
	// ReadOptions.Continuous or AllInteger lifts it.
	ErrContinuous = errors.New("continuous variable")
	// ErrUnsupported marks a model that is not a mixed-integer linear program: one
	// with a quadratic term or a special ordered set, for example.
	ErrUnsupported = errors.New("not an integer linear program")
	// ErrTooLarge marks input past one of the package's limits.
	ErrTooLarge = errors.New("input too large")
)

// A ReadError says where and why input was refused.
type ReadError struct {
	File    string // empty when the input had no name
	Line    int    // counted from 1; 0 when no one line is at fault
	Message string

	kind   error
	offset int // of the place in LP text, counted from 1; 0 if unknown
}

// Error returns the place and the cause in one line.
func (e *ReadError) Error() string { return place(e.File, e.Line) + e.Message }

// Unwrap returns ErrContinuous, ErrUnsupported, ErrTooLarge or nil.
func (e *ReadError) Unwrap() error { return e.kind }

// A Warning reports input that was read in one of several possible ways, or
// left out.
type Warning struct {
	File    string // empty when the input had no name
	Line    int    // counted from 1; 0 when it concerns no one line
	Message string
}

// String returns the place and the message in one line.
func (w Warning) String() string { return place(w.File, w.Line) + w.Message }

func place(file string, line int) string {
	if strings.ContainsFunc(file, unicode.IsControl) {
		file = strconv.Quote(file)
	}
	switch {
	case file != "" && line > 0:
		return fmt.Sprintf("%s:%d: ", file, line)
	case file != "":
		return file + ": "
	case line > 0:
		return fmt.Sprintf("line %d: ", line)
	}
	return ""
}

func errorAt(line int, format string, args ...any) *ReadError {
	return &ReadError{Line: line, Message: fmt.Sprintf(format, args...)}
}

func (e *ReadError) because(kind error) *ReadError {
	e.kind = kind
	return e
}

// at says which token is at fault.
func (e *ReadError) at(t token) *ReadError {
	e.offset = t.Offset + 1
	return e
}

// raise ends the reading. As in go/parser, the first mistake travels up as a
// panic, so that the readers can follow their grammars. It stops at [attempt].
func raise(mistake *ReadError) { panic(mistake) }

// fail raises a mistake on a line.
func fail(line int, format string, args ...any) { raise(errorAt(line, format, args...)) }

// failAt raises a mistake at a token.
func failAt(t token, format string, args ...any) { raise(errorAt(t.Line, format, args...).at(t)) }

// attempt returns the mistake that ends some reading, or nil.
func attempt(read func()) (mistake *ReadError) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *ReadError:
			mistake = cause
		default:
			panic(cause)
		}
	}()
	read()
	return nil
}

// unsupported refuses a feature of the formats that the solver cannot handle.
func unsupported(line int, feature string) *ReadError {
	return errorAt(line, "found %s, but the toolkit is for linear programs with one objective, in integer and continuous variables", feature).because(ErrUnsupported)
}

// inFile adds the file's name to an error from package textfile or sheet, and
// gives a refusal the type that this package promises.
func inFile(file string, err error) error {
	refusal, ok := errors.AsType[*textfile.Error](err)
	if !ok {
		return fmt.Errorf("%s%w", place(file, 0), err)
	}
	located := &ReadError{File: file, Line: refusal.Line, Message: refusal.Message}
	if refusal.TooLarge {
		located.kind = ErrTooLarge
	}
	return located
}

// quoted is text that is quoted only if it comes to be printed.
type quoted string

func (q quoted) String() string { return excerpt.Quote(string(q)) }

// warnings collects a reader's warnings, and only counts them once they are
// too many to read.
type warnings struct {
	list    []Warning
	omitted int
	given   map[string]int // by format
}

func (w *warnings) warn(line int, format string, args ...any) {
	const most = 20
	if len(w.list) >= most {
		w.omitted++
		return
	}
	w.list = append(w.list, Warning{Line: line, Message: fmt.Sprintf(format, args...)})
}

// warnOfFirstFew is warn for a kind that may come by the thousand, and would crowd out the others.
func (w *warnings) warnOfFirstFew(line int, format string, args ...any) {
	const few = 3
	if w.given == nil {
		w.given = map[string]int{}
	}
	w.given[format]++
	if w.given[format] > few {
		w.omitted++
		return
	}
	w.warn(line, format, args...)
}

func (w *warnings) warningsIn(file string) []Warning {
	list := w.list
	if w.omitted == 1 {
		list = append(list, Warning{Message: "1 more warning is not shown"})
	} else if w.omitted > 1 {
		list = append(list, Warning{Message: fmt.Sprintf("%d more warnings are not shown", w.omitted)})
	}
	for i := range list {
		list[i].File = file
	}
	return list
}
