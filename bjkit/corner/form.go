package corner

import (
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// MaxVariables is the most variables, slacks included, that a problem may have
// to be put in corner form. What is computed on a form is dense, and is meant
// for far fewer.
const MaxVariables = 1000

func checkVariables(n int) error {
	if n > MaxVariables {
		return fmt.Errorf("the paper's algorithm takes at most %d variables and slacks, not %d; use Solve (or bj solve)", MaxVariables, n)
	}
	return nil
}

// Form is an integer program in corner form. Get one from [New] or
// [FromMatrices], and treat its fields as read-only.
type Form struct {
	Basic    []string     // the basic variables; a slack has its row's name
	Nonbasic []string     // the variables x of the form, by name; show them by [Form.Labels]
	Costs    exact.Vector // the reduced costs c̄ ≥ 0
	Upper    exact.Vector // upper bounds on x, or +∞
	Removed  []int        // the variables taken out by [Form.Without]

	G      exact.Matrix // entries lie in [0, 1)
	G0     exact.Vector
	GNames []string // the basic variable that each row of G keeps integer

	H      exact.Matrix
	H0     exact.Vector
	HNames []string // the bound that each row of H enforces, such as "x3 ≥ 0"

	// Substitutions says, for each variable that was shifted, split or
	// complemented, what it now stands for.
	Substitutions []string

	// Empty reports that the LP relaxation is infeasible and gave no basis. The
	// form then has no variables, and the one row 0 ≥ 1.
	Empty bool

	source *tableau // nil for a form that was given directly
}

// FromMatrices returns the form min costs·x subject to g·x ≡ g0 (mod 1) and
// h·x ≥ h0, with variables x1, x2, and so on. It keeps every row.
func FromMatrices(costs exact.Vector, g exact.Matrix, g0 exact.Vector, h exact.Matrix, h0 exact.Vector) (*Form, error) {
	n := len(costs)
	if err := checkVariables(n + len(h)); err != nil {
		return nil, err
	}
	if !costs.IsFinite() || !costs.IsNonNegative() {
		return nil, fmt.Errorf("the reduced costs %v must be finite and at least 0", costs)
	}
	if err := checkRows("G", g, g0, n); err != nil {
		return nil, err
	}
	if err := checkRows("H", h, h0, n); err != nil {
		return nil, err
	}
	f := &Form{
		Nonbasic: numbered("x", n), Costs: slices.Clone(costs), Upper: slices.Repeat(exact.Vector{exact.Inf(1)}, n),
		G0: g0.Map(exact.Rat.Frac), GNames: numbered("g", len(g)),
		H: h.Clone(), H0: slices.Clone(h0), HNames: numbered("h", len(h)),
	}
	for _, row := range g {
		f.G = append(f.G, row.Map(exact.Rat.Frac))
	}
	return f, nil
}

func checkRows(name string, m exact.Matrix, rhs exact.Vector, n int) error {
	if len(m) != len(rhs) {
		return fmt.Errorf("give one right-hand side for each row of %s: it has %d, not %d", name, len(m), len(rhs))
	}
	for i, row := range m {
		if len(row) != n {
			return fmt.Errorf("row %d of %s needs one entry for each cost: %d, not %d", i+1, name, n, len(row))
		}
		if !row.IsFinite() || rhs[i].IsInf() {
			return fmt.Errorf("row %d of %s holds an infinite number", i+1, name)
		}
	}
	return nil
}

func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(prefix, i+1)
	}
	return names
}

// Within returns the form with the upper bounds on x tightened to upper.
func (f *Form) Within(upper exact.Vector) *Form {
	tighter := *f
	tighter.Upper = make(exact.Vector, len(f.Upper))
	for j := range tighter.Upper {
		tighter.Upper[j] = exact.Min(f.Upper[j], upper[j].Floor())
	}
	return &tighter
}

// Without returns the form with some variables removed. They keep their
// coordinates, so that points stay comparable, but are fixed at 0.
func (f *Form) Without(variables []int) *Form {
	smaller := *f
	smaller.Removed, smaller.Upper = slices.Concat(f.Removed, variables), slices.Clone(f.Upper)
	for _, j := range variables {
		smaller.Upper[j] = exact.Rat{}
	}
	return &smaller
}

// Problem returns the problem that the form came from, or nil if it was given directly.
func (f *Form) Problem() *ip.Problem {
	if f.source == nil {
		return nil
	}
	return f.source.problem
}

// Objective turns a reduced cost c̄x into the problem's own objective, with its
// sense and constant.
func (f *Form) Objective(cost exact.Rat) exact.Rat {
	if f.source == nil {
		return cost
	}
	return f.source.standard.Objective(cost.Add(f.source.value))
}

// Solution returns the names of the problem's own variables, and their values at x.
func (f *Form) Solution(x exact.Vector) (names []string, values exact.Vector) {
	if f.source == nil {
		return slices.Clone(f.Nonbasic), slices.Clone(x)
	}
	for _, v := range f.source.problem.Variables {
		names = append(names, v.Name)
	}
	return names, f.source.point(x)
}

// IsPrimalFeasible reports whether the basis is: x = 0 satisfies Hx ≥ h0.
func (f *Form) IsPrimalFeasible() bool { return f.InRegion(make(exact.Vector, len(f.Costs))) }

// InRegion reports whether x is in S_L, the region of the LP relaxation.
func (f *Form) InRegion(x exact.Vector) bool {
	return x.IsNonNegative() && f.Upper.Sub(x).IsNonNegative() && f.H.MulVec(x).Sub(f.H0).IsNonNegative()
}

// IsFeasible reports whether x is in S_I, the feasible points of the integer program.
func (f *Form) IsFeasible(x exact.Vector) bool {
	return x.IsInt() && f.InRegion(x) && f.G.MulVec(x).Sub(f.G0).IsInt()
}

// CheckSize returns an error unless x has one finite coordinate for each non-basic variable.
func (f *Form) CheckSize(x exact.Vector) error {
	if len(x) != len(f.Nonbasic) {
		return fmt.Errorf("a point needs one coordinate for each non-basic variable (%s), and %v has %d", list(f.Labels()), x, len(x))
	}
	if !x.IsFinite() {
		return errors.New("a point cannot have an infinite coordinate")
	}
	return nil
}
