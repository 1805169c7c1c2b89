package ip

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

func (p *lpReader) fileRow() error {
	name, _ := p.label()
	if err := p.row(name); err != nil {
		return err
	}
	return p.endOfRow()
}

// endOfRow insists on some mark between rows, so that the "000" of "<= 1 000"
// cannot become the start of the next one.
func (p *lpReader) endOfRow() error {
	if p.atStatementEnd() {
		return nil
	}
	err := p.misfit(`a new line or ";" after the row`).at(p.token)
	if p.typed && p.token.Kind == scan.Word && strings.HasPrefix(err.Message, "expected") {
		err.Message += ": put a label in parentheses, and a number in place of a constant such as M"
	}
	return err
}

// row reads "left relation right" or "number relation middle relation number".
func (p *lpReader) row(name string) error {
	line, row := p.statement.Line, Row{Name: name}
	p.named = name != ""
	if p.token.Kind == scan.Word && p.next.Kind == scan.Colon && p.peek(1).Kind == scan.Colon {
		return unsupported(line, "a special ordered set (SOS)")
	}
	left, err := p.expression(onLeft)
	if err != nil {
		return err
	}
	empty := !left.present && !p.named
	if empty && (p.typed || !p.token.First || !p.token.IsRelation()) {
		return p.expected("a row")
	}
	at := onRight
	if left.present && left.terms == nil {
		at = inMiddle
	}
	relation, right, err := p.side(at)
	if err != nil {
		return err
	}
	if empty && right.terms == nil && !right.constant.IsInf() {
		p.warnOfEmptyRow(relation, right.constant, line)
	}
	// In a file, a relation that starts a line after a whole row starts an empty one.
	if !p.token.IsRelation() || !p.typed && p.token.First && at == onRight {
		p.noteSides(left, relation, right, line)
		return p.oneSided(row, left, relation, right, line)
	}
	if p.next.Kind == scan.Implies {
		return p.expected("the end of the row")
	}
	second, last, err := p.side(onRight)
	if err != nil {
		return err
	}
	if at != inMiddle || last.terms != nil || second != relation || relation == Equal || right.constant.IsInf() {
		return errorAt(line, `a row with two relations must read like "2 <= x + y <= 5"; put a new line or ";" between rows`)
	}
	row.Terms, row.Relation = right.terms, relation
	lower, upper := left.constant.Sub(right.constant), last.constant.Sub(right.constant)
	if relation == AtLeast {
		lower, upper = upper, lower
	}
	return p.addBetween(row, lower, upper, line)
}

// side reads a relation and the expression after it.
func (p *lpReader) side(at position) (Relation, expression, error) {
	if !p.token.IsRelation() {
		return Equal, expression{}, p.expected("+, - or a relation such as <=")
	}
	relation := p.relation()
	e, err := p.expression(at)
	if err == nil && !e.present {
		err = p.expected("a right-hand side")
	}
	return relation, e, err
}

// relation takes the relation at hand.
func (p *lpReader) relation() Relation {
	t := p.token
	p.warnOfStrict(t)
	p.advance()
	return relationOf(t)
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
func (p *lpReader) oneSided(row Row, left expression, relation Relation, right expression, line int) error {
	if left.terms == nil && right.terms != nil {
		left, right, relation = right, left, relation.reversed()
	}
	if left.constant.IsInf() {
		return errorAt(line, "infinity can only stand alone on one side of a row")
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
	return p.addBetween(row, lower, upper, line)
}

// addBetween adds the row lower ≤ terms ≤ upper.
func (p *lpReader) addBetween(row Row, lower, upper exact.Rat, line int) (err error) {
	for _, term := range row.Terms {
		p.declarations[term.Variable].inRow = true
	}
	if row.Terms, err = p.combine(row.Terms, line); err != nil {
		return err
	}
	switch {
	case lower.Equal(exact.Inf(1)), upper.Equal(exact.Inf(-1)):
		return errorAt(line, "no point meets this row: it asks for an infinite value")
	case lower.IsInf() && upper.IsInf():
		p.warn(line, "this row has no finite side, and is left out")
		return nil
	case upper.Less(lower):
		// One Row cannot hold sides that cross, but two can.
		if err := p.doubt(p.statement, "the sides of this row cross, so no point meets it"); err != nil {
			return err
		}
		if err := p.addRow(Row{Name: row.Name, Terms: slices.Clone(row.Terms), Relation: AtLeast, RHS: lower}, line); err != nil {
			return err
		}
		row.Name, lower = "", exact.Inf(-1)
	}
	if p.typed {
		p.noteLoneRow(row, lower, upper)
	}
	row.between(lower, upper, row.Relation)
	p.warnOfHugeRHS(row.RHS, line)
	return p.addRow(row, line)
}
