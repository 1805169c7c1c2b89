package exact

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Limits on the text of one number, so that a short input cannot ask for a
// huge computation.
const (
	MaxDigits   = 10000 // characters in a number
	MaxExponent = 1000  // magnitude of a decimal exponent
)

// Errors that [Parse] wraps.
var (
	ErrSyntax   = errors.New("not a number")
	ErrTooLarge = errors.New("past the limit on numbers")
)

// Parse reads an integer, a decimal such as 0.1 or 1e-7, a fraction such as
// -7/2, or inf or infinity in any case, with an optional sign. Nothing is rounded.
func Parse(text string) (Rat, error) {
	if len(text) > MaxDigits {
		return Rat{}, fmt.Errorf("%s is %w: it has more than %d digits", excerpt(text), ErrTooLarge, MaxDigits)
	}
	body, negative := cutSign(text)
	x, err := parseUnsigned(body)
	if err != nil {
		return Rat{}, fmt.Errorf("%s is %w", excerpt(text), err)
	}
	if negative {
		return x.Neg(), nil
	}
	return x, nil
}

func parseUnsigned(text string) (Rat, error) {
	if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") {
		return Inf(1), nil
	}
	top, bottom, isFraction := strings.Cut(text, "/")
	num, err := parseDecimal(top)
	if err != nil || !isFraction {
		return num, err
	}
	den, err := parseDecimal(bottom)
	if err != nil {
		return Rat{}, err
	}
	if den.IsZero() {
		return Rat{}, fmt.Errorf("%w: it divides by zero", ErrSyntax)
	}
	return num.Div(den), nil
}

func parseDecimal(text string) (Rat, error) {
	exponent := 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		if digits, _ := cutSign(text[at+1:]); !allDigits(digits) || at == 0 {
			return Rat{}, ErrSyntax
		}
		var err error
		exponent, err = strconv.Atoi(text[at+1:])
		if err != nil || exponent > MaxExponent || exponent < -MaxExponent {
			return Rat{}, fmt.Errorf("%w: its exponent is beyond ±%d", ErrTooLarge, MaxExponent)
		}
		text = text[:at]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	digits := whole + fraction
	if !allDigits(digits) {
		return Rat{}, ErrSyntax
	}
	if exponent -= len(fraction); exponent < 0 {
		return parseDigits(digits).Div(powerOfTen(-exponent)), nil
	}
	return parseDigits(digits).Mul(powerOfTen(exponent)), nil
}

func parseDigits(digits string) Rat {
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return Int(n)
	}
	n, _ := new(big.Int).SetString(digits, 10)
	return FromBigInt(n)
}

func powerOfTen(n int) Rat {
	if n > 18 {
		return FromBigInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil))
	}
	power := int64(1)
	for range n {
		power *= 10
	}
	return Int(power)
}

func cutSign(text string) (body string, negative bool) {
	if body, negative = strings.CutPrefix(text, "-"); negative {
		return body, true
	}
	return strings.TrimPrefix(text, "+"), false
}

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func excerpt(text string) string {
	const longest = 40
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}

// FromFloat returns the shortest decimal that rounds to f, so 0.1 gives 1/10.
// Infinities carry over, and NaN is an error.
func FromFloat(f float64) (Rat, error) {
	if math.IsNaN(f) {
		return Rat{}, fmt.Errorf("NaN is %w", ErrSyntax)
	}
	return Parse(strconv.FormatFloat(f, 'g', -1, 64))
}

// String returns x as "5", "-7/2", "inf" or "-inf".
func (x Rat) String() string {
	switch {
	case x.large != nil:
		return x.large.RatString()
	case x.IsInf() && x.num < 0:
		return "-inf"
	case x.IsInf():
		return "inf"
	case x.denLess1 == 0:
		return strconv.FormatInt(x.num, 10)
	}
	return strconv.FormatInt(x.num, 10) + "/" + strconv.FormatInt(x.denLess1+1, 10)
}

// MarshalText returns the form of [Rat.String], so that JSON holds a string.
func (x Rat) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalText reads the forms of [Parse].
func (x *Rat) UnmarshalText(text []byte) error {
	value, err := Parse(string(text))
	if err == nil {
		*x = value
	}
	return err
}
