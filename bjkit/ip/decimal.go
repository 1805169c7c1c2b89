package ip

import (
	"math/big"

	"example.com/burdetjohnson/bjkit/exact"
)

// decimalPlaces returns how many digits x has after the point, or false if
// they never end.
func decimalPlaces(x exact.Rat) (int, bool) {
	if x.IsInt() {
		return 0, true
	}
	return x.Big().FloatPrec()
}

// decimalText writes a finite x in full. Its digits must end.
func decimalText(x exact.Rat) string {
	places, _ := decimalPlaces(x)
	if places == 0 {
		return x.String()
	}
	return x.Big().FloatString(places)
}

// rounded returns x if it is a decimal, and otherwise a decimal closer to it
// than a float64 can tell.
func rounded(x exact.Rat) exact.Rat {
	const significant = 20
	if _, ends := decimalPlaces(x); ends {
		return x
	}
	places := max(0, significant+len(x.Den().String())-len(x.Num().Abs().String()))
	decimal, _ := new(big.Rat).SetString(x.Big().FloatString(places))
	return exact.FromBig(decimal)
}
