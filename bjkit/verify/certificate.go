package verify

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// Version is the first format of certificates, which holds every proof but a tree
// with a [Tie] or a [Refutation]. See [Certificate.LeastVersion].
const Version = 1

// The later formats.
const (
	tieVersion        = 2
	refutationVersion = 3
	latestVersion     = refutationVersion
)

// Status is what a solve found, and so what its certificate claims.
type Status string

// The four outcomes.
const (
	Optimal    Status = "optimal"    // X is feasible, and no point is better
	Infeasible Status = "infeasible" // there is no feasible point
	Unbounded  Status = "unbounded"  // X is feasible, and improves for ever along Ray
	Limit      Status = "limit"      // no point is better than Bound; X, if any, is feasible
)

// Certificate is a claim about a problem, with its proof. Objective and Bound
// are in the problem's own sense. X and Ray go by name, and may leave out zeros.
type Certificate struct {
	Version     int                  `json:"version"`
	Status      Status               `json:"status"`
	Objective   *exact.Rat           `json:"objective,omitempty"`
	Bound       *exact.Rat           `json:"bound,omitempty"`
	X           map[string]exact.Rat `json:"x,omitzero"`
	Ray         map[string]exact.Rat `json:"ray,omitzero"`
	Subadditive *Subadditive         `json:"subadditive,omitempty"`
	Tree        *Tree                `json:"tree,omitempty"`
}

// LeastVersion returns the earliest format that holds the proof, which is the one
// to write, so that as many releases as possible read it:
//
//	c.Version = c.LeastVersion()
func (c *Certificate) LeastVersion() int {
	switch {
	case c.Tree != nil && c.Tree.Refutation != nil:
		return refutationVersion
	case c.Tree != nil && slices.ContainsFunc(c.Tree.Nodes, func(n Node) bool { return n.Tie != 0 }):
		return tieVersion
	}
	return Version
}

// Claim says in words what the certificate claims, such as "the optimum is 5".
func (c *Certificate) Claim() string {
	switch {
	case c.Status == Optimal && c.Objective != nil:
		return fmt.Sprintf("the optimum is %v", c.Objective)
	case c.Status == Infeasible || c.Status == Unbounded:
		return "the problem is " + string(c.Status)
	case c.Bound != nil && c.Objective != nil:
		return fmt.Sprintf("the optimum lies between %v and %v", exact.Min(*c.Bound, *c.Objective), exact.Max(*c.Bound, *c.Objective))
	case c.Bound != nil:
		return fmt.Sprintf("no point is better than %v", c.Bound)
	case c.Objective != nil:
		return fmt.Sprintf("a point has objective %v", c.Objective)
	}
	return "it claims nothing about the optimum"
}
