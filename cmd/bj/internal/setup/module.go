package setup

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/internal/show/panel"
)

// moduleCommand answers explorers when it is built for a browser. Built for this machine, it helps bj play.
const moduleCommand = "./internal/show/live/module"

// Module returns the path of the script that carries the toolkit's WebAssembly
// module to a browser. It builds that with the user's Go, unless it is in the cache.
func (c *Cache) Module(ctx context.Context) (string, error) {
	return c.buildFile(ctx, "module", panel.ModuleName, "Building the explorer for the browser (first time only)", buildModule)
}

// Playground returns the path of the program that draws the playground's page and serves it.
func (c *Cache) Playground(ctx context.Context) (string, error) {
	name := "playground"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return c.buildFile(ctx, "playground", name, "Building the playground (first time only)", func(ctx context.Context, t toolchain, toolkit, path string) error {
		return process.Run(ctx, t.goCommand(ctx, toolkit, "build", "-ldflags=-s", "-o", path, moduleCommand))
	})
}

// A builder makes the file at path from the toolkit's source.
type builder func(ctx context.Context, t toolchain, toolkit, path string) error

// buildFile returns the path of a file that is made once for each source and toolchain.
func (c *Cache) buildFile(ctx context.Context, kind, name, task string, build builder) (string, error) {
	source, err := toolkitSource()
	if err != nil {
		return "", err
	}
	toolkit, err := c.store(ctx, "toolkit", source)
	if err != nil {
		return "", err
	}
	t, err := findToolchain(ctx, toolkit)
	if err != nil {
		return "", err
	}
	dir, err := c.ensure(ctx, entry{
		name:  kind + "-" + files{toolkit: []byte(t.version)}.digest(),
		task:  task,
		needs: []string{name},
		fill: func(ctx context.Context, dir string) error {
			if err := build(ctx, t, toolkit, filepath.Join(dir, name)); err != nil {
				return fmt.Errorf("cannot build the %s: %w", kind, err)
			}
			return nil
		},
	})
	return filepath.Join(dir, name), err
}

func buildModule(ctx context.Context, t toolchain, toolkit, path string) error {
	support, err := os.ReadFile(filepath.Join(t.root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return fmt.Errorf("this Go lacks its support for WebAssembly; install one from https://go.dev/dl/: %w", err)
	}
	defer os.Remove(path + ".wasm")
	// The module is published, so it must hold no path of this machine.
	cmd := t.goCommand(ctx, toolkit, "build", "-trimpath", "-ldflags=-s -w", "-o", path+".wasm", moduleCommand)
	cmd.Env = append(cmd.Env, "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	if err := process.Run(ctx, cmd); err != nil {
		return err
	}
	module, err := os.ReadFile(path + ".wasm")
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, err = zipper.Write(module)
	if err := errors.Join(err, zipper.Close()); err != nil {
		return err
	}
	parts, err := json.Marshal(struct {
		Runtime string `json:"runtime"`
		Gzip    []byte `json:"gzip"`
	}{string(support), packed.Bytes()})
	return errors.Join(err, os.WriteFile(path, fmt.Appendf(nil, "bjModuleLoaded(%s);\n", parts), 0o644))
}

// labExtension returns the files of the JupyterLab extension, as they lie in a Jupyter data folder.
func labExtension() files {
	script := files{"": []byte(panel.LabExtension())}
	name := "static/" + script.digest() + ".js" // browsers keep an extension's files for good
	return files{
		"labextensions/bj/" + name: script[""],
		"labextensions/bj/package.json": fmt.Appendf(nil,
			`{"name": "bj", "version": "1.0.0", "jupyterlab": {"extension": true, "_build": {"load": %q, "extension": "./extension"}}}`, name),
	}
}
