// Package codec reads and writes a certificate as JSON, within a limit on memory. No
// verdict rests on it: whatever value it returns, package verify checks.
//
// It follows the json tags of the value's type, as package encoding/json does. That
// package would hold the whole text, take the last of two equal keys, and allocate
// before it could be stopped.
package codec

import (
	"encoding"
	"reflect"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A shape says how the values of one type are written. No type may contain itself.
type shape struct {
	reflect.Type
	kind kind

	item *shape // of a list, or what a pointer points to

	keys   []string // of a struct's fields
	fields []field

	empty  reflect.Value   // a list that is not nil
	blocks []reflect.Value // where a list is gathered
}

type kind int

const (
	anIndex  kind = iota // an int
	aNumber              // an exact.Rat
	aString              // of any string type
	aWord                // a type with MarshalText and UnmarshalText
	aPair                // a [2]int32
	aTable               // a map[string]exact.Rat
	aPointer             // to item
	aList                // of item
	anObject             // a struct
)

type field struct {
	*shape
	omitZero, omitEmpty bool
}

func shapeOf(t reflect.Type) *shape {
	s := &shape{Type: t}
	switch k := t.Kind(); {
	case t == reflect.TypeFor[exact.Rat]():
		s.kind = aNumber
	case k == reflect.Pointer:
		s.kind, s.item = aPointer, shapeOf(t.Elem())
	case t.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		s.kind = aWord
	case k == reflect.String:
		s.kind = aString
	case k == reflect.Array:
		s.kind = aPair
	case k == reflect.Map:
		s.kind = aTable
	case k == reflect.Slice:
		s.kind, s.item, s.empty = aList, shapeOf(t.Elem()), reflect.MakeSlice(t, 0, 0)
	case k == reflect.Struct:
		s.kind = anObject
		for f := range t.Fields() {
			key, option, _ := strings.Cut(f.Tag.Get("json"), ",")
			s.keys = append(s.keys, key)
			s.fields = append(s.fields, field{shapeOf(f.Type), option == "omitzero", option == "omitempty"})
		}
	}
	return s
}

// pointerTo returns the address of v, which must be a T.
func pointerTo[T any](v reflect.Value) T {
	pointer, _ := reflect.TypeAssert[T](v.Addr())
	return pointer
}
