//go:build unix

package setup

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// onlyOnPath replaces PATH with a folder of shell scripts. Each logs its command
// line, for calls to return.
func onlyOnPath(t *testing.T, scripts map[string]string) (calls func() string) {
	t.Helper()
	dir := t.TempDir()
	log := filepath.Join(dir, "log")
	t.Setenv("PATH", dir)
	t.Setenv("LOG", log)
	for name, body := range scripts {
		script := "#!/bin/sh\nPATH=/usr/bin:/bin\necho \"${0##*/} $*\" >>\"$LOG\"\n" + body + "\n"
		if err := os.WriteFile(filepath.Join(dir, name), []byte(script), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	return func() string {
		content, _ := os.ReadFile(log)
		return string(content)
	}
}

func TestWhichJupyterLabIsUsed(t *testing.T) {
	private := "python -I -X utf8 -c " + fmt.Sprintf(launcher, "jupyterlab")
	tests := []struct {
		name    string
		scripts map[string]string
		want    string
	}{
		{"its own program", map[string]string{"jupyter-lab": "echo 4.3.1"}, "jupyter-lab"},
		{"a subcommand", map[string]string{"jupyter": "echo 10.0.0"}, "jupyter lab"},
		{"too old", map[string]string{"jupyter-lab": "echo 2.2.9", "conda": ""}, private},
		{"a dead shim", map[string]string{"jupyter-lab": "exit 127", "conda": ""}, private},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			onlyOnPath(t, test.scripts)
			argv, err := newCache(t).findApp(t.Context(), jupyterLab)
			if got := strings.Join(argv, " "); err != nil || !strings.HasSuffix(got, "/"+test.want) {
				t.Errorf("got %q, %v; want %s", got, err, test.want)
			}
		})
	}
}

func TestInstallersAreTriedInOrderUntilOneWorks(t *testing.T) {
	calls := onlyOnPath(t, map[string]string{
		"micromamba": "exit 1", "mamba": "exit 1", "conda": "exit 1", "uv": "exit 1",
		"python3": `[ "$2" = pip ] || { mkdir -p "$3/bin" && cp "$0" "$3/bin/python"; }`,
		"python":  "exit 1",
	})
	if _, err := newCache(t).findApp(t.Context(), nbconvert); err != nil {
		t.Fatal(err)
	}
	want := []string{"micromamba create", "mamba create", "conda create", "uv venv", "python3 -m venv", "python -m pip install"}
	got := strings.Split(strings.TrimSpace(calls()), "\n")
	if len(got) != len(want) {
		t.Fatalf("the calls were %q", got)
	}
	for i := range want {
		if !strings.HasPrefix(got[i], want[i]) {
			t.Errorf("call %d is %q, want %s", i+1, got[i], want[i])
		}
	}
}

func TestAVenvIsMadeAgainAfterPythonIsUpgraded(t *testing.T) {
	// As in a real venv, bin/python follows the system's, and packages are kept by version.
	calls := onlyOnPath(t, map[string]string{"python3": `case "$1 $2" in
		"-m venv") mkdir -p "$3/bin" && ln -s "$0" "$3/bin/python" ;;
		"-m pip") cd "${0%/*}" && touch jupyter-lab jupyter-nbconvert "packages-$VERSION" ;;
		*) test -e "${0%/*}/packages-$VERSION" ;;
		esac`})
	cache := newCache(t)
	for _, step := range []struct {
		version  string
		installs int
	}{{"3.11", 1}, {"3.11", 1}, {"3.12", 2}, {"3.12", 2}} {
		t.Setenv("VERSION", step.version)
		_, err := cache.findApp(t.Context(), jupyterLab)
		if got := strings.Count(calls(), "pip install"); err != nil || got != step.installs {
			t.Fatalf("with Python %s: %d installations, want %d; error %v", step.version, got, step.installs, err)
		}
	}
}

func TestSetUpSaysWhatToInstall(t *testing.T) {
	tests := []struct {
		name    string
		scripts map[string]string
		want    []string
	}{
		{"nothing", nil, []string{"no program to install it with", "micromamba", "pip install"}},
		{"no network", map[string]string{"conda": "echo cannot connect >&2; exit 1"}, []string{"cannot connect", "pip install"}},
		{"no go", map[string]string{"jupyter-lab": "echo 4.0.0"}, []string{"install Go"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			onlyOnPath(t, test.scripts)
			_, err := newCache(t).Lab(t.Context())
			for _, want := range test.want {
				if err == nil || !strings.Contains(err.Error(), want) {
					t.Errorf("got %v, want %q in it", err, want)
				}
			}
		})
	}
}

func TestMathJaxSaysWhatWouldFetchIt(t *testing.T) {
	onlyOnPath(t, map[string]string{"python3": ""})
	if script, err := newCache(t).MathJax(t.Context(), "3.2.2"); script != nil || err == nil || !strings.Contains(err.Error(), "micromamba") {
		t.Errorf("got %q, %v", script, err)
	}
}
