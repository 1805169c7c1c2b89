package algebra

import (
	"slices"
	"strings"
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
		if match >= 0 && own.find(wanted.labels[match]) != position || match < 0 && !e.isKnownOutside(picked, label) {
			strays = append(strays, label)
		}
	}
	if strays != nil {
		e.warn(at, "the table %s has rows for %s, which no label of %s (%s) picks here: check the spelling",
			picked.table.name, someOf(strays), wanted.name, someOf(wanted.labels))
	}
}

// isKey reports whether a column's labels name the rows of its table.
func (c column) isKey() bool {
	return c.table != nil && c.index == 0 && len(c.table.column(0).labels) == len(c.table.Rows)
}

// isKnownOutside reports whether the model, a list or another table has a label too, as with the source of a network.
func (e *expander) isKnownOutside(c column, label string) bool {
	for _, list := range e.data.Lists {
		if slices.Contains(list, label) {
			return true
		}
	}
	return strings.Contains(e.text, label) || slices.ContainsFunc(e.tables, func(t *table) bool {
		return t != c.table && (t.column(0).find(label) >= 0 || t.headings.find(label) >= 0)
	})
}
