package share_test

import (
	"errors"
	"runtime"
	"slices"
	"testing"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/share"
	"example.com/burdetjohnson/internal/engine/work"
)

// spin spends until it has spent so much in all, or is told to stop.
func spin(b *work.Budget, until int64) (err error) {
	for err == nil && b.Spent() < until {
		err = b.Spend(1000)
	}
	return err
}

func TestTurnsFollowHeadStartsAndPaces(t *testing.T) {
	var turns share.Turns[*share.Runner]
	slow, fast := work.Until(t.Context()), work.Until(t.Context())
	turns.Add(share.NewRunner(slow, 6, func() { _ = spin(slow, work.Unlimited) }), 5e6)
	turns.Add(share.NewRunner(fast, 1, func() { _ = spin(fast, 6e7) }), 0)
	runners := turns.Searches()
	for runners[1].CanRun() {
		if err := turns.Play(1); err != nil || fast.Spent() > 0 && slow.Spent() < 5e6 {
			t.Fatalf("they have spent %d and %d (%v)", slow.Spent(), fast.Spent(), err)
		}
	}
	if want := int64(5e6 + 6e7/6); max(slow.Spent()-want, want-slow.Spent()) > 1e5 {
		t.Errorf("the slow one has spent %d, want about %d", slow.Spent(), want)
	}
	runners[0].Stop()
	if _, ok := turns.Next(); ok || slow.Stopped() == nil {
		t.Error("a search that was stopped can still run")
	}
}

// exchange returns the work at which each side heard each of the other's points, with one side held up.
func exchange(t *testing.T, dawdler int) (heard [2][]int64) {
	t.Helper()
	search := func(side int, b *work.Budget, post *share.Post, until int64) (err error) {
		for step := 0; err == nil && b.Spent() < until; step++ {
			if x := post.Take(); x != nil {
				sent, _ := x[0].Int64()
				heard[side] = append(heard[side], sent, b.Spent())
			}
			if side == dawdler && step%50 == 0 {
				time.Sleep(time.Millisecond)
			}
			post.Offer(exact.Ints(b.Spent()))
			err = b.Spend(70_000 + 30_000*side)
		}
		return err
	}
	budget := work.Until(t.Context())
	p := share.NewPartner(budget, 1e6, func(b *work.Budget, post *share.Post) bool { return search(1, b, post, 3e7) == nil })
	err := p.Beside(func() error { return search(0, budget, &p.Post, 1e9) })
	p.Stop()
	if !errors.Is(err, share.ErrOvertaken) || budget.Spent() > 4e7 || budget.Err() != nil || budget.Room() != work.Unlimited {
		t.Errorf("the caller ends at %d with %v, and then its budget says %v", budget.Spent(), err, budget.Err())
	}
	return heard
}

func TestPartnersHearTheSameHoweverTheyAreScheduled(t *testing.T) {
	first := exchange(t, 0)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	runtime.LockOSThread() // as in a program's initialisation
	defer runtime.UnlockOSThread()
	second := exchange(t, 1)
	for side := range first {
		if len(first[side]) < 10 || !slices.Equal(first[side], second[side]) {
			t.Errorf("side %d heard %v, and then %v", side, first[side], second[side])
		}
	}
}

func TestAPartnerKeepsWithinTheCallersMemory(t *testing.T) {
	const memory = 1 << 20
	budget, held := work.New(t.Context(), memory), int64(0)
	p := share.NewPartner(budget, 0, func(b *work.Budget, _ *share.Post) bool {
		for b.Hold(1000) == nil && b.Spend(1e5) == nil {
			held += 1000
		}
		return false
	})
	if err := budget.Hold(memory / 2); err != nil {
		t.Fatal(err)
	}
	if err := p.Beside(func() error { return spin(budget, 1e8) }); err != nil || budget.Room() != memory/2 {
		t.Errorf("the caller ends with %v, and has %d bytes left", err, budget.Room())
	}
	if p.Stop(); held < memory/8 || held > memory/2 {
		t.Errorf("the partner took %d bytes", held)
	}
}

func TestAPartnerCanBeStoppedHalfWayFromALockedThread(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var outer, inner error
	budget := work.Until(t.Context())
	caller := share.NewRunner(budget, 1, func() {
		p := share.NewPartner(budget, 0, func(b *work.Budget, _ *share.Post) bool {
			inner = spin(b, work.Unlimited)
			return false
		})
		outer = p.Beside(func() error { return spin(budget, 1e7) })
		p.Stop()
	})
	if _, _ = caller.Run(work.Unlimited); outer != nil || inner == nil {
		t.Errorf("the caller ends with %v, and the partner with %v", outer, inner)
	}
}
