package main

import (
	"context"
	"encoding/json"
	"runtime/debug"
	"syscall/js"

	"example.com/burdetjohnson/internal/show/live"
	"example.com/burdetjohnson/internal/show/panel"
)

func main() {
	// With one thread, collecting a small heap often would take much of a frame's time.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(1 << 30)
	messages := make(chan string, 1) // the page sends one at a time
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, event []js.Value) any {
		messages <- event[0].Get("data").String()
		return nil
	}))
	send := func(reply panel.Reply) {
		message, _ := json.Marshal(reply) // cannot fail on these fields
		js.Global().Call("postMessage", string(message))
	}
	send(panel.Reply{})
	var desk live.Desk
	for message := range messages {
		var request panel.Request
		_ = json.Unmarshal([]byte(message), &request) // the desk refuses what is left of a bad one
		desk.Answer(context.Background(), request, send)
	}
}
