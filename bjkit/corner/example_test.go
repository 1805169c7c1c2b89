package corner_test

import (
	"context"
	"fmt"
	"log"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/ip"
)

func ExampleNew() {
	ctx := context.Background()
	p, err := ip.Parse("min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1")
	if err != nil {
		log.Fatal(err)
	}
	f, err := corner.New(ctx, p, "x3", "x4")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.G, "x ≡", f.G0)
	fmt.Println(f.H, "x ≥", f.H0)

	relaxed, err := f.Relaxation(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Gomory's bound is", relaxed.Cost, "at", relaxed.X)
	// Output:
	// (0, 1/2) x ≡ (1/2)
	// (1, -1) x ≥ (1)
	// Gomory's bound is 3 at (0, 1)
}
