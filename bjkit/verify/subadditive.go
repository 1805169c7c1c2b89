package verify

import (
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
	if err := requireIntegers(p); err != nil {
		return err
	}
	form, err := p.StandardWithBoundRows()
	if err != nil {
		return err
	}
	if s.Obstacle != nil {
		return checkObstacle(form, s.Obstacle)
	}
	if err := s.checkShape(form); err != nil {
		return err
	}
	// A point that beats the claim costs at most limit, as costs lie on a grid.
	costs, limit := form.Costs, claim.Sub(form.Objective(exact.Rat{})).Mul(p.Sense.Sign())
	if limit.Equal(exact.Inf(1)) {
		costs, limit = make(exact.Vector, len(costs)), exact.Rat{}
	} else if grid := costs.GCD(); grid.IsZero() {
		limit = exact.Int(limit.Sign() - 1)
	} else {
		limit = limit.Div(grid).Ceil().Sub(exact.Int(1)).Mul(grid)
	}
	w, err := s.newWalk(ctx, form, costs, limit)
	if err != nil {
		return err
	}
	return w.checkGenerators(ctx, s.Generators)
}

func checkObstacle(form *ip.Standard, y exact.Vector) error {
	if len(y) != len(form.A) || len(y) == 0 || !y.IsFinite() || !hasModestDenominator(y) {
		return errors.New("the obstacle needs a finite multiplier for each row")
	}
	row, side := exact.Matrix{y}.Mul(form.A)[0], y.Dot(form.B)
	if row.IsNonNegative() && side.Sign() < 0 || row.IsInt() && !side.IsInt() {
		return nil
	}
	return errors.New("the obstacle does not rule out every point")
}

// hasModestDenominator refuses fractions that would add up to an enormous one.
func hasModestDenominator(v exact.Vector) bool {
	den := exact.Int(1)
	for _, x := range v {
		if den = exact.LCM(den, x.Den()); den.Big().Num().BitLen() > 4*exact.MaxDigits {
			return false
		}
	}
	return true
}

// checkShape checks sizes, indexes and signs, so that the arithmetic cannot go astray.
func (s *Subadditive) checkShape(form *ip.Standard) error {
	m := len(s.Basis)
	switch {
	case m > MaxBasis || len(s.Terms) > MaxTerms || len(s.Generators) > MaxGenerators:
		return fmt.Errorf("the proof is past a limit: %d basic columns, %d terms, %d generators", MaxBasis, MaxTerms, MaxGenerators)
	case len(s.Rows) != m || !allBelow(s.Rows, len(form.A)) || !allBelow(s.Basis, len(form.Columns)) || !allBelow(s.Unsigned, m):
		return errors.New("the basis does not fit the problem")
	case len(s.Map) != len(s.Moduli) || slices.ContainsFunc(s.Map, func(row exact.Vector) bool { return len(row) != m || !row.IsInt() }):
		return errors.New("the map needs a row of integers for each modulus")
	}
	entries := 0
	for k, term := range s.Terms {
		numbers := append(exact.Vector{term.Scale}, term.Multipliers...)
		if len(term.Multipliers) != m || !numbers.IsInt() || !numbers.IsNonNegative() || !term.Multipliers.Pick(s.Unsigned).IsZero() {
			return fmt.Errorf("term %d needs non-negative integers, and 0 for each unsigned variable", k)
		}
		switch t := term.Table; {
		case t == nil:
		case t.Unit.Sign() <= 0 || t.Unit.IsInf() || t.Radius.Sign() < 0 || t.Size < 1:
			return fmt.Errorf("the table of term %d needs a positive unit, radius and size", k)
		case t.Size > MaxTableEntries-entries:
			return fmt.Errorf("the tables are past the limit of %d entries in all", MaxTableEntries)
		default:
			entries += t.Size
		}
	}
	return nil
}

func allBelow(indexes []int, n int) bool {
	return !slices.ContainsFunc(indexes, func(i int) bool { return i < 0 || i >= n })
}
