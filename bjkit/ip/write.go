package ip

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/atomicfile"
	"example.com/burdetjohnson/internal/excerpt"
)

// WriteFile writes p in the format that the name ends in: .lp or .mps, with .gz
// after it for gzip. If that fails, any old file stays as it was.
func (p *Problem) WriteFile(path string) error {
	name, zipped := strings.CutSuffix(strings.ToLower(path), ".gz")
	var write func(io.Writer) error
	switch filepath.Ext(name) {
	case ".lp":
		write = p.WriteLP
	case ".mps":
		write = p.WriteMPS
	default:
		return fmt.Errorf("cannot tell the format of %q: end the name in .lp, .mps, .lp.gz or .mps.gz", path)
	}
	if !zipped {
		return atomicfile.WriteFunc(path, write)
	}
	return atomicfile.WriteFunc(path, func(w io.Writer) error {
		zipper := gzip.NewWriter(w)
		if err := write(zipper); err != nil {
			return err
		}
		return zipper.Close()
	})
}

// A printer writes text, and keeps the first error for the end.
type printer struct {
	out *bufio.Writer
	err error
}

func newPrinter(w io.Writer) *printer { return &printer{out: bufio.NewWriter(w)} }

func (p *printer) print(parts ...string) {
	for _, part := range parts {
		_, _ = p.out.WriteString(part) // Flush returns the error
	}
}

func (p *printer) notes(commentMark string, notes []note) {
	for _, n := range notes {
		if n.kind != noteProblem {
			p.checkLength(n.value)
		}
		p.print(commentMark, " ", n.String(), "\n")
	}
}

// number returns x in full.
func (p *printer) number(x exact.Rat) string {
	text := decimalText(x)
	p.checkLength(text)
	return text
}

// checkLength refuses to write what could not be read back.
func (p *printer) checkLength(number string) {
	if len(number) > exact.MaxDigits && p.err == nil {
		p.err = fmt.Errorf("%w: the number %s has more than %d digits", ErrTooLarge, excerpt.Quote(number), exact.MaxDigits)
	}
}

func (p *printer) finish() error {
	if p.err != nil {
		return p.err
	}
	return p.out.Flush()
}
