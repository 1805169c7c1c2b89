// Package process runs the programs that bj depends on, so that none of them
// outlives it and a failure can be quoted in the program's own words.
package process

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	// gracePeriod is how long a program has to end its own children before it is
	// killed. Jupyter gives a busy kernel five seconds.
	gracePeriod = 10 * time.Second
	// quotedLines is how much of a failed program's output its error repeats.
	quotedLines = 12
)

// Command is like exec.CommandContext, but the end of ctx asks the program and
// all its children to stop, and only kills them after a grace period.
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = gracePeriod
	isolate(cmd)
	return cmd
}

// Run runs a command made by Command with ctx. If ctx ended, that is the error.
// Otherwise a failure quotes the last lines of whichever of the program's
// output streams the caller has not claimed.
func Run(ctx context.Context, cmd *exec.Cmd) error {
	var log tail
	if cmd.Stdout == nil {
		cmd.Stdout = &log
	}
	if cmd.Stderr == nil {
		cmd.Stderr = &log
	}
	err := cmd.Run()
	switch {
	case ctx.Err() != nil:
		killStragglers(cmd)
		return ctx.Err()
	case err == nil, errors.Is(err, exec.ErrWaitDelay):
		// The second means that it succeeded, but a browser it opened holds its pipes.
		return nil
	}
	return fmt.Errorf("%s: %w%s", filepath.Base(cmd.Path), err, log.quote())
}

// Output is like Run, and returns the standard output.
func Output(ctx context.Context, cmd *exec.Cmd) ([]byte, error) {
	var stdout bytes.Buffer
	cmd.Stdout = &stdout
	err := Run(ctx, cmd)
	return stdout.Bytes(), err
}

// A tail keeps the end of what is written to it.
type tail struct {
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	const kept = 16 << 10
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-kept):]
	return len(p), nil
}

// quote returns the last lines, each indented on a new line.
func (t *tail) quote() string {
	lines := strings.FieldsFunc(string(t.text), func(r rune) bool { return r == '\n' || r == '\r' })
	var b strings.Builder
	for _, line := range lines[max(0, len(lines)-quotedLines):] {
		b.WriteString("\n    " + line)
	}
	return b.String()
}

// Lines is a writer that calls its function with each whole line.
type Lines struct {
	Each    func(line string)
	partial []byte
}

func (l *Lines) Write(p []byte) (int, error) {
	l.partial = append(l.partial, p...)
	for {
		line, rest, whole := bytes.Cut(l.partial, []byte("\n"))
		if !whole {
			return len(p), nil
		}
		l.Each(string(line))
		l.partial = rest
	}
}
