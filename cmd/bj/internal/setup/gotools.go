package setup

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/process"
)

// The pinned versions of the kernel and its tools, with their checksums.
var (
	//go:embed pins/tools.mod
	toolsMod []byte
	//go:embed pins/tools.sum
	toolsSum []byte
)

// The programs that pins/tools.mod lists.
const (
	gonbPackage      = "github.com/janpfeifer/gonb"
	goimportsPackage = "golang.org/x/tools/cmd/goimports"
	goplsPackage     = "golang.org/x/tools/gopls"
)

// A toolchain is the user's Go installation, which compiles every cell.
type toolchain struct {
	command string // the path of its go command
	version string
	root    string // GOROOT
}

// findToolchain returns the toolchain that builds the toolkit's source. That may
// be a newer one than the go on PATH, which then downloads it.
func findToolchain(ctx context.Context, toolkit string) (toolchain, error) {
	onPath, err := exec.LookPath("go")
	if err != nil {
		return toolchain{}, errors.New("the go command is not on PATH, and it compiles every cell; install Go from https://go.dev/dl/")
	}
	out, err := process.Output(ctx, toolchain{command: onPath}.goCommand(ctx, toolkit, "env", "GOVERSION", "GOROOT"))
	if err != nil {
		return toolchain{}, fmt.Errorf("the go command does not work: %w", err)
	}
	version, root, _ := strings.Cut(strings.TrimSpace(string(out)), "\n")
	command, err := exec.LookPath(filepath.Join(root, "bin", "go"))
	if err != nil {
		command = onPath
	}
	return toolchain{command: command, version: version, root: root}, nil
}

// goEnvironment overrides the settings that a user may have made for a project
// of their own, and that would break a build here.
func goEnvironment() []string {
	return []string{"GOFLAGS=-buildvcs=false", "GO111MODULE=on", "GOOS=" + runtime.GOOS, "GOARCH=" + runtime.GOARCH}
}

func (t toolchain) goCommand(ctx context.Context, dir string, args ...string) *exec.Cmd {
	cmd := process.Command(ctx, t.command, args...)
	cmd.Dir = dir
	cmd.Env = append(append(cmd.Environ(), goEnvironment()...), "GOWORK=off")
	return cmd
}

// buildTool builds a pinned program unless it is in the cache, and returns its
// folder. The tools parse Go, so each toolchain gets its own.
func (c *Cache) buildTool(ctx context.Context, t toolchain, pkg string) (string, error) {
	name := path.Base(pkg)
	module := files{"go.mod": toolsMod, "go.sum": toolsSum, "toolchain.txt": []byte(t.version)}
	return c.ensure(ctx, entry{
		name:  name + "-" + module.digest(),
		task:  "Building " + name + " (first time only)",
		needs: []string{name},
		fill: func(ctx context.Context, dir string) error {
			if err := c.writeFiles(dir, module); err != nil {
				return err
			}
			if err := process.Run(ctx, t.goCommand(ctx, dir, "build", "-ldflags=-s", "-o", name, pkg)); err != nil {
				return fmt.Errorf("cannot build %s, which needs a Go module proxy and room in %s: %w", name, c.dir, err)
			}
			return nil
		},
	})
}
