package ip

import (
	"errors"
	"math"

	"example.com/burdetjohnson/bjkit/exact"
)

// Limits on input. Past one, a reader stops with an error that wraps
// [ErrTooLarge]. Single numbers are limited by [exact.MaxDigits] and
// [exact.MaxExponent].
const (
	MaxFileSize    = 256 << 20   // bytes, both as stored and unpacked
	MaxNameLength  = 1024        // bytes in a name
	MaxVariables   = 2_000_000   // in a problem
	MaxRows        = 2_000_000   // in a problem
	MaxScenarios   = 1_000_000   // in a table
	MaxEntries     = 10_000_000  // coefficients in a problem, or right-hand sides in all scenarios
	MaxTotalDigits = 100_000_000 // in all the numbers that need more than 64 bits
)

func tooLarge(line int, format string, args ...any) error {
	return errorAt(line, format, args...).because(ErrTooLarge)
}

func tooManyBytes(subject string) error {
	return tooLarge(0, "%s larger than the limit of %d MiB", subject, MaxFileSize>>20)
}

func checkNameLength(name string, line int) error {
	if len(name) > MaxNameLength {
		return tooLarge(line, "the name %s is longer than the limit of %d bytes", quote(name), MaxNameLength)
	}
	return nil
}

// A digitBudget keeps reading linear in the size of the input. Without it, a
// few characters such as 1e999, repeated, would take far more memory than the
// file, and a long sum of fractions far more time.
type digitBudget struct{ spent int }

// parse reads a number, which may be infinite.
func (b *digitBudget) parse(text string, line int) (exact.Rat, error) {
	x, err := exact.Parse(text)
	switch {
	case errors.Is(err, exact.ErrTooLarge):
		return x, tooLarge(line, "%v", err)
	case err != nil:
		return x, errorAt(line, "%v", err)
	}
	return x, b.spend(largeDigits(x), line)
}

// computed accounts for a sum, product or quotient of numbers that were read.
func (b *digitBudget) computed(x exact.Rat, line int) (exact.Rat, error) {
	digits := largeDigits(x)
	if digits > exact.MaxDigits+exact.MaxExponent {
		return x, tooLarge(line, "the numbers here combine to one past the limit of %d digits", exact.MaxDigits)
	}
	return x, b.spend(digits, line)
}

func (b *digitBudget) spend(digits, line int) error {
	if b.spent += digits; b.spent > MaxTotalDigits {
		return tooLarge(line, "the long numbers so far pass the limit of %d digits in all", MaxTotalDigits)
	}
	return nil
}

// largeDigits returns about how many digits x has as a fraction, or 0 if it
// fits in machine words.
func largeDigits(x exact.Rat) int {
	if _, small := x.Int64(); small || x.IsInf() {
		return 0
	}
	_, smallNum := x.Num().Int64()
	if _, smallDen := x.Den().Int64(); smallNum && smallDen {
		return 0
	}
	large := x.Big()
	return int(float64(large.Num().BitLen()+large.Denom().BitLen()) * math.Log10(2))
}
