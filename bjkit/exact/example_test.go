package exact_test

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
)

func Example() {
	tenth, _ := exact.Parse("0.1")
	x := tenth.Mul(exact.Int(3)).Sub(exact.Frac(19, 5))
	fmt.Println(x, x.Floor(), x.Frac(), x.Less(exact.Inf(1)))
	// Output: -7/2 -4 1/2 true
}
