package ip

import (
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// noteSides looks at a row whose one side is a lone term, where a number with a
// unit, or a word for a number, may have been meant.
func (p *lpReader) noteSides(left expression, relation Relation, right expression, line int) {
	if left.terms == nil || right.terms == nil {
		return
	}
	const shortestUnit = 3 // on the left, where 2 z >= x + y is usual
	if left.isLoneTerm() && left.numbered && relation != Equal {
		if j := left.terms[0].Variable; len(p.problem.Variables[j].Name) >= shortestUnit && p.declarations[j].mentions == 1 {
			p.declarations[j].asSide++
		}
	}
	if !right.isLoneTerm() {
		return
	}
	j := right.terms[0].Variable
	name, declared := p.problem.Variables[j].Name, &p.declarations[j]
	switch {
	case right.numbered && left.isLoneTerm() && left.terms[0].Variable == j:
		p.warnOfFirstFew(line, "%s stands on both sides of this row: write only a number on one side, with no unit", excerpt.Quote(name))
	case isMistypedNumber(name, usage{}) && (right.numbered || len(name) > 1 || name == "O"):
		declared.asSide++
	case relation == Equal && (!right.numbered || len(name) == 1):
		// x + y = total defines a variable, and x + y = 2k makes a sum even.
	case right.numbered, declared.mentions == 1:
		declared.asSide++
	}
}

func (e expression) isLoneTerm() bool { return len(e.terms) == 1 && e.constant.IsZero() }

// warnOfStrict points out a typed < or >. In files they are the format's own spelling of ≤ and ≥.
func (p *lpReader) warnOfStrict(t token) {
	if p.typed && (t.Text == "<" || t.Text == ">") {
		p.warnOfFirstFew(t.Line, `"%s" is read as "%[1]s=", which allows equality: write "%[1]s=", and change the number if the sides must differ%s`,
			t.Text, p.place(t.Offset))
	}
}

// warnOfEmptyRow points out a relation that was perhaps meant to go on with the row above.
func (p *lpReader) warnOfEmptyRow(relation Relation, rhs exact.Rat, line int) {
	if lower, upper := (Row{Relation: relation, RHS: rhs}).Bounds(); lower.Sign() > 0 || upper.Sign() < 0 {
		p.warn(line, `this line is read as a row with no variables, which no point meets: a two-sided row reads like "2 <= x + y <= 5"`)
	}
}

// warnOfMissingEnd comes first among the warnings, since it may explain the rest.
func (p *lpReader) warnOfMissingEnd() {
	p.unterminated = true
	if p.typed {
		return
	}
	warning := Warning{Message: "there is no End: check that the file was not cut short"}
	if text := p.scanner.Text; text[len(text)-1] != '\n' {
		warning = Warning{Line: p.token.Line, Message: "the file stops within this line, and " + warning.Message}
	}
	if !slices.ContainsFunc(p.declarations, func(d declaration) bool { return d.integer }) && !p.options.AllInteger {
		warning.Message += ", as it declares no variable integer"
	}
	if p.writer == unknownWriter && !p.options.AllInteger && len(p.trulyContinuous()) > 0 {
		warning.Message += "; a typed problem, whose variables are integer by default, is read with " + asTyped
	}
	p.list = slices.Insert(p.list, 0, warning)
}
