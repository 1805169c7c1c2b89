package cuts

import (
	"cmp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/domain"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Cuts that know a structure keep to numbers whose sums and products are exact as floats.
const small, large = 1e6, 1e9

// Prover proves cuts in a few integer variables by a small search of its own. On the cut's far side it
// splits one variable after another and propagates, until no point is left or the bounds alone satisfy the cut.
type Prover struct {
	model   *model.Model
	domain  *domain.Domain
	bounder *proof.Bounder
	log     *proof.Log
	budget  *work.Budget
}

// NewProver returns a prover for the root, whose domain has nothing left to propagate.
func NewProver(budget *work.Budget, m *model.Model, d *domain.Domain, bounder *proof.Bounder, log *proof.Log) *Prover {
	return &Prover{m, d, bounder, log, budget}
}

// item is a variable's distance from one of its bounds, with its profit in a cut and its weight in a knapsack.
type item struct {
	variable       int32
	sign           float64 // 1 if it is measured from below, and −1 from above
	profit, weight float64
}

// exhaustion is the search for one cut: Σ profit·sign·x is at most some limit.
type exhaustion struct {
	*Prover

	cut      int32
	items    []item        // in the order of splitting
	byRatio  []item        // by profit for their weight, the best first
	knapsack floatlp.Entry // the multiplier that makes a row Σ weight·sign·x ≤ its capacity, or 0
	nodes    int
}

// prove adds the cut to the model, unless its search is too long.
func (p *Prover) prove(items []item, limit float64, knapsack floatlp.Entry) (step proof.Step, ok bool) {
	m := p.model
	e := exhaustion{Prover: p, cut: int32(len(m.Rows)), items: items, knapsack: knapsack}
	terms := make([]ip.Term, len(items))
	for k, it := range items {
		terms[k] = ip.Term{Variable: int(it.variable), Coefficient: model.Exactly(-it.sign * it.profit)}
	}
	if knapsack.Value != 0 {
		e.byRatio = slices.SortedStableFunc(slices.Values(items), func(a, b item) int { return cmp.Compare(b.profit*a.weight, a.profit*b.weight) })
	}
	// For now the row has the limit of its far side.
	m.Rows = append(m.Rows, m.NewRow(terms, exact.Inf(-1), model.Exactly(-limit-1)))
	far := e.close()
	if far == nil {
		m.Rows = m.Rows[:e.cut]
		return step, false
	}
	m.Rows[e.cut].SetLimits(model.Exactly(-limit), exact.Inf(1))
	return proof.Step{Bound: model.Bound{Item: int32(len(m.Lower)) + e.cut, Value: m.Rows[e.cut].Lower}, Far: far}, true
}

// close returns a proof that the box holds no point beyond the cut, or nil.
func (e *exhaustion) close() *proof.Node {
	box := &e.domain.Box
	if ray := e.ray(); e.bounder.Safe(ray, box) > 0 {
		return e.log.Leaf(ray)
	}
	e.nodes++
	k := slices.IndexFunc(e.items, func(it item) bool { return !box.IsFixed(it.variable) })
	if k < 0 || e.nodes > tuning.ProverNodes || box.Lower[e.items[k].variable].IsInf() {
		return nil
	}
	j := e.items[k].variable
	n := &proof.Node{Split: model.Bound{Item: j, Upper: true, Value: box.Lower[j]}}
	if n.Below = e.closeWithin(n.Split); n.Below == nil {
		return nil
	}
	if n.Above = e.closeWithin(n.Split.Opposite()); n.Above == nil {
		return nil
	}
	return n
}

func (e *exhaustion) closeWithin(b model.Bound) *proof.Node {
	mark := e.domain.Mark()
	defer e.domain.Undo(mark)
	e.domain.Assume(b)
	rest := e.domain.Propagate()
	if rest == nil {
		rest = e.close()
	}
	e.budget.Charge(300)
	if rest == nil {
		return nil
	}
	return e.log.After(e.domain.Steps(mark+1), rest)
}

// ray returns the cut alone, or with the multiple of the knapsack that gives Dantzig's bound:
// the ratio of the first item that does not fit, when they are packed in the order of their ratios.
func (e *exhaustion) ray() *proof.Multipliers {
	ray := &proof.Multipliers{Rows: []floatlp.Entry{{Index: e.cut, Value: -1}}}
	if e.knapsack.Value == 0 {
		return ray
	}
	box, r := &e.domain.Box, &e.model.Rows[e.knapsack.Index]
	room := r.High
	if e.knapsack.Value > 0 {
		room = -r.Low
	}
	for _, entry := range r.Entries {
		a := -e.knapsack.Value * entry.Value
		room -= min(float64(a*box.Low[entry.Index]), float64(a*box.High[entry.Index]))
	}
	if room < 0 {
		ray.Rows[0] = e.knapsack
		return ray
	}
	for _, it := range e.byRatio {
		room -= float64(it.weight * (box.High[it.variable] - box.Low[it.variable]))
		if room < 0 {
			ray.Rows = []floatlp.Entry{{Index: e.cut, Value: -it.weight}, {Index: e.knapsack.Index, Value: e.knapsack.Value * it.profit}}
			break
		}
	}
	return ray
}
