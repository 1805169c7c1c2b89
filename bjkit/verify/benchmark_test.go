package verify_test

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

// BenchmarkCertificates times each step in the life of a certificate, beside its solve.
func BenchmarkCertificates(b *testing.B) {
	for _, name := range []string{"few-rows/rows5-1.lp", "mixed/lots-4x12.lp", "hard/knapsack-1000.lp", "miplib/bell3a.mps.gz"} {
		b.Run(name, func(b *testing.B) {
			folder, file, _ := strings.Cut(name, "/")
			testkit.Cases(b, folder) // skips if they are absent
			p, _, err := ip.ReadFile(filepath.Join(testkit.CasesDir(folder), file), ip.ReadOptions{Continuous: true})
			if err != nil {
				b.Fatal(err)
			}
			r, err := dual.Solve(b.Context(), p, dual.Settings{})
			if err != nil {
				b.Fatal(err)
			}
			c := r.Certificate()
			text := written(b, c)
			measure(b, "solve", func() error { _, err := dual.Solve(b.Context(), p, dual.Settings{}); return err })
			measure(b, "write", func() error { return c.Write(io.Discard) })
			measure(b, "read", func() error { _, err := verify.Read(strings.NewReader(text)); return err })
			measure(b, "check", func() error { return verify.Check(b.Context(), p, c) })
			if c.Tree == nil {
				return
			}
			function, err := c.Tree.Function(b.Context(), p)
			rhs := p.RHS()
			rhs[0] = rhs[0].Add(exact.Int(1))
			measure(b, "another-rhs", func() error { function(rhs); return err })
		})
	}
}

func measure(b *testing.B, name string, step func() error) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			if err := step(); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkFixings checks n leaves that share one set of multipliers on n rows, in time that grows as n.
func BenchmarkFixings(b *testing.B) {
	one := exact.Int(1)
	for _, n := range []int{1000, 10_000, 100_000} {
		p := &ip.Problem{}
		root := verify.Multipliers{Objective: one}
		var nodes []verify.Node
		for i := range n { // min x + 2y with x + y ≥ 1, where any y ≥ 1 costs too much
			p.Variables = append(p.Variables,
				ip.Variable{Name: fmt.Sprint("x", i), Cost: one, Upper: one}, ip.Variable{Name: fmt.Sprint("y", i), Cost: exact.Int(2), Upper: one})
			terms := []ip.Term{{Variable: 2 * i, Coefficient: one}, {Variable: 2*i + 1, Coefficient: one}}
			p.Rows = append(p.Rows, ip.Row{Name: fmt.Sprint("r", i), Terms: terms, Relation: ip.AtLeast, RHS: one})
			root.Rows.Index, root.Rows.Weight = append(root.Rows.Index, i), append(root.Rows.Weight, one)
			nodes = append(nodes, verify.Node{Split: 2*i + 2})
		}
		nodes = append(nodes, slices.Repeat([]verify.Node{{Bound: 1}}, n+1)...)
		tree := &verify.Tree{Multipliers: []verify.Multipliers{root}, Nodes: nodes}
		c := &verify.Certificate{Version: verify.Version, Status: verify.Limit, Bound: new(exact.Int(n)), Tree: tree}
		measure(b, fmt.Sprint(n), func() error { return verify.Check(b.Context(), p, c) })
	}
}
