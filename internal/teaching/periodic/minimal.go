package periodic

import (
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
)

// A Rule is one of the conditions that together make a function minimal.
type Rule int

// The rules. The first three make a function give valid cuts.
const (
	ZeroAtZero  Rule = iota // π(0) = 0
	NonNegative             // π ≥ 0
	Subadditive             // π(x) + π(y) ≥ π(x + y)
	Symmetric               // π(x) + π(f0 − x) = 1
)

// A Violation is a place where a function breaks a rule. Y is set for the rules that speak of a pair.
type Violation struct {
	Rule Rule
	X, Y exact.Rat
}

// Pair returns X, and Y if the rule speaks of it. It is nil for a nil violation.
func (v *Violation) Pair() exact.Vector {
	switch {
	case v == nil:
		return nil
	case v.Rule < Subadditive:
		return exact.Vector{v.X}
	}
	return exact.Vector{v.X, v.Y}
}

// Explain says how the function breaks the rule.
func (f *Function) Explain(v Violation) string {
	sum := fmt.Sprintf("π(%v) + π(%v) = %v + %v", v.X, v.Y, f.At(v.X), f.At(v.Y))
	switch v.Rule {
	case Subadditive:
		return fmt.Sprintf("%s, which is less than π(%v) = %v", sum, v.X.Add(v.Y), f.At(v.X.Add(v.Y)))
	case Symmetric:
		return fmt.Sprintf("%s, which is not 1, although %v + %v ≡ f₀", sum, v.X, v.Y)
	default:
		return fmt.Sprintf("π(%v) = %v", v.X, f.At(v.X))
	}
}

// A probe is a pair of points, approached along a direction.
type probe struct {
	x, y   exact.Rat
	dx, dy int
}

// breaks reports whether the rule fails in the limit.
func (f *Function) breaks(rule Rule, p probe) bool {
	first := f.limit(p.x, p.dx)
	switch rule {
	case ZeroAtZero:
		return p.x.IsZero() && p.dx == 0 && !first.IsZero()
	case NonNegative:
		return first.Sign() < 0
	case Subadditive:
		return first.Add(f.limit(p.y, p.dy)).Less(f.limit(p.x.Add(p.y), p.dx+p.dy))
	default:
		return !first.Add(f.limit(p.y, p.dy)).Equal(one())
	}
}

// witness turns a failure in the limit into one at a pair nearby.
func (f *Function) witness(rule Rule, p probe) *Violation {
	for step := one().Div(exact.Vector{p.x, p.y}.Den()); ; step = step.Div(exact.Int(2)) {
		near := probe{x: p.x.Add(step.Mul(exact.Int(p.dx))).Frac(), y: p.y.Add(step.Mul(exact.Int(p.dy))).Frac()}
		if f.breaks(rule, near) {
			return &Violation{rule, near.x, near.y}
		}
	}
}

// Violation returns a place where the function breaks the rule, or nil if it keeps it everywhere.
//
// Each rule is linear between breakpoints. So it is enough to try the pairs for
// which two of x, y and x + y are breakpoints, and the limits there.
func (f *Function) Violation(rule Rule) *Violation {
	directions := [][2]int{{0, 0}, {1, -1}, {-1, 1}}
	if rule == Subadditive {
		directions = append(directions, [][2]int{{1, 0}, {0, 1}, {1, 1}, {-1, 0}, {0, -1}, {-1, -1}, {2, -1}, {-1, 2}, {-2, 1}, {1, -2}}...)
	}
	for _, d := range directions {
		for _, a := range f.Breakpoints {
			for _, y := range f.partners(rule, a.X) {
				if p := (probe{a.X, y, d[0], d[1]}); f.breaks(rule, p) {
					return f.witness(rule, p)
				}
			}
		}
	}
	return nil
}

func (f *Function) partners(rule Rule, x exact.Rat) exact.Vector {
	if rule != Subadditive {
		return exact.Vector{f.F0.Sub(x)}
	}
	var ys exact.Vector
	for _, b := range f.Breakpoints {
		ys = append(ys, b.X, b.X.Sub(x))
	}
	return ys
}

// FirstViolation returns a violation of the first rule that the function breaks, or nil if it is minimal.
func (f *Function) FirstViolation() *Violation {
	for rule := range Symmetric + 1 {
		if v := f.Violation(rule); v != nil {
			return v
		}
	}
	return nil
}

// CheckValid returns an error unless the function gives valid cuts and gauges.
func (f *Function) CheckValid() error {
	for rule, fault := range []string{ZeroAtZero: "is not 0 at 0", NonNegative: "is negative", Subadditive: "is not subadditive"} {
		if v := f.Violation(Rule(rule)); v != nil {
			return fmt.Errorf("the function %s: %s", fault, f.Explain(*v))
		}
	}
	return nil
}
