package branch

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

const defaultMemoryLimit = 2 << 30

// Settings control a solve. The zero value works.
type Settings struct {
	// MemoryLimit is in bytes, and 2 GiB if it is not positive.
	MemoryLimit int64

	// Progress, if set, is called a few times a second or more. The values are
	// in the problem's own sense, and infinite while there is none.
	Progress func(nodes int, bound, incumbent exact.Rat)
}

// Result is what a solve found, whether or not it finished.
type Result struct {
	Finished    bool
	OutOfMemory bool // why it did not finish, if the context is not the reason

	X   exact.Vector // the best point, or nil
	Ray exact.Vector // with X, an integer direction that improves for ever, or nil

	// Bound is proved, and in the problem's own sense with its constant. When
	// finished it is the optimum, infinite for an infeasible or unbounded problem.
	Bound exact.Rat
	Nodes int

	proof func() *verify.Tree
}

// Proof writes out a tree that proves Bound.
func (r Result) Proof() *verify.Tree {
	if r.proof == nil {
		return singleLeaf()
	}
	return r.proof()
}

func singleLeaf() *verify.Tree { return &verify.Tree{Nodes: make([]verify.Node, 1)} }

// Solve solves p. When the context ends or memory runs out, it returns an
// unfinished Result. Its only error is that of an invalid problem.
func Solve(ctx context.Context, p *ip.Problem, settings Settings) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	if settings.MemoryLimit <= 0 {
		settings.MemoryLimit = defaultMemoryLimit
	}
	m, ok := newModel(ctx, p)
	if !ok {
		return Result{Bound: exact.Inf(-1).Mul(p.Sense.Sign())}, nil
	}
	r := newRace(m, settings.MemoryLimit)
	r.run(ctx, func() {
		if settings.Progress != nil {
			_, bound := r.leader()
			settings.Progress(r.nodes, m.objective(bound), m.objective(r.incumbent()))
		}
	})
	return r.result(), nil
}

func (r *race) result() Result {
	leader, bound := r.leader()
	result := Result{
		Finished: r.finished, OutOfMemory: r.outOfMemory, X: r.point, Bound: r.source.objective(bound), Nodes: r.nodes,
		proof: func() *verify.Tree { return r.proof(leader) },
	}
	if r.point != nil {
		result.Ray = r.ray
	}
	return result
}
