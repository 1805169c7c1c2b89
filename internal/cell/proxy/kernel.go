package main

import (
	"bytes"
	"log"
	"strings"
	"sync"
	"time"
	"unicode/utf16"

	"github.com/go-zeromq/zmq4"

	"example.com/burdetjohnson/internal/cell/source"
)

// A kernel passes messages between Jupyter and GoNB, and takes the requests that wait their turn one at a time.
type kernel struct {
	key           key
	jupyter, gonb side
	queue         chan queued
	answers       chan message // what GoNB says of the request that it was last asked
	count         int          // of the cells in the history

	mu        sync.Mutex
	asked     string // the id of that request, or ""
	received  int    // how many requests have been queued
	abortUpTo int    // the cells among the first so many are not to run
	interrupt func() // of the cell that is running, or nil
}

type queued struct {
	message
	number int
}

func newKernel(k key, jupyter, gonb side) *kernel {
	const longestQueue = 10000 // as GoNB's
	return &kernel{key: k, jupyter: jupyter, gonb: gonb, queue: make(chan queued, longestQueue), answers: make(chan message, longestQueue)}
}

func send(to socket, m message) {
	if err := to.SendMulti(zmq4.NewMsgFrom(m.frames()...)); err != nil {
		log.Printf("cannot send a %s: %v", m.kind, err)
	}
}

// relay passes on the messages from one socket that take does not keep.
func (k *kernel) relay(from, to socket, take func(message) bool) {
	for frames, err := from.Recv(); err == nil; frames, err = from.Recv() {
		switch m, err := k.key.read(frames.Frames); {
		case err != nil:
			log.Print(err)
		case !take(m):
			send(to, m)
		}
	}
}

// serve works until the process ends, unless the workspace cannot be set up.
func (k *kernel) serve(w *workspace) error {
	nothing := func(message) bool { return false }
	go k.relay(k.jupyter.shell, k.gonb.shell, k.enqueue)
	go k.relay(k.gonb.shell, k.jupyter.shell, k.takeAnswer)
	go k.relay(k.gonb.iopub, k.jupyter.iopub, k.takeAnswer)
	go k.relay(k.jupyter.control, k.gonb.control, k.takeInterrupt)
	go k.relay(k.gonb.control, k.jupyter.control, func(m message) bool { return m.kind == "interrupt_reply" })
	go k.relay(k.jupyter.stdin, k.gonb.stdin, nothing)
	go k.relay(k.gonb.stdin, k.jupyter.stdin, nothing)
	if err := k.prepare(w); err != nil {
		return err
	}
	for request := range k.queue {
		switch request.kind {
		case "execute_request":
			k.execute(w, request)
		case "complete_request", "inspect_request":
			k.assist(request.message)
		default:
			send(k.jupyter.shell, k.ask(request.message, k.passOn))
		}
	}
	return nil
}

// enqueue keeps the requests that GoNB would answer in turn. The others, such as an explorer's, are for the cell that is running.
func (k *kernel) enqueue(m message) bool {
	switch m.kind {
	case "execute_request", "complete_request", "inspect_request", "kernel_info_request":
		k.mu.Lock()
		k.received++
		request := queued{m, k.received}
		k.mu.Unlock()
		k.queue <- request
		return true
	}
	return false
}

func (k *kernel) takeAnswer(m message) bool {
	k.mu.Lock()
	taken := k.asked != "" && m.parent == k.asked
	k.mu.Unlock()
	if taken {
		k.answers <- m
	}
	return taken
}

// takeInterrupt ends the cell that is running, and those that wait.
func (k *kernel) takeInterrupt(m message) bool {
	if m.kind != "interrupt_request" {
		return false
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.abortUpTo = k.received; k.interrupt != nil {
		k.interrupt()
	}
	send(k.jupyter.control, k.key.answer(m, "interrupt_reply", fields{"status": "ok"}))
	return true
}

func (k *kernel) expect(id string) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.asked = id
}

// ask sends GoNB a request, gives output all that it publishes in answer, and returns its reply.
func (k *kernel) ask(request message, output func(message)) (reply message) {
	k.expect(request.id)
	defer k.expect("")
	send(k.gonb.shell, request)
	for idle := false; !idle || reply.parts == nil; {
		switch m := <-k.answers; {
		case m.parent != request.id: // it came too late for an earlier request
			k.passOn(m)
		case strings.HasSuffix(m.kind, "_reply"):
			reply = m
		default:
			idle = idle || m.kind == "status" && content[fields](m)["execution_state"] == "idle"
			output(m)
		}
	}
	return reply
}

// passOn publishes what GoNB has.
func (k *kernel) passOn(m message) {
	// GoNB's script gives up on its connection after half a second, which on a busy machine would end an explorer.
	if hasty := []byte("500, // milliseconds"); bytes.Contains(m.parts[contentPart], []byte("gonb_comm._wait_open_ack")) {
		m.parts[contentPart] = bytes.Replace(m.parts[contentPart], hasty, []byte("10000,"), 1)
		m.parts[signaturePart] = k.key.signature(m.parts)
	}
	send(k.jupyter.iopub, m)
}

func (k *kernel) publish(request message, kind string, content fields) {
	send(k.jupyter.iopub, k.key.answer(request, kind, content))
}

// awaitSubscription returns once GoNB's publications arrive, since those before are lost.
func (k *kernel) awaitSubscription() {
	request := k.key.answer(message{}, "kernel_info_request", fields{})
	for heard := false; !heard; {
		k.expect(request.id)
		send(k.gonb.shell, request)
		for replied := false; !replied; {
			m := <-k.answers
			heard, replied = heard || m.kind == "status", m.kind == "kernel_info_reply"
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// assist answers Tab and Shift+Tab, for which GoNB needs the cell in its own order too.
func (k *kernel) assist(request message) {
	asked := content[fields](request)
	code, _ := asked["code"].(string)
	cursor, _ := asked["cursor_pos"].(float64)
	units := utf16.Encode([]rune(code)) // which is what JupyterLab counts
	before := string(utf16.Decode(units[:min(max(0, int(cursor)), len(units))]))
	sorted, moved := source.Read(0, code).Sorted(len(before))
	shift := float64(len(utf16.Encode([]rune(sorted[:moved])))) - cursor
	asked["code"], asked["cursor_pos"] = sorted, cursor+shift

	reply := k.ask(k.key.with(request, asked), k.passOn)
	answer := content[fields](reply)
	for _, name := range []string{"cursor_start", "cursor_end"} {
		if at, found := answer[name].(float64); found {
			answer[name] = at - shift
		}
	}
	send(k.jupyter.shell, k.key.with(reply, answer))
}
