package gauge

import (
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
)

// Kind chooses between the two built-in gauges.
type Kind int

// The built-in gauges.
const (
	Delta0  Kind = iota // Δ0
	Diamond             // D
)

// String returns "Δ0" or "D".
func (k Kind) String() string {
	if k == Diamond {
		return "D"
	}
	return "Δ0"
}

// Support is the set S over which the lifted function is minimised. It lies
// within the form's upper bounds.
type Support int

// The two supports.
const (
	IntegerSupport Support = iota // S_I, the feasible integer points
	LPSupport                     // S_L, the real x ≥ 0 with Hx ≥ h0
)

// String returns "S_I" or "S_L".
func (s Support) String() string {
	if s == LPSupport {
		return "S_L"
	}
	return "S_I"
}

// Gauge is a function Δ ≥ 0 on the points x ≥ 0 of one corner form.
type Gauge interface {
	// Value returns Δ(x).
	Value(ctx context.Context, x exact.Vector) (exact.Rat, error)

	// Distance returns m(y), the least Δ(x − y) over x ≥ y in the support, or
	// +∞ if there is no such x.
	Distance(ctx context.Context, s Support, y exact.Vector) (exact.Rat, error)
}

func checkPoint(f *corner.Form, x exact.Vector) error {
	if err := f.CheckSize(x); err != nil {
		return err
	}
	if !x.IsNonNegative() {
		return fmt.Errorf("a gauge is defined on x ≥ 0, and %v has a negative coordinate", x)
	}
	return nil
}
