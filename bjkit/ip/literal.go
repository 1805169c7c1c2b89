package ip

import (
	"math"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// Modelling tools compute in floating point, so the 2/3 of a model reaches its
// file as 0.666666666667. Read exactly, that can cut off the optimum.

// A rounding is a number in the input that looks like a rounded fraction.
type rounding struct {
	text            string
	value, fraction exact.Rat
	line            int
}

// The most digits that it takes to tell one float64 from the next, and the
// fewest at which its rounding errors show.
const (
	floatDigits = 17
	noisyDigits = 16
)

// literal reads a number that stands in the input.
func (d *draft) literal(text string, at spot) exact.Rat {
	x := d.parse(text, at)
	if len(text) <= shortestRounding || !strings.ContainsAny(text, ".eE") || strings.Contains(text, "/") {
		return x
	}
	digits := significantDigits(text)
	if digits < shortestRounding {
		return x
	}
	float, err := strconv.ParseFloat(text, 64)
	if err != nil || math.Abs(float) < 1e-300 {
		return x // a number that no float64 holds was not rounded to one
	}
	if d.writer == pyomo && digits <= floatDigits {
		text = strconv.FormatFloat(float, 'g', -1, 64)
		x, digits = d.parse(text, at), significantDigits(text)
	}
	fraction, ok := roundedFraction(x.Abs(), math.Abs(float), digits)
	switch {
	case !ok:
	case d.options.Fractions:
		return fraction.Mul(exact.Int(x.Sign()))
	default:
		d.roundings = append(d.roundings, rounding{strings.TrimLeft(text, "+-"), x.Abs(), fraction, at.line})
	}
	return x
}

func significantDigits(text string) int {
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text = text[:at]
	}
	text = strings.Trim(text, "+-0.")
	return len(text) - strings.Count(text, ".")
}

// shortestRounding is the fewest decimals that are taken for a rounded fraction.
const shortestRounding = 6

// largestDenominator says which fractions count as simple for a number with so
// many decimals. About 0.3 q² fractions in [0, 1] have denominators up to q, so
// from nine decimals on, one number in a million matches by chance.
func largestDenominator(decimals int) float64 {
	const always, never = 12, 10_000
	if decimals < shortestRounding {
		return 0
	}
	return min(max(always, math.Pow(10, float64(decimals-shortestRounding)/2)), never)
}

// roundedFraction returns the simple fraction that gives the positive x when it
// is rounded or cut to so many digits, or computed in floating point. Such a
// fraction is among the convergents of x's continued fraction.
func roundedFraction(x exact.Rat, float float64, digits int) (exact.Rat, bool) {
	// Leading zeros are set aside, so that 0.000277777777778 is 5/18 of 0.001.
	magnitude := int(math.Floor(math.Log10(float))) + 1
	zeros := max(0, -magnitude)
	float *= math.Pow10(zeros)
	decimals := digits - max(0, magnitude)
	tolerance, noisy := math.Pow10(-decimals), digits == noisyDigits || digits == floatDigits
	const noise = 0x1p-51 // a few roundings of a float64
	if noisy {
		tolerance = float * noise
	}
	largest := largestDenominator(min(decimals, noisyDigits-1-max(0, magnitude)))
	p, q, lastP, lastQ := math.Floor(float), 1.0, 1.0, 0.0
	for rest := float - p; q <= largest; {
		if math.Abs(p/q-float) <= tolerance+float*noise {
			fraction := exact.Frac(int64(p), int64(q)).Mul(tenToThe(-zeros))
			distance := fraction.Sub(x).Abs()
			if noisy {
				return fraction, !distance.IsZero()
			}
			// 0.999999 is a number of its own, since 1 needs no rounding.
			_, ends := decimalPlaces(fraction)
			return fraction, !ends && distance.Less(tenToThe(-decimals-zeros))
		}
		next := math.Floor(1 / rest)
		p, q, lastP, lastQ, rest = next*p+lastP, next*q+lastQ, p, q, 1/rest-next
	}
	return exact.Rat{}, false
}

func tenToThe(power int) exact.Rat {
	x, _ := exact.Parse("1e" + strconv.Itoa(power)) // 0 past the limit on exponents, which matches no fraction
	return x
}

// warnOfRoundings reports each distinct rounded number that no note has restored.
func (d *draft) warnOfRoundings() {
	advice := "use --fractions (in Go, ReadOptions.Fractions, with bjkit.LoadWith or ip.ReadFile) to read it so"
	if d.typed {
		advice = "type the fraction to have it exactly"
	}
	for _, r := range d.roundings {
		if key := r.value.String(); !d.explained[key] {
			d.explained[key] = true
			d.warnOfFirstFew(r.line, "%s is read as written, though it looks like %v rounded: %s", r.text, r.fraction, advice)
		}
	}
}
