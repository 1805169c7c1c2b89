package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"

	"example.com/burdetjohnson/internal/cell"
)

const testKey = key("secret")

// An end is one end of a connection in memory.
type end struct{ in, out chan zmq4.Msg }

func (e end) SendMulti(m zmq4.Msg) error {
	e.out <- m
	return nil
}

func (e end) Recv() (zmq4.Msg, error) {
	if m, open := <-e.in; open {
		return m, nil
	}
	return zmq4.Msg{}, io.EOF
}

func connected() (near, far side) {
	pair := func() (socket, socket) {
		a, b := make(chan zmq4.Msg, 1000), make(chan zmq4.Msg, 1000)
		return end{a, b}, end{b, a}
	}
	near.shell, far.shell = pair()
	near.control, far.control = pair()
	near.stdin, far.stdin = pair()
	near.iopub, far.iopub = pair()
	return near, far
}

// A bench has a kernel between a client and a stand-in for GoNB.
type bench struct {
	t            *testing.T
	client, gonb side
	w            *workspace
}

// A script says how GoNB answers some code: what it prints on standard error, and its error.
type script func(b *bench, code string) (stderr []string, failure string)

func newBench(t *testing.T, answer script) *bench {
	dir := t.TempDir()
	b := &bench{t: t, w: &workspace{folder: dir, requirements: filepath.Join(dir, "needed")}}
	for name, text := range map[string]string{"module": dir, "go.mod": "module cells\n", "needed.mod": "require example.com/burdetjohnson\n", "needed.sum": ""} {
		b.write(name, text)
	}
	var jupyter, gonb side
	jupyter, b.client = connected()
	gonb, b.gonb = connected()
	go func() { t.Error(newKernel(testKey, jupyter, gonb).serve(b.w)) }()
	go func() {
		for {
			b.standIn(b.next(b.gonb.shell), answer)
		}
	}()
	return b
}

func (b *bench) standIn(request message, answer script) {
	asked, reply := content[fields](request), fields{"status": "ok"}
	if code, _ := asked["code"].(string); request.kind == "complete_request" {
		reply["matches"], reply["cursor_end"] = []string{code}, asked["cursor_pos"]
	} else if request.kind == "execute_request" && !strings.Contains(code, "%goflags") {
		stderr, failure := answer(b, code)
		for _, text := range stderr {
			send(b.gonb.iopub, testKey.answer(request, "stream", fields{"name": "stderr", "text": text}))
		}
		reply["evalue"] = failure
	}
	send(b.gonb.shell, testKey.answer(request, strings.Replace(request.kind, "request", "reply", 1), reply))
	send(b.gonb.iopub, testKey.answer(request, "status", fields{"execution_state": "idle"}))
}

func (b *bench) write(name, text string) {
	if err := os.WriteFile(b.w.path(name), []byte(text), 0o600); err != nil {
		b.t.Error(err)
	}
}

func (b *bench) next(from socket) message {
	frames, _ := from.Recv()
	m, err := testKey.read(frames.Frames)
	if err != nil {
		b.t.Error(err)
	}
	return m
}

// runAll queues cells, and returns the status of each with all that it put on the page.
func (b *bench) runAll(stopOnError bool, cells ...string) (results []string) {
	var requests []message
	for _, code := range cells {
		requests = append(requests, testKey.answer(message{}, "execute_request", fields{"code": code, "store_history": true, "stop_on_error": stopOnError}))
		send(b.client.shell, requests[len(requests)-1])
	}
	for _, request := range requests {
		result := fmt.Sprint(content[fields](b.next(b.client.shell))["status"])
		for idle := false; !idle; {
			m := b.next(b.client.iopub)
			shown := content[struct {
				Text, Evalue string
				State        string `json:"execution_state"`
			}](m)
			idle = shown.State == "idle" && m.parent == request.id
			result = strings.TrimSpace(result + " " + shown.Text + shown.Evalue)
		}
		results = append(results, result)
	}
	return results
}

func (b *bench) expect(got []string, want ...string) {
	b.t.Helper()
	if !slices.Equal(got, want) {
		b.t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFailedCellEndsTheQueueIfJupyterAsks(t *testing.T) {
	b := newBench(t, func(b *bench, code string) ([]string, string) {
		if strings.Contains(code, "forge") {
			b.write(cell.ReportFile, `{"Errors": ["Error: rejected."], "Notes": ["Warning: mind."]}`)
		}
		return nil, ""
	})
	const failed = "error Warning: mind. Error: rejected."
	b.expect(b.runAll(true, "f()", "forge()", "f()", "f()"), "ok", failed, "aborted", "aborted")
	b.expect(b.runAll(false, "forge()", "f()"), failed, "ok")
}

func TestAnInterruptEndsTheQueueThoughItsCellSucceeds(t *testing.T) {
	b := newBench(t, func(b *bench, code string) ([]string, string) {
		if strings.Contains(code, "slow") {
			send(b.client.control, testKey.answer(message{}, "interrupt_request", fields{}))
			if reply := b.next(b.client.control); reply.kind != "interrupt_reply" || b.next(b.gonb.control).kind != "interrupt_request" {
				t.Errorf("the interrupt got a %s", reply.kind)
			}
		} else if _, err := os.Stat(b.w.path(cell.InterruptedFile)); err == nil {
			t.Error("the interrupt would end a later cell")
		}
		return nil, ""
	})
	b.expect(b.runAll(false, "slow()", "f()"), "ok", "aborted")
	b.expect(b.runAll(false, "f()"), "ok")
}

func TestHooksAreDroppedUntilTheCellCompilesAndCommandsRunOnce(t *testing.T) {
	var told []string
	b := newBench(t, func(_ *bench, code string) ([]string, string) {
		switch told = append(told, code); {
		case strings.Contains(code, "%noautoget"):
			return nil, "no required module provides package a.b/c"
		case strings.Contains(code, "_bjShow"):
			return nil, "f() (no value) used as value"
		case strings.Contains(code, "_bjEnd"):
			return nil, "in call to _bjEnd, cannot infer T"
		}
		return nil, ""
	})
	b.expect(b.runAll(true, "!touch a\nvar a = g()\nf()"), "ok")
	if all := strings.Join(told, ""); len(told) != 5 || strings.Count(all, "touch") != 1 {
		t.Errorf("GoNB was told %q", told)
	}
}

func TestAVarThatRefusesItsHookLeavesTheLastLineShown(t *testing.T) {
	b := newBench(t, func(_ *bench, code string) ([]string, string) {
		if strings.Contains(code, "_bjEnd") {
			return nil, "cannot use _bjEnd(…) (value of type int) as float64 value"
		}
		return []string{fmt.Sprint(strings.Contains(code, "_bjShow"))}, ""
	})
	b.expect(b.runAll(true, "var x float64 = max(1, 2)\nx"), "ok true")
}

func TestTheEndOfAProcessIsOneSentence(t *testing.T) {
	endings := map[string]struct {
		stderr        []string
		failure, want string
	}{
		"crash": {[]string{"mine\npanic: ", "oh\n\ngoroutine 1", "exit status 2\n"}, "exit status 2", "error mine Error: the code panicked: oh."},
		"print": {[]string{"panic: not really\n"}, "", "ok panic: not really"},
		"exit":  {[]string{"exit status 3\n"}, "exit status 3", "error Error: the cell's program ended with the status 3."},
		"kill":  {[]string{"^C\nsignal: killed\n"}, "signal: killed", "error " + interruptedSentence},
	}
	b := newBench(t, func(_ *bench, code string) ([]string, string) {
		ending := endings[strings.TrimSpace(code[strings.Index(code, "goto")+len("goto"):])]
		return ending.stderr, ending.failure
	})
	for name, ending := range endings {
		b.expect(b.runAll(false, "goto "+name), ending.want)
	}
}

func TestTabWorksInACellWithNoMarker(t *testing.T) {
	b := newBench(t, nil)
	send(b.client.shell, testKey.answer(message{}, "complete_request", fields{"code": `f("😀").So`, "cursor_pos": 10}))
	if got := fmt.Sprint(content[fields](b.next(b.client.shell))); got != "map[cursor_end:10 matches:[%%\nf(\"😀\").So\n] status:ok]" {
		t.Errorf("got %q", got)
	}
}

func TestAMessageNeedsTheKeysSignature(t *testing.T) {
	frames := key("another").answer(message{}, "execute_request", fields{}).frames()
	for _, bad := range [][][]byte{frames, frames[:3], nil} {
		if _, err := testKey.read(bad); err == nil {
			t.Errorf("%q was read", bad)
		}
	}
}
