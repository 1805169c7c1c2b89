package view

import (
	"fmt"
	"os"
	"sync"
	"time"
)

// progressInterval is both the wait before a progress line appears and the time between redraws.
const progressInterval = 500 * time.Millisecond

// A Progress is a status line for long work. It stays hidden if the work ends
// quickly, and is erased when the work does. Its methods are safe for
// concurrent use, and those of a nil Progress do nothing.
type Progress struct {
	mu     sync.Mutex
	status string
	timer  *time.Timer // nil once closed
	drawn  bool
	draw   func(line string)
}

// NewProgress starts a progress line. It calls draw with each new line, and with "" to erase the last.
func NewProgress(status string, draw func(line string)) *Progress {
	p := &Progress{status: status, draw: draw}
	start := time.Now()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(progressInterval, func() { p.redraw(time.Since(start)) })
	return p
}

// TerminalProgress starts a progress line on f. It returns nil if f is not a terminal.
func TerminalProgress(f *os.File, status string) *Progress {
	if info, err := f.Stat(); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return nil
	}
	const maxLine = 79 // a line that wrapped could not be overwritten
	previous := 0
	return NewProgress(status, func(line string) {
		if runes := []rune(line); len(runes) > maxLine {
			line = string(runes[:maxLine-1]) + "…"
		}
		_, _ = fmt.Fprintf(f, "\r%*s\r%s", previous, "", line) // progress is not worth an error
		previous = textWidth(line)
	})
}

// Setf replaces the status. It draws nothing itself, so it is cheap to call often.
func (p *Progress) Setf(format string, args ...any) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.status = fmt.Sprintf(format, args...)
}

// Close erases the line. Nothing is drawn after it returns.
func (p *Progress) Close() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	p.timer.Stop()
	p.timer = nil
	if p.drawn {
		p.draw("")
	}
}

func (p *Progress) redraw(elapsed time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	p.draw(fmt.Sprintf("[%.1f s] %s", elapsed.Seconds(), Plain(p.status)))
	p.drawn = true
	p.timer.Reset(progressInterval)
}
