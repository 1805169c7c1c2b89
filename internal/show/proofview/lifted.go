// Package proofview typesets dual functions, and the work of evaluating them.
package proofview

import (
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/proof"
)

const listed = 12

// A dialect holds the words that differ between minimising and maximising.
type dialect struct{ best, worst, plus, open, close, way, additive, atBest, better string }

func dialectOf(p *ip.Problem) dialect {
	if p.Sense == ip.Maximize {
		return dialect{"min", "max", "−", "⌊", "⌋", "down", "superadditive", "at most", "≥"}
	}
	return dialect{"max", "min", "+", "⌈", "⌉", "up", "subadditive", "at least", "≤"}
}

func tuple(v exact.Vector) string {
	if len(v) == 1 {
		return v[0].String()
	}
	return v.String()
}

func symbol(i int) string { return fmt.Sprint("d", i+1) }

func inD(coefficients exact.Vector) []view.Term {
	terms := make([]view.Term, len(coefficients))
	for i, c := range coefficients {
		terms[i] = view.Term{Coefficient: c, Name: symbol(i)}
	}
	return terms
}

func linear(coefficients exact.Vector) view.Formula {
	return view.Linear(inD(coefficients), exact.Rat{})
}

func number(x exact.Rat) view.Formula { return view.Linear(nil, x) }

func join(parts ...view.Formula) view.Formula { return slices.Concat(parts...) }

func symbols(s string) view.Formula { return view.Symbols(s) }

// rounded wraps a formula in the rounding to a multiple of the grid.
func (d dialect) rounded(f view.Formula, grid exact.Rat) view.Formula {
	switch {
	case grid.IsZero():
		return f
	case grid.Equal(exact.Int(1)):
		return join(symbols(d.open), f, symbols(d.close))
	}
	return join(number(grid), symbols(" "+d.open), number(exact.Int(1).Div(grid)), symbols(" "), f, symbols(d.close))
}

// standardForm returns the problem with a symbol for each right-hand side.
func standardForm(p *ip.Problem, form *ip.Standard) view.Program {
	labels, offset := proof.Labels(p, form), form.Objective(exact.Rat{})
	program := view.Program{Title: "The problem, for any right-hand side d", Sense: p.Sense.String(), Order: labels}
	termsOf := func(coefficients exact.Vector) (terms []view.Term) {
		for j, c := range coefficients {
			terms = append(terms, view.Term{Coefficient: c, Name: labels[j]})
		}
		return terms
	}
	program.Objective = termsOf(form.Costs.Scale(p.Sense.Sign()))
	for i, row := range form.A {
		program.Rows = append(program.Rows, view.Constraint{
			Terms: termsOf(row), Relation: "=", RightTerms: []view.Term{{Coefficient: exact.Int(1), Name: symbol(i)}}, Note: fmt.Sprint("now ", form.B[i]),
		})
	}
	program.Note = "Its variables and slacks are integers, at least 0."
	if len(form.A) > len(p.Rows) {
		program.Note += " Each upper bound, and the second side of each two-sided row, is a row of its own."
	}
	for i := range form.A {
		if slices.Contains(labels, symbol(i)) {
			program.Note += fmt.Sprintf(" On the right and below, %s is a right-hand side, and not your own %[1]s.", symbol(i))
		}
	}
	if !offset.IsZero() {
		program.Note += fmt.Sprintf(" The problem's own objective is %v plus this one.", offset)
	}
	if !isAsTyped(p, form) {
		program.Note += " Rows are shifted, scaled or rounded to get this form, so d is not the typed right-hand side. At takes that one, and converts it."
	}
	return program
}

// isAsTyped reports whether the form's right-hand sides are the rows' own, at any integers.
func isAsTyped(p *ip.Problem, form *ip.Standard) bool {
	next := p.RHS()
	for i := range next {
		next[i] = next[i].Add(exact.Int(i + 1))
	}
	return form.B[:len(next)].Equal(p.RHS()) && form.RHS(next)[:len(next)].Equal(next)
}

// lifted returns the formula of a subadditive proof with its tables, or else how large they are.
func lifted(p *ip.Problem, l *proof.Lifted) view.Block {
	const mostElements, mostMoves, mostRows = 120, 40, 12
	isListed := len(l.Elements) <= mostElements
	if !isListed && len(l.Nonbasic) > listed || len(l.Generators)+len(l.Candidates) > mostMoves || len(l.Form.A) > mostRows {
		return view.Paragraph(fmt.Sprintf("The dual function is too large to write out: it has %s, %s in its group, %s and %s. Try At, which works it out at one right-hand side, or Columns. Solve(bjkit.WithMethod(\"tree\")) gives another function, which may be shorter.",
			view.Count(len(l.Form.A), "argument"), view.Count(len(l.Elements), "element"), view.Count(len(l.Generators), "generator"), view.Count(len(l.Candidates), "candidate")))
	}
	d := dialectOf(p)
	doc := view.Doc{standardForm(p, l.Form), view.Heading("Its " + d.additive + " dual function"), definitions(p, l), view.Paragraph(legend(p, l))}
	if len(l.Generators) > 0 {
		doc = append(doc, moves(p, l))
	}
	if !isListed {
		return append(doc, steps(p, l))
	}
	return append(doc, tables(l))
}

func definitions(p *ip.Problem, l *proof.Lifted) view.Definitions {
	d, loss := dialectOf(p), "h(d)"
	if len(l.Generators) > 0 {
		loss = "R(d)"
	}
	value := join(symbols(d.best+"{LP(d), "), linear(l.Prices.Scale(p.Sense.Sign())), symbols(" "+d.plus+" "+loss+"}"))
	if l.FeasibilityOnly {
		value = symbols("LP(d)")
	}
	lines := view.Definitions{{Left: symbols("F(d)"), Right: d.rounded(value, l.Grid)}}
	if l.FeasibilityOnly {
		lines[0].Note = "but d is infeasible if " + loss + " is ∞"
	}
	if len(l.Generators) > 0 {
		lines = append(lines,
			view.Definition{Left: symbols("R(d)"), Right: symbols("min{ c̄·x, for x in E with t(d − N·x) integer and ≥ 0;")},
			view.Definition{Right: symbols("c̄·x + h(d − N·x), for x in C }")})
	}
	lines = append(lines, lossBound(l)...)
	if hasGroup(l) {
		var parts []view.Formula
		for k, modulus := range l.Moduli {
			parts = append(parts, join(symbols("("), linear(l.Map[k]), symbols(fmt.Sprint(") mod ", modulus))))
		}
		lines = append(lines, view.Definition{Left: symbols("g(d)"), Right: commas(parts), Note: "the element of Gomory's group"})
	}
	if len(l.Generators) > 0 {
		var parts []view.Formula
		for _, row := range l.Inverse {
			parts = append(parts, linear(row))
		}
		lines = append(lines, view.Definition{Left: symbols("t(d)"), Right: join(symbols("("), commas(parts), symbols(")")), Note: "the basic variables " + pick(p, l, l.Basis)})
	}
	return lines
}

func hasGroup(l *proof.Lifted) bool { return len(l.Moduli) > 0 && l.Elements != nil }

func commas(parts []view.Formula) (f view.Formula) {
	for k, part := range parts {
		if k > 0 {
			f = join(f, symbols(", "))
		}
		f = join(f, part)
	}
	return f
}

func pick(p *ip.Problem, l *proof.Lifted, columns []int) string {
	labels, names := proof.Labels(p, l.Form), make([]string, len(columns))
	for k, j := range columns {
		names[k] = labels[j]
	}
	return excerpt.List(names, listed)
}

// tableName returns the name of term k's table, or "" if it has none that says anything.
func tableName(l *proof.Lifted, k int) string {
	says := func(t proof.Term) bool { return t.Table != nil && hasGroup(l) }
	switch {
	case !says(l.Terms[k]):
		return ""
	case !slices.ContainsFunc(slices.Delete(slices.Clone(l.Terms), k, k+1), says):
		return "T"
	}
	return fmt.Sprint("T", k+1)
}

// lossBound defines h.
func lossBound(l *proof.Lifted) view.Definitions {
	var parts []view.Formula
	var walls view.Definitions
	for k, t := range l.Terms {
		scale := t.Scale
		if scale.IsZero() {
			scale = exact.Int(1)
		}
		terms := inD(t.Linear.Scale(exact.Int(-1).Div(scale)))
		f := view.Linear(terms, exact.Rat{})
		if name := tableName(l, k); name != "" {
			f = symbols(name + "[g(d)]")
			if !scale.Equal(exact.Int(1)) {
				f = join(number(exact.Int(1).Div(scale)), symbols(" "), f)
			}
			if !t.Linear.IsZero() {
				f = join(f, symbols(" + ("), view.Linear(terms, exact.Rat{}), symbols(")"))
			}
		}
		if t.Scale.IsZero() {
			walls = append(walls, view.Definition{Right: join(symbols("but ∞ if "), f, symbols(" > 0"))})
		} else {
			parts = append(parts, f)
		}
	}
	if len(parts) == 0 || !l.Terms[0].Linear.IsZero() {
		parts = append(parts, number(exact.Rat{}))
	}
	right := parts[0]
	if len(parts) > 1 {
		right = join(symbols("max{"), commas(parts), symbols("}"))
	}
	return append(view.Definitions{{Left: symbols("h(d)"), Right: right}}, walls...)
}

func legend(p *ip.Problem, l *proof.Lifted) string {
	text := fmt.Sprintf("LP(d) is the value of the LP relaxation. The linear part has the shadow prices of the basis %s, and the rest is the least that integers lose against those.", pick(p, l, l.Basis))
	if l.FeasibilityOnly {
		text = "LP(d) is the value of the LP relaxation. The rest counts every cost as 0, and asks only whether d can be made up."
	}
	for _, i := range l.Unsigned {
		text += fmt.Sprintf(" In t, %s may be negative.", pick(p, l, l.Basis[i:i+1]))
	}
	return text
}

func set(isGenerator bool) string {
	if isGenerator {
		return "E"
	}
	return "C"
}

func moves(p *ip.Problem, l *proof.Lifted) view.Table {
	t := view.Table{Title: "Generators E and candidates C", Header: []string{"set", "x = (" + pick(p, l, l.Nonbasic) + ")", "N·x", "c̄·x"}}
	for k, m := range slices.Concat(l.Generators, l.Candidates) {
		t.Add(set(k < len(l.Generators)), m.X.String(), tuple(m.Use), m.Cost.String())
	}
	return t
}

// tables lays the group out in rows of a few elements each.
func tables(l *proof.Lifted) view.Block {
	const width = 16
	if !hasGroup(l) {
		return nil
	}
	t := view.Table{Title: "The shortest path to each element of the group", Full: true}
	for first := 0; first < len(l.Elements); first += width {
		add := func(name string, cell func(e int) string) {
			row := append([]string{name}, make([]string, min(width, len(l.Elements)))...)
			for e := first; e < min(first+width, len(l.Elements)); e++ {
				row[1+e-first] = cell(e)
			}
			t.Add(row...)
		}
		add("g", func(e int) string { return tuple(l.Elements[e]) })
		for k, term := range l.Terms {
			if name := tableName(l, k); name != "" {
				add(name+"[g]", func(e int) string { return view.Numeral(term.Table[e]) })
			}
		}
	}
	order := exact.Int(1)
	for _, modulus := range l.Moduli {
		order = order.Mul(modulus)
	}
	if exact.Int(len(l.Elements)).Less(order) {
		t.Note = "No path leads to any other element, so there h is ∞."
	}
	return t
}

// steps defines tables that are too long to list, by the steps that their paths are made of.
func steps(p *ip.Problem, l *proof.Lifted) view.Table {
	t := view.Table{Title: "The steps of a path in the group", Header: []string{"step", "adds to g"}, Words: map[int]bool{0: true}}
	t.Note = fmt.Sprintf("The group's %d elements are too many to list. A path starts at 0, and takes each step any number of times. "+
		"A table's entry for g is the length of the shortest path to g, and if there is none, h is ∞. At looks the entries up.", len(l.Elements))
	for _, j := range l.Nonbasic {
		t.Add(pick(p, l, []int{j}), tuple(l.Element(l.Form.A.Column(j))))
	}
	for k, term := range l.Terms {
		name := tableName(l, k)
		if name == "" {
			continue
		}
		t.Header = append(t.Header, "length in "+name)
		for j, length := range term.Lengths {
			t.Rows[j] = append(t.Rows[j], length.String())
		}
		if slices.ContainsFunc(term.Table, term.Cap.Equal) {
			t.Note += fmt.Sprintf(" Lower any entry of %s to %v if it is more.", name, term.Cap)
		}
	}
	return t
}

// liftedAt returns the work of evaluating the function.
func liftedAt(p *ip.Problem, l *proof.Lifted, a proof.Account) view.Block {
	d, sign := dialectOf(p), p.Sense.Sign()
	title := view.Heading("F at d = " + tuple(a.D))
	if a.Entries == nil {
		return view.Doc{title, view.Paragraph("An equation in integers has a fraction on its right, so no point is feasible.")}
	}
	doc, loss := view.Doc{title}, "h(d)"
	var facts view.Facts
	add := func(label, value string) { facts = append(facts, view.Fact{Label: label, Value: value}) }
	if len(l.Generators) > 0 {
		doc, loss = append(doc, entries(p, l, a)), "R(d)"
	} else if hasGroup(l) {
		add("The group's element g(d)", tuple(l.Element(a.D)))
	}
	add("The least loss "+loss, view.Numeral(a.Loss))
	if linear := l.Prices.Dot(a.D); !l.FeasibilityOnly {
		add("The linear part", linear.Mul(sign).String())
		add("The linear part "+d.plus+" "+loss, view.Numeral(linear.Add(a.Loss).Mul(sign)))
	}
	add("The LP relaxation LP(d)", view.Numeral(a.Relaxed.Mul(sign)))
	how := fmt.Sprintf("F(d), the tighter one rounded %s", d.way)
	if !l.Grid.Equal(exact.Int(1)) {
		how += fmt.Sprint(" to a multiple of ", l.Grid)
	}
	add(how, view.Numeral(a.Value.Mul(sign)))
	return append(doc, facts, view.Paragraph(conclusion(p, l.Form.Objective(a.Value))))
}

func entries(p *ip.Problem, l *proof.Lifted, a proof.Account) view.Table {
	t := view.Table{Header: []string{"set", "x = (" + pick(p, l, l.Nonbasic) + ")", "c̄·x", "d − N·x", "what remains", "loss"}}
	for _, e := range a.Entries {
		remains := "h = " + view.Numeral(e.Further)
		if hasGroup(l) {
			remains = fmt.Sprintf("g = %s, so %s", tuple(l.Element(e.Rest)), remains)
		}
		if e.IsGenerator {
			remains = "t = " + tuple(l.Inverse.MulVec(e.Rest)) + map[bool]string{true: ", feasible", false: ", not feasible"}[e.Further.IsZero()]
		}
		loss := e.Cost.Add(e.Further)
		if t.Add(set(e.IsGenerator), e.X.String(), e.Cost.String(), tuple(e.Rest), remains, view.Numeral(loss)); len(t.Marked) == 0 && !loss.IsInf() && loss.Equal(a.Loss) {
			t.Mark()
		}
	}
	return t
}

// conclusion says what a value of a dual function proves.
func conclusion(p *ip.Problem, value exact.Rat) string {
	switch {
	case !value.IsInf():
		return fmt.Sprintf("So with this right-hand side the optimum is %s %v.", dialectOf(p).atBest, value)
	case value.Sign() == p.Sense.Sign().Sign():
		return "So with this right-hand side no point is feasible."
	}
	return "So the function says nothing about this right-hand side."
}

// obstacle words a proof that is one sum of multiples of the rows, and its value at d.
func obstacle(p *ip.Problem, o *proof.Obstacle, d exact.Vector) view.Block {
	var ways []string
	if o.Coefficients.IsNonNegative() {
		ways = append(ways, "negative")
	}
	if o.Coefficients.IsInt() {
		ways = append(ways, "fractional")
	}
	fault := strings.Join(ways, " or ")
	return view.Doc{
		standardForm(p, o.Form), view.Definitions{{Left: symbols("y(d)"), Right: linear(o.Multipliers)}},
		view.Paragraph(fmt.Sprintf("These multiples of the rows add up to the coefficients %v, of which no sum is %s. So no point is feasible where y(d) is %[2]s. At d = %s it is %v.", o.Coefficients, fault, tuple(d), o.Multipliers.Dot(d))),
	}
}
