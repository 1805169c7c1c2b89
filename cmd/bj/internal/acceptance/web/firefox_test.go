package web_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

// firefox is a driver that speaks Marionette, Firefox's own form of WebDriver, for which Debian has no driver program.
type firefox struct {
	connection net.Conn
	replies    *bufio.Reader
}

// firefoxPreferences take any free port, and keep the browser off the network.
const firefoxPreferences = `user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
`

func findFirefox(tb testing.TB) string {
	tb.Helper()
	acceptance.Slow(tb)
	for _, name := range []string{os.Getenv("BJ_FIREFOX"), "firefox-esr", "firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	tb.Skip("no Firefox: put firefox-esr on PATH, or set BJ_FIREFOX to it")
	return ""
}

func openFirefox(tb testing.TB, address string) tab {
	tb.Helper()
	program, profile := findFirefox(tb), acceptance.User{Dir: tb.TempDir()}
	profile.Write(tb, "user.js", firefoxPreferences)
	cmd := exec.Command(program, "--headless", "--marionette", "--no-remote", "--profile", profile.Dir)
	cmd.Env = append(cmd.Environ(), "HOME="+profile.Dir, "MOZ_HEADLESS_WIDTH=1400", "MOZ_HEADLESS_HEIGHT=1400")
	if err := cmd.Start(); err != nil {
		tb.Fatal(err)
	}
	var f firefox
	tb.Cleanup(func() {
		if f.connection == nil || f.do("Marionette:Quit", struct{}{}) != nil {
			_ = cmd.Process.Kill() // it may have ended already
		}
		_ = cmd.Wait() // its status says nothing of the page
	})
	for deadline := time.Now().Add(patience); f.connection == nil; time.Sleep(100 * time.Millisecond) {
		if port, _ := os.ReadFile(filepath.Join(profile.Dir, "MarionetteActivePort")); len(port) > 0 {
			f.connection, _ = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port))) // if it fails, the loop tries again
		}
		if time.Now().After(deadline) {
			tb.Fatal("Firefox never answered")
		}
	}
	f.replies = bufio.NewReader(f.connection)
	_, err := f.receive() // its greeting
	if err == nil {
		err = f.do("WebDriver:NewSession", map[string]map[string]int64{"timeouts": {"script": patience.Milliseconds()}})
	}
	if err != nil {
		tb.Fatal(err)
	}
	page := tab{tb, f}
	page.open(address)
	return page
}

// receive reads one message, which is its length, a colon and JSON.
func (f firefox) receive() ([]byte, error) {
	var length int
	if _, err := fmt.Fscanf(f.replies, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(f.replies, message)
	return message, err
}

// call sends a command with any parameters that JSON can hold, and returns its value.
func (f firefox) call(command string, parameters any) (json.RawMessage, error) {
	encoded, err := json.Marshal(parameters)
	if err != nil {
		return nil, err
	}
	message := fmt.Sprintf("[0,1,%q,%s]", command, encoded)
	if err := f.connection.SetDeadline(time.Now().Add(patience)); err != nil {
		return nil, err
	}
	if _, err := fmt.Fprintf(f.connection, "%d:%s", len(message), message); err != nil {
		return nil, err
	}
	var reply [4]json.RawMessage // its type, its number, an error and a result
	var result struct{ Value json.RawMessage }
	received, err := f.receive()
	if err == nil {
		err = json.Unmarshal(received, &reply)
	}
	if err == nil && string(reply[2]) != "null" {
		err = fmt.Errorf("%s: %s", command, reply[2])
	}
	if err == nil {
		err = json.Unmarshal(reply[3], &result)
	}
	return result.Value, err
}

func (f firefox) do(command string, parameters any) error {
	_, err := f.call(command, parameters)
	return err
}

func (f firefox) evaluate(expression string) (json.RawMessage, error) {
	return f.call("WebDriver:ExecuteScript", map[string]string{"script": "return window.eval(" + literal(expression) + ")"})
}

func (f firefox) navigate(address string) error {
	return f.do("WebDriver:Navigate", map[string]string{"url": address})
}

func (f firefox) perform(device string, actions []string) error {
	return f.do("WebDriver:PerformActions", json.RawMessage(
		fmt.Sprintf(`{"actions": [{"type": %q, "id": %[1]q, "actions": [%s]}]}`, device, strings.Join(actions, ","))))
}

func (f firefox) sweep(from, to point, steps int) error {
	move := func(t float64) string {
		return fmt.Sprintf(`{"type": "pointerMove", "x": %.0f, "y": %.0f}`, from.x+t*(to.x-from.x), from.y+t*(to.y-from.y))
	}
	actions := []string{move(0), `{"type": "pointerDown", "button": 0}`}
	for step := range steps {
		actions = append(actions, move(float64(step+1)/float64(steps)))
	}
	return f.perform("pointer", append(actions, `{"type": "pointerUp", "button": 0}`))
}

func (f firefox) press(keys string) error {
	var actions []string
	for _, key := range strings.NewReplacer(
		kb.Backspace, "\ue003", kb.Home, "\ue011", kb.ArrowLeft, "\ue012", kb.ArrowUp, "\ue013", kb.ArrowRight, "\ue014", kb.ArrowDown, "\ue015",
	).Replace(keys) {
		for _, kind := range []string{"keyDown", "keyUp"} {
			actions = append(actions, fmt.Sprintf(`{"type": %q, "value": %s}`, kind, literal(string(key))))
		}
	}
	return f.perform("key", actions)
}
