package ip_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// repeated joins format, filled with each of 1 to n.
func repeated(format string, n int) string {
	var out strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

func checkTooLarge(t *testing.T, err error, want string) {
	t.Helper()
	checkError(t, err, want)
	if !errors.Is(err, ip.ErrTooLarge) || len(err.Error()) > 300 {
		t.Errorf("%.300v is not a short ErrTooLarge", err)
	}
}

func TestLimits(t *testing.T) {
	for _, r := range []refusal{
		{lp("x >= 1e999999999"), "f:4: \"1e999999999\" is past the limit"},
		{lp("1e-99999999999999999999 x >= 1"), "exponent"},
		{mps{rhs: " B r 1e1001"}.String(), "exponent"},
		{lp("x >= " + strings.Repeat("9", exact.MaxDigits+1)), "digits"},
		{lp(strings.Repeat("z", ip.MaxNameLength+1) + " >= 1"), "longer than the limit"},
		{lp(strings.Repeat("z", ip.MaxNameLength+1) + ": x >= 1"), "longer than the limit"},
		{lp("x" + strings.Repeat(" * 1e1000", 12) + " >= 1"), "combine to one past the limit"},
		{lp(repeated("+ 1/%d000000000000000000000000000001 x", 1000) + " >= 1"), "combine to one past the limit"},
		{lp(strings.Repeat("+ 1e999 x", ip.MaxTotalDigits/990) + " >= 1"), "digits in all"},
	} {
		_, _, err := read(r.text)
		checkTooLarge(t, err, r.want)
	}
}

func TestLimitsOnScenarios(t *testing.T) {
	problem := "min x st " + repeated("x >= %d;", 10_000)
	_, _, err := readScenarios(t, problem, "r1\n"+strings.Repeat("1\n", ip.MaxEntries/10_000+1))
	checkTooLarge(t, err, "1001 scenarios of 10000 rows")
	_, _, err = readScenarios(t, planning, "wood"+strings.Repeat(";", ip.MaxRows))
	checkTooLarge(t, err, "cells")
}

func TestLimitsOnCounts(t *testing.T) {
	if testing.Short() {
		t.Skip("reading up to these limits takes seconds")
	}
	_, _, err := read(lp(strings.Repeat("0>0\n", ip.MaxRows+1)))
	checkTooLarge(t, err, "2000000 rows")
	_, _, err = read("min " + strings.Repeat("+x", ip.MaxEntries+1))
	checkTooLarge(t, err, "10000000 coefficients")
	_, _, err = readScenarios(t, planning, "wood\n"+strings.Repeat("1\n", ip.MaxScenarios+1))
	checkTooLarge(t, err, "1000000 scenarios")
}

func TestHugeFilesAreRefusedInLittleMemory(t *testing.T) {
	const mebibyte = 1 << 20
	plain, packed := filepath.Join(t.TempDir(), "a.lp"), filepath.Join(t.TempDir(), "a.lp.gz")
	bomb := strings.Repeat(gzipped(strings.Repeat(" ", mebibyte)), 4*ip.MaxFileSize/mebibyte)
	if err := errors.Join(os.WriteFile(packed, []byte(bomb), 0o600), os.WriteFile(plain, nil, 0o600), os.Truncate(plain, ip.MaxFileSize+1)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{plain, packed} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := ip.ReadFile(path, ip.ReadOptions{})
		runtime.ReadMemStats(&after)
		checkTooLarge(t, err, "larger than the limit of 256 MiB")
		if used := after.TotalAlloc - before.TotalAlloc; used > 16*mebibyte {
			t.Errorf("refusing %s took %d bytes", path, used)
		}
	}
}

func TestWarningsAreLimited(t *testing.T) {
	_, warnings, err := read(lp(strings.Repeat("x <= inf\n", 25)))
	if err != nil || len(warnings) != 21 || warnings[20].String() != "f: 5 more warnings are not shown" {
		t.Errorf("got %v, %v", warnings, err)
	}
}

// sparseProblem has ten coefficients in each row, and as many variables as rows.
func sparseProblem(nonzeros int) *ip.Problem {
	const perRow = 10
	n := nonzeros / perRow
	p := &ip.Problem{}
	for i := range n {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprintf("x%06d", i), Cost: exact.Int(i%97 + 1), Upper: exact.Int(100)})
		row := ip.Row{Name: fmt.Sprintf("r%06d", i), Relation: ip.AtLeast, RHS: exact.Int(i % 1000)}
		for k := range perRow {
			row.Terms = append(row.Terms, ip.Term{Variable: (i + k*n/perRow) % n, Coefficient: exact.Frac(int64((i+k)%999+1), 4)})
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func BenchmarkRead(b *testing.B) {
	for _, format := range []string{"lp", "mps"} {
		for _, nonzeros := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", format, nonzeros), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "problem."+format)
				if err := sparseProblem(nonzeros).WriteFile(path); err != nil {
					b.Fatal(err)
				}
				b.ReportAllocs()
				for b.Loop() {
					if _, _, err := ip.ReadFile(path, ip.ReadOptions{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkReadScenarios(b *testing.B) {
	p := mustParse(b, planning)
	for _, lines := range []int{10_000, 100_000, 1_000_000} {
		text := "wood;labour\n" + repeated("%d;2,5\n", lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := ip.ReadScenarios(strings.NewReader(text), "", p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
