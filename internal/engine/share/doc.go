// Package share shares work between searches for the same answer, of which the first to finish wins.
//
// On one core they take [Turns]. A search that is one long call can do so as a
// [Runner]. On a second core a [Partner] runs beside the caller, with a budget of
// its own, and the two exchange points when each has done a set amount of work.
//
// Only counted work decides who runs and who hears what, so the result is the same
// on any number of cores, however busy they are.
package share
