package testkit

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Case is one line of a folder's index.tsv.
type Case struct {
	Name      string // the file's name
	Path      string
	Status    string // optimal, infeasible, unbounded, continuous or unknown
	Objective string // empty unless the status is optimal
}

// CasesRoot returns where the folders of cases belong: beside the module that holds
// the working directory.
func CasesRoot() string {
	dir, _ := os.Getwd() // on failure the path is relative, and ReadCases reports it
	for up := dir; up != filepath.Dir(up); up = filepath.Dir(up) {
		if _, err := os.Stat(filepath.Join(up, "go.mod")); err == nil {
			dir = up
			break
		}
	}
	return filepath.Join(dir, "..", "shared", "cases")
}

// ReadCases returns the cases that the index.tsv in dir lists.
func ReadCases(dir string) ([]Case, error) {
	index, err := os.ReadFile(filepath.Join(dir, "index.tsv"))
	if err != nil {
		return nil, fmt.Errorf("the cases are absent: %w", err)
	}
	var list []Case
	for _, line := range strings.Split(string(index), "\n")[1:] {
		if fields := strings.Split(strings.TrimSuffix(line, "\r")+"\t", "\t"); len(fields) >= 3 {
			list = append(list, Case{fields[0], filepath.Join(dir, fields[0]), fields[1], fields[2]})
		}
	}
	return list, nil
}

// Skipper is the part of testing.TB that [Cases] needs.
type Skipper interface {
	Helper()
	Skipf(format string, args ...any)
}

// Cases returns the cases of a folder such as "paper", or skips the test.
func Cases(t Skipper, folder string) []Case {
	t.Helper()
	list, err := ReadCases(filepath.Join(CasesRoot(), folder))
	if err != nil {
		t.Skipf("%v", err)
	}
	return list
}
