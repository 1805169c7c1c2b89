package commands_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !happened(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// request calls path on the server whose printed URL is lab.
func request(t *testing.T, method, lab, path string) (status int, body string) {
	t.Helper()
	return send(t, method, lab, path, "")
}

func send(t *testing.T, method, lab, path, payload string) (status int, body string) {
	t.Helper()
	address, err := url.Parse(lab)
	if err != nil {
		t.Fatal(err)
	}
	address.Path = path
	req, err := http.NewRequestWithContext(t.Context(), method, address.String(), strings.NewReader(payload))
	if err != nil {
		t.Fatal(err)
	}
	response, err := http.DefaultClient.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, string(content)
}

func TestLabServesBehindATokenAndEndsWithItsChildren(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	// The user's own settings would switch the token off, if they were read.
	own := acceptance.User{Dir: acceptance.Folder(t)}
	own.Write(t, "jupyter_server_config.py", "c.ServerApp.base_url = '/mine'\nc.IdentityProvider.token = ''\n")
	elsewhere := acceptance.User{Dir: acceptance.Folder(t)}
	for _, name := range []string{"jupyter_config.py", "etc/jupyter/jupyter_config.py"} {
		elsewhere.Write(t, name, "c.ServerApp.base_url = '/mine'\n")
	}
	user.Env = []string{
		"JUPYTER_CONFIG_DIR=" + own.Dir, "JUPYTER_DATA_DIR=" + own.Dir,
		"JUPYTER_CONFIG_PATH=" + elsewhere.Dir, "PYTHONUSERBASE=" + elsewhere.Dir,
	}

	lab, link := user.Lab(t)
	if !strings.HasPrefix(link, "http://127.0.0.1:") {
		t.Fatalf("the URL %s is not on loopback", link)
	}
	if status, body := request(t, "GET", link, "/api/contents"); !strings.Contains(body, "00-start.ipynb") {
		t.Errorf("the folder's listing has status %d and lacks the tutorials: %s", status, body)
	}
	if _, body := request(t, "GET", link, "/api/contents/00-start.ipynb"); strings.Contains(body, `"trusted": false`) {
		t.Error("a tutorial's saved outputs are not trusted")
	}
	if status, _ := request(t, "GET", link, "/api/terminals"); status != http.StatusOK {
		t.Errorf("the list of terminals has status %d", status)
	}
	withoutToken, _, _ := strings.Cut(link, "?")
	if status, _ := request(t, "GET", withoutToken, "/api/contents"); status != http.StatusForbidden {
		t.Errorf("without the token the status is %d, want 403", status)
	}
	if status, body := request(t, "POST", link, "/api/kernels"); !strings.Contains(body, `"gonb"`) {
		t.Fatalf("starting the default kernel gave status %d: %s", status, body)
	}
	if runtime.GOOS == "linux" {
		eventually(t, "gopls runs", func() bool { return strings.Contains(fmt.Sprint(lab.Processes()), "gopls -listen") })
	}
	lab.Interrupt().Expect(0)
	if entries, _ := os.ReadDir(own.Dir); len(entries) != 1 {
		t.Errorf("the user's own Jupyter folder now holds %v", entries)
	}
}

func TestLabMovesOnFromABusyPortAndKeepsItsTabsToItself(t *testing.T) {
	t.Parallel()
	user := acceptance.NewUser(t)
	busy, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer busy.Close()
	_, port, _ := net.SplitHostPort(busy.Addr().String())

	lab, link := user.Lab(t, "--port", port)
	if parsed, err := url.Parse(link); err != nil || parsed.Port() == port {
		t.Fatalf("the URL is %s, though port %s is busy", link, port)
	}
	if status, _ := request(t, "GET", link, "/api/status"); status != http.StatusOK {
		t.Errorf("status %d at %s", status, link)
	}

	_, other := acceptance.NewUser(t).Lab(t)
	const workspace = "/lab/api/workspaces/default"
	if status, body := send(t, "PUT", link, workspace, `{"data": {"a tab": 1}, "metadata": {"id": "default"}}`); status != http.StatusNoContent {
		t.Fatalf("saving the workspace gave status %d: %s", status, body)
	}
	for address, want := range map[string]bool{link: true, other: false} {
		if _, body := request(t, "GET", address, workspace); strings.Contains(body, "a tab") != want {
			t.Errorf("the server at %s has the workspace %s", address, body)
		}
	}
	lab.Interrupt().Expect(0, "Port "+port+" is busy")
}
