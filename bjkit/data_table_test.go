package bjkit

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/testkit"
)

func fileWith(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTablesAsWritten(t *testing.T) {
	causes := map[string]string{
		"dots-for-thousands.csv": "decimal mark", "another-column-has-commas.csv": "another column", "another-column-has-dots.csv": "another column",
		"two-blocks.csv": "repeats the header", "months-with-a-dot.csv": "taken for dates", "weeks-over-new-year.csv": "prev(t)", "misspelt-column.csv": "Yrok",
	}
	archive, err := os.ReadFile(filepath.Join(testkit.CasesDir("as-written"), "tables.txtar"))
	marker := regexp.MustCompile(`(?m)^-- (.*) --\n`)
	names, contents := marker.FindAllStringSubmatch(string(archive), -1), marker.Split(string(archive), -1)[1:]
	if err != nil || len(names) == 0 {
		t.Fatal(err)
	}
	var model string
	for k, name := range names {
		fields := strings.Fields(name[1])
		if len(fields) == 1 {
			model = contents[k]
			continue
		}
		s := Formulate(model, Data{"t": ReadCSV(fileWith(t, fields[0], contents[k]))}).Solve()
		isRight := s.Err() == nil && s.Objective().String() == fields[1] && s.Warnings() == nil
		if mayTell := len(fields) > 2; !isRight && (!mayTell || !strings.Contains(s.String(), causes[fields[0]])) {
			t.Errorf("%s:\n%v", name[1], s)
		}
	}
}

func TestAMapOfMonthsIsInTheOrderOfTime(t *testing.T) {
	p := Formulate("integer x[need]; min x[first(need)]", Data{"need": map[string]int{"01/2027": 1, "11/2026": 1, "12/2026": 1}})
	if got := strings.Join(problems.VariableNames(p.model), " "); got != "x[11/2026] x[12/2026] x[01/2027]" {
		t.Errorf("got %s", got)
	}
}

func TestSavingATableLosesNoInput(t *testing.T) {
	const mine = "month,demand\nJan,4\n"
	path := fileWith(t, "demand.csv", mine)
	err := NewTable("month", "demand").Add("Apr", 1).Save(path)
	if kept, _ := os.ReadFile(path + ".1.bak"); err != nil || string(kept) != mine {
		t.Errorf("%q is kept; error %v", kept, err)
	}
}
