package testkit

import (
	"context"
	"errors"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/ip"
)

// DrawForm returns a problem whose LP relaxation is not unbounded, and its
// corner form for an optimal basis or for any dual feasible one. It is given
// corner.New and corner.ErrUnbounded, so that the packages below corner can use this one.
func DrawForm[Form any](t *rapid.T, newForm func(context.Context, *ip.Problem, ...string) (Form, error), unbounded error) (*ip.Problem, Form) {
	ctx, p := context.Background(), Draw(t)
	optimal, err := newForm(ctx, p)
	if errors.Is(err, unbounded) {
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
	var forms []Form
	for _, basis := range bases {
		if f, err := newForm(ctx, p, basis...); err == nil {
			forms = append(forms, f)
		}
	}
	return p, rapid.SampledFrom(append(forms, optimal)).Draw(t, "form")
}
