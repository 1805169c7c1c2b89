package codec

import (
	"encoding"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
)

// Write writes the value as one line. If [Read] could not read that within so
// many bytes of memory, it writes nothing.
func Write[T any](out io.Writer, value *T, memory int64) error {
	s := shapeOf(reflect.TypeFor[T]())
	// A dry run meets any limit before the first byte goes out.
	for _, to := range []io.Writer{nil, out} {
		w := &writer{out: to, meter: meter{limit: memory}}
		w.value(s, reflect.ValueOf(value).Elem())
		w.put("\n")
		if w.flush(); w.err != nil {
			return w.err
		}
	}
	return nil
}

// A writer streams what encoding/json would make of a value, and meters it as the reader will.
type writer struct {
	meter
	out    io.Writer // nil in a dry run
	buffer []byte
}

func (w *writer) value(s *shape, v reflect.Value) {
	switch s.kind {
	case anIndex:
		w.index(int(v.Int()))
	case aNumber:
		w.number(*pointerTo[*exact.Rat](v))
	case aString:
		w.text(v.String())
	case aWord:
		word, err := pointerTo[encoding.TextMarshaler](v).MarshalText()
		w.fail(err)
		w.text(string(word))
	case aPair:
		w.put("[")
		w.index(int(v.Index(0).Int()))
		w.put(",")
		w.index(int(v.Index(1).Int()))
		w.put("]")
	case aTable:
		w.table(*pointerTo[*map[string]exact.Rat](v))
	case aPointer:
		w.spend(int(s.item.Size()))
		w.value(s.item, v.Elem())
	case aList:
		w.list(s, v)
	case anObject:
		w.object(s, v)
	}
}

func (w *writer) object(s *shape, v reflect.Value) {
	w.put("{")
	written := 0
	for k, f := range s.fields {
		value := v.Field(k)
		if f.omitEmpty && f.kind == aList && value.Len() == 0 || (f.omitZero || f.omitEmpty) && value.IsZero() {
			continue
		}
		w.separate(written)
		w.buffer = append(append(append(w.buffer, '"'), s.keys[k]...), '"', ':')
		w.value(f.shape, value)
		written++
	}
	w.put("}")
}

func (w *writer) list(s *shape, v reflect.Value) {
	if v.IsNil() {
		w.put("null")
		return
	}
	w.spendOnList(s.item.Type, v.Len())
	w.put("[")
	for k := 0; k < v.Len() && w.err == nil; k++ {
		w.separate(k)
		w.value(s.item, v.Index(k))
	}
	w.put("]")
}

func (w *writer) table(values map[string]exact.Rat) {
	w.put("{")
	for k, name := range slices.Sorted(maps.Keys(values)) {
		if w.separate(k); !w.spendOnEntry(name) {
			break
		}
		w.text(name)
		w.put(":")
		w.number(values[name])
	}
	w.put("}")
}

func (w *writer) put(text string) { w.buffer = append(w.buffer, text...) }

func (w *writer) index(n int) {
	if w.out != nil {
		w.buffer = strconv.AppendInt(w.buffer, int64(n), 10)
	}
}

func (w *writer) number(x exact.Rat) {
	w.buffer = append(w.buffer, '"')
	if n, fits := x.Int64(); !fits || n == math.MinInt64 {
		start := len(w.buffer)
		w.buffer = append(w.buffer, x.String()...)
		if _, short := parseShort(w.buffer[start:]); !short {
			w.spendOnNumber(w.buffer[start:])
		}
	} else if w.out != nil {
		w.buffer = strconv.AppendInt(w.buffer, n, 10)
	}
	w.buffer = append(w.buffer, '"')
}

func (w *writer) text(s string) {
	if !utf8.ValidString(s) {
		w.fail(fmt.Errorf("a certificate cannot hold the name %.100q, which is not UTF-8", s))
	}
	quoted, err := json.Marshal(s)
	w.fail(err)
	w.spendOnString(quoted)
	w.buffer = append(w.buffer, quoted...)
}

// separate starts item k of a list.
func (w *writer) separate(k int) {
	if len(w.buffer) >= bufferSize {
		w.flush()
	}
	if k > 0 {
		w.buffer = append(w.buffer, ',')
	}
}

func (w *writer) flush() {
	if w.out != nil && w.err == nil {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
}
