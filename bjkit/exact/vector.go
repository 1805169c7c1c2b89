package exact

import (
	"slices"
	"strconv"
)

// Vector is a list of exact numbers.
type Vector []Rat

// Ints returns the vector of the given integers.
func Ints[T ~int | ~int32 | ~int64](values ...T) Vector {
	v := make(Vector, len(values))
	for i, n := range values {
		v[i] = Int(n)
	}
	return v
}

// Dot returns the inner product v·w. A term with a zero factor counts as 0,
// even if the other factor is infinite.
func (v Vector) Dot(w Vector) Rat {
	v.mustMatch(w)
	var sum Rat
	for i, x := range v {
		if !x.IsZero() && !w[i].IsZero() {
			sum = sum.Add(x.Mul(w[i]))
		}
	}
	return sum
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return v.AddScaled(Int(1), w) }

// Sub returns v − w.
func (v Vector) Sub(w Vector) Vector { return v.AddScaled(Int(-1), w) }

// AddScaled returns v + k·w.
func (v Vector) AddScaled(k Rat, w Vector) Vector {
	v.mustMatch(w)
	sum := make(Vector, len(v))
	for i, x := range v {
		sum[i] = x.Add(k.Mul(w[i]))
	}
	return sum
}

// Scale returns k·v.
func (v Vector) Scale(k Rat) Vector { return v.Map(k.Mul) }

// Map returns the vector of f at each entry, as in v.Map(Rat.Frac).
func (v Vector) Map(f func(Rat) Rat) Vector {
	image := make(Vector, len(v))
	for i, x := range v {
		image[i] = f(x)
	}
	return image
}

// Pick returns the entries at the given indexes.
func (v Vector) Pick(indexes []int) Vector {
	picked := make(Vector, len(indexes))
	for k, i := range indexes {
		picked[k] = v[i]
	}
	return picked
}

// Equal reports whether v and w have the same entries.
func (v Vector) Equal(w Vector) bool { return slices.EqualFunc(v, w, Rat.Equal) }

// IsZero reports whether every entry is 0.
func (v Vector) IsZero() bool { return v.all(Rat.IsZero) }

// IsInt reports whether every entry is an integer.
func (v Vector) IsInt() bool { return v.all(Rat.IsInt) }

// IsFinite reports whether no entry is ±∞.
func (v Vector) IsFinite() bool { return !slices.ContainsFunc(v, Rat.IsInf) }

// IsNonNegative reports whether every entry is at least 0.
func (v Vector) IsNonNegative() bool { return v.all(func(x Rat) bool { return x.Sign() >= 0 }) }

// GCD returns the greatest rational of which every entry is an integer
// multiple, or 0 for a zero vector.
func (v Vector) GCD() Rat {
	var divisor Rat
	for _, x := range v {
		divisor = GCD(divisor, x)
	}
	return divisor
}

// Den returns the least common denominator of the entries.
func (v Vector) Den() Rat {
	den := Int(1)
	for _, x := range v {
		if !x.IsInt() {
			den = LCM(den, x.Den())
		}
	}
	return den
}

// String returns v as "(1, -7/2)".
func (v Vector) String() string {
	text := append(make([]byte, 0, 128), '(')
	for i, x := range v {
		if i > 0 {
			text = append(text, ", "...)
		}
		if n, ok := x.Int64(); ok {
			text = strconv.AppendInt(text, n, 10) // spares a string, as searches use these as keys
		} else {
			text = append(text, x.String()...)
		}
	}
	return string(append(text, ')'))
}

func (v Vector) all(holds func(Rat) bool) bool {
	for _, x := range v {
		if !holds(x) {
			return false
		}
	}
	return true
}

func (v Vector) mustMatch(w Vector) {
	if len(v) != len(w) {
		panic("exact: vectors of different lengths")
	}
}
