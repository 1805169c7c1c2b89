package verify_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// Half of the row has integer coefficients and a fractional right-hand side.
func ExampleCheck() {
	c, err := verify.Read(strings.NewReader(`{"version": 1, "status": "infeasible", "subadditive": {"obstacle": ["1/2"]}}`))
	if err != nil {
		log.Fatal(err)
	}
	for _, text := range []string{"min a st 2 a - 4 b = 7", "min a st 2 a - 4 b = 8"} {
		p, _ := ip.Parse(text)
		fmt.Println(verify.Check(context.Background(), p, c))
	}
	// Output:
	// <nil>
	// the obstacle does not rule out every point
}
