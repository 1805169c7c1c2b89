package ip

import (
	"strings"
	"unicode"
	"unicode/utf8"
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
	twins, meant := d.twins(), d.misspellings()
	for j, v := range d.problem.Variables {
		declared, name := d.declarations[j], quoted(v.Name)
		twin, hasTwin := twins[j]
		other, misspelt := meant[j]
		switch line := declared.line; {
		case declared.doubted:
		case hasTwin && strings.EqualFold(v.Name, twin):
			d.warnOfFirstFew(line, "%s and %s differ only by case, and are read as two variables", name, quote(twin))
		case hasTwin:
			d.warnOfFirstFew(line, "%s and %s look alike, and are read as two variables", name, quote(twin))
		case isAmount(v.Name, declared.usage):
			d.warnOfFirstFew(line, "%s is read as the name of a variable: write numbers without signs such as $ and %%", name)
		case !declared.listed && isMistypedNumber(v.Name, declared.usage):
			d.warnOfFirstFew(line, "%s is read as a variable: check for a letter in place of a digit, such as O for 0", name)
		case misspelt:
			d.warnOfFirstFew(line, "%s occurs only once, and is read as a variable of its own: did you mean %s?", name, quote(other))
		case declared.asSide > 0 && declared.asSide == declared.mentions:
			d.warnOfFirstFew(line, "%s is read as a variable, which nothing else limits: write only a number there, with no unit", name)
		case declared.mentions == 1 && d.runsTogether(v.Name):
			d.warnOfFirstFew(line, "%s occurs only once, and is read as one variable: check for a missing + or -", name)
		case d.isOnlyInObjective(j):
			d.warnOfFirstFew(line, "%s is only in the objective, and no row or bound limits it: check its spelling", name)
		}
	}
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
	return size == len(name) || numberLength(name[size:]) > 0 || u.joined == u.mentions
}

// isMistypedNumber recognises what is left of 2O, 1OO or l0.
func isMistypedNumber(name string, u usage) bool {
	if strings.Trim(name, "OolI0123456789.") != "" {
		return false
	}
	return u.asSide == u.mentions || u.joined == u.mentions && u.mentions == 1 && strings.Trim(name, "Oo0l") == ""
}

// runsTogether reports whether a name is two variables with no sign between them, as in xy or x3y.
func (d *draft) runsTogether(name string) bool {
	for at := 1; at < min(len(name), longestWord); at++ {
		if d.isName(name[:at]) && d.isName(strings.TrimLeft(name[at:], "0123456789.")) {
			return true
		}
	}
	return false
}

// twins maps a variable to another whose name differs only in case, in
// punctuation or in characters that look the same. The rarer one is the key.
func (d *draft) twins() map[int]string {
	variables := d.problem.Variables
	// Most names are their own outlines, and the index of variables has those.
	byOutline := map[string]int{}
	twins := map[int]string{}
	var settled []int
	for j, v := range variables {
		outline := outlineOf(v.Name)
		if outline == v.Name {
			continue
		}
		k, found := d.variableIndex[outline]
		if !found {
			if k, found = byOutline[outline]; !found {
				byOutline[outline] = j
				continue
			}
		}
		rare, common := j, k
		if a, b := d.declarations[j].mentions, d.declarations[k].mentions; b < a || b == a && k > j {
			rare, common = k, j
		}
		if d.declarations[rare].mentions == 1 {
			twins[rare] = variables[common].Name
		} else if strings.EqualFold(v.Name, variables[k].Name) {
			twins[rare], settled = variables[common].Name, append(settled, rare)
		}
	}
	// Many such pairs, all in regular use, are a notation: x1, x2, … beside X1, X2, ….
	const notation = 4
	if len(settled) >= notation {
		for _, j := range settled {
			delete(twins, j)
		}
	}
	return twins
}

// Letters of other alphabets, and the Latin ones that they pass for.
const (
	foreignLetters = "аеорсухіοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ"
	latinLetters   = "aeopcyxioabezhikmnoptyx"
)

// outlineOf reduces a name to its letters, in lower case, and its digits. One
// mark stays between digits, so that x_1_12 and x_11_2 differ.
func outlineOf(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') }) {
		return name
	}
	outline := make([]byte, 0, len(name))
	gap := false
	for _, r := range name {
		switch {
		case strings.ContainsRune("_.,;()[]{}", r):
			gap = true
			continue
		case '₀' <= r && r <= '₉':
			r += '0' - '₀'
		case r >= utf8.RuneSelf:
			if at := strings.IndexRune(foreignLetters, r); at >= 0 {
				r = rune(latinLetters[at/len("а")])
			}
		}
		if gap && unicode.IsDigit(r) && len(outline) > 0 && isDigit(outline[len(outline)-1]) {
			outline = append(outline, '_')
		}
		outline, gap = utf8.AppendRune(outline, unicode.ToLower(r)), false
	}
	return string(outline)
}
