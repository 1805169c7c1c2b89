package verify

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// Limits on a certificate's file. Reading and writing keep the same ones, so
// whatever is written can be read.
const (
	maxMemory = 920 << 20 // allocated while reading, garbage included: the process stays below 1 GiB
	maxDigits = 100_000   // characters in a number
	maxString = 1 << 20   // bytes in any other string
	maxBytes  = 1 << 32   // only filler gets this far, as no value's text is five times its memory
)

var (
	errMemory = fmt.Errorf("the certificate is past the limit of %d MiB of memory", maxMemory>>20)
	errSystem = errors.New("the certificate is past the limit of memory that the system gives this process")
	errDigits = fmt.Errorf("a number of the certificate is past the limit of %d digits", maxDigits)
	errString = fmt.Errorf("a string of the certificate is past the limit of %d bytes", maxString)
	errBytes  = fmt.Errorf("the certificate is past the limit of %d GiB", maxBytes>>30)
)

// A meter counts the memory that reading a certificate allocates, and holds the
// first error. A short text can stand for a large value, so bytes are no measure.
type meter struct {
	err   error
	spent int
	limit int
	asks  bool // whether the system must have the memory too
}

func (m *meter) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// spend reports whether that many more bytes may be allocated.
func (m *meter) spend(bytes int) bool {
	const step = 16 << 20
	switch {
	case bytes > m.limit-m.spent:
		m.fail(errMemory)
	case m.asks && (m.spent+bytes)/step > m.spent/step && !systemHas(bytes):
		m.fail(errSystem)
	default:
		m.spent += bytes
	}
	return m.err == nil
}

// spendOnList accounts for a slice of n items, which the runtime rounds up.
func spendOnList[T any](m *meter, n int) bool {
	const page = 8 << 10
	size := int(reflect.TypeFor[T]().Size())
	bytes := min(n, m.limit/size+1) * size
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
