package ip

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

func (p *lpReader) fileRow() {
	name, _ := p.label()
	p.row(name)
	p.endOfRow()
}

// endOfRow insists on some mark between rows, so that the "000" of "<= 1 000"
// cannot become the start of the next one.
func (p *lpReader) endOfRow() {
	if p.atStatementEnd() {
		return
	}
	mistake := p.misfit(`a new line or ";" after the row`).at(p.token)
	if p.typed && p.token.Kind == scan.Word && strings.HasPrefix(mistake.Message, "expected") {
		mistake.Message += ": put a label in parentheses, and a number in place of a constant such as M"
	}
	raise(mistake)
}

// row reads "left relation right" or "number relation middle relation number".
func (p *lpReader) row(name string) {
	line, row := p.statement.Line, Row{Name: name}
	p.named = name != ""
	if p.token.Kind == scan.Word && p.next.Kind == scan.Colon && p.peek(1).Kind == scan.Colon {
		raise(unsupported(line, "a special ordered set (SOS)"))
	}
	left := p.expression(onLeft)
	empty := !left.present && !p.named
	if empty && (p.typed || !p.token.First || !p.token.IsRelation()) {
		p.expected("a row")
	}
	at := onRight
	if left.present && left.terms == nil {
		at = inMiddle
	}
	relation, right := p.side(at)
	if empty && right.terms == nil && !right.constant.IsInf() {
		p.warnOfEmptyRow(relation, right.constant, line)
	}
	// In a file, a relation that starts a line after a whole row starts an empty one.
	if !p.token.IsRelation() || !p.typed && p.token.First && at == onRight {
		p.noteSides(left, relation, right, line)
		p.oneSided(row, left, relation, right, line)
		return
	}
	if p.next.Kind == scan.Implies {
		p.expected("the end of the row")
	}
	second, last := p.side(onRight)
	if at != inMiddle || last.terms != nil || second != relation || relation == Equal || right.constant.IsInf() {
		fail(line, `a row with two relations must read like "2 <= x + y <= 5"; put a new line or ";" between rows`)
	}
	row.Terms, row.Relation = right.terms, relation
	lower, upper := left.constant.Sub(right.constant), last.constant.Sub(right.constant)
	if relation == AtLeast {
		lower, upper = upper, lower
	}
	p.addBetween(row, lower, upper, line)
}

// side reads a relation and the expression after it.
func (p *lpReader) side(at position) (Relation, expression) {
	if !p.token.IsRelation() {
		p.expected("+, - or a relation such as <=")
	}
	relation := p.relation()
	e := p.expression(at)
	if !e.present {
		p.expected("a right-hand side")
	}
	return relation, e
}

// relation takes the relation at hand.
func (p *lpReader) relation() Relation {
	p.warnOfStrict(p.token)
	return relationOf(p.take())
}

func relationOf(t token) Relation {
	switch t.Kind {
	case scan.AtMost:
		return AtMost
	case scan.AtLeast:
		return AtLeast
	default:
		return Equal
	}
}

func (r Relation) reversed() Relation {
	switch r {
	case AtMost:
		return AtLeast
	case AtLeast:
		return AtMost
	default:
		return Equal
	}
}

// oneSided moves variables to the left and constants to the right.
func (p *lpReader) oneSided(row Row, left expression, relation Relation, right expression, line int) {
	if left.terms == nil && right.terms != nil {
		left, right, relation = right, left, relation.reversed()
	}
	if left.constant.IsInf() {
		fail(line, "infinity can only stand alone on one side of a row")
	}
	row.Terms, row.Relation = left.terms, relation
	for _, term := range right.terms {
		row.Terms = append(row.Terms, Term{Variable: term.Variable, Coefficient: term.Coefficient.Neg()})
	}
	row.RHS = right.constant.Sub(left.constant)
	lower, upper := row.RHS, row.RHS
	switch relation {
	case AtMost:
		lower = exact.Inf(-1)
	case AtLeast:
		upper = exact.Inf(1)
	case Equal:
	}
	p.addBetween(row, lower, upper, line)
}

// addBetween adds the row lower ≤ terms ≤ upper.
func (p *lpReader) addBetween(row Row, lower, upper exact.Rat, line int) {
	for _, term := range row.Terms {
		p.declarations[term.Variable].inRow = true
	}
	row.Terms = p.combine(row.Terms, line)
	switch {
	case lower.Equal(exact.Inf(1)), upper.Equal(exact.Inf(-1)):
		fail(line, "no point meets this row: it asks for an infinite value")
	case lower.IsInf() && upper.IsInf():
		p.warn(line, "this row has no finite side, and is left out")
		return
	case upper.Less(lower):
		// One Row cannot hold sides that cross, but two can.
		p.doubt(p.statement, "the sides of this row cross, so no point meets it")
		p.addRow(Row{Name: row.Name, Terms: slices.Clone(row.Terms), Relation: AtLeast, RHS: lower}, line)
		row.Name, lower = "", exact.Inf(-1)
	}
	if p.typed {
		p.noteLoneRow(row, lower, upper)
	}
	row.between(lower, upper, row.Relation)
	p.warnOfHugeRHS(row.RHS, line)
	p.addRow(row, line)
}
