package cut

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// The reasons why a problem has no optimal tableau.
var (
	ErrInfeasible = errors.New("the LP relaxation is infeasible, so it has no optimal tableau")
	ErrUnbounded  = errors.New("the LP relaxation is unbounded, so it has no optimal tableau")
)

// listed is how many names an error offers.
const listed = 12

// A Tableau is a problem seen from a basis: x = Point + Σ sⱼ·Edges[j] for the non-basic variables s.
type Tableau struct {
	Problem  *ip.Problem
	Point    exact.Vector
	Nonbasic []Slack
	Edges    exact.Matrix

	held []Slack // what is fixed at 0 and not basic
}

// A Row reads Basic + Σ Coefficients[j]·sⱼ = RHS.
type Row struct {
	Basic        Slack
	Coefficients exact.Vector
	RHS          exact.Rat
}

// NewTableau returns the tableau of the named basis, which need not be feasible,
// or with no names that of an optimal one. A slack has the name of its row.
func NewTableau(ctx context.Context, p *ip.Problem, basis ...string) (*Tableau, error) {
	if err := checkSize(p); err != nil {
		return nil, err
	}
	if len(basis) > 0 {
		return namedTableau(p, basis)
	}
	// Of several optimal bases, the corner form's lets its cuts be compared with the paper's.
	if form, err := corner.New(ctx, p); err == nil && !form.Empty {
		if t, err := namedTableau(p, form.Basic); err == nil && t.IsFeasible() && !t.hasFreeNonbasic() {
			return t, nil
		}
	}
	solver := polyhedron.Relaxation(p)
	t, err := solvedTableau(ctx, p, solver)
	if err != nil || !t.hasFreeNonbasic() {
		return t, err
	}
	// A free variable that rests at 0 leaves the point short of a vertex.
	order, err := newLexicographic(ctx, p, solver)
	if err != nil {
		return nil, err
	}
	return order.tableau(ctx, p)
}

func (t *Tableau) hasFreeNonbasic() bool {
	return slices.ContainsFunc(t.Nonbasic, func(s Slack) bool { return s.Range == Any })
}

// IsFeasible reports whether the basic solution lies in the LP region.
func (t *Tableau) IsFeasible() bool {
	return !slices.ContainsFunc(Slacks(t.Problem), func(s Slack) bool {
		return !s.Holds(t.Point) || s.Range == Zero && !s.Slack(t.Point).IsZero()
	})
}

func checkSize(p *ip.Problem) error {
	if n := len(p.Variables) + len(p.Rows); n > corner.MaxVariables {
		return fmt.Errorf("a tableau takes at most %d variables and rows, not %d", corner.MaxVariables, n)
	}
	return nil
}

func optimize(ctx context.Context, solver *lp.Solver) error {
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return err
	case status == lp.Infeasible:
		return ErrInfeasible
	case status == lp.Unbounded:
		return ErrUnbounded
	}
	return nil
}

func solvedTableau(ctx context.Context, p *ip.Problem, solver *lp.Solver) (*Tableau, error) {
	if err := optimize(ctx, solver); err != nil {
		return nil, err
	}
	if err := solver.CompleteBasis(work.Until(ctx)); err != nil {
		return nil, err
	}
	x := solver.Point()
	basic, rows := solver.Basis()
	isTight := func(s Slack) bool { return s.Slack(x).IsZero() }
	var tight []Slack
	for j := range p.Variables {
		if !slices.Contains(basic, j) {
			choices := append(BoundSlacks(p, j), itself(p, j))
			tight = append(tight, choices[slices.IndexFunc(choices, isTight)])
		}
	}
	tight = append(tight, slices.DeleteFunc(slacksOfRows(p, rows), func(s Slack) bool { return !isTight(s) })...)
	return tableauAt(p, tight)
}

func namedTableau(p *ip.Problem, basis []string) (*Tableau, error) {
	var tight []Slack
	var equations []polyhedron.Inequality
	var known []string
	for j, v := range p.Variables {
		known = append(known, v.Name)
		resting := append(BoundSlacks(p, j), itself(p, j))[0]
		if resting.Range == Any { // the corner form splits it in two
			known = append(known, v.Name+"'")
		}
		if !slices.Contains(basis, v.Name) && (resting.Range != Any || !slices.Contains(basis, v.Name+"'")) {
			tight = append(tight, resting)
		}
	}
	for _, s := range rowSlacks(p) {
		if s.Range == Zero {
			equations = append(equations, s.Inequality)
		} else if known = append(known, s.Name); !slices.Contains(basis, s.Name) {
			tight = append(tight, s)
		}
	}
	for k, name := range basis {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no variable or slack %q; choose the basis from %s", name, excerpt.List(known, listed))
		}
		if slices.Contains(basis[:k], name) {
			return nil, fmt.Errorf("the basis names %q twice", name)
		}
	}
	for _, q := range polyhedron.Eliminate(equations, polyhedron.All(len(p.Variables))).Equations() {
		tight = append(tight, Slack{Inequality: q, Variable: -1, Row: -1, Range: Zero})
	}
	if missing := len(tight) - len(p.Variables); missing != 0 {
		return nil, fmt.Errorf("a basis has one name for each independent row, so this one needs %d and not %d", len(basis)+missing, len(basis))
	}
	t, err := tableauAt(p, tight)
	if err == nil {
		t.restOnBetterBounds()
	}
	return t, err
}

// restOnBetterBounds moves each non-basic variable to its upper bound if that improves the objective.
func (t *Tableau) restOnBetterBounds() {
	costs := t.Problem.Costs().Scale(t.Problem.Sense.Sign())
	for k, s := range t.Nonbasic {
		if s.Variable < 0 || costs.Dot(t.Edges[k]).Sign() >= 0 {
			continue
		}
		if ends := BoundSlacks(t.Problem, s.Variable); len(ends) == 2 {
			t.Point = t.Point.AddScaled(ends[1].Slack(t.Point), t.Edges[k])
			t.Nonbasic[k], t.Edges[k] = ends[1], t.Edges[k].Map(exact.Rat.Neg)
		}
	}
}

// tableauAt returns the tableau at the point where the slacks, one for each variable, are 0.
func tableauAt(p *ip.Problem, tight []Slack) (*Tableau, error) {
	normals, bounds := make(exact.Matrix, len(tight)), make(exact.Vector, len(tight))
	for k, s := range tight {
		normals[k], bounds[k] = s.Normal, s.Bound
	}
	inverse, ok := normals.Inverse()
	if !ok {
		return nil, errors.New("the named columns are linearly dependent, so they are not a basis")
	}
	t := &Tableau{Problem: p, Point: inverse.MulVec(bounds)}
	for k, s := range tight {
		if s.Range == Zero {
			t.held = append(t.held, s)
		} else {
			t.Nonbasic, t.Edges = append(t.Nonbasic, s), append(t.Edges, inverse.Column(k).Map(exact.Rat.Neg))
		}
	}
	return t, nil
}

func (t *Tableau) rowOf(s Slack) Row { return Row{s, t.Edges.MulVec(s.Normal), s.Slack(t.Point)} }

// Objective returns the row of the objective.
func (t *Tableau) Objective() Row { return t.rowOf(objective(t.Problem)) }

// Rows returns the rows of the basic variables, and then of the basic slacks.
func (t *Tableau) Rows() []Row {
	resting := names(slices.Concat(t.Nonbasic, slices.DeleteFunc(slices.Clone(t.held), func(s Slack) bool { return s.Variable < 0 })))
	var rows []Row
	for j, v := range t.Problem.Variables {
		if !slices.Contains(resting, v.Name) {
			rows = append(rows, t.rowOf(itself(t.Problem, j)))
		}
	}
	for _, s := range rowSlacks(t.Problem) {
		if s.Range != Zero && !slices.Contains(resting, s.Name) {
			rows = append(rows, t.rowOf(s))
		}
	}
	return rows
}

// Corner returns the corner relaxation: the problem without the rows and bounds of its basic variables.
func (t *Tableau) Corner() *ip.Problem {
	relaxed := t.Problem.Clone()
	relaxed.Rows = nil
	for j := range relaxed.Variables {
		relaxed.Variables[j].Lower, relaxed.Variables[j].Upper = exact.Inf(-1), exact.Inf(1)
	}
	for _, s := range slices.Concat(t.Nonbasic, t.held) {
		if s.Range == Any {
			continue
		}
		row := s.AsRow(fmt.Sprint("r", len(relaxed.Rows)+1))
		if s.Range == Zero {
			row.Relation = ip.Equal
		}
		relaxed.Rows = append(relaxed.Rows, row)
	}
	return relaxed
}
