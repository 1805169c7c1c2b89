package prooftree

import (
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/work"
)

// Elastic is the dual function of a tree whose deductions give way as the right-hand side moves.
//
// A deduction, such as a cut or a tightened bound, is a split whose far side rays
// show to be empty. Loosen a row by a little and those rays just fail, so that the
// tree's own function falls to what was known before the deduction: often the bare
// LP bound. But a split covers every point wherever it stands. So here it moves
// outward until the rays hold again, and each later claim that rests on its limit
// is weaker by its weight on that limit times the move.
//
// It is safe for concurrent use. Values are of the objective to minimise, less its constant.
type Elastic struct {
	problem            *ip.Problem
	rowUnits           exact.Vector
	costUnit           exact.Rat
	root               *part
	deductions, shared int // how many there are of deductions, and of the tree's multipliers
}

// A part is a subtree that is not known to be empty.
type part struct {
	bound     *claim     // or nil
	deduction *deduction // if set, the one child is its near side
	children  []*part
}

// A deduction is a limit on an item that holds because no point lies beyond it.
type deduction struct {
	index int
	whole bool     // it moves in whole steps
	rays  []*claim // that close the far side; nil for one that has lost its proof

	// It need never move past the limit that it replaced, which is so far away.
	replaced *deduction // nil if that limit never moves
	room     exact.Rat
}

// A claim is what some multipliers prove at a node: a bound on the objective, or for a ray on 0.
type claim struct {
	multipliers int
	least       exact.Rat // at the problem's own right-hand side
	rows        []ip.Term // the weight on each row
	deductions  []ip.Term // the size of the weight on each deduction's limit
	far         exact.Rat // of a ray, the size of the weight on the far limit of its own deduction
}

// At returns a bound on the objective at a right-hand side. Its only error is the budget's.
func (e *Elastic) At(budget *work.Budget, rhs exact.Vector) (exact.Rat, error) {
	s := &stretch{budget: budget, moves: make(exact.Vector, e.deductions), gains: make([]*exact.Rat, e.shared), weakest: exact.Inf(1)}
	for i, row := range e.problem.Rows {
		var shift [2]exact.Rat
		if !rhs[i].Equal(row.RHS) {
			lower, upper := Limits(row, row.RHS, e.rowUnits[i])
			newLower, newUpper := Limits(row, rhs[i], e.rowUnits[i])
			shift = [2]exact.Rat{distance(lower, newLower), distance(upper, newUpper)}
		}
		s.shifts = append(s.shifts, shift)
	}
	if err := s.visit(e.root, exact.Inf(-1)); err != nil {
		return exact.Inf(-1), err
	}
	return RoundUp(s.weakest, e.costUnit), nil
}

// distance is how far a row's limit moves. An infinite one stays, and no claim rests on it.
func distance(from, to exact.Rat) exact.Rat {
	if from.IsInf() {
		return exact.Rat{}
	}
	return to.Sub(from)
}

// A stretch carries the claims to one right-hand side.
type stretch struct {
	budget  *work.Budget
	shifts  [][2]exact.Rat // of each row's lower and upper limit
	moves   exact.Vector   // outward, of each deduction on the path; infinite if it is given up
	gains   []*exact.Rat   // from the rows' shifts, by multipliers, once worked out
	weakest exact.Rat      // of the leaves so far
}

func (s *stretch) visit(p *part, bound exact.Rat) error {
	bound = exact.Max(bound, s.value(p.bound))
	if !bound.Less(s.weakest) {
		return nil
	}
	if len(p.children) == 0 {
		s.weakest = bound
	}
	if d := p.deduction; d != nil {
		s.moves[d.index] = s.move(d)
	}
	for _, child := range p.children {
		if err := s.visit(child, bound); err != nil {
			return err
		}
	}
	return s.budget.Spend(work.OfArithmetic(bound))
}

// move returns how far a deduction must give way for its rays to hold.
func (s *stretch) move(d *deduction) (move exact.Rat) {
	for _, ray := range d.rays {
		switch shortfall := s.value(ray).Neg(); {
		case shortfall.Sign() < 0:
		case shortfall.IsInf() || ray.far.IsZero():
			move = exact.Inf(1)
		case d.whole:
			move = exact.Max(move, shortfall.Div(ray.far).Floor().Add(exact.Int(1)))
		default:
			// The far side is taken as strict, so a ray need only reach 0. Rounding keeps the fractions short.
			move = exact.Max(move, RoundUp(shortfall.Div(ray.far), exact.Frac(1, 1<<30)))
		}
	}
	room := d.room
	if d.replaced != nil {
		room = room.Add(s.moves[d.replaced.index])
	}
	return exact.Min(move, room)
}

func (s *stretch) value(c *claim) exact.Rat {
	if c == nil {
		return exact.Inf(-1)
	}
	if s.gains[c.multipliers] == nil {
		var gain exact.Rat
		for _, w := range c.rows {
			if shift := s.shifts[w.Variable][endOf(w.Coefficient)]; !shift.IsZero() {
				gain = gain.Add(w.Coefficient.Mul(shift))
			}
		}
		s.gains[c.multipliers] = &gain
	}
	value := c.least.Add(*s.gains[c.multipliers])
	for _, w := range c.deductions {
		if move := s.moves[w.Variable]; !move.IsZero() {
			value = value.Sub(w.Coefficient.Mul(move))
		}
	}
	s.budget.Charge(20 * (len(c.rows) + len(c.deductions)))
	return value
}

// endOf returns 0 if a term with this weight is least at its lower limit, and 1 if at its upper.
func endOf(weight exact.Rat) int { return max(-weight.Sign(), 0) }
