package bjkit

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Number is an exact number as a cell writes it: a Go integer, a float, which
// stands for its shortest decimal, text such as "7/2" or "inf", an [exact.Rat],
// a *big.Int or a *big.Rat. Go works out 7/2 as 3, so put fractions in quotes.
//
// Where a helper takes several Numbers, a slice of them stands for its elements.
type Number any

// number reads a Number.
func number(n Number) (exact.Rat, error) {
	v := reflect.ValueOf(n)
	if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return exact.Rat{}, errors.New("nil is not a number")
	}
	switch n := n.(type) {
	case exact.Rat:
		return n, nil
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
