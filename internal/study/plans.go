package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/listing"
	"example.com/burdetjohnson/internal/engine/work"
)

// Plans are points that differ in their integer variables, best first, from
// the solved one on. Each has the best values of its continuous variables.
type Plans struct {
	List       []Outcome
	OnlyOptima bool

	// Complete says that there is no further plan of the kind asked for. If it
	// is false then there is one, unless Reason says what stopped the search.
	Complete bool
	Reason   dual.Reason
}

// Plans lists the n best plans, or with onlyOptima up to n optimal ones. The end
// of the context is a limit like any other.
//
// One search lists them, for as long as a plan costs it no more than a solve would.
// After that the problem is a hard one, and each plan gets a solve of its own.
func (s *Study) Plans(ctx context.Context, progress Progress, n int, onlyOptima bool) (*Plans, error) {
	if n < 1 {
		return nil, fmt.Errorf("ask for at least 1 plan, not %d", n)
	}
	if err := s.needOptimum("other plans"); err != nil {
		return nil, err
	}
	listed := &Plans{List: []Outcome{s.outcome(s.Base)}, OnlyOptima: onlyOptima}
	err := s.listInOneSearch(ctx, progress, n, listed)
	if !errors.Is(err, work.ErrRation) && !errors.Is(err, work.ErrMemory) {
		listed.Reason = stopReason(err)
		return listed, nil
	}
	solved, err := s.listBySolves(ctx, progress, n, onlyOptima)
	if err == nil && len(solved.List) < len(listed.List) { // a limit came before it had caught up
		solved.List = listed.List
	}
	return solved, err
}

// The work that the search may do for each plan is a guess at that of a solve: some
// hundredths of a second, and what a pivot takes in a middling problem for each of the first solve's.
const leastWorkForAPlan, workForAPivot = 50_000_000, 20_000

// listInOneSearch adds plans to the solved one. Its only error is its budget's.
func (s *Study) listInOneSearch(ctx context.Context, progress Progress, n int, plans *Plans) error {
	ctx, release := s.withTimeLimit(ctx)
	defer release()
	budget := work.New(ctx, cmp.Or(s.Settings.MemoryLimit, dual.DefaultMemoryLimit))
	search, err := listing.New(budget, s.Problem, s.Base.X, plans.OnlyOptima)
	for allowed := int64(0); err == nil; {
		progress.Setf("%d of %d plans are found", len(plans.List), n)
		allowed = min(allowed+leastWorkForAPlan+workForAPivot*int64(s.Base.Effort.Pivots), work.Unlimited)
		var x exact.Vector
		err = budget.Ration(allowed-budget.Spent(), func() (err error) {
			x, err = search.Next()
			return err
		})
		switch {
		case err != nil:
		case x == nil || len(plans.List) == n:
			plans.Complete = x == nil
			return nil
		default:
			plans.List = append(plans.List, Outcome{Status: dual.Optimal, Objective: s.Problem.Objective(x), Plan: s.plan(x)})
		}
	}
	return err
}
