package verify_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

// A place is where a value stands in a JSON document. Changing values, and not
// bytes, keeps nearly every mutant readable, so that it reaches the checker.
type place struct {
	value any
	set   func(any)
}

func places(value any, set func(any)) []place {
	found := []place{{value, set}}
	switch value := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			found = append(found, places(value[key], func(to any) { value[key] = to })...)
		}
	case []any:
		for k := range value {
			found = append(found, places(value[k], func(to any) { value[k] = to })...)
		}
	}
	return found
}

func oneOf[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// number returns an extreme number, or one near x.
func (d dice) number(x exact.Rat) string {
	if d.oneIn(3) || x.IsInf() {
		return oneOf(d, "0", "1", "-1", "inf", "-inf", "1/2", "4611686018427387904", "-9223372036854775808", "1e40", "1e-40")
	}
	return oneOf(d, x.Add(d.integer(2)), x.Add(d.fraction(1, 2)), x.Neg(), x.Mul(exact.Int(2))).String()
}

func (d dice) mutant(value any) any {
	switch value := value.(type) {
	case string:
		if x, err := exact.Parse(value); err == nil {
			return d.number(x)
		}
		if value == "left" || value == "right" {
			return oneOf[any](d, "left", "right", nil)
		}
		return oneOf(d, "optimal", "infeasible", "unbounded", "limit")
	case float64:
		return oneOf(d, value+1, value-1, 0, -1, 1<<31-1, float64(d.IntN(6)))
	case []any:
		if len(value) == 0 {
			return nil
		}
		k, other := d.IntN(len(value)), d.IntN(len(value))
		swapped := slices.Clone(value)
		swapped[k], swapped[other] = swapped[other], swapped[k]
		return oneOf(d, swapped, value[:k:k], slices.Delete(slices.Clone(value), k, k+1), slices.Insert(slices.Clone(value), k, value[other]))
	case map[string]any:
		key := oneOf(d, append(slices.Sorted(maps.Keys(value)), "at", "tie", "table", "unsigned", "terms")...)
		value = maps.Clone(value)
		if _, present := value[key]; present {
			delete(value, key)
			return value
		}
		value[key] = map[string]any{
			"at": d.number(exact.Rat{}), "tie": oneOf(d, "left", "right"), "unsigned": []any{0.0},
			"table": map[string]any{"unit": d.number(exact.Int(1)), "radius": d.number(exact.Int(9)), "size": 999.0},
			"terms": []any{map[string]any{"scale": "0", "multipliers": slices.Repeat([]any{"0"}, d.IntN(4))}},
		}[key]
		return value
	}
	return nil
}

// mutate returns the certificate after that many changes, or nil if it can no longer be read.
func (d dice) mutate(t *rapid.T, c *verify.Certificate, changes int) *verify.Certificate {
	var document any
	text, err := json.Marshal(c)
	if err := errors.Join(err, json.Unmarshal(text, &document)); err != nil {
		t.Fatal(err)
	}
	for range changes {
		at := oneOf(d, places(document, func(to any) { document = to })...)
		at.set(d.mutant(at.value))
	}
	if text, err = json.Marshal(document); err != nil {
		t.Fatal(err)
	}
	c, _ = verify.Read(bytes.NewReader(text))
	return c
}

// overclaim returns the same proof with another claim, most often a stronger one.
func (d dice) overclaim(c verify.Certificate) *verify.Certificate {
	c.Version = 2
	switch claimed := *cmp.Or(c.Bound, new(exact.Rat)); d.IntN(4) {
	case 0:
		c.Status, c.X, c.Objective, c.Bound = verify.Infeasible, nil, nil, nil
	case 1, 2:
		bound, _ := exact.Parse(d.number(claimed))
		c.Status, c.X, c.Objective, c.Bound = verify.Limit, nil, nil, &bound
	}
	return &c
}

// neighbour returns p, or a problem that differs from it in one place.
func (d dice) neighbour(p *ip.Problem) *ip.Problem {
	p = p.Clone()
	v, row, step := &p.Variables[d.IntN(len(p.Variables))], &p.Rows[d.IntN(len(p.Rows))], d.fraction(1, 2)
	switch d.IntN(10) {
	case 0:
		v.Continuous = !v.Continuous
	case 1:
		v.Cost = v.Cost.Add(step)
	case 2:
		v.Lower, v.Upper = v.Lower.Add(step), v.Upper.Add(d.fraction(1, 2))
	case 3:
		row.RHS = row.RHS.Add(step)
	case 4:
		row.Terms[0].Coefficient = row.Terms[0].Coefficient.Add(step)
	}
	return p
}

func positions(p *ip.Problem, named map[string]exact.Rat) exact.Vector {
	x := make(exact.Vector, len(p.Variables))
	for j, v := range p.Variables {
		x[j] = named[v.Name]
	}
	return x
}

// refute says why the claim is false, or returns "" if enumeration finds no reason.
func refute(p *ip.Problem, c *verify.Certificate) string {
	sense, x := p.Sense.Sign(), positions(p, c.X)
	if (c.X != nil || c.Objective != nil) && (p.CheckPoint(x) != nil || c.Objective != nil && !p.Objective(x).Equal(*c.Objective)) {
		return "its point is false"
	}
	claim := c.Bound
	switch c.Status {
	case verify.Optimal:
		claim = c.Objective
	case verify.Infeasible:
		claim = new(exact.Inf(1).Mul(sense))
	case verify.Unbounded:
		far := x.AddScaled(power(7, 99), positions(p, c.Ray))
		if p.CheckPoint(far) != nil || !p.Objective(far).Mul(sense).Less(p.Objective(x).Mul(sense)) {
			return "its ray is false"
		}
	}
	if claim != nil && bestOnGrid(p).Less(claim.Mul(sense)) {
		return "a point beats it"
	}
	return ""
}

// solved returns a small problem with a valid certificate, of any kind.
func solved(t *rapid.T, d dice) (*ip.Problem, *verify.Certificate) {
	if d.oneIn(4) {
		p, tree := d.mixedTree()
		return p, &verify.Certificate{Version: 2, Status: verify.Limit, Bound: new(newModel(p, tree).bound()), Tree: tree}
	}
	p, method := testkit.Draw(t), oneOf(d, dual.Subadditive, dual.Subadditive, dual.Tree, dual.Auto)
	if method == dual.Auto {
		p.Variables[d.IntN(len(p.Variables))].Continuous = true
	}
	r, err := dual.Solve(t.Context(), p, dual.Settings{Method: method})
	if err != nil {
		t.Fatal(err)
	}
	return p, r.Certificate()
}

// mutantsClaimNothingFalse returns how many of the mutants were accepted.
func mutantsClaimNothingFalse(t *rapid.T) (accepted int) {
	d := drawDice(t)
	p, valid := solved(t, d)
	if err := verify.Check(t.Context(), p, valid); err != nil {
		t.Fatal(err)
	}
	for range 20 {
		q, c := d.neighbour(p), d.mutate(t, d.overclaim(*valid), d.IntN(4))
		if c == nil || verify.Check(t.Context(), q, c) != nil {
			continue
		}
		if reason := refute(q, c); reason != "" {
			text, _ := json.Marshal(c)
			t.Fatalf("accepted that %s, but %s\n%+v\n%s", c.Claim(), reason, q, text)
		}
		accepted++
	}
	return accepted
}

func TestMutantsClaimNothingFalse(t *testing.T) {
	accepted, runs := 0, 0
	testkit.Check(t, 400, func(t *rapid.T) { accepted, runs = accepted+mutantsClaimNothingFalse(t), runs+1 })
	if accepted < runs {
		t.Errorf("only %d mutants were accepted, so the oracle had little to judge", accepted)
	}
}

func FuzzMutants(f *testing.F) {
	for k := range 8 {
		seed := make([]byte, 2048)
		_, _ = rand.NewChaCha8([32]byte{byte(k)}).Read(seed) // it cannot fail
		f.Add(seed)
	}
	f.Fuzz(rapid.MakeFuzz(func(t *rapid.T) { mutantsClaimNothingFalse(t) }))
}

// A bound at the wrong infinity is true of any problem, and one at the other means infeasible.
func TestInfiniteBounds(t *testing.T) {
	for _, proof := range []string{`"subadditive": {"terms": [{"scale": "0", "multipliers": []}]}`, `"tree": {"nodes": [{}]}`} {
		for _, c := range []struct {
			sense, bound string
			valid        bool
		}{{"min x", "-inf", true}, {"min x", "inf", false}, {"max -x", "inf", true}, {"max -x", "-inf", false}} {
			certificate := read(t, `{"version": 1, "status": "limit", "bound": "`+c.bound+`", `+proof+"}")
			if err := verify.Check(t.Context(), parse(t, c.sense+" st x >= 1"), certificate); (err == nil) != c.valid {
				t.Errorf("%s with the bound %s and %s: got %v", c.sense, c.bound, strings.Fields(proof)[0], err)
			}
		}
	}
}

// A fuse is a context that ends once it has been asked so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Loops that give up leave nonsense behind, which must never become a verdict or a panic.
func TestAnInterruptAtAnyMomentGivesNoVerdict(t *testing.T) {
	for name := range releasedClaims {
		p, c := released(t, name)
		for polls := int64(0); ; polls += 1 + polls/8 {
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(polls)
			err := verify.Check(ctx, p, c)
			if ctx.left.Load() >= 0 && err == nil && polls > 1 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, interrupted at poll %d: got %v", name, polls, err)
			}
		}
	}
}
