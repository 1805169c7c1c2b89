// Package verify reads, writes and checks certificates: the proofs that come
// with the solver's answers.
//
// It shares no logic with the solver. It takes only the fields of a problem from
// package ip and arithmetic from package exact, uses no floating point, and trusts
// nothing in the certificate. One test fails if it calls any code of package ip. Another
// plants a fault in the solver's standard form, and sees the certificate rejected.
//
// To audit it, read problem.go, check.go and point.go. Then read tree*.go with
// integer.go, refutation*.go, or standard.go with subadditive*.go, for the kind of proof at hand.
// Reading and writing JSON is left to file.go and an internal package, and no verdict rests on them.
package verify
