package ip_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

func TestBuilder(t *testing.T) {
	type terms = map[string]float64
	b := ip.NewBuilder[float64](ip.Maximize).Constant(1e-7).
		Variable("x", 0.1).Lower("x", -2.5).Upper("x", 7.5).
		Variable("y", 2).Free("y").
		Variable("z", 0).Lower("z", 1).Binary("z").
		Row("", terms{"y": 0.3, "x": 1, "z": 0}, ip.AtLeast, 4).
		Range("band", 1, terms{"y": 1}, 3).
		Range("floor", 1, terms{"y": 1}, math.Inf(1))
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	b.Upper("x", 0)
	const want = "max 1/10 x, 2 y, 0 z, 1/10000000 | r1: 1 x, 3/10 y >= 4 | band: 1 y <= 3 within 2 | floor: 1 y >= 1" +
		" | x in [-2, 7] | y in [-inf, inf] | z in [1, 1]"
	if got := describe(p); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestBuilderKeepsEveryTypeExact(t *testing.T) {
	for want, build := range map[string]func() (*ip.Problem, error){
		"min 3 x":                new(ip.Builder[int]).Variable("x", 3).Build,
		"min 9007199254740993 x": new(ip.Builder[int64]).Variable("x", 1<<53+1).Build,
		"min 1/3 x":              new(ip.Builder[string]).Variable("x", "1/3").Build,
		"min 2/7 x":              new(ip.Builder[exact.Rat]).Variable("x", exact.Frac(2, 7)).Build,
	} {
		if p, err := build(); err != nil || describe(p) != want {
			t.Errorf("got %v, %v; want %s", p, err, want)
		}
	}
}

func TestBuilderMistakes(t *testing.T) {
	type terms = map[string]float64
	start := func() *ip.Builder[float64] { return ip.NewBuilder[float64](ip.Minimize).Variable("x", 1) }
	inf := math.Inf(1)
	for want, b := range map[string]*ip.Builder[float64]{
		`the cost of "y": NaN`:      start().Variable("y", math.NaN()).Upper("z", 1),
		`"y" has an infinite cost`:  start().Variable("y", inf),
		`two variables are named`:   start().Variable("x", 1),
		`"z" has not been added`:    start().Upper("z", 1),
		`row "r1" uses "z"`:         start().Row("", terms{"z": 1}, ip.Equal, 1),
		`an infinite coefficient`:   start().Row("", terms{"x": inf}, ip.Equal, 1),
		`an infinite right-hand`:    start().Range("", -inf, terms{"x": 1}, inf),
		`its lower side 2 above`:    start().Range("", 2, terms{"x": 1}, 1),
		`two rows are named "same"`: start().Row("same", nil, ip.Equal, 0).Row("same", nil, ip.Equal, 0),
	} {
		_, err := b.Build()
		checkError(t, err, want)
	}
}

func TestMatricesGoThereAndBack(t *testing.T) {
	for _, text := range []string{"max 0.1 a - 3 b + 2 st c: 1 <= a + 0.3 b <= 4; a - b = 1; b >= 2 bounds a free; b <= 9", "min x"} {
		p := mustParse(t, text)
		if back, err := ip.FromMatrices(p.Matrices()); err != nil || describe(back) != describe(p) {
			t.Errorf("%s: got %v, %v", text, back, err)
		}
	}
}

func TestMatricesMistakes(t *testing.T) {
	vector := func(values ...float64) mat.Vector { return mat.NewVecDense(len(values), values) }
	row := func(values ...float64) mat.Matrix { return vector(values...).T() }
	for want, m := range map[string]ip.Matrices{
		"the costs C are missing":            {},
		"C has 1 entries, but A has 2 col":   {C: vector(1), A: row(1, 2), B: vector(1)},
		"B has 0 entries, but A has 1 rows":  {C: vector(1), A: row(1)},
		"B has 1 entries, but A has 0 rows":  {C: vector(1), B: vector(1)},
		"Upper has 2 entries":                {C: vector(1), Upper: vector(1, 2)},
		"A[0][1]: NaN":                       {C: vector(1, 1), A: row(1, math.NaN()), B: vector(1)},
		`an infinite coefficient for "x1"`:   {C: vector(1), A: row(math.Inf(1)), B: vector(1)},
		`row "r1" has an infinite right-han`: {C: vector(1), A: row(1), B: vector(math.Inf(1))},
	} {
		_, err := ip.FromMatrices(m)
		checkError(t, err, want)
	}
}
