package bjkit

import (
	"context"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/show/view"
)

// A job is work that may take long, which is found in the work's context.
type job struct {
	progress *view.Progress
	isPart   bool // of a larger job, such as one run of a sweep
}

type jobKey struct{}

func jobOf(ctx context.Context) (j job, found bool) {
	j, found = ctx.Value(jobKey{}).(job)
	return j, found
}

// progressOf returns the line on which the work may say how it stands. A nil line ignores that.
func progressOf(ctx context.Context) *view.Progress {
	j, _ := jobOf(ctx)
	return j.progress
}

// begin starts a job. It returns the job's context and the function to defer.
// Work begun from that context is part of the same job, and has no progress line of its own.
func (r result) begin(status string) (ctx context.Context, end func()) {
	if outer := r.settled().ctx; outer != nil {
		if _, inJob := jobOf(outer); inJob {
			return context.WithValue(outer, jobKey{}, job{isPart: true}), func() {}
		}
	}
	ctx, release := r.jobContext()
	progress := newProgress(status)
	progressLines.Store(progress, true)
	return context.WithValue(ctx, jobKey{}, job{progress: progress}), func() {
		progress.Close()
		progressLines.Delete(progress)
		release()
	}
}

// jobContext returns the context of a new job, which an interrupt of the cell cancels.
// A program's signals are its own affair, so outside a notebook they are left alone.
func (r result) jobContext() (ctx context.Context, release func()) {
	ctx = r.settled().ctx
	if ctx == nil {
		ctx = context.Background()
	}
	ctx = context.WithValue(ctx, jobKey{}, job{})
	if !inCell() {
		return ctx, func() {}
	}
	return interruptible(ctx)
}

// memoryDir returns the folder in which a notebook's var keeps the solves that stopped short, so that every cell gets the same.
func memoryDir(ctx context.Context) string { return string(cell.MemoryOf(ctx)) }
