package runview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/gauge"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/show/view"
)

// These are in characters: how many of parameters may stand before π₀ without pushing
// it off a page, and how many may stand before C without squeezing it into a tall column.
const roomForParameters, roomBeforeLists = 32, 80

// Table returns a row for the start, for each iteration and for a leap. A cell lists at most the given number of points.
func Table(r *lift.Run, maxPoints int) view.Table {
	labels, parameters, pruned := spellerOf(r.Form), parametersOf(r), isPruned(r)
	arrange := func(first, slopes []string, pi0 string, last ...string) []string {
		if parameters.width > roomForParameters {
			return slices.Concat(first, []string{pi0}, slopes, last)
		}
		return slices.Concat(first, slopes, []string{pi0}, last)
	}
	t := view.Table{Header: arrange([]string{"iteration", "enters E", "α₀"}, parameters.names, "π₀", "C"), Note: sentences(Coordinates(r.Form), tableNote(r))}
	if pruned {
		t.Header = append(t.Header, "pruned")
	}
	for step, candidates := range r.FirstCandidates(maxPoints) {
		last := []string{labels.list(candidates, step.NumCandidates, maxPoints)}
		if len(step.Dropped) > 0 {
			last[0] += "; dropped " + labels.points(step.Dropped, maxPoints)
		}
		if pruned {
			last = append(last, labels.pruned(step.Pruned, maxPoints))
		}
		first := []string{strconv.Itoa(step.Iteration), labels.entered(step, maxPoints), step.Alpha0.String()}
		t.Add(arrange(first, parameters.cells(step), step.Pi0.String(), last...)...)
	}
	if lists := slices.Index(t.Header, "C"); widthOf(t.Rows, lists) > roomBeforeLists {
		t.Unbroken = len(t.Header) - lists
	}
	if p := r.Last().LeaptTo; p != nil {
		t.Add(append([]string{"leap", "to " + labels.point(p)}, make([]string, len(t.Header)-2)...)...)
	}
	return t
}

// widthOf returns how many characters a table's first columns take.
func widthOf(rows [][]string, columns int) (width int) {
	for j := range columns {
		widest := 4 // about that of a heading
		for _, row := range rows {
			widest = max(widest, utf8.RuneCountInString(row[j]))
		}
		width += widest + 2
	}
	return width
}

func tableNote(r *lift.Run) string {
	if isPruned(r) {
		return pruningNote
	}
	return ""
}

func isPruned(r *lift.Run) bool {
	return slices.ContainsFunc(r.Steps, func(s *lift.Step) bool { return len(s.Pruned) > 0 })
}

func sentences(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " ")
}

// Parameters returns those that a step's gauge has: γ and α, or the weights θ of the user's own.
func Parameters(step *lift.Step) gauge.Parameters {
	s := step.Settings()
	if s.HasOwnGauge() {
		return gauge.Parameters{Theta: s.Parameters.Theta}
	}
	return s.Parameters
}

// parameterColumns are those of a run's table. A parameter has one if it is ever adjusted, or one of its kind is not 1.
type parameterColumns struct {
	names  []string
	values map[gauge.Gauge]map[string]string // by name; many steps share a gauge
	width  int
}

func parametersOf(r *lift.Run) parameterColumns {
	c, widths := parameterColumns{values: map[gauge.Gauge]map[string]string{}}, map[string]int{}
	for _, step := range r.Steps {
		if c.values[step.Gauge()] != nil && step.Adjustment == nil {
			continue
		}
		p, values := Parameters(step), map[string]string{}
		slopes := p.Slopes()
		shown := step.Adjustment != nil || slices.ContainsFunc(slopes, func(x exact.Rat) bool { return !x.Equal(exact.Int(1)) })
		for i, name := range p.SlopeNames() {
			values[name] = slopes[i].String()
			if shown && widths[name] == 0 {
				c.names = append(c.names, name)
			}
			if shown {
				widths[name] = max(widths[name], utf8.RuneCountInString(name), len(values[name]))
			}
		}
		c.values[step.Gauge()] = values
	}
	for _, width := range widths {
		c.width += width + 2
	}
	return c
}

func (c parameterColumns) cells(step *lift.Step) []string {
	cells := make([]string, len(c.names))
	for i, name := range c.names {
		cells[i] = c.values[step.Gauge()][name]
	}
	return cells
}

// Weights says which of the user's gauges each θ weighs, or is empty if there is only one.
func Weights(s lift.Settings) string {
	const listed = 12
	if len(s.Parts) < 2 {
		return ""
	}
	var terms []string
	for i, part := range s.Parts[:min(len(s.Parts), listed)] {
		terms = append(terms, fmt.Sprintf("θ%d·(%s)", i+1, cmp.Or(part.Name, fmt.Sprint("your gauge ", i+1))))
	}
	if len(s.Parts) > listed {
		terms = append(terms, "…")
	}
	return "Δ is " + strings.Join(terms, " + ") + "."
}
