package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// boundRecord reads "type [set] column [value]".
func (m *mpsReader) boundRecord(fields []string) error {
	kind := strings.ToUpper(fields[0])
	set, name, text, err := m.boundFields(kind, fields[1:])
	if err != nil {
		return err
	}
	var value exact.Rat
	if text != "" {
		if value, err = m.number(text); err != nil {
			return err
		}
	}
	if !m.inFirstSet(set) {
		return nil
	}
	j, err := m.boundedColumn(name)
	if err != nil {
		return err
	}
	if kind != "FR" && kind != "MI" && kind != "PL" {
		value = m.boundWritten(text, value, m.line)
	}
	m.boundsUnordered = m.boundsUnordered || j < m.lastBounded
	m.bounded[j], m.lastBounded = m.line, j
	return m.applyBound(kind, j, value)
}

// boundedColumn returns the column of a bound record. PuLP names an unused
// variable nowhere else; in other files that may be a slip.
func (m *mpsReader) boundedColumn(name string) (int, error) {
	known := m.isName(name)
	j, err := m.variable(name, m.line)
	if err != nil {
		return 0, err
	}
	declared := &m.declarations[j]
	if declared.listed = true; !known && m.writer != pulp {
		declared.doubted = true
		m.warnOfFirstFew(m.line, "the column %s is not in the COLUMNS section, so its bound limits nothing: check its spelling", quote(name))
	}
	return j, nil
}

// boundFields tells which of the optional fields are present.
func (m *mpsReader) boundFields(kind string, fields []string) (set, column, value string, err error) {
	needsValue := false
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		needsValue = true
	case "FR", "MI", "PL", "BV", "SC", "SI":
	default:
		return "", "", "", errorAt(m.line, "%s is not a type of bound", quote(kind))
	}
	switch {
	case len(fields) == 3:
		return fields[0], fields[1], fields[2], nil
	case len(fields) == 1 && !needsValue:
		return "", fields[0], "", nil
	case len(fields) == 2 && !needsValue && (m.isName(fields[1]) || !m.isName(fields[0])):
		return fields[0], fields[1], "", nil
	case len(fields) == 2 && (m.isName(fields[0]) || !m.isName(fields[1])):
		return "", fields[0], fields[1], nil
	}
	return "", "", "", errorAt(m.line, "a %s record has the wrong number of fields: it reads like \" UP BND X 5\"", kind)
}

func (m *mpsReader) applyBound(kind string, j int, value exact.Rat) error {
	if kind == "LI" || kind == "UI" || kind == "BV" || kind == "SI" {
		m.declareInteger(j, kind == "BV")
	}
	lower, upper := value, value
	switch kind {
	case "LO", "LI":
		return m.setLower(j, value, m.line)
	case "UP", "UI":
		return m.setUpper(j, value, m.line)
	case "MI":
		return m.setLower(j, exact.Inf(-1), m.line)
	case "PL":
		return m.setUpper(j, exact.Inf(1), m.line)
	case "BV":
		return nil
	case "SC", "SI":
		if m.declarations[j].semi = true; value.IsZero() { // which stands for no value
			return nil
		}
		return m.setUpper(j, value, m.line)
	case "FR":
		lower, upper = exact.Inf(-1), exact.Inf(1)
	}
	if err := m.setLower(j, lower, m.line); err != nil {
		return err
	}
	return m.setUpper(j, upper, m.line)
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
			m.warn(line, "%s has a negative upper bound and no lower bound, so its lower bound is -inf", quote(v.Name))
			v.Lower = exact.Inf(-1)
		case declared.semi && !declared.hasLower && !declared.integer:
			m.warnOfFirstFew(line, "%s has an SC bound and no LO, so it is read as any number from 0 up, though SCIP and Cbc let it be only 0 or at least 1: give it an LO", quote(v.Name))
		}
	}
}
