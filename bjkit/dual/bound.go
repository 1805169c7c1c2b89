package dual

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree"
	"example.com/burdetjohnson/internal/engine/tuning"
)

// Bound returns F(rhs), the dual function at one right-hand side for each row.
// No point of that problem is better. It is the value of an infeasible problem
// if F proves as much, and the opposite if F says nothing.
//
// F is never weaker than the LP relaxation. A subadditive proof's own function
// sees to that. With a proof by tree, F also solves the LP in each leaf of a small
// tree, which is grown once at the solved right-hand side. It never searches at
// the new one. If those LPs meet a limit, F does without them.
func (a *Analysis) Bound(rhs exact.Vector) (exact.Rat, error) {
	return a.BoundContext(context.Background(), rhs)
}

// BoundContext is [Analysis.Bound] with a context, whose end is its error.
func (a *Analysis) BoundContext(ctx context.Context, rhs exact.Vector) (exact.Rat, error) {
	if err := a.checkByRow("right-hand side", rhs); err != nil {
		return exact.Rat{}, err
	}
	p, proved := a.problem, a.function(rhs)
	if a.subadditive != nil || proved.Equal(worst(p)) || a.base.Status != Limit && rhs.Equal(p.RHS()) {
		return proved, ctx.Err()
	}
	a.pricing.Lock()
	defer a.pricing.Unlock()
	if a.leaves == nil {
		small := a.smallTree(ctx)
		if err := ctx.Err(); err != nil {
			return exact.Rat{}, err
		}
		a.leaves = newLeafFunction(p, small)
	}
	budget, release := a.budget(ctx)
	defer release()
	// At a limit the value is still proved, and only weaker.
	value, _ := a.leaves.at(budget, rhs, proved.Sub(p.Constant).Mul(p.Sense.Sign()))
	return value.Mul(p.Sense.Sign()).Add(p.Constant), ctx.Err()
}

// smallTree branches on the solved problem with no cuts and no propagation, or
// returns nil. The proof's own tree will not do: most of its splits only record a
// deduction, and at another right-hand side their far sides are as weak as the root.
func (a *Analysis) smallTree(ctx context.Context) *verify.Tree {
	entries := len(a.problem.Variables) + 1
	for _, row := range a.problem.Rows {
		entries += 1 + len(row.Terms)
	}
	leaves := min(tuning.PricedLeaves, tuning.PricedEntries/entries)
	if a.base.Status == Unbounded || leaves < 2 {
		return nil
	}
	// A tree keeps only splits that prove something, which in floating point can take a limit on each
	// variable. Any splits cover every point, so they may as well come from a problem that has such limits.
	for _, p := range []*ip.Problem{a.problem, a.boxed()} {
		found, err := a.grow(ctx, p, leaves)
		if err != nil {
			return nil
		}
		if found.Finished || !found.Bound.IsInf() {
			return found.Proof()
		}
	}
	return nil
}

// boxed returns the problem with a wide limit in place of each infinite bound.
func (a *Analysis) boxed() *ip.Problem {
	p, far := *a.problem, exact.Int(1)
	for _, x := range slices.Concat(a.base.X, p.RHS()) {
		far = far.Add(x.Abs().Ceil())
	}
	p.Variables = slices.Clone(p.Variables)
	for j := range p.Variables {
		v := &p.Variables[j]
		if v.Lower.IsInf() {
			v.Lower = exact.Min(v.Upper, exact.Rat{}).Sub(far)
		}
		if v.Upper.IsInf() {
			v.Upper = exact.Max(v.Lower, exact.Rat{}).Add(far)
		}
	}
	return &p
}

func (a *Analysis) grow(ctx context.Context, p *ip.Problem, leaves int) (found tree.Result, err error) {
	budget, release := a.budget(ctx)
	defer release()
	solver, err := tree.New(budget, p, tree.Settings{Prove: true, BranchOnly: true})
	if err != nil {
		return found, err
	}
	if a.base.X != nil {
		solver.Offer(a.base.X)
	}
	for found = solver.Result(); !found.Finished && found.Nodes < 2*leaves && budget.Spent() < tuning.PricedTreeWork; found = solver.Result() {
		if err := solver.Run(tuning.PricedTreeStep); err != nil {
			return found, err
		}
	}
	return found, nil
}
