package verify_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"sort"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

func written(tb testing.TB, c *verify.Certificate) string {
	tb.Helper()
	var text strings.Builder
	if err := c.Write(&text); err != nil {
		tb.Fatal(err)
	}
	return text.String()
}

func readWithin(r io.Reader, memory int) (*verify.Certificate, error) {
	return verify.Reader{MemoryLimit: int64(memory)}.Read(r)
}

func TestReadNamesTheFault(t *testing.T) {
	const v1 = `{"version": 1, `
	for text, want := range map[string]string{
		"":                              "not a certificate",
		"null":                          "no format version",
		`{"status": "optimal"}`:         "no format version",
		`{"version": 4, "tree": 5}`:     "has format version 4",
		`{"version": 2, "tree": 5}`:     "not a certificate of format version 2: at byte 24, expected an object",
		`{"version": 1.0}`:              "expected an integer",
		`{"version": 1}}`:               "expected the end of the file",
		`{"version": 1}` + "\x00":       "expected the end of the file",
		`{"version": 1`:                 "found the end of the file",
		`{"version": 1,}`:               "expected a key",
		v1 + `"status": "opt`:           "a string has no end",
		v1 + `"status": "\x"}`:          "escape",
		v1 + `"objective": 5}`:          "a number in quotes",
		v1 + `"objective": "1/0"}`:      "divides by zero",
		v1 + `"bound": "1e999999"}`:     "past the limit",
		v1 + `"note": tru}`:             "expected a value",
		v1 + `"version": 1}`:            `"version" is a duplicate`,
		v1 + `"VERSION": null}`:         `"VERSION" is a duplicate`,
		v1 + `"ver\u017fion": 1}`:       "is a duplicate",
		v1 + `"note": 1, "Note": 2}`:    `"Note" is a duplicate`,
		v1 + `"a": [{"b": 1, "b": 1}]}`: `"b" is a duplicate`,

		v1 + `"x": {"a": "1", "\u0061": "1"}}`:                       `"a" is a duplicate`,
		v1 + `"tree": {"nodes": [{"ray": 1, "Ray": 2}]}}`:            `"Ray" is a duplicate`,
		v1 + `"tree": {"nodes": [{"tie": "both"}]}}`:                 `"left" or "right"`,
		v1 + `"tree": {"nodes": [{"ray": 9223372036854775808}]}}`:    "expected an integer",
		v1 + `"tree": {"multipliers": [0, 0]}}`:                      "expected an object",
		v1 + `"subadditive": {"generators": [[1, 2, 3]]}}`:           "two integers",
		v1 + `"subadditive": {"generators": [[1, 4294967296]]}}`:     "two integers",
		v1 + `"note": ` + strings.Repeat("[", 1000):                  "nested past the limit",
		v1 + `"bound": "` + strings.Repeat("7", 100_001) + `"}`:      "past the limit of 100000 digits",
		v1 + `"status": "` + strings.Repeat("a", 1<<21) + `"}`:       "a string of the certificate is past the limit",
		v1 + `"x": {"a": "1", "A": "0.5"}, "note": [-1e3, {}, "é"]}`: "",
		"\uFEFF" + `{"Version": 1, "tree": null}` + "\r\n":           "",
	} {
		_, err := verify.Read(strings.NewReader(text))
		wantVerdict(t, fmt.Sprintf("%.60s", text), err, want)
	}
	if _, err := verify.Read(iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failure to read gives %v", err)
	}
}

func power(base, exponent int64) exact.Rat {
	return exact.FromBigInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil))
}

// oddities has every kind of number and name, and lists of several blocks.
func oddities() *verify.Certificate {
	numbers := exact.Vector{
		{}, exact.Inf(1), exact.Inf(-1), exact.Int(int64(math.MinInt64)), exact.Int(int64(math.MaxInt64)), power(2, 63),
		exact.Frac(-7, 2), power(10, 19).Neg(), power(3, 500).Div(power(2, 700)).Neg(), exact.Int(1).Div(power(10, 36)),
	}
	c := &verify.Certificate{Version: 2, Status: verify.Limit, X: map[string]exact.Rat{}, Ray: map[string]exact.Rat{}}
	for k, name := range []string{"x", "X", `a"b`, `c\`, "<é>", "\n\u2028", ""} {
		c.X[name] = numbers[k]
	}
	c.Subadditive = &verify.Subadditive{
		Obstacle: numbers, Map: exact.Matrix{nil, {}}, Terms: []verify.Term{{Table: &verify.Table{}}}, Generators: make([][2]int32, 8192),
	}
	c.Tree = &verify.Tree{
		Forms:       []verify.Sum{{}, {Index: make([]int, 8193), Weight: slices.Repeat(numbers, 300)}},
		Multipliers: []verify.Multipliers{{}, {Forms: verify.Sum{Index: []int{-1}}}},
		Nodes:       slices.Repeat([]verify.Node{{Split: 1, At: numbers[6], Tie: verify.TieRight}, {}}, 4500),
	}
	return c
}

// agreesWithJSON checks that Read gave what package encoding/json gives, and that Write does.
func agreesWithJSON(tb testing.TB, text []byte, c *verify.Certificate) {
	tb.Helper()
	var want verify.Certificate
	if err := json.Unmarshal(bytes.TrimPrefix(text, []byte("\uFEFF")), &want); errors.Is(err, exact.ErrTooLarge) {
		return
	} else if err != nil {
		tb.Fatalf("Read accepts what encoding/json does not: %v", err)
	}
	wantText, err := json.Marshal(&want)
	var got bytes.Buffer
	if writeErr := c.Write(&got); writeErr != nil && c.Subadditive != nil && strings.Contains(writeErr.Error(), "past") {
		return
	}
	if err != nil || got.String() != string(wantText)+"\n" {
		tb.Fatalf("got %.2000s\nwant %.2000s, %v", &got, wantText, err)
	}
}

func TestFilesAreThoseOfPackageJSON(t *testing.T) {
	texts := []string{written(t, oddities())}
	for name := range releasedClaims {
		_, c := released(t, name)
		texts = append(texts, written(t, c))
	}
	for _, text := range texts {
		c, err := verify.Read(iotest.OneByteReader(strings.NewReader(text)))
		if err != nil || written(t, c) != text {
			t.Fatalf("%.100s does not come back; error %v", text, err)
		}
		agreesWithJSON(t, []byte(text), c)
	}
}

// A long list in a file is counted ahead of reading it, from wherever the reader stands.
func TestALongListIsCountedPastItsStrings(t *testing.T) {
	const nodes = 9000
	text := `xx{"version": 1, "tree": {"nodes": [` + strings.Repeat(`{"a": ["],\"", "\\"], "ray": 1}, `, nodes-1) + `{"ray": 2}]}, "b": [1, 2]}`
	file := strings.NewReader(text)
	if _, err := file.Seek(2, io.SeekStart); err != nil {
		t.Fatal(err)
	}
	c, err := verify.Read(file)
	if err != nil || len(c.Tree.Nodes) != nodes || c.Tree.Nodes[0].Ray != 1 || c.Tree.Nodes[nodes-1].Ray != 2 {
		t.Errorf("the nodes do not come back; error %v", err)
	}
	_, err = verify.Read(strings.NewReader(text[2 : len(text)-100]))
	wantVerdict(t, "cut short", err, "not a certificate")
}

// The first release wrote files of up to 2²³ objects and 35 million values. Its trees have these
// proportions, so one of 1/64 of that size must fit in 1/64 of the limit.
func TestTheLargestReleasedTreesFit(t *testing.T) {
	const share, sets, weights = 64, 760_000, 15
	rows := verify.Sum{Index: make([]int, weights), Weight: make(exact.Vector, weights)}
	c := &verify.Certificate{Version: 1, Tree: &verify.Tree{
		Multipliers: slices.Repeat([]verify.Multipliers{{Rows: rows}}, sets/share),
		Nodes:       make([]verify.Node, (1<<23-2*sets)/share),
	}}
	if _, err := readWithin(strings.NewReader(written(t, c)), verify.DefaultMemory/share); err != nil {
		t.Error(err)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"optimal-free", "optimal-tree", "infeasible-table", "unbounded"} {
		_, c := released(f, name)
		f.Add([]byte(written(f, c)))
	}
	f.Add([]byte(`{"version":2,"a":[{"b":-1e3},true,"\\\""],"x":{"é":"0.5"},"tree":{"nodes":[{"tie":"left","at":"2/4"},null]}}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		if c, err := verify.Read(bytes.NewReader(text)); err == nil {
			agreesWithJSON(t, text, c)
		}
	})
}

func TestWhatIsWrittenCanBeRead(t *testing.T) {
	c := oddities()
	text := written(t, c)
	least := sort.Search(1<<22, func(memory int) bool { return c.WriteWithin(io.Discard, memory) == nil })
	if _, err := readWithin(strings.NewReader(text), least); err != nil {
		t.Errorf("it is written within %d bytes, and not read: %v", least, err)
	}
	_, err := readWithin(strings.NewReader(text), least-1)
	wantVerdict(t, "with a byte less", err, "bytes of memory; raise it with bj verify --memory-limit")
}

func TestWriteRefusesWhatTheCheckerWould(t *testing.T) {
	for want, c := range map[string]verify.Certificate{
		"100000 digits":     {Bound: new(power(10, 100_000))},
		"not UTF-8":         {X: map[string]exact.Rat{"caf\xe9": {}}},
		"a string of the":   {X: map[string]exact.Rat{strings.Repeat("x", 1<<20): {}}},
		`"left" or "right"`: {Tree: &verify.Tree{Nodes: []verify.Node{{Tie: 7}}}},
		"512 basic columns": {Subadditive: &verify.Subadditive{Basis: make([]int, verify.MaxBasis+1)}},
		"64 terms":          {Subadditive: &verify.Subadditive{Terms: make([]verify.Term, verify.MaxTerms+1)}},
		"entries in all":    {Subadditive: &verify.Subadditive{Terms: []verify.Term{{Table: &verify.Table{Size: verify.MaxTableEntries + 1}}}}},
		"2^62":              {Subadditive: &verify.Subadditive{Moduli: exact.Vector{power(2, 31), power(2, 32)}}},
		"920 MiB":           {Tree: &verify.Tree{Forms: slices.Repeat([]verify.Sum{{Index: make([]int, 1<<20)}}, 120)}},
	} {
		var out bytes.Buffer
		if wantVerdict(t, "writing", c.Write(&out), want); out.Len() > 0 {
			t.Errorf("%s: %d bytes were written", want, out.Len())
		}
	}
}

// No number in the problem has more than 1,001 digits, and the optimum has 12,001.
func TestAnAnswerMayBeLongerThanItsProblem(t *testing.T) {
	lines := []string{"min x12 st x0 >= 1"}
	for j := range 12 {
		lines = append(lines, fmt.Sprintf(" x%d - 1e1000 x%d >= 0", j+1, j))
	}
	p := parse(t, strings.Join(lines, "\n"))
	for _, method := range []dual.Method{dual.Subadditive, dual.Tree} {
		r, err := dual.Solve(t.Context(), p, dual.Settings{Method: method})
		if err != nil {
			t.Fatal(err)
		}
		c := read(t, written(t, r.Certificate()))
		if err := verify.Check(t.Context(), p, c); err != nil || !c.Objective.Equal(power(10, 12000)) {
			t.Errorf("%s: the optimum is not proved; error %v", method, err)
		}
	}
}

// endless is a text whose item repeats for ever, with a count in place of any %d.
type endless struct {
	pending []byte
	item    string
	count   int
	buffer  []byte
}

func (e *endless) Read(to []byte) (int, error) {
	if len(e.pending) == 0 {
		e.buffer = e.buffer[:0]
		for before, after, counts := strings.Cut(e.item, "%d"); len(e.buffer) < 1<<14; e.count++ {
			if e.buffer = append(e.buffer, before...); counts {
				e.buffer = append(strconv.AppendInt(e.buffer, int64(e.count), 10), after...)
			}
		}
		e.pending = e.buffer
	}
	n := copy(to, e.pending)
	e.pending = e.pending[n:]
	return n, nil
}

// The meter is what keeps a malformed file below 1 GiB, so it must count all that is allocated.
func TestReadAllocatesWithinItsLimit(t *testing.T) {
	const limit = 8 << 20
	for _, c := range [][2]string{
		{`"tree":{"multipliers":[`, `{},`},
		{`"tree":{"nodes":[`, `{"bound":1,"tie":"left"},`},
		{`"tree":{"nodes":[`, `{"Bound":1,"note":"é"},`},
		{`"tree":{"forms":[`, `{"index":[0,0,0,0,0],"weight":["0","0","0"]},`},
		{`"tree":{"forms":[{"index":[`, `0,`},
		{`"subadditive":{"terms":[{"multipliers":[`, `"0",`},
		{`"subadditive":{"terms":[`, `{"table":{}},`},
		{`"subadditive":{"map":[`, `[],`},
		{`"subadditive":{"generators":[`, `[0,0],`},
		{`"subadditive":{"obstacle":[`, `"1e1000/1e999",`},
		{`"subadditive":{"obstacle":[`, `"1e-1000",`},
		{`"subadditive":{"obstacle":[`, `"\u0031",`},
		{`"subadditive":{"obstacle":[`, `"-99999999999999999999",`},
		{`"subadditive":{"obstacle":[`, `"99999999999999999999/7",`},
		{`"subadditive":{"obstacle":[`, `"` + power(7, 900).String() + `",`},
		{`"subadditive":{"obstacle":[`, `"` + power(7, 900).Div(power(3, 900)).String() + `",`},
		{`"x":{`, `"%d":"1",`},
		{`"x":{`, `"é%d":"1",`},
		{``, `"Note%d":0,`},
		{`"note":[`, `{"a":0},`},
		{`"status":"`, `a`},
		{`"note":`, `1`},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readWithin(&endless{pending: []byte(`{"version":1,` + c[0]), item: c[1]}, limit)
		runtime.ReadMemStats(&after)
		name := fmt.Sprintf("%s%.40s", c[0], c[1])
		wantVerdict(t, name, err, "past the limit")
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > limit*5/4 && !raceDetector() {
			t.Errorf("%s: %d bytes were allocated, with a limit of %d", name, allocated, limit)
		}
	}
}

// raceDetector reports whether the test was built with -race, which allocates more.
func raceDetector() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

func TestReadFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(path, []byte("plan"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := verify.ReadFile(t.Context(), path)
	wantVerdict(t, "other text", err, "plan.json: not a certificate")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := verify.ReadFile(ctx, path); !errors.Is(err, context.Canceled) {
		t.Errorf("after an interrupt, the error is %v", err)
	}
}
