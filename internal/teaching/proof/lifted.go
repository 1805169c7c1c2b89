// Package proof spells dual functions out for a reader: that of a certificate, as
// a formula with tables that can be worked by hand, and one that a student proposes.
//
// It is for small problems. Package dual evaluates the same functions at any size.
package proof

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/residues"
)

// ErrTooLarge is the error of a proof that is past the limits of this package.
var ErrTooLarge = errors.New("the dual function is too large to spell out")

const maxMoves = 50_000

// A Lifted is the function of a subadditive proof. For the standard form min cx with Ax = d,
//
//	F(d) = max(LP(d), Prices·d + R(d)), rounded up to a multiple of Grid.
//
// The loss R(d) is the least of c̄x over the Generators x that complete d, and of
// c̄x + h(d − Nx) over the Candidates. h is the greatest of the Terms, and at least 0.
type Lifted struct {
	Form *ip.Standard
	Grid exact.Rat

	// FeasibilityOnly says that the proof takes all costs as 0. R is then 0 or ∞, and LP gives the value.
	FeasibilityOnly bool

	Basis, Nonbasic []int
	Unsigned        []int        // positions in Basis whose variables may be negative
	Inverse         exact.Matrix // the basic variables are Inverse·d
	Prices          exact.Vector

	// d stands for the group element Map·d modulo Moduli.
	Map      exact.Matrix
	Moduli   exact.Vector
	Elements exact.Matrix

	Terms                  []Term
	Generators, Candidates []Move
}

// A Term is (Table[g(d)] − Linear·d) / Scale. If Scale is 0 it is ∞ where that numerator is positive.
type Term struct {
	Scale  exact.Rat
	Linear exact.Vector
	Table  exact.Vector // by element; nil for 0

	// The table has the length of the shortest path to each element, or Cap if that is less. There is a step for each non-basic column.
	Lengths exact.Vector
	Cap     exact.Rat
}

// A Move is a point x of the non-basic variables, with its reduced cost c̄x and its use Nx of the rows.
type Move struct {
	X, Use exact.Vector
	Cost   exact.Rat
}

// NewLifted rebuilds the function of a proof, not an obstacle, that no point of p beats the bound.
func NewLifted(ctx context.Context, p *ip.Problem, s *verify.Subadditive, bound exact.Rat) (*Lifted, error) {
	form, err := p.StandardWithBoundRows()
	if err != nil {
		return nil, err
	}
	if (len(s.Generators)+1)*(len(form.Columns)-len(s.Basis)) > maxMoves {
		return nil, ErrTooLarge
	}
	l := &Lifted{Form: form, Grid: form.Costs.GCD(), Basis: s.Basis, Unsigned: s.Unsigned, Moduli: s.Moduli, FeasibilityOnly: bound.IsInf()}
	if l.Grid.IsZero() {
		l.Grid = exact.Int(1)
	}
	steps, err := l.setBasis(s)
	if err == nil {
		err = l.setTerms(ctx, s, steps)
	}
	if err != nil {
		return nil, err
	}
	l.setMoves(s.Generators, steps, bound.Sub(form.Objective(exact.Rat{})).Mul(p.Sense.Sign()))
	return l, ctx.Err()
}

// setBasis returns a move for each non-basic column.
func (l *Lifted) setBasis(s *verify.Subadditive) ([]Move, error) {
	a, costs := l.Form.A, l.Form.Costs
	if l.FeasibilityOnly {
		costs = make(exact.Vector, len(costs))
	}
	var basis, pick exact.Matrix // pick selects the rows that the proof keeps
	for _, i := range s.Rows {
		basis, pick = append(basis, a[i].Pick(s.Basis)), append(pick, polyhedron.Unit(i, len(a)))
	}
	inverse, ok := basis.Inverse()
	if !ok {
		return nil, errors.New("the proof's basis is singular")
	}
	l.Inverse, l.Map = inverse.Mul(pick), s.Map.Mul(pick)
	for k, modulus := range l.Moduli {
		l.Map[k] = l.Map[k].Map(func(x exact.Rat) exact.Rat { return x.Mod(modulus) })
	}
	l.Prices = l.combine(costs.Pick(s.Basis))
	l.Nonbasic = slices.DeleteFunc(polyhedron.All(len(costs)), func(j int) bool { return slices.Contains(s.Basis, j) })
	steps := make([]Move, len(l.Nonbasic))
	for k, j := range l.Nonbasic {
		steps[k] = Move{polyhedron.Unit(k, len(steps)), a.Column(j), costs[j].Sub(l.Prices.Dot(a.Column(j)))}
	}
	return steps, nil
}

// combine returns a sum of multiples of the basic variables, as a function of d.
func (l *Lifted) combine(weights exact.Vector) exact.Vector {
	sum := make(exact.Vector, len(l.Form.A))
	for i, row := range l.Inverse {
		sum = sum.AddScaled(weights[i], row)
	}
	return sum
}

func (l *Lifted) setTerms(ctx context.Context, s *verify.Subadditive, steps []Move) error {
	for _, record := range s.Terms {
		t := Term{Scale: record.Scale, Linear: l.combine(record.Multipliers)}
		if record.Table != nil {
			unit, radius := record.Table.Unit, record.Table.Radius
			if len(l.Terms) == 0 && !l.FeasibilityOnly { // package dual completes the table of the costs
				radius = exact.Inf(1)
			}
			weights := make(exact.Vector, len(steps))
			for k, step := range steps {
				weights[k] = exact.Min(t.Scale.Mul(step.Cost).Add(t.Linear.Dot(step.Use)).Div(unit).Floor(), exact.Int(int64(1)<<37))
			}
			distances, err := l.shortestPaths(ctx, steps, weights)
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return err
			}
			t.Lengths, t.Cap = weights.Scale(unit), radius.Mul(unit)
			t.Table = distances.Map(func(d exact.Rat) exact.Rat { return exact.Min(d.Mul(unit), t.Cap) })
		}
		l.Terms = append(l.Terms, t)
	}
	return nil
}

// shortestPaths sets the elements that the steps generate, and returns the distance to each.
func (l *Lifted) shortestPaths(ctx context.Context, steps []Move, weights exact.Vector) (exact.Vector, error) {
	g := make(exact.Matrix, len(l.Moduli))
	for k, modulus := range l.Moduli {
		for _, step := range steps {
			g[k] = append(g[k], l.Map[k].Dot(step.Use).Div(modulus))
		}
	}
	form, err := corner.FromMatrices(weights, g, make(exact.Vector, len(g)), nil, nil)
	if err != nil {
		return nil, ErrTooLarge
	}
	group, err := residues.New(ctx, form)
	if err != nil {
		return nil, ErrTooLarge
	}
	l.Elements = group.Elements.Clone()
	for _, element := range l.Elements {
		for k, modulus := range l.Moduli {
			element[k] = element[k].Mul(modulus)
		}
	}
	return group.Distances, nil
}

func (m Move) plus(step Move) Move {
	return Move{m.X.Add(step.X), m.Use.Add(step.Use), m.Cost.Add(step.Cost)}
}

// setMoves keeps the generators that h alone does not rule out at the solved right-hand side, and lists the steps out of them.
func (l *Lifted) setMoves(generators [][2]int32, steps []Move, bound exact.Rat) {
	origin := Move{X: make(exact.Vector, len(steps)), Use: make(exact.Vector, len(l.Form.A))}
	cheapest := map[string]exact.Rat{}
	var trail []Move
	keep := func(m Move) {
		if l.roundUp(l.Prices.Dot(l.Form.B).Add(m.Cost).Add(l.h(l.Form.B.Sub(m.Use)))).Less(bound) {
			trail, l.Generators, cheapest[l.key(m)] = append(trail, m), append(l.Generators, m), m.Cost
		}
	}
	if keep(origin); len(trail) == 0 {
		l.Candidates = []Move{origin}
		return
	}
	for _, g := range generators {
		if depth := int(g[0]); depth <= len(trail) {
			trail = trail[:depth]
			keep(trail[depth-1].plus(steps[slices.Index(l.Nonbasic, int(g[1]))]))
		}
	}
	var next []Move
	for _, generator := range l.Generators {
		for _, step := range steps {
			next = append(next, generator.plus(step))
		}
	}
	byCost := func(a, b Move) int { return a.Cost.Cmp(b.Cost) }
	slices.SortStableFunc(l.Generators, byCost)
	slices.SortStableFunc(next, byCost)
	for _, m := range next {
		if cost, seen := cheapest[l.key(m)]; !seen || m.Cost.Less(cost) {
			l.Candidates, cheapest[l.key(m)] = append(l.Candidates, m), m.Cost
		}
	}
}

// key is equal for moves that differ only by whole units of unsigned variables.
func (l *Lifted) key(m Move) string {
	basics := l.Inverse.MulVec(m.Use)
	for _, i := range l.Unsigned {
		basics[i] = basics[i].Frac()
	}
	return basics.String()
}

func (l *Lifted) roundUp(x exact.Rat) exact.Rat { return x.Div(l.Grid).Ceil().Mul(l.Grid) }

// Element returns g(d).
func (l *Lifted) Element(d exact.Vector) exact.Vector {
	element := l.Map.MulVec(d)
	for k, modulus := range l.Moduli {
		element[k] = element[k].Mod(modulus)
	}
	return element
}

func (l *Lifted) h(d exact.Vector) (most exact.Rat) {
	k, reached := slices.BinarySearchFunc(l.Elements, l.Element(d), func(a, b exact.Vector) int { return slices.CompareFunc(a, b, exact.Rat.Cmp) })
	if l.Elements != nil && !reached {
		return exact.Inf(1)
	}
	for _, t := range l.Terms {
		excess := t.Linear.Dot(d).Neg()
		if t.Table != nil {
			excess = excess.Add(t.Table[k])
		}
		switch {
		case excess.Sign() <= 0:
		case t.Scale.IsZero():
			return exact.Inf(1)
		default:
			most = exact.Max(most, excess.Div(t.Scale))
		}
	}
	return most
}

// An Account is the work of evaluating a [Lifted] at one d, in the standard form's costs.
type Account struct {
	D       exact.Vector
	Entries []Entry // none if d is fractional

	Loss, Relaxed, Value exact.Rat // R(d), LP(d) and F(d)
}

// An Entry is what one move offers for R(d): its cost, plus that of the Rest d − Nx.
type Entry struct {
	Move

	IsGenerator bool
	Rest        exact.Vector
	Further     exact.Rat // h(Rest); for a generator 0 if the basic variables make up the rest, and otherwise ∞
}

// At evaluates the function.
func (l *Lifted) At(ctx context.Context, d exact.Vector) (Account, error) {
	a := Account{D: d, Loss: exact.Inf(1), Value: exact.Inf(1), Relaxed: exact.Inf(1)}
	if !d.IsInt() {
		return a, nil
	}
	for k, m := range slices.Concat(l.Generators, l.Candidates) {
		e := Entry{Move: m, IsGenerator: k < len(l.Generators), Rest: d.Sub(m.Use)}
		if !e.IsGenerator {
			e.Further = l.h(e.Rest)
		} else if !l.completes(e.Rest) {
			e.Further = exact.Inf(1)
		}
		a.Entries, a.Loss = append(a.Entries, e), exact.Min(a.Loss, m.Cost.Add(e.Further))
	}
	solver := lp.New(lp.Problem{Cost: l.Form.Costs, A: l.Form.A, RowLower: d, RowUpper: d})
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return a, err
	case status == lp.Optimal:
		a.Relaxed = solver.Objective()
	case status == lp.Unbounded:
		a.Relaxed = exact.Inf(-1)
	}
	if a.Value = a.Relaxed; !l.FeasibilityOnly || a.Loss.IsInf() {
		a.Value = exact.Max(a.Value, l.Prices.Dot(d).Add(a.Loss))
	}
	a.Value = l.roundUp(a.Value)
	return a, nil
}

func (l *Lifted) completes(rest exact.Vector) bool {
	for i, value := range l.Inverse.MulVec(rest) {
		if !value.IsInt() || value.Sign() < 0 && !slices.Contains(l.Unsigned, i) {
			return false
		}
	}
	return true
}
