package relax_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

func modelOf(t rapid.TB, p *ip.Problem) (*work.Budget, *model.Model) {
	budget := work.Until(context.Background())
	m, _, err := model.Of(budget, p)
	if err != nil || m.Crossed() {
		t.Skip("there is nothing to relax")
	}
	return budget, m
}

func parse(t *testing.T, text string) (*work.Budget, *model.Model) {
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return modelOf(t, p)
}

func solve(t rapid.TB, budget *work.Budget, r *relax.LP) floatlp.Status {
	status, err := r.Solve(budget, math.Inf(1), r.AllPivots())
	if err != nil {
		t.Fatal(err)
	}
	return status
}

// Variables are fixed one by one, and the relaxation is sometimes made anew without them.
func TestBothRelaxationsAgreeAndProveWhatTheySay(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		budget, m := modelOf(t, testkit.Draw(t))
		box, bounder, exactly := m.Box(), proof.NewBounder(budget, m), relax.NewExact(budget, m)
		r := relax.New(budget, m, &box, nil, nil)
		for j := range int32(len(m.Lower)) {
			answer, err := exactly.Solve(budget, box.Lower, box.Upper)
			if err != nil || answer.Status == lp.Unbounded {
				t.Skip("there is no bound to compare")
			}
			status, proved := solve(t, budget, r), bounder.Exact(exactly.Claim(answer), &box)
			if answer.Status == lp.Infeasible {
				// A row with no free variable is left to propagation, so the floating-point one may not notice.
				if proved.Sign() <= 0 || status == floatlp.Infeasible && bounder.Exact(r.Multipliers(true).Simplified(), &box).Sign() <= 0 {
					t.Fatalf("a ray proves nothing: %v", proved)
				}
				return
			}
			want, safe := answer.Value.Float64(), bounder.Safe(r.Multipliers(false), &box)
			if !proved.Equal(answer.Value) || status != floatlp.Optimal || math.Abs(r.Estimate-want) > 1e-6 || math.Abs(m.Cost.Estimate(r.X)-want) > 1e-6 || safe > want {
				t.Fatalf("the value is %v, but the claim gives %v, and floating point %v with the bound %v", answer.Value, proved, r.Estimate, safe)
			}
			box.Set(model.Bound{Item: j, Value: answer.X[j].Floor()})
			box.Set(model.Bound{Item: j, Upper: true, Value: answer.X[j].Floor()})
			if rapid.Bool().Draw(t, "anew") {
				r = relax.New(budget, m, &box, nil, r)
			}
		}
	})
}

func TestCutsAndSavedStates(t *testing.T) {
	budget, m := parse(t, "max a + b + c st a + b <= 1; b + c <= 1; a + c <= 1; a + b + c <= 7; a, b, c binary")
	all := model.TermsOf(exact.Ints(1, 1, 1), 0)
	m.Rows = append(m.Rows, m.NewRow(all, exact.Inf(-1), exact.Int(2)), m.NewRow(all, exact.Inf(-1), exact.Int(1)))
	box := m.Box()
	r := relax.New(budget, m, &box, nil, nil)
	if solve(t, budget, r); r.Estimate != -1.5 || !slices.Equal(r.Rows, []int32{0, 1, 2}) {
		t.Errorf("without cuts it comes to %v, with the rows %v", r.Estimate, r.Rows)
	}
	restore := r.Save()
	box.Set(model.Bound{Item: 0, Value: exact.Int(1)})
	solve(t, budget, r)
	box.Set(model.Bound{Item: 0})
	if restore(); r.Estimate != -1.5 || !slices.Equal(r.X, []float64{0.5, 0.5, 0.5}) {
		t.Errorf("it goes back to %v at %v", r.Estimate, r.X)
	}
	r = relax.New(budget, m, &box, []int32{4, 5}, r)
	if solve(t, budget, r); r.Estimate != -1 || !slices.Equal(r.Cuts(), []int32{4, 5}) || !slices.Equal(r.BindingCuts(), []int32{5}) {
		t.Errorf("with the cuts %v it comes to %v, and %v bind", r.Cuts(), r.Estimate, r.BindingCuts())
	}
}

func TestExtremeBoundsAFormByTheCost(t *testing.T) {
	budget, m := parse(t, "min 2 x + 3 y st x - y <= 1")
	box, form := m.Box(), m.NewRow(model.TermsOf(exact.Ints(-1, 0), 0), exact.Inf(-1), exact.Inf(1))
	claim, err := relax.Extreme(budget, m, &box, &form, exact.Int(12))
	// A fifth of the cost and three fifths of the row give x ≤ 3.
	if err != nil || math.Abs(claim.Objective-0.2) > 1e-9 || len(claim.Rows) != 1 || math.Abs(claim.Rows[0].Value+0.6) > 1e-9 {
		t.Errorf("got %+v, %v", claim, err)
	}
	if claim, err := relax.Extreme(budget, m, &box, &form, exact.Inf(1)); claim != nil || err != nil {
		t.Errorf("with no limit on the cost it gives %+v, %v", claim, err)
	}
}
