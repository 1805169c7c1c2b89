package bjkit

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// Plans are points that differ in their integer variables, best first, from the
// solved one on. Each has the best values of its continuous variables.
type Plans struct {
	result
	base  *Solution
	plans *study.Plans
}

// Optima lists up to n optimal plans.
func (s *Solution) Optima(n int) *Plans { return s.plans(n, true) }

// BestPlans lists the n best plans, or all if there are fewer. No other is better than the last.
func (s *Solution) BestPlans(n int) *Plans { return s.plans(n, false) }

func (s *Solution) plans(n int, onlyOptima bool) *Plans {
	return ask(s, "looking for other plans", func(ctx context.Context, p *Plans) (err error) {
		p.base = s
		p.plans, err = s.study.Plans(ctx, progressOf(ctx), n, onlyOptima)
		return err
	})
}

// Complete reports whether it is proved that there is no further plan of the kind asked for.
func (p *Plans) Complete() bool {
	p.must()
	return p.plans.Complete
}

// Objectives returns the value of each plan.
func (p *Plans) Objectives() exact.Vector {
	p.must()
	return mapped(p.plans.List, func(o study.Outcome) exact.Rat { return o.Objective })
}

// Points returns each plan as the values of the variables.
func (p *Plans) Points() []exact.Vector {
	p.must()
	return mapped(p.plans.List, func(o study.Outcome) exact.Vector { return o.Plan.Point() })
}

// Table returns a row for each plan, with what differs from the first.
func (p *Plans) Table() *Table { return p.tableOf(p.table) }

func (p *Plans) table() view.Table { return p.base.layout().Plans(p.plans) }

// String returns the table, and whether it is complete.
func (p *Plans) String() string { return text(p) }

func (p *Plans) view() view.Block { return p.table() }
