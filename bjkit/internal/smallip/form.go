package smallip

import (
	"context"
	"errors"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/ip"
)

// DrawForm returns a problem whose LP relaxation is not unbounded, and its
// corner form for an optimal basis or for any dual feasible one.
func DrawForm(t *rapid.T) (*ip.Problem, *corner.Form) {
	ctx, p := context.Background(), Draw(t)
	optimal, err := corner.New(ctx, p)
	if errors.Is(err, corner.ErrUnbounded) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	if oneIn(t, 2) {
		return p, optimal
	}
	bases, err := columnSets(p)
	if err != nil {
		t.Fatal(err)
	}
	var forms []*corner.Form
	for _, basis := range bases {
		if f, err := corner.New(ctx, p, basis...); err == nil {
			forms = append(forms, f)
		}
	}
	return p, rapid.SampledFrom(append(forms, optimal)).Draw(t, "form")
}
