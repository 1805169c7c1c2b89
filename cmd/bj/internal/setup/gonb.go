package setup

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"

	"example.com/burdetjohnson/cmd/bj/internal/process"
)

// GoNB reports a failed cell as "exit status 1", twice, and does not tell a cell
// which vars are its own. It has no setting for either, so bj builds it from a
// copy of its source that calls the toolkit's package internal/cell/host.

//go:embed patch/cells.go.txt
var gonbGlue []byte

// An edit replaces text that occurs once in a file of GoNB.
type edit struct{ file, old, new string }

func gonbEdits() []edit {
	const execute = "internal/goexec/execcode.go"
	return []edit{
		{execute, "\tjpyExec := jpyexec.New(", `
	run, beginErr := s.beginCell(msg)
	if beginErr != nil {
		return beginErr
	}
	stderr = io.MultiWriter(run, stderr)
	jpyExec := jpyexec.New(`},
		{execute, "return exitErr\n\t}\n\n\treturn nil", "}\n\treturn endCell(msg, run, jpyExec.ExitError())"},
		// Shell commands, which have no named pipes, still report their exit status.
		{"internal/jpyexec/jpyexec.go", "if exec.exitError != nil {", "if exec.exitError != nil && !exec.useNamedPipes {"},
		{"internal/dispatcher/dispatcher.go", `klog.V(2).Infof("Received interrupt_request.")`, "msg.Kernel().Interrupted.Store(true)"},
		// On a busy machine a page needs longer to answer, or an explorer on the kernel loses its connection.
		{"internal/websocket/websocket.js", "500, // milliseconds", "10000,"},
		{"internal/comms/comms.go", "= 500 * time.Millisecond", "= 2 * time.Second"},
		{"internal/comms/comms.go", "WaitForConnectionTimeout = 3", "WaitForConnectionTimeout = 10"},
	}
}

// gonbAdditions returns the files that are added to GoNB, given the toolkit's source.
func gonbAdditions(toolkit files) files {
	const shared = "internal/cell"
	added := files{"internal/goexec/cells.go": gonbGlue}
	for name, content := range toolkit {
		if strings.HasPrefix(name, shared+"/") {
			added[name] = content
		}
	}
	for name, content := range added {
		added[name] = bytes.ReplaceAll(content, []byte("example.com/burdetjohnson/"+shared), []byte(gonbPackage+"/"+shared))
	}
	return added
}

// buildGoNB is buildTool for the kernel.
func (c *Cache) buildGoNB(ctx context.Context, t toolchain, toolkit files) (string, error) {
	added := gonbAdditions(toolkit)
	content := files{"patch": fmt.Append(nil, added.digest(), gonbEdits())}
	return c.buildPatchedTool(ctx, t, gonbPackage, patch{content, func(ctx context.Context, dir string) error {
		if err := process.Run(ctx, t.goCommand(ctx, dir, "mod", "download", gonbPackage)); err != nil {
			return err
		}
		original, err := process.Output(ctx, t.goCommand(ctx, dir, "list", "-m", "-f", "{{.Dir}}", gonbPackage))
		if err != nil {
			return err
		}
		source, err := patched(os.DirFS(strings.TrimSpace(string(original))), gonbEdits())
		if err != nil {
			return err
		}
		maps.Copy(source, added)
		if err := c.writeFiles(filepath.Join(dir, "source"), source); err != nil {
			return err
		}
		return process.Run(ctx, t.goCommand(ctx, dir, "mod", "edit", "-replace", gonbPackage+"=./source"))
	}})
}

// patched returns what it takes to build a module, with the edits made.
func patched(module fs.FS, edits []edit) (files, error) {
	source := files{}
	err := fs.WalkDir(module, ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case name == "docs" || name == "examples": // most of its size
			err = fs.SkipDir
		case !d.IsDir():
			source[name], err = fs.ReadFile(module, name)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, e := range edits {
		if n := bytes.Count(source[e.file], []byte(e.old)); n != 1 {
			return nil, fmt.Errorf("the patch does not fit this version: %s holds %q %d times", path.Base(e.file), e.old, n)
		}
		source[e.file] = bytes.Replace(source[e.file], []byte(e.old), []byte(e.new), 1)
	}
	return source, nil
}
