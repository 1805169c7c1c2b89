package bjkit

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"

	"example.com/burdetjohnson/internal/show/view"
)

// interrupted records that the cell was interrupted. Later work in the same
// cell stops at once, so that one interrupt ends a loop over many helpers.
var interrupted atomic.Bool

// insideWork is the key of a context that belongs to work in progress.
type insideWork struct{}

// progressLine is the key of the line of the work that a context was begun for.
type progressLine struct{}

// progressOf returns the line on which the work may say how it stands. A nil line ignores that.
func progressOf(ctx context.Context) *view.Progress {
	progress, _ := ctx.Value(progressLine{}).(*view.Progress)
	return progress
}

// begin starts work that may take long. It returns the work's context and the
// function to defer. Work begun from that context is part of the same job, and
// has no progress line of its own.
func (r result) begin(status string) (ctx context.Context, end func()) {
	if outer := r.settled().ctx; outer != nil && outer.Value(insideWork{}) != nil {
		return context.WithValue(outer, progressLine{}, nil), func() {}
	}
	ctx, release := r.jobContext()
	progress := newProgress(status)
	return context.WithValue(ctx, progressLine{}, progress), func() {
		progress.Close()
		release()
	}
}

// jobContext returns the context of a new job, which an interrupt of the cell cancels.
// A program's signals are its own affair, so outside a notebook they are left alone.
func (r result) jobContext() (ctx context.Context, release func()) {
	parent := r.settled().ctx
	if parent == nil {
		parent = context.Background()
	}
	parent = context.WithValue(parent, insideWork{}, true)
	if !inCell() {
		return parent, func() {}
	}
	ctx, stop := signal.NotifyContext(parent, os.Interrupt)
	if interrupted.Load() {
		stop()
	}
	return ctx, func() {
		if ctx.Err() != nil && parent.Err() == nil {
			interrupted.Store(true)
		}
		stop()
	}
}
