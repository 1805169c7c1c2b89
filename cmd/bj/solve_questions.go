package main

import (
	"cmp"
	"context"
	"flag"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// questions are what bj solve is asked beyond the optimum, with their answers.
type questions struct {
	why          bool
	firmNames    []string
	firm         []int
	optima, best int

	conflict *study.Conflict
	plans    *study.Plans
}

func (q *questions) define(flags *flag.FlagSet) {
	flags.BoolVar(&q.why, "why", false, "if it is infeasible, give a minimal conflict and its repairs")
	flags.Func("not-negotiable", "with --why, keep `ROW`, or a family of rows, as it is (may be repeated)", func(name string) error {
		q.firmNames = append(q.firmNames, name)
		return nil
	})
	count := func(n *int) func(string) error {
		return func(text string) (err error) {
			*n, err = parseCount(text)
			return err
		}
	}
	flags.Func("optima", "list up to `N` optimal plans", count(&q.optima))
	flags.Func("best", "list the `N` best plans", count(&q.best))
}

func (q *questions) check(p *ip.Problem) (err error) {
	switch {
	case q.optima > 0 && q.best > 0:
		return usagef("choose one of --optima and --best")
	case len(q.firmNames) > 0 && !q.why:
		return usagef("--not-negotiable needs --why")
	}
	q.firm, err = problems.Rows(p, q.firmNames...)
	return err
}

func (q *questions) answer(ctx context.Context, progress study.Progress, r *dual.Result, settings dual.Settings) (err error) {
	switch n := max(q.optima, q.best); {
	case q.why && r.Status == dual.Infeasible:
		q.conflict, err = study.New(r, settings).Conflict(ctx, progress, q.firm)
	case n > 0 && r.Status == dual.Optimal:
		q.plans, err = study.New(r, settings).Plans(ctx, progress, n, q.optima > 0)
	}
	return err
}

// reason returns the limit that left an answer unfinished, or "".
func (q *questions) reason() (reason dual.Reason) {
	if q.plans != nil {
		return q.plans.Reason
	}
	if q.conflict != nil {
		reason = q.conflict.Reason
		for _, repair := range q.conflict.Rows {
			reason = cmp.Or(reason, repair.Reason)
		}
	}
	return reason
}

func (q *questions) doc(v solveview.View) view.Doc {
	var doc view.Doc
	if q.plans != nil {
		doc = append(doc, v.Plans(q.plans))
	}
	if q.conflict != nil {
		doc = append(doc, v.Conflict(q.conflict))
	} else if q.why && v.Base.X != nil {
		doc = append(doc, view.Paragraph("The problem is feasible, so it has no conflict."))
	}
	return doc
}

type questionsJSON struct {
	Conflict    *conflictJSON         `json:"conflict,omitempty"`
	Minimal     *bool                 `json:"minimal,omitempty"`
	Integrality *bool                 `json:"integrality_alone,omitempty"`
	Repairs     map[string]repairJSON `json:"repairs,omitzero"`

	Optima   []map[string]exact.Rat `json:"optima,omitzero"`
	Best     []planJSON             `json:"best,omitzero"`
	Complete *bool                  `json:"complete,omitempty"`
}

type conflictJSON struct {
	Rows  []string `json:"rows"`
	Lower []string `json:"lower"`
	Upper []string `json:"upper"`
}

type repairJSON struct {
	Conflict *exact.Rat `json:"conflict,omitempty"`
	Problem  *exact.Rat `json:"problem,omitempty"`
}

type planJSON struct {
	Objective exact.Rat            `json:"objective"`
	X         map[string]exact.Rat `json:"x"`
}

func (q *questions) json(p *ip.Problem, r *dual.Result) (out questionsJSON) {
	if q.conflict != nil {
		out.addConflict(p, q.conflict)
	}
	// A problem with no optimum has an empty list of them.
	plans := cmp.Or(q.plans, &study.Plans{Complete: r.Status == dual.Infeasible || r.Status == dual.Unbounded && q.optima > 0})
	switch {
	case q.optima > 0:
		out.Optima, out.Complete = []map[string]exact.Rat{}, &plans.Complete
		for _, plan := range plans.List {
			out.Optima = append(out.Optima, p.Named(plan.Plan.Point()))
		}
	case q.best > 0:
		out.Best, out.Complete = []planJSON{}, &plans.Complete
		for _, plan := range plans.List {
			out.Best = append(out.Best, planJSON{plan.Objective, p.Named(plan.Plan.Point())})
		}
	}
	return out
}

func (out *questionsJSON) addConflict(p *ip.Problem, c *study.Conflict) {
	names := func(variables []int) []string {
		list := []string{}
		for _, j := range variables {
			list = append(list, p.Variables[j].Name)
		}
		return list
	}
	out.Conflict = &conflictJSON{[]string{}, names(c.Lower), names(c.Upper)}
	out.Minimal, out.Integrality, out.Repairs = new(c.Reason == ""), &c.Integrality, map[string]repairJSON{}
	for _, r := range c.Rows {
		name := p.Rows[r.Row].Name
		out.Conflict.Rows = append(out.Conflict.Rows, name)
		if !r.Firm && r.Reason == "" {
			out.Repairs[name] = repairJSON{finite(r.Conflict), finite(r.Problem)}
		}
	}
}
