package ip

import (
	"strings"
	"unicode"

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
	cell = withoutCurrency(cell)
	unsigned := strings.TrimLeft(cell, "+-")
	s.sign, s.digits = cell[:len(cell)-len(unsigned)], withoutCurrency(unsigned)
	return s
}

// withoutCurrency drops the sign of a cell that is formatted as money.
func withoutCurrency(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) })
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

// A numberStyle is what a sheet shows of how it writes numbers.
type numberStyle struct {
	point, comma bool // the decimal marks of its unambiguous numbers
	semicolons   bool // between its cells
}

// numberStyle looks at the given columns, which are in order.
func (s sheet) numberStyle(columns []int) numberStyle {
	style := numberStyle{semicolons: s.separator == ';' && len(s.header.cells) > 1}
	for _, r := range s.records {
		for _, column := range columns {
			if column >= len(r.cells) {
				break
			}
			number := spellingOf(r.cells[column])
			_, point := number.with(".")
			_, comma := number.with(",")
			style.point = style.point || point && !comma
			style.comma = style.comma || comma && !point
		}
	}
	return style
}

// plain returns a cell's number in the form of exact.Parse. One such as 1.250 has
// two readings, and takes the one that the sheet's other numbers use. Failing that,
// a point is a decimal point, unless semicolons show that the file may come from
// where it is not.
func (style numberStyle) plain(cell string, line int) (string, error) {
	number := spellingOf(cell)
	withPoint, point := number.with(".")
	withComma, comma := number.with(",")
	switch {
	case !point && !comma:
		return strings.ReplaceAll(cell, "−", "-"), nil // a fraction, or no number
	case !comma, withPoint == withComma, point && style.point && !style.comma:
		return withPoint, nil
	case !point, style.comma && !style.point:
		return withComma, nil
	case !style.comma && !style.semicolons && !strings.Contains(cell, ","):
		return withPoint, nil
	}
	return "", errorAt(line, "%s could be %s or %s: leave out the mark between thousands, or add a 0 to the decimals",
		quote(cell), withPoint, withComma)
}
