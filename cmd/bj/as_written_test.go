package main

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"
)

// A sample is a section of a txtar file. Its heading gives a name, and an optimum or "told:" and a word.
type sample struct{ name, want, text string }

func samples(t *testing.T, path string) (list []sample) {
	t.Helper()
	archive, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	heading := regexp.MustCompile(`(?m)^-- (\S+) (\S+) --\n`)
	texts := heading.Split(string(archive), -1)[1:]
	for k, match := range heading.FindAllStringSubmatch(string(archive), -1) {
		list = append(list, sample{match[1], match[2], texts[k]})
	}
	if list == nil {
		t.Fatalf("%s has no sections", path)
	}
	return list
}

func TestProblemsAsPeopleTypeThem(t *testing.T) {
	for _, s := range samples(t, "testdata/typed.txtar") {
		got := runBJ(t, "solve", scratchFile(t, "problem.txt", s.text), "--as", "typed", "--json")
		var answer struct{ Objective string }
		if word, told := strings.CutPrefix(s.want, "told:"); told {
			if !strings.Contains(got.stderr, word) {
				t.Errorf("%s: got %+v, want a message with %s", s.name, got, word)
			}
		} else if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || answer.Objective != s.want || got.stderr != "" {
			t.Errorf("%s: got %+v, want %s", s.name, got, s.want)
		}
	}
}

func TestFilesInOtherLanguages(t *testing.T) {
	for _, s := range samples(t, "testdata/files.txtar") {
		expectBJ(t, exitBadInput, strings.TrimPrefix(s.want, "told:"), "solve", scratchFile(t, s.name, s.text))
	}
}

func TestEveryCommandReadsTypedTextAndWarnsInJSON(t *testing.T) {
	file := scratchFile(t, "book.txt", "max 4x1 - x2  st  7x1 - 2x2 <= 14; x2 < 3; 2x1 - 2x2 <= 3")
	certificate := file + ".json"
	for _, args := range [][]string{
		{"solve", file, "--certificate", certificate}, {"verify", file, certificate},
		{"whatif", file, "--rhs-file", scratchFile(t, "s.csv", "r1\n14\n")}, {"whatif", file, "--cost", "x1=4..5"},
	} {
		got := runBJ(t, append(args, "--as", "typed", "--json")...)
		var answer struct{ Warnings []string }
		if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || !strings.Contains(got.stdout, `"objective":"7"`) ||
			len(answer.Warnings) != 1 || !strings.Contains(answer.Warnings[0], `"<" is read as "<="`) {
			t.Errorf("bj %v: got %+v", args, got)
		}
	}
	if got := runBJ(t, "solve", file, "--json"); !strings.Contains(got.stdout, `"59/7"`) || !strings.Contains(got.stdout, "--as typed") {
		t.Errorf("as an LP file: got %+v", got)
	}
}
