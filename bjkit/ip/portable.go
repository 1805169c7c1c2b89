package ip

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
)

// A portable is a problem in a form that other solvers read: plain names and
// decimal numbers. Its notes lead back to the original.
type portable struct {
	*Problem
	notes                   []note
	variableNames, rowNames namer
}

// newPortable converts p for a format whose names must pass isPlain.
func newPortable(p *Problem, isPlain func(string) bool) (*portable, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	out := &portable{Problem: p.Clone()}
	if mistake := attempt(func() { out.rename(isPlain) }); mistake != nil {
		return nil, mistake
	}
	if out.Name != "" && !isPlain(out.Name) {
		out.note(noteProblem, noTarget, out.Name)
		out.Name = plainName(out.Name, isPlain)
	}
	out.replace(&out.Constant, rounded, noteConstant, noTarget)
	for j := range out.Variables {
		v := &out.Variables[j]
		v.Lower, v.Upper = v.Bounds()
		out.replace(&v.Cost, rounded, noteCost, v.Name)
		out.replace(&v.Lower, writtenBound, noteLower, v.Name)
		out.replace(&v.Upper, writtenBound, noteUpper, v.Name)
	}
	for i := range out.Rows {
		if err := out.scale(&out.Rows[i]); err != nil {
			return nil, err
		}
	}
	out.noteIdleContinuous()
	return out, nil
}

// noteIdleContinuous marks the continuous variables that a reader would
// otherwise be free to call integer.
func (p *portable) noteIdleContinuous() {
	for j, idle := range p.asGoodAsInteger() {
		if v := p.Variables[j]; idle && v.Continuous {
			p.note(noteKindOf, v.Name, continuousKind)
		}
	}
}

func (p *portable) note(kind noteKind, target, value string) {
	p.notes = append(p.notes, note{kind: kind, target: target, value: value})
}

// replace puts a stand-in for a number that the formats cannot hold.
func (p *portable) replace(number *exact.Rat, standIn func(exact.Rat) exact.Rat, kind noteKind, target string) {
	if number.IsInf() {
		return
	}
	if written := standIn(*number); !written.Equal(*number) {
		p.note(kind, target, number.String())
		*number = written
	}
}

// rename keeps each name that is plain, and finds an unused one for the others.
func (p *portable) rename(isPlain func(string) bool) {
	p.variableNames, p.rowNames = p.namers()
	change := func(name *string, names namer, kind noteKind, isPlain func(string) bool) {
		if !isPlain(*name) {
			checkNameLength(*name, 0)
			written := names.fresh(plainName(*name, isPlain))
			p.note(kind, written, *name)
			*name = written
		}
	}
	for j, v := range p.Variables {
		// A reader would fold a continuous variable with a range variable's name into its row.
		change(&p.Variables[j].Name, p.variableNames, noteVariable, func(name string) bool {
			return isPlain(name) && (!v.Continuous || !isRangeName(name))
		})
	}
	for i := range p.Rows {
		change(&p.Rows[i].Name, p.rowNames, noteRow, isPlain)
	}
	if p.ObjectiveName != "" && (!isPlain(p.ObjectiveName) || !p.rowNames.reserve(p.ObjectiveName)) {
		checkNameLength(p.ObjectiveName, 0)
		p.renameObjective(plainName(p.ObjectiveName, isPlain))
	}
}

// renameObjective gives the objective a name like the given one that no row has.
func (p *portable) renameObjective(name string) {
	p.note(noteObjective, noTarget, p.ObjectiveName)
	p.ObjectiveName = p.rowNames.fresh(name)
}

// longestPlainName leaves room for a prefix and a suffix within the 255 bytes
// that most solvers allow.
const longestPlainName = 240

// plainName returns a name that passes isPlain and still resembles the given one.
func plainName(name string, isPlain func(string) bool) string {
	if isPlain(name) {
		return name
	}
	plain := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
	plain = strings.ToValidUTF8(plain[:min(len(plain), longestPlainName/2)], "")
	if !isPlain(plain) {
		return "_" + plain
	}
	return plain
}

// scale multiplies a row until its numbers are decimals. Rounding them instead
// would change which integer points meet it.
func (p *portable) scale(row *Row) error {
	slices.SortFunc(row.Terms, byVariable)
	row.Terms = slices.DeleteFunc(row.Terms, func(t Term) bool { return t.Coefficient.IsZero() })
	numbers := []*exact.Rat{&row.RHS, &row.Width}
	for k := range row.Terms {
		numbers = append(numbers, &row.Terms[k].Coefficient)
	}
	factor := exact.Int(1)
	for _, x := range numbers {
		if _, ends := decimalPlaces(*x); ends {
			continue
		}
		factor = exact.LCM(factor, x.Den())
		if largeDigits(factor) > exact.MaxDigits/2 {
			return fmt.Errorf("row %q: %w: its common denominator has over %d digits", row.Name, ErrTooLarge, exact.MaxDigits/2)
		}
	}
	if factor.Equal(exact.Int(1)) {
		return nil
	}
	// Floating-point solvers refuse huge coefficients, and tenths are decimals too.
	for exact.Int(1000).Less(factor) {
		factor = factor.Div(exact.Int(10))
	}
	for _, x := range numbers {
		*x = x.Mul(factor)
	}
	p.note(noteScale, row.Name, decimalText(factor))
	return nil
}
