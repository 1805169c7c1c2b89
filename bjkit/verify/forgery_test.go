package verify_test

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

// released returns a problem with a certificate that a release wrote. Later releases must still accept it.
func released(tb testing.TB, name string) (*ip.Problem, *verify.Certificate) {
	tb.Helper()
	path := filepath.Join("testdata", "v1", name)
	if strings.Contains(name, "/") {
		path = filepath.Join("testdata", name)
	}
	p, _, err := ip.ReadFile(path+".lp", ip.ReadOptions{Continuous: true})
	c, readErr := verify.ReadFile(tb.Context(), path+".json")
	if err := errors.Join(err, readErr); err != nil {
		tb.Fatal(err)
	}
	return p, c
}

var releasedClaims = map[string]string{
	"optimal-generators": "the optimum is 659",
	"optimal-free":       "the optimum is 13",
	"optimal-tree":       "the optimum is 56",
	"infeasible-table":   "the problem is infeasible",
	"infeasible-parity":  "the problem is infeasible",
	"infeasible-farkas":  "the problem is infeasible",
	"infeasible-tree":    "the problem is infeasible",
	"unbounded":          "the problem is unbounded",
	"limit":              "no point is better than 522",

	"mixed/linear":         "the optimum is 709/19",
	"mixed/optimal-no-tie": "the optimum is 471/10",
	"mixed/optimal-tie":    "the optimum is 31001/40",
	"mixed/optimal-cuts":   "the optimum is 1663/2",
	"mixed/infeasible-tie": "the problem is infeasible",
	"mixed/unbounded":      "the problem is unbounded",

	"v3/parity":   "the problem is infeasible",
	"v3/pigeons":  "the problem is infeasible",
	"v3/two-jobs": "the optimum is 11/2",
}

func TestReleasedCertificatesStillVerify(t *testing.T) {
	for name, claim := range releasedClaims {
		p, c := released(t, name)
		if err := verify.Check(context.Background(), p, c); err != nil || c.Claim() != claim {
			t.Errorf("%s: %q, %v; want %q", name, c.Claim(), err, claim)
		}
	}
}

// claimWorsePoint makes the certificate call a feasible point optimal that is not.
func claimWorsePoint(p *ip.Problem, c *verify.Certificate) {
	other := p.Clone()
	for j, v := range other.Variables {
		other.Variables[j].Cost = v.Cost.Neg()
	}
	r, _ := dual.Solve(context.Background(), other, dual.Settings{})
	c.X, c.Objective, c.Bound = p.Named(r.X), new(p.Objective(r.X)), nil
}

func TestForgeriesAreRejected(t *testing.T) {
	one := exact.Int(1)
	type certificate = verify.Certificate
	for _, forgery := range []struct {
		of, name, want string
		forge          func(*ip.Problem, *certificate)
	}{
		{"optimal-generators", "a worse point", "the claim", claimWorsePoint},
		{"optimal-tree", "a worse point", "the tree proves", claimWorsePoint},
		{"optimal-generators", "a false objective", "has objective", func(_ *ip.Problem, c *certificate) { c.Objective = new(c.Objective.Sub(one)) }},
		{"optimal-generators", "a false bound", "differs", func(_ *ip.Problem, c *certificate) { c.Bound = new(c.Bound.Add(one)) }},
		{"optimal-generators", "an infeasible point", "not feasible", func(_ *ip.Problem, c *certificate) { c.X["x0"] = c.X["x0"].Add(one) }},
		{"optimal-generators", "an unknown variable", "no variable", func(_ *ip.Problem, c *certificate) { c.X["ghost"] = one }},
		{"optimal-generators", "no point", "needs a point", func(_ *ip.Problem, c *certificate) { c.X, c.Objective = nil, nil }},
		{"optimal-generators", "no proof", "needs one proof", func(_ *ip.Problem, c *certificate) { c.Subadditive = nil }},
		{"optimal-generators", "no generators", "falls short", func(_ *ip.Problem, c *certificate) { c.Subadditive.Generators = nil }},
		{"optimal-generators", "an orphan", "no parent", func(_ *ip.Problem, c *certificate) { c.Subadditive.Generators[0][0] = 2 }},
		{"optimal-generators", "no table", "falls short", func(_ *ip.Problem, c *certificate) { c.Subadditive.Terms[0].Table = nil }},
		{"optimal-generators", "a wider radius", "more entries", func(_ *ip.Problem, c *certificate) { c.Subadditive.Terms[0].Table.Radius = exact.Inf(1) }},
		{"optimal-generators", "a vast table", "past the limit", func(_ *ip.Problem, c *certificate) { c.Subadditive.Terms[0].Table.Size = 1 << 30 }},
		{"optimal-generators", "a false map", "does not send", func(_ *ip.Problem, c *certificate) { c.Subadditive.Map[0][0] = c.Subadditive.Map[0][0].Add(one) }},
		{"optimal-generators", "a singular basis", "singular", func(_ *ip.Problem, c *certificate) { c.Subadditive.Basis[0] = c.Subadditive.Basis[1] }},
		{"optimal-generators", "a negative multiplier", "non-negative", func(_ *ip.Problem, c *certificate) { c.Subadditive.Terms[0].Multipliers[0] = one.Neg() }},
		{"optimal-generators", "a large multiplier", "negative weight", func(_ *ip.Problem, c *certificate) { c.Subadditive.Terms[0].Multipliers[0] = exact.Int(1 << 30) }},
		{"optimal-generators", "infeasibility", "", func(_ *ip.Problem, c *certificate) {
			c.Status, c.X, c.Objective, c.Bound = verify.Infeasible, nil, nil, nil
		}},
		{"optimal-generators", "a cheaper column", "", func(p *ip.Problem, _ *certificate) { p.Variables[0].Cost = one.Neg() }},
		{"optimal-tree", "a missing leaf", "", func(_ *ip.Problem, c *certificate) { c.Tree.Nodes = c.Tree.Nodes[:len(c.Tree.Nodes)-1] }},
		{"optimal-tree", "a looser problem", "the tree proves", func(p *ip.Problem, _ *certificate) { p.Rows[0].RHS = p.Rows[0].RHS.Add(exact.Int(9)) }},
		{"infeasible-table", "a feasible problem", "falls short", func(p *ip.Problem, _ *certificate) { p.Rows[0].RHS = p.Rows[0].RHS.Add(one) }},
		{"infeasible-parity", "a feasible problem", "does not rule out", func(p *ip.Problem, _ *certificate) { p.Rows[0].RHS = p.Rows[0].RHS.Add(one) }},
		{"infeasible-farkas", "a feasible problem", "does not rule out", func(p *ip.Problem, _ *certificate) { p.Rows[0].RHS = exact.Int(100) }},
		{"unbounded", "a bounded problem", "crosses a bound", func(p *ip.Problem, _ *certificate) { p.Variables[0].Upper = exact.Int(100) }},
		{"unbounded", "a ray that leaves a row", "crosses row", func(_ *ip.Problem, c *certificate) { c.Ray["a"] = c.Ray["a"].Add(one) }},
		{"unbounded", "no ray", "improves", func(_ *ip.Problem, c *certificate) { c.Ray = nil }},
		{"limit", "a false bound", "", func(_ *ip.Problem, c *certificate) { c.Bound = new(exact.Int(660)) }},
		{"limit", "no claim", "proves nothing", func(_ *ip.Problem, c *certificate) { c.Bound, c.X, c.Objective = nil, nil, nil }},
		{"limit", "an unknown status", "unknown", func(_ *ip.Problem, c *certificate) { c.Status = "solved" }},
	} {
		p, c := released(t, forgery.of)
		forgery.forge(p, c)
		if err := verify.Check(context.Background(), p, c); err == nil || !strings.Contains(err.Error(), forgery.want) {
			t.Errorf("%s with %s: got %v, want %q", forgery.of, forgery.name, err, forgery.want)
		}
	}
}

func TestEveryGeneratorIsNeeded(t *testing.T) {
	p, c := released(t, "optimal-generators")
	all := c.Subadditive.Generators
	for i := 0; i < len(all); i += len(all)/12 + 1 {
		c.Subadditive.Generators = slices.Delete(slices.Clone(all), i, i+1)
		if verify.Check(context.Background(), p, c) == nil {
			t.Errorf("accepted without generator %d", i)
		}
	}
}

func TestNoCertificateFitsAnotherProblem(t *testing.T) {
	for name := range releasedClaims {
		p, _ := released(t, name)
		for other := range releasedClaims {
			q, c := released(t, other)
			if !p.Costs().Equal(q.Costs()) && verify.Check(context.Background(), p, c) == nil {
				t.Errorf("%s was accepted for %s", other, name)
			}
		}
	}
}

// The generator a has the same remainder as b, which beats the claim, but it costs more.
func TestADearerGeneratorReplacesNothing(t *testing.T) {
	c := read(t, `{"version": 1, "status": "limit", "bound": "3", "subadditive": {"basis": [2], "rows": [0], "generators": [[1, 0]]}}`)
	wantVerdict(t, "b costs 3", verify.Check(t.Context(), parse(t, "min 5 a + 3 b st a + b + 2 s = 1"), c), "")
	wantVerdict(t, "b costs 2", verify.Check(t.Context(), parse(t, "min 5 a + 2 b st a + b + 2 s = 1"), c), "falls short")
}
