package bjkit

import (
	"context"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/runs"
)

// VaryLeap tries a run without the [Leap] and with it.
func VaryLeap() Knob { return optionKnob("leap", []string{"no", "yes"}, NoLeap, Leap) }

// LeaptTo returns the optimal point to which the run leapt, in the non-basic variables. It is nil if the run did not leap.
func (r *Run) LeaptTo() lift.Point { return slices.Clone(r.Record().Last().LeaptTo) }

// PointsBelow are those below an optimum. They must all enter E before it can be a
// candidate, so they measure the walk that a run without a leap has to make.
type PointsBelow struct {
	result
	run   *lift.Run
	below runs.Below
}

// PointsBelow counts the points below the run's optimum. If it has not ended, the solver finds one.
func (r *Run) PointsBelow() *PointsBelow {
	return compute(r.result, "finding an optimum", func(ctx context.Context, p *PointsBelow) (err error) {
		p.run = r.record
		p.below, err = runs.PointsBelow(ctx, r.record)
		return err
	})
}

// Count returns ∏(x*ⱼ + 1) − 1, which counts the origin. It is 0 if there is no optimum.
func (p *PointsBelow) Count() exact.Rat {
	p.must()
	return p.below.Count
}

// String returns the count, the optimum, and how many of the points are in E.
func (p *PointsBelow) String() string { return text(p) }

func (p *PointsBelow) view() view.Block { return view.Paragraph(runview.Below(p.run, p.below)) }
