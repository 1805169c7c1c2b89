// Package testkit holds what the tests share: folders of cases with known
// answers, property tests with a fixed seed so that a failure repeats, and tiny
// random problems with their solution by enumeration.
package testkit
