package dual

import (
	"context"
	"iter"
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// plan shares the work between the two methods. They take turns on one core, by
// counted work, so the same problem gets the same proof on every machine.
type plan struct {
	only Method // if set, the other gets nothing

	// The search may have done first + (the tree's work − lag)·ratio.
	first, lag int64
	ratio      float64

	preferSearch bool // it gets a little more work once the tree has the answer
}

func planFor(p *ip.Problem, method Method) plan {
	equalities, boxed, columns := 0, 0, len(p.Variables)
	for _, row := range p.Rows {
		if row.Relation == ip.Equal {
			equalities++
		}
	}
	for _, v := range p.Variables {
		if v.Continuous && method == Auto {
			method = Tree
		}
		if !v.Lower.IsInf() && !v.Upper.IsInf() {
			boxed++
		}
	}
	rows, treeLeads := len(p.Rows), plan{lag: tuning.HeadStart, ratio: 1.0 / tuning.FollowerShare}
	suitsSearch := rows <= tuning.FewRows && equalities == rows && boxed == 0 && columns <= tuning.MaxSearchColumns
	switch {
	case method != Auto:
		return plan{only: method}
	case suitsSearch && columns <= tuning.FewVariables:
		brief := plan{ratio: 1.0 / tuning.FollowerShare, preferSearch: true}
		if brief.first = tuning.BriefSearch; hasLargeCoefficient(p) {
			brief.first, brief.lag = 0, tuning.BriefSearch
		}
		return brief
	case suitsSearch:
		return plan{first: tuning.HeadStart, ratio: tuning.FollowerShare, preferSearch: true}
	case rows+boxed > tuning.MaxRaceRows || columns > tuning.MaxRaceColumns:
		return plan{only: Tree}
	case rows <= tuning.FewRows && rows+boxed <= 3*tuning.FewRows:
		treeLeads.first = tuning.SearchGrace
	}
	return treeLeads
}

// hasLargeCoefficient guesses that Gomory's group is too large for the search to be the quicker.
func hasLargeCoefficient(p *ip.Problem) bool {
	return slices.ContainsFunc(p.Rows, func(row ip.Row) bool {
		return slices.ContainsFunc(row.Terms, func(term ip.Term) bool { return term.Coefficient.BitLen() > tuning.LargeGroupBits })
	})
}

// follow carries out the session's plan.
func (s *session) follow(ctx context.Context, p *ip.Problem) *Result {
	switch s.plan.only {
	case Subadditive:
		return s.runSearch(work.New(ctx, s.MemoryLimit), p, nil)
	case Tree:
		return s.runTree(work.New(ctx, s.MemoryLimit), p)
	}
	var branched *runner
	searched := newRunner(work.New(ctx, s.MemoryLimit/2), func(b *work.Budget) *Result {
		return s.runSearch(b, p, func() *Result { return branched.answer() })
	})
	branched = newRunner(work.New(ctx, s.MemoryLimit/2), func(b *work.Budget) *Result { return s.runTree(b, p) })
	defer searched.stop()
	defer branched.stop()
	for searched.answer() == nil && branched.answer() == nil && (searched.result == nil || branched.result == nil) {
		due := s.plan.first + int64(float64(max(branched.budget.Spent()-s.plan.lag, 0))*s.plan.ratio)
		if branched.result != nil || searched.result == nil && searched.budget.Spent() < due {
			searched.resume()
		} else {
			branched.resume()
		}
	}
	if r := branched.answer(); r != nil && r.Status != Unbounded && s.plan.preferSearch {
		due := searched.budget.Spent() * 5 / 4
		if r.Status == Optimal { // there are prices to be had
			due = max(due, tuning.SearchGrace)
		}
		for searched.result == nil && searched.budget.Spent() < due {
			searched.resume()
		}
	}
	searched.stop()
	branched.stop()
	return searched.result.merge(branched.result)
}

// runner is a method that pauses whenever its budget looks at the context.
type runner struct {
	budget *work.Budget
	result *Result // once it has returned
	next   func() (struct{}, bool)
	stop   func() // makes it return, if it has begun
}

func newRunner(budget *work.Budget, method func(*work.Budget) *Result) *runner {
	r := &runner{budget: budget}
	r.next, r.stop = iter.Pull(func(pause func(struct{}) bool) {
		budget.Monitor = func() error {
			if !pause(struct{}{}) {
				return context.Canceled
			}
			return nil
		}
		r.result = method(budget)
	})
	return r
}

func (r *runner) resume() { r.next() }

// answer returns the result if it is final, and otherwise nil.
func (r *runner) answer() *Result {
	if r.result == nil || r.result.Status == Limit {
		return nil
	}
	return r.result
}
