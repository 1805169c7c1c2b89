package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// boundRecord reads "type [set] column [value]".
func (m *mpsReader) boundRecord(fields []string) {
	kind := strings.ToUpper(fields[0])
	set, name, text := m.boundFields(kind, fields[1:])
	var value exact.Rat
	if text != "" {
		value = m.number(text)
	}
	if !m.inFirstSet(set) {
		return
	}
	j := m.boundedColumn(name)
	if kind != "FR" && kind != "MI" && kind != "PL" {
		value = m.boundWritten(text, value, m.line)
	}
	m.boundsUnordered = m.boundsUnordered || j < m.lastBounded
	m.bounded[j], m.lastBounded = m.line, j
	m.applyBound(kind, j, value)
}

// boundedColumn returns the column of a bound record. PuLP names an unused
// variable nowhere else; in other files that may be a slip.
func (m *mpsReader) boundedColumn(name string) int {
	known := m.isName(name)
	j := m.variable(name, m.line)
	m.declarations[j].listed = true
	if !known && m.writer != pulp {
		m.declarations[j].doubted = true
		m.warnOfFirstFew(m.line, "the column %s is not in the COLUMNS section, so its bound limits nothing: check its spelling", excerpt.Quote(name))
	}
	return j
}

// boundFields tells which of the optional fields are present.
func (m *mpsReader) boundFields(kind string, fields []string) (set, column, value string) {
	needsValue := false
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		needsValue = true
	case "FR", "MI", "PL", "BV", "SC", "SI":
	default:
		fail(m.line, "%s is not a type of bound", excerpt.Quote(kind))
	}
	switch {
	case len(fields) == 3:
		set, column, value = fields[0], fields[1], fields[2]
	case len(fields) == 1 && !needsValue:
		column = fields[0]
	case len(fields) == 2 && !needsValue && (m.isName(fields[1]) || !m.isName(fields[0])):
		set, column = fields[0], fields[1]
	case len(fields) == 2 && (m.isName(fields[0]) || !m.isName(fields[1])):
		column, value = fields[0], fields[1]
	default:
		fail(m.line, `a %s record has the wrong number of fields: it reads like " UP BND X 5"`, kind)
	}
	return set, column, value
}

func (m *mpsReader) applyBound(kind string, j int, value exact.Rat) {
	if kind == "LI" || kind == "UI" || kind == "BV" || kind == "SI" {
		m.declareInteger(j, kind == "BV")
	}
	switch kind {
	case "LO", "LI":
		m.setLower(j, value, m.line)
	case "UP", "UI":
		m.setUpper(j, value, m.line)
	case "FX":
		m.setLower(j, value, m.line)
		m.setUpper(j, value, m.line)
	case "MI":
		m.setLower(j, exact.Inf(-1), m.line)
	case "PL":
		m.setUpper(j, exact.Inf(1), m.line)
	case "FR":
		m.setLower(j, exact.Inf(-1), m.line)
		m.setUpper(j, exact.Inf(1), m.line)
	case "SC", "SI":
		m.declarations[j].semi = true
		if !value.IsZero() { // which stands for no value
			m.setUpper(j, value, m.line)
		}
	}
}

// defaultBounds applies the conventions that depend on a record's absence.
func (m *mpsReader) defaultBounds() {
	for j, declared := range m.declarations {
		v := &m.problem.Variables[j]
		line, hasRecord := m.bounded[j]
		switch {
		case declared.integer && !hasRecord:
			v.Upper = exact.Int(1)
		case v.Upper.Sign() < 0 && !declared.hasLower && !declared.binary:
			m.warn(line, "%s has a negative upper bound and no lower bound, so its lower bound is -inf", excerpt.Quote(v.Name))
			v.Lower = exact.Inf(-1)
		case declared.semi && !declared.hasLower && !declared.integer:
			m.warnOfFirstFew(line, "%s has an SC bound and no LO, so it is read as any number from 0 up, though SCIP and Cbc let it be only 0 or at least 1: give it an LO", excerpt.Quote(v.Name))
		}
	}
}
