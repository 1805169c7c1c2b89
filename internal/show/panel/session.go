package panel

import (
	"context"
	"encoding/json"
	"slices"
	"sync"
	"time"

	"example.com/burdetjohnson/internal/show/view"
)

const (
	// firstContact is how long to wait for a browser before deciding that there is none.
	firstContact = 3 * time.Second
	// silence is how long a page may go unheard. Browsers slow a hidden tab's timers to one a minute.
	silence = 3 * time.Minute
	// patience is how long a frame may take before a newer request cancels it.
	// Cancelling at once would show nothing at all during a drag.
	patience = 100 * time.Millisecond
)

// A request is the state of the controls. Requests are numbered, because they may arrive out of order.
type request struct {
	Number    int   `json:"number"`
	Positions []int `json:"positions"`
	Done      bool  `json:"done"`
}

type reply struct {
	Number int    `json:"number"`
	HTML   string `json:"html"`
	Done   bool   `json:"done"`
}

// A Session answers one explorer's page. It keeps only the latest request, so a fast drag leaves no backlog.
type Session struct {
	explorer Explorer
	heard    chan struct{} // signals that the page has spoken

	mu     sync.Mutex
	latest request
	stale  func() // tells the frame being drawn that it is no longer wanted
}

// NewSession returns a session for an explorer that is on the page in the given state.
func NewSession(e Explorer) *Session {
	e.Controls = slices.Clone(e.Controls)
	return &Session{explorer: e, heard: make(chan struct{}, 1), stale: func() {}}
}

// Address returns the address of the session's messages, in both directions.
func (s *Session) Address() string { return "/bj/" + s.explorer.ID }

// Receive takes a message from the page. It never blocks, and ignores a message that makes no sense.
func (s *Session) Receive(message string) {
	var r request
	if json.Unmarshal([]byte(message), &r) != nil || !s.fits(r.Positions) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.latest.Done && (r.Done || r.Number > s.latest.Number) {
		s.latest = r
		s.stale()
	}
	select {
	case s.heard <- struct{}{}:
	default:
	}
}

func (s *Session) fits(positions []int) bool {
	return slices.EqualFunc(positions, s.explorer.Controls, func(position int, c Control) bool {
		return 0 <= position && position < len(c.Labels)
	})
}

// A DrawFunc returns the frame for the positions of the controls. It should give up when ctx is cancelled.
type DrawFunc func(ctx context.Context, positions []int) view.Block

// Serve sends the page the frames that it asks for, until it is done, falls
// silent or ctx is cancelled. It returns the explorer as the page last showed it, still.
func (s *Session) Serve(ctx context.Context, draw DrawFunc, send func(message string)) Explorer {
	last := Explorer{Controls: slices.Clone(s.explorer.Controls), Frame: s.explorer.Frame}
	answer := func(r reply) {
		message, _ := json.Marshal(r) // cannot fail on these fields
		send(string(message))
	}
	if !s.wait(ctx, firstContact) {
		return last
	}
	defer answer(reply{Done: true})
	for shown := 0; ; {
		r, frame := s.drawLatest(ctx, draw, shown)
		if frame != nil {
			answer(reply{Number: r.Number, HTML: frame.HTML()})
			shown, last.Frame = r.Number, frame
			for i, position := range r.Positions {
				last.Controls[i].Position = position
			}
		}
		if r.Done || !s.wait(ctx, silence) {
			return last
		}
	}
}

// wait reports whether the page speaks within the time limit.
func (s *Session) wait(ctx context.Context, limit time.Duration) bool {
	select {
	case <-s.heard:
		return true
	case <-time.After(limit):
	case <-ctx.Done():
	}
	return false
}

// drawLatest returns the latest request and its frame. The frame is nil if it
// is on the page already, or if a newer request cancelled it.
func (s *Session) drawLatest(ctx context.Context, draw DrawFunc, shown int) (request, view.Block) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	start := time.Now()
	s.mu.Lock()
	r := s.latest
	s.stale = sync.OnceFunc(func() { time.AfterFunc(patience-time.Since(start), cancel) })
	s.mu.Unlock()
	if r.Done || r.Number == shown {
		return r, nil
	}
	frame := draw(ctx, r.Positions)
	if ctx.Err() != nil {
		return r, nil
	}
	return r, frame
}
