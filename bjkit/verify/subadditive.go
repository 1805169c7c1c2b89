package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// Limits on a subadditive proof. The solver keeps within them.
const (
	MaxBasis        = 512     // rows of the basis
	MaxTerms        = 64      // terms of the function h
	MaxGenerators   = 1 << 24 // points of E
	MaxTableEntries = 1 << 25 // in all tables together
	maxOrder        = 1 << 62 // of the group
)

// Subadditive is a proof by a subadditive function. It speaks of the rows and
// columns of [ip.Problem.StandardWithBoundRows], min cx with Ax = b.
//
// With the basis B, let T = B⁻¹A, t = B⁻¹b and c̄ = c − c_B·T. A feasible point
// is then a walk from 0 that adds one non-basic column at a time, and ends at
// an x whose remainder t − Tx is integer and non-negative. It costs c_B·t + c̄x.
// The proof shows that no walk beats the claim: none ends on a generator, and
// every step out of the generators is ruled out by a term. Costs count as 0 in
// a proof of infeasibility.
type Subadditive struct {
	// Obstacle, if present, is the whole proof: multipliers y for the rows with
	// yA ≥ 0 and yb < 0, or with yA integer and yb not.
	Obstacle exact.Vector `json:"obstacle,omitempty"`

	// Basis and Rows pick a non-singular submatrix B. The other rows, and the
	// signs of the basic variables at the positions in Unsigned, are ignored,
	// which only relaxes the problem.
	Basis    []int `json:"basis,omitempty"`
	Rows     []int `json:"rows,omitempty"`
	Unsigned []int `json:"unsigned,omitempty"`

	// A column a stands for the group element whose i-th part is Map[i]·a modulo
	// Moduli[i]. Basic columns must stand for 0.
	Moduli exact.Vector `json:"moduli,omitempty"`
	Map    exact.Matrix `json:"map,omitempty"`

	Terms []Term `json:"terms,omitempty"`

	// Generators is E without 0, as a tree in depth-first order. An entry
	// [depth, column] adds the column to the latest point of depth − 1. A point
	// needs no entry if a generator has the same remainder and costs no more.
	Generators [][2]int32 `json:"generators,omitempty"`
}

// Term is a knapsack inequality that every point of reduced cost at most z obeys:
//
//	w·x ≤ Scale·z + λ·t,  with weights w = Scale·c̄ + λT ≥ 0.
//
// Scale and the Multipliers λ, one for each basic variable, are non-negative
// integers. A Scale of 0 makes a ray term, which holds whatever the cost.
type Term struct {
	Scale       exact.Rat    `json:"scale"`
	Multipliers exact.Vector `json:"multipliers"`

	Table *Table `json:"table,omitempty"`
}

// Table strengthens a term: a walk must still use at least the weight of a
// shortest path to its remainder's group element. For those paths each weight is
// rounded down to a whole number of Units, and to at most 2³⁷ of them.
type Table struct {
	Unit exact.Rat `json:"unit"`

	// Distances are counted up to Radius units, which may be infinite. At most Size
	// elements lie nearer than that.
	Radius exact.Rat `json:"radius"`
	Size   int       `json:"size"`
}

func (s *Subadditive) check(ctx context.Context, p *ip.Problem, claim exact.Rat) error {
	if err := cmp.Or(requireIntegers(p), s.checkLimits()); err != nil {
		return err
	}
	form := newStandardForm(ctx, p)
	if s.Obstacle != nil {
		return checkObstacle(ctx, form, s.Obstacle)
	}
	if err := s.checkShape(form); err != nil {
		return err
	}
	// A point beats the claim if cx is below this.
	below := claim.Sub(form.offset).Mul(senseOf(p))
	if below.Equal(exact.Inf(-1)) {
		return nil
	}
	if below.IsInf() { // any point does, so costs do not matter
		for j := range form.columns {
			form.columns[j].cost = exact.Rat{}
		}
		below = exact.Int(1)
	}
	w, err := s.newWalk(ctx, form, greatestCost(ctx, form, below))
	if err != nil {
		return err
	}
	return w.checkGenerators(ctx, s.Generators)
}

// greatestCost returns a z such that cx < below only if cx ≤ z. Costs lie on a grid.
func greatestCost(ctx context.Context, form *standardForm, below exact.Rat) exact.Rat {
	var grid exact.Rat
	for j := 0; j < len(form.columns) && ctx.Err() == nil; j++ {
		grid = exact.GCD(grid, form.columns[j].cost)
	}
	if grid.IsZero() {
		return exact.Int(below.Sign() - 1)
	}
	return below.Div(grid).Ceil().Sub(exact.Int(1)).Mul(grid)
}

func checkObstacle(ctx context.Context, form *standardForm, y exact.Vector) error {
	if len(y) != len(form.b) || len(y) == 0 || !y.IsFinite() {
		return errors.New("the obstacle needs a finite multiplier for each row")
	}
	row := make(exact.Vector, len(form.columns))
	for j, c := range form.columns {
		for k := 0; k < len(c.entries) && ctx.Err() == nil; k++ {
			row[j] = row[j].Add(y[c.entries[k].row].Mul(c.entries[k].value))
		}
	}
	if side := dot(ctx, y, form.b); row.IsNonNegative() && side.Sign() < 0 || row.IsInt() && !side.IsInt() {
		return nil
	}
	return errors.New("the obstacle does not rule out every point")
}

// checkLimits checks the sizes that do not depend on the problem.
func (s *Subadditive) checkLimits() error {
	if len(s.Basis) > MaxBasis || len(s.Terms) > MaxTerms || len(s.Generators) > MaxGenerators {
		return fmt.Errorf("the proof is past a limit: %d basic columns, %d terms, %d generators", MaxBasis, MaxTerms, MaxGenerators)
	}
	entries := 0
	for _, term := range s.Terms {
		if term.Table == nil {
			continue
		}
		if term.Table.Size > MaxTableEntries-entries {
			return fmt.Errorf("the tables are past the limit of %d entries in all", MaxTableEntries)
		}
		entries += max(term.Table.Size, 0)
	}
	order := exact.Int(1)
	for _, modulus := range s.Moduli {
		if !modulus.IsInt() || modulus.Sign() <= 0 {
			break // no matter of size: checkShape refuses it
		}
		if order = order.Mul(modulus); exact.Int(int64(maxOrder)).Less(order) {
			return errors.New("the product of the moduli is past the limit of 2^62")
		}
	}
	return nil
}

// checkShape checks indexes and signs, so that the arithmetic cannot go astray.
func (s *Subadditive) checkShape(form *standardForm) error {
	m := len(s.Basis)
	switch {
	case len(s.Rows) != m || !allBelow(s.Rows, len(form.b)) || !allBelow(s.Basis, len(form.columns)) || !allBelow(s.Unsigned, m):
		return errors.New("the basis does not fit the problem")
	case slices.ContainsFunc(s.Moduli, func(q exact.Rat) bool { return !q.IsInt() || q.Less(exact.Int(2)) }):
		return errors.New("the moduli must be integers above 1")
	case len(s.Map) != len(s.Moduli) || slices.ContainsFunc(s.Map, func(row exact.Vector) bool { return len(row) != m || !row.IsInt() }):
		return errors.New("the map needs a row of integers for each modulus")
	}
	unsigned := marks(s.Unsigned, m)
	for k, term := range s.Terms {
		if !term.fits(unsigned) {
			return fmt.Errorf("term %d needs non-negative integers, and 0 for each unsigned variable", k)
		}
		if t := term.Table; t != nil && (t.Unit.Sign() <= 0 || t.Unit.IsInf() || t.Radius.Sign() < 0 || t.Size < 1) {
			return fmt.Errorf("the table of term %d needs a positive unit, radius and size", k)
		}
	}
	basic, depth := marks(s.Basis, len(form.columns)), int32(0)
	for i, generator := range s.Generators {
		if j := int(generator[1]); generator[0] < 1 || generator[0] > depth+1 || j < 0 || j >= len(basic) || basic[j] {
			return fmt.Errorf("generator %d has no parent, or no non-basic column", i)
		}
		depth = generator[0]
	}
	return nil
}

func (t Term) fits(unsigned []bool) bool {
	if len(t.Multipliers) != len(unsigned) || !t.Scale.IsInt() || t.Scale.Sign() < 0 {
		return false
	}
	for i, multiplier := range t.Multipliers {
		if !multiplier.IsInt() || multiplier.Sign() < 0 || unsigned[i] && !multiplier.IsZero() {
			return false
		}
	}
	return true
}

func allBelow(indexes []int, n int) bool {
	return !slices.ContainsFunc(indexes, func(i int) bool { return i < 0 || i >= n })
}

// marks returns n flags, which are set at the indexes.
func marks(indexes []int, n int) []bool {
	marked := make([]bool, n)
	for _, i := range indexes {
		marked[i] = true
	}
	return marked
}
