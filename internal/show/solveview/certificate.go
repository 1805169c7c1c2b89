package solveview

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
)

// Certificate shows a claim about a problem of the given sense, and what its proof is made of.
func Certificate(c *verify.Certificate, sense ip.Sense) view.Facts {
	facts := view.Facts{{Label: "Claim", Value: Claim(c)}}
	add := func(label string, value any) {
		facts = append(facts, view.Fact{Label: label, Value: fmt.Sprint(value)})
	}
	switch proof, tree := c.Subadditive, c.Tree; {
	case c.Status == verify.Unbounded:
		add("Proof", "a point and a ray")
	case proof != nil && proof.Obstacle != nil:
		add("Proof", "a sum of multiples of the rows that no point can satisfy")
		add("Multipliers", excerpt.List(texts("", proof.Obstacle), 12))
	case proof != nil:
		add("Proof", functionProof(sense))
		add("Group", groupName(proof.Moduli))
		add("Bounding terms", len(proof.Terms))
		add("Generators", len(proof.Generators)+1) // the origin has no entry
	case tree != nil && tree.Refutation != nil:
		add("Proof", "a chain of lemmas, which refutes any better point")
		add("Lemmas", len(tree.Refutation.Lemmas))
		add("Symmetries", len(tree.Refutation.Symmetries))
	case tree != nil:
		add("Proof", "a branch-and-bound tree")
		add("Nodes", len(tree.Nodes))
		add("Sets of multipliers", len(tree.Multipliers))
	default:
		add("Proof", "none")
	}
	return facts
}

// groupName writes a product of cyclic groups.
func groupName(moduli exact.Vector) string {
	if len(moduli) == 0 {
		return "one element"
	}
	return strings.Join(texts("integers modulo ", moduli), " × ")
}

// Claim says what a certificate claims.
func Claim(c *verify.Certificate) string {
	switch {
	case c.Status == verify.Optimal && c.Objective != nil:
		return fmt.Sprintf("the optimum is %v", c.Objective)
	case c.Status != verify.Limit:
		return "the problem is " + string(c.Status)
	case c.Objective != nil && c.Bound != nil:
		return fmt.Sprintf("a point has the objective %v, and none is better than %v", c.Objective, c.Bound)
	case c.Objective != nil:
		return fmt.Sprintf("a point has the objective %v", c.Objective)
	case c.Bound != nil:
		return fmt.Sprintf("no point is better than %v", c.Bound)
	}
	return "nothing is known"
}

// texts writes each number after a prefix.
func texts(prefix string, numbers exact.Vector) (all []string) {
	for _, x := range numbers {
		all = append(all, prefix+x.String())
	}
	return all
}
