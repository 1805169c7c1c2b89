package tree

import (
	"context"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// record is what a proof needs of a solver, so that the rest can be freed.
type record struct {
	source  *model.Model
	tree    func() *verify.Tree // nil if there was no search
	rewrite *reformulation
	first   *proof.Multipliers // of the source's first relaxation, in floating point
}

func (s *Solver) proofBy(a *approach) record {
	r := record{source: s.source}
	if all := s.turns.Searches(); len(all) > 0 && all[0].rewrite == nil && s.problem == s.source {
		r.first = all[0].search.tree.first
	}
	if a != nil {
		r.rewrite, r.tree = a.rewrite, a.written
	}
	if a != nil && a.search != nil {
		m, root := a.search.model, a.search.tree.root.record
		r.tree = func() *verify.Tree { return proof.Write(m, root) }
	}
	return r
}

// write returns the tree for the source. Its root has the relaxation's
// multipliers, which keep the bound finite at other right-hand sides.
func (r record) write() *verify.Tree {
	t := &verify.Tree{Nodes: make([]verify.Node, 1)}
	if r.tree != nil {
		t = r.tree()
	}
	if r.rewrite != nil {
		r.rewrite.translate(t)
	}
	// Exact multipliers prove at least as much as any that they replace.
	all, exactly := r.rootMultipliers()
	for _, m := range all {
		if exactly || t.Nodes[0].Bound == 0 {
			t.Multipliers = append(t.Multipliers, m)
			proof.Attach(t, &t.Nodes[0], len(t.Multipliers))
		}
	}
	return t
}

// rootMultipliers returns exact ones if they are cheap. If the relaxation is infeasible
// it returns the ray, and the duals of a right-hand side at which it is not.
func (r record) rootMultipliers() (all []verify.Multipliers, exactly bool) {
	m := r.source
	if m.Size() > tuning.ExactRootEntries {
		if r.first == nil {
			return nil, false
		}
		return []verify.Multipliers{r.first.Integers()}, false
	}
	budget := work.Until(context.Background())
	_ = budget.Ration(tuning.ExactRootWork, func() error { // the proof holds without them
		for _, feasible := range []bool{false, true} {
			eased := ease(m, feasible)
			if eased.Crossed() {
				return nil
			}
			relaxed := relax.NewExact(budget, eased)
			answer, err := relaxed.Solve(budget, m.Lower, m.Upper)
			if err != nil || answer.Status == lp.Unbounded {
				return err
			}
			if all = append(all, relaxed.Claim(answer).Integers()); answer.Status == lp.Optimal {
				break
			}
		}
		return nil
	})
	return all, true
}

// ease returns the model with its rows' limits in order, and on request moved so that they hold some point.
func ease(m *model.Model, feasible bool) *model.Model {
	eased := *m
	eased.Rows = append([]model.Row{}, m.Rows...)
	x := make(exact.Vector, len(m.Lower))
	for j, lower := range m.Lower {
		x[j] = exact.Min(exact.Max(lower, exact.Rat{}).Add(exact.Frac(1, 2)), m.Upper[j])
	}
	for i := range eased.Rows {
		r := &eased.Rows[i]
		if r.Lower, r.Upper = exact.Min(r.Lower, r.Upper), exact.Max(r.Lower, r.Upper); feasible {
			value := r.Activity(x)
			shift := value.Sub(exact.Min(exact.Max(value, r.Lower), r.Upper))
			r.Lower, r.Upper = r.Lower.Add(shift), r.Upper.Add(shift)
		}
	}
	return &eased
}
