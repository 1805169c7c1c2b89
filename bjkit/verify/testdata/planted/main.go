// Command planted solves a problem by the subadditive method, and prints the
// answer with the checker's verdict. A test builds it with a faulty solver.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

func main() {
	p, err := ip.Parse(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	r, err := dual.Solve(context.Background(), p, dual.Settings{Method: dual.Subadditive})
	if err != nil {
		log.Fatal(err)
	}
	c := r.Certificate()
	fmt.Printf("%s: %v\n", c.Claim(), verify.Check(context.Background(), p, c))
}
