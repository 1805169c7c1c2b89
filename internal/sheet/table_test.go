package sheet_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/sheet"
)

func TestNoRowIsLostWithoutAWord(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	silent := 0
	const tables = 5000
	for range tables {
		separator, header := pick(",", ";", "\t"), []string{"site", "fixed", "capacity", "zone"}[:2+random.IntN(3)]
		lines := []string{pick("", "", "Depots", "# of 2026", "Depots"+separator), strings.Join(header, separator)}
		var rows [][]string
		for i := range 1 + random.IntN(6) {
			row := []string{fmt.Sprint("s", i)}
			for range header[1:] {
				row = append(row, pick("1", "20", "3.5", "-4", "7", "", "n/a", "closed", "north"))
			}
			if random.IntN(4) == 0 {
				lines = append(lines, pick("", separator))
			}
			rows, lines = append(rows, row), append(lines, strings.Join(row, separator))
		}
		text := strings.Join(lines, "\n")
		table, warnings, err := sheet.ReadTable(text, sheet.Options{})
		if err != nil || warnings != nil {
			continue
		}
		silent++
		if !slices.Equal(table.Header, header) || !slices.EqualFunc(table.Rows, rows, slices.Equal) {
			t.Fatalf("%q is silently read as %q", text, table)
		}
	}
	if silent < tables*9/10 {
		t.Errorf("only %d of %d tables are read without a word", silent, tables)
	}
}
