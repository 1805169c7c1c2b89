package linear

import (
	"cmp"
	"context"
	"fmt"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A Proof shows that an LP's answer is right.
//
// At an optimum the Multipliers add the Sides up to the objective, and each is 0 unless its side
// is tight at X. For an infeasible LP they add them up to a contradiction, which is Farkas's
// lemma. An unbounded LP has none: X stays feasible along Ray, and improves for ever.
type Proof struct {
	Problem *ip.Problem
	Status  dual.Status

	Sides       []Side
	Multipliers exact.Vector
	X, Ray      exact.Vector
}

// Prove returns the proof of an answer of [dual.Relax].
func Prove(ctx context.Context, p *ip.Problem, answer dual.Relaxation) (proof *Proof, err error) {
	proof = &Proof{Problem: p, Sides: sidesOf(p)}
	switch {
	case !answer.Objective.IsInf():
		proof.Status, proof.X = dual.Optimal, answer.X
		proof.spread(answer.Prices)
	case answer.Objective.Sign() == p.Sense.Sign().Sign():
		proof.Status, err = dual.Infeasible, proof.findContradiction(ctx)
	default:
		proof.Status, err = dual.Unbounded, proof.findRay(ctx)
	}
	return proof, err
}

// spread gives each row's price, and each variable's reduced cost, to the side whose sign it has.
func (f *Proof) spread(prices exact.Vector) {
	p, reduced := f.Problem, f.Problem.Costs()
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			reduced[term.Variable] = reduced[term.Variable].Sub(prices[i].Mul(term.Coefficient))
		}
	}
	f.Multipliers = make(exact.Vector, len(f.Sides))
	for k, s := range f.Sides {
		source := prices
		if s.IsBound {
			source = reduced
		}
		if source[s.Index].Sign()*s.sign(p.Sense) >= 0 {
			f.Multipliers[k] = source[s.Index]
		}
	}
}

// findContradiction looks for a direction in which the dual improves for ever. A vertex among those uses no side that it could do without.
func (f *Proof) findContradiction(ctx context.Context) error {
	p := f.Problem
	sides := sidesOf(p)
	for k := range sides {
		sides[k].Dual = fmt.Sprint("u", k)
	}
	cone := dualOver(p, sides).WithRHS(make(exact.Vector, len(p.Variables)))
	gain := ip.Row{Relation: ip.Equal, RHS: p.Sense.Sign()}
	for k, u := range cone.Variables {
		gain.Terms, cone.Variables[k].Cost = append(gain.Terms, ip.Term{Variable: k, Coefficient: u.Cost}), exact.Rat{}
	}
	cone.Rows = append(cone.Rows, gain)
	for j := range cone.Rows {
		cone.Rows[j].Name = fmt.Sprint("r", j)
	}
	found, err := dual.Relax(ctx, cone)
	if err == nil {
		f.Multipliers = found.X.Scale(exact.Int(1).Div(found.X.GCD()))
	}
	return err
}

func (f *Proof) findRay(ctx context.Context) error {
	answer, err := dual.Solve(ctx, Relaxed(f.Problem), dual.Settings{})
	if err != nil {
		return err
	}
	if answer.Status != dual.Unbounded {
		return cmp.Or[error](ctx.Err(), &dual.LimitError{Reason: answer.Reason})
	}
	f.X, f.Ray = answer.X, answer.Ray.Scale(exact.Int(1).Div(answer.Ray.GCD()))
	return nil
}

// Sum returns the sides added up by their multipliers.
func (f *Proof) Sum() ip.Row {
	sum, dense := ip.Row{Relation: ip.AtLeast}, make(exact.Vector, len(f.Problem.Variables))
	if f.Problem.Sense == ip.Maximize {
		sum.Relation = ip.AtMost
	}
	for k, s := range f.Sides {
		sum.RHS = sum.RHS.Add(f.Multipliers[k].Mul(s.RHS))
		for _, term := range s.Terms {
			dense[term.Variable] = dense[term.Variable].Add(f.Multipliers[k].Mul(term.Coefficient))
		}
	}
	for j, c := range dense {
		sum.Terms = append(sum.Terms, ip.Term{Variable: j, Coefficient: c})
	}
	return sum
}
