package dual

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/search"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/prooftree"
)

// Analysis answers what-if questions about a solved problem. It is safe for
// concurrent use.
type Analysis struct {
	base     *Result
	problem  *ip.Problem
	function func(rhs exact.Vector) exact.Rat // the certificate's
	tree     *verify.Tree                     // likewise, or nil

	// The subadditive function and its standard form, if the proof is of that kind.
	subadditive *search.Function
	form        *ip.Standard

	mu      sync.Mutex
	session *session
	lp      *relaxation

	blocks []block // of the rows, for their prices

	pricing sync.Mutex
	leaves  *prooftree.Leaves                // nil until a bound needs it
	elastic *prooftree.Elastic               // made with the leaves, and may be nil
	short   func(rhs exact.Vector) exact.Rat // likewise
}

// Analyze rebuilds the dual function of a result, of any status. The settings
// apply to each further solve that a question needs, and to the rebuilding,
// which at a limit leaves a weaker function. Their start and gap do not: a
// further solve starts from the result's point, and goes on to the optimum.
func Analyze(ctx context.Context, base *Result, settings Settings) (*Analysis, error) {
	if base == nil || base.problem == nil {
		return nil, errors.New("there is no solved problem to analyse")
	}
	settings.Start, settings.Gap = nil, exact.Rat{}
	s, err := newSession(base.problem, settings)
	if err != nil {
		return nil, err
	}
	own := *base
	own.X = slices.Clone(base.X)
	s.Start = own.X
	if watch := s.Watch; watch != nil { // its calls must not overlap, though the solves do
		var watching sync.Mutex
		s.Watch = func(now Progress) {
			watching.Lock()
			defer watching.Unlock()
			watch(now)
		}
	}
	a := &Analysis{base: &own, problem: base.problem, session: s, blocks: make([]block, len(base.problem.Rows)/rowsInBlock+1)}
	a.function = a.solvedBound
	switch c := base.Certificate(); {
	case base.Proof == Subadditive:
		err = a.useSubadditive(ctx, c.Subadditive)
	case c.Tree != nil:
		a.tree = c.Tree
		a.function, err = c.Tree.Function(ctx, a.problem)
	}
	if err != nil {
		return nil, err
	}
	return a, nil
}

// solvedBound is the dual function that knows only what the solve proved.
func (a *Analysis) solvedBound(rhs exact.Vector) exact.Rat {
	if rhs.Equal(a.problem.RHS()) {
		return a.base.Bound
	}
	return problems.Worst(a.problem).Neg()
}

// useSubadditive rebuilds the proof's function, unless that meets the limits of a solve.
func (a *Analysis) useSubadditive(ctx context.Context, proof *verify.Subadditive) error {
	s := a.session
	budget, release := a.budget(ctx)
	defer release()
	var function *search.Function
	err := s.prepareSearch(budget)
	if err == nil {
		function, err = s.search.Function(budget, s.form.B, s.cost(a.base.Bound), proof)
	}
	if errors.Is(err, work.ErrMemory) || errors.Is(err, context.DeadlineExceeded) {
		return ctx.Err()
	}
	a.subadditive, a.form = function, s.form
	a.function = func(rhs exact.Vector) exact.Rat { return a.form.Objective(function.At(a.form.RHS(rhs))) }
	return err
}

// budget returns the limits of one solve.
func (a *Analysis) budget(ctx context.Context) (*work.Budget, context.CancelFunc) {
	ctx, release := a.session.withTimeLimit(ctx)
	return work.New(ctx, a.session.MemoryLimit), release
}

// Solve solves the problem at other right-hand sides, from the solved point. After
// a subadditive proof the calls take turns, and share the search's tables. After a
// proof by tree they can run side by side, and none depends on those before it.
func (a *Analysis) Solve(ctx context.Context, rhs exact.Vector) (*Result, error) {
	if err := a.checkByRow("right-hand side", rhs); err != nil {
		return nil, err
	}
	p := problems.WithRHS(a.problem, rhs) // a result never changes its problem, so the rows' terms can be shared
	if a.base.Proof == Subadditive {
		a.mu.Lock()
		defer a.mu.Unlock()
		return a.session.solve(ctx, p)
	}
	if r := a.settled(ctx, p); r != nil {
		return r, nil
	}
	own := session{Settings: a.session.Settings, problem: a.problem, plan: a.session.plan}
	return own.solve(ctx, p)
}

// settled returns the answer to p if the solved problem's tree proves it as it stands, and otherwise nil.
func (a *Analysis) settled(ctx context.Context, p *ip.Problem) *Result {
	if a.base.attach == nil || a.session.Method == Subadditive {
		return nil
	}
	bound := a.function(p.RHS())
	var x exact.Vector
	if !bound.IsInf() {
		x = completed(ctx, p, a.base.X)
	}
	if !bound.Equal(objectiveOf(p, x)) {
		return nil
	}
	return newResult(p, Tree, x, nil, bound, a.base.attach)
}

func (a *Analysis) checkByRow(what string, values exact.Vector) error {
	if len(values) != len(a.problem.Rows) {
		return fmt.Errorf("give one %s for each of the %d rows, not %d", what, len(a.problem.Rows), len(values))
	}
	if i := slices.IndexFunc(values, exact.Rat.IsInf); i >= 0 {
		return fmt.Errorf("the %s of row %q is infinite", what, a.problem.Rows[i].Name)
	}
	return nil
}

// LimitError is the error of a question whose answer needs a solve that met a limit.
type LimitError struct{ Reason Reason }

func (e *LimitError) Error() string { return "a solve stopped short: " + string(e.Reason) }

// finished turns a solve that met a limit into an error.
func finished(r *Result, err error) (*Result, error) {
	if err == nil && r.Status == Limit {
		return nil, &LimitError{r.Reason}
	}
	return r, err
}

func (a *Analysis) needOptimum(what string) error {
	if a.base.Status != Optimal {
		return fmt.Errorf("%s need an optimum, and this problem's status is %s", what, a.base.Status)
	}
	return nil
}
