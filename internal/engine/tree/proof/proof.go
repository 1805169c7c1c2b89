// Package proof checks what the floating-point simplex claims, keeps the claims
// that a search acts on, and writes them out as a [verify.Tree].
//
// Every claim has one form. For any weight w ≥ 0 and multipliers y,
//
//	w·cost = Σ yᵢ·rowᵢ + Σ dⱼ·xⱼ,   where d = w·c − yA is the remainder,
//
// so bounding each term from below by its limit bounds w·cost. With w = 0 a
// positive bound shows that there is no point. That holds however y was found:
// poor multipliers give a weak bound, never a false one.
package proof

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/lp/floatlp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
)

// Multipliers are w and y. Each float64 stands for its exact value.
type Multipliers struct {
	Objective float64
	Rows      []floatlp.Entry

	// Large, if set, holds them as integers instead. Its Rows may name any of the model's.
	Large *verify.Multipliers
}

// Node is a part of the region with what is known of it: some bounds that follow, a claim, and then perhaps a split.
type Node struct {
	Steps        []Step
	Claim        *Multipliers
	Split        model.Bound // what holds in Below
	Below, Above *Node       // nil at a leaf
}

// Step is a bound that every better point obeys. Far shows that none lies beyond it.
type Step struct {
	model.Bound

	Far *Node
}

// StepBytes is about what a step takes.
const StepBytes = 48

// Close ends a leaf with a proof that it holds no better point.
func (n *Node) Close(far *Node) {
	steps := append(slices.Clip(n.Steps), far.Steps...)
	*n = *far
	n.Steps = steps
}

// Log keeps multipliers for the proof. A nil Log keeps none.
type Log struct {
	Bytes int64
}

// unrecorded stands for a proof that was checked and not kept.
var unrecorded Node

// Leaf returns a node with a copy of the multipliers as its claim.
func (l *Log) Leaf(m *Multipliers) *Node {
	if l == nil {
		return &unrecorded
	}
	l.Bytes += 160 + 18*int64(len(m.Rows))
	if m.Large != nil {
		for _, weight := range m.Large.Rows.Weight {
			l.Bytes += 8 + work.BytesOf(weight)
		}
	}
	return &Node{Claim: &Multipliers{m.Objective, slices.Clone(m.Rows), m.Large}}
}

// After returns a proof that takes some steps, of which it keeps a copy, and then goes on as another.
func (l *Log) After(steps []Step, rest *Node) *Node {
	if l == nil || len(steps) == 0 {
		return rest
	}
	l.Bytes += 100 + StepBytes*int64(len(steps))
	n := &Node{Steps: slices.Clone(steps)}
	n.Close(rest)
	return n
}

// FromExact returns rational multipliers, one for each of the listed rows, with the weight 0 or 1.
func FromExact(objective int, rows []int, y exact.Vector) *Multipliers {
	scale := y.Den()
	large := &verify.Multipliers{Objective: scale.Mul(exact.Int(objective))}
	for k, weight := range y {
		AddTerm(&large.Rows, rows[k], weight.Mul(scale))
	}
	return &Multipliers{Large: large}
}

// AddTerm adds a term to a sum, unless its weight is 0.
func AddTerm(sum *verify.Sum, index int, weight exact.Rat) {
	if !weight.IsZero() {
		sum.Index, sum.Weight = append(sum.Index, index), append(sum.Weight, weight)
	}
}

// Integers returns the multipliers, times the power of two that makes them integers and no more.
func (m *Multipliers) Integers() verify.Multipliers {
	if m.Large != nil {
		return *m.Large
	}
	_, least := split(m.Objective)
	for _, e := range m.Rows {
		_, exponent := split(e.Value)
		least = min(least, exponent)
	}
	integer := func(x float64) exact.Rat {
		odd, exponent := split(x)
		if odd == 0 || bits.Len64(uint64(max(odd, -odd)))+exponent-least < 63 {
			return exact.Int(odd << uint(exponent-least))
		}
		return exact.FromBigInt(new(big.Int).Lsh(big.NewInt(odd), uint(exponent-least)))
	}
	integers := verify.Multipliers{Objective: integer(m.Objective)}
	integers.Rows = verify.Sum{Index: make([]int, 0, len(m.Rows)), Weight: make(exact.Vector, 0, len(m.Rows))}
	for _, e := range m.Rows {
		AddTerm(&integers.Rows, int(e.Index), integer(e.Value))
	}
	return integers
}

// split writes x as odd·2^exponent. For 0 the exponent is above all others.
func split(x float64) (odd int64, exponent int) {
	if x == 0 {
		return 0, math.MaxInt32
	}
	fraction, exponent := math.Frexp(x)
	whole := int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(whole))
	return whole >> zeros, exponent - 53 + zeros
}

// Simplified returns the simple fractions that the multipliers seem to be, as integers, or nil.
// Those can prove a tie, or cancel exactly where a variable has no bound.
func (m *Multipliers) Simplified() *Multipliers {
	unit := m.Objective
	if unit == 0 && len(m.Rows) > 0 {
		unit = math.Abs(m.Rows[0].Value)
	}
	scale, ok := model.CommonDenominator(func(yield func(float64) bool) {
		for _, e := range m.Rows {
			if !yield(e.Value / unit) {
				return
			}
		}
	}, 1<<30)
	if !ok || unit == 0 {
		return nil
	}
	simple := &Multipliers{Objective: m.Objective / unit * scale}
	for _, e := range m.Rows {
		if weight := math.Round(e.Value / unit * scale); weight != 0 {
			simple.Rows = append(simple.Rows, floatlp.Entry{Index: e.Index, Value: weight})
		}
	}
	return simple
}
