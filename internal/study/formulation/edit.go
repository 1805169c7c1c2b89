package formulation

import (
	"fmt"
	"regexp"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/teaching/cut"
)

// An Edit is a change to a problem that goes by names, so that it can be made
// again to another. The name of a family stands for all its members.
type Edit struct {
	Kind         editKind
	Subject      string    // a name, or the text of a row
	Value, Upper exact.Rat // Upper goes with a lower bound in Value
	Rows         int       // how many the problem had when the edit was first made
}

// An editKind is as in the name of the helper that makes the edit, such as WithRHS.
type editKind string

const (
	rhsEdit    editKind = "RHS"
	costEdit   editKind = "Cost"
	boundsEdit editKind = "Bounds"
	rowEdit    editKind = "Row"
)

// SetRHS gives a row another right-hand side.
func SetRHS(row string, rhs exact.Rat) Edit { return Edit{Kind: rhsEdit, Subject: row, Value: rhs} }

// SetCost gives a variable another cost.
func SetCost(variable string, cost exact.Rat) Edit {
	return Edit{Kind: costEdit, Subject: variable, Value: cost}
}

// SetBounds gives a variable other bounds.
func SetBounds(variable string, lower, upper exact.Rat) Edit {
	return Edit{Kind: boundsEdit, Subject: variable, Value: lower, Upper: upper}
}

// AddRow adds a row as one types it.
func AddRow(text string) Edit { return Edit{Kind: rowEdit, Subject: text} }

func (e Edit) String() string { return fmt.Sprintf("With%s(%q)", e.Kind, e.Subject) }

// Apply returns p after the edits.
func Apply(p *ip.Problem, edits ...Edit) (*ip.Problem, error) {
	q := problems.Variant(p)
	for _, e := range edits {
		if err := e.apply(q); err != nil {
			return nil, err
		}
	}
	return q, q.Validate()
}

func (e Edit) apply(p *ip.Problem) error {
	switch e.Kind {
	case rowEdit:
		row, err := cut.ParseRow(p, e.Subject)
		if err == nil {
			*p = *cut.Append(p, row, "r")
		}
		return err
	case rhsEdit:
		rows, err := problems.Rows(p, e.Subject)
		for _, i := range rows {
			p.Rows[i].RHS = e.Value
		}
		return err
	}
	variables, err := problems.Variables(p, e.Subject)
	for _, j := range variables {
		if v := &p.Variables[j]; e.Kind == costEdit {
			v.Cost = e.Value
		} else {
			v.Lower, v.Upper = e.Value, e.Upper
		}
	}
	return err
}

// hides reports whether the edit overwrites a number in which two problems differ.
func (e Edit) hides(p, q *ip.Problem) bool {
	before, after := e.overwritten(p), e.overwritten(q)
	for name, old := range before {
		if now, ok := after[name]; ok && !now.Equal(old) {
			return true
		}
	}
	return false
}

// overwritten returns the numbers that the edit would set, by the name of their row or variable.
func (e Edit) overwritten(p *ip.Problem) map[string]exact.Vector {
	numbers := map[string]exact.Vector{}
	switch e.Kind {
	case rhsEdit:
		rows, _ := problems.Rows(p, e.Subject) // one that an edit added has no data
		for _, i := range rows {
			numbers[p.Rows[i].Name] = exact.Vector{p.Rows[i].RHS}
		}
	case costEdit, boundsEdit:
		variables, _ := problems.Variables(p, e.Subject)
		for _, j := range variables {
			v := p.Variables[j]
			numbers[v.Name] = exact.Vector{v.Lower, v.Upper}
			if e.Kind == costEdit {
				numbers[v.Name] = exact.Vector{v.Cost}
			}
		}
	}
	return numbers
}

// Edited returns the formulation after the edits, which it remembers.
func (f *Formulation) Edited(edits ...Edit) (*Formulation, error) {
	p, err := Apply(f.Problem, edits...)
	if err != nil {
		return nil, err
	}
	return f.Became(p, edits...), nil
}

// Became is [Formulation.Edited] for a caller who has made the edits already, with the result p. Nil stays nil.
func (f *Formulation) Became(p *ip.Problem, edits ...Edit) *Formulation {
	if f == nil {
		return nil
	}
	g, rows := *f, len(f.Problem.Rows)
	g.Problem, g.Edits = p, slices.Clip(f.Edits)
	for _, e := range edits {
		e.Rows = rows
		g.Edits = append(g.Edits, e)
		if e.Kind == rowEdit {
			rows++
		}
	}
	return &g
}

// replay makes earlier edits again, to a problem from other data.
func replay(p *ip.Problem, edits []Edit) (*ip.Problem, error) {
	if len(edits) == 0 {
		return p, nil
	}
	q := problems.Variant(p)
	for _, e := range edits {
		err := e.checkPositions(q)
		if err == nil {
			err = e.apply(q)
		}
		if err != nil {
			return nil, fmt.Errorf("the earlier %v cannot be applied to the new data: %w", e, err)
		}
	}
	return q, q.Validate()
}

// RowsAgain is [problems.Rows] for a name that was given to the problem old, from whose data p's differs.
func RowsAgain(p, old *ip.Problem, name string) ([]int, error) {
	if err := (Edit{Kind: rhsEdit, Subject: name, Rows: len(old.Rows)}).checkPositions(p); err != nil {
		return nil, err
	}
	return problems.Rows(p, name)
}

// checkPositions refuses a name such as r7 in the edit, if in p that may mean another row than it did.
func (e Edit) checkPositions(p *ip.Problem) error {
	if e.Rows == len(p.Rows) || e.Kind != rhsEdit && e.Kind != rowEdit {
		return nil
	}
	for _, match := range regexp.MustCompile(`\b(r\d+_*)\b(\s*[:\[])?`).FindAllStringSubmatch(e.Subject, -1) {
		name, isMention := match[1], match[2] == "" && (e.Kind == rowEdit || e.Subject == match[1])
		if isMention && p.VariableIndex(name) < 0 {
			return fmt.Errorf("%s is named by its position, and the number of rows has changed: give that row a name", name)
		}
	}
	return nil
}
