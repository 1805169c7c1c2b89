package verify

import (
	"io"
	"math"
)

// A list's length is not known until its end, and appending would leave several times its size
// as garbage. So its items are gathered in blocks, which the next list of the type uses again,
// and then copied. A long list is counted in advance instead, where the text allows that.
const (
	blockLength = 1 << 10
	longList    = 8 * blockLength
)

type blocks[T any] []*[blockLength]T

func (b *blocks[T]) list(r *reader, item func() T) []T {
	if r.null() {
		return nil
	}
	var list []T // made once the length is known
	n := 0
	r.sequence('[', ']', "a list", func() {
		if n == longList && r.ahead != nil {
			list = b.gather(r, n, n+r.ahead.countItems(r.dropped+int64(r.at)))
		}
		switch {
		case list == nil:
			b.reach(r, n)
			(*b)[n/blockLength][n%blockLength] = item()
		case n < len(list):
			list[n] = item()
		}
		n++
	})
	if list == nil {
		return b.gather(r, n, n)
	}
	if n != len(list) {
		r.failf("a list changed while it was read")
	}
	return list
}

// reach makes room for item n. The first few blocks are too small to count.
func (b *blocks[T]) reach(r *reader, n int) {
	if n == len(*b)*blockLength {
		*b = append(*b, new([blockLength]T))
		if n >= longList {
			spendOnList[T](&r.meter, blockLength)
		}
	}
}

// gather returns a list of the given length that starts with the n items in the blocks.
func (b *blocks[T]) gather(r *reader, n, length int) []T {
	if !spendOnList[T](&r.meter, length) {
		return nil
	}
	list := make([]T, length)
	for k := 0; k < n; k += blockLength {
		copy(list[k:n], (*b)[k/blockLength][:])
	}
	return list
}

// A lookahead reads a text a second time, ahead of the scanner.
type lookahead struct {
	text   *io.SectionReader
	buffer []byte
}

func newLookahead(in io.Reader) *lookahead {
	file, ok := in.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil { // a pipe
		return nil
	}
	return &lookahead{text: io.NewSectionReader(file, start, maxBytes)}
}

// countItems counts the items of a list from the one at the offset to the last. If
// the text is malformed the count means nothing, and the scanner will find the fault.
func (l *lookahead) countItems(offset int64) int {
	if l.buffer == nil {
		l.buffer = make([]byte, bufferSize)
	}
	items, depth := 1, 0
	var quoted, escaped bool
	for items < math.MaxInt32/2 {
		n, err := l.text.ReadAt(l.buffer, offset)
		for _, c := range l.buffer[:n] {
			switch {
			case quoted:
				quoted, escaped = escaped || c != '"', !escaped && c == '\\'
			case c == '"':
				quoted = true
			case c == ',' && depth == 0:
				items++
			case c == '[' || c == '{':
				depth++
			case c == ']' || c == '}':
				if depth--; depth < 0 {
					return items
				}
			}
		}
		if offset += int64(n); err != nil {
			break
		}
	}
	return items
}
