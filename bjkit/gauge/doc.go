// Package gauge provides the subadditive functions Δ that the algorithm lifts.
//
// For a corner form with matrices G and H, the diamond gauge is
//
//	D(x) = Σᵢ max(γᵢ⁺(Gx)ᵢ, −γᵢ⁻(Gx)ᵢ) + Σₖ max(αₖ⁺(Hx)ₖ, −αₖ⁻(Hx)ₖ)
//
// and Δ0(x) is the least D(z) over integer z ≥ 0 with Gz ≡ Gx and Hz ≥ Hx. That
// z is the witness of x. A gauge may also be a function of the user's own.
//
// Δ0 is an integer program, and the distance from a point to the support is a
// mixed one. Both are solved exactly, and their values are remembered. The
// built-in gauges are safe for concurrent use.
package gauge
