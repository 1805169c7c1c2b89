package lift_test

import (
	"context"
	"fmt"
	"log"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
)

func ExampleIterate() {
	ctx := context.Background()
	p, err := ip.Parse("min x1 + 3 x2 st -1/2 x2 + x3 = 1/2; -x1 + x2 + x4 = -1")
	if err != nil {
		log.Fatal(err)
	}
	f, err := corner.New(ctx, p, "x3", "x4")
	if err != nil {
		log.Fatal(err)
	}
	run, err := lift.Iterate(ctx, f, 100, lift.Settings{Adjust: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range run.Steps[1:] {
		fmt.Println(step.Entered, "enters; π0 =", step.Pi0)
	}
	fmt.Println(run.Status, "at", run.Solution)
	// Output:
	// (1, 0) enters; π0 = 4
	// (0, 1) enters; π0 = 5
	// (1, 1) enters; π0 = 5
	// (2, 0) enters; π0 = 5
	// optimal at (2, 1)
}
