package bjkit

import (
	"encoding/json"
	"fmt"
	"maps"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/study/formulation"
)

// lotsModel has the demand in three places, once with the other sign.
const lotsModel = `
	let rest[t in months] = sum(u in months if u >= t) demand[u]
	let hold = 1
	integer make[months], stock[months]
	binary run[months]
	min sum(t in months) (fee run[t] + hold stock[t])
	st demand[t in months]: stock[t] = stock[t-1] + make[t] - demand[t]
	   cap[t in months]: make[t] <= rest[t] run[t]`

func months(demand ...any) *Table {
	t := NewTable("month", "demand", "Weight (kg)")
	for i, d := range demand {
		t.Add([]string{"Jan", "Feb", "Mar", "Apr"}[i], d, 5)
	}
	return t
}

func lotsOf(fee Number, demand ...any) *Problem {
	return Formulate(lotsModel, Data{"months": months(demand...), "fee": fee})
}

func checkSame(t *testing.T, what string, got, want *Problem) {
	t.Helper()
	if got.Err() != nil || want.Err() != nil || !maps.Equal(facts(got.model), facts(want.model)) {
		t.Errorf("%s gives\n%v\nand not\n%v", what, got, want)
	}
}

func TestWithDataIsAFreshFormulation(t *testing.T) {
	p := lotsOf(100, 10, 10, 10)
	rewritten := func(old, now string) *Problem {
		return Formulate(strings.Replace(lotsModel, old, now, 1), Data{"months": months(10, 10, 10), "fee": 100})
	}
	for _, c := range []struct {
		name  string
		value any
		want  *Problem
	}{
		{"fee", "7/2", lotsOf(3.5, 10, 10, 10)},
		{"hold", 3, rewritten("hold = 1", "hold = 3")},
		{"rest", 50, rewritten("rest[t] run", "50 run")},
		{"demand", 4, lotsOf(100, 4, 4, 4)},
		{"months.demand", []int{1, 2, 3}, lotsOf(100, 1, 2, 3)},
		{"Demand", map[string]int{"Mar": 3, "jan": 1}, lotsOf(100, 1, 10, 3)},
		{"demand", months(7, 8), lotsOf(100, 7, 8, 10)},
		{"demand[Feb]", 30, lotsOf(100, 10, 30, 10)},
		{`months[ "feb", demand]`, 30, lotsOf(100, 10, 30, 10)},
		{"months", months(1, 2, 3, 4), lotsOf(100, 1, 2, 3, 4)},
	} {
		got := p.WithData(c.name, c.value)
		checkSame(t, c.name, got, c.want)
		if got.Err() == nil && got.Warnings() != nil {
			t.Errorf("%s: %v", c.name, got.Warnings())
		}
	}
	checkSame(t, "the first problem", p, lotsOf(100, 10, 10, 10))
	if got := facts(p.WithData("rest[feb]", 7).WithData("demand", 2).Model()); got["cap[Feb] run[Feb]"] != "-7" || got["cap[Jan] run[Jan]"] != "-6" {
		t.Errorf("a member of a let gives %v", got)
	}
}

func TestWithDataReachesEveryKindOfData(t *testing.T) {
	const model = `let T = 1..n
		integer x[T], f[(i, j) in arcs]
		min sum(t in T) (w[t] + a[1, t]) x[t] + sum((i, j) in arcs) (cost[i, j] + price[zone[i, j]]) f[i, j]`
	data := func(name string, value any) Data {
		d := Data{"n": 2, "w": []int{4, 5, 6}, "a": [][]int{{1, 2, 3}, {4, 5, 6}}, "price": map[int]int{1: 10, 2: 20}, "arcs": arcs(1, 7)}
		d[name] = value
		return d
	}
	p := Formulate(model, data("n", 2))
	for name, c := range map[string]struct {
		got   *Problem
		entry string
		value any
	}{
		"a size":           {p.WithData("n", 3), "n", 3},
		"a set":            {p.WithData("T", Range(1, 3)), "n", 3},
		"a list":           {p.WithData("w", []int{8, 9}), "w", []int{8, 9}},
		"its entry":        {p.WithData("w[2]", 0), "w", []int{4, 0}},
		"a matrix's cell":  {p.WithData("a[1,2]", 9), "a", [][]int{{1, 9}}},
		"its row":          {p.WithData("a[1]", []int{7, 8, 9}), "a", [][]int{{7, 8}}},
		"a map's entry":    {p.WithData("price[1]", 3), "price", map[int]int{1: 3, 2: 20}},
		"a map":            {p.WithData("price", map[int]int{1: 3, 2: 4}), "price", map[int]int{1: 3, 2: 4}},
		"a long table":     {p.WithData("cost[1, 2]", 14).WithData("zone[1, 2]", 2), "arcs", arcs(2, 14)},
		"a table's factor": {p.changed(formulation.Change{Name: "arcs", Value: p.source.Data.Numbers["n"], Scales: true}), "arcs", arcs(1, 14)},
	} {
		checkSame(t, name, c.got, Formulate(model, data(c.entry, c.value)))
	}
}

func arcs(zone, cost int) *Table {
	return NewTable("from", "to", "zone", "cost").Add(1, 2, zone, cost).Add(1, 3, 2, 0)
}

func TestEarlierEditsAreAppliedAgain(t *testing.T) {
	edit := func(p *Problem) *Problem {
		return p.WithRHS("cap", 1).WithBounds("stock", 0, 25).WithCost("make[Feb]", 2).WithRow("make[Jan] + cap[Feb] >= 3")
	}
	p := edit(lotsOf(100, 10, 10, 10))
	checkSame(t, "a longer table", p.WithData("months", months(1, 2, 3, 4)), edit(lotsOf(100, 1, 2, 3, 4)))
	if got := facts(p.Model()); got["row cap[Mar]"] != "-inf 1" || !strings.Contains(got["variable stock[Feb]"], "0 25") {
		t.Errorf("the edits of families give %v", got)
	}

	p = p.WithData("hold", 2)
	encoded, err := json.Marshal(p.source.Recipe)
	var recipe formulation.Recipe
	if err != nil || json.Unmarshal(encoded, &recipe) != nil {
		t.Fatalf("%s: %v", encoded, err)
	}
	if again, err := formulation.New(t.Context(), recipe); err != nil || !maps.Equal(facts(again.Problem), facts(p.Model())) {
		t.Errorf("after JSON: %v", err)
	}
}

func TestDataBehindALetThatWasGivenAValueGetsAWarning(t *testing.T) {
	p := Formulate("let price = 2 fee; integer x >= 1; min price x", Data{"fee": 5})
	wantWords(t, p.WithData("price", 3).WithData("fee", 7), "the model does not use fee")
	scaled := p.WithData("price", 3).Solve().Sweep(ScaleData("price", 4)).Samples()[0].Objective
	if got := p.WithData("fee", 7).Solve().Objective(); !got.Equal(exact.Int(14)) || !scaled.Equal(exact.Int(12)) {
		t.Errorf("the optima are %v and %v", got, scaled)
	}
}

func TestWithDataSaysWhatIsWrong(t *testing.T) {
	p := lotsOf(100, 10, 10, 10)
	counted := Formulate("integer x[1..n]; min 0; c[i in 1..n]: x[i] <= 1; x[1] >= 0; x[2] >= 0", Data{"n": 3})
	half := Formulate("integer x; max x; c: 2 x <= n", Data{"n": 3})
	cutOff := half.WithCut(half.Basis().GMI("x"))
	for want, got := range map[string]*Problem{
		`nothing named "demnd": choose from fee, months, rest, hold, demand, weight_kg`: p.WithData("demnd", 1),
		`needs one of months (Jan, Feb, Mar) here, not "Fbe"`:                           p.WithData("demand[Fbe]", 1),
		"make is not data":                     p.WithData("make", 1),
		"fee takes no subscript":               p.WithData("fee[Jan]", 1),
		"fee takes one number, not ten":        p.WithData("fee", "ten"),
		"demand has 3 cells, and is given 2":   p.WithData("demand", []int{1, 2}),
		`no row for "May"`:                     p.WithData("demand", map[string]int{"May": 1}),
		`demand[Feb] is "lots", which is not`:  p.WithData("demand[Feb]", "lots"),
		"write bjkit.ReadCSV":                  p.WithData("months", "b.csv"),
		"nil is not a number":                  p.WithData("fee", nil),
		"has no data to change":                Parse("max x st x <= 1").WithData("c", 1),
		`the earlier WithCost("make[Mar]") ca`: p.WithCost("make[Mar]", 1).WithData("months", months(1, 2)),
		"cut need not hold":                    cutOff.WithData("n", 4),
		"r5 is named by its position":          counted.WithRHS("r5", 1).WithData("n", 4),
		"does not use Weight (kg)":             p.WithData("Weight (kg)", 1),
	} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("got %v\nwant %s", got, want)
		}
	}
}

func TestDataNamedAsARowIsPointedOut(t *testing.T) {
	p := lotsOf(100, 10, 10, 10)
	s := p.Solve()
	for k, r := range []Result{
		p.WithRHS("fee", 5), p.WithCost("fee", 5), s.SolveAt(ByRow{"fee": 5}), s.WhatIf(ByRow{"fee": 5}), s.Sweep(VaryRHS("fee", 5)),
		s.Sweep(VaryCost("fee", 5)), s.Prices("fee"), s.CostRanges("fee"), s.RHSBreakpoints("fee", 1, 2), s.CostBreakpoints("fee", 1, 2),
	} {
		if !strings.Contains(r.String(), "fee is data, and to change that, use WithData") {
			t.Errorf("question %d gives %v", k, r)
		}
	}
}

func TestASweptCellHasTheValueThatItsColumnOfTheTableShows(t *testing.T) {
	p := Formulate("integer x[months]; min sum(t in months) x[t]; need[t in months]: x[t] >= demand[t]", Data{"months": months(10, 10, 10)})
	runs := p.Iterate(5).Sweep(VaryData("demand[Feb]", 30), ScaleData("demand", 2))
	if got := runs.Outcomes()[0].Optimum; !got.Equal(exact.Int(20 + 30 + 20)) {
		t.Errorf("got\n%v", runs)
	}
	s := p.Solve()
	for _, knobs := range [][2]Knob{
		{VaryData("demand[Feb]", 30), ScaleData("demand", 2)},
		{VaryRHS("need[Feb]", 30), ScaleRHS("need", 2)},
	} {
		for _, w := range []*Sweep{s.Sweep(knobs[0], knobs[1]), s.Sweep(knobs[1], knobs[0])} {
			if got := w.Samples()[0].Objective; !got.Equal(exact.Int(20 + 30 + 20)) {
				t.Errorf("got\n%v", w)
			}
		}
	}
}

func TestMovingARowWarnsWhereTheDataWouldDoOtherwise(t *testing.T) {
	for _, c := range []struct {
		rows, moved string
		scales      bool
		want        string
	}{
		{"c[t in months]: x[t] >= demand[t]", "c[Feb]", false, ""},
		{"c[t in months]: -demand[t] >= -x[t] - 0 y", "c", true, "other sign"},
		{"c[t in months]: 2 demand[t] + 1 <= x[t]", "c", true, ""},
		{"c[t in months]: 0 <= x[t] <= demand[t]", "c", false, ""},
		{"demand[t in months]: x[t] = demand[t]", "demand", true, ""},
		{"demand[t in months]: x[t] = demand[t] + 1", "demand[Jan]", false, "which is not the data demand[Jan]"},
		{"c[t in months]: x[t] = y - demand[t]", "c[Feb]", false, "the data demand, which stands in the right-hand side with the other sign"},
		{"c[t in months]: x[t] <= 100 / (1 + demand[t])", "c[Jan]", false, "other sign"},
		{"c[t in months]: x[t] <= -ceil(-2 demand[t])", "c[Feb]", false, ""},
		{"c[t in months]: x[t] >= demand[t]; m: y <= max(t in months) demand[t]", "c", false, "also stands in m"},
		{"let M = sum(t in months) demand[t]; c[t in months]: x[t] >= demand[t]; x[Jan] <= M y", "c", true, "also stands in the definition of M"},
		{"let d[t in months] = 2 demand[t]; c[t in months]: x[t] >= d[t]", "c", true, ""},
		{"c[t in months]: x[t] <= fee", "c", false, ""},
		{"c[t in months]: x[t] <= fee", "c[Jan]", false, "the data fee, which also stands elsewhere in c"},
		{"c[t in months]: x[t] <= demand[t] (1 - y)", "c[Jan]", false, "also multiplies a variable"},
		{"c[t in months]: x[t] <= demand[t] y", "c", true, "c[Jan] is 0, so scaling leaves it as it is: to scale the data in that row, use ScaleData"},
		{"c[t in months]: x[t] <= demand[t] y", "c", false, ""},
		{"c[t in months if t != \"Jan\"]: x[t] <= demand[t]", "c", true, ""},
		{"c: y <= 4", "c", true, ""},
	} {
		p := Formulate("integer x[months], y; min y + sum(t in months) x[t]\n"+c.rows, Data{"months": months(10, 0, 10), "fee": 3})
		if p.Err() != nil {
			t.Fatal(p.Err())
		}
		got := p.doubtsAbout(Knob{row: c.moved, scales: c.scales})
		if (got == nil) != (c.want == "") || !strings.Contains(fmt.Sprint(got), c.want) {
			t.Errorf("%s, moving %s: got %v, want %q", c.rows, c.moved, got, c.want)
		}
	}
	if got := lotsOf(100, 10, 10, 10).WithRHS("demand[Feb]", 30).Warnings(); len(got) != 1 || !strings.Contains(got[0], "WithData") {
		t.Errorf("WithRHS warns %q", got)
	}
}

func TestDataSweepsAgreeWithFreshFormulations(t *testing.T) {
	s := lotsOf(100, 10, 10, 10).WithBounds("stock", 0, 35).Solve()
	w := s.Sweep(ScaleData("demand", 0, 1, 2), VaryData("demand[Feb]", 10, 30), VaryData("fee", 5, 100), VaryRHS("cap[Mar]", 0, 1))
	for _, sample := range w.Samples() {
		v := sample.Values
		others := v[0].Mul(exact.Int(10))
		p := lotsOf(v[2], others, v[1], others).WithBounds("stock", 0, 35).WithRHS("cap[Mar]", v[3])
		fresh := p.Solve()
		if !sample.Objective.Equal(fresh.Objective()) || !sample.LP.Equal(p.Relax().Objective()) || sample.Objective.Less(sample.Bound) ||
			p.model.CheckPoint(sample.X) != nil {
			t.Errorf("at %v the sweep gives %+v, and a fresh solve %v", v, sample, fresh.Objective())
		}
	}
	if got := lotsOf(100, 10, 10, 10).Solve().Sweep(ScaleData("demand", 2)); got.Samples()[0].Objective.String() != "160" || got.Warnings() != nil {
		t.Errorf("twice the demand gives %v", got)
	}
}

func TestASweepOfDataMayChangeTheVariables(t *testing.T) {
	p := Formulate("binary x[1..n]; max sum(i in 1..n) i x[i]; most: sum(i in 1..n) x[i] <= k; r[i in 1..n]: x[i] <= 1", Data{"n": 3, "k": 2})
	s := p.Solve()
	for _, sample := range s.Sweep(VaryData("n", 1, 3, 5), VaryCost("x[1]", 10)).Samples() {
		q := p.WithData("n", sample.Values[0]).WithCost("x[1]", 10)
		if q.model.CheckPoint(sample.X) != nil || !q.model.Objective(sample.X).Equal(q.Solve().Objective()) {
			t.Errorf("got %+v", sample)
		}
	}
	for want, w := range map[string]*Sweep{
		"dual function":                        s.Sweep(VaryData("k", 1, 2)),
		"with n = 1/2: ":                       s.Sweep(VaryData("n", 0.5)),
		`n = 2, r[3] = 0: there is no row`:     s.Sweep(VaryData("n", 2), VaryRHS("r[3]", 0)),
		`nothing named "m"`:                    s.Sweep(VaryData("m", 1)),
		"no data to change":                    Parse("max x st x <= 1").Solve().Sweep(ScaleData("c", 1)),
		`the earlier WithRHS("most") still ho`: p.WithRHS("most", 1).Solve().Sweep(VaryData("k", 3)),
		"is 0, so scaling leaves it":           Parse("max x st c: x - y <= 0; y <= 1").Solve().Sweep(ScaleRHS("c", 2)),
	} {
		if !strings.Contains(w.String(), want) {
			t.Errorf("got %v\nwant %s", w, want)
		}
	}
}

func TestScenarioFilesChangeTheData(t *testing.T) {
	s := lotsOf(100, 10, 10, 10).Solve()
	w := s.WhatIfFile(fileWith(t, "f.csv", "scenario;demand[Feb];factor on demand;Fee;row cap[Jan]\npeak;30;;;\ndouble;;2;;\nboth;5;2;7,5;-55\nnone;;;;\n"))
	wanted := []*Problem{lotsOf(100, 10, 30, 10), lotsOf(100, 20, 20, 20), lotsOf(7.5, 20, 5, 20).WithRHS("cap[Jan]", -55), s.Problem()}
	for k, got := range w.Solutions() {
		checkSame(t, "a scenario", got.Problem(), wanted[k])
		checkSame(t, "a scenario's own data", got.Problem().WithData("hold", 2), wanted[k].WithData("hold", 2))
		if want := wanted[k].Solve(); !got.Objective().Equal(want.Objective()) || got.Certificate().Err() != nil {
			t.Errorf("scenario %d gives %v, not %v", k+1, got, want)
		}
	}
	if got := w.Warnings(); len(got) != 1 || !strings.Contains(got[0], `"data demand[Feb]" or "row demand[Feb]"`) {
		t.Errorf("the warnings are %q", got)
	}
	plain := Formulate("integer x[months]; min sum(t in months) x[t]; demand[t in months]: x[t] >= demand[t]", Data{"months": months(1, 2)}).Solve()
	for want, got := range map[string]Result{
		"other sign":                             s.WhatIf(ByRow{"demand[Feb]": 30}),
		"with the other sign":                    s.SolveAt(ByRow{"demand": 30}),
		`"feee" is not a row of the problem`:     s.WhatIfFile(fileWith(t, "f.csv", "fee,feee\n1,2\n")),
		`"fee" and "Fee" mean the same`:          s.WhatIfFile(fileWith(t, "f.csv", "fee,Fee\n1,2\n")),
		"x[Feb] 2 → 7\n":                         plain.WhatIfFile(fileWith(t, "f.csv", "demand[Feb]\n7\n")),
		"x[Jan] 1 → 4; x[Feb] 2 → 7":             plain.WhatIfFile(fileWith(t, "f.csv", "demand[Feb],demand\n7,4\n")),
		"x[Jan] 1 → 5; x[Feb] 2 → 0":             plain.WhatIf(ByRow{"demand": 5, "demand[Feb]": 0}),
		"x[1] 0 → 1; x[2] 1 → 0":                 Formulate("binary x[1..n]; max 2 x[n] - x[1]", Data{"n": 2}).Solve().WhatIfFile(fileWith(t, "f.csv", "n\n1\n")),
		"in the scenario on line 3: this divide": Formulate("binary x; max x / n", Data{"n": 2}).Solve().WhatIfFile(fileWith(t, "f.csv", "n\n1\n0\n")),
	} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("got %v\nwant %s", got, want)
		}
	}
}
