package tree

import (
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/branching"
	"example.com/burdetjohnson/internal/engine/tree/domain"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/work"
)

// workspace is the current node as every part of a search sees it: its bounds, its
// relaxation and the cost to beat. It knows nothing of the tree or the schedule.
type workspace struct {
	model  *model.Model
	budget *work.Budget
	log    *proof.Log // nil if no proof is wanted
	goal   goal

	domain  *domain.Domain
	bounder *proof.Bounder
	history *branching.History
	lp      *relax.LP    // nil if the numbers are beyond floating point
	exact   *relax.Exact // made when first needed
	cutoff  domain.Cutoff

	held  int64 // of the budget's memory
	taken int64 // memory that the current node has taken, and that is yet to be held
}

// goal is what a search knows of the problem that its model stands for.
type goal struct {
	best   *incumbent
	offset exact.Rat                       // a point costs this much more there
	point  func(exact.Vector) exact.Vector // turns the model's points into the problem's

	// complete, if set, finds a point from a solution whose splittable variables alone are integers.
	complete func(exact.Vector) error
}

// searchBytes is about what a search takes for each non-zero, row and column, apart from its tree.
const searchBytes = model.BytesPerEntry + floatlp.BytesPerEntry + 60

// newWorkspace returns the model's root, with no relaxation yet. The caller releases it.
func newWorkspace(budget *work.Budget, source *model.Model, g goal, log *proof.Log) (*workspace, error) {
	m := *source
	m.Rows = slices.Clone(m.Rows) // cuts are the search's own
	w := &workspace{model: &m, budget: budget, log: log, goal: g, cutoff: domain.NewCutoff(&m, exact.Inf(1))}
	if err := w.hold(searchBytes * m.Size()); err != nil {
		return nil, err
	}
	w.domain, w.bounder, w.history = domain.New(budget, &m, log), proof.NewBounder(budget, &m), branching.NewHistory(len(m.Lower))
	return w, nil
}

func (w *workspace) hold(bytes int64) error {
	err := w.budget.Hold(bytes)
	if err == nil {
		w.held += bytes
	}
	return err
}

func (w *workspace) release() {
	w.budget.Release(w.held)
	w.held = 0
}

// readCutoff takes note of a better point, which another search may have found.
func (w *workspace) readCutoff() {
	w.goal.best.collect()
	if best := w.goal.best.cost.Sub(w.goal.offset); !best.Equal(w.cutoff.Best) {
		w.cutoff = domain.NewCutoff(w.model, best)
	}
}

// offer passes on a point of the model. The incumbent checks it exactly.
func (w *workspace) offer(x exact.Vector) {
	w.budget.Charge(40 * int(w.model.Size()))
	w.goal.best.offer(w.goal.point(x))
	w.readCutoff()
}

// rebuildLP makes the relaxation anew with the given cuts, and without what is now fixed. Only the root may.
func (w *workspace) rebuildLP(cuts []int32) {
	w.lp = relax.New(w.budget, w.model, &w.domain.Box, cuts, w.lp)
}

// solveLP solves the relaxation until it has passed the cutoff.
func (w *workspace) solveLP() (floatlp.Status, error) {
	return w.lp.Solve(w.budget, w.lpCutoff(), w.lp.AllPivots())
}

// lpCutoff is the cost beyond which the relaxation, for all its errors, has surely passed the cutoff.
func (w *workspace) lpCutoff() float64 {
	return w.cutoff.High + cutoffMargin + float64(costRelative*math.Abs(w.cutoff.High))
}

// seemsEmpty reports whether a solve that ended so suggests that the node holds no better point.
func seemsEmpty(status floatlp.Status) bool {
	return status == floatlp.Cutoff || status == floatlp.Infeasible
}

// refute returns a proof that the node holds no better point, if the last solve's multipliers give one.
// It tries them as they are, with their rounding errors bounded, which is enough when the bound
// is clear of the cutoff. Then it tries the simple fractions that they seem to be, exactly, which can prove a tie.
func (w *workspace) refute(status floatlp.Status) (empty *proof.Node) {
	m, box := w.lp.Multipliers(status == floatlp.Infeasible), &w.domain.Box
	if bound := w.bounder.Safe(m, box); m.Objective == 0 && bound > 0 || m.Objective > 0 && bound > w.cutoff.High {
		return w.log.Leaf(m)
	}
	if m = m.Simplified(); m != nil {
		if bound := w.bounder.Exact(m, box); m.Objective == 0 && bound.Sign() > 0 || m.Objective > 0 && w.cutoff.Closes(bound) {
			return w.log.Leaf(m)
		}
	}
	return nil
}

// solveExactly solves the relaxation, without cuts, for some bounds on the integer variables.
func (w *workspace) solveExactly(lower, upper exact.Vector) (relax.Answer, error) {
	if w.exact == nil {
		if err := w.hold(lp.SparseBytes * w.model.Size()); err != nil {
			return relax.Answer{}, err
		}
		w.exact = relax.NewExact(w.budget, w.model)
	}
	if w.lp != nil && len(w.lp.BindingCuts()) == 0 {
		w.exact.StartFrom(w.lp)
	}
	return w.exact.Solve(w.budget, lower, upper)
}

// fractional returns the splittable variables that the relaxation leaves clearly between two values that they can take.
func (w *workspace) fractional() (candidates []branching.Candidate) {
	for _, j := range w.model.Splittable {
		x := w.lp.X[j]
		if math.Abs(x-math.Round(x)) > integerTolerance+float64(integerRelative*math.Abs(x)) && w.domain.Low[j] < x && x < w.domain.High[j] {
			candidates = append(candidates, branching.Candidate{Variable: j, Value: x})
		}
	}
	w.budget.Charge(3*len(w.model.Splittable) + 100*len(candidates))
	return candidates
}

// sideOf returns the bound that rounds a candidate up or down.
func sideOf(c branching.Candidate, up bool) model.Bound {
	below := model.Bound{Item: c.Variable, Upper: true, Value: model.Exactly(math.Floor(c.Value))}
	if up {
		return below.Opposite()
	}
	return below
}

func (w *workspace) countFree() (free int) {
	for _, j := range w.model.Splittable {
		if w.domain.Low[j] < w.domain.High[j] {
			free++
		}
	}
	return free
}
