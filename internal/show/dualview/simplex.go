package dualview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/problems"
	"example.com/burdetjohnson/internal/show/cutview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/linear"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
	"example.com/burdetjohnson/internal/teaching/survey"
)

// Simplex returns every tableau of a short run, and of a long one the pivots and the last tableau.
func Simplex(s *linear.Simplex) view.Block {
	const mostTableaux = 9
	last := len(s.Steps) - 1
	if last >= mostTableaux {
		pivots := Pivots(s)
		pivots.Note = "Tableau(k) shows the tableau after k pivots."
		return view.Doc{pivots, Tableau(s, last)}
	}
	var doc view.Doc
	for k := range s.Steps {
		doc = append(doc, Tableau(s, k))
	}
	return doc
}

// goal returns the name of z or w, with an index if the problem uses that name.
func goal(s *linear.Simplex, name string) string {
	for s.Problem.VariableIndex(name) >= 0 || s.Problem.RowIndex(name) >= 0 {
		name += "₀"
	}
	return name
}

// Tableau returns the tableau after k pivots, with the next pivot's line marked, and says what happens there.
func Tableau(s *linear.Simplex, k int) view.Table {
	step := s.Steps[k]
	t := view.Table{Title: fmt.Sprintf("Tableau %d, at %s", k, cutview.Assignment(s.Problem, step.Point())), Header: []string{"basic"}, Words: map[int]bool{0: true}}
	for _, c := range step.Columns {
		t.Header = append(t.Header, c.Label)
	}
	t.Header = append(t.Header, "value")
	var ratios exact.Vector
	if step.Leaving >= 0 && !step.Cleans {
		t.Header, ratios = append(t.Header, "ratio"), step.Ratios(step.Entering)
	}
	if step.Entering >= 0 {
		t.Header[1+step.Entering] += " enters"
	}
	add := func(name string, line linear.Line) {
		cells := make([]string, len(t.Header))
		cells[0] = name
		for j, a := range slices.Concat(line.Coefficients, exact.Vector{line.Value}) {
			cells[1+j] = a.String()
		}
		t.Add(cells...)
	}
	for i, line := range step.Lines {
		add(step.Columns[step.Basic[i]].Label, line)
		if ratios != nil && !ratios[i].IsInf() {
			t.Rows[i][len(t.Header)-1] = ratios[i].String()
		}
		if i == step.Leaving {
			t.Mark()
		}
	}
	add(goal(s, "z"), step.Z)
	if step.PhaseOne {
		add(goal(s, "w"), step.W)
	}
	t.Note = strings.Join(append(remarks(s, k), move(s, k)), " ")
	return t
}

// remarks says what has changed on the way to a tableau.
func remarks(s *linear.Simplex, k int) (said []string) {
	step, z, w := s.Steps[k], goal(s, "z"), goal(s, "w")
	if k == 0 {
		said = append(said, fmt.Sprintf("Each line is an equation. The objective's reads %s + (each number times its column) = value. A row's name stands for its slack.", z))
	}
	switch {
	case k == 0 && step.PhaseOne:
		said = append(said, fmt.Sprintf("Not every row has a slack to start from, so phase one adds an artificial variable a(…) to each of those, and brings their sum %s down to 0.", w))
	case k > 0 && s.Steps[k-1].PhaseOne && !step.PhaseOne:
		said = append(said, fmt.Sprintf("Now %s is 0, so the point is feasible. Phase two goes on without the artificial variables.", w))
		if dropped := len(s.Steps[k-1].Lines) - len(step.Lines); dropped > 0 {
			said = append(said, "It also drops "+view.Count(dropped, "line")+" that the others imply.")
		}
	}
	if step.Repeat >= 0 {
		said = append(said, fmt.Sprintf("This is the basis of tableau %d again, so the rule would cycle for ever. From here on the first improving column enters, which is Bland's rule.", step.Repeat))
	}
	return said
}

// move says which pivot follows a tableau, or why none does.
func move(s *linear.Simplex, k int) string {
	step := s.Steps[k]
	if step.Leaving < 0 {
		return outcome(s)
	}
	entering, leaving := step.Columns[step.Entering].Label, step.Columns[step.Basic[step.Leaving]].Label
	if step.Cleans {
		return fmt.Sprintf("The artificial variable %s is 0 but still basic, so %s takes its place, and the point stays.", leaving, entering)
	}
	aim := map[ip.Sense]string{ip.Minimize: "lowers ", ip.Maximize: "raises "}[s.Problem.Sense] + goal(s, "z")
	if step.PhaseOne {
		aim = "lowers " + goal(s, "w")
	}
	text := fmt.Sprintf("%s enters, as it %s fastest.", entering, aim)
	if step.Bland {
		text = fmt.Sprintf("%s enters, as the first that %s.", entering, aim)
	}
	text += fmt.Sprintf(" %s leaves, as it has the least ratio.", leaving)
	if step.Lines[step.Leaving].Value.IsZero() {
		text += " That is 0, so the pivot is degenerate: the basis changes and the point stays."
	}
	return text
}

func outcome(s *linear.Simplex) string {
	last, pivots := s.Steps[len(s.Steps)-1], view.Count(len(s.Steps)-1, "pivot")
	switch s.Status {
	case dual.Optimal:
		return fmt.Sprintf("No column improves %s, so the LP's optimum is %v, after %s.", goal(s, "z"), last.Z.Value, pivots)
	case dual.Infeasible:
		return fmt.Sprintf("No column of the problem lowers %s, which is still %v, so the LP is infeasible. Relax().Why() adds up the rows that conflict.", goal(s, "w"), last.W.Value)
	case dual.Unbounded:
		return fmt.Sprintf("%s improves %s and no line stops it, so the LP is unbounded.", last.Columns[last.Entering].Label, goal(s, "z"))
	default:
		return "The method stops here, after " + pivots + ". Relax() gives the answer."
	}
}

// Pivots returns a row for each tableau.
func Pivots(s *linear.Simplex) view.Table {
	order, names := polyhedron.Order(s.Problem), problems.VariableNames(s.Problem)
	var ordered []string
	for _, j := range order {
		ordered = append(ordered, names[j])
	}
	t := view.Table{Header: []string{"tableau", "phase", "(" + excerpt.List(ordered, listed) + ")", "objective", "enters", "leaves"}, Words: map[int]bool{4: true, 5: true}, Note: outcome(s)}
	for k, step := range s.Steps {
		cells := []string{strconv.Itoa(k), "two", cutview.BriefPoint(step.Point().Pick(order)), step.Z.Value.String(), "", ""}
		if step.PhaseOne {
			cells[1] = "one"
		}
		if step.Repeat >= 0 {
			cells[1] += fmt.Sprintf(" (as tableau %d; Bland's rule from here)", step.Repeat)
		}
		if step.Entering >= 0 {
			cells[4] = step.Columns[step.Entering].Label
		}
		if step.Leaving >= 0 {
			cells[5] = step.Columns[step.Basic[step.Leaving]].Label
		}
		t.Add(cells...)
	}
	return t
}

// Path returns the points of the tableaux up to the given one, each with its number.
func Path(s *linear.Simplex, last int) survey.Path {
	path := survey.Path{Name: "simplex path, by tableau", Problem: s.Problem}
	for k, step := range s.Steps[:last+1] {
		path.Points, path.Labels = append(path.Points, step.Point()), append(path.Labels, strconv.Itoa(k))
	}
	if last == len(s.Steps)-1 {
		path.Ray = s.Ray
	}
	return path
}
