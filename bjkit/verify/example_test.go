package verify_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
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

// This tree has one node, whose multipliers are those of the linear relaxation.
func ExampleTree_Function() {
	p, _ := ip.Parse("max 21 x + 11 y st 7 x + 4 y <= 13")
	tree := &verify.Tree{
		Multipliers: []verify.Multipliers{{Objective: exact.Int(1), Rows: verify.Sum{Index: []int{0}, Weight: exact.Ints(-3)}}},
		Nodes:       []verify.Node{{Bound: 1}},
	}
	bound, err := tree.Function(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bound(exact.Ints(13)), bound(exact.Ints(14)))
	// Output: 39 42
}

func ExampleCertificate_LeastVersion() {
	c := &verify.Certificate{Tree: &verify.Tree{Nodes: []verify.Node{{Split: 1}, {}, {}}}}
	fmt.Println(c.LeastVersion())
	c.Tree.Nodes[0].Tie = verify.TieLeft
	fmt.Println(c.LeastVersion())
	// Output:
	// 1
	// 2
}

func ExampleReadFile() {
	c, err := verify.ReadFile(context.Background(), "testdata/mixed/optimal-tie.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Claim())
	// Output: the optimum is 31001/40
}
