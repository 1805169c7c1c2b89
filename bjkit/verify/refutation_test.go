package verify_test

import (
	"encoding/json"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

func TestForgedRefutationsAreRejected(t *testing.T) {
	one := exact.Int(1)
	type proof = verify.Refutation
	for _, forgery := range []struct {
		of, name, want string
		forge          func(*ip.Problem, *proof)
	}{
		{"two-jobs", "a bound past the optimum", "do not show", func(_ *ip.Problem, r *proof) { r.Bound = r.Bound.Add(exact.Frac(1, 1000)) }},
		{"two-jobs", "a bound short of the claim", "the tree proves", func(_ *ip.Problem, r *proof) { r.Bound = exact.Int(5) }},
		{"two-jobs", "a step left out", "lemma 2: its steps", func(_ *ip.Problem, r *proof) { r.Lemmas[1].Steps = nil }},
		{"two-jobs", "a lemma that cites itself", "does not come before", func(_ *ip.Problem, r *proof) { r.Lemmas[1].Steps = []int{7} }},
		{"two-jobs", "a negative fact", "does not come before", func(_ *ip.Problem, r *proof) { r.Lemmas[1].Steps = []int{-1} }},
		{"two-jobs", "no last lemma", "the lemmas do not", func(_ *ip.Problem, r *proof) { r.Lemmas = r.Lemmas[:2] }},
		{"two-jobs", "a root lemma cited as a conflict", "the lemmas do not", func(_ *ip.Problem, r *proof) { r.Lemmas[2].Steps = []int{6} }},
		{"two-jobs", "a box of no split", "does not exist", func(_ *ip.Problem, r *proof) { r.Lemmas[1].Box = []int{2} }},
		{"two-jobs", "a split of nothing", "names no variable", func(_ *ip.Problem, r *proof) { r.Splits[0].Split = 0 }},
		{"two-jobs", "a gap in a continuous variable", "leaves a gap", func(p *ip.Problem, _ *proof) { p.Variables[3].Continuous = true }},
		{"parity", "a sum that can be met", "do not show", func(p *ip.Problem, _ *proof) { p.Rows[2].RHS = exact.Int(2) }},
		{"parity", "another form", "do not show", func(_ *ip.Problem, r *proof) { r.Forms[0].Weight[1] = exact.Int(3) }},
		{"parity", "a form in halves", "not an integer", func(_ *ip.Problem, r *proof) { r.Forms[0].Weight[0] = exact.Frac(1, 2) }},
		{"parity", "a continuous form", "do not show", func(p *ip.Problem, _ *proof) { p.Variables[0].Continuous = true }},
		{"parity", "a row's missing side", "do not show", func(p *ip.Problem, _ *proof) { p.Rows[2].Relation = ip.AtMost }},
		{"pigeons", "a wider hole", "to no row", func(p *ip.Problem, _ *proof) { p.Rows[4].RHS = exact.Int(2) }},
		{"pigeons", "half a swap", "to no row", func(_ *ip.Problem, r *proof) { r.Symmetries[0] = r.Symmetries[0][:4] }},
		{"pigeons", "another cost", "cost or domain", func(p *ip.Problem, _ *proof) { p.Variables[2].Cost = one }},
		{"pigeons", "another bound", "cost or domain", func(p *ip.Problem, _ *proof) { p.Variables[2].Upper = exact.Int(2) }},
		{"pigeons", "another kind", "cost or domain", func(p *ip.Problem, _ *proof) { p.Variables[2].Continuous = true }},
		{"pigeons", "a map one way", "not a permutation", func(_ *ip.Problem, r *proof) { r.Symmetries[0] = r.Symmetries[0][:5] }},
		{"pigeons", "two onto one", "not a permutation", func(_ *ip.Problem, r *proof) { r.Symmetries[0][1][1] = 1 }},
		{"pigeons", "no such variable", "not a permutation", func(_ *ip.Problem, r *proof) { r.Symmetries[0][0][0] = 6 }},
		{"pigeons", "a variable twice in the order", "exist and differ", func(_ *ip.Problem, r *proof) { r.Order = []int{0, 1, 0} }},
		{"pigeons", "the other order", "lemma 1: its steps", func(_ *ip.Problem, r *proof) { r.Order = []int{2, 0} }},
	} {
		p, c := released(t, "v3/"+forgery.of)
		forgery.forge(p, c.Tree.Refutation)
		wantVerdict(t, forgery.name, verify.Check(t.Context(), p, c), forgery.want)
	}
	p, c := released(t, "v3/pigeons")
	c.Version = 2
	wantVerdict(t, "an earlier version", verify.Check(t.Context(), p, c), "needs format version 3")
}

func TestARefutationHoldsUntilOneOfItsRowsIsLoosened(t *testing.T) {
	p, c := released(t, "v3/two-jobs")
	f, err := c.Tree.Function(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range []struct {
		row, by int
		want    exact.Rat
	}{{0, 1, *c.Objective}, {4, 50, *c.Objective}, {0, -1, exact.Inf(-1)}} {
		rhs := p.RHS()
		rhs[change.row] = rhs[change.row].Add(exact.Int(change.by))
		if got := f(rhs); !got.Equal(change.want) {
			t.Errorf("F(%v) = %v, want %v", rhs, got, change.want)
		}
	}
}

// swapped returns a problem with the image of each row under a swap of its first two variables, which it makes alike.
func swapped(p *ip.Problem) *ip.Problem {
	q := p.Clone()
	q.Variables[1] = q.Variables[0]
	q.Variables[1].Name = p.Variables[1].Name
	for _, row := range p.Clone().Rows {
		row.Name += "'"
		row.Terms[0].Coefficient, row.Terms[1].Coefficient = row.Terms[1].Coefficient, row.Terms[0].Coefficient
		q.Rows = append(q.Rows, row)
	}
	return q
}

// Lemmas are drawn at random, and kept if the checker lets them by. Whatever bound they then prove must be true.
func TestNoPointBeatsARefutation(t *testing.T) {
	accepted, runs := 0, 0
	testkit.Check(t, 300, func(t *rapid.T) {
		d := drawDice(t)
		p := swapped(d.mixedProblem(3, 1+d.IntN(2)))
		r := &verify.Refutation{Bound: d.fraction(3, 2), Order: d.Perm(3), Symmetries: [][][2]int32{{{0, 1}, {1, 0}}}}
		tree := &verify.Tree{Nodes: make([]verify.Node, 1), Refutation: r}
		r.Forms = []verify.Sum{d.sum(2, 3), d.sum(3, 3)}
		for range 3 {
			r.Multipliers = append(r.Multipliers, verify.Multipliers{Objective: exact.Int(d.IntN(3)), Rows: d.sum(d.IntN(3), len(p.Rows)), Forms: d.sum(d.IntN(3), 2)})
			r.Splits = append(r.Splits, d.split(p, nil), d.split(p, r.Forms))
		}
		runs++
		for range 25 {
			var lemma verify.Lemma
			for range d.IntN(3) {
				lemma.Box = append(lemma.Box, (1+d.IntN(len(r.Splits)))*(1-2*d.IntN(2)))
			}
			for range 10 {
				lemma.Steps = append(lemma.Steps, d.IntN(len(p.Rows)+5+len(r.Lemmas)))
			}
			r.Lemmas = append(r.Lemmas, lemma)
			f, err := tree.Function(t.Context(), p)
			if err == nil {
				accepted++
				moved := p.RHS()
				moved[d.IntN(len(moved))] = d.fraction(2, 2)
				for _, rhs := range []exact.Vector{p.RHS(), moved} {
					if bestOnGrid(p.WithRHS(rhs)).Less(f(rhs).Mul(p.Sense.Sign())) {
						text, _ := json.Marshal(r)
						t.Fatalf("at %v a point beats %v\n%+v\n%s", rhs, f(rhs), p, text)
					}
				}
				return
			}
			if strings.HasPrefix(err.Error(), "lemma") {
				r.Lemmas = r.Lemmas[:len(r.Lemmas)-1]
			}
		}
	})
	if accepted < runs/5 {
		t.Errorf("only %d of %d were accepted, so the oracle had little to judge", accepted, runs)
	}
}
