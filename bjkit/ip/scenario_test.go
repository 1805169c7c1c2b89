package ip_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
)

const planning = "max x st wood: x <= 10; labour: x <= 20; größe: x <= 30"

func readScenarios(t *testing.T, problem, text string) (string, []ip.Warning, error) {
	t.Helper()
	scenarios, warnings, err := ip.ReadScenarios(strings.NewReader(text), "f", mustParse(t, problem))
	var parts []string
	for _, s := range scenarios {
		parts = append(parts, s.Name+s.RHS.String())
	}
	return strings.Join(parts, " "), warnings, err
}

func TestScenariosAsSpreadsheetsSaveThem(t *testing.T) {
	const clean = "labour,wood\n12.5,1200\n,-7\n"
	texts := map[string]string{
		"semicolons":            "labour;wood\n12.5;1200\n;-7\n",
		"tabs":                  "labour\twood\n12.5\t1200\n\t-7\n",
		"decimal commas":        "labour;wood\n12,5;1200\n;-7\n",
		"quoted decimal commas": "labour,wood\n\"12,5\",1200\n,-7\n",
		"thousands commas":      "labour,wood\n12.5,\"1,200.0\"\n,-7\n",
		"thousands points":      "labour;wood\n12,5;1.200,0\n;-7\n",
		"thousands spaces":      "labour;wood\n12,5;1\u00a0200,00\n;−7\n",
		"exponents":             "labour;wood\n1,25E+01;1,2e3\n;-7\n",
		"a fraction":            "labour,wood\n25/2,+1200\n,-7\n",
		"a title":               "Plan for 2\" boards; wood, 2024\n\n" + clean,
		"a title like a row":    "Wood,\n" + clean,
		"export details":        "sep=;\nExported;2024\nlabour;wood\n12.5;1200\n;-7\n",
		"empty rows":            "\nlabour,wood\n,\n12.5,1200\n  \n,-7\n,\n,\n",
		"padding and case":      " LABOUR , Wood\n 12.5 , \"1200\"\n , -7\n",
		"trailing separators":   "labour,wood,\n12.5,1200,\n,-7,,\n",
		"another order":         "wood,GRÖSSE,labour\n1200,,12.5\n-7,30,\n",
		"a guarded name":        "'labour,wood\n12.5,1200\n,-7\n",
	}
	maps.Copy(texts, savedForms(clean))
	for name, text := range texts {
		got, warnings, err := readScenarios(t, planning, text)
		if want := "(1200, 25/2, 30) (-7, 20, 30)"; got != want || warnings != nil {
			t.Errorf("%s: got %s, %v, %v; want %s", name, got, warnings, err, want)
		}
	}
}

func TestScenarioColumns(t *testing.T) {
	for _, r := range []reading{
		{"one column with decimal commas", "wood\n1,5\n2\n", "(3/2, 20, 30) (2, 20, 30)", ""},
		{"three decimals", "wood,labour\n1.125,1\n", "(9/8, 1, 30)", ""},
		{"three decimals after a zero", "wood;labour\n0,125;1,125\n", "(1/8, 9/8, 30)", "only because another column"},
		{"a debit", "wood\n(7)\n", "(-7, 20, 30)", ""},
		{"a line above the header", "1,2\nwood,labour\n3,4\n", "(3, 4, 30)", "f:1: this line is left out"},
		{"labels", "Scenario,wood\nwood,\n2,4\n", "wood(10, 20, 30) 2(4, 20, 30)", ""},
		{"an index", ",wood\n0,3\n", "0(3, 20, 30)", "read as labels"},
		{"a total", "name,wood\na,3\nTotal,3\n", "a(3, 20, 30) Total(3, 20, 30)", "f:3: this line is read as a scenario"},
		{"any text as labels", "wood,Weather\n3,dry\n4,2025\n5,wet\n", "dry(3, 20, 30) 2025(4, 20, 30) wet(5, 20, 30)", ""},
		{"remarks", "remark,wood,name\ndry year,3,a\n", "a(3, 20, 30)", `"remark" is not a row`},
		{"money", "wood;labour\n1.200,50 €;-$7\n", "(2401/2, -7, 30)", ""},
	} {
		got, warnings, err := readScenarios(t, planning, r.text)
		if got != r.want || !strings.Contains(fmt.Sprint(warnings), r.warning) || r.warning == "" && warnings != nil {
			t.Errorf("%s: got %s, %v, %v", r.name, got, warnings, err)
		}
	}
}

func TestScenarioRowNames(t *testing.T) {
	const problem = "max x st 1: x <= 10; 2: x <= 20; cap: x <= 30; CAP: x <= 40"
	if got, _, err := readScenarios(t, problem, "2,CAP\n1,2\n2,1\n"); got != "(10, 1, 30, 2) (10, 2, 30, 1)" {
		t.Errorf("got %s, %v", got, err)
	}
	if got, _, err := readScenarios(t, "max x st c[a,1]: x <= 1; c[a,2]: x <= 2", "case,c[a, 2],c[a,1]\nb,4,3\n"); got != "b(3, 4)" {
		t.Errorf("names with commas give %s, %v", got, err)
	}
	_, _, err := readScenarios(t, problem, "Cap\n1\n")
	checkError(t, err, "any of several rows")
}

func TestScenarioRefusals(t *testing.T) {
	for _, r := range []refusal{
		{"", "f: the file is empty"},
		{"wood\n", "f:1: there are no scenarios"},
		{"1,2\n3,4\n", `no header that names a row of the problem; its rows are "wood", "labour"`},
		{"wood,labor\n1,2\n", `f:1: "labor" is not a row of the problem`},
		{"wood,labor\n1,-2e3\n", `"labor" is not a row`},
		{"wood,,labour\n1,2,3\n", "column 2 has numbers but no heading"},
		{"wood,Wood\n1,2\n", `names the row "wood" twice`},
		{"wood,labour\n1,2\n3\n", "f:3: this line has only 1 of the header's 2 cells"},
		{"wood,labour\n1,5,2\n", "f:2: this line has more cells"},
		{"wood;labour\n1,250;2\n", `f:2: in the column "wood", "1,250" could be 1250 or 1.250`},
		{"wood;labour\n1.250;2\n", "could be 1.250 or 1250"},
		{"wood;labour\n1,250;2,5\n1;2.5\n", "could be"},
		{"wood;labour\n1,25,0;2\n", "not a number"},
		{"wood,labour\nkg,h\n1,2\n", `f:2: in the column "wood", "kg" is not a number`},
		{"wood\n1 2\n", "not a number"},
		{"wood\nNaN\n", "not a number"},
		{"wood\n#N/A\n", "not a number"},
		{"wood\ninf\n", "cannot be infinite"},
		{"wood\n1e999999999\n", "exponent"},
		{"name,wood\n\"a,1\nb,2\n", "f:2: a quotation mark"},
		{"PK\x03\x04", "an Office document"},
	} {
		_, _, err := readScenarios(t, planning, r.text)
		checkError(t, err, r.want)
	}
}
