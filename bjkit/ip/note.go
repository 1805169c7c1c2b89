package ip

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A note is a comment in which a writer keeps what LP and MPS cannot say to
// other solvers, such as
//
//	bj:variable x_1_2_ "x[1,2]"
//	bj:scale mix "3"
//
// The target is a name as the file has it. A note whose target is gone, or
// whose number was changed by hand, has no effect.
type note struct {
	kind   noteKind
	target string
	value  string
	line   int
}

type noteKind string

const (
	notePrefix     = "bj:"
	noTarget       = "-"
	continuousKind = "continuous"

	noteProblem   noteKind = "problem"   // the problem's true name
	noteObjective noteKind = "objective" // the objective's true name
	noteVariable  noteKind = "variable"  // a variable's true name
	noteRow       noteKind = "row"       // a row's true name
	noteScale     noteKind = "scale"     // the factor that cleared a row of thirds and the like
	noteCost      noteKind = "cost"      // the exact value of a rounded cost
	noteConstant  noteKind = "constant"  // the exact value of the rounded constant
	noteLower     noteKind = "lower"     // the exact value of a rounded bound, or one that would read as infinite
	noteUpper     noteKind = "upper"
	noteKindOf    noteKind = "kind" // "continuous", for a variable that would be taken for a modelling tool's dummy
)

func (n note) String() string {
	return fmt.Sprintf("%s%s %s %s", notePrefix, n.kind, n.target, strconv.Quote(n.value))
}

// takeNote keeps a comment if it is a note.
func (d *draft) takeNote(comment string, line int) {
	rest, ok := strings.CutPrefix(comment, notePrefix)
	if !ok {
		return
	}
	kind, rest, _ := strings.Cut(rest, " ")
	target, text, _ := strings.Cut(rest, " ")
	value, err := strconv.Unquote(text)
	if err != nil {
		fail(line, "comments that start with %q are part of the problem, and this one is damaged", notePrefix)
	}
	d.notes = append(d.notes, note{noteKind(kind), target, strings.Clone(value), line})
	d.countEntry(line)
}

// applyNotes undoes what the writer did for other solvers' sake.
func (d *draft) applyNotes() {
	if len(d.notes) == 0 {
		return
	}
	rowIndex := make(map[string]int, len(d.problem.Rows))
	for i, row := range d.problem.Rows {
		rowIndex[row.Name] = i
	}
	applied := make(map[[2]string]bool, len(d.notes))
	for _, n := range d.notes {
		key := [2]string{string(n.kind), n.target}
		if applied[key] {
			fail(n.line, "this comment repeats an earlier one")
		}
		applied[key] = true
		d.applyNote(n, rowIndex)
	}
	if err := d.problem.Validate(); err != nil {
		fail(0, "after the comments that start with %q, %v", notePrefix, err)
	}
}

func (d *draft) applyNote(n note, rowIndex map[string]int) {
	p := &d.problem
	j, isVariable := d.variableIndex[n.target]
	i, isRow := rowIndex[n.target]
	switch {
	case n.kind == noteProblem:
		p.Name = n.value
	case n.kind == noteObjective:
		p.ObjectiveName = n.value
	case n.kind == noteConstant:
		d.replaceStandIn(&p.Constant, n, rounded)
	case n.kind == noteRow && isRow:
		p.Rows[i].Name = n.value
		checkNameLength(n.value, n.line)
	case n.kind == noteScale && isRow:
		d.unscale(&p.Rows[i], n)
	case n.kind == noteVariable && isVariable:
		p.Variables[j].Name = n.value
		checkNameLength(n.value, n.line)
	case n.kind == noteKindOf && isVariable:
		d.declarations[j].continuous = n.value == continuousKind
	case n.kind == noteCost && isVariable:
		d.replaceStandIn(&p.Variables[j].Cost, n, rounded)
	case n.kind == noteLower && isVariable:
		d.replaceStandIn(&p.Variables[j].Lower, n, writtenBound)
	case n.kind == noteUpper && isVariable:
		d.replaceStandIn(&p.Variables[j].Upper, n, writtenBound)
	}
}

// replaceStandIn puts the note's exact value in place of its stand-in.
func (d *draft) replaceStandIn(number *exact.Rat, n note, standIn func(exact.Rat) exact.Rat) {
	value := d.parse(n.value, spot{line: n.line})
	if !value.IsInf() && standIn(value).Equal(*number) {
		d.explained[number.Abs().String()] = true
		*number = value
	}
}

func (d *draft) unscale(row *Row, n note) {
	factor := d.parse(n.value, spot{line: n.line})
	if factor.IsInf() || factor.Sign() <= 0 {
		fail(n.line, "a row's scale must be positive and finite")
	}
	for k, term := range row.Terms {
		row.Terms[k].Coefficient = d.computed(term.Coefficient.Div(factor), n.line)
	}
	row.RHS, row.Width = row.RHS.Div(factor), row.Width.Div(factor)
}
