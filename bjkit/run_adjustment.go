package bjkit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/runview"
	"example.com/burdetjohnson/internal/show/view"
)

// An Adjustment is the LP that chose the parameters in one iteration, with its
// solution. [lift.Adjustment] says how it is posed and how ties are broken.
type Adjustment struct {
	result
	step   *Step
	record *lift.Adjustment
}

// Adjustment returns the adjustment LP of this step.
func (s *Step) Adjustment() *Adjustment {
	return derive(s.result, func(a *Adjustment) error {
		switch {
		case s.record.Iteration == 0:
			return errors.New("nothing is adjusted at the start: ask for step 1 or later")
		case s.record.Adjustment == nil:
			return errors.New("this step was not adjusted: pass bjkit.Adjusted to Iterate or Continue")
		}
		a.step, a.record = s, s.record.Adjustment
		return nil
	})
}

// Rows returns the LP's rows: those on π₀, then one for each candidate. Treat them as read-only.
func (a *Adjustment) Rows() []lift.Row {
	a.must()
	return slices.Clone(a.record.Rows)
}

// Pi0 returns the LP's optimal value. It is infinite if the LP was unbounded, and so skipped.
func (a *Adjustment) Pi0() exact.Rat {
	a.must()
	return a.record.Pi0
}

// Parameters returns the LP's solution.
func (a *Adjustment) Parameters() gauge.Parameters {
	a.must()
	return a.record.After.Scale(exact.Int(1))
}

// LaTeX returns the whole LP as displayed mathematics that needs no package.
func (a *Adjustment) LaTeX() string {
	a.must()
	return a.program().LaTeX()
}

// String returns the LP, where each row came from, which rows bind, and the solution.
func (a *Adjustment) String() string { return text(a) }

func (a *Adjustment) view() view.Block {
	lp := a.record
	if lp.Skipped() {
		return view.Doc{a.program(), view.Paragraph("The LP is unbounded, so the adjustment was skipped.")}
	}
	solution := fmt.Sprintf("The solution is π₀ = %v", lp.Pi0)
	if len(lp.Limited) > 0 {
		solution += " with " + runview.Slopes(lp.After)
	}
	solution += ". Marked rows bind."
	var free []string
	for i, name := range lp.After.SlopeNames() {
		if !lp.Limited[i] {
			free = append(free, name)
		}
	}
	if len(free) > 0 {
		solution += " No candidate limits " + strings.Join(free, " or ") + "."
	}
	return view.Doc{a.program(), view.Paragraph(solution)}
}

func (a *Adjustment) program() view.Program {
	names, pi0 := a.record.After.SlopeNames(), view.Terms(exact.Ints(1), []string{"π₀"})
	program := view.Program{Title: fmt.Sprintf("The adjustment LP of iteration %d", a.step.record.Iteration), Sense: "max", Objective: pi0}
	f := a.step.record.Form()
	program.Note = strings.TrimSpace(runview.Coordinates(f) + " " + runview.Weights(a.step.record.Settings()))
	for _, name := range append([]string{"π₀"}, names...) {
		program.Variables = append(program.Variables, view.Variable{Name: name, Upper: exact.Inf(1)})
	}
	for _, row := range a.record.Rows {
		c := view.Constraint{Terms: view.Terms(row.Weights, names), Relation: "≤", RHS: row.Cost, Marked: row.Binding}
		c.Note = "candidate " + runview.Vector(f, row.X)
		if row.Generator != nil {
			c.Terms, c.RightTerms = pi0, c.Terms
			c.Note = fmt.Sprintf("generator %s, x = %s", runview.Point(f, row.Generator), runview.Vector(f, row.X))
		}
		if len(a.record.After.Theta) == 0 {
			c.Note += ", witness " + runview.Vector(f, row.Witness)
		}
		program.Rows = append(program.Rows, c)
	}
	return program
}
