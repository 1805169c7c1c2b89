package tree

import (
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/learn"
	"example.com/burdetjohnson/internal/engine/share"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// task is what a search on the second core is given.
type task struct {
	budget *work.Budget
	model  *model.Model // which it only reads
	post   *share.Post
	beat   exact.Rat // only points that cost less are wanted; +∞ if any is
	prove  bool
}

// A partnerSearch is a search for the second core. It returns an error if it gives up or its budget
// says stop. Otherwise it has proved that no point beats the best that it has taken or offered, or the cost to beat.
type partnerSearch func(task) (verdict, error)

// verdict is a partner's proof.
type verdict struct {
	nodes int
	write func(objective exact.Rat) *verify.Tree // given that best cost, as the problem's own objective
}

// secondCore is the search that runs beside the solver's own. The zero value is none.
type secondCore struct {
	started bool
	partner *share.Partner
	verdict verdict // the partner writes it, so it is read only once that has stopped
}

// partnerSearch returns the search for the second core, or nil. A model that favours the lattice has numbers too large for clauses.
func (s *Solver) partnerSearch() partnerSearch {
	m := s.problem
	switch {
	case s.settings.partner != nil:
		return s.settings.partner
	case s.settings.OneCore || s.settings.BranchOnly || m != s.source || s.lattice.pace < 1 || !learn.Suits(m):
		return nil
	}
	return learnClauses
}

// startPartner arranges for the second core to begin once plain branching has had a moment, so that a small problem keeps a plain tree.
func (s *Solver) startPartner() {
	search, c := s.partnerSearch(), &s.second
	c.started = true
	if search == nil {
		return
	}
	t := task{model: s.problem, beat: s.best.cost, prove: s.settings.Prove}
	c.partner = share.NewPartner(s.budget, s.budget.Spent()+tuning.PartnerDelay, func(budget *work.Budget, post *share.Post) bool {
		var err error
		t.budget, t.post = budget, post
		c.verdict, err = search(t)
		return err == nil
	})
	s.best.post = &c.partner.Post
	s.best.post.Offer(s.best.point)
}

// besidePartner runs a step while the partner works, and takes the partner's answer if that comes first.
func (s *Solver) besidePartner(step func() error) error {
	c := &s.second
	if !c.started {
		s.startPartner()
	}
	if c.partner == nil {
		return step()
	}
	err := c.partner.Beside(step)
	s.best.collect()
	if !errors.Is(err, share.ErrOvertaken) {
		return err
	}
	c.stop()
	if !s.best.misled {
		write, objective := c.verdict.write, s.objectiveOf(s.best.cost)
		s.finished, s.nodes = true, s.nodes+c.verdict.nodes
		s.winner = &approach{written: func() *verify.Tree { return write(objective) }}
	}
	return nil
}

// stop ends the partner, and reports whether there was one.
func (c *secondCore) stop() bool {
	if c.partner == nil {
		return false
	}
	c.partner.Stop()
	c.partner = nil
	return true
}

// learnClauses is the search by propagation, which gives up soon on a model that does not suit it. A conflict counts as a node.
func learnClauses(t task) (verdict, error) {
	r, err := learn.Solve(t.budget, learn.Task{Model: t.model, Post: t.post, Beat: t.beat, Prove: t.prove})
	return verdict{r.Conflicts, func(objective exact.Rat) *verify.Tree {
		if len(t.model.Cost.Terms) == 0 && !objective.IsInf() { // a solved puzzle needs only its point, and so keeps the first format
			return &verify.Tree{Multipliers: []verify.Multipliers{{Objective: exact.Int(1)}}, Nodes: []verify.Node{{Bound: 1}}}
		}
		return &verify.Tree{Nodes: make([]verify.Node, 1), Refutation: r.Proof(objective)}
	}}, err
}
