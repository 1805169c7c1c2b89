package gauge_test

import (
	"context"
	"fmt"
	"log"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
)

func ExampleBuiltin_Witness() {
	half := exact.Frac(1, 2)
	f, err := corner.FromMatrices(exact.Ints(1, 3),
		exact.Matrix{{exact.Int(0), half}}, exact.Vector{half}, // x2 is odd
		exact.Matrix{exact.Ints(1, -1)}, exact.Ints(1)) // x1 − x2 ≥ 1
	if err != nil {
		log.Fatal(err)
	}
	delta0, err := gauge.New(f, gauge.Delta0, gauge.Parameters{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(delta0.Value(context.Background(), exact.Ints(0, 1)))
	fmt.Println(delta0.Witness(context.Background(), exact.Ints(0, 1)))
	// Output:
	// 1/2 <nil>
	// (1, 1) <nil>
}
