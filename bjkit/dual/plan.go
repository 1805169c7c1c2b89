package dual

import (
	"context"
	"sync/atomic"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/search"
)

// plan is the order in which the two methods get their turn.
type plan int

const (
	searchOnly    plan = iota
	searchFirst        // the tree helps if the search is slow, and answers only if it is hopeless
	searchBriefly      // and then as treeFirst
	treeFirst          // the search joins in if the tree is slow
	treeOnly
)

const (
	fewRows = 8

	// The search works on a dense tableau with a row for each upper bound.
	maxSearchColumns = 100_000
	maxRaceRows      = 100
	maxRaceColumns   = 2000

	// briefWork is a few milliseconds. It is counted, so that a small problem gets
	// the same proof on every machine.
	briefWork = 1 << 18

	headStart = 250 * time.Millisecond

	// grace is how long a search for a subadditive proof goes on once the tree has the answer.
	grace = 5 * time.Second
)

func planFor(p *ip.Problem, method Method) plan {
	equalities, boxed := 0, 0
	for _, row := range p.Rows {
		if row.Relation == ip.Equal {
			equalities++
		}
	}
	for _, v := range p.Variables {
		if !v.Lower.IsInf() && !v.Upper.IsInf() {
			boxed++
		}
	}
	switch rows := len(p.Rows); {
	case method == Subadditive:
		return searchOnly
	case method == Tree:
		return treeOnly
	case rows <= fewRows && equalities == rows && boxed == 0 && len(p.Variables) <= maxSearchColumns:
		return searchFirst
	case rows+boxed > maxRaceRows || len(p.Variables) > maxRaceColumns:
		return treeOnly
	case rows <= fewRows && rows+boxed <= 3*fewRows:
		return searchBriefly
	}
	return treeFirst
}

// follow carries out the session's plan.
func (s *session) follow(ctx context.Context, p *ip.Problem) (*Result, error) {
	switch s.plan {
	case searchOnly:
		return s.runSearch(ctx, p, search.Request{MemoryLimit: s.MemoryLimit}), nil
	case treeOnly:
		return s.runTree(ctx, p, s.MemoryLimit)
	case searchBriefly:
		brief := s.runSearch(ctx, p, search.Request{MemoryLimit: s.MemoryLimit / 2, MaxWork: briefWork})
		if brief.Status != Limit {
			return brief, nil
		}
		r, err := s.race(ctx, p)
		if err != nil {
			return nil, err
		}
		return r.merge(brief), nil
	default:
		return s.race(ctx, p)
	}
}

// race runs both methods, each on its own core with half the memory, until one has the answer.
func (s *session) race(ctx context.Context, p *ip.Problem) (*Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var (
		searched, branched *Result
		err                error
		optimum            atomic.Pointer[exact.Rat] // the tree's, as a cost of the standard form
	)
	runSearch := func() {
		searched = s.runSearch(ctx, p, search.Request{MemoryLimit: s.MemoryLimit / 2, Known: func() exact.Rat {
			if cost := optimum.Load(); cost != nil {
				return *cost
			}
			return exact.Inf(1)
		}})
		if searched.Status != Limit || optimum.Load() != nil {
			stop()
		}
	}
	runTree := func() {
		branched, err = s.runTree(ctx, p, s.MemoryLimit/2)
		switch {
		case err == nil && branched.Status == Limit:
		case err == nil && s.plan == searchFirst && branched.Status != Unbounded:
			cost := s.cost(branched.Objective)
			optimum.Store(&cost)
			time.AfterFunc(grace, stop)
		default:
			stop()
		}
	}
	if s.plan == searchFirst {
		stagger(ctx, runSearch, runTree)
	} else {
		stagger(ctx, runTree, runSearch)
	}
	switch {
	case err != nil || searched == nil:
		return branched, err
	case branched == nil:
		return searched, nil
	}
	return searched.merge(branched), nil
}

// stagger runs leader, and follower too once the leader has had its head start
// or has returned, unless the context has ended by then. It waits for both.
func stagger(ctx context.Context, leader, follower func()) {
	done := make(chan struct{})
	timer := time.AfterFunc(headStart, func() {
		defer close(done)
		follower()
	})
	leader()
	if !timer.Stop() {
		<-done
	} else if ctx.Err() == nil {
		follower()
	}
}
