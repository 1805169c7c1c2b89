package runview

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
)

// Coordinates says what the coordinates of a point are, for a table of points
// that stands alone. It is empty if each is just what its name says.
func Coordinates(f *corner.Form) string {
	glossary := Glossary(f)
	if glossary == "" && (isLarge(f) || slices.Equal(f.Labels(), f.Nonbasic)) {
		return ""
	}
	return strings.TrimSpace("Points are (" + excerpt.List(f.Labels(), listed) + ")" + asSums(f) + ". " + glossary)
}

func asSums(f *corner.Form) string {
	if isLarge(f) {
		return ". Each is written as a sum of its coordinates that are not 0"
	}
	return ""
}

// Glossary explains the variables whose labels do not speak for themselves: the
// parts of a free variable, and the slack of a row that is not as it was typed.
func Glossary(f *corner.Form) string {
	p := f.Problem()
	if p == nil || f.Empty {
		return ""
	}
	var entries []string
	for _, v := range p.Variables {
		if v.Lower.IsInf() && v.Upper.IsInf() {
			entries = append(entries, fmt.Sprintf("%[1]s = %[1]s⁺ − %[1]s⁻ (in a basis, %[1]s and %[1]s')", v.Name))
		}
	}
	if entries = append(entries, alteredSlacks(p)...); len(entries) == 0 {
		return ""
	}
	return "Here " + excerpt.List(entries, listed) + "."
}

// A side is one inequality of a row, scaled to integer coefficients.
type side struct {
	row        ip.Row
	relation   ip.Relation
	scale, rhs exact.Rat
}

// sides returns the inequalities of p in the order of their slacks in [ip.Standard].
func sides(p *ip.Problem) []side {
	var all []side
	for _, row := range p.Rows {
		scale := exact.Int(1)
		for _, term := range row.Terms {
			scale = exact.LCM(scale, term.Coefficient.Den())
		}
		lower, upper := row.Bounds()
		both := []side{{row, ip.AtMost, scale, upper.Mul(scale)}, {row, ip.AtLeast, scale, lower.Mul(scale)}}
		if row.Relation == ip.AtLeast {
			slices.Reverse(both)
		}
		if row.Relation != ip.Equal {
			all = append(all, slices.DeleteFunc(both, func(s side) bool { return s.rhs.IsInf() })...)
		}
	}
	return all
}

func (s side) isAltered() bool {
	return !s.scale.Equal(exact.Int(1)) || !s.rhs.IsInt() || !s.row.Width.IsZero()
}

func (s side) text(p *ip.Problem) string {
	terms := make([]view.Term, len(s.row.Terms))
	for k, term := range s.row.Terms {
		terms[k] = view.Term{Coefficient: term.Coefficient.Mul(s.scale), Name: p.Variables[term.Variable].Name}
	}
	if s.relation == ip.AtMost {
		return fmt.Sprintf("%s ≤ %v", view.Sum(terms), s.rhs.Floor())
	}
	return fmt.Sprintf("%s ≥ %v", view.Sum(terms), s.rhs.Ceil())
}

func alteredSlacks(p *ip.Problem) []string {
	all := sides(p)
	if !slices.ContainsFunc(all, side.isAltered) {
		return nil
	}
	standard, err := p.Standard()
	if err != nil {
		return nil // then the problem has no corner form either
	}
	var entries []string
	for k, slack := range standard.Columns[len(standard.Columns)-len(all):] {
		if all[k].isAltered() {
			entries = append(entries, slack.Name+" is the slack of "+all[k].text(p))
		}
	}
	return entries
}

// IsRounded reports whether a row or a bound was rounded inward to make the
// form, whose LP may then be tighter than the problem's LP relaxation.
func IsRounded(f *corner.Form) bool {
	p := f.Problem()
	isFraction := func(x exact.Rat) bool { return !x.IsInf() && !x.IsInt() }
	return p != nil && (slices.ContainsFunc(sides(p), func(s side) bool { return isFraction(s.rhs) }) ||
		slices.ContainsFunc(p.Variables, func(v ip.Variable) bool { return isFraction(v.Lower) || isFraction(v.Upper) }))
}

// Relaxation names the form's LP.
func Relaxation(f *corner.Form) string {
	if IsRounded(f) {
		return "LP relaxation, with its rows and bounds rounded inward,"
	}
	return "LP relaxation"
}
