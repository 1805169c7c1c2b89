package lp

import "example.com/burdetjohnson/bjkit/ip"

// Relaxation returns the LP relaxation of p's rows as typed, which minimises the objective times its sense, without the constant.
func Relaxation(p *ip.Problem) SparseProblem {
	relaxed := SparseProblem{Cost: p.Costs().Scale(p.Sense.Sign())}
	for _, v := range p.Variables {
		lower, upper := v.Bounds()
		relaxed.Lower, relaxed.Upper = append(relaxed.Lower, lower), append(relaxed.Upper, upper)
	}
	for _, row := range p.Rows {
		lower, upper := row.Bounds()
		relaxed.Rows = append(relaxed.Rows, Row{Terms: row.Terms, Lower: lower, Upper: upper})
	}
	return relaxed
}
