package bjkit

// Errata lists the places where the toolkit departs from what Moazzez and
// Cheung print, and the notebook that works each one out.
func Errata() *Table {
	return NewTable("Where", "The paper has", "It should be", "Notebook").
		Add("Corner relaxation", "max", "min: it relaxes a minimisation", "01").
		Add("Definition of D", "a minimum over 2m₁ + 2m₂ values", "a maximum over 2^(m₁ + m₂) choices of signs", "01").
		Add("Example 1, corner form", "x1 − 2 x2 ≥ 1", "x1 − x2 ≥ 1; the printed row moves the optimum to 6 at (3, 1)", "02").
		Add("Example 1, second LP", "π₀ = 0", "π₀ = 1", "02").
		Add("Example 1, adjusted", "(2, 1) never becomes a candidate", "it becomes one in iteration 4; the run goes on because π₀ stays 1", "02").
		Add("Example 1, LP for k ≥ 3", "γ⁺/2 ≤ k + 1", "only a candidate (k, 1) limits γ⁺, by γ⁺/2 + (k − 1)α⁺ ≤ k + 3", "02").
		Add("Bound x1 ≤ K", "C = {(K + 1, 0), (0, 2)}", "(0, 1) in place of (0, 2)", "03").
		Add("Upper bounds", "π₀ rises in the end", "it does on S_I; on S_L it stays 1 in Example 1", "03").
		Add("Number of iterations", "proportional to the optimum's coordinates", "to their product: an optimum (k, k) takes at least (k + 1)² − 2", "03")
}
