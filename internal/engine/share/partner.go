package share

import (
	"context"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// ErrOvertaken means that the partner has finished first.
var ErrOvertaken = errors.New("another search has finished first")

// Post is one search's end of an exchange of points. Only the latest point each way is kept.
type Post struct {
	in, out exact.Vector
}

// Offer sends a point at the next meeting. Nobody may change it afterwards.
func (p *Post) Offer(x exact.Vector) { p.out = x }

// Take returns a point that has arrived since the last call, or nil. It may be no better than the taker's own.
func (p *Post) Take() (x exact.Vector) {
	x, p.in = p.in, nil
	return x
}

// Partner is a search that runs on another core, in rounds. A round ends when both it
// and the caller have done the round's work, and only then does either hear of the other.
type Partner struct {
	Post Post // the caller's end

	main, own *work.Budget
	far       Post
	call      func()
	runner    *Runner // nil until the first round
	finished  bool
	meetAt    int64         // in the caller's work
	round     chan struct{} // closed when the partner has done the round under way; nil between rounds
	lent      int64         // of the caller's memory
	pivots    int64         // that have been added to the caller's
}

// NewPartner returns a partner that begins once the caller has spent so much. The search returns
// when its budget says stop, or else reports whether it has the answer. The caller stops it.
func NewPartner(main *work.Budget, begin int64, search func(*work.Budget, *Post) (finished bool)) *Partner {
	// It needs no context, since it never runs for more than a round unasked.
	p := &Partner{main: main, own: work.New(context.Background(), 0), meetAt: begin}
	p.call = func() { p.finished = search(p.own, &p.far) }
	return p
}

// Beside runs a step of the caller's with the partner beside it. The step's budget gives [ErrOvertaken] once the partner has the answer.
func (p *Partner) Beside(step func() error) error { return p.main.Watch(p.meet, step) }

// meet ends a round and begins the next, if that is due.
func (p *Partner) meet() error {
	spent := p.main.Spent()
	if spent < p.meetAt {
		return nil
	}
	p.wait()
	if p.far.out != nil {
		p.Post.in, p.far.out = p.far.out, nil
	}
	if p.Post.out != nil {
		p.far.in, p.Post.out = p.Post.out, nil
	}
	if p.finished {
		return ErrOvertaken
	}
	if p.runner != nil && !p.runner.CanRun() {
		p.Stop()
		return nil
	}
	p.lendMemory()
	units := min(tuning.ShortestRound+spent/tuning.RoundShare, tuning.LongestRound)
	p.meetAt = spent + units
	p.apart(func() {
		if p.runner == nil {
			p.runner = NewRunner(p.own, 1, p.call)
		}
		_, _ = p.runner.Run(units)
	})
	return nil
}

// apart starts a round on a goroutine of its own. Only such goroutines may touch the runner's coroutine,
// since the caller's may be locked to its thread, as it is while a program initialises its variables.
func (p *Partner) apart(step func()) {
	round := make(chan struct{})
	p.round = round
	go func() {
		defer close(round)
		step()
	}()
}

func (p *Partner) wait() {
	if p.round != nil {
		<-p.round
		p.main.Pivots += p.own.Pivots - p.pivots
		p.round, p.pivots = nil, p.own.Pivots
	}
}

// lendMemory sets aside what the partner holds, and a share of what is left for it to grow into.
func (p *Partner) lendMemory() {
	spare := p.own.Room()
	more := (p.main.Room()+spare)/tuning.PartnerMemoryShare - spare
	p.main.Lend(p.own, more)
	p.lent += more
}

// Stop ends the search, and gives back its memory. What it wrote may be read afterwards.
func (p *Partner) Stop() {
	p.wait()
	if p.runner != nil {
		p.apart(p.runner.Stop)
		p.wait()
	}
	p.main.Lend(p.own, -p.lent)
	p.lent, p.meetAt = 0, work.Unlimited
}
