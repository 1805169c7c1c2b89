package linear

import (
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/teaching/cut"
	"example.com/burdetjohnson/internal/teaching/polyhedron"
)

// A Column is a variable of the standard form, in which all are at least 0 and the rows are equations.
type Column struct {
	Label        string       // such as x, (x − 2), x⁻, or a row's name for its slack
	Move         exact.Vector // what one unit of it does to the problem's variables
	IsArtificial bool
}

// A Line is the equation Σ Coefficients[j]·(column j) = Value.
type Line struct {
	Coefficients exact.Vector
	Value        exact.Rat
}

func (l Line) addScaled(k exact.Rat, other Line) Line {
	return Line{l.Coefficients.AddScaled(k, other.Coefficients), l.Value.Add(k.Mul(other.Value))}
}

func (l Line) scale(k exact.Rat) Line { return Line{l.Coefficients.Scale(k), l.Value.Mul(k)} }

// A Tableau is the standard form solved for a basis.
type Tableau struct {
	Columns []Column // the artificial ones last
	Basic   []int    // by line
	Lines   []Line

	// Z and W each have one more term, with the coefficient 1: the objective z, and the sum
	// w of the artificial variables. Phase one brings w down to 0, and then drops them.
	Z, W     Line
	PhaseOne bool

	origin exact.Vector // where every column is 0
}

// Point returns the basic solution in the problem's variables. In phase one it need not be feasible.
func (t *Tableau) Point() exact.Vector {
	x := t.origin
	for i, j := range t.Basic {
		x = x.AddScaled(t.Lines[i].Value, t.Columns[j].Move)
	}
	return x
}

// edge returns the direction in which the point moves as a column enters.
func (t *Tableau) edge(entering int) exact.Vector {
	direction := t.Columns[entering].Move
	for i, j := range t.Basic {
		direction = direction.AddScaled(t.Lines[i].Coefficients[entering].Neg(), t.Columns[j].Move)
	}
	return direction
}

// Ratios returns how far each line lets a column rise, which is ∞ unless its coefficient is positive.
func (t *Tableau) Ratios(entering int) exact.Vector {
	ratios := slices.Repeat(exact.Vector{exact.Inf(1)}, len(t.Lines))
	for i, line := range t.Lines {
		if line.Coefficients[entering].Sign() > 0 {
			ratios[i] = line.Value.Div(line.Coefficients[entering])
		}
	}
	return ratios
}

// pivot returns the tableau in which a column is basic in a line.
func (t *Tableau) pivot(line, entering int) *Tableau {
	unit := t.Lines[line].scale(exact.Int(1).Div(t.Lines[line].Coefficients[entering]))
	eliminate := func(l Line) Line { return l.addScaled(l.Coefficients[entering].Neg(), unit) }
	next := *t
	next.Basic, next.Lines, next.Z, next.W = slices.Clone(t.Basic), make([]Line, len(t.Lines)), eliminate(t.Z), eliminate(t.W)
	for i, l := range t.Lines {
		next.Lines[i] = eliminate(l)
	}
	next.Basic[line], next.Lines[line] = entering, unit
	return &next
}

// withoutArtificials starts phase two. A line in which one is still basic says 0 = 0 without them, and goes too.
func (t *Tableau) withoutArtificials() *Tableau {
	n := slices.IndexFunc(t.Columns, func(c Column) bool { return c.IsArtificial })
	shortened := func(l Line) Line { return Line{l.Coefficients[:n], l.Value} }
	next := &Tableau{Columns: t.Columns[:n], Z: shortened(t.Z), W: shortened(t.W), origin: t.origin}
	for i, j := range t.Basic {
		if j < n {
			next.Basic, next.Lines = append(next.Basic, j), append(next.Lines, shortened(t.Lines[i]))
		}
	}
	return next
}

// firstTableau writes an LP in standard form, with the slacks basic. A row that fails
// where all the other columns are 0 gets an artificial variable instead.
func firstTableau(p *ip.Problem, order []int) *Tableau {
	t := &Tableau{origin: make(exact.Vector, len(p.Variables))}
	rows := slices.DeleteFunc(cut.Slacks(p), func(s cut.Slack) bool { return s.Row < 0 })
	for _, j := range order {
		rows = append(rows, t.addVariable(p, j)...)
	}
	variables, still := len(t.Columns), make(exact.Vector, len(p.Variables))
	for _, s := range rows {
		line := Line{Value: s.Slack(t.origin)}
		for _, c := range t.Columns {
			line.Coefficients = append(line.Coefficients, s.Normal.Dot(c.Move))
		}
		basic := -1
		if s.Range != cut.Zero {
			basic, line.Coefficients = len(t.Columns), append(line.Coefficients, exact.Int(1))
			t.Columns = append(t.Columns, Column{Label: s.Label(), Move: still})
		}
		if line.Value.Sign() < 0 {
			basic, line = -1, line.scale(exact.Int(-1))
		}
		t.Basic, t.Lines = append(t.Basic, basic), append(t.Lines, line)
	}
	for i, s := range rows {
		if s.Range == cut.Zero {
			t.Basic[i] = t.ownSlack(i, variables)
		}
		if t.Basic[i] < 0 {
			t.Basic[i], t.PhaseOne = len(t.Columns), true
			t.Columns = append(t.Columns, Column{Label: fmt.Sprintf("a(%s)", s.Name), Move: still, IsArtificial: true})
		}
	}
	return t.withObjectives(p)
}

// addVariable measures a variable from one of its bounds, and returns the other as a further row. A fixed one needs no column, and a free one two.
func (t *Tableau) addVariable(p *ip.Problem, j int) []cut.Slack {
	ends, unit := cut.BoundSlacks(p, j), polyhedron.Unit(j, len(p.Variables))
	if len(ends) == 0 {
		name := p.Variables[j].Name
		t.Columns = append(t.Columns, Column{Label: name + "⁺", Move: unit}, Column{Label: name + "⁻", Move: unit.Map(exact.Rat.Neg)})
		return nil
	}
	from := ends[0]
	t.origin[j] = from.Bound.Mul(from.Normal[j])
	if from.Range != cut.Zero {
		t.Columns = append(t.Columns, Column{Label: from.Label(), Move: from.Normal.Map(exact.Rat.Neg)})
	}
	return ends[1:]
}

// ownSlack returns the last variable that serves an equation as a slack, as where a problem was typed in standard form, or −1.
func (t *Tableau) ownSlack(line, variables int) int {
	for j := variables - 1; j >= 0; j-- {
		var uses int
		for _, l := range t.Lines {
			uses += max(l.Coefficients[j].Sign(), -l.Coefficients[j].Sign())
		}
		if uses == 1 && t.Lines[line].Coefficients[j].Equal(exact.Int(1)) {
			return j
		}
	}
	return -1
}

// withObjectives fills the lines out to all the columns, and writes z and w in the non-basic ones.
func (t *Tableau) withObjectives(p *ip.Problem) *Tableau {
	t.Z, t.W = Line{Value: p.Objective(t.origin)}, Line{Coefficients: make(exact.Vector, len(t.Columns))}
	for j, c := range t.Columns {
		t.Z.Coefficients = append(t.Z.Coefficients, p.Costs().Dot(c.Move).Neg())
		if c.IsArtificial {
			t.W.Coefficients[j] = exact.Int(-1)
		}
	}
	for i, j := range t.Basic {
		line := &t.Lines[i]
		line.Coefficients = slices.Concat(line.Coefficients, make(exact.Vector, len(t.Columns)-len(line.Coefficients)))
		line.Coefficients[j] = exact.Int(1)
		t.Z, t.W = t.Z.addScaled(t.Z.Coefficients[j].Neg(), *line), t.W.addScaled(t.W.Coefficients[j].Neg(), *line)
	}
	return t
}
