package ip_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// describe spells out a problem in one line, with no help from the writers.
// Bounds are listed where they are not 0 and +∞.
func describe(p *ip.Problem) string {
	var objective, bounds []string
	for _, v := range p.Variables {
		objective = append(objective, fmt.Sprint(v.Cost, " ", v.Name))
		if !v.Lower.IsZero() || !v.Upper.Equal(exact.Inf(1)) {
			bounds = append(bounds, fmt.Sprintf("%s in [%v, %v]", v.Name, v.Lower, v.Upper))
		}
		if v.Continuous {
			bounds = append(bounds, v.Name+" continuous")
		}
	}
	if !p.Constant.IsZero() {
		objective = append(objective, p.Constant.String())
	}
	parts := []string{p.Sense.String() + " " + strings.Join(objective, ", ")}
	for _, row := range p.Rows {
		var terms []string
		for _, term := range row.Terms {
			terms = append(terms, fmt.Sprint(term.Coefficient, " ", p.Variables[term.Variable].Name))
		}
		text := fmt.Sprintf("%s: %s %v %v", row.Name, strings.Join(terms, ", "), row.Relation, row.RHS)
		if !row.Width.IsZero() {
			text += " within " + row.Width.String()
		}
		parts = append(parts, text)
	}
	return strings.Join(append(parts, bounds...), " | ")
}

func read(text string) (*ip.Problem, []ip.Warning, error) {
	return ip.Read(strings.NewReader(text), "f", ip.ReadOptions{})
}

func readMixed(text string) (*ip.Problem, []ip.Warning, error) {
	return ip.Read(strings.NewReader(text), "f", ip.ReadOptions{Continuous: true})
}

func mustParse(tb testing.TB, text string) *ip.Problem {
	tb.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// A reading is a file and what it should give: the problem as describe spells
// it, and part of a warning if there should be one.
type reading struct{ name, text, want, warning string }

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			p, warnings, err := read(r.text)
			if err != nil {
				t.Fatal(err)
			}
			if got := describe(p); got != r.want {
				t.Errorf("\n got %s\nwant %s", got, r.want)
			}
			if got := fmt.Sprint(warnings); !strings.Contains(got, r.warning) || r.warning == "" && warnings != nil {
				t.Errorf("warnings are %s, want %q", got, r.warning)
			}
		})
	}
}

// A refusal is a file and part of the message that it should give.
type refusal struct{ text, want string }

func checkRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		_, _, err := read(r.text)
		checkError(t, err, r.want)
	}
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with: %s", err, want)
	}
}
