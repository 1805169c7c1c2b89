package cutview

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// Labels returns what each slack stands for.
func Labels(slacks []cut.Slack) []string {
	labels := make([]string, len(slacks))
	for j, s := range slacks {
		labels[j] = s.Label()
	}
	return labels
}

// lines returns constraints that are set in columns, in the order of the names.
func lines(title string, names []string, rows ...view.Constraint) view.Program {
	return view.Program{Title: title, Rows: rows, Order: names}
}

func equation(row cut.Row, labels []string, note string) view.Constraint {
	basic := view.Term{Coefficient: exact.Int(1), Name: row.Basic.Name}
	return view.Constraint{Terms: append([]view.Term{basic}, view.Terms(row.Coefficients, labels)...), Relation: "=", RHS: row.RHS, Note: note}
}

// meanings says what the slacks of rows, and any multiple of the objective, are in the problem's variables.
func meanings(p *ip.Problem, slacks []cut.Slack) string {
	var parts []string
	for _, s := range slacks {
		if s.Variable >= 0 {
			continue
		}
		sum := view.Sum(view.Terms(s.Normal.Map(exact.Rat.Neg), problems.VariableNames(p)))
		switch rest, isNegative := strings.CutPrefix(sum, "-"); {
		case s.Bound.IsZero():
		case isNegative:
			sum = fmt.Sprintf("%v - %s", s.Bound, rest)
		default:
			sum = fmt.Sprintf("%v + %s", s.Bound, sum)
		}
		if sum != strings.ReplaceAll(s.Name, "−", "-") {
			parts = append(parts, s.Name+" = "+sum)
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return "Here " + excerpt.List(parts, listed/2) + "."
}

// Tableau returns a tableau as equations, with the rows that give a cut pointed out.
func Tableau(t *cut.Tableau) view.Program {
	labels, z := Labels(t.Nonbasic), t.Objective()
	program := lines("", []string{z.Basic.Name}, equation(z, labels, "the objective"))
	slacks := slices.Clone(t.Nonbasic)
	for _, row := range t.Rows() {
		note := ""
		if row.Basic.Integer && !row.RHS.IsInt() {
			note = "fractional"
		}
		program.Rows, program.Order = append(program.Rows, equation(row, labels, note)), append(program.Order, row.Basic.Name)
		slacks = append(slacks, row.Basic)
	}
	program.Order = append(program.Order, labels...)
	slices.SortStableFunc(slacks, func(a, b cut.Slack) int { return a.Row - b.Row })
	if program.Note = meanings(t.Problem, slacks); !t.IsFeasible() {
		program.Note = strings.TrimSpace(program.Note + " The basic solution is outside the LP region.")
	}
	return program
}

func capitalised(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(first)) + s[size:]
}

// Caption returns a cut for a legend, written as q.
func Caption(c *cut.Cut, q polyhedron.Inequality, names []string) string {
	text := Inequality(q, names)
	if c.Tag != "" {
		text = c.Tag + ": " + text
	}
	if c.Warning() != "" {
		text += ", on a condition"
	}
	return text
}

// Derivation returns the steps that lead to a cut, and its two forms.
func Derivation(c *cut.Cut) view.Program {
	names, labels := problems.VariableNames(c.Problem), Labels(c.Nonbasic)
	own := constraint(c.Inequality, names, "in the problem's variables")
	nonbasic := view.Constraint{Terms: view.Terms(c.Weights, labels), Relation: "≥", RHS: c.Least, Note: "in the non-basic variables"}
	title := c.Name
	if c.Name != c.Tag { // which is a name of the user's
		title = capitalised(title)
	}
	program, slacks := lines(title, names), c.Nonbasic
	switch {
	case c.Source != nil:
		nonbasic.Note = map[cut.Kind]string{cut.Fractional: "its fractional parts", cut.GMI: "π of each number", cut.OfFunction: "π of each number"}[c.Kind]
		program.Rows = []view.Constraint{equation(*c.Source, labels, "the tableau's row"), nonbasic, own}
		if slacks = append([]cut.Slack{c.Source.Basic}, slacks...); c.Source.Basic.Variable < 0 {
			program.Order = slices.Concat(names, []string{c.Source.Basic.Name})
		}
	case c.Rounding != nil:
		program.Rows = append(roundingLines(c, names), nonbasic)
	case c.Kind == cut.Lifted:
		program.Rows = []view.Constraint{nonbasic, own}
	default:
		program.Rows = []view.Constraint{own, nonbasic}
	}
	if c.Nonbasic == nil && c.Source == nil {
		program.Rows = slices.DeleteFunc(program.Rows, func(row view.Constraint) bool { return row.Note == nonbasic.Note })
	}
	program.Order, program.Note = append(program.Order, labels...), meanings(c.Problem, slacks)
	return program
}

func roundingLines(c *cut.Cut, names []string) (rows []view.Constraint) {
	atMost := func(q polyhedron.Inequality, note string) view.Constraint {
		return view.Constraint{Terms: view.Terms(q.Normal, names), Relation: "≤", RHS: q.Bound, Note: note}
	}
	for _, part := range c.Rounding.Parts {
		row := atMost(part.Inequality, fmt.Sprintf("%s, times %v", part.Name, part.Multiplier))
		if part.Equation {
			row.Relation = "="
		}
		rows = append(rows, row)
	}
	return append(rows, atMost(c.Rounding.Sum, "in all"), atMost(c.Rounding.Rounded, "rounded down"))
}

// Cut returns a cut with its derivation.
func Cut(c *cut.Cut) view.Block {
	doc := view.Doc{Derivation(c)}
	if c.Kind == cut.GMI {
		doc = append(doc, view.Paragraph(gmiRule(c)))
	}
	if c.IsVerified && c.Condition != "" {
		doc = append(doc, view.Paragraph("The run proves this only on a condition, as it rests on pruning or added bounds. But a solve shows that every feasible point obeys it."))
	}
	return doc
}

func gmiRule(c *cut.Cut) string {
	f0 := c.Function.F0
	rule := fmt.Sprintf("With f₀ = %v, a coefficient whose fractional part is f becomes π = min(f/f₀, (1 − f)/(1 − f₀)).", f0)
	continuous := slices.DeleteFunc(slices.Clone(c.Nonbasic), func(s cut.Slack) bool { return s.Integer })
	if len(continuous) > 0 {
		rule += fmt.Sprintf(" The coefficient a of a continuous variable (%s) becomes max(a/f₀, −a/(1 − f₀)).", excerpt.List(Labels(continuous), listed))
	}
	return rule
}

// Hull returns a polyhedron's facets, vertices and rays.
func Hull(title string, h *polyhedron.Polyhedron, names []string) view.Block {
	const mostPoints = 40
	if h.IsEmpty() {
		return view.Paragraph(title + " is empty: no point is feasible.")
	}
	program := lines(title, names)
	for _, q := range h.Equations {
		row := constraint(q, names, "")
		row.Relation = "="
		program.Rows = append(program.Rows, row)
	}
	for _, q := range h.Facets {
		program.Rows = append(program.Rows, constraint(q, names, ""))
	}
	list := func(m exact.Matrix) string {
		points := make([]string, len(m))
		for i, x := range m {
			points[i] = x.String()
		}
		return excerpt.List(points, mostPoints)
	}
	facts := view.Facts{{Label: "Variables", Value: strings.Join(names, ", ")}, {Label: "Vertices", Value: list(h.Vertices)}}
	if h.HasLine() {
		facts[1] = view.Fact{Label: "Points", Value: facts[1].Value + " (it holds a line, and so has no vertex)"}
	}
	if len(h.Rays) > 0 {
		facts = append(facts, view.Fact{Label: "Rays", Value: list(h.Rays)})
	}
	if len(program.Rows) == 0 {
		return view.Doc{view.Paragraph(title + " is the whole space."), facts}
	}
	return view.Doc{program, facts}
}
