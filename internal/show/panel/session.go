package panel

import (
	"context"
	"encoding/json"
	"sync"
	"time"

	"example.com/burdetjohnson/internal/study/control"
)

const (
	// silence is how long a page may go unheard before it counts as closed. An open one speaks twice a second.
	silence = 8 * time.Second
	// patience is how long a frame may take before a newer request cancels it.
	// Cancelling at once would show nothing at all during a drag.
	patience = 100 * time.Millisecond
)

// A Session answers an explorer from a notebook's cell. It keeps only the latest request, so a fast drag leaves no backlog.
type Session struct {
	heard chan struct{} // signals that the page has spoken

	mu     sync.Mutex
	latest Request
}

// NewSession returns a session that has heard nothing yet.
func NewSession() *Session { return &Session{heard: make(chan struct{}, 1)} }

// Receive takes a message from the page. It never blocks, and ignores a message that makes no sense.
func (s *Session) Receive(message string) {
	var r Request
	if json.Unmarshal([]byte(message), &r) != nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.latest.Done && (r.Done || r.Number > s.latest.Number) {
		s.latest = r
	}
	select {
	case s.heard <- struct{}{}:
	default:
	}
}

func (s *Session) request() Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.latest
}

// A DrawFunc returns the state for the choices. It should give up when ctx is cancelled. Calls do not overlap.
type DrawFunc func(ctx context.Context, choices control.Choices) State

// A drawing is the work on one request.
type drawing struct {
	request Request
	started time.Time
	cancel  func()
	result  chan *State // nil if it was cancelled
}

func startDrawing(ctx context.Context, draw DrawFunc, r Request) drawing {
	ctx, cancel := context.WithCancel(ctx)
	d := drawing{request: r, started: time.Now(), cancel: cancel, result: make(chan *State, 1)}
	go func() {
		defer cancel()
		if state := draw(ctx, r.Choices); ctx.Err() == nil {
			d.result <- &state
		}
		close(d.result)
	}()
	return d
}

// Serve sends the page the states that it asks for, until it is done, falls silent or ctx is
// cancelled. It returns the state that the page last showed, which at the start is the given one.
// It does not wait for a frame that is being drawn, since that may be stuck in the user's own code.
func (s *Session) Serve(ctx context.Context, shown State, draw DrawFunc, send func(message string)) State {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	answer := func(r Reply) {
		message, _ := json.Marshal(r) // cannot fail on these fields
		send(string(message))
	}
	var current drawing
	for closed := time.NewTimer(silence); ; {
		select {
		case <-s.heard:
			closed.Reset(silence)
		case state := <-current.result:
			if current.result = nil; state != nil {
				shown = *state
				answer(state.Reply(current.request))
			}
		case <-closed.C:
			return shown
		case <-ctx.Done():
			return shown
		}
		switch r := s.request(); {
		case r.Done:
			return shown
		case r.Number == current.request.Number:
		case current.result == nil:
			current = startDrawing(ctx, draw, r)
		default:
			time.AfterFunc(patience-time.Since(current.started), current.cancel)
		}
	}
}
