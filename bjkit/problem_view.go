package bjkit

import (
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
)

// String returns the problem as it would be written on a blackboard. Of a large one it gives the size and the start.
func (p *Problem) String() string { return text(p) }

// LaTeX returns the whole problem as displayed mathematics that needs no package.
func (p *Problem) LaTeX() string {
	p.must()
	return solveview.Program(p.model).LaTeX()
}

func (p *Problem) view() view.Block { return p.layout(p.model).Statement() }
