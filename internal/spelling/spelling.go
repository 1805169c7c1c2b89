// Package spelling finds names that are probably slips for other names.
package spelling

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Vocabulary is the names that a text uses.
type Vocabulary struct {
	Names []Name
	Index map[string]int // the place of each in Names
}

// A Name is a name, and how often the text has it.
type Name struct {
	Text string
	Uses int
}

func (v Vocabulary) has(name string) bool {
	_, ok := v.Index[name]
	return ok
}

// RunsTogether reports whether a name is two others with no sign between them, as in xy or x3y.
func (v Vocabulary) RunsTogether(name string) bool {
	for at := 1; at < min(len(name), longestWord); at++ {
		if v.has(name[:at]) && v.has(strings.TrimLeft(name[at:], "0123456789.")) {
			return true
		}
	}
	return false
}

// Twins maps the number of a name to another name that differs only in case, in
// punctuation or in characters that look the same. The rarer one is the key.
func (v Vocabulary) Twins() map[int]string {
	// Most names are their own outlines, and the index has those.
	byOutline := map[string]int{}
	twins := map[int]string{}
	var settled []int
	for j, name := range v.Names {
		outline := outlineOf(name.Text)
		if outline == name.Text {
			continue
		}
		k, found := v.Index[outline]
		if !found {
			k, found = byOutline[outline]
		}
		if !found {
			byOutline[outline] = j
			continue
		}
		rare, common := j, k
		if a, b := v.Names[j].Uses, v.Names[k].Uses; b < a || b == a && k > j {
			rare, common = k, j
		}
		if v.Names[rare].Uses == 1 {
			twins[rare] = v.Names[common].Text
		} else if strings.EqualFold(name.Text, v.Names[k].Text) {
			twins[rare], settled = v.Names[common].Text, append(settled, rare)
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
		if gap && unicode.IsDigit(r) && len(outline) > 0 && unicode.IsDigit(rune(outline[len(outline)-1])) {
			outline = append(outline, '_')
		}
		outline, gap = utf8.AppendRune(outline, unicode.ToLower(r)), false
	}
	return string(outline)
}
