package ip

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/scan"
)

// WriteLP writes p in the CPLEX-LP format. [Read] gives p back exactly, and
// other solvers read an equivalent problem: a name that they would refuse is
// replaced, a row with numbers such as 1/3 is scaled, and such a cost is
// rounded to 20 digits, each with a comment that undoes it. A two-sided row is
// an equation with a range variable, as CPLEX writes it.
func (p *Problem) WriteLP(w io.Writer) error {
	plain, err := newPortable(p, isPlainInLP)
	if err != nil {
		return err
	}
	out := &lpWriter{printer: newPrinter(w), problem: plain}
	if plain.Name != "" {
		out.print(`\Problem name: `, plain.Name, "\n")
	}
	out.notes(`\`, plain.notes)
	out.objective()
	out.print("Subject To\n")
	for _, row := range plain.Rows {
		out.row(row)
	}
	out.bounds()
	out.list("General", func(v Variable) bool { return !v.Continuous && !isBinary(v) })
	out.list("Binary", isBinary)
	out.print("End\n")
	return out.finish()
}

// isPlainInLP reports whether every reader takes name for a name. HiGHS reads
// any word that starts with "inf" or "nan" as a number.
func isPlainInLP(name string) bool {
	lower := strings.ToLower(name)
	if name == "" || len(name) > longestPlainName || sectionNamed(name) != lpNone ||
		strings.HasPrefix(lower, "inf") || strings.HasPrefix(lower, "nan") ||
		slices.Contains([]string{"free", "subject", "such", "lazy", "user"}, lower) {
		return false
	}
	for i, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune(".(),#$%&@{}|~'", r)) {
			return false
		}
	}
	s := scan.New(name, scan.Typed)
	return s.Next().Text == name
}

func isBinary(v Variable) bool {
	return !v.Continuous && v.Lower.IsZero() && v.Upper.Equal(exact.Int(1))
}

type lpWriter struct {
	*printer
	problem *portable
	ranges  []Variable // the range variables so far
	column  int
}

// word writes text after a space, on a new line if this one is full.
func (w *lpWriter) word(text string) {
	const width = 100
	if w.column > 0 && w.column+len(text) >= width {
		w.print("\n  ")
		w.column = 2
	}
	w.print(" ", text)
	w.column += 1 + len(text)
}

func (w *lpWriter) endLine() {
	w.print("\n")
	w.column = 0
}

// term writes a coefficient and a name, or with no name a constant.
func (w *lpWriter) term(coefficient exact.Rat, name string, first bool) {
	var parts []string
	switch {
	case coefficient.Sign() < 0:
		parts = append(parts, "-")
	case !first:
		parts = append(parts, "+")
	}
	if size := coefficient.Abs(); name == "" || !size.Equal(exact.Int(1)) {
		parts = append(parts, w.number(size))
	}
	if name != "" {
		parts = append(parts, name)
	}
	w.word(strings.Join(parts, " "))
}

// objective lists every variable, since a reader numbers them as it meets them.
func (w *lpWriter) objective() {
	p := w.problem
	if p.Sense == Maximize {
		w.print("Maximize\n")
	} else {
		w.print("Minimize\n")
	}
	if p.ObjectiveName != "" {
		w.word(p.ObjectiveName + ":")
	}
	for j, v := range p.Variables {
		w.term(v.Cost, v.Name, j == 0)
	}
	if !p.Constant.IsZero() {
		w.term(p.Constant, "", len(p.Variables) == 0)
	}
	w.endLine()
}

func (w *lpWriter) row(row Row) {
	w.word(row.Name + ":")
	relation := row.Relation
	if meansInfinity(row.Width) { // too wide for a range variable's bound
		far, upper := row.Bounds()
		if relation == AtLeast {
			far = upper
		}
		w.word(w.number(far) + " " + relation.String())
	}
	w.terms(row.Terms)
	if !row.Width.IsZero() && !meansInfinity(row.Width) {
		slack := Variable{Name: w.problem.variableNames.fresh(rangePrefix + row.Name), Upper: row.Width}
		w.ranges = append(w.ranges, slack)
		if relation == AtMost {
			w.word("+ " + slack.Name)
		} else {
			w.word("- " + slack.Name)
		}
		relation = Equal
	}
	w.word(relation.String() + " " + w.number(row.RHS))
	w.endLine()
}

func (w *lpWriter) terms(terms []Term) {
	variables := w.problem.Variables
	for k, term := range terms {
		w.term(term.Coefficient, variables[term.Variable].Name, k == 0)
	}
	switch {
	case len(terms) > 0:
	case len(variables) > 0:
		w.word("0 " + variables[0].Name)
	default:
		w.word("0")
	}
}

func (w *lpWriter) bounds() {
	heading := "Bounds\n"
	for _, v := range slices.Concat(w.problem.Variables, w.ranges) {
		if bound := w.bound(v); bound != "" {
			w.print(heading, " ", bound, "\n")
			heading = ""
		}
	}
}

func (w *lpWriter) bound(v Variable) string {
	switch {
	case v.Lower.IsZero() && v.Upper.IsInf():
		return ""
	case v.Lower.IsInf() && v.Upper.IsInf():
		return v.Name + " free"
	case v.Upper.IsInf():
		return v.Name + " >= " + w.number(v.Lower)
	case v.Lower.IsInf():
		return "-inf <= " + v.Name + " <= " + w.number(v.Upper)
	case v.Lower.Equal(v.Upper):
		return v.Name + " = " + w.number(v.Lower)
	}
	return w.number(v.Lower) + " <= " + v.Name + " <= " + w.number(v.Upper)
}

func (w *lpWriter) list(heading string, belongs func(Variable) bool) {
	if !slices.ContainsFunc(w.problem.Variables, belongs) {
		return
	}
	w.print(heading, "\n")
	for _, v := range w.problem.Variables {
		if belongs(v) {
			w.word(v.Name)
		}
	}
	w.endLine()
}
