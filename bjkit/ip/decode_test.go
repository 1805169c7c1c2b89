package ip_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"example.com/burdetjohnson/bjkit/ip"
)

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func wide[T uint16 | rune](order binary.ByteOrder, units []T) string {
	data, _ := binary.Append(nil, order, units)
	return string(data)
}

// savedForms returns the text as various systems and editors save it.
func savedForms(text string) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	marked := utf16.Encode([]rune("\ufeff" + crlf))
	var latin1 []byte
	for _, r := range text {
		latin1 = append(latin1, byte(r))
	}
	return map[string]string{
		"clean":             text,
		"CRLF":              crlf,
		"CR":                strings.ReplaceAll(text, "\n", "\r"),
		"byte-order mark":   "\ufeff" + text,
		"UTF-16LE":          wide(binary.LittleEndian, marked),
		"UTF-16BE":          wide(binary.BigEndian, marked),
		"UTF-16LE, no mark": wide(binary.LittleEndian, marked[1:]),
		"UTF-16BE, no mark": wide(binary.BigEndian, marked[1:]),
		"UTF-32":            wide(binary.LittleEndian, []rune("\ufeff"+text)),
		"Windows-1252":      string(latin1),
		"blank lines":       "\n" + strings.ReplaceAll(text, "\n", "\n \n"),
		"trailing spaces":   strings.ReplaceAll(text, "\n", " \t\n"),
		"no final newline":  strings.TrimSuffix(text, "\n"),
		"DOS end of file":   crlf + "\x1a",
		"code fence":        "```text\n" + text + "```\n",
		"gzip":              gzipped(text),
		"gzipped UTF-16":    gzipped(wide(binary.LittleEndian, marked)),
	}
}

const (
	cleanLP = `Maximize
 gain: 3 x + 2 größe
Subject To
 cap: x + 2 größe <= 14
Bounds
 x <= 12
General
 x größe
End
`
	cleanMPS = `NAME
OBJSENSE
    MAX
ROWS
 N  gain
 L  cap
COLUMNS
    M1        'MARKER'                 'INTORG'
    x         gain                 3   cap                  1
    größe     gain                 2   cap                  2
    M2        'MARKER'                 'INTEND'
RHS
    RHS       cap                 14
BOUNDS
 UP BND       x                   12
 PL BND       größe
ENDATA
`
	cleanProblem = "max 3 x, 2 größe | cap: 1 x, 2 größe <= 14 | x in [0, 12]"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for format, file := range map[string]struct{ text, comment string }{"LP": {cleanLP, `\ End`}, "MPS": {cleanMPS, "*ENDATA"}} {
		forms := savedForms(file.text)
		forms["tabs"] = strings.ReplaceAll(file.text, " ", "\t")
		forms["no-break spaces"] = strings.ReplaceAll(file.text, " ", "\u00a0")
		forms["comments"] = file.comment + "\n" + strings.ReplaceAll(file.text, "\n", "\n"+file.comment+"\n")
		forms["indented"] = "  " + strings.ReplaceAll(file.text, "\n", "\n  ")
		forms["not indented"] = strings.NewReplacer("\n    ", "\n", "\n ", "\n").Replace(file.text)
		forms["lower case"] = strings.ToLower(file.text)
		var readings []reading
		for name, text := range forms {
			readings = append(readings, reading{format + " " + name, text, cleanProblem, ""})
		}
		checkReadings(t, readings)
	}
}

func TestContentDecidesTheFormat(t *testing.T) {
	for name, text := range map[string]string{"a b.mps": cleanLP, "a.LP": cleanMPS, "a.txt": gzipped(cleanMPS), "a.lp.gz": cleanLP} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if p, _, err := ip.ReadFile(path, ip.ReadOptions{}); err != nil || describe(p) != cleanProblem {
			t.Errorf("%s: got %v, %v", name, p, err)
		}
	}
}

func TestWhatIsNotAProblem(t *testing.T) {
	packed := gzipped(cleanLP)
	checkRefusals(t, []refusal{
		{"", "f: there is no problem to read"},
		{"\\ only a comment\n", "there is no problem to read"},
		{"* only a comment\n", "there is no problem to read"},
		{"<html>", "f:1: expected Minimize or Maximize"},
		{packed[:len(packed)-3], "damaged or cut short"},
		{packed[:5], "damaged or cut short"},
		{savedForms(cleanLP)["UTF-16LE"][:31], "cut short"},
		{cleanLP + "\x00\x00", "binary or damaged"},
		{"PK\x03\x04", "a zip archive"},
		{`{\rtf1 Maximize`, "rich-text"},
	})
	_, _, err := ip.ReadFile(t.TempDir(), ip.ReadOptions{})
	checkError(t, err, "a folder")
	if _, _, err := ip.ReadFile("absent.lp", ip.ReadOptions{}); !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "absent.lp: ") {
		t.Errorf("got %v", err)
	}
}

func TestMessagesCarryNoControlCharacters(t *testing.T) {
	_, _, err := ip.Read(strings.NewReader("ROWS\n N c\nCOLUMNS\n \x1b[2J c 1\nENDATA"), "\x1b.mps", ip.ReadOptions{})
	if err == nil || strings.Contains(err.Error(), "\x1b") {
		t.Errorf("got %q", err)
	}
}

// A file that is cut short must be refused, warned of, or still the same problem.
func TestNoPrefixIsSilentlyAnotherProblem(t *testing.T) {
	boundsLast := "Maximize\n 3 x + 2 größe\nSubject To\n cap: x + 2 größe <= 14\nGeneral\n x größe\nBounds\n x <= 12\nEnd\n"
	for _, text := range []string{cleanLP, cleanMPS, boundsLast, gzipped(cleanLP)} {
		for _, options := range []ip.ReadOptions{{}, {AllInteger: true}} {
			for cut := range len(text) {
				p, warnings, err := ip.Read(strings.NewReader(text[:cut]), "", options)
				if err == nil && warnings == nil && describe(p) != cleanProblem {
					t.Errorf("%q silently gives %s", text[:cut], describe(p))
				}
			}
		}
	}
}
