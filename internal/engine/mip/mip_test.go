package mip

import (
	"context"
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/testkit"
)

// checked minimises, and fails unless the point is feasible and has the value.
func checked(t rapid.TB, m *Model, objective Sum) exact.Rat {
	t.Helper()
	s, err := m.Minimize(context.Background(), objective)
	if err != nil {
		t.Fatal(err)
	}
	if !s.Value.IsInf() && (!m.admits(s.point) || !objective.dense(len(s.point)).Dot(s.point).Equal(s.Value)) {
		t.Fatalf("the point %v is infeasible, or does not cost %v", s.point, s.Value)
	}
	return s.Value
}

func (m *Model) admits(x exact.Vector) bool {
	for j := range x {
		if x[j].Less(m.lower[j]) || m.upper[j].Less(x[j]) || m.integer[j] && !x[j].IsInt() {
			return false
		}
	}
	return !slices.ContainsFunc(m.rows, func(r row) bool {
		value := r.sum.dense(len(x)).Dot(x)
		return value.Less(r.lower) || r.upper.Less(value)
	})
}

func TestThinUnboundedRegionsEnd(t *testing.T) {
	one := exact.Int(1)
	for _, size := range []int64{1, 1000, 1 << 53} {
		a, b := exact.Int(2*size), exact.Int(-2*size-2)

		// A real variable hides the parity from the rounding of rows.
		var m Model
		x, gap := m.AddNonNegative(true, 2), m.AddNonNegative(false, 1)
		m.Between(one, x.Times(a, b).Minus(gap.Total()), one)
		if got := checked(t, &m, gap.Total()); !got.Equal(one) {
			t.Errorf("size %d: an even number gets within %v of 1, want 1", size, got)
		}

		m.AtMost(gap.Total(), exact.Frac(1, 2))
		if got := checked(t, &m, x.Total()); !got.IsInf() {
			t.Errorf("size %d: found an even number in [1, 3/2], at cost %v", size, got)
		}
	}
}

func TestParityAcrossTwoRows(t *testing.T) {
	var m Model
	x := m.Add(true, slices.Repeat(exact.Vector{exact.Inf(-1)}, 4), slices.Repeat(exact.Vector{exact.Inf(1)}, 4))
	m.Between(exact.Int(5), x.Times(exact.Ints(1, 3, -2, 0)...), exact.Int(5))
	m.Between(exact.Int(2), x.Times(exact.Ints(1, -1, 0, -4)...), exact.Int(2))
	if got := checked(t, &m, nil); !got.IsInf() {
		t.Errorf("value = %v, want infeasible", got)
	}
}

func TestFarOptimumOfACongruence(t *testing.T) {
	const prime = 1_000_000_007
	var m Model
	x := m.AddNonNegative(true, 1)
	m.Congruent(x.Times(exact.Frac(2, prime)), exact.Frac(1, prime))
	if got, want := checked(t, &m, x.Total()), exact.Int((prime+1)/2); !got.Equal(want) {
		t.Errorf("the inverse of 2 is %v, want %v", got, want)
	}
}

func TestUnboundedAndCancelled(t *testing.T) {
	var m Model
	x := m.AddNonNegative(true, 1)
	if _, err := m.Minimize(t.Context(), Sum{}.Minus(x.Total())); !errors.Is(err, ErrUnbounded) {
		t.Errorf("error = %v, want ErrUnbounded", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Minimize(ctx, x.Total()); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v, want context.Canceled", err)
	}
}

func draw(t *rapid.T, n, least, greatest int) exact.Vector {
	return exact.Ints(rapid.SliceOfN(rapid.IntRange(least, greatest), n, n).Draw(t, "integers")...)
}

// The variables are unbounded, so a scan of a box can only show that nothing in
// it is better. With the check of the returned point, that leaves no wrong value
// unnoticed whose optimum lies in the box.
func TestNoPointOfABoxIsBetter(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		n := rapid.IntRange(1, 3).Draw(t, "variables")
		var m Model
		x := m.AddNonNegative(true, n)
		excess := m.AddNonNegative(false, 1)
		form, target := draw(t, n, -12, 12), draw(t, 1, -20, 20)[0].Div(exact.Int(3))
		m.Between(target, x.Times(form...).Minus(excess.Total()), target)
		for range rapid.IntRange(0, 2).Draw(t, "rows") {
			lower := draw(t, 1, -15, 15)[0]
			m.Between(lower, x.Times(draw(t, n, -9, 9)...), lower.Add(draw(t, 1, 0, 6)[0]))
		}
		costs := slices.Concat(draw(t, n, 0, 2), draw(t, 1, 0, 9))
		got := checked(t, &m, slices.Concat(x, excess).Times(costs...))
		for _, p := range combin.Cartesian(slices.Repeat([]int{14}, n)) {
			point := exact.Ints(p...)
			if point = append(point, form.Dot(point).Sub(target)); m.admits(point) && costs.Dot(point).Less(got) {
				t.Fatalf("got %v, but %v costs %v", got, point, costs.Dot(point))
			}
		}
	})
}

func TestSubdeterminantBound(t *testing.T) {
	// The rows scale to (1, 1) and (1, -1), whose determinant meets Hadamard's bound.
	a := exact.Matrix{exact.Ints(3, 3), {exact.Frac(1, 2), exact.Frac(-1, 2)}, exact.Ints(0, 0), exact.Ints(0, 7)}
	if got := SubdeterminantBound(a); !got.Equal(exact.Int(2)) {
		t.Errorf("bound = %v, want 2", got)
	}
}

// AddNonNegative adds n variables that are at least 0.
func (m *Model) AddNonNegative(integer bool, n int) Block {
	return m.Add(integer, make(exact.Vector, n), slices.Repeat(exact.Vector{exact.Inf(1)}, n))
}
