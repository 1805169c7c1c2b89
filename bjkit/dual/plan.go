package dual

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/share"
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
		brief.first = tuning.BriefSearch
		if hasLargeCoefficient(p) {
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
	var searched, branched *Result
	searchBudget, treeBudget := work.New(ctx, s.MemoryLimit/2), work.New(ctx, s.MemoryLimit/2)
	search := share.NewRunner(searchBudget, 1, func() {
		searched = s.runSearch(searchBudget, p, func() *Result { return ifFinal(branched) })
	})
	tree := share.NewRunner(treeBudget, s.plan.ratio, func() { branched = s.runTree(treeBudget, p) })
	defer search.Stop()
	defer tree.Stop()
	var turns share.Turns[*share.Runner]
	turns.Add(search, s.plan.first)
	turns.Add(tree, s.plan.lag)
	for !isEnough(searched) && !isEnough(branched) && (search.CanRun() || tree.CanRun()) {
		_ = turns.Play(1) // a method's error is in its result
	}
	if r := ifFinal(branched); r != nil && r.Status != Unbounded && s.plan.preferSearch {
		due := searchBudget.Spent() * 5 / 4
		if r.Status == Optimal { // there are prices to be had
			due = max(due, tuning.SearchGrace)
		}
		_, _ = search.Run(due - searchBudget.Spent())
	}
	search.Stop()
	tree.Stop()
	return searched.merge(branched)
}

// isEnough reports whether a method has returned what was asked for.
func isEnough(r *Result) bool { return r != nil && (r.Status != Limit || r.Reason == GapReached) }

// ifFinal returns the result if it is final, and otherwise nil.
func ifFinal(r *Result) *Result {
	if r == nil || r.Status == Limit {
		return nil
	}
	return r
}
