package dual

import (
	"cmp"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/problems"
)

// Status is what a solve found.
type Status = verify.Status

// The outcomes of a solve.
const (
	Optimal    = verify.Optimal
	Infeasible = verify.Infeasible
	Unbounded  = verify.Unbounded
	Limit      = verify.Limit // see [Result.Reason]
)

// Reason says why a solve stopped short.
type Reason string

// The reasons for the status [Limit].
const (
	TimeLimit   Reason = "time limit"
	MemoryLimit Reason = "memory limit"
	Interrupted Reason = "interrupted"
	GapReached  Reason = "gap" // see [Settings.Gap]
)

// Effort is what a solve cost, in both methods together. Short of a limit, it is the same on every machine.
type Effort struct {
	Nodes      int `json:"nodes"`      // of the tree
	Generators int `json:"generators"` // of the subadditive search, in all its rounds
	Pivots     int `json:"pivots"`     // of the simplex method
}

// Result is the answer to a problem.
type Result struct {
	Status Status
	Reason Reason // empty unless the status is Limit
	Proof  Method // Subadditive or Tree

	// X is the best point found, by variable, or nil. If the problem is unbounded,
	// X plus any whole multiple of Ray is feasible, and better the larger that is.
	X, Ray exact.Vector

	// No point is better than Bound, and Objective is achieved. They differ only
	// at a limit. Both are infinite for an infeasible or unbounded problem, and
	// Objective also while no point is known.
	Objective, Bound exact.Rat

	Effort Effort

	problem *ip.Problem
	attach  func(*verify.Certificate) // adds the proof of Bound; nil if that says nothing
}

// Problem returns a copy of the problem that was solved.
func (r *Result) Problem() *ip.Problem { return r.problem.Clone() }

// Certificate returns the answer with its proof, for [verify.Check].
func (r *Result) Certificate() *verify.Certificate {
	c := &verify.Certificate{Status: r.Status, X: r.problem.Named(r.X), Ray: r.problem.Named(r.Ray)}
	if objective := r.Objective; !objective.IsInf() {
		c.Objective = &objective
	}
	if bound := r.Bound; !bound.IsInf() {
		c.Bound = &bound
	}
	if r.attach != nil {
		r.attach(c)
	}
	if r.Status == Limit && c.Objective == nil && c.Bound == nil {
		// The checker refuses a certificate with no claim, so this one states the bound that holds of any problem.
		c.Bound, c.Tree = new(r.Bound), &verify.Tree{Nodes: []verify.Node{{}}}
	}
	c.Version = c.LeastVersion()
	return c
}

// better reports whether a is a better objective than b.
func better(p *ip.Problem, a, b exact.Rat) bool {
	if p.Sense == ip.Maximize {
		return b.Less(a)
	}
	return a.Less(b)
}

// objectiveOf returns the value of a point, which may be nil.
func objectiveOf(p *ip.Problem, x exact.Vector) exact.Rat {
	if x == nil {
		return problems.Worst(p)
	}
	return p.Objective(x)
}

func nothingProved(p *ip.Problem, method Method) *Result {
	return newResult(p, method, nil, nil, problems.Worst(p).Neg(), nil)
}

// after notes what a method's result cost, and the error that stopped the method if it did not finish.
func (r *Result) after(effort Effort, stop error) *Result {
	r.Effort = effort
	if r.Status == Limit {
		r.Reason = reasonOf(stop)
	}
	return r
}

// newResult sets the objective and the status from what a method found.
func newResult(p *ip.Problem, method Method, x, ray exact.Vector, bound exact.Rat, attach func(*verify.Certificate)) *Result {
	r := &Result{Status: Limit, Proof: method, X: x, Objective: objectiveOf(p, x), Bound: bound, problem: p, attach: attach}
	switch {
	case x != nil && ray != nil:
		r.Status, r.Ray, r.Objective = Unbounded, ray, problems.Worst(p).Neg()
	case bound.Equal(problems.Worst(p)):
		r.Status = Infeasible
	case bound.Equal(r.Objective):
		r.Status = Optimal
	case !bound.IsInf():
		return r
	}
	if bound.Equal(problems.Worst(p).Neg()) {
		r.attach = nil
	}
	return r
}

// merge returns the better point of two results with the stronger proof, r's on a tie. One of them may be nil.
func (r *Result) merge(other *Result) *Result {
	if r == nil || other == nil {
		return cmp.Or(r, other)
	}
	point, proof := r, r
	if better(r.problem, other.Objective, r.Objective) {
		point = other
	}
	if better(r.problem, r.Bound, other.Bound) || other.Status == Unbounded {
		proof = other
	}
	merged := newResult(r.problem, proof.Proof, point.X, point.Ray, proof.Bound, proof.attach)
	merged.Effort = Effort{other.Effort.Nodes + r.Effort.Nodes, other.Effort.Generators + r.Effort.Generators, other.Effort.Pivots + r.Effort.Pivots}
	// Memory is the reason only if it stopped both, and a method that reaches the gap interrupts the other.
	switch {
	case merged.Status != Limit:
	case r.Reason == MemoryLimit || other.Reason == GapReached:
		merged.Reason = other.Reason
	default:
		merged.Reason = r.Reason
	}
	return merged
}
