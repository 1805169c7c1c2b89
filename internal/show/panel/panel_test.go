package panel

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/burdetjohnson/internal/show/view"
)

// page stands in for a browser. It has one slider, and each frame names its position.
type page struct {
	*Session
	replies []reply
	ended   chan Explorer
}

func openPage(ctx context.Context, frameTime time.Duration) *page {
	p := &page{ended: make(chan Explorer, 1)}
	p.Session = NewSession(Explorer{Controls: []Control{{Labels: make([]string, 101)}}, Frame: view.Paragraph("first")})
	draw := func(ctx context.Context, positions []int) view.Block {
		select {
		case <-time.After(frameTime):
		case <-ctx.Done():
		}
		return view.Paragraph(fmt.Sprint(positions[0]))
	}
	go func() {
		p.ended <- p.Serve(ctx, draw, func(message string) {
			var r reply
			if json.Unmarshal([]byte(message), &r) == nil && !r.Done {
				p.replies = append(p.replies, r)
			}
		})
	}()
	return p
}

func (p *page) move(position int) {
	p.Receive(fmt.Sprintf(`{"number":%d,"positions":[%[1]d]}`, position))
}

func (p *page) finish() Explorer {
	p.Receive(`{"positions":[0],"done":true}`)
	return <-p.ended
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
			time.Sleep(frameTime + patience)
			last := p.finish()
			if n := len(p.replies); n == 0 || n > 22 || p.replies[n-1] != (reply{Number: 100, HTML: "<p>100</p>"}) {
				t.Errorf("with frames of %v, the page got %v", frameTime, p.replies)
			}
			if frameTime < patience && len(p.replies) < 15 {
				t.Errorf("the page got only %d frames during the drag", len(p.replies))
			}
			if !slices.Equal(last.Positions(), []int{100}) || last.Frame.Text() != "100" {
				t.Errorf("the explorer ended as %q", last.Text())
			}
		})
	}
}

func TestASessionEndsByItself(t *testing.T) {
	for name, c := range map[string]struct {
		act  func(p *page, cancel func())
		want time.Duration
	}{
		"no browser":    {func(*page, func()) {}, firstContact},
		"only nonsense": {func(p *page, _ func()) { p.move(101); p.Receive("{"); p.Receive(`{"number":1}`) }, firstContact},
		"page closed":   {func(p *page, _ func()) { p.move(0) }, silence},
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
	for _, kind := range []Kind{Slider, Switch, Menu} {
		html := Control{Name: name, Kind: kind, Labels: []string{name, name}}.html()
		if strings.Contains(html, "<b>x") || !strings.Contains(html, "&lt;b&gt;x") {
			t.Errorf("the name is not text in %s", html)
		}
	}
}
