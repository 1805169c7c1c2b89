package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// Besides the point and the comma, these may stand between thousands.
const groupMarks = " \u202f\u2009'’"

// A spelling is a number as a spreadsheet may write it, taken apart.
type spelling struct{ sign, digits, exponent string }

func spellingOf(cell string) spelling {
	cell = strings.ReplaceAll(cell, "−", "-")
	var s spelling
	if at := strings.IndexAny(cell, "eE"); at >= 0 {
		cell, s.exponent = cell[:at], cell[at:]
	}
	s.digits = strings.TrimLeft(cell, "+-")
	s.sign = cell[:len(cell)-len(s.digits)]
	return s
}

// with returns the number in the form of exact.Parse, if mark is its decimal
// mark and any other marks stand between groups of three digits.
func (s spelling) with(mark string) (string, bool) {
	whole, fraction, hasMark := strings.Cut(s.digits, mark)
	if !onlyDigits(fraction) || whole+fraction == "" {
		return "", false
	}
	if !onlyDigits(whole) {
		var ok bool
		if whole, ok = ungrouped(whole); !ok || s.exponent != "" {
			return "", false
		}
	}
	if hasMark {
		whole += "." + fraction
	}
	return s.sign + whole + s.exponent, true
}

// ungrouped turns 1,234,567 into 1234567.
func ungrouped(text string) (string, bool) {
	at := strings.IndexAny(text, ".,"+groupMarks)
	if at < 1 || at > 3 || text[0] == '0' || len(text) > 2*exact.MaxDigits {
		return "", false
	}
	groups := strings.Split(text, string([]rune(text[at:])[0]))
	for _, group := range groups[1:] {
		if len(group) != 3 {
			return "", false
		}
	}
	digits := strings.Join(groups, "")
	return digits, onlyDigits(digits)
}

func onlyDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// looksNumeric tells a number, however it is spelled, from a label.
func looksNumeric(cell string) bool {
	s := spellingOf(cell)
	return strings.ContainsAny(s.digits, "0123456789") && strings.Trim(s.digits, "0123456789.,/%()$€£"+groupMarks) == "" &&
		(s.exponent == "" || onlyDigits(strings.TrimLeft(s.exponent[1:], "+-")))
}

// decimalMarks records which marks a table's unambiguous numbers use.
type decimalMarks struct{ point, comma bool }

func (s *scenarioReader) decimalMarks() decimalMarks {
	var marks decimalMarks
	for _, r := range s.table.records {
		for _, column := range s.columns {
			if column.cell >= len(r.cells) {
				break
			}
			number := spellingOf(r.cells[column.cell])
			_, point := number.with(".")
			_, comma := number.with(",")
			marks.point = marks.point || point && !comma
			marks.comma = marks.comma || comma && !point
		}
	}
	return marks
}

// number reads a cell. One such as 1.250 has two readings, and takes the one
// that the table's other numbers use. Failing that, a point is a decimal point,
// unless semicolons show that the file may come from where it is not.
func (s *scenarioReader) number(cell string, marks decimalMarks, line int) (exact.Rat, error) {
	number := spellingOf(cell)
	withPoint, point := number.with(".")
	withComma, comma := number.with(",")
	semicolons := s.table.separator == ';' && len(s.table.header.cells) > 1
	var text string
	switch {
	case !point && !comma:
		text = number.sign + number.digits + number.exponent // a fraction, or no number
	case !comma, withPoint == withComma, point && marks.point && !marks.comma:
		text = withPoint
	case !point, marks.comma && !marks.point:
		text = withComma
	case !marks.comma && !semicolons && !strings.Contains(cell, ","):
		text = withPoint
	default:
		return exact.Rat{}, errorAt(line, "%s could be %s or %s: leave out the mark between thousands, or add a 0 to the decimals",
			quote(cell), withPoint, withComma)
	}
	value, err := s.parse(text, line)
	if value.IsInf() {
		return value, errorAt(line, "a right-hand side cannot be infinite")
	}
	return value, err
}
