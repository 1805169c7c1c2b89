package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"example.com/burdetjohnson/bjkit/verify/internal/codec"
)

// defaultMemory counts what reading allocates, garbage included, so the process stays below 1 GiB.
const defaultMemory = 920 << 20

// A Reader reads certificates. It does not check their proofs.
type Reader struct {
	// MemoryLimit is the most bytes that a certificate may take. The default is 920 MiB.
	// They go up to twice as far in a file as in a pipe, which can be read only once.
	MemoryLimit int64
}

// Read is [Reader.Read] within the default limit.
func Read(r io.Reader) (*Certificate, error) { return Reader{}.Read(r) }

// ReadFile is [Reader.ReadFile] within the default limit.
func ReadFile(ctx context.Context, path string) (*Certificate, error) {
	return Reader{}.ReadFile(ctx, path)
}

// Read reads a certificate's JSON as it arrives, and stops at the first fault. It
// refuses a key that comes twice.
func (r Reader) Read(in io.Reader) (*Certificate, error) {
	if r.MemoryLimit <= 0 {
		r.MemoryLimit = defaultMemory
	}
	var c Certificate
	err := codec.Read(in, &c, r.MemoryLimit)
	_, malformed := errors.AsType[codec.SyntaxError](err)
	switch {
	case c.Version > latestVersion:
		return nil, fmt.Errorf("the certificate has format version %d, and this release reads up to %d", c.Version, latestVersion)
	case malformed && c.Version > Version:
		return nil, fmt.Errorf("not a certificate of format version %d: %w", c.Version, err)
	case malformed:
		return nil, fmt.Errorf("not a certificate: %w", err)
	case errors.Is(err, codec.ErrMemory):
		return nil, fmt.Errorf("%w; raise it with bj verify --memory-limit, or with the MemoryLimit of a verify.Reader", pastMemory(r.MemoryLimit))
	case err != nil:
		return nil, err
	case c.Version < Version:
		return nil, errors.New("not a certificate: it has no format version")
	}
	return &c, nil
}

// ReadFile is like [Reader.Read] for a file, and stops when the context ends.
func (r Reader) ReadFile(ctx context.Context, path string) (*Certificate, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// Closing the file fails the next read, and wakes one that waits on a pipe.
	defer context.AfterFunc(ctx, func() { _ = file.Close() })()
	c, err := r.Read(file)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

// Write writes the certificate as one line of JSON. If it is past a limit of
// [Read] or of [Check], Write says which, and writes nothing.
func (c *Certificate) Write(w io.Writer) error { return c.write(w, defaultMemory) }

func (c *Certificate) write(out io.Writer, memory int64) error {
	if c == nil {
		return errors.New("there is no certificate")
	}
	if c.Subadditive != nil {
		if err := c.Subadditive.checkLimits(); err != nil {
			return err
		}
	}
	err := codec.Write(out, c, memory)
	if errors.Is(err, codec.ErrMemory) {
		return pastMemory(memory)
	}
	return err
}

func pastMemory(limit int64) error {
	if limit%(1<<20) != 0 {
		return fmt.Errorf("the certificate is past the limit of %d bytes of memory", limit)
	}
	return fmt.Errorf("the certificate is past the limit of %d MiB of memory", limit>>20)
}
