package view

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// Numbers is a way to show numbers that are not integers.
type Numbers int

// The three ways. A decimal that had to be rounded is marked ≈.
const (
	Fractions      Numbers = iota // always exact, as in 4775/17
	ShortFractions                // 5/2, but a decimal in place of a long fraction
	Decimals                      // 2.5
)

const (
	about = "≈"

	longestDecimal  = 10 // places that are shown in full
	shownDigits     = 6  // of a rounded decimal
	exportedDigits  = 17 // which is all that a spreadsheet holds
	fewestPlaces    = 2
	roundingMessage = about + " marks a rounded value."
)

// Format returns x as it is shown.
func (n Numbers) Format(x exact.Rat) string {
	s := x.String()
	if n == Fractions || x.IsInf() || x.IsInt() || n == ShortFractions && isShort(x) {
		return s
	}
	if places, ends := x.Big().FloatPrec(); ends && places <= longestDecimal {
		return x.Big().FloatString(places)
	}
	return about + rounded(x, shownDigits)
}

// isShort reports whether a fraction can be taken in at a glance.
func isShort(x exact.Rat) bool {
	return x.Num().Abs().Less(exact.Int(1000)) && x.Den().Less(exact.Int(100))
}

// FormatWithExact is like Format, but follows a rounded value by the exact one.
func (n Numbers) FormatWithExact(x exact.Rat) string {
	s := n.Format(x)
	if strings.HasPrefix(s, about) {
		s += " (exactly " + x.String() + ")"
	}
	return s
}

// rounded returns a fraction as a decimal with at least so many significant digits.
func rounded(x exact.Rat, digits int) string {
	places := digits - len(x.Abs().Floor().String())
	if x.Abs().Less(exact.Int(1)) {
		places = digits + len(exact.Int(1).Div(x.Abs()).Floor().String()) - 1
	}
	return x.Big().FloatString(max(places, fewestPlaces))
}

// exported returns a finite x as a decimal that a spreadsheet takes for a number.
func exported(x exact.Rat) string {
	if places, ends := x.Big().FloatPrec(); ends {
		return x.Big().FloatString(places)
	}
	return rounded(x, exportedDigits)
}

// number returns the value of a cell in column j, if that is a fraction and not a word.
func (t Table) number(j int, cell string) (exact.Rat, bool) {
	if t.Words[j] || !strings.Contains(cell, "/") || !isNumber(cell) {
		return exact.Rat{}, false
	}
	x, err := exact.Parse(cell)
	return x, err == nil
}

// formatted returns a row with each fraction written by format.
func (t Table) formatted(row []string, format func(exact.Rat) string) []string {
	cells := make([]string, len(row))
	for j, cell := range row {
		if x, ok := t.number(j, cell); ok {
			cell = format(x)
		}
		cells[j] = cell
	}
	return cells
}

// displayed returns the rows as they are shown, and whether some value is rounded.
// Where one fraction of a column is too long, the others become decimals with it.
func (t Table) displayed() (rows [][]string, someRounded bool) {
	inDecimals := map[int]bool{}
	for _, row := range t.Rows {
		for j, cell := range row {
			if x, ok := t.number(j, cell); ok && t.Numbers.Format(x) != x.String() {
				inDecimals[j] = true
			}
		}
	}
	for _, row := range t.Rows {
		cells := slices.Clone(row)
		for j, cell := range row {
			if x, ok := t.number(j, cell); ok && inDecimals[j] {
				cells[j] = Decimals.Format(x)
				someRounded = someRounded || strings.HasPrefix(cells[j], about)
			}
		}
		rows = append(rows, cells)
	}
	return rows, someRounded
}

// note returns the sentence beneath the table as it is shown.
func (t Table) note(someRounded bool) Paragraph {
	if someRounded {
		t.addNote(roundingMessage + " " + t.ExactHint)
	}
	return Paragraph(t.Note)
}

// Numeral returns a number exactly, with ∞ for inf.
func Numeral(x exact.Rat) string { return strings.Replace(x.String(), "inf", "∞", 1) }
