package learn

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/relax"
)

// complete gives values to continuous variables that cost nothing, once the integers have theirs. Such a variable is often
// a flow that keeps a puzzle in one piece, and no single row shows that a piece is cut off. A linear program does, and its proof
// is a sum of rows that rules out every point with that fault (Benders).
func (s *search) complete() error {
	m := s.Model
	if s.continuous == nil {
		if err := s.budget.Hold(lp.SparseBytes * m.Size()); err != nil {
			return err
		}
		s.continuous = relax.NewExact(s.budget, m)
	}
	x := s.point()
	answer, err := s.continuous.Solve(s.budget, x, x)
	switch {
	case err != nil:
		return err
	case answer.Status != lp.Infeasible:
		return s.offer(answer.X)
	}
	s.backtrack(0)
	return s.addSum(s.continuous.Claim(answer).Integers())
}

// addSum adds, at the root, the row that some multipliers make of the model's.
func (s *search) addSum(y verify.Multipliers) error {
	g, m := s.grid, s.Model
	sum, most := make(exact.Vector, len(m.Lower)), exact.Rat{}
	for k, i := range y.Rows.Index {
		r, weight := &m.Rows[i], y.Rows.Weight[k].Neg()
		for _, t := range r.Terms {
			sum[t.Variable] = sum[t.Variable].Add(weight.Mul(t.Coefficient))
		}
		most = most.Add(exact.Max(weight.Mul(r.Lower), weight.Mul(r.Upper)))
		s.net.work += workPerEntry * len(r.Terms)
	}
	row := m.NewRow(model.TermsOf(sum, 0), exact.Inf(-1), most)
	in, fits := g.inequalityOf(&row, 1, row.Upper)
	if !fits {
		return ErrUnsuited
	}
	in.fact = g.addSum(y)
	s.log.bytes += int64(32*len(y.Rows.Index) + 32*len(in.terms))
	s.net.add(in)
	return nil
}
