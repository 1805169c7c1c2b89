package panel

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
)

// page stands in for a browser. It has one slider, and each frame names its position.
type page struct {
	*Session
	replies []Reply
	ended   chan State
}

func openPage(ctx context.Context, frameTime time.Duration) *page {
	return openPageOf(ctx, func(ctx context.Context, choices control.Choices) State {
		select {
		case <-time.After(frameTime):
		case <-ctx.Done():
		}
		return State{Frame: view.Paragraph(choices["slider"])}
	})
}

func openPageOf(ctx context.Context, draw DrawFunc) *page {
	p := &page{Session: NewSession(), ended: make(chan State, 1)}
	go func() {
		p.ended <- p.Serve(ctx, State{Frame: view.Paragraph("first")}, draw, func(message string) {
			var r Reply
			if json.Unmarshal([]byte(message), &r) == nil {
				p.replies = append(p.replies, r)
			}
		})
	}()
	return p
}

func (p *page) move(position int) {
	p.Receive(fmt.Sprintf(`{"number":%d,"choices":{"slider":"%[1]d"}}`, position))
}

// stayOpen sends the pulse of an open page for a while.
func (p *page) stayOpen(d time.Duration) {
	for end := time.Now().Add(d); time.Now().Before(end); time.Sleep(time.Second / 2) {
		p.Receive("{}")
	}
}

func (p *page) finish() State {
	p.Receive(`{"done":true}`)
	return <-p.ended
}

func TestDoneEndsASessionWhoseFrameIsStuck(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		unstuck := make(chan struct{})
		defer close(unstuck)
		p := openPageOf(t.Context(), func(context.Context, control.Choices) State {
			<-unstuck
			return State{}
		})
		p.move(1)
		p.stayOpen(time.Minute)
		start := time.Now()
		if last := p.finish(); time.Since(start) != 0 || last.Frame.Text() != "first" {
			t.Errorf("it ended after %v at frame %q", time.Since(start), last.Frame.Text())
		}
	})
}

func TestAFastDragEndsAtItsLastPositionWithNoBacklog(t *testing.T) {
	for _, frameTime := range []time.Duration{50 * time.Millisecond, 10 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			p := openPage(t.Context(), frameTime)
			for position := 1; position <= 100; position++ {
				p.move(position)
				time.Sleep(10 * time.Millisecond)
			}
			p.move(40) // late, and older than the rest
			p.stayOpen(frameTime + patience)
			last := p.finish()
			if n := len(p.replies); n == 0 || n > 22 || p.replies[n-1].Number != 100 || p.replies[n-1].Frame != "<p>100</p>" {
				t.Errorf("with frames of %v, the page got %v", frameTime, p.replies)
			}
			if frameTime < patience && len(p.replies) < 15 {
				t.Errorf("the page got only %d frames during the drag", len(p.replies))
			}
			if last.Frame.Text() != "100" {
				t.Errorf("the explorer ended as %q", last.Frame.Text())
			}
		})
	}
}

func TestASessionEndsByItself(t *testing.T) {
	for name, c := range map[string]struct {
		act  func(p *page, cancel func())
		want time.Duration
	}{
		"no browser":    {func(*page, func()) {}, silence},
		"only nonsense": {func(p *page, _ func()) { time.Sleep(time.Second); p.Receive("{") }, silence},
		"page closed":   {func(p *page, _ func()) { p.move(1); p.stayOpen(time.Minute) }, time.Minute - time.Second/2 + silence},
		"interrupted":   {func(p *page, cancel func()) { p.move(1); synctest.Wait(); cancel() }, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			p, start := openPage(ctx, time.Hour), time.Now()
			c.act(p, cancel)
			if last := <-p.ended; time.Since(start) != c.want || last.Frame.Text() != "first" {
				t.Errorf("%s: ended after %v at frame %q, want %v at the first", name, time.Since(start), last.Frame.Text(), c.want)
			}
		})
	}
}

func TestReplayPacksItsFramesWithoutLoss(t *testing.T) {
	shared := view.Paragraph(strings.Repeat("same ", 100))
	r := Replay{Frames: []view.Block{view.Doc{shared, view.Paragraph("</script>")}, view.Doc{view.Heading("b"), shared}}}
	var film struct {
		Lines  []string
		Frames [][]int
	}
	if err := json.Unmarshal(r.packed(), &film); err != nil || len(film.Lines) != 3 {
		t.Fatalf("got %d distinct lines and error %v, want 3", len(film.Lines), err)
	}
	for k, frame := range r.Frames {
		var lines []string
		for _, i := range film.Frames[k] {
			lines = append(lines, film.Lines[i])
		}
		if got := strings.Join(lines, "\n"); got != frame.HTML() {
			t.Errorf("frame %d is %q, want %q", k, got, frame.HTML())
		}
	}
}

func TestNamesOfControlsStayText(t *testing.T) {
	const name = `"><b>x</b>`
	for _, kind := range []control.Kind{control.Slider, control.Switch, control.Menu} {
		c := control.Control{ID: name, Name: name, Group: name, Kind: kind, Labels: []string{name, name}}
		html := Explorer{State: State{Controls: []control.Control{c}}, Course: name}.HTML()
		if strings.Contains(html, "<b>x") || !strings.Contains(html, "&lt;b&gt;x") {
			t.Errorf("the name is not text in %s", html)
		}
	}
}
