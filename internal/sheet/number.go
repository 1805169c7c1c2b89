package sheet

import (
	"fmt"
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/textfile"
)

// Besides the point and the comma, these may stand between thousands.
const groupMarks = " \u202f\u2009'’"

// A spelling is a number as a spreadsheet may write it, taken apart.
type spelling struct{ sign, digits, exponent string }

func spellingOf(cell string) spelling {
	if !strings.ContainsFunc(cell, func(r rune) bool { return r != '.' && (r < '0' || r > '9') }) { // most cells
		return spelling{digits: cell}
	}
	cell = strings.ReplaceAll(cell, "−", "-")
	var s spelling
	if at := strings.IndexAny(cell, "eE"); at >= 0 {
		cell, s.exponent = cell[:at], cell[at:]
	}
	cell = withoutAccounting(cell)
	unsigned := strings.TrimLeft(cell, "+-")
	s.sign, s.digits = cell[:len(cell)-len(unsigned)], withoutCurrency(unsigned)
	return s
}

// withoutAccounting turns ($50) and 50- into -50, and the dash of "$ -" into 0.
func withoutAccounting(cell string) string {
	amount := withoutCurrency(cell)
	switch last := len(amount) - 1; {
	case amount == "-" && cell != amount:
		return "0"
	case last > 1 && amount[0] == '(' && amount[last] == ')':
		return "-" + amount[1:last]
	case last > 0 && amount[last] == '-':
		return "-" + amount[:last]
	}
	return amount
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
		digits, ok := ungrouped(whole)
		if !ok || s.exponent != "" {
			return "", false
		}
		whole = digits
	}
	if hasMark {
		whole += "." + fraction
	}
	return s.sign + whole + s.exponent, true
}

// ungrouped turns 1,234,567, or India's 12,34,567, into 1234567.
func ungrouped(text string) (string, bool) {
	at := strings.IndexAny(text, ".,"+groupMarks)
	if at < 1 || at > 3 || text[0] == '0' || len(text) > 2*exact.MaxDigits {
		return "", false
	}
	groups := strings.Split(text, string([]rune(text[at:])[0]))
	size, last := len(groups[1]), len(groups)-1
	if len(groups[last]) != 3 || size != 3 && (size != 2 || at > 2 || text[at] != ',') {
		return "", false
	}
	for _, group := range groups[1:last] {
		if len(group) != size {
			return "", false
		}
	}
	digits := strings.Join(groups, "")
	return digits, onlyDigits(digits)
}

func onlyDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// LooksNumeric tells a number, however it is spelled, from a label.
func LooksNumeric(cell string) bool {
	s := spellingOf(cell)
	return strings.ContainsAny(s.digits, "0123456789") && strings.Trim(s.digits, "0123456789.,/%()$€£"+groupMarks) == "" &&
		(s.exponent == "" || onlyDigits(strings.TrimLeft(s.exponent[1:], "+-")))
}

// A style is what some numbers show of their decimal mark.
type style struct {
	point, comma bool // some number can only be read with this mark
	whole        bool // some number has no mark at all
}

// mark returns the one decimal mark that was seen, or "".
func (s style) mark() string {
	switch {
	case s.point == s.comma:
		return ""
	case s.point:
		return "."
	}
	return ","
}

// A numberReader reads the numbers of a sheet, each by the others in its column.
type numberReader struct {
	*sheet
	styles map[int]style // by column
	all    style
	warned map[int]bool
}

func (s *sheet) numberReader(columns []int) *numberReader {
	n := &numberReader{sheet: s, styles: map[int]style{}, warned: map[int]bool{}}
	for _, column := range columns {
		var own style
		for _, r := range s.records {
			number := spellingOf(r.cell(column))
			_, point := number.with(".")
			_, comma := number.with(",")
			own = style{own.point || point && !comma, own.comma || comma && !point, own.whole || point && onlyDigits(number.digits)}
		}
		n.styles[column], n.all.point, n.all.comma = own, n.all.point || own.point, n.all.comma || own.comma
	}
	return n
}

// plain returns a cell's number in the form of exact.Parse, and any other cell as it is.
func (n *numberReader) plain(r record, column int) (string, error) {
	cell := r.cell(column)
	number := spellingOf(cell)
	withPoint, point := number.with(".")
	withComma, comma := number.with(",")
	switch {
	case !point && !comma:
		return strings.ReplaceAll(cell, "−", "-"), nil // a fraction, or no number
	case !comma, withPoint == withComma:
		return withPoint, nil
	case !point:
		return withComma, nil
	}
	mark, doubt := n.markOf(column, cell)
	if mark == "" {
		return "", textfile.Errorf(r.line, "in the column %s, %s could be %s or %s: %s",
			excerpt.Quote(n.header.cells[column]), excerpt.Quote(cell), withPoint, withComma, stateDecimalMark)
	}
	chosen, other := withPoint, withComma
	if mark == "," {
		chosen, other = other, chosen
	}
	if doubt != "" && !n.warned[column] {
		n.warned[column] = true
		n.warn(r.line, "in the column %s, %s is read as %s, %s; if it is %s, %s",
			excerpt.Quote(n.header.cells[column]), excerpt.Quote(cell), chosen, doubt, other, stateDecimalMark)
	}
	return chosen, nil
}

// markOf returns the decimal mark for a number with two readings, such as 1.200 or 1,200,
// or "" if nothing tells. It also returns what there is to say if the column leaves it in doubt.
func (n *numberReader) markOf(column int, cell string) (mark, doubt string) {
	own := n.styles[column]
	// Semicolons show that the file may come from where a point stands between thousands.
	pointIsUsual := strings.Contains(cell, ".") && (n.separator != ';' || len(n.header.cells) == 1) && !n.all.comma
	switch {
	case n.options.DecimalMark != 0:
		return string(n.options.DecimalMark), ""
	case own.point || own.comma:
		return own.mark(), ""
	case pointIsUsual && own.whole:
		return ".", "though other numbers there have no decimals"
	case pointIsUsual && withoutCurrency(cell) != cell:
		return ".", "though money seldom has three decimals"
	case pointIsUsual && n.separator == '\t':
		return ".", "though nothing in its column shows that"
	case pointIsUsual:
		return ".", ""
	}
	return n.all.mark(), fmt.Sprintf("only because another column has %q as its decimal mark", n.all.mark())
}
