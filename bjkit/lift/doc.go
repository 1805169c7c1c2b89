// Package lift runs the algorithm of Burdet and Johnson (1977) on a corner form,
// as Moazzez and Cheung state it, in exact arithmetic.
//
// The algorithm keeps a down-closed set E of generators, and the set C of
// candidates, which are the minimal points outside E. With a gauge Δ they give
// the subadditive function
//
//	π(x) = min { c̄y + α0·Δ(x − y) : y in E, y ≤ x }
//
// whose least value π0 over the support is a lower bound on the optimum. One
// iteration does the following.
//
//  1. x* minimises c̄x / Δ(x) over x in C with Δ(x) > 0. Ties go to the
//     lexicographically smallest x.
//  2. α0 becomes that ratio.
//  3. x* moves from C to E.
//  4. π0 is evaluated.
//  5. Optionally an LP adjusts the gauge's parameters: see [Adjustment].
//
// As printed, it stops when a feasible candidate costs π0, and may never do so.
// With all three [Fixes] every run ends, with the right answer.
//
// Beyond the paper, points may enter by another [Rule] or several at once, and
// candidates may be [Pruned]. A run may leap to an optimum once its bound is there,
// and the user's gauges may be mixed as a sum of [Part]s. All of that is off in the zero [Settings].
//
// An iteration costs at most one value of Δ for each new candidate, and at most
// one distance m(y) for each point that enters, on average. Most are never found: a
// candidate is rated only when a quick bound on its Δ could make its ratio the least,
// and a distance is sought only below what would lower π0.
//
// A run stores only what each step changed, so time and memory grow linearly while the parameters
// stay the same. So they do if it is continued a step at a time, unless its gauge is the user's.
//
// There are two departures from the paper. The initial scaling of Δ is left
// out, since it cancels in α0·Δ. And the adjustment fixes each candidate's
// witness, without which it would not be a linear program.
package lift
