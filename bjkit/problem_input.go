package bjkit

import (
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/data"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
)

// Parse reads a problem as one types it:
//
//	max 3x + 2y  st  wood: x + y <= 4; x - 1/2 y >= -1  bounds x <= 3; y free
//
// Variables are integer unless "x, y continuous" says otherwise, and at least 0
// unless their bounds do. Rows with no name are called r1, r2 and so on. A likely
// slip, such as a misspelt name, gets a warning. See [ip.Parse] for the whole syntax.
func Parse(text string) *Problem {
	model, warnings, err := ip.ParseWith(text, ip.ReadOptions{})
	p := newProblem(model, err)
	p.warnOf(warnings)
	return p.inFractions(solveview.TypedInFractions(text))
}

// Load reads a CPLEX-LP or MPS file, which may be gzipped.
func Load(path string) *Problem {
	return LoadWith(path, ip.ReadOptions{})
}

// LoadAsInteger is like [Load], but treats continuous variables as integer.
func LoadAsInteger(path string) *Problem {
	return LoadWith(path, ip.ReadOptions{AllInteger: true})
}

// LoadWith is like [Load] with options, such as Fractions to read 0.666666666667
// as 2/3. It always accepts continuous variables.
func LoadWith(path string, options ip.ReadOptions) *Problem {
	options.Continuous = true
	return derive(result{}, func(p *Problem) error {
		model, warnings, err := ip.ReadFile(path, options)
		p.model = model
		p.warnOf(warnings)
		return err
	})
}

// Example returns a problem that comes with the toolkit, such as "example1". [Examples] lists them.
func Example(name string) *Problem {
	return newProblem(data.Load(name)).inFractions(true)
}

// Examples lists the problems that [Example] knows, with their origins.
func Examples() *Table {
	t := &Table{table: view.Table{Header: []string{"name", "origin"}}}
	for _, name := range data.Names() {
		instance, err := data.Find(name)
		t.result = t.then(err)
		t.table.Add(name, instance.Origin)
	}
	return t
}

// Build returns the problem that a builder has put together.
func Build[T ip.Number](builder *ip.Builder[T]) *Problem {
	return newProblem(builder.Build())
}

// FromMatrices returns the problem that gonum matrices describe. Each float64 stands for its shortest decimal.
func FromMatrices(m ip.Matrices) *Problem {
	return newProblem(ip.FromMatrices(m))
}

// Matrices returns the problem as gonum matrices, with each number rounded to a float64.
func (p *Problem) Matrices() ip.Matrices {
	p.must()
	return p.model.Matrices()
}

// Save writes the problem, losing nothing, to a file whose name ends in .lp or
// .mps, with .gz after it for gzip. In a notebook an error also fails the cell.
func (p *Problem) Save(path string) error {
	if p.Err() != nil {
		return failCell(p.Err())
	}
	return failCell(savefile.Guard(path, savefile.Model(), func() error { return p.model.WriteFile(path) }))
}

// inFractions has the answers about a new problem shown in fractions if so is true, even where they are decimals.
func (p *Problem) inFractions(so bool) *Problem {
	return amend(p, func(p *Problem) error {
		h := p.settled()
		h.fractions = so
		p.result = h.result()
		return nil
	})
}
