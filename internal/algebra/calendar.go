package algebra

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.com/burdetjohnson/bjkit/exact"
)

// A reading says how to take labels that can be read as numbers. Numbers are
// compared by size and t-1 is arithmetic, while dates go by the order of their set.
type reading int

const (
	unread      reading = iota
	asNumbers           // 4.5, 3/4
	maybeDates          // read as numbers, though they may be dates: weeks 51, 52, 1
	likelyDates         // read as dates, though they may be numbers: 2026.01
	asDates             // 01/2026
)

// A dateForm is a way to write dates that also reads as a number.
type dateForm struct {
	pattern *regexp.Regexp
	plain   reading // of a set in this form, if nothing more is known
}

var dateForms = sync.OnceValue(func() []dateForm {
	const year, period = `(19|20)\d\d`, `(0?[1-9]|[1-4]\d|5[0-3])`
	form := func(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)$`) }
	return []dateForm{
		{form(period + `/` + year + `|` + year + `/(\d\d?|` + year + `)`), asDates},
		{form(period + `\.` + year + `|` + year + `\.` + period), maybeDates},
		{form(year + `(0[1-9]|[1-4]\d|5[0-3])(\d\d)?`), likelyDates},
		{form(`\d\d?/\d\d?|[0-3]\d\.\d\d`), asNumbers},
	}
})

// read returns how the set's labels are taken, any words among them aside. A nil set has numbers.
func (s *set) read() reading {
	if s == nil {
		return asNumbers
	}
	if s.reading == unread {
		isWord := func(label string) bool { return !isNumeric(label) }
		s.reading = readingOf(slices.DeleteFunc(slices.Clone(s.labels), isWord), isTimeWord(cmp.Or(s.heading, s.name)))
	}
	return s.reading
}

func readingOf(labels []string, headed bool) reading {
	sizes := make(exact.Vector, len(labels))
	for k, label := range labels {
		sizes[k], _ = numberIn(label)
	}
	if countsUp(sizes) && !strings.ContainsAny(firstOf(labels), "./") { // both readings agree
		return asNumbers
	}
	for _, form := range dateForms() {
		switch {
		case slices.ContainsFunc(labels, func(label string) bool { return !form.pattern.MatchString(label) }):
		case form.plain == asDates, slices.ContainsFunc(labels, isPadded):
			return asDates
		case headed, form.plain == maybeDates && slices.ContainsFunc(labels, hasIdleZero):
			return likelyDates
		case slices.ContainsFunc(labels, isUnreduced):
			return maybeDates
		default:
			return form.plain
		}
	}
	switch {
	case len(slices.CompactFunc(slices.SortedFunc(slices.Values(sizes), exact.Rat.Cmp), exact.Rat.Equal)) < len(sizes):
		return likelyDates // 1.1 and 1.10 are two labels, and one number
	case headed && !slices.IsSortedFunc(sizes, exact.Rat.Cmp), startsOver(sizes):
		return maybeDates
	}
	return asNumbers
}

// hasIdleZero tells 2026.01 and 2026.10 from 2026.5.
func hasIdleZero(label string) bool {
	return strings.Contains(label, ".0") || strings.HasSuffix(label, ".10")
}

// isPadded tells 01/26 and 2/03 from the way in which people write numbers.
func isPadded(label string) bool {
	return strings.Contains(label, "/0") || label[0] == '0' && !strings.HasPrefix(label, "0/")
}

// isUnreduced finds 12/26, which as a number would be written 6/13.
func isUnreduced(label string) bool {
	x, _ := numberIn(label)
	return strings.Contains(label, "/") && x.String() != label
}

func isTimeWord(heading string) bool {
	return slices.ContainsFunc(strings.Split(nameOfColumn(heading), "_"), func(word string) bool {
		return slices.Contains([]string{"date", "day", "week", "wk", "month", "quarter", "period", "year"}, strings.TrimSuffix(word, "s"))
	})
}

// countsUp reports whether each number is 1 more than the one before.
func countsUp(sizes exact.Vector) bool {
	for k := 1; k < len(sizes); k++ {
		if !sizes[k].Equal(sizes[k-1].Add(exact.Int(1))) {
			return false
		}
	}
	return true
}

// startsOver reports whether numbers count up and begin again, as in 11, 12, 1, 2.
func startsOver(sizes exact.Vector) bool {
	start := 0
	for k := 1; k < len(sizes); k++ {
		if sizes[k].Less(sizes[k-1]) && (sizes[k].IsZero() || sizes[k].Equal(exact.Int(1))) && countsUp(sizes[start:k]) {
			start = k
		}
	}
	return start > 0 && countsUp(sizes[start:])
}

// CompareDates orders two labels such as 11/2026 and 01/2027 in time. It reports false for any others.
func CompareDates(a, b string) (order int, ok bool) {
	if sure := dateForms()[0].pattern; !strings.Contains(a, "/") || !sure.MatchString(a) || !sure.MatchString(b) {
		return 0, false
	}
	parts := func(label string) []int {
		before, after, _ := strings.Cut(label, "/")
		x, _ := strconv.Atoi(before)
		y, _ := strconv.Atoi(after)
		if len(before) < len("2026") {
			x, y = y, x
		}
		return []int{x, y}
	}
	return slices.Compare(parts(a), parts(b)), true
}

// warnOfOrder says how labels that could be dates or numbers were taken, at a place where that matters.
func (e *expander) warnOfOrder(at token, s *set, consequence string) {
	if e.hasWarned(at) {
		return
	}
	if s.read() == likelyDates {
		e.warn(at, "the labels of %v are taken for dates in their own order, so %s; to settle it, write them as 2026-01, or for numbers write 1*t in place of t", s, consequence)
		return
	}
	e.warn(at, "the labels of %v are taken for numbers, so %s; to go by their own order, use prev(t) and next(t), or write them with a letter, as in w51", s, consequence)
}

// warnOfArithmetic looks at a term of a sum, as in t - u, which is taken for a number.
func (e *expander) warnOfArithmetic(term *node) {
	if index, ok := e.index(term); ok && index.dates() != nil && !e.hasWarned(term.token) {
		e.warn(term.token, "the labels of %v may be dates, and %s is taken for a number here: to go by their own order, use prev(t) and next(t), "+
			"or write them with a letter, as in w51; if they are numbers, write 1*t in place of t", index.home(), index.label)
	}
}
