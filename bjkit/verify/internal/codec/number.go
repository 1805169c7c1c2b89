package codec

import (
	"bytes"
	"errors"
	"math/big"

	"example.com/burdetjohnson/bjkit/exact"
)

// number reads an exact number. An integer or a fraction may be longer than
// [exact.Parse] allows, since an answer can have many more digits than its problem.
func (r *reader) number() exact.Rat {
	if r.null() {
		return exact.Rat{}
	}
	token := r.quoted(`a number in quotes, such as "-7/2",`)
	if token == nil {
		return exact.Rat{}
	}
	if x, ok := parseShort(token[1 : len(token)-1]); ok {
		return x
	}
	text := r.unquote(token)
	top, bottom, isFraction := bytes.Cut(text, []byte("/"))
	digits, negative := bytes.CutPrefix(top, []byte("-"))
	if !allDigits(digits) || isFraction && (!allDigits(bottom) || bottom[0] == '0') {
		return r.otherNumber(text)
	}
	if !r.spendOnNumber(text) {
		return exact.Rat{}
	}
	n := r.parseDigits(digits)
	if negative {
		n.Neg(n)
	}
	x := exact.FromBigInt(n)
	if isFraction {
		x = x.Div(exact.FromBigInt(r.parseDigits(bottom)))
	}
	return x
}

// parseShort reads a number that takes no memory beyond its place.
func parseShort(text []byte) (exact.Rat, bool) {
	if n, ok := parseWord(text); ok {
		return exact.Int(n), true
	}
	top, bottom, _ := bytes.Cut(text, []byte("/"))
	num, numFits := parseWord(top)
	if den, denFits := parseWord(bottom); numFits && denFits && den > 0 {
		return exact.Frac(num, den), true
	}
	switch string(text) {
	case "inf":
		return exact.Inf(1), true
	case "-inf":
		return exact.Inf(-1), true
	}
	return exact.Rat{}, false
}

// otherNumber reads the forms that only people write, such as 0.5 and 1e9.
func (r *reader) otherNumber(text []byte) exact.Rat {
	if !r.spend(8192 + 32*len(text)) {
		return exact.Rat{}
	}
	x, err := exact.Parse(string(text))
	if errors.Is(err, exact.ErrTooLarge) {
		r.fail(err)
	} else if err != nil {
		r.failf("%v", err)
	}
	return x
}

func allDigits(text []byte) bool {
	for _, c := range text {
		if c-'0' > 9 {
			return false
		}
	}
	return len(text) > 0
}

// parseDigits leaves no garbage. Its result is good until the next call.
func (r *reader) parseDigits(digits []byte) *big.Int {
	const chunk = 18
	r.whole.SetInt64(0)
	for len(digits) > 0 {
		n, value, base := min(chunk, len(digits)), int64(0), int64(1)
		for _, c := range digits[:n] {
			value, base = 10*value+int64(c-'0'), 10*base
		}
		r.part.Mul(&r.whole, r.word.SetInt64(base))
		r.whole.Add(&r.part, r.word.SetInt64(value))
		digits = digits[n:]
	}
	return &r.whole
}
