// These tests take the module away from its checkout.
package install_test

import (
	"archive/zip"
	"bytes"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

const module = "example.com/burdetjohnson"

func fileURL(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }

// copyOfModule returns a new folder with the module's files, committed or not.
func copyOfModule(t *testing.T) acceptance.User {
	t.Helper()
	root, copied := acceptance.User{Dir: acceptance.Root(t)}, acceptance.User{Dir: t.TempDir()}
	for _, name := range acceptance.SourceFiles(t) {
		copied.Write(t, name, root.Read(t, name))
	}
	return copied
}

func remove(t *testing.T, dirs ...string) {
	t.Helper()
	for _, dir := range dirs {
		if err := os.RemoveAll(dir); err != nil {
			t.Fatal(err)
		}
	}
}

func TestInstalledFromAClone(t *testing.T) {
	acceptance.Slow(t)
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not on PATH")
	}
	t.Parallel()
	origin, clone, bin := copyOfModule(t).Dir, filepath.Join(t.TempDir(), "my clone"), acceptance.Folder(t)
	plainGit := []string{"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1"}
	for _, args := range [][]string{
		{"init"},
		{"add", "."},
		{"-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Everything"},
		{"clone", fileURL(origin), clone},
	} {
		acceptance.Tool(t, origin, plainGit, append([]string{"git"}, args...)...)
	}
	acceptance.Tool(t, clone, []string{"GOBIN=" + bin}, "go", "install", "./cmd/bj")
	remove(t, origin, clone)
	useInAnEmptyFolder(t, filepath.Join(bin, "bj"))
}

func TestInstalledFromAModuleZip(t *testing.T) {
	acceptance.Slow(t)
	t.Parallel()
	const version = "v0.1.0"
	source, proxy := copyOfModule(t), acceptance.User{Dir: t.TempDir()}
	proxy.Write(t, module+"/@v/list", version+"\n")
	proxy.Write(t, module+"/@v/"+version+".info", `{"Version": "`+version+`"}`)
	proxy.Write(t, module+"/@v/"+version+".mod", source.Read(t, "go.mod"))
	proxy.Write(t, module+"/@v/"+version+".zip", moduleZip(t, source, module+"@"+version))

	// The dependencies come from the real module cache, and nothing is added to it.
	acceptance.Tool(t, source.Dir, nil, "go", "list", "-deps", "./cmd/bj")
	downloads := filepath.Join(strings.TrimSpace(acceptance.Tool(t, ".", nil, "go", "env", "GOMODCACHE")), "cache", "download")
	bin, modules := acceptance.Folder(t), t.TempDir()
	acceptance.Tool(t, bin, []string{
		"GOBIN=" + bin, "GOMODCACHE=" + modules, "GOSUMDB=off", "GOPROXY=" + fileURL(proxy.Dir) + "," + fileURL(downloads),
	}, "go", "install", "-modcacherw", module+"/cmd/bj@"+version)
	remove(t, source.Dir, proxy.Dir, modules)
	useInAnEmptyFolder(t, filepath.Join(bin, "bj"))
}

func moduleZip(t *testing.T, source acceptance.User, prefix string) string {
	t.Helper()
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, name := range acceptance.SourceFiles(t) {
		file, err := w.Create(prefix + "/" + name)
		if err == nil {
			_, err = file.Write([]byte(source.Read(t, name)))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.String()
}

func useInAnEmptyFolder(t *testing.T, program string) {
	t.Helper()
	user := acceptance.User{Program: program, Dir: acceptance.Folder(t)}
	user.Run(t, "new", "my first")
	user.Run(t, "run", "my first.ipynb", "--html", "site")
	if page := user.Read(t, "site/my first.html"); !strings.Contains(page, "<img") || !strings.Contains(page, "<table") {
		t.Error("the new tutorial's page lacks a picture or a table")
	}

	const changed, untouched = "00-start.ipynb", "02-example-1.ipynb"
	user.WriteNotebook(t, changed, "# My own notes")
	mine := user.Read(t, changed)
	lab, _ := user.Lab(t)
	lab.Interrupt().Expect(0, "Kept your changes to "+changed)
	if user.Read(t, changed) != mine {
		t.Error("bj lab replaced the user's notebook")
	}
	if len(user.ReadNotebook(t, untouched).Cells) == 0 {
		t.Error("a copied tutorial is empty")
	}
}
