package ip

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
)

// The names of the one set in each section.
const (
	rhsSet   = "RHS"
	rangeSet = "RNG"
	boundSet = "BND"
)

// WriteMPS writes p in the free MPS format, in the fixed columns as far as names
// and numbers fit. Like [Problem.WriteLP] it loses nothing. Every variable gets
// a bound record, because solvers disagree on the default.
func (p *Problem) WriteMPS(w io.Writer) error {
	plain, err := newPortable(p, isPlainInMPS)
	if err != nil {
		return err
	}
	if plain.ObjectiveName == "" {
		plain.renameObjective("obj")
	}
	out := mpsWriter{newPrinter(w), plain}
	out.notes("*", plain.notes)
	out.print(strings.TrimSpace("NAME          "+plain.Name), "\n")
	if plain.Sense == Maximize {
		out.print("OBJSENSE\n    MAX\n")
	}
	out.rows()
	out.columns()
	out.sides()
	out.print("BOUNDS\n")
	for _, v := range plain.Variables {
		out.bounds(v)
	}
	out.print("ENDATA\n")
	return out.finish()
}

// isPlainInMPS reports whether every reader takes name for a name.
func isPlainInMPS(name string) bool {
	if name == "" || len(name) > longestPlainName || strings.ContainsAny(name[:1], `$*'"`) ||
		mpsSectionNamed(name) != mpsNone || isMarker(name) ||
		slices.Contains([]string{rangeSet, boundSet, "MIN", "MAX", "DELAYEDROWS", "MODELCUTS", "PWLNAM"}, strings.ToUpper(name)) {
		return false
	}
	return !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) || r == ' ' || r == utf8.RuneError })
}

type mpsWriter struct {
	*printer
	problem *portable
}

func (w mpsWriter) record(kind, first, second string, value exact.Rat) {
	w.print(" ", kind, " ", padded(first), padded(second), w.number(value), "\n")
}

// padded fills a name's field, and the gap after it.
func padded(name string) string {
	const field = 8
	return name + strings.Repeat(" ", max(0, field-len(name))+2)
}

func (w mpsWriter) rows() {
	w.print("ROWS\n N  ", w.problem.ObjectiveName, "\n")
	kinds := [...]string{Equal: " E  ", AtMost: " L  ", AtLeast: " G  "}
	for _, row := range w.problem.Rows {
		w.print(kinds[row.Relation], row.Name, "\n")
	}
}

func (w mpsWriter) columns() {
	type entry struct {
		row   int
		value exact.Rat
	}
	p := w.problem
	columns := make([][]entry, len(p.Variables))
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			columns[term.Variable] = append(columns[term.Variable], entry{i, term.Coefficient})
		}
	}
	w.print("COLUMNS\n")
	inMarker := false
	for j, v := range p.Variables {
		if inMarker == v.Continuous {
			inMarker = !inMarker
			w.marker(inMarker)
		}
		if !v.Cost.IsZero() || len(columns[j]) == 0 {
			w.record("  ", v.Name, p.ObjectiveName, v.Cost)
		}
		for _, e := range columns[j] {
			w.record("  ", v.Name, p.Rows[e.row].Name, e.value)
		}
	}
	if inMarker {
		w.marker(false)
	}
}

// marker opens or closes a run of integer columns.
func (w mpsWriter) marker(opens bool) {
	kind := "'INTEND'"
	if opens {
		kind = "'INTORG'"
	}
	w.print("    MARKER    'MARKER'                 ", kind, "\n")
}

func (w mpsWriter) sides() {
	p := w.problem
	w.print("RHS\n")
	if !p.Constant.IsZero() {
		w.record("  ", rhsSet, p.ObjectiveName, p.Constant.Neg())
	}
	for _, row := range p.Rows {
		if !row.RHS.IsZero() {
			w.record("  ", rhsSet, row.Name, row.RHS)
		}
	}
	heading := "RANGES\n"
	for _, row := range p.Rows {
		if !row.Width.IsZero() {
			w.print(heading)
			heading = ""
			w.record("  ", rangeSet, row.Name, row.Width)
		}
	}
}

func (w mpsWriter) bounds(v Variable) {
	flag := func(kind string) { w.print(" ", kind, " ", padded(boundSet), v.Name, "\n") }
	switch {
	case v.Lower.IsInf() && v.Upper.IsInf():
		flag("FR")
	case v.Lower.IsInf():
		flag("MI")
		w.record("UP", boundSet, v.Name, v.Upper)
	case v.Lower.Equal(v.Upper):
		w.record("FX", boundSet, v.Name, v.Lower)
	default:
		// LO comes first: SCIP takes an integer for a binary once it has read an UP of at most 1.
		if !v.Lower.IsZero() || v.Upper.Sign() < 0 {
			w.record("LO", boundSet, v.Name, v.Lower)
		}
		if v.Upper.IsInf() {
			flag("PL")
		} else {
			w.record("UP", boundSet, v.Name, v.Upper)
		}
	}
}
