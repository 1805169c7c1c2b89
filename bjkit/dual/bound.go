package dual

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
)

// Bound returns F(rhs), the dual function at one right-hand side for each row.
// No point of that problem is better. It is the value of an infeasible problem
// if F proves as much, and the opposite if F says nothing.
//
// F is never weaker than the LP relaxation, and never searches at the new
// right-hand side. A subadditive proof's function is F as it stands. With a proof
// by tree F is the best of several: the certificate's own function, the same with
// its cuts and tightened bounds eased to fit, the short formula of a small problem,
// and the LPs in the leaves of a small tree. F does without any that meets a limit.
func (a *Analysis) Bound(rhs exact.Vector) (exact.Rat, error) {
	return a.BoundContext(context.Background(), rhs)
}

// BoundContext is [Analysis.Bound] with a context, whose end is its error.
func (a *Analysis) BoundContext(ctx context.Context, rhs exact.Vector) (exact.Rat, error) {
	if err := a.checkByRow("right-hand side", rhs); err != nil {
		return exact.Rat{}, err
	}
	p, proved := a.problem, a.function(rhs)
	if a.subadditive != nil || proved.Equal(problems.Worst(p)) || a.base.Status != Limit && rhs.Equal(p.RHS()) {
		return proved, ctx.Err()
	}
	a.pricing.Lock()
	defer a.pricing.Unlock()
	if a.leaves == nil {
		short, elastic, small := a.shortFunction(ctx), a.elasticTree(ctx), a.smallTree(ctx)
		if err := ctx.Err(); err != nil {
			return exact.Rat{}, err
		}
		a.short, a.elastic, a.leaves = short, elastic, prooftree.NewLeaves(p, small)
	}
	if a.short != nil {
		if printed := a.short(rhs); better(p, proved, printed) {
			proved = printed
		}
	}
	budget, release := a.budget(ctx)
	defer release()
	// At a limit a value is still proved, and only weaker.
	value := proved.Sub(p.Constant).Mul(p.Sense.Sign())
	if a.elastic != nil {
		eased, _ := a.elastic.At(budget, rhs)
		value = exact.Max(value, eased)
	}
	value, _ = a.leaves.At(budget, rhs, value)
	return value.Mul(p.Sense.Sign()).Add(p.Constant), ctx.Err()
}

// shortFunction returns the function that a reader is shown as a formula, so that F is never the weaker of the two, or nil.
func (a *Analysis) shortFunction(ctx context.Context) func(exact.Vector) exact.Rat {
	if a.tree == nil || !prooftree.IsSmall(a.problem) || a.base.Bound.Equal(problems.Worst(a.problem).Neg()) {
		return nil
	}
	budget, release := a.budget(ctx)
	defer release()
	short, _ := prooftree.Short(budget, a.problem, a.base.Bound, a.tree)
	if short == nil {
		return nil
	}
	function, _ := short.Function(ctx, a.problem)
	return function
}

// elasticTerms is how much of a certificate's tree a bound reads again, which keeps it to some tens of megabytes.
const elasticTerms = 1 << 19

// elasticTree returns the certificate's tree with deductions that give way, or nil.
func (a *Analysis) elasticTree(ctx context.Context) *prooftree.Elastic {
	if a.tree == nil {
		return nil
	}
	budget, release := a.budget(ctx)
	defer release()
	elastic, err := prooftree.NewElastic(budget, a.problem, a.tree, elasticTerms)
	if err != nil {
		return nil
	}
	return elastic
}

// smallTree branches on the solved problem with no cuts and no propagation, or
// returns nil. Its LPs find new multipliers, so it holds up where the right-hand
// side has moved too far for those of the proof.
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
	p, far := problems.Variant(a.problem), exact.Int(1)
	for _, x := range slices.Concat(a.base.X, p.RHS()) {
		far = far.Add(x.Abs().Ceil())
	}
	for j := range p.Variables {
		v := &p.Variables[j]
		if v.Lower.IsInf() {
			v.Lower = exact.Min(v.Upper, exact.Rat{}).Sub(far)
		}
		if v.Upper.IsInf() {
			v.Upper = exact.Max(v.Lower, exact.Rat{}).Add(far)
		}
	}
	return p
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
