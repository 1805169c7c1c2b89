package proof_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

// drawInteger draws numbers that a float64 cannot hold, and that nearly cancel each other.
func drawInteger(t *rapid.T) exact.Rat {
	size := rapid.SampledFrom([]int64{0, 1 << 30, 1 << 53, 1 << 61}).Draw(t, "size")
	return exact.Int(size*rapid.Int64Range(-1, 1).Draw(t, "sign") + rapid.Int64Range(-3, 3).Draw(t, "offset"))
}

func drawVector(t *rapid.T, n int) exact.Vector {
	return rapid.SliceOfN(rapid.Custom(drawInteger), n, n).Draw(t, "vector")
}

func TestASafeBoundIsNeverAboveTheTrueOneAndIsCloseToIt(t *testing.T) {
	testkit.Check(t, 5000, func(t *rapid.T) {
		n := rapid.IntRange(1, 4).Draw(t, "variables")
		m := &model.Model{Integer: make([]bool, n), Lower: drawVector(t, n).Scale(exact.Frac(1, 3))}
		m.Upper = m.Lower.Add(drawVector(t, n).Map(exact.Rat.Abs))
		remainder := drawVector(t, n)
		m.Cost = m.NewRow(model.TermsOf(remainder, 0), exact.Inf(-1), exact.Inf(1))
		claim, size := &proof.Multipliers{Objective: 1}, remainder.Map(exact.Rat.Abs)
		var want, scale exact.Rat
		for i := range rapid.IntRange(0, 4).Draw(t, "rows") {
			row, limit := drawVector(t, n), drawInteger(t).Div(exact.Int(7))
			y := rapid.SampledFrom([]float64{1, -1, 1.0 / 3, -0.1, 1 + 0x1p-52, 1e-20}).Draw(t, "multiplier")
			m.Rows, claim.Rows = append(m.Rows, m.NewRow(model.TermsOf(row, 0), limit, limit)), append(claim.Rows, floatlp.Entry{Index: int32(i), Value: y})
			if len(m.Rows[i].Terms) == 0 {
				t.Skip("an empty row's limits are rounded")
			}
			remainder, want = remainder.AddScaled(model.Exactly(-y), row), want.Add(limit.Mul(model.Exactly(y)))
			size, scale = size.Add(row.Map(exact.Rat.Abs)), scale.Add(limit.Abs())
		}
		m.Finish()
		for j, d := range remainder {
			want = want.Add(exact.Min(d.Mul(m.Lower[j]), d.Mul(m.Upper[j])))
			scale = scale.Add(size[j].Mul(m.Lower[j].Abs().Add(m.Upper[j].Abs())))
		}
		box, bounder := m.Box(), proof.NewBounder(work.Until(context.Background()), m)
		if got := bounder.Exact(claim, &box); !got.Equal(want) {
			t.Fatalf("the exact bound is %v, not %v", want, got)
		}
		safe := bounder.Safe(claim, &box)
		if want.Less(model.Exactly(safe)) || want.Float64()-safe > 1e-13*scale.Float64()+1e-200 {
			t.Fatalf("the safe bound is %v, and the true one %v", safe, want)
		}
		for j, d := range remainder {
			if sure := bounder.Reduced(int32(j)); sure != 0 && (d.Abs().Less(model.Exactly(math.Abs(sure))) || (sure < 0) != (d.Sign() < 0)) {
				t.Fatalf("%v is not between 0 and %v", sure, d)
			}
		}
	})
}
