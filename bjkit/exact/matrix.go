package exact

import (
	"slices"
	"strings"
)

// Matrix is a dense matrix, held as rows of equal length.
type Matrix []Vector

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, columns int) Matrix {
	entries := make(Vector, rows*columns)
	m := make(Matrix, rows)
	for i := range m {
		m[i] = entries[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return m
}

// Identity returns the n by n identity matrix.
func Identity(n int) Matrix {
	m := NewMatrix(n, n)
	for i := range m {
		m[i][i] = Int(1)
	}
	return m
}

// Clone returns a copy that shares no row with m.
func (m Matrix) Clone() Matrix {
	clone := make(Matrix, len(m))
	for i, row := range m {
		clone[i] = slices.Clone(row)
	}
	return clone
}

// Column returns column j.
func (m Matrix) Column(j int) Vector {
	column := make(Vector, len(m))
	for i, row := range m {
		column[i] = row[j]
	}
	return column
}

// Columns returns the matrix of the columns at the given indexes.
func (m Matrix) Columns(indexes []int) Matrix {
	picked := make(Matrix, len(m))
	for i, row := range m {
		picked[i] = row.Pick(indexes)
	}
	return picked
}

// MulVec returns m·v.
func (m Matrix) MulVec(v Vector) Vector {
	product := make(Vector, len(m))
	for i, row := range m {
		product[i] = row.Dot(v)
	}
	return product
}

// Mul returns m·other.
func (m Matrix) Mul(other Matrix) Matrix {
	product := NewMatrix(len(m), other.width())
	for j := range other.width() {
		for i, x := range m.MulVec(other.Column(j)) {
			product[i][j] = x
		}
	}
	return product
}

// Inverse returns the inverse of m, or false if m is singular or not square.
func (m Matrix) Inverse() (Matrix, bool) {
	n := len(m)
	if m.width() != n {
		return nil, false
	}
	work := Identity(n)
	for i := range work {
		work[i] = slices.Concat(m[i], work[i])
	}
	for j := range n {
		at := slices.IndexFunc(work[j:], func(row Vector) bool { return !row[j].IsZero() })
		if at < 0 {
			return nil, false
		}
		work[j], work[j+at] = work[j+at], work[j]
		work[j] = work[j].Scale(Int(1).Div(work[j][j]))
		for i, row := range work {
			if i != j && !row[j].IsZero() {
				work[i] = row.AddScaled(row[j].Neg(), work[j])
			}
		}
	}
	for i := range work {
		work[i] = work[i][n:]
	}
	return work, true
}

// String returns m with one row on each line.
func (m Matrix) String() string {
	lines := make([]string, len(m))
	for i, row := range m {
		lines[i] = row.String()
	}
	return strings.Join(lines, "\n")
}

func (m Matrix) width() int {
	if len(m) == 0 {
		return 0
	}
	return len(m[0])
}
