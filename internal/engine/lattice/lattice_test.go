package lattice_test

import (
	"context"
	"errors"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lattice"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func drawVector(t *rapid.T, n int) exact.Vector {
	return exact.Ints(rapid.SliceOfN(rapid.Int64(), n, n).Draw(t, "vector")...)
}

// checkUnimodular checks that the vectors and their duals are inverse integer matrices.
func checkUnimodular(t *rapid.T, b *lattice.Basis) {
	for k, unit := range exact.Identity(len(b.Vectors)) {
		if !b.Vectors[k].IsInt() || !b.Duals[k].IsInt() || !b.Duals.MulVec(b.Vectors[k]).Equal(unit) {
			t.Fatalf("the vectors\n%v\ndo not have the duals\n%v", b.Vectors, b.Duals)
		}
	}
}

// checkReduced checks the two conditions of LLL by Gram-Schmidt in rationals.
func checkReduced(t *rapid.T, images exact.Matrix, size int) {
	var orthogonal exact.Matrix
	for k, v := range images {
		rest, mu := v, exact.Rat{}
		for l, u := range orthogonal {
			if mu = v.Dot(u).Div(u.Dot(u)); exact.Frac(1, 2).Less(mu.Abs()) {
				t.Fatalf("vector %d holds %v of vector %d", k, mu, l)
			}
			rest = rest.AddScaled(mu.Neg(), u)
		}
		if k >= size {
			continue
		}
		if k > 0 && rest.Dot(rest).Less(exact.Frac(99, 100).Sub(mu.Mul(mu)).Mul(orthogonal[k-1].Dot(orthogonal[k-1]))) {
			t.Fatalf("vectors %d and %d are out of order", k-1, k)
		}
		orthogonal = append(orthogonal, rest)
	}
}

func TestKernelIsFoundAndReduced(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		ctx, n := context.Background(), rapid.IntRange(1, 7).Draw(t, "size")
		b, free := lattice.Standard(n), n
		var forms exact.Matrix
		for range rapid.IntRange(0, 3).Draw(t, "forms") {
			form := drawVector(t, n)
			left, err := b.Eliminate(work.Until(ctx), form, free)
			if err != nil || left < free && form.Dot(b.Vectors[left]).Sign() <= 0 {
				t.Fatalf("the form is not positive on its pivot; error %v", err)
			}
			forms, free = append(forms, form), left
		}
		metric := append(exact.Identity(n), drawVector(t, n))
		if err := b.Reduce(work.Until(ctx), metric, 0, free); err != nil {
			t.Fatal(err)
		}
		checkUnimodular(t, b)
		images := make(exact.Matrix, n)
		for k, v := range b.Vectors {
			if images[k] = metric.MulVec(v); forms.MulVec(v).IsZero() != (k < free) {
				t.Fatalf("vector %d gives %v, and %d are said to span the kernel", k, forms.MulVec(v), free)
			}
		}
		checkReduced(t, images, free)
	})
}

func TestReduceRefusesADegenerateMetric(t *testing.T) {
	if lattice.Standard(2).Reduce(work.Until(t.Context()), exact.Matrix{exact.Ints(1, 1)}, 0, 2) == nil {
		t.Error("the vector (1, -1) has no length, and there is no error")
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, eliminating := lattice.Standard(2).Eliminate(work.Until(ctx), exact.Ints(5, 7), 2)
	reducing := lattice.Standard(2).Reduce(work.Until(ctx), exact.Identity(2), 0, 2)
	if !errors.Is(eliminating, context.Canceled) || !errors.Is(reducing, context.Canceled) {
		t.Errorf("got %v and %v", eliminating, reducing)
	}
}
