package bjkit

import (
	"compress/gzip"
	"encoding/xml"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

const furniture = `max 12.35 chairs + 40.1 tables  st  budget: 130050 chairs + 410000 tables <= 2500000; hours: 1.5 chairs + 7.25 tables <= 36`

func scratch(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnswersAreShownAsTheProblemIsWritten(t *testing.T) {
	s := Parse("max 95.03 x st r: 3 x <= 10").Solve()
	wantWords(t, s, "285.09")
	wantWords(t, s.Prices(), "≈31.6767", "marks a rounded value")
	wantWords(t, s.Prices().Table().Exact(), "9503/300")
	wantWords(t, s.TryColumn("y", 40.5, ByRow{"r": 1}), "from 285.09 to 405")
	wantWords(t, s.SolveAt(ByRow{"r": 3}), "95.03")
	wantWords(t, Text(s.CostRanges().Table().CSV()), "x,3,9503/100,")
	wantWords(t, Parse("max 1/2 x st x <= 3").Solve(), "3/2")
	wantWords(t, Parse("max 0.5 x st x <= 3").Solve(), "1.5")
	wantWords(t, Parse(workshop).Solve().WhatIf(ByRow{"wood": 44.5}), "44.5")
	wantWords(t, Example("example1").Relax(), "1/2")
}

func TestASolutionSaysWhatItCost(t *testing.T) {
	s := Parse(workshop).Solve(WithMethod("tree"))
	wantWords(t, s, fmt.Sprintf("Effort     %d node", s.Effort().Nodes), fmt.Sprintf(", %d pivots", s.Effort().Pivots))
}

func TestAScenarioTableShowsWhatChanges(t *testing.T) {
	w := Parse(workshop).Solve().WhatIfFile(scratch(t, "s.csv", "scenario,wood\n2024/25,46\nsame,45\n"))
	wantWords(t, w, "2024/25", "chairs 0 → 2; tables 5 → 4", "none")
	wantWords(t, Text(w.Table().CSV()), "scenario,wood,status,objective,bound\n")
	wantWords(t, Text(w.Table().Decimals().CSV()), "2024/25,46,optimal,42,", ",2,chairs 0 to 2; tables 5 to 4")
	wantWords(t, w.Solutions()[0].Certificate().Verify(), "the optimum is 42")
	if got := w.Solutions()[0].BoundAt(nil); !got.Equal(exact.Int(42)) {
		t.Errorf("the scenario's own dual function gives %v", got)
	}
}

func TestQuestionsTakeAFamily(t *testing.T) {
	s := Load(filepath.Join(testkit.CasesDir("planning"), "sites.lp")).Solve()
	prices, ranges := s.Prices("cap", "sites"), s.CostRanges("open")
	if len(prices.table().Rows) != 7 || len(ranges.table().Rows) != 6 {
		t.Errorf("got\n%v\n%v", prices, ranges)
	}
	scaled, set := s.Problem(), s.Problem()
	for _, v := range s.problem.model.Variables[:6] {
		scaled = scaled.WithCost(v.Name, v.Cost.Mul(exact.Frac(1, 2)))
	}
	for c := range 15 {
		set = set.WithRHS(fmt.Sprintf("demand[c%d]", c+1), 20)
	}
	got := exact.Vector{s.Sweep(ScaleCost("open", 0.5)).Samples()[0].Objective, s.Sweep(VaryRHS("demand", 20)).Samples()[0].Objective}
	if want := (exact.Vector{scaled.Solve().Objective(), set.Solve().Objective()}); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
	wantWords(t, s.Sweep(ScaleRHS("demand", 1, 1.1)), "demand[c1] is an equality of integers")
	wantSentence(t, s.Prices("demands"), "choose from demand, cap, sites")
}

func TestASavedReportIsWhole(t *testing.T) {
	model := Parse(furniture).Model()
	for i := range 30 {
		model.Rows = append(model.Rows, ip.Row{Name: fmt.Sprint("spare", i), Relation: ip.AtMost, RHS: exact.Int(1), Terms: []ip.Term{}})
	}
	lines := []string{"scenario,hours"}
	for week := range 52 {
		lines = append(lines, fmt.Sprintf("week %d.,%d", week, 20+week))
	}
	s := FromModel(model).Solve()
	report := s.Report(s.WhatIfFile(scratch(t, "s.csv", strings.Join(append(lines, "total,9"), "\n")))).WithTitle("Chairs & tables")
	path := filepath.Join(t.TempDir(), "report.html")
	if err := report.Save(path); err != nil {
		t.Fatal(err)
	}
	saved, err := os.ReadFile(path)
	page := string(saved)
	if err != nil || strings.Count(page, ">week ") != 52 || strings.Count(page, "<img") != 32 || strings.Contains(page, "are shown") {
		t.Errorf("the page has %d scenarios and %d pictures (%v)", strings.Count(page, ">week "), strings.Count(page, "<img"), err)
	}
	for _, words := range []string{"<title>Chairs &amp; tables", "<h2>Chairs &amp; tables", "looks like a total", "(spare29)", "12.35&thinsp;"} {
		if !strings.Contains(page, words) {
			t.Errorf("the page lacks %q", words)
		}
	}
	wantWords(t, Parse("min x st a: x >= 3; b: x <= 2").Solve().Report(), "Why it is infeasible", "least change")
}

// A sheetCell is a cell of a Gnumeric workbook.
type sheetCell struct {
	Row   int    `xml:"Row,attr"`
	Col   int    `xml:"Col,attr"`
	Type  int    `xml:"ValueType,attr"` // 0 for a formula
	Value string `xml:",chardata"`
}

const sheetNumber, sheetText = 40, 60

func TestDecimalsSurviveASpreadsheet(t *testing.T) {
	if _, err := exec.LookPath("ssconvert"); err != nil {
		t.Skip("Gnumeric's ssconvert is not on PATH")
	}
	dir := t.TempDir()
	convert := func(from, to string) string {
		cmd := exec.CommandContext(t.Context(), "ssconvert", from, to)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "LC_ALL=C.UTF-8", "HOME="+dir)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("ssconvert: %v\n%s", err, out)
		}
		return filepath.Join(dir, to)
	}
	s := Parse(furniture).Solve()
	scenarios := s.WhatIfFile(scratch(t, "s.csv", "scenario,hours\n=lean,3/2\nrich,81/2\nfire,-1/4\n"))
	for k, table := range []*Table{scenarios.Table(), s.Prices().Table(), s.CostRanges().Table(), NewTable("x").Add(exact.Frac(-1, 3000000)).Add(exact.Frac(3, 4))} {
		name := strconv.Itoa(k)
		if err := table.Decimals().Save(filepath.Join(dir, name+".csv")); err != nil {
			t.Fatal(err)
		}
		cells := readWorkbook(t, convert(name+".csv", name+".gnumeric"))
		for i, row := range table.table.Rows {
			for j, text := range row {
				cell := cells[[2]int{i + 1, j}]
				want, notNumber := exact.Parse(text)
				got, _ := strconv.ParseFloat(cell.Value, 64)
				if notNumber == nil && !want.IsInf() {
					if cell.Type != sheetNumber || math.Abs(got-want.Float64()) > 1e-15*math.Abs(got) {
						t.Errorf("%s became %+v", text, cell)
					}
				} else if text != "" && cell.Type != sheetText {
					t.Errorf("the text %s became %+v", text, cell)
				}
			}
		}
	}
	// The inputs come back too: what the spreadsheet saves gives the same scenarios.
	inputs := NewTable("scenario", "hours").Add("a", exact.Frac(3, 2)).Add("b", exact.Frac(81, 2)).Add("c", exact.Frac(-1, 4))
	if err := inputs.Decimals().Save(filepath.Join(dir, "inputs.csv")); err != nil {
		t.Fatal(err)
	}
	convert("inputs.csv", "inputs.xlsx")
	if again := s.WhatIfFile(convert("inputs.xlsx", "back.csv")); !again.Bounds().Equal(scenarios.Bounds()) {
		t.Errorf("got\n%v\nwant\n%v", again, scenarios)
	}
}

func readWorkbook(t *testing.T, path string) map[[2]int]sheetCell {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	plain, err := gzip.NewReader(strings.NewReader(string(data)))
	if err != nil {
		t.Fatal(err)
	}
	var book struct {
		Cells []sheetCell `xml:"Sheets>Sheet>Cells>Cell"`
	}
	if err := xml.NewDecoder(plain).Decode(&book); err != nil {
		t.Fatal(err)
	}
	cells := map[[2]int]sheetCell{}
	for _, cell := range book.Cells {
		cells[[2]int{cell.Row, cell.Col}] = cell
	}
	return cells
}

// BenchmarkScenarioMemory reports what an answered scenario keeps, with its solution.
func BenchmarkScenarioMemory(b *testing.B) {
	const count = 40
	s := Load(filepath.Join(testkit.CasesDir("hard"), "knapsack-1000.lp")).Solve()
	var changes []ByRow
	for k := range count {
		changes = append(changes, ByRow{"r1": 90_000 + 500*k})
	}
	live := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	s.WhatIf(changes[0]).must()
	for b.Loop() {
		before := live()
		w := s.WhatIf(changes...)
		answered := live()
		solutions := w.Solutions()
		b.ReportMetric((answered-before)/count, "B/scenario")
		b.ReportMetric((live()-answered)/count, "B/solution")
		runtime.KeepAlive(solutions)
	}
}
