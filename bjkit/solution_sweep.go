package bjkit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
)

// A Sweep is a problem solved again for each combination of the values of some right-hand sides and costs.
type Sweep struct {
	result
	base    *Solution
	knobs   []Knob
	targets []int    // the index of each knob's row or variable
	samples []Sample // the last knob turns fastest
}

// A Sample is the answer at one setting of a sweep's knobs. Its values are as for a [Solution].
type Sample struct {
	Values exact.Vector // one for each knob

	Status    dual.Status
	Objective exact.Rat    // the optimum, or at a limit the best value found
	X         exact.Vector // the best point, by variable, or nil
	LP        exact.Rat    // the optimum of the LP relaxation

	// Bound is the solved problem's dual function. That holds only for the solved
	// costs, so in a sweep of a cost Bound is the infinity that says nothing.
	Bound exact.Rat
}

// VaryRHS tries each value as a row's right-hand side.
func VaryRHS(row string, values ...Number) Knob {
	k := numberKnob(row, values, func(v *variant, rhs exact.Rat) error {
		if v.problem == nil {
			return fmt.Errorf("a corner form that was given directly has no row named %q", row)
		}
		v.problem, v.form = v.problem.WithRHS(row, rhs), nil
		return v.problem.Err()
	})
	k.row = row
	return k
}

// Sweep solves the problem for each value of a right-hand side or a cost, or for each combination of several:
//
//	s.Sweep(bjkit.VaryRHS("steel", bjkit.Range(100, 140)), bjkit.VaryCost("beams", 3, 4, 5))
//
// An interrupt fails the sweep. A limit on time or memory shows as the status of the sample that met it.
func (s *Solution) Sweep(knobs ...Knob) *Sweep {
	knobs = slices.Clone(knobs)
	return ask(s, "sweeping", func(ctx context.Context, q inquiry, w *Sweep) error {
		w.base, w.knobs = s, knobs
		if len(knobs) == 0 {
			return errors.New(`say what to vary, as in Sweep(bjkit.VaryRHS("r1", bjkit.Range(0, 20)))`)
		}
		size, err := sweepSize(knobs)
		if err != nil {
			return err
		}
		for _, k := range knobs {
			target, err := s.problem.targetOf(k)
			if err != nil {
				return err
			}
			w.targets = append(w.targets, target)
		}
		w.samples = make([]Sample, size)
		return q.each(ctx, size, "solves", func(i int) (err error) {
			w.samples[i], err = w.sample(ctx, q, i)
			return err
		})
	})
}

func (p *Problem) targetOf(k Knob) (int, error) {
	switch {
	case k.row == "" && k.variable == "":
		return 0, fmt.Errorf("a solution cannot vary %q: use bjkit.VaryRHS with a row, or bjkit.VaryCost with a variable", k.name)
	case !k.values.IsFinite():
		return 0, fmt.Errorf("the values of %s must be finite", k.name)
	case k.row != "":
		return p.rowIndex(k.row)
	}
	return p.variableIndex(k.variable)
}

func (w *Sweep) variesCost() bool {
	return slices.ContainsFunc(w.knobs, func(k Knob) bool { return k.variable != "" })
}

// setting returns the knobs' values in the i-th sample, and the problem that they make.
func (w *Sweep) setting(i int) (exact.Vector, *ip.Problem) {
	values, model := make(exact.Vector, len(w.knobs)), w.base.problem.model.Clone()
	for k, choice := range choicesAt(w.knobs, i) {
		values[k] = w.knobs[k].values[choice]
		if w.knobs[k].row != "" {
			model.Rows[w.targets[k]].RHS = values[k]
		} else {
			model.Variables[w.targets[k]].Cost = values[k]
		}
	}
	return values, model
}

func (w *Sweep) sample(ctx context.Context, q inquiry, i int) (Sample, error) {
	values, model := w.setting(i)
	var record *dual.Result
	var lp dual.Relaxation
	var errs [3]error
	bound := exact.Inf(-model.Sense.Sign().Sign())
	if w.variesCost() {
		record, errs[0] = dual.Solve(ctx, model, w.base.settings)
		lp, errs[1] = dual.Relax(ctx, model)
	} else {
		record, errs[0] = q.Solve(ctx, model.RHS())
		lp, errs[1] = q.Relax(ctx, model.RHS())
		bound, errs[2] = q.Bound(model.RHS())
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return Sample{}, err
	}
	return Sample{Values: values, Status: record.Status, Objective: record.Objective, X: record.X, LP: lp.Objective, Bound: bound}, nil
}

// Samples returns the answer at each setting, in the order of the table.
func (w *Sweep) Samples() []Sample {
	w.must()
	return mapped(w.samples, func(s Sample) Sample {
		s.Values, s.X = slices.Clone(s.Values), slices.Clone(s.X)
		return s
	})
}

// Table returns a row for each setting, with its optimum and the bounds on it.
func (w *Sweep) Table() *Table { return w.tableOf(w.table) }

func (w *Sweep) table() view.Table {
	t := view.Table{Header: append(mapped(w.knobs, func(k Knob) string { return k.name }), "status", "objective", "LP bound")}
	withDual, solved := !w.variesCost(), w.solvedValues()
	if withDual {
		t.Header = append(t.Header, "dual function")
	}
	for _, s := range w.samples {
		objective := ""
		if !s.Objective.IsInf() {
			objective = s.Objective.String()
		}
		cells := append(mapped(s.Values, exact.Rat.String), string(s.Status), objective, s.LP.String(), s.Bound.String())
		t.Add(cells[:len(t.Header)]...)
		if s.Values.Equal(solved) {
			t.Mark()
			t.Note = "The marked row is the solved problem."
		}
	}
	return t
}

// solvedValues returns where the knobs stand in the solved problem.
func (w *Sweep) solvedValues() exact.Vector {
	model, values := w.base.problem.model, make(exact.Vector, len(w.knobs))
	for k, target := range w.targets {
		if w.knobs[k].row != "" {
			values[k] = model.Rows[target].RHS
		} else {
			values[k] = model.Variables[target].Cost
		}
	}
	return values
}

// String returns the table.
func (w *Sweep) String() string { return text(w) }

func (w *Sweep) view() view.Block { return w.table() }
