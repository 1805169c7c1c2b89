// Package dual solves mixed-integer programs exactly, proves its answers, and
// prices what-if questions with a dual function.
//
// [Solve] has two methods. The subadditive one lifts a function over a set of
// generators, as Burdet and Johnson do, guided by shortest paths in Gomory's
// group. It suits pure integer problems with few rows. The other is exact branch and bound.
// Either leaves a certificate that package verify checks, and a function F of
// the right-hand side that bounds the optimum everywhere and meets it at the
// problem's own. [Analyze] makes F available, with the questions that it helps
// to answer.
//
// Every value is in the problem's own sense, with its constant. A problem with
// no feasible point has the value +∞ when minimising and −∞ when maximising, and
// an unbounded one has the opposite.
package dual
