package testkit

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Case is one line of a folder's index.tsv.
type Case struct {
	Name      string // the file's name
	Path      string
	Status    string // optimal, infeasible, unbounded, continuous or unknown
	Objective string // empty unless the status is optimal
}

// Borrowed reports whether a folder of cases holds other people's files, which
// the project does not ship.
func Borrowed(folder string) bool {
	return folder == "public" || folder == "miplib" || folder == "timing"
}

// CasesDir returns where a folder of cases such as "paper" belongs: in the
// module's testdata/cases, or beside the module if it is [Borrowed].
func CasesDir(folder string) string {
	if Borrowed(folder) {
		return filepath.Join(ModuleRoot(), "..", "shared", "cases", folder)
	}
	return filepath.Join(ModuleRoot(), "testdata", "cases", folder)
}

// ModuleRoot returns the folder of the module that holds the working directory.
func ModuleRoot() string {
	dir, _ := os.Getwd() // on failure the path is relative, and whoever opens it reports that
	for up := dir; up != filepath.Dir(up); up = filepath.Dir(up) {
		if _, err := os.Stat(filepath.Join(up, "go.mod")); err == nil {
			return up
		}
	}
	return dir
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

// Cases returns the cases of a folder such as "paper". It skips the test if a
// [Borrowed] folder is absent, so give such a folder a test or subtest of its own.
func Cases(tb testing.TB, folder string) []Case {
	tb.Helper()
	list, err := ReadCases(CasesDir(folder))
	if Borrowed(folder) && errors.Is(err, fs.ErrNotExist) {
		tb.Skipf("%s holds other people's files, which the project does not ship: %v", folder, err)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return list
}
