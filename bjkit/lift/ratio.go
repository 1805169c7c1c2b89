package lift

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/queue"
)

// ratings orders the candidates by c̄x / Δ(x) under one gauge. A candidate waits
// at the ratio that a quick upper bound on Δ gives it, and Δ itself is found
// only if that brings it to the front.
type ratings struct {
	meter   *meter
	queue   *queue.Queue[rating]
	unrated []*member
}

type rating struct {
	*member

	ratio exact.Rat
	final bool // otherwise the ratio may be greater
}

func byRatio(a, b rating) bool { return precedes(a.member, b.member, a.ratio.Cmp(b.ratio)) }

func ratio(cost, gauge exact.Rat) exact.Rat {
	if gauge.IsZero() {
		return exact.Inf(1)
	}
	return cost.Div(gauge)
}

func (r *ratings) push(m *member, gauge exact.Rat, final bool) {
	if !gauge.IsZero() {
		r.queue.Push(rating{m, ratio(m.cost, gauge), final})
	}
}

// setAlpha0 is steps 1 and 2. If no candidate has Δ > 0, it returns nil and keeps α0.
func (c *climb) setAlpha0(ctx context.Context) (*member, error) {
	least, err := c.leastRatio(ctx)
	c.least = nil
	if least.member != nil {
		c.alpha0, c.least = least.ratio, least.point
	}
	return least.member, err
}

// leastRatio returns the rating of x*, which has no member if no candidate has Δ > 0.
func (c *climb) leastRatio(ctx context.Context) (rating, error) {
	r := &c.ratings
	if r.meter != c.meter {
		*r = ratings{meter: c.meter, queue: queue.New(byRatio), unrated: c.sortedCandidates()}
	}
	for _, m := range r.unrated {
		if !m.left {
			r.push(m, c.meter.Ceiling(m.x), false)
		}
	}
	r.unrated = nil
	for r.queue.Len() > 0 {
		front := r.queue.Peek()
		if front.final && !front.left {
			return front, nil
		}
		if r.queue.Pop(); !front.left {
			value, err := c.meter.valueOf(ctx, front.member)
			if err != nil {
				return rating{}, err
			}
			r.push(front.member, value, true)
		}
	}
	return rating{}, nil
}

// leastRatios returns at most n candidates with Δ > 0, in order of their ratios.
func (c *climb) leastRatios(ctx context.Context, n int) ([]*member, error) {
	var taken []rating
	for len(taken) < n {
		next, err := c.leastRatio(ctx)
		if err != nil {
			return nil, err
		}
		if next.member == nil {
			break
		}
		taken = append(taken, c.ratings.queue.Pop())
	}
	members := make([]*member, len(taken))
	for i, r := range taken {
		members[i] = r.member
		c.ratings.queue.Push(r)
	}
	return members, nil
}
