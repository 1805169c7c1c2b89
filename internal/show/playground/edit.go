package playground

import (
	"bytes"
	"encoding/json"
	"errors"
	"iter"
	"regexp"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A drag changes only the words that it must, so that the reader's layout and comments
// stay. The parser alone knows what words mean, so likely edits are tried until it reads one as the wanted problem.

// longestEdited is the longest text on which that is quick, in bytes.
const longestEdited = 3000

func firstThatReads(wanted *ip.Problem, texts iter.Seq[string]) (string, error) {
	goal, err := json.Marshal(wanted)
	if err != nil {
		return "", err
	}
	for text := range texts {
		if p, err := ip.Parse(text); err == nil {
			if got, err := json.Marshal(p); err == nil && bytes.Equal(got, goal) {
				return text, nil
			}
		}
	}
	return "", errors.New("that cannot be dragged there as it is written, so change it in the text")
}

// withSide returns the text of p with another bound on one side of a row.
func withSide(text string, p *ip.Problem, i int, upper bool, bound exact.Rat) (string, error) {
	wanted := p.Clone()
	row := &wanted.Rows[i]
	lower, higher := row.Bounds()
	old := lower
	if upper {
		old = higher
	}
	change := bound.Sub(old)
	if !row.Width.IsZero() {
		if upper {
			row.Width = row.Width.Add(change)
		} else {
			row.Width = row.Width.Sub(change)
		}
	}
	if row.Relation == ip.Equal || upper == (row.Relation == ip.AtMost) {
		row.RHS = bound
	}
	if change.IsZero() || !p.Rows[i].Width.IsZero() && row.Width.Sign() <= 0 {
		return text, nil
	}
	return firstThatReads(wanted, sideEdits(text, old, change))
}

// sideEdits yields the text with the old bound replaced, then with any number changed, and then with a constant added to a statement.
func sideEdits(text string, old, change exact.Rat) iter.Seq[string] {
	numbers := regexp.MustCompile(`([-+−][ \t]*)?\b\d+(\.\d+)?(/\d+)?\b`).FindAllStringIndex(text, -1)
	valueAt := func(span []int) (exact.Rat, error) {
		return exact.Parse(strings.NewReplacer(" ", "", "\t", "", "+", "", "−", "-").Replace(text[span[0]:span[1]]))
	}
	return func(yield func(string) bool) {
		replace := func(span []int, value exact.Rat) bool {
			before, after := text[:span[0]], text[span[1]:]
			return yield(before+numeral(value)+after) && yield(before+signed(value)+after)
		}
		for _, span := range numbers {
			if value, err := valueAt(span); err == nil && value.Equal(old) && !replace(span, old.Add(change)) {
				return
			}
		}
		for _, span := range numbers {
			if value, err := valueAt(span); err == nil && (!replace(span, value.Add(change)) || !replace(span, value.Sub(change))) {
				return
			}
		}
		for _, end := range statementEnds(text) {
			if !yield(text[:end] + " " + signed(change) + text[end:]) {
				return
			}
		}
	}
}

// statementEnds returns each place where a statement may end.
func statementEnds(text string) (ends []int) {
	for _, span := range regexp.MustCompile(`(?i)\s*([;\n#\\]|//|$|\b(st|s\.t\.?|subject|such|bounds?)\b)`).FindAllStringIndex(text, -1) {
		ends = append(ends, span[0])
	}
	return ends
}

// withCosts returns the text of p with another objective.
func withCosts(text string, p *ip.Problem, costs exact.Vector) (string, error) {
	wanted := p.Clone()
	last := 0
	for j, cost := range costs {
		if wanted.Variables[j].Cost = cost; !cost.IsZero() || !p.Variables[j].Cost.IsZero() {
			last = j
		}
	}
	// Variables are numbered as they first appear, so one with no cost keeps its term.
	var sum strings.Builder
	for j, v := range wanted.Variables[:last+1] {
		if j == 0 {
			sum.WriteString(numeral(v.Cost) + " " + v.Name)
		} else {
			sum.WriteString(" " + signed(v.Cost) + " " + v.Name)
		}
	}
	if !p.Constant.IsZero() {
		sum.WriteString(" " + signed(p.Constant))
	}
	starts := regexp.MustCompile(`(?i)\b(max|min)[a-z]*:?\s*([^\s:=;]+\s*[:=]\s*)?`).FindAllStringIndex(text, -1)
	return firstThatReads(wanted, func(yield func(string) bool) {
		for _, start := range starts {
			for _, end := range statementEnds(text) {
				if end >= start[1] && !yield(text[:start[1]]+sum.String()+text[end:]) {
					return
				}
			}
		}
	})
}

// numeral writes a number as a decimal if that is exact, and otherwise as a fraction.
func numeral(x exact.Rat) string {
	if places, ends := x.Big().FloatPrec(); ends {
		return x.Big().FloatString(places)
	}
	return x.String()
}

func signed(x exact.Rat) string {
	if x.Sign() < 0 {
		return "- " + numeral(x.Neg())
	}
	return "+ " + numeral(x)
}
