package ip

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
	"example.com/burdetjohnson/internal/spelling"
)

// Any new word is a new variable, so a slip of the pen gives a valid problem that
// is not the one meant. The checks here point at variables that look like slips.

// A usage counts the ways in which a variable's name was written.
type usage struct {
	mentions int32
	asSide   int32 // as a whole side of a row that has no other number to meet: <= 40 hours
	joined   int32 // straight after a number: 2O
}

// warnOfSlips gives each variable at most one warning, the most telling.
func (d *draft) warnOfSlips() {
	vocabulary := spelling.Vocabulary{Names: make([]spelling.Name, len(d.declarations)), Index: d.variableIndex}
	for j, v := range d.problem.Variables {
		vocabulary.Names[j] = spelling.Name{Text: v.Name, Uses: int(d.declarations[j].mentions)}
	}
	twins, meant := vocabulary.Twins(), vocabulary.Misspelt()
	for j, v := range d.problem.Variables {
		declared, name := d.declarations[j], quoted(v.Name)
		twin, hasTwin := twins[j]
		other, misspelt := meant[j]
		switch line := declared.line; {
		case declared.doubted:
		case hasTwin && strings.EqualFold(v.Name, twin):
			d.warnOfFirstFew(line, "%s and %s differ only by case, and are read as two variables", name, excerpt.Quote(twin))
		case hasTwin:
			d.warnOfFirstFew(line, "%s and %s look alike, and are read as two variables", name, excerpt.Quote(twin))
		case isAmount(v.Name, declared.usage):
			d.warnOfFirstFew(line, "%s is read as the name of a variable: write numbers without signs such as $ and %%", name)
		case !declared.listed && isMistypedNumber(v.Name, declared.usage):
			d.warnOfFirstFew(line, "%s is read as a variable: check for a letter in place of a digit, such as O for 0", name)
		case misspelt:
			d.warnOfFirstFew(line, "%s occurs only once, and is read as a variable of its own: did you mean %s?", name, excerpt.Quote(other))
		case declared.asSide > 0 && declared.asSide == declared.mentions:
			d.warnOfFirstFew(line, "%s is read as a variable, which nothing else limits: write only a number there, with no unit", name)
		case declared.mentions == 1 && vocabulary.RunsTogether(v.Name):
			d.warnOfFirstFew(line, "%s occurs only once, and is read as one variable: check for a missing + or -", name)
		case d.typed && d.isIndexed(j):
			d.warnOfFirstFew(line, `%s is read as a variable of its own, which limits no other: name each variable that is meant, or write as in "x_j <= 1 for all j"`, name)
		case d.typed && d.holdsSum(v.Name):
			d.warnOfFirstFew(line, `%s is read as the name of one variable: write a number in place of a letter that multiplies a sum`, name)
		case d.isOnlyInObjective(j):
			d.warnOfFirstFew(line, "%s is only in the objective, and no row or bound limits it: check its spelling", name)
		}
	}
}

// isIndexed reports whether a variable such as xj or x, beside x1 and x2, stands only in rows of its own.
func (d *draft) isIndexed(j int) bool {
	v := d.problem.Variables[j]
	if declared := d.declarations[j]; declared.inSum || !declared.inRow || !v.Cost.IsZero() {
		return false
	}
	stem, _ := splitIndex(v.Name)
	return d.hasFamily(stem) || d.hasFamily(v.Name)
}

// holdsSum recognises M(1-y), where y is a variable.
func (d *draft) holdsSum(name string) bool {
	at := strings.IndexAny(name, "([")
	return at > 0 && strings.ContainsAny(name[at:], "+-−") &&
		slices.ContainsFunc(strings.FieldsFunc(name[at+1:len(name)-1], func(r rune) bool { return strings.ContainsRune("+-− ", r) }), d.isName)
}

// isOnlyInObjective passes over a variable whose name is confirmed by a list,
// unless its cost drives it to infinity.
func (d *draft) isOnlyInObjective(j int) bool {
	v, declared := d.problem.Variables[j], d.declarations[j]
	if declared.inRow || declared.binary || v.Cost.IsZero() {
		return false
	}
	gains := v.Cost.Mul(d.problem.Sense.Sign()).Sign() < 0
	return !declared.listed || gains && v.Upper.IsInf() && v.Lower.IsZero()
}

// isAmount recognises what is left of $3x, 40€ or 5%x.
func isAmount(name string, u usage) bool {
	sign, size := utf8.DecodeRuneInString(name)
	if sign != '%' && !unicode.Is(unicode.Sc, sign) {
		return false
	}
	return size == len(name) || scan.File.NumberLength(name[size:]) > 0 || u.joined == u.mentions
}

// isMistypedNumber recognises what is left of 2O, 1OO or l0.
func isMistypedNumber(name string, u usage) bool {
	if strings.Trim(name, "OolI0123456789.") != "" {
		return false
	}
	return u.asSide == u.mentions || u.joined == u.mentions && u.mentions == 1 && strings.Trim(name, "Oo0l") == ""
}
