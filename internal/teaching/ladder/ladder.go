// Package ladder sets the bounds of different relaxations and duals on one problem side by side.
package ladder

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/lagrange"
	"example.com/burdetjohnson/internal/teaching/textbook"
)

// A Rung is a bound on a problem's optimum, in its own objective.
type Rung struct {
	Problem *ip.Problem
	Name    string
	Bound   exact.Rat
}

// A Ladder is rungs between the LP relaxation and the optimum.
type Ladder struct {
	Problem     *ip.Problem
	LP, Optimum exact.Rat
	Rungs       []Rung   // the weakest first
	Missing     []string // the usual rungs that the problem lacks, each with the reason
}

// New sets the rungs in order. With none it takes the usual ones.
func New(ctx context.Context, p *ip.Problem, rungs []Rung) (*Ladder, error) {
	for _, r := range rungs {
		if !reflect.DeepEqual(r.Problem, p) {
			return nil, fmt.Errorf("a bound belongs to another problem (%s): make each from the problem whose ladder this is", r.Name)
		}
	}
	relaxed, err := dual.Relax(ctx, p)
	if err != nil {
		return nil, err
	}
	l := &Ladder{Problem: p, LP: relaxed.Objective, Rungs: rungs}
	if l.Optimum, err = cut.Optimum(ctx, p); err != nil {
		return nil, err
	}
	if len(rungs) == 0 {
		l.addUsual(ctx)
	}
	slices.SortStableFunc(l.Rungs, func(a, b Rung) int { return a.Bound.Cmp(b.Bound) * p.Sense.Sign().Sign() })
	return l, ctx.Err()
}

// What the usual ladder takes of each method.
const (
	mostLagrangians = 6
	mostPriced      = 30
	mostForMethods  = 40 // variables and rows, for the corner relaxation and the paper's algorithm
	steps           = 3  // cuts, and iterations
)

func (l *Ladder) addUsual(ctx context.Context) {
	add := func(name string, find func(context.Context) error) {
		if err := find(ctx); err != nil {
			l.Missing = append(l.Missing, fmt.Sprintf("%s, as %v", name, err))
		}
	}
	add("Lagrangian duals", l.addLagrangians)
	if l.LP.IsInf() {
		l.Missing = append(l.Missing, "the corner relaxation, cuts and the paper's algorithm, as the LP has no optimum to start from")
		return
	}
	add("Gomory's cuts", l.addCuts)
	if n := len(l.Problem.Variables) + len(l.Problem.Rows); n > mostForMethods {
		l.Missing = append(l.Missing, fmt.Sprintf("the corner relaxation and the paper's algorithm, which can be slow with %d variables and rows", n))
		return
	}
	add("the corner relaxation", l.addCorner)
	add("the paper's algorithm", l.addSteps)
}

// addLagrangians prices each row on its own, or of many rows each family. One row among many leaves a problem as hard as the whole.
func (l *Ladder) addLagrangians(ctx context.Context) error {
	p, groups := l.Problem, map[string][]int{}
	var names, left []string
	for i, row := range p.Rows {
		name := row.Name
		if len(p.Rows) > mostLagrangians {
			name = family.Of(name)
		}
		if groups[name] == nil {
			names = append(names, name)
		}
		groups[name] = append(groups[name], i)
	}
	for _, name := range names {
		size := len(groups[name])
		if len(l.Rungs) == mostLagrangians || size > mostPriced || size == 1 && len(names) > mostLagrangians {
			left = append(left, name)
			continue
		}
		f, _ := lagrange.New(p, groups[name]) // its rows differ
		d, err := f.Solve(ctx, func(int, exact.Rat) {})
		if err != nil {
			return err
		}
		l.Rungs = append(l.Rungs, OfLagrangian(d))
	}
	if left != nil {
		l.Missing = append(l.Missing, "the Lagrangian duals of "+excerpt.List(left, mostLagrangians)+", to save time")
	}
	return nil
}

func (l *Ladder) addCuts(ctx context.Context) error {
	m, err := cut.Gomory(ctx, l.Problem, steps, cut.Rules{}, nil)
	if err != nil {
		return err
	}
	for round := range m.Rounds {
		if round == 1 || round > 1 && round == len(m.Rounds)-1 {
			l.Rungs = append(l.Rungs, OfRound(m, round))
		}
	}
	return nil
}

func (l *Ladder) addCorner(ctx context.Context) error {
	p := l.Problem
	if !problems.HasContinuous(p) {
		form, err := corner.New(ctx, p)
		if err != nil {
			return err
		}
		optimum, err := form.Relaxation(ctx)
		if err == nil {
			l.Rungs = append(l.Rungs, OfCorner(form, optimum))
		}
		return err
	}
	t, err := cut.NewTableau(ctx, p)
	if err != nil {
		return err
	}
	bound, err := cut.Optimum(ctx, t.Corner())
	if err == nil {
		l.Rungs = append(l.Rungs, Rung{p, cornerName, bound})
	}
	return err
}

func (l *Ladder) addSteps(ctx context.Context) error {
	if err := l.Problem.CheckPureInteger("it"); err != nil {
		return err
	}
	form, err := corner.New(ctx, l.Problem)
	if err != nil {
		return err
	}
	run, err := lift.Iterate(ctx, form, steps, lift.Settings{Fixes: lift.AllFixes})
	if err != nil {
		return err
	}
	for _, step := range slices.Compact([]*lift.Step{run.Steps[0], run.Last()}) {
		l.Rungs = append(l.Rungs, OfStep(step))
	}
	return nil
}

const cornerName = "Gomory's corner relaxation"

// OfLagrangian returns the rung of a Lagrangian dual.
func OfLagrangian(d *lagrange.Dual) Rung {
	return Rung{d.Problem, "Lagrangian dual of " + d.Name(), d.Bound}
}

// OfCorner returns the rung of a corner relaxation's optimum.
func OfCorner(form *corner.Form, optimum corner.Optimum) Rung {
	return Rung{form.Problem(), cornerName, form.Objective(optimum.Cost)}
}

// OfRound returns the rung of the LP after so many of Gomory's cuts.
func OfRound(m *cut.Method, round int) Rung {
	return Rung{m.Problem(0), fmt.Sprint("Gomory's cuts, round ", round), m.Rounds[round].Value}
}

// OfStep returns the rung of a step's π0. Under pruning that holds only up to the best point known.
func OfStep(step *lift.Step) Rung {
	form := step.Form()
	return Rung{form.Problem(), fmt.Sprint("Burdet and Johnson's π₀, step ", step.Iteration), form.Objective(exact.Min(step.Pi0, step.Scope().Below))}
}

// OfRun returns the rung of all that a run has proved.
func OfRun(run *lift.Run) Rung {
	return Rung{run.Form.Problem(), fmt.Sprint("Burdet and Johnson's run, to step ", run.Iterations()), run.Form.Objective(run.Bound)}
}

// OfTree returns the rung of a textbook's branch and bound.
func OfTree(t *textbook.Tree) Rung {
	return Rung{t.Problem, fmt.Sprint("Branch and bound, to node ", len(t.Solved)), t.Bound()}
}
