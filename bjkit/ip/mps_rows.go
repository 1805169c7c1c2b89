package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// Entries of mpsReader.rowIndex for N rows, which are not among the problem's.
const (
	objectiveRow = -1
	ignoredRow   = -2
)

// An mpsValue is a number that a record may have given.
type mpsValue struct {
	value exact.Rat
	line  int // 0 if none did
}

type mpsSides struct{ rhs, span mpsValue }

// An mpsSet tracks the named sets of RHS, RANGES or BOUNDS records.
type mpsSet struct {
	first, current string
	warned         bool
}

func (m *mpsReader) rowRecord(fields []string) {
	if len(fields) == 6 && strings.EqualFold(fields[0], "N") && scan.File.NumberLength(strings.TrimLeft(fields[2], "+-")) > 0 { // with a priority, a weight and two tolerances
		raise(unsupported(m.line, "several objectives, of which "+excerpt.Quote(fields[1])+" is one"))
	}
	if len(fields) != 2 {
		fail(m.line, "a ROWS record has a type and a name, but this one has %d fields", len(fields))
	}
	name := fields[1]
	if _, taken := m.rowIndex[name]; taken {
		fail(m.line, "two rows are named %s", excerpt.Quote(name))
	}
	row := Row{Name: name}
	switch strings.ToUpper(strings.TrimRight(fields[0], "123")) { // Gurobi adds how lazy a row is
	case "N":
		m.freeRow(name)
		return
	case "L":
		row.Relation = AtMost
	case "G":
		row.Relation = AtLeast
	case "E":
		row.Relation = Equal
	default:
		fail(m.line, "the row type %s is not N, L, G or E", excerpt.Quote(fields[0]))
	}
	m.rowIndex[name] = len(m.problem.Rows)
	m.sides = append(doubled(m.sides), mpsSides{})
	m.addRow(row, m.line)
}

func (m *mpsReader) freeRow(name string) {
	checkCount(len(m.rowIndex), MaxRows, "rows", m.line)
	if m.problem.ObjectiveName == "" && (m.wantedObjective == "" || m.wantedObjective == name) {
		m.problem.ObjectiveName = strings.Clone(name)
		m.rowIndex[name] = objectiveRow
	} else {
		m.warn(m.line, "the N row %s is left out: only one is the objective", excerpt.Quote(name))
		m.rowIndex[name] = ignoredRow
	}
	checkNameLength(name, m.line)
}

func (m *mpsReader) columnRecord(fields []string) {
	if last := len(fields) - 1; last > 0 && isMarker(fields[last-1]) && !m.isRow(fields[last-1]) {
		m.marker(fields[last])
		return
	}
	if len(fields)%2 == 0 {
		fail(m.line, "a COLUMNS record has a column and one or two pairs of a row and a value, but this one has %d fields", len(fields))
	}
	m.startColumn(fields[0])
	m.pairs(fields[1:], func(row int, value exact.Rat) {
		declared := &m.declarations[m.column]
		declared.mentions++
		declared.inRow = declared.inRow || row != objectiveRow
		switch {
		case value.IsInf():
			fail(m.line, "a coefficient cannot be infinite")
		case row == objectiveRow:
			m.addCost(m.column, value, m.line)
		case row != ignoredRow:
			terms := &m.problem.Rows[row].Terms
			*terms = append(doubled(*terms), Term{Variable: m.column, Coefficient: value})
			m.countEntry(m.line)
		}
	})
}

func isMarker(field string) bool { return strings.EqualFold(strings.Trim(field, `'"`), "MARKER") }

func (m *mpsReader) isRow(name string) bool {
	_, ok := m.rowIndex[name]
	return ok
}

func (m *mpsReader) marker(kind string) {
	switch strings.ToUpper(strings.Trim(kind, `'"`)) {
	case "INTORG":
		m.inMarker = true
	case "INTEND":
		m.inMarker = false
	case "SOSORG", "SOSEND":
		raise(unsupported(m.line, "a special ordered set (SOS)"))
	default:
		fail(m.line, "the marker %s is not 'INTORG' or 'INTEND'", excerpt.Quote(kind))
	}
}

func (m *mpsReader) startColumn(name string) {
	if m.column < 0 || m.problem.Variables[m.column].Name != name {
		m.column = m.variable(name, m.line)
		m.declarations[m.column].mentions-- // its entries are counted instead
	}
	if m.inMarker {
		m.declareInteger(m.column, false)
		m.declarations[m.column].listed = true
	}
}

// pairs hands each row and value of a record to use.
func (m *mpsReader) pairs(fields []string, use func(row int, value exact.Rat)) {
	if len(fields) == 0 || len(fields) > 4 {
		fail(m.line, "a record has a name and one or two pairs of a row and a value, but this one has too few or too many fields")
	}
	for ; len(fields) > 0; fields = fields[2:] {
		row, ok := m.rowIndex[fields[0]]
		if !ok {
			fail(m.line, "the row %s is not in the ROWS section", excerpt.Quote(fields[0]))
		}
		use(row, m.number(fields[1]))
	}
}

// number also takes Fortran's 1.5D+03.
func (m *mpsReader) number(text string) exact.Rat {
	if at := strings.IndexAny(text, "dD"); at > 0 && scan.File.NumberLength(strings.TrimLeft(text, "+-")) > 0 {
		text = text[:at] + "e" + text[at+1:]
	}
	return m.literal(text, spot{line: m.line})
}

// inFirstSet reports whether a record belongs to the first set of its section.
// A blank name continues the set above it.
func (m *mpsReader) inFirstSet(name string) bool {
	set := &m.sets[m.section]
	if name != "" {
		set.current = name
	}
	if set.first == "" {
		if set.current == "" {
			set.current = "(blank)"
		}
		set.first = set.current
	}
	if set.current != set.first && !set.warned {
		set.warned = true
		m.warn(m.line, "the set %s is left out: only the first one, %s, is read", excerpt.Quote(name), excerpt.Quote(set.first))
	}
	return set.current == set.first
}

// sideRecord reads a record of RHS or RANGES.
func (m *mpsReader) sideRecord(fields []string) {
	var set string
	if len(fields)%2 == 1 {
		set, fields = fields[0], fields[1:]
	}
	wanted := m.inFirstSet(set)
	m.pairs(fields, func(row int, value exact.Rat) {
		switch {
		case !wanted, row == ignoredRow:
		case row == objectiveRow && m.section == mpsRanges:
			m.warn(m.line, "a range on the objective means nothing, and is left out")
		case row == objectiveRow && value.IsInf():
			fail(m.line, "the objective's constant is infinite")
		case row == objectiveRow:
			m.give(&m.constant, value, m.problem.ObjectiveName)
		case m.section == mpsRanges:
			m.give(&m.sides[row].span, value, m.problem.Rows[row].Name)
		default:
			m.warnOfHugeRHS(value, m.line)
			m.give(&m.sides[row].rhs, value, m.problem.Rows[row].Name)
		}
	})
}

// give refuses a second, different value: some solvers would keep the first,
// and others the last.
func (m *mpsReader) give(to *mpsValue, value exact.Rat, row string) {
	if to.line > 0 && !to.value.Equal(value) {
		fail(m.line, "line %d already gave the row %s another value", to.line, excerpt.Quote(row))
	}
	*to = mpsValue{value, m.line}
}

func (m *mpsReader) assembleRows() {
	kept := m.problem.Rows[:0]
	for i, row := range m.problem.Rows {
		sides := m.sides[i]
		row.RHS = sides.rhs.value
		if row.RHS.IsInf() {
			if row.Relation == Equal || (row.Relation == AtMost) != (row.RHS.Sign() > 0) || sides.span.line > 0 {
				fail(sides.rhs.line, "no point meets the row %s: it asks for an infinite value", excerpt.Quote(row.Name))
			}
			m.warn(sides.rhs.line, "the row %s has no finite side, and is left out", excerpt.Quote(row.Name))
			continue
		}
		if sides.span.line > 0 {
			row.widen(sides.span.value)
		}
		row.Terms = m.combine(row.Terms, 0)
		kept = append(kept, row)
	}
	m.problem.Rows = kept
}

// widen applies a RANGES value. Its sign matters only on an equation, where it
// says on which side of the right-hand side the range lies.
func (r *Row) widen(span exact.Rat) {
	if r.Relation == AtMost || r.Relation == Equal && span.Sign() < 0 {
		r.between(r.RHS.Sub(span.Abs()), r.RHS, AtMost)
	} else {
		r.between(r.RHS, r.RHS.Add(span.Abs()), AtLeast)
	}
}
