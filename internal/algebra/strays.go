package algebra

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/internal/spelling"
)

// warnOfStrays looks at a column whose rows are picked by the labels of another
// table. A label that is misspelt in it is never picked, so its row would drop
// out of a sum unnoticed.
func (e *expander) warnOfStrays(at token, picked, by column) {
	pair := [2]column{picked, by}
	if picked.table == nil || picked.table == by.table || !by.isKey() || picked.isKey() && picked.table.keys[2] == nil || e.matched[pair] {
		return
	}
	e.matched[pair] = true
	own, wanted := picked.table.column(picked.index), by.table.column(0)
	if !slices.ContainsFunc(own.labels, func(label string) bool { return wanted.find(label) >= 0 }) {
		return
	}
	var strays []string
	for position, label := range own.labels {
		match := wanted.find(label)
		if match >= 0 && own.find(wanted.labels[match]) != position || match < 0 && !e.isKnownOutside(picked.table, label) {
			strays = append(strays, label)
		}
	}
	if strays != nil {
		e.warn(at, "the table %s has rows for %s, which no label of %v picks here: check the spelling", picked.table.name, someOf(strays), wanted)
	}
}

// isKey reports whether a column's labels name the rows of its table.
func (c column) isKey() bool {
	return c.table != nil && c.index == 0 && len(c.table.column(0).labels) == len(c.table.Rows)
}

// isKnownOutside reports whether the model, a list or another table has a label too, as with the source of a network.
func (e *expander) isKnownOutside(own *table, label string) bool {
	for _, list := range e.data.Lists {
		if slices.Contains(list, label) {
			return true
		}
	}
	return hasWord(e.text, label) || slices.ContainsFunc(e.tables, func(t *table) bool {
		return t != own && ((column{t, 0}).isKey() && t.column(0).find(label) >= 0 || t.headings.find(label) >= 0)
	})
}

// An inquiry is what has(…) asked of one axis of a table or a family. A label that
// it misses is no mistake, unless the axis has another one that is never asked for.
type inquiry struct {
	at      token
	axis    *set
	table   *table // nil for a family
	asked   map[int]bool
	missing *set
}

// inquire records that has(…) looked for a label, and found it at a position or not at all.
func (e *expander) inquire(owner, subscript *node, axis *set, position int, label string) {
	if _, isIndex := e.index(subscript); !isIndex {
		if (subscript.kind == nodeLabel || subscript.isBareName()) && !isNumeric(label) && position < 0 {
			e.warn(subscript.token, "%q is not one of %s (%s), so this never holds", label, axis.name, choicesFor(label, axis.labels))
		}
		if !subscript.isSubscripted() {
			return
		}
	}
	at := slices.IndexFunc(e.inquiries, func(q *inquiry) bool { return q.axis == axis })
	if at < 0 {
		at = len(e.inquiries)
		e.inquiries = append(e.inquiries, &inquiry{at: owner.token, axis: axis, table: e.tableOf(axis), asked: map[int]bool{}, missing: newSet("")})
	}
	if position >= 0 {
		e.inquiries[at].asked[position] = true
	} else {
		e.inquiries[at].missing.add(label)
	}
}

func (e *expander) tableOf(axis *set) *table {
	for _, t := range e.tables {
		if t.headings == axis || slices.Contains(slices.Collect(maps.Values(t.columns)), axis) {
			return t
		}
	}
	return nil
}

func (e *expander) warnOfInquiry(q *inquiry) {
	isColumns := q.table != nil && q.axis == q.table.headings
	var strays []string
	for position, label := range q.axis.labels {
		if q.asked[position] || isColumns && (position == 0 || q.table.uses[position] != nil) {
			continue
		}
		if !isNumeric(label) && !e.isKnownOutside(q.table, label) || q.missesOneLike(label) {
			strays = append(strays, label)
		}
	}
	switch missing := q.missing.labels; {
	case len(q.asked) == 0 && len(q.axis.labels) > 0:
		e.warn(q.at, "has(…) finds none of %s among %v: check the spelling, and the order of the subscripts", someOf(missing), q.axis)
	case strays != nil && missing != nil:
		e.warn(q.at, "has(…) does not find %s among %s, and never asks for %s there: check the spelling", someOf(missing), q.axis.name, someOf(strays))
	case strays != nil && !isColumns:
		e.warn(q.at, "has(…) never asks for %s among %s, and no other data has that: check the spelling", someOf(strays), q.axis.name)
	}
}

// missesOneLike reports whether only a few labels were not found, and one is spelled much like this one.
func (q *inquiry) missesOneLike(label string) bool {
	const shortest, most = 3, 20
	missing := q.missing.labels
	return len(label) >= shortest && len(missing) <= most && spelling.Nearest(missing, label) >= 0
}

// hasWord reports whether a text has a label that is not part of a longer word.
func hasWord(text, label string) bool {
	isLetter := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
	pieces := strings.Split(text, label)
	for k := 1; k < len(pieces); k++ {
		if !isLetter(utf8.DecodeLastRuneInString(pieces[k-1])) && !isLetter(utf8.DecodeRuneInString(pieces[k])) {
			return true
		}
	}
	return false
}

// warnOfHeader finds a table with no header, whose first row was taken for one and would drop out unnoticed.
func (e *expander) warnOfHeader(t *table) {
	endsInNumber := isNumeric(t.Header[len(t.Header)-1])
	isNamed := t.isMatrix || slices.ContainsFunc(t.Header, func(heading string) bool {
		return heading == "" || !isNumeric(heading) && hasWord(e.text, nameOfColumn(heading))
	})
	if len(t.keys) > 0 && endsInNumber && !isNamed && !strings.HasPrefix(t.name, nameOfColumn(t.Header[0])) {
		e.warn(nowhere(""), "the header of the table %s (%s) looks like a row, and is not read as one: if it is one, put a line of headings above it", t.name, someOf(t.Header))
	}
}

// warnOfTheUnused finds the slips that still give a problem.
func (e *expander) warnOfTheUnused() {
	for _, q := range e.inquiries {
		e.warnOfInquiry(q)
	}
	for _, t := range e.tables {
		e.warnOfHeader(t)
	}
	for _, b := range e.model.indices {
		if b.visited && !b.used && len(b.names) == 1 {
			e.warn(b.names[0], "the index %s is never used, so the same thing is repeated for each of its values", b.names[0].text)
		}
	}
	for _, d := range e.model.definitions {
		if f := e.families[d.name.text]; !d.isLet() && !f.used && len(f.members) > 0 {
			e.warn(d.name, "%s is declared, and never used", d.name.text)
		}
	}
}
