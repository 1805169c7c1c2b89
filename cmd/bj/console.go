package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"

	"example.com/burdetjohnson/internal/show/view"
)

// The exit statuses, on which scripts rely.
const (
	exitAnswer      = 0
	exitFailed      = 1   // a rejected certificate or a failed notebook
	exitBadInput    = 2   // bad input or usage
	exitLimit       = 3   // a search met a limit
	exitInterrupted = 130 // what a shell reports after Ctrl-C
)

// A console is where a command writes: answers to stdout, and errors, warnings
// and progress to stderr.
type console struct {
	stdout, stderr io.Writer
}

// print writes an answer to standard output, ending it with one newline.
func (c console) print(text string) error {
	_, err := fmt.Fprintln(c.stdout, strings.TrimRight(text, "\n"))
	return err
}

// printJSON writes value to standard output as one JSON object.
func (c console) printJSON(value any) error {
	encoder := json.NewEncoder(c.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// notef writes a line of warning or progress to standard error.
func (c console) notef(format string, args ...any) {
	fmt.Fprintln(c.stderr, printable(fmt.Sprintf(format, args...)))
}

// progress starts a status line for long work. It is nil, and does nothing,
// unless standard error is a terminal.
func (c console) progress(status string) *view.Progress {
	if file, ok := c.stderr.(*os.File); ok {
		return view.TerminalProgress(file, status)
	}
	return nil
}

// report explains how cmd ended, and returns the exit status.
func (c console) report(cmd command, err error) int {
	status := exitStatus(err)
	switch {
	case err == nil:
	case status == exitInterrupted:
		c.notef("bj %s: interrupted", cmd.name)
	default:
		c.notef("bj %s: %v", cmd.name, err)
	}
	if _, ok := errors.AsType[usageError](err); ok {
		c.notef("Run \"bj help %s\" for its flags and an example.", cmd.name)
	}
	return status
}

// A statusError is an error that ends bj with a status of its own.
type statusError struct {
	status int
	err    error
}

func (e statusError) Error() string { return e.err.Error() }
func (e statusError) Unwrap() error { return e.err }

// withStatus makes err end bj with the given exit status.
func withStatus(status int, err error) error {
	return statusError{status: status, err: err}
}

// exitStatus takes every error for bad input, unless withStatus says otherwise
// or the user interrupted the command.
func exitStatus(err error) int {
	if err == nil {
		return exitAnswer
	}
	if e, ok := errors.AsType[statusError](err); ok {
		return e.status
	}
	if errors.Is(err, context.Canceled) {
		return exitInterrupted
	}
	return exitBadInput
}

// printable spells out control characters, so that text quoted from a user's
// file cannot drive the terminal.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
