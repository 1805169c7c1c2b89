package bjkit

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Number is an exact number as a cell writes it: a Go integer, a float, which
// stands for its shortest decimal, text such as "7/2" or "inf", an [exact.Rat],
// a *big.Int or a *big.Rat. Go works out 7/2 as 3, so put fractions in quotes.
//
// Where a helper takes several Numbers, a slice of them stands for its elements.
type Number any

// Range returns the numbers from first to last, a step apart, for a helper that
// takes several Numbers. The step is 1 unless one is given.
func Range(first, last Number, step ...Number) Number {
	const longest = 1_000_000
	given, err := numbers(append([]Number{first, last}, step...))
	if err != nil {
		return badRange{fmt.Errorf("in the range: %w", err)}
	}
	if len(given) == 2 {
		given = append(given, exact.Int(1))
	}
	if len(given) != 3 || !given.IsFinite() || given[2].IsZero() {
		return badRange{errors.New("a range takes a finite start, a finite end and at most one step, which is not 0")}
	}
	steps, ok := given[1].Sub(given[0]).Div(given[2]).Floor().Int64()
	if !ok || steps < 0 || steps >= longest {
		return badRange{fmt.Errorf("a range must hold 1 to %d numbers, so change its step from %v", longest, given[2])}
	}
	values := make(exact.Vector, steps+1)
	for i := range values {
		values[i] = given[0].Add(given[2].Mul(exact.Int(i)))
	}
	return values
}

// badRange carries a range's error to the helper that reads it.
type badRange struct{ err error }

// number reads a Number.
func number(n Number) (exact.Rat, error) {
	v := reflect.ValueOf(n)
	if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return exact.Rat{}, errors.New("nil is not a number")
	}
	switch n := n.(type) {
	case exact.Rat:
		return n, nil
	case badRange:
		return exact.Rat{}, n.err
	case *big.Int:
		return exact.FromBigInt(n), nil
	case *big.Rat:
		return exact.FromBig(n), nil
	}
	switch {
	case v.CanInt():
		return exact.Int(v.Int()), nil
	case v.CanUint():
		return exact.Parse(strconv.FormatUint(v.Uint(), 10))
	case v.CanFloat():
		return parseNumber(strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()))
	case v.Kind() == reflect.String:
		return parseNumber(v.String())
	}
	return exact.Rat{}, fmt.Errorf(`a %T is not a number: write one as 3, 0.5 or "7/2"`, n)
}

func parseNumber(s string) (exact.Rat, error) {
	x, err := exact.Parse(s)
	if errors.Is(err, exact.ErrSyntax) {
		err = fmt.Errorf(`%w: write one as 3, 0.5 or "7/2"`, err)
	}
	return x, err
}

// finiteNumber reads a Number that may not be infinite. The error calls it by name.
func finiteNumber(name string, n Number) (exact.Rat, error) {
	x, err := number(n)
	if err != nil {
		return x, fmt.Errorf("%s: %w", name, err)
	}
	if x.IsInf() {
		return x, fmt.Errorf("%s must be finite", name)
	}
	return x, nil
}

// numbers reads a list of Numbers, in which a slice stands for its elements.
func numbers(list []Number) (exact.Vector, error) {
	var values exact.Vector
	for _, n := range spread(list) {
		x, err := number(n)
		if err != nil {
			return nil, err
		}
		values = append(values, x)
	}
	return values, nil
}

// spread replaces each slice in a list by its elements.
func spread(list []Number) []Number {
	var flat []Number
	for _, n := range list {
		v := reflect.ValueOf(n)
		if v.Kind() != reflect.Slice && v.Kind() != reflect.Array {
			flat = append(flat, n)
			continue
		}
		for i := range v.Len() {
			flat = append(flat, v.Index(i).Interface())
		}
	}
	return flat
}

func parseRows(text string) (exact.Matrix, error) {
	var m exact.Matrix
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		row, err := numbers([]Number{strings.Fields(strings.ReplaceAll(line, ",", " "))})
		if err != nil {
			return nil, err
		}
		if len(row) > 0 {
			m = append(m, row)
		}
	}
	return m, nil
}
