package acceptance

import (
	"bytes"
	"crypto/rand"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

const pollInterval = 10 * time.Millisecond

// A Command is a running or finished bj.
type Command struct {
	tb             testing.TB
	cmd            *exec.Cmd
	stdout, stderr transcript
	done           chan struct{}
	mark           string // a variable that all its descendants inherit
}

// Start starts bj, which is interrupted if it still runs when the test ends.
func (u User) Start(tb testing.TB, args ...string) *Command {
	tb.Helper()
	c := &Command{tb: tb, cmd: exec.Command(u.Program, args...), done: make(chan struct{}), mark: "BJ_TEST_MARK=" + rand.Text()}
	c.cmd.Dir = u.Dir
	c.cmd.Env = append(append(c.cmd.Environ(), u.Env...), c.mark)
	c.cmd.Stdout, c.cmd.Stderr = &c.stdout, &c.stderr
	if err := c.cmd.Start(); err != nil {
		tb.Fatal(err)
	}
	go func() {
		_ = c.cmd.Wait() // Expect reads the exit status
		close(c.done)
	}()
	tb.Cleanup(func() {
		c.Interrupt()
		<-c.done
	})
	return c
}

// Run runs bj, which must succeed.
func (u User) Run(tb testing.TB, args ...string) *Command {
	tb.Helper()
	return u.Start(tb, args...).Expect(0)
}

// Lab starts bj lab, on any port unless args name one, and returns it with its URL.
func (u User) Lab(tb testing.TB, args ...string) (*Command, string) {
	tb.Helper()
	lab := u.Start(tb, append([]string{"lab", "--no-browser", "--port", "0"}, args...)...)
	lab.Await("token=")
	return lab, strings.TrimSpace(lab.stdout.String())
}

// Output returns all that bj has printed: standard error, then standard output.
func (c *Command) Output() string { return c.stderr.String() + c.stdout.String() }

// Await waits until bj has printed text.
func (c *Command) Await(text string) {
	c.tb.Helper()
	for ended := false; !strings.Contains(c.Output(), text); {
		if ended {
			c.tb.Fatalf("bj %q ended without printing %q:\n%s", c.cmd.Args[1:], text, c.Output())
		}
		select {
		case <-c.done:
			ended = true
		case <-time.After(pollInterval):
		}
	}
}

// Interrupt does what Ctrl-C does.
func (c *Command) Interrupt() *Command {
	_ = c.cmd.Process.Signal(os.Interrupt) // it may have ended already
	return c
}

// Expect waits for bj to end. It checks the exit status, that each of the texts
// was printed, and that no process was left behind.
func (c *Command) Expect(status int, texts ...string) *Command {
	c.tb.Helper()
	<-c.done
	if got := c.cmd.ProcessState.ExitCode(); got != status {
		c.tb.Fatalf("bj %q ended with status %d, want %d:\n%s", c.cmd.Args[1:], got, status, c.Output())
	}
	for _, text := range texts {
		c.Await(text)
	}
	// A process that was sent its signal may take a moment to go.
	for deadline := time.Now().Add(20 * time.Second); len(c.Processes()) > 0; time.Sleep(pollInterval) {
		if time.Now().After(deadline) {
			c.tb.Fatalf("bj %q left these running: %q", c.cmd.Args[1:], c.Processes())
		}
	}
	return c
}

// Processes returns the command lines of bj and its living descendants. It finds
// none on a system without /proc.
func (c *Command) Processes() []string {
	var found []string
	folders, _ := filepath.Glob("/proc/[0-9]*")
	for _, folder := range folders {
		if env, err := os.ReadFile(filepath.Join(folder, "environ")); err == nil && bytes.Contains(env, []byte(c.mark)) {
			line, _ := os.ReadFile(filepath.Join(folder, "cmdline"))
			found = append(found, strings.ReplaceAll(string(line), "\x00", " "))
		}
	}
	return found
}

// A transcript can be read while it is written.
type transcript struct {
	mu   sync.Mutex
	text strings.Builder
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.Write(p)
}

func (t *transcript) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.String()
}
