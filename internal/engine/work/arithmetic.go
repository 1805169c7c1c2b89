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
