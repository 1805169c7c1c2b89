package cuts

import (
	"math"

	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// Pool holds proved cuts, and says which of them belong in the relaxation.
type Pool struct {
	model *model.Model
	cuts  []pooled
}

type pooled struct {
	row  int32
	idle int // rounds since it was last tight or violated
}

// NewPool returns an empty pool.
func NewPool(m *model.Model) *Pool { return &Pool{model: m} }

// Add adds a row that comes after all the others.
func (p *Pool) Add(row int32) { p.cuts = append(p.cuts, pooled{row: row}) }

// slack returns how far the point is inside a cut, in units of its largest coefficient.
func (p *Pool) slack(c pooled, x []float64) float64 {
	r := &p.model.Rows[c.row]
	return (r.Estimate(x) - r.Low - float64(lastDigits*math.Abs(r.Low))) / r.Largest
}

// Active ends a round at the point x. It returns the cuts that have mattered lately, and whether x violates any.
func (p *Pool) Active(budget *work.Budget, x []float64) (rows []int32, violated bool) {
	for k := range p.cuts {
		c := &p.cuts[k]
		slack, inUse := p.slack(*c, x), c.idle <= tuning.CutIdleRounds
		c.idle++
		if slack < -tuning.LeastEfficacy || inUse && slack < simplexError {
			c.idle, violated = 0, violated || slack < -simplexError
		}
		if c.idle <= tuning.CutIdleRounds {
			rows = append(rows, c.row)
		}
		budget.Charge(2 * len(p.model.Rows[c.row].Entries))
	}
	return rows, violated
}
