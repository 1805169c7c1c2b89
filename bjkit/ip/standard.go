package ip

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// maxStandardEntries keeps the dense matrix of a standard form below 400 MB.
const maxStandardEntries = 1 << 24

// Standard is a problem rewritten as
//
//	min Costs·x  subject to  A·x = B,  0 ≤ x ≤ Upper,  x integer
//
// with A integer. Certificates refer to its rows and columns by position, so
// the rewriting is fixed:
//
//   - A variable is shifted to its lower bound. With only an upper bound it is
//     reflected in that. A free one becomes two columns, plus then minus.
//   - A row is multiplied by the least common denominator of its coefficients.
//   - An inequality has its right-hand side rounded inward, and gets a slack
//     column after those of the variables. A two-sided row is two inequalities,
//     the side of its RHS first.
//
// B is fractional only where an equality can have no integer solution.
type Standard struct {
	Columns []Column
	Costs   exact.Vector
	A       exact.Matrix
	B       exact.Vector

	problem *Problem
	origin  exact.Vector // the problem's point when every column is 0
	sides   []side       // one for each row of A
}

// Column says what a column of the standard form stands for.
type Column struct {
	// Name is the variable's, or the row's for a slack. The minus part of a free
	// variable, and any name already in use, gets a prime (') added.
	Name     string
	Variable int  // index in Problem.Variables, or -1 for a slack
	Negated  bool // the variable falls as the column grows
	Upper    exact.Rat
}

// side rebuilds one entry of B from the problem's right-hand sides, as
// scale·rhs[row] + offset rounded inward. A bound row has only its offset.
type side struct {
	row           int
	relation      Relation
	scale, offset exact.Rat
}

// Standard returns the standard form of p. It is dense, so a problem with more
// than 2²⁴ entries in that form is refused.
func (p *Problem) Standard() (*Standard, error) { return p.standard(false) }

// StandardWithBoundRows is like [Problem.Standard], but each finite upper bound
// becomes a further row and slack column, so that only x ≥ 0 remains.
func (p *Problem) StandardWithBoundRows() (*Standard, error) { return p.standard(true) }

func (p *Problem) standard(boundRows bool) (*Standard, error) {
	if err := p.CheckPureInteger("the standard form, on which the paper's algorithm works,"); err != nil {
		return nil, err
	}
	s := &Standard{problem: p, origin: make(exact.Vector, len(p.Variables))}
	firstColumn := s.addVariables()
	s.addSides()
	var bounded []int
	for j, column := range s.Columns {
		if boundRows && !column.Upper.IsInf() {
			bounded = append(bounded, j)
			s.sides = append(s.sides, side{row: -1, relation: AtMost, offset: column.Upper})
			s.Columns[j].Upper = exact.Inf(1)
		}
	}
	width := len(s.Columns)
	for _, side := range s.sides {
		if side.relation != Equal {
			width++
		}
	}
	if int64(len(s.sides))*int64(width) > maxStandardEntries {
		return nil, fmt.Errorf("the standard form has %d rows and %d columns, past the limit of %d entries", len(s.sides), width, maxStandardEntries)
	}
	s.A = exact.NewMatrix(len(s.sides), width)
	s.fillRows(firstColumn, bounded)
	s.nameColumnsApart()
	s.B = s.RHS(p.RHS())
	return s, nil
}

// addVariables returns where each variable's columns start, and where the last end.
func (s *Standard) addVariables() (firstColumn []int) {
	for j, v := range s.problem.Variables {
		firstColumn = append(firstColumn, len(s.Columns))
		lower, upper := v.Bounds()
		plus := Column{Name: v.Name, Variable: j, Upper: upper.Sub(lower)}
		minus := Column{Name: v.Name, Variable: j, Upper: exact.Inf(1), Negated: true}
		cost := v.Cost.Mul(s.problem.Sense.Sign())
		switch {
		case !lower.IsInf():
			s.origin[j] = lower
			s.addColumn(plus, cost)
		case !upper.IsInf():
			s.origin[j] = upper
			s.addColumn(minus, cost.Neg())
		default:
			s.addColumn(plus, cost)
			s.addColumn(minus, cost.Neg())
		}
	}
	return append(firstColumn, len(s.Columns))
}

func (s *Standard) addColumn(column Column, cost exact.Rat) {
	s.Columns = append(s.Columns, column)
	s.Costs = append(s.Costs, cost)
}

func (s *Standard) addSides() {
	for i, row := range s.problem.Rows {
		scale := exact.Int(1)
		for _, term := range row.Terms {
			scale = exact.LCM(scale, term.Coefficient.Den())
		}
		offset := row.Activity(s.origin).Mul(scale).Neg()
		s.sides = append(s.sides, side{i, row.Relation, scale, offset})
		switch width := row.Width.Mul(scale); {
		case width.IsZero():
		case row.Relation == AtMost:
			s.sides = append(s.sides, side{i, AtLeast, scale, offset.Sub(width)})
		default:
			s.sides = append(s.sides, side{i, AtMost, scale, offset.Add(width)})
		}
	}
}

func (s *Standard) fillRows(firstColumn, bounded []int) {
	for i, side := range s.sides {
		var name string
		if side.row < 0 {
			s.A[i][bounded[0]] = exact.Int(1)
			name, bounded = s.Columns[bounded[0]].Name, bounded[1:]
		} else {
			row := s.problem.Rows[side.row]
			name = row.Name
			for _, term := range row.Terms {
				for j := firstColumn[term.Variable]; j < firstColumn[term.Variable+1]; j++ {
					s.A[i][j] = negateIf(s.Columns[j].Negated, term.Coefficient.Mul(side.scale))
				}
			}
		}
		if side.relation != Equal {
			s.A[i][len(s.Columns)] = negateIf(side.relation == AtLeast, exact.Int(1))
			s.addColumn(Column{Name: name, Variable: -1, Upper: exact.Inf(1)}, exact.Rat{})
		}
	}
}

// nameColumnsApart keeps the variables' own names, and primes the others until they differ.
func (s *Standard) nameColumnsApart() {
	taken := make(map[string]bool, len(s.Columns))
	for _, v := range s.problem.Variables {
		taken[v.Name] = true
	}
	for j := range s.Columns {
		column := &s.Columns[j]
		if column.Variable >= 0 && (j == 0 || s.Columns[j-1].Variable != column.Variable) {
			continue
		}
		for taken[column.Name] {
			column.Name += "'"
		}
		taken[column.Name] = true
	}
}

// RHS returns what B would be if the problem's rows had these right-hand sides.
func (s *Standard) RHS(rhs exact.Vector) exact.Vector {
	b := make(exact.Vector, len(s.sides))
	for i, side := range s.sides {
		b[i] = side.round(side.scaled(rhs).Add(side.offset))
	}
	return b
}

// Entries returns the column of A for a new variable x ≥ 0 with these coefficients
// in the problem's rows. Where it must round, it does so in the variable's favour.
func (s *Standard) Entries(coefficients exact.Vector) exact.Vector {
	column := make(exact.Vector, len(s.sides))
	for i, side := range s.sides {
		column[i] = side.round(side.scaled(coefficients))
	}
	return column
}

func (s side) scaled(byRow exact.Vector) exact.Rat {
	if s.row < 0 {
		return exact.Rat{}
	}
	return s.scale.Mul(byRow[s.row])
}

func (s side) round(x exact.Rat) exact.Rat {
	switch s.relation {
	case AtMost:
		return x.Floor()
	case AtLeast:
		return x.Ceil()
	default:
		return x
	}
}

// Point returns the problem's variables at the point x of the standard form.
func (s *Standard) Point(x exact.Vector) exact.Vector {
	point := slices.Clone(s.origin)
	for j, column := range s.Columns {
		if column.Variable >= 0 {
			point[column.Variable] = point[column.Variable].Add(negateIf(column.Negated, x[j]))
		}
	}
	return point
}

// Objective turns a value of Costs·x into the problem's own objective, with its
// sense and constant. Infinite values carry over.
func (s *Standard) Objective(cost exact.Rat) exact.Rat {
	return cost.Mul(s.problem.Sense.Sign()).Add(s.problem.Objective(s.origin))
}

func negateIf(negate bool, x exact.Rat) exact.Rat {
	if negate {
		return x.Neg()
	}
	return x
}
