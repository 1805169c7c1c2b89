// Package corner rewrites an integer program in its non-basic variables.
//
// Take min cx subject to Ax = b, x ≥ 0 integer, and a dual feasible basis B.
// With T = B⁻¹N and t = B⁻¹b, the basic variables are t − Tx, so the problem is
//
//	min  c̄x
//	     Gx ≡ g0 (mod 1)    G = frac(T), g0 = frac(t): the basic variables are integers
//	     Hx ≥ h0            H = −T, h0 = −t: they are within their bounds
//	     x ≥ 0, integer
//
// This is the corner form, a [Form]. Without the rows of H it is Gomory's corner
// relaxation: see [Form.Relaxation].
package corner
