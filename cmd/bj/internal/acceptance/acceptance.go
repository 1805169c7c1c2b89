// Package acceptance helps tests use bj as a user does: as a built program, with
// the real kernel and the user's real cache. The tests are in the folders below,
// because go test gives each package its own time limit.
package acceptance

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// binDir holds the bj under test while Main runs.
var binDir string

// Main runs a package's tests, and returns their exit status.
func Main(m *testing.M) int {
	var err error
	if binDir, err = os.MkdirTemp("", "bj under test "); err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	defer os.RemoveAll(binDir)
	return m.Run()
}

// Slow skips the test under -short, and where the kernel cannot run.
func Slow(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("skipped by -short: it builds programs or runs the real kernel")
	}
	if runtime.GOOS == "windows" {
		tb.Skip("the kernel does not run on Windows")
	}
}

// Root returns the top folder of the module.
func Root(tb testing.TB) string {
	tb.Helper()
	return strings.TrimSpace(Tool(tb, ".", nil, "go", "list", "-m", "-f", "{{.Dir}}"))
}

// SourceFiles lists the module's files, relative to Root. Since it looks at each,
// go test will not reuse a cached result once one of them has changed.
func SourceFiles(tb testing.TB) []string {
	tb.Helper()
	root := Root(tb)
	var names []string
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
		case strings.HasPrefix(d.Name(), ".") && d.IsDir():
			err = fs.SkipDir
		case d.Type().IsRegular() && !strings.HasPrefix(d.Name(), ".") && name != "bj":
			names = append(names, name)
			_, err = os.Stat(filepath.Join(root, name))
		}
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return names
}

// Tool runs a program that must succeed in dir, with env added to its
// environment, and returns its standard output.
func Tool(tb testing.TB, dir string, env []string, argv ...string) string {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), argv[0], argv[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		tb.Fatalf("%q: %v\n%s%s", argv, err, out, exit.Stderr)
	} else if err != nil {
		tb.Fatal(err)
	}
	return string(out)
}

// Folder returns a new empty folder whose path would trip careless quoting.
func Folder(tb testing.TB) string {
	tb.Helper()
	dir := filepath.Join(tb.TempDir(), "Zoë's work, 2nd [draft]")
	if err := os.Mkdir(dir, 0o777); err != nil {
		tb.Fatal(err)
	}
	return dir
}

// A User runs one bj program in one folder.
type User struct {
	Program string
	Dir     string
	Env     []string // added to the environment
}

var build sync.Once

// NewUser returns a user of this module's bj, in an empty folder. It calls Slow.
func NewUser(tb testing.TB) User {
	tb.Helper()
	Slow(tb)
	program := filepath.Join(binDir, "bj")
	build.Do(func() {
		SourceFiles(tb)
		Tool(tb, Root(tb), nil, "go", "build", "-o", program, "./cmd/bj")
	})
	return User{Program: program, Dir: Folder(tb)}
}

// Read returns the content of a file in the user's folder.
func (u User) Read(tb testing.TB, name string) string {
	tb.Helper()
	content, err := os.ReadFile(filepath.Join(u.Dir, name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}

// Write puts a file in the user's folder. A script is made executable.
func (u User) Write(tb testing.TB, name, content string) {
	tb.Helper()
	path, mode := filepath.Join(u.Dir, name), fs.FileMode(0o666)
	if strings.HasPrefix(content, "#!") {
		mode = 0o777
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), mode)); err != nil {
		tb.Fatal(err)
	}
}
