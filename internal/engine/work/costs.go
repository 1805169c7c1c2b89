package work

import "example.com/burdetjohnson/bjkit/exact"

// OfArithmetic returns about the work of a product and a sum of numbers like x.
func OfArithmetic(x exact.Rat) int {
	bits := x.BitLen()
	if bits < 56 {
		return 30
	}
	words := bits/64 + 1
	if x.IsInt() {
		return 400 + 4*words*words
	}
	return 1500 + 300*words + 20*words*words // a fraction is reduced each time
}

// BytesOf returns about the memory that x takes.
func BytesOf(x exact.Rat) int64 {
	if bits := x.BitLen(); bits >= 63 {
		return 120 + int64(bits/4)
	}
	return 24
}

// Grow is slices.Grow for a slice that will grow again and again. In a short solve the
// first touch of each page is much of the time, and capacity that is never touched is free.
func Grow[T any](s []T, more int) []T {
	const small = 1 << 20
	needed := len(s) + more
	switch {
	case needed <= cap(s):
		return s
	case needed < small:
		needed *= 6
	}
	return append(make([]T, 0, needed), s...)
}
