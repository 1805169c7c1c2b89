package codec

import (
	"io"
	"math"
	"reflect"
)

// A list's length is not known until its end, and appending would leave several times its size
// as garbage. So its items are gathered in blocks, which the next list of the type uses again,
// and then copied. A long list is counted in advance instead, where the text allows that.
const (
	blockLength = 1 << 10
	longList    = 8 * blockLength
)

// list reads into a nil slice.
func (r *reader) list(s *shape, list reflect.Value) {
	n, counted := 0, false
	r.sequence('[', ']', "a list", func() {
		if n == longList && r.ahead != nil {
			counted = r.gather(s, list, n, n+r.ahead.countItems(r.dropped+int64(r.at)))
		}
		switch {
		case !counted:
			r.value(s.item, r.place(s, n))
		case n < list.Len():
			r.value(s.item, list.Index(n))
		}
		n++
	})
	if !counted {
		r.gather(s, list, n, n)
	} else if n != list.Len() {
		r.failf("a list changed while it was read")
	}
}

// place returns the empty room for item n in the blocks. The first few blocks are too small to count.
func (r *reader) place(s *shape, n int) reflect.Value {
	if n == len(s.blocks)*blockLength {
		s.blocks = append(s.blocks, reflect.MakeSlice(s.Type, blockLength, blockLength))
		if n >= longList {
			r.spendOnList(s.item.Type, blockLength)
		}
	}
	room := s.blocks[n/blockLength].Index(n % blockLength)
	room.SetZero()
	return room
}

// gather gives the list its length, and starts it with the n items in the blocks.
func (r *reader) gather(s *shape, list reflect.Value, n, length int) bool {
	if !r.spendOnList(s.item.Type, length) {
		return false
	}
	if length == 0 {
		list.Set(s.empty)
		return true
	}
	list.Grow(length)
	list.SetLen(length)
	reflect.Copy(list, s.blocks[0])
	for k := blockLength; k < n; k += blockLength {
		reflect.Copy(list.Slice(k, n), s.blocks[k/blockLength])
	}
	return true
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
	return &lookahead{text: io.NewSectionReader(file, start, math.MaxInt64-start)}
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
