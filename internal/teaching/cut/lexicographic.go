package cut

import (
	"context"
	"errors"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
)

// A lexicographic order maximises the objective, then the first variable, then the
// second, and so on. Its tableaux are those of the lexicographic dual simplex
// method. It finds them with the ordinary one, by weighing each goal far above the
// next, and raises that ratio until the tableau itself shows that it was enough.
type lexicographic struct {
	goals  []Slack
	solver *lp.Solver
	ratio  exact.Rat
}

// newLexicographic takes over a solver of p's relaxation. A variable that can
// rise for ever is minimised instead, and one that can fall for ever too is no goal.
func newLexicographic(ctx context.Context, p *ip.Problem, solver *lp.Solver) (*lexicographic, error) {
	l := &lexicographic{solver: solver, ratio: exact.Int(1 << 10)}
	face := solver.Clone()
	reach := func(goal Slack) error {
		face.SetCost(goal.Normal)
		err := optimize(ctx, face)
		if err == nil {
			l.goals = append(l.goals, goal)
			face.AddRow(goal.Normal, face.Objective(), face.Objective())
		}
		return err
	}
	z := objective(p)
	z.Integer = usesOnlyIntegers(p, z.Normal)
	if err := reach(z.times(denominator(z.Inequality).Mul(p.Sense.Sign()).Neg())); err != nil {
		return nil, err
	}
	for j := range p.Variables {
		err := reach(itself(p, j))
		if errors.Is(err, ErrUnbounded) {
			err = reach(itself(p, j).times(exact.Int(-1)))
		}
		if err != nil && !errors.Is(err, ErrUnbounded) {
			return nil, err
		}
	}
	return l, nil
}

// times returns a whole multiple of the slack, named as such.
func (s Slack) times(k exact.Rat) Slack {
	s.Variable = -1
	if s.Inequality = s.Scale(k); !k.Abs().Equal(exact.Int(1)) {
		s.Name = k.Abs().String() + s.Name
	}
	if k.Sign() < 0 {
		s.Name = "−" + s.Name
	}
	return s
}

// tableau returns the optimal tableau of p, whose rows the solver holds.
func (l *lexicographic) tableau(ctx context.Context, p *ip.Problem) (*Tableau, error) {
	for ; ; l.ratio = l.ratio.Mul(l.ratio) {
		cost := make(exact.Vector, len(p.Variables))
		for _, goal := range l.goals {
			cost = cost.Scale(l.ratio).Add(goal.Normal)
		}
		l.solver.SetCost(cost)
		switch t, err := solvedTableau(ctx, p, l.solver); {
		case errors.Is(err, ErrUnbounded):
		case err != nil || !slices.ContainsFunc(t.Edges, l.improves):
			return t, err
		}
	}
}

func (l *lexicographic) improves(edge exact.Vector) bool {
	for _, goal := range l.goals {
		if sign := goal.Normal.Dot(edge).Sign(); sign != 0 {
			return sign < 0
		}
	}
	return false
}
