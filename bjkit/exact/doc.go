// Package exact provides rational numbers, vectors and matrices with no
// rounding and no overflow.
//
// A [Rat] is an immutable value: every operation returns a new one, and the
// zero value is 0. Numbers that fit in 64 bits cost no allocation; larger ones
// move to math/big by themselves. Compare them with [Rat.Cmp] or [Rat.Equal].
//
// A Rat may also be +∞ or −∞, which stand for a missing bound or the value of
// an infeasible problem. An operation with no meaning (x/0, ∞ − ∞, 0·∞, ∞/∞)
// panics, as integer division by zero does.
//
// A [Vector] and a [Matrix] are plain slices. Their methods never change the
// receiver, and panic if the sizes disagree.
package exact
