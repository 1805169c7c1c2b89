package tree

import (
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/share"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// A partnerSearch is a search of its own kind for the second core. It returns an error if it gives
// up or its budget says stop. Otherwise it has proved that no point beats the best that it has taken
// or offered, or the cost to beat, and if asked to prove that, returns a function that writes the model's tree.
type partnerSearch func(task) (write func() *verify.Tree, nodes int, err error)

// task is what a partner is given.
type task struct {
	budget *work.Budget
	model  *model.Model // which it only reads
	post   *share.Post
	beat   exact.Rat // only points that cost less are wanted; +∞ if any is
	prove  bool
}

// secondCore is the search that runs beside the solver's own. The zero value is none.
type secondCore struct {
	started bool
	partner *share.Partner

	// The partner writes these, so they are read only once it has stopped.
	write func() *verify.Tree
	nodes int
}

// startPartner arranges for the problem's partner, if it has one, to begin once plain branching has had a moment.
func (s *Solver) startPartner() {
	search, c := s.settings.partner, &s.second
	c.started = true
	if search == nil {
		return
	}
	t := task{model: s.problem, beat: s.best.cost, prove: s.settings.Prove}
	c.partner = share.NewPartner(s.budget, s.budget.Spent()+tuning.PartnerDelay, func(budget *work.Budget, post *share.Post) bool {
		var err error
		t.budget, t.post = budget, post
		c.write, c.nodes, err = search(t)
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
		s.finished, s.winner, s.nodes = true, &approach{written: c.write}, s.nodes+c.nodes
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
