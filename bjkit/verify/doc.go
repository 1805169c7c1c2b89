// Package verify reads, writes and checks certificates: the proofs that come
// with the solver's answers.
//
// It shares no code with the solver. It imports only the problem and the
// numbers, uses no floating point, and trusts nothing in the certificate. To
// audit it, read check.go, and then subadditive*.go or tree*.go for the kind of
// proof at hand.
package verify
