// Package setup finds or installs what a notebook needs to run: Jupyter, the
// GoNB kernel with its tools, and the toolkit's source. Whatever it installs
// goes into one private cache, which can be deleted at any time.
//
// Each installed thing is an entry of the cache: a folder named for its content,
// made under a file lock, and marked when it is complete. So different versions
// of bj share a cache, two commands can start at once, and an interrupted entry
// is simply made again.
package setup

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/gofrs/flock"

	"example.com/burdetjohnson/internal/cachedir"
)

const (
	completeMark = ".complete"
	lockPoll     = 200 * time.Millisecond
	// reminderInterval is the longest that a slow step stays silent.
	reminderInterval = 15 * time.Second
)

// A Cache is the private folder that holds everything bj installs.
type Cache struct {
	dir      string
	progress func(string)
}

// Open returns the user's cache. Slow steps report to progress, a line at a time.
func Open(progress func(string)) (*Cache, error) {
	dir, err := cachedir.Root()
	if err != nil {
		return nil, err
	}
	if strings.ContainsRune(dir, os.PathListSeparator) {
		return nil, fmt.Errorf("the cache %s cannot go on a PATH, because of the %q; set %s to another folder",
			dir, os.PathListSeparator, cachedir.Variable)
	}
	c := &Cache{dir: dir, progress: progress}
	return c, c.checkWritable()
}

// checkWritable fails early, and clearly, on a read-only or full cache.
func (c *Cache) checkWritable() error {
	if err := os.MkdirAll(c.dir, 0o700); err != nil {
		return c.unwritable(err)
	}
	probe, err := os.CreateTemp(c.dir, "probe-")
	if err != nil {
		return c.unwritable(err)
	}
	_, err = probe.WriteString("bj")
	if err := errors.Join(err, probe.Close(), os.Remove(probe.Name())); err != nil {
		return c.unwritable(err)
	}
	return nil
}

func (c *Cache) unwritable(cause error) error {
	if errno, ok := errors.AsType[syscall.Errno](cause); ok {
		cause = errno
	}
	return fmt.Errorf("cannot write to the cache %s: %w; make room there, or set %s to a folder that bj may write",
		c.dir, cause, cachedir.Variable)
}

// An entry is one installed thing.
type entry struct {
	name string // the folder in the cache
	task string // what to tell the user while it is made; empty if that is instant
	// needs lists files that a usable entry has. Cache cleaners delete files
	// one by one, so the mark alone does not show that.
	needs []string
	// broken, if not nil, reports that an entry with all its files no longer works.
	broken func(ctx context.Context, dir string) bool
	fill   func(ctx context.Context, dir string) error
}

func (c *Cache) has(ctx context.Context, e entry) bool {
	whole := !slices.ContainsFunc(append([]string{completeMark}, e.needs...), func(name string) bool {
		_, err := os.Stat(filepath.Join(c.dir, e.name, name))
		return err != nil
	})
	return whole && (e.broken == nil || !e.broken(ctx, filepath.Join(c.dir, e.name)))
}

// ensure makes the entry unless it is there, and returns its folder.
func (c *Cache) ensure(ctx context.Context, e entry) (string, error) {
	dir := filepath.Join(c.dir, e.name)
	if c.has(ctx, e) {
		return dir, nil
	}
	lock := flock.New(dir + ".lock")
	defer lock.Close()
	if err := c.acquire(ctx, lock); err != nil {
		return "", err
	}
	if c.has(ctx, e) {
		return dir, nil
	}
	if err := c.create(ctx, e, dir); err != nil {
		_ = os.RemoveAll(dir) // this only frees space: an unmarked entry is never used
		return "", err
	}
	return dir, nil
}

func (c *Cache) acquire(ctx context.Context, lock *flock.Flock) error {
	locked, err := lock.TryLock()
	if err != nil {
		return c.unwritable(err)
	}
	if !locked {
		defer c.announce("Waiting for another bj to finish setting up")()
		_, err = lock.TryLockContext(ctx, lockPoll)
	}
	return err
}

func (c *Cache) create(ctx context.Context, e entry, dir string) error {
	if err := os.RemoveAll(dir); err != nil {
		return c.unwritable(err)
	}
	if e.task != "" {
		defer c.announce(e.task)()
	}
	if err := e.fill(ctx, dir); err != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		// A program that ran out of room says so in its own way, if at all.
		return errors.Join(err, c.checkWritable())
	}
	return c.writeFiles(dir, files{completeMark: nil})
}

// announce reports a task, and again at intervals until done is called.
func (c *Cache) announce(task string) (done func()) {
	c.progress(task + "...")
	start, stop := time.Now(), make(chan struct{})
	go func() {
		for {
			select {
			case <-stop:
				return
			case <-time.After(reminderInterval):
				c.progress(fmt.Sprintf("  still at it, after %.0f s", time.Since(start).Seconds()))
			}
		}
	}()
	return func() { stop <- struct{}{} }
}

// files holds the contents of files by their slash-separated paths.
type files map[string][]byte

func (f files) names() []string { return slices.Sorted(maps.Keys(f)) }

// digest returns a short name for the files' paths and contents.
func (f files) digest() string {
	hash := sha256.New()
	for _, name := range f.names() {
		fmt.Fprintf(hash, "%q %d\n%s", name, len(f[name]), f[name])
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// writeFiles writes f below dir. Those that begin like a script are executable.
func (c *Cache) writeFiles(dir string, f files) error {
	for name, content := range f {
		path, mode := filepath.Join(dir, filepath.FromSlash(name)), fs.FileMode(0o644)
		if bytes.HasPrefix(content, []byte("#!")) {
			mode = 0o755
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return c.unwritable(err)
		}
		if err := os.WriteFile(path, content, mode); err != nil {
			return c.unwritable(err)
		}
	}
	return nil
}

// store puts f in an entry named for its content, and returns the folder.
func (c *Cache) store(ctx context.Context, kind string, f files) (string, error) {
	return c.ensure(ctx, entry{
		name:  kind + "-" + f.digest(),
		needs: f.names(),
		fill:  func(_ context.Context, dir string) error { return c.writeFiles(dir, f) },
	})
}
