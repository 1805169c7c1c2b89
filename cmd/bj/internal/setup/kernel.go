package setup

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"strings"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/cmd/bj/internal/process"
)

// The scripts that fit GoNB to bj. Each explains itself.
var (
	//go:embed scripts/gopls.sh
	goplsScript []byte
	//go:embed scripts/tether.sh
	tetherScript []byte
)

// A kernel is GoNB behind its proxy, registered so that its cells can import the toolkit.
type kernel struct {
	toolchain toolchain
	dataDir   string   // a Jupyter data folder that holds its specification, its requirements and JupyterLab's extension
	path      []string // the folders to put first on its PATH
}

func (c *Cache) installKernel(ctx context.Context) (kernel, error) {
	source, err := toolkitSource()
	if err != nil {
		return kernel{}, err
	}
	toolkit, err := c.store(ctx, "toolkit", source)
	if err != nil {
		return kernel{}, err
	}
	t, err := findToolchain(ctx, toolkit)
	if err != nil {
		return kernel{}, err
	}
	gonb, err := c.buildTool(ctx, t, gonbPackage)
	if err != nil {
		return kernel{}, err
	}
	goimports, err := c.buildTool(ctx, t, goimportsPackage)
	if err != nil {
		return kernel{}, err
	}
	proxy, err := c.compileToolkit(ctx, t, toolkit)
	if err != nil {
		return kernel{}, err
	}
	scripts, err := c.store(ctx, "scripts", files{"gopls": goplsScript, "tether": tetherScript})
	if err != nil {
		return kernel{}, err
	}
	spec, err := kernelSpec(filepath.Join(scripts, "tether"), proxy, filepath.Join(gonb, "gonb"))
	if err != nil {
		return kernel{}, err
	}
	const resources = "kernels/" + notebook.KernelName
	data := files{
		resources + "/kernel.json":      spec,
		resources + "/requirements.mod": requirements(source["go.mod"], toolkit),
		resources + "/requirements.sum": source["go.sum"],
	}
	maps.Copy(data, labExtension())
	dataDir, err := c.store(ctx, "kernel", data)
	return kernel{toolchain: t, dataDir: dataDir, path: []string{scripts, goimports, filepath.Dir(t.command)}}, err
}

// toolkitSource returns the embedded module, less its tests.
func toolkitSource() (files, error) {
	source := files{}
	err := fs.WalkDir(burdetjohnson.Source(), ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case d.IsDir() && d.Name() == "testdata":
			err = fs.SkipDir
		case !d.IsDir() && !strings.HasSuffix(name, "_test.go"):
			source[name], err = fs.ReadFile(burdetjohnson.Source(), name)
		}
		return err
	})
	return source, err
}

// proxyCommand is the program that stands between Jupyter and GoNB.
const proxyCommand = "./internal/cell/proxy"

// compileToolkit downloads and compiles what cells import, so that the first cell is about as
// quick as the rest. That stays in Go's own caches. It returns the path of the proxy, which it builds too.
func (c *Cache) compileToolkit(ctx context.Context, t toolchain, toolkit string) (string, error) {
	const name = "proxy"
	dir, err := c.ensure(ctx, entry{
		name:  "compiled-" + files{toolkit: []byte(t.version)}.digest(),
		task:  "Compiling the toolkit",
		needs: []string{name},
		fill: func(ctx context.Context, dir string) error {
			err := process.Run(ctx, t.goCommand(ctx, toolkit, "build", "./bjkit/...", "./plots", "./data"))
			if err == nil {
				err = process.Run(ctx, t.goCommand(ctx, toolkit, "build", "-ldflags=-s", "-o", filepath.Join(dir, name), proxyCommand))
			}
			if err != nil {
				return fmt.Errorf("cannot compile the toolkit: %w", err)
			}
			return nil
		},
	})
	return filepath.Join(dir, name), err
}

// requirements returns the lines of a go.mod that depends on the toolkit in dir,
// given the toolkit's own go.mod.
func requirements(goMod []byte, dir string) []byte {
	var module string
	var lines []byte
	for line := range strings.Lines(string(goMod)) {
		switch verb, rest, _ := strings.Cut(line, " "); verb {
		case "module":
			module = strings.TrimSpace(rest)
		case "go", "toolchain": // the kernel's module has its own
		default:
			lines = append(lines, line...)
		}
	}
	return fmt.Appendf(lines, "\nrequire %[1]s v0.0.0\n\nreplace %[1]s => %[2]q\n", module, dir)
}

// kernelSpec returns the kernel.json that tells Jupyter how to start the kernel.
func kernelSpec(tether, proxy, gonb string) ([]byte, error) {
	return json.MarshalIndent(struct {
		Argv          []string `json:"argv"`
		DisplayName   string   `json:"display_name"`
		Language      string   `json:"language"`
		InterruptMode string   `json:"interrupt_mode"`
	}{
		Argv:          []string{tether, proxy, gonb, "{resource_dir}/requirements", "{connection_file}"},
		DisplayName:   notebook.KernelTitle,
		Language:      "go",
		InterruptMode: "message",
	}, "", " ")
}
