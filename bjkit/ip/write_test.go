package ip_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

var awkwardNames = []string{
	"x", "x_2", "e1", "E", "inflow", "nancy", "inf", "x[1,2]", "x_1_2_", "x(1,2)", "x(1", "größe", "a b", " a", "1", "2x", ".5",
	"<b>x</b>", "$a_1$", "=1+1", "a|b", "a/b", "a;b", "a:b", `a\b`, `"`, "*x", "a\nb", "\x1b[0m", "\xff", "\ufeff", "x²", "obj", "Rgx",
	"st", "End", "bin", "int", "free", "subject", "to", "Bounds", "max", "MAX", "semi", "sos", "s1",
	"RHS", "BND", "RNG", "NAME", "ENDATA", "MARKER", "'MARKER'", "OBJSENSE", strings.Repeat("ü", 300),
}

func number(text string) exact.Rat {
	x, err := exact.Parse(text)
	if err != nil {
		panic(err)
	}
	return x
}

func numberFrom(t *rapid.T, texts string) exact.Rat {
	return number(rapid.SampledFrom(strings.Fields(texts)).Draw(t, "number"))
}

// awkwardProblem draws a problem with all that the formats find hard.
func awkwardProblem(t *rapid.T) *ip.Problem {
	const numbers = "0 0 1 -1 7 0.1 -2.5 1/3 -22/7 1e-40 1/1000000007 123456789012345678901234567890123"
	name := rapid.OneOf(rapid.SampledFrom(awkwardNames), rapid.StringN(1, 4, -1))
	names := rapid.SliceOfNDistinct(name, 0, 6, rapid.ID)
	optional := rapid.OneOf(rapid.Just(""), name)
	p := &ip.Problem{
		Name:          optional.Draw(t, "name"),
		ObjectiveName: optional.Draw(t, "objective"),
		Sense:         ip.Sense(rapid.IntRange(0, 1).Draw(t, "sense")),
		Constant:      numberFrom(t, numbers),
	}
	for _, name := range names.Draw(t, "variables") {
		v := ip.Variable{
			Name: name, Cost: numberFrom(t, numbers), Continuous: rapid.Bool().Draw(t, "continuous"),
			Lower: numberFrom(t, "0 0 -inf -3 1 0.25 1/3 1e25 1e30 -1e40"), Upper: numberFrom(t, "inf inf 0 1 -3 9 1/3 -22/7 1e20 1e30 -1e40"),
		}
		v.Lower, v.Upper = v.Bounds()
		p.Variables = append(p.Variables, v)
	}
	for _, name := range names.Draw(t, "rows") {
		row := ip.Row{Name: name, Relation: ip.Relation(rapid.IntRange(0, 2).Draw(t, "relation")), RHS: numberFrom(t, numbers)}
		if row.Relation != ip.Equal {
			row.Width = numberFrom(t, "0 0 1 1/3 1e35")
		}
		for j := range p.Variables {
			if a := numberFrom(t, numbers); !a.IsZero() {
				row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: a})
			}
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func checkRoundTrip(t failer, p *ip.Problem) {
	t.Helper()
	for _, write := range []func(io.Writer) error{p.WriteLP, p.WriteMPS} {
		var text strings.Builder
		if err := write(&text); errors.Is(err, ip.ErrTooLarge) {
			continue
		} else if err != nil {
			t.Fatalf("%v", err)
		}
		back, _, err := readMixed(text.String())
		if err != nil {
			t.Fatalf("%v in\n%s", err, &text)
		}
		if describe(back) != describe(p) || back.Name != p.Name || back.ObjectiveName != p.ObjectiveName {
			t.Fatalf("wrote %+v\n read %+v\n%s", p, back, &text)
		}
	}
}

func TestWritersLoseNothing(t *testing.T) {
	testkit.Check(t, 1500, func(t *rapid.T) {
		p := awkwardProblem(t)
		before := p.Clone()
		checkRoundTrip(t, p)
		if !reflect.DeepEqual(p, before) {
			t.Fatalf("writing changed the problem")
		}
	})
}

func TestEditsOutliveTheNotes(t *testing.T) {
	var text strings.Builder
	if err := mustParse(t, "min 1/3 x + 1/3 y st c: 1/3 x + y >= 1").WriteLP(&text); err != nil {
		t.Fatal(err)
	}
	edited := strings.NewReplacer("0.33333333333333333333 x", "5 x", ">= 3", ">= 6").Replace(text.String())
	checkReadings(t, []reading{{"edited", edited, "min 5 x, 1/3 y | c: 1/3 x, 1 y >= 2", ""}})
	checkRefusals(t, []refusal{
		{"\\ bj:scale cap \"-1\"\n" + cleanLP, "f:1: a row's scale must be positive"},
		{"\\ bj:scale cap \"3\"\n\\ bj:scale cap \"3\"\n" + cleanLP, "f:2: this comment repeats"},
		{"\\ bj:cost x \"1/3\n" + cleanLP, "this one is damaged"},
		{"\\ bj:variable x \"größe\"\n" + cleanLP, "two variables are named"},
	})
}

func TestWriteFile(t *testing.T) {
	p := mustParse(t, cleanLP)
	for name, start := range map[string]string{"a.lp": "Maximize", "a.MPS": "NAME", "a.lp.gz": "\x1f\x8b", "a.mps.gz": "\x1f\x8b"} {
		path := filepath.Join(t.TempDir(), name)
		if err := p.WriteFile(path); err != nil {
			t.Fatal(err)
		}
		tooLong := p.Clone()
		for range 11 {
			tooLong.Rows[0].RHS = tooLong.Rows[0].RHS.Mul(number("1e1000"))
		}
		if err := tooLong.WriteFile(path); !errors.Is(err, ip.ErrTooLarge) {
			t.Errorf("%s: a number that could not be read back gives %v", name, err)
		}
		content, _ := os.ReadFile(path)
		if back, _, err := read(string(content)); err != nil || describe(back) != cleanProblem || !strings.HasPrefix(string(content), start) {
			t.Errorf("%s: %v in %q", name, err, content)
		}
	}
	checkError(t, p.WriteFile(filepath.Join(t.TempDir(), "a.txt")), "end the name in .lp")
}
