package ip

import (
	"errors"
	"fmt"
	"math"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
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

func tooLarge(line int, format string, args ...any) *ReadError {
	return errorAt(line, format, args...).because(ErrTooLarge)
}

func checkCount(count, most int, things string, line int) {
	if count > most {
		raise(tooLarge(line, "there are more than the limit of %d %s", most, things))
	}
}

func checkNameLength(name string, line int) {
	if len(name) > MaxNameLength {
		raise(tooLarge(line, "the name %s is longer than the limit of %d bytes", excerpt.Quote(name), MaxNameLength))
	}
}

// A digitBudget keeps reading linear in the size of the input. Without it, a
// few characters such as 1e999, repeated, would take far more memory than the
// file, and a long sum of fractions far more time.
type digitBudget struct{ spent int }

// A spot is where a number stands, as a [ReadError] has it.
type spot struct{ line, offset int }

func (s spot) fail(kind error, format string, args ...any) {
	raise(&ReadError{Line: s.line, Message: fmt.Sprintf(format, args...), kind: kind, offset: s.offset})
}

// parse reads a number, which may be infinite.
func (b *digitBudget) parse(text string, at spot) exact.Rat {
	x, err := exact.Parse(text)
	switch {
	case errors.Is(err, exact.ErrTooLarge):
		at.fail(ErrTooLarge, "%v", err)
	case err != nil:
		at.fail(nil, "%v", err)
	}
	b.spend(largeDigits(x), at)
	return x
}

// computed accounts for a sum, product or quotient of numbers that were read.
func (b *digitBudget) computed(x exact.Rat, line int) exact.Rat {
	digits := largeDigits(x)
	if digits > exact.MaxDigits+exact.MaxExponent {
		raise(tooLarge(line, "the numbers here combine to one past the limit of %d digits", exact.MaxDigits))
	}
	b.spend(digits, spot{line: line})
	return x
}

func (b *digitBudget) spend(digits int, at spot) {
	b.spent += digits
	if b.spent > MaxTotalDigits {
		at.fail(ErrTooLarge, "the long numbers so far pass the limit of %d digits in all", MaxTotalDigits)
	}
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
