package bjkit

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/testkit"
)

func planningFile(name string) string { return filepath.Join(testkit.CasesDir("planning"), name) }

func siteChoice() *Problem {
	return Formulate(`
		binary open[sites]
		integer ship[sites, customers]
		min sum(s in sites) fixed[s] open[s] + sum(s in sites, c in customers) customers[c, s] ship[s, c]
		st demand[c in customers]: sum(s in sites) ship[s, c] = demand[c]
		   cap[s in sites]: sum(c in customers) ship[s, c] <= capacity[s] open[s]
		   sites: sum(s in sites) open[s] <= most`,
		Data{"sites": ReadCSV(planningFile("sites.csv")), "customers": ReadCSV(planningFile("customers.csv")), "most": 4})
}

// facts lists a problem's numbers by their names, whatever their order.
func facts(p *ip.Problem) map[string]string {
	all := map[string]string{"sense": p.Sense.String()}
	for _, v := range p.Variables {
		all["variable "+v.Name] = fmt.Sprint(v)
	}
	for _, row := range p.Rows {
		all["row "+row.Name] = fmt.Sprint(row.Bounds())
		for _, term := range row.Terms {
			all[row.Name+" "+p.Variables[term.Variable].Name] = term.Coefficient.String()
		}
	}
	return all
}

func TestPlanningModelsAreThoseOfTheirFiles(t *testing.T) {
	lots := Formulate(`
		integer make[months], stock[months]
		binary setup[months]
		min sum(t in months) (months.setup[t] setup[t] + hold[t] stock[t])
		st demand[t in months]: stock[t-1] + make[t] - stock[t] = demand[t]
		   cap[t in months]: make[t] <= capacity[t] setup[t]`,
		Data{"months": ReadCSV(planningFile("periods.csv"))})
	for file, p := range map[string]*Problem{"sites.lp": siteChoice(), "lots.lp": lots} {
		if p.Err() != nil || p.Warnings() != nil || !maps.Equal(facts(p.Model()), facts(Load(planningFile(file)).Model())) {
			t.Errorf("%s is not\n%v", file, p)
		}
	}
}

func TestALargeProblemStatesItsBoundsByFamily(t *testing.T) {
	got := Formulate("binary a[1..9]; continuous b[1..9], c[i in 1..2] <= i; min a[1] + b[1] + c[1]", nil).String()
	if !strings.Contains(got, "0 ≤ a[…], c[1] ≤ 1; b[…] ≥ 0; 0 ≤ c[2] ≤ 2; a[…] integer; b[…], c[1], c[2] continuous") {
		t.Errorf("got\n%s", got)
	}
}

func TestCuttingStock(t *testing.T) {
	orders := ReadCSV(planningFile("orders.csv"))
	p := Formulate(`
		integer cut[patterns]
		min sum(p in patterns) cut[p]
		st demand[w in orders]: sum(p in patterns) patterns[p, w] cut[p] >= demand[w]`,
		Data{"orders": orders, "patterns": orders.Patterns("width", 100)})
	plan := p.Solve()
	if got := plan.Family("cut").Total(); !got.Equal(exact.Int(471)) || len(p.Model().Variables) != len(Load(planningFile("cutting.lp")).Model().Variables) {
		t.Errorf("got %v rolls for\n%v", got, p)
	}
	if made := plan.Family("demand").At("36"); made.Less(exact.Int(610)) {
		t.Errorf("only %v pieces of 36 are made", made)
	}
}

func TestFamiliesSurviveAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sites.mps")
	if err := siteChoice().Save(path); err != nil {
		t.Fatal(err)
	}
	plan := Load(path).Solve()
	ship, demand := plan.Family("ship"), plan.Family("demand").Vector()
	if len(ship.Matrix()) != 6 || !ship.Matrix()[1][2].Equal(plan.Value("ship[York,c3]")) || !ship.Total().Equal(exact.Int(350)) {
		t.Errorf("got\n%v", ship)
	}
	for c, want := range demand {
		if got := ship.Matrix().Column(c).Dot(exact.Ints(1, 1, 1, 1, 1, 1)); !got.Equal(want) {
			t.Errorf("customer %d gets %v, not %v", c+1, got, want)
		}
	}
}

func TestAFamilyTakesTheShapeThatFits(t *testing.T) {
	for sets, want := range map[string]string{
		"1..2":             "label x - - 1 1 2 0",
		"1..30":            "label x - - 1 1 The members not listed are 0.",
		"1..2, 1..2":       "x 1 2 - - - 1 1 0 2 0 0",
		"1..2, 1..21":      "x 1 2 - - - 1 1 0 2 0 0 3 0 0",
		"1..21, 1..21":     "label 1 label 2 x - - - 1 1 1 The members",
		"1..2, 1..2, 1..2": "label 1 label 2 label 3 x - - - - 1 1 1 1 The members",
	} {
		first := strings.TrimSuffix(strings.Repeat("1,", 1+strings.Count(sets, ",")), ",")
		words := strings.Fields(Formulate("binary x["+sets+"]; max x["+first+"]", nil).Relax().Family("x").String())
		for i, word := range words {
			words[i] = strings.TrimLeft(word[:len(word)-1], "-") + word[len(word)-1:]
		}
		if got := strings.Join(words, " "); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s", sets, got)
		}
	}
}

func TestEveryKindOfData(t *testing.T) {
	earlier := Formulate("integer x[i in 1..2, j in 1..2] <= 10 i + j; max sum(i in 1..2, j in 1..2) x[i, j]", nil).Solve().Family("x")
	weights := []float64{0.1, 2}
	p := inVar(func() *Problem {
		return Formulate(`integer y[prices]
			max sum(k in prices) prices[k] y[k] + sum(t in days) t + w[1] + a[2, 1] + half + matrix[2, 1] + x[1, 2] + size[b]`,
			Data{
				"prices": map[int]string{10: "1/3", 9: "2"}, "days": Range(1, 3), "w": weights, "a": [][]int{{1, 2}, {3, 4}}, "half": "1/2",
				"matrix": earlier.Table(), "list": earlier.List(), "own": NewTable("name", "size").Add("b", 100),
			})
	})
	weights[0] = 7
	if got := p.Model(); got.Constant.String() != "713/5" || !slices.Equal(problems.VariableNames(p.model), []string{"y[9]", "y[10]"}) {
		t.Errorf("got\n%v", p)
	}
}

func TestMistakesInDataAndFamiliesAreNamed(t *testing.T) {
	const model = "integer x[1..2], y; min x[1] + y"
	plan := Formulate(model, nil).Solve()
	for words, r := range map[string]Result{
		"absent.csv":                          Formulate(model, Data{"a": ReadCSV("absent.csv")}),
		`write bjkit.ReadCSV("sites.csv")`:    Formulate(model, Data{"a": "sites.csv"}),
		"in the data, a: a bool is not":       Formulate(model, Data{"a": true}),
		"in the data, a: nil":                 Formulate(model, Data{"a": (*Table)(nil)}),
		"row 2 has 1 number, and row 1 has 2": Formulate(model, Data{"a": [][]int{{1, 2}, {3}}}),
		"has no columns":                      Formulate(model, Data{"a": NewTable()}),
		`no family named "z": choose from x`:  plan.Family("z"),
		`"y" is a single name`:                plan.Family("y"),
		"Why() finds":                         Formulate(model+"; y <= -1", nil).Solve().Family("x"),
		"the length must be finite":           NewTable("w").Add(3).Patterns("w", "inf"),
	} {
		wantSentence(t, r, words)
	}
}

func TestATablesWarningReachesTheFamily(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.csv")
	if err := os.WriteFile(path, []byte("part;most\na;1,5\nTotal;1,5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	got := Formulate("integer x[i in parts] <= 2 most[i]; max sum(i in parts) x[i]", Data{"parts": ReadCSV(path)}).Solve().Family("x")
	if !got.At("a").Equal(exact.Int(3)) || !strings.Contains(got.String(), "\nWarning: "+path+":3: this line is read as data") {
		t.Errorf("got\n%v", got)
	}
}

// The manual's models are the ones that users copy.
func TestTheManualsModelsSolve(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "docs", "reference", "modelling.md"))
	if err != nil {
		t.Fatal(err)
	}
	orders := ReadCSV(planningFile("orders.csv"))
	data := Data{
		"sites": ReadCSV(planningFile("sites.csv")), "customers": ReadCSV(planningFile("customers.csv")),
		"months": ReadCSV(planningFile("periods.csv")), "orders": orders, "patterns": orders.Patterns("width", 100),
	}
	var optima []string
	for _, model := range regexp.MustCompile("Formulate\\(`([^`]*)`").FindAllStringSubmatch(string(page), -1) {
		optima = append(optima, Formulate(model[1], data).Solve().Objective().String())
	}
	if !slices.Equal(optima, []string{"6282", "881", "471"}) {
		t.Errorf("the optima are %v", optima)
	}
}
