package cuts_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/cuts"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/proof"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

// rounds returns the model with so many rounds of cuts as its further rows, the cuts, and the relaxation's last value.
func rounds(t rapid.TB, p *ip.Problem, count int) (m *model.Model, rows []int32, value float64) {
	budget := work.Until(context.Background())
	m, unit, err := model.Of(budget, p)
	if err != nil || m.Crossed() {
		t.Skip("there is nothing to search")
	}
	box := m.Box()
	separator := cuts.NewSeparator(budget, m, &box, proof.NewBounder(budget, m), nil)
	tightened, err := separator.Tighten()
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range tightened {
		rows = append(rows, step.Item-int32(len(m.Lower)))
	}
	for round := 0; ; round++ {
		lp := relax.New(budget, m, &box, rows, nil)
		if status, _ := lp.Solve(budget, math.Inf(1), 1000); status != floatlp.Optimal || round == count {
			return m, rows, lp.Estimate * unit.Float64()
		}
		steps, err := separator.Separate(lp)
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range steps {
			i := step.Item - int32(len(m.Lower))
			if rows = append(rows, i); m.Rows[i].Estimate(lp.X) >= m.Rows[i].Low {
				t.Fatalf("%+v does not cut off %v", m.Rows[i], lp.X)
			}
		}
	}
}

func TestCutsKeepEveryPoint(t *testing.T) {
	found, cases := 0, 0
	testkit.Check(t, 1500, func(t *rapid.T) {
		p := testkit.Draw(t)
		points := testkit.Points(p)
		if rapid.Bool().Draw(t, "mixed") { // its points then include those with the last variable in halves
			last := len(p.Variables) - 1
			p.Variables[last].Continuous = true
			for _, x := range points {
				if half := x.AddScaled(exact.Frac(1, 2), exact.Identity(last + 1)[last]); p.CheckPoint(half) == nil {
					points = append(points, half)
				}
			}
		}
		m, rows, _ := rounds(t, p, 3)
		for _, i := range rows {
			for _, x := range points {
				if m.Rows[i].Activity(x).Less(m.Rows[i].Lower) {
					t.Fatalf("%+v cuts off %v", m.Rows[i], x)
				}
			}
		}
		found, cases = found+len(rows), cases+1
	})
	if found < cases/7 {
		t.Errorf("only %d cuts were found in %d cases", found, cases)
	}
}

func TestOneRoundClosesTheGapOfEachKind(t *testing.T) {
	for name, c := range map[string]struct {
		text    string
		optimum float64
	}{
		"cover":      {"max a + b + c st 5 a + 6 b + 7 c <= 10; a, b, c binary", 1},
		"flow cover": {"min 10 y + 3 s + x st x + s >= 4; x - 100 y <= 0; y binary; x, s continuous", 12},
		"big M":      {"min 10 y + 3 s + x st x + s >= 4; x - 1e12 y <= 0; y binary; x, s continuous bounds x <= 4", 12},
		"odd cycle":  {"max a + b + c st a + b <= 1; b + c <= 1; a + c <= 1; a, b, c binary", 1},
	} {
		p, err := ip.Parse(c.text)
		if err != nil {
			t.Fatal(err)
		}
		if _, _, value := rounds(t, p, 1); math.Abs(value-c.optimum) > 1e-6 {
			t.Errorf("%s: the bound is %v, want %v", name, value, c.optimum)
		}
	}
}
