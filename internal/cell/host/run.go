package host

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/burdetjohnson/internal/cell"
)

// Interrupted is the error of a cell that an interrupt ended.
const Interrupted = "Error: the cell was interrupted."

// A Run is one cell's process. Copy its standard error to it.
type Run struct {
	folder       string
	declarations []cell.Declaration
	stderr       []byte // the end of it
}

// Write keeps enough of the cell's standard error to hold the trace of a panic.
func (r *Run) Write(p []byte) (int, error) {
	const kept = 1 << 16
	r.stderr = append(r.stderr[max(0, len(r.stderr)-kept):], p...)
	return len(p), nil
}

// End returns the notes to show once the process has ended with exitErr, and the error with which the cell fails, if it does.
func (r *Run) End(exitErr error, interrupted bool) (notes string, err error) {
	var report cell.Report
	if data, err := os.ReadFile(filepath.Join(r.folder, cell.ReportFile)); err == nil {
		_ = json.Unmarshal(data, &report) // a process that was killed may leave half a file
	}
	for _, note := range report.Notes {
		notes += note + "\n"
	}
	status := 0
	if exit, ok := errors.AsType[*exec.ExitError](exitErr); ok {
		status = exit.ExitCode()
	}
	sentences := report.Errors
	if exitErr != nil && (status != 1 || len(sentences) == 0) {
		sentences = append(sentences, r.explain(status, interrupted))
	}
	if len(sentences) == 0 {
		return notes, nil
	}
	return notes, errors.New(strings.Join(sentences, "\n"))
}

// explain says why a process failed that did not say so itself. The status is -1 if a signal ended it.
func (r *Run) explain(status int, interrupted bool) string {
	crash := regexp.MustCompile(`(?m)^(?:panic|fatal error): (.*?)\.?$`).FindSubmatch(r.stderr)
	switch {
	case interrupted:
		return Interrupted
	case status < 0:
		return "Error: the system ended the cell, perhaps because it ran out of memory."
	case crash != nil:
		return cell.DeclarationIn(string(r.stderr), r.declarations).Blame(fmt.Sprintf("Error: the code panicked: %s.", crash[1]))
	}
	return fmt.Sprintf("Error: the cell's program ended with the status %d.", status)
}
