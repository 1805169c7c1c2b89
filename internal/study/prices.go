package study

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
)

// A Finding is the answer for one row or variable.
type Finding[T any] struct {
	Index  int
	Value  T
	Reason dual.Reason // set if a limit spoiled the value
}

// A Price is a row's exact prices beside its shadow price in the LP relaxation.
type Price struct {
	dual.Price
	LP exact.Rat
}

// A Range is an interval with its ends, which may be infinite.
type Range struct{ Lower, Upper exact.Rat }

// Prices prices the rows with these indexes, or with none given every row.
func (s *Study) Prices(ctx context.Context, progress Progress, rows []int) ([]Finding[Price], error) {
	analysis, err := s.optimumAnalysis(ctx, "prices")
	if err != nil {
		return nil, err
	}
	// A degenerate LP has several sets of prices. A fresh solve always gives the same one.
	lp, err := s.relax(ctx, func(ctx context.Context) (dual.Relaxation, error) { return dual.Relax(ctx, s.Problem) })
	if err != nil {
		return nil, err
	}
	return findEach(ctx, s, progress, "rows", orAll(rows, len(s.Problem.Rows)), func(i int) (Price, error) {
		if lp.Prices == nil {
			return Price{}, &dual.LimitError{Reason: dual.TimeLimit}
		}
		price, err := analysis.Price(ctx, i)
		return Price{price, lp.Prices[i]}, err
	})
}

// CostRanges returns, for the variables with these indexes or else for all, the costs at which the solved point is optimal.
func (s *Study) CostRanges(ctx context.Context, progress Progress, variables []int) ([]Finding[Range], error) {
	analysis, err := s.optimumAnalysis(ctx, "cost ranges")
	if err != nil {
		return nil, err
	}
	return findEach(ctx, s, progress, "variables", orAll(variables, len(s.Problem.Variables)), func(j int) (r Range, err error) {
		r.Lower, r.Upper, err = analysis.CostRange(ctx, j)
		return r, err
	})
}

func (s *Study) optimumAnalysis(ctx context.Context, what string) (*dual.Analysis, error) {
	if err := s.needOptimum(what); err != nil {
		return nil, err
	}
	return s.Analysis(ctx)
}

func orAll(chosen []int, n int) []int {
	if len(chosen) == 0 {
		return indexes(n)
	}
	return chosen
}

// findEach finds the value for each index. With an error it returns the findings that were finished.
func findEach[T any](ctx context.Context, s *Study, progress Progress, items string, indexes []int, find func(index int) (T, error)) ([]Finding[T], error) {
	found := slices.Repeat([]Finding[T]{{Index: -1}}, len(indexes))
	err := s.inParallel(ctx, counting(progress, items, 0, len(indexes)), len(indexes), func(k int) error {
		value, err := find(indexes[k])
		if reason := stopReason(err); err != nil && (reason == "" || reason == dual.Interrupted || ctx.Err() != nil) {
			return err
		}
		found[k] = Finding[T]{indexes[k], value, stopReason(err)}
		return nil
	})
	return slices.DeleteFunc(found, func(f Finding[T]) bool { return f.Index < 0 }), err
}

// rowsByWeight returns every row's index, in falling order of the largest finite
// change that one unit of it makes. Rows that were not priced keep their order.
func (s *Study) rowsByWeight(prices []Finding[Price]) []int {
	rows, weights := indexes(len(s.Problem.Rows)), make(exact.Vector, len(s.Problem.Rows))
	for _, f := range prices {
		for _, change := range []exact.Rat{f.Value.Less, f.Value.More} {
			if !change.IsInf() {
				weights[f.Index] = exact.Max(weights[f.Index], change.Abs())
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return weights[b].Cmp(weights[a]) })
	return rows
}
