package codec

import (
	"encoding"
	"io"
	"math/big"
	"reflect"

	"example.com/burdetjohnson/bjkit/exact"
)

// Read reads JSON into a zero value as it arrives, and allocates at most so many
// bytes. It stops at the first fault, and leaves in the value what came before.
func Read[T any](in io.Reader, into *T, memory int64) error {
	r := &reader{scanner: scanner{in: in, meter: meter{limit: memory, asks: true}}, ahead: newLookahead(in)}
	r.takeWord("\uFEFF")
	r.value(shapeOf(reflect.TypeFor[T]()), reflect.ValueOf(into).Elem())
	if r.peek(); r.err == nil && r.has(1) {
		r.expected("the end of the file")
	}
	return r.err
}

// A reader builds a value from its tokens.
type reader struct {
	scanner
	ahead             *lookahead // nil if the text can be read only once
	whole, part, word big.Int    // scratch
}

func (r *reader) value(s *shape, v reflect.Value) {
	if r.null() {
		return
	}
	switch s.kind {
	case anIndex:
		v.SetInt(int64(r.index()))
	case aNumber:
		*pointerTo[*exact.Rat](v) = r.number()
	case aString:
		v.SetString(string(r.unquote(r.quoted("a word in quotes"))))
	case aWord:
		if err := pointerTo[encoding.TextUnmarshaler](v).UnmarshalText(r.unquote(r.quoted("a word in quotes"))); err != nil {
			r.failf("%v", err)
		}
	case aPair:
		*pointerTo[*[2]int32](v) = r.pair()
	case aTable:
		*pointerTo[*map[string]exact.Rat](v) = r.table()
	case aPointer:
		if r.spend(int(s.item.Size())) {
			v.Set(reflect.New(s.item.Type))
			r.value(s.item, v.Elem())
		}
	case aList:
		r.list(s, v)
	case anObject:
		r.object(s.keys, func(k int) { r.value(s.fields[k].shape, v.Field(k)) }, 0)
	}
}

// table reads values by variable, whose names do differ by case.
func (r *reader) table() map[string]exact.Rat {
	values := map[string]exact.Rat{}
	r.entries(func(key []byte) {
		name := string(key)
		if _, seen := values[name]; seen {
			r.repeated(key)
		}
		if r.spendOnEntry(name) {
			values[name] = r.number()
		}
	})
	return values
}

func (r *reader) pair() (pair [2]int32) {
	n, fits := 0, true
	r.sequence('[', ']', "a pair", func() {
		value := r.index()
		if fits = fits && n < len(pair) && int(int32(value)) == value; fits {
			pair[n] = int32(value)
		}
		n++
	})
	if !fits || n != len(pair) {
		r.failf("expected two integers of 32 bits")
	}
	return pair
}
