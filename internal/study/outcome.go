package study

import (
	"slices"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/problems"
)

// An Outcome is what a solve found, without its proof.
type Outcome struct {
	Status    dual.Status
	Reason    dual.Reason
	Objective exact.Rat
	Plan      Plan
}

func (s *Study) outcome(r *dual.Result) Outcome {
	return Outcome{r.Status, r.Reason, r.Objective, s.plan(r.X)}
}

func (s *Study) stopped(reason dual.Reason) Outcome {
	return Outcome{Status: dual.Limit, Reason: reason, Objective: problems.Worst(s.Problem)}
}

func (s *Study) infeasible() Outcome {
	return Outcome{Status: dual.Infeasible, Objective: problems.Worst(s.Problem)}
}

func (s *Study) unbounded() Outcome {
	return Outcome{Status: dual.Unbounded, Objective: problems.Worst(s.Problem).Neg()}
}

// A Plan is a point, kept as its differences from the solved one, or from 0 if
// there is none. The zero value is no point.
type Plan struct {
	study   *Study
	changes []entry
}

type entry struct {
	variable int
	value    exact.Rat
}

func (s *Study) plan(x exact.Vector) Plan {
	if x == nil {
		return Plan{}
	}
	var changes []entry
	for j, base := range s.origin() {
		if !x[j].Equal(base) {
			changes = append(changes, entry{j, x[j]})
		}
	}
	return Plan{s, slices.Clone(changes)}
}

func (s *Study) origin() exact.Vector {
	if s.Base.X == nil {
		return make(exact.Vector, len(s.Problem.Variables))
	}
	return s.Base.X
}

// Point returns the value of each variable, or nil if there is no point.
func (p Plan) Point() exact.Vector {
	if p.study == nil {
		return nil
	}
	x := slices.Clone(p.study.origin())
	for _, e := range p.changes {
		x[e.variable] = e.value
	}
	return x
}
