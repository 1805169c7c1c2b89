package codec

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"example.com/burdetjohnson/bjkit/verify/internal/system"
)

// Limits on a certificate's file. Reading and writing keep the same ones, so
// whatever is written can be read.
const (
	maxDigits     = 100_000 // characters in a number
	maxString     = 1 << 20 // bytes in any other string
	textPerMemory = 5       // no value's text is so many times its memory
)

// ErrMemory means that the value would take more memory than was allowed.
var ErrMemory = errors.New("past the limit of memory")

var (
	errDigits = fmt.Errorf("a number of the certificate is past the limit of %d digits", maxDigits)
	errString = fmt.Errorf("a string of the certificate is past the limit of %d bytes", maxString)
	errFiller = errors.New("the file is past the limit of length, and most of it is no part of a certificate")
)

// A meter counts the memory that reading a certificate allocates, and holds the
// first error. A short text can stand for a large value, so bytes are no measure.
type meter struct {
	err          error
	spent, limit int64
	asks         bool // whether the system must have the memory too
}

func (m *meter) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// spend reports whether that many more bytes may be allocated.
func (m *meter) spend(bytes int) bool {
	const step = 16 << 20
	switch more := int64(bytes); {
	case more > m.limit-m.spent:
		m.fail(ErrMemory)
	case m.asks && (m.spent+more)/step > m.spent/step && !system.Has(bytes):
		m.fail(system.ErrMemory)
	default:
		m.spent += more
	}
	return m.err == nil
}

// spendOnList accounts for a slice of n items, which the runtime rounds up.
func (m *meter) spendOnList(item reflect.Type, n int) bool {
	const page = 8 << 10
	size := int(item.Size())
	bytes := min(n, math.MaxInt/2/size) * size
	return m.spend(bytes + min(bytes/8, page))
}

// spendOnEntry accounts for a key in a map, with the map's growth.
func (m *meter) spendOnEntry(key string) bool { return m.spend(224 + len(key)) }

// spendOnNumber accounts for the text of a number that machine words do not hold.
func (m *meter) spendOnNumber(text []byte) bool {
	switch {
	case len(text) > maxDigits:
		m.fail(errDigits)
		return false
	case slices.Contains(text, '/'): // it has to be reduced
		return m.spend(1024 + 8*len(text))
	}
	return m.spend(120 + len(text)/2)
}

// spendOnString accounts for a string with its quotes, and reports whether it needs decoding.
func (m *meter) spendOnString(quoted []byte) (encoded bool) {
	if len(quoted) > maxString {
		m.fail(errString)
	}
	if encoded = slices.ContainsFunc(quoted, func(c byte) bool { return c < ' ' || c > '~' || c == '\\' }); encoded {
		m.spend(256 + 8*len(quoted))
	}
	return encoded
}
