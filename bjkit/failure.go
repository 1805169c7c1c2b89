package bjkit

import (
	"errors"
	"strings"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/show/view"
)

// A failure is a result's error in a notebook. The results that inherit it share it,
// so that looking at one of them dismisses it, and no other error that reads the same.
type failure struct {
	error
	in cell.Declaration // the var in whose result it arose, if any
}

func (f *failure) Unwrap() error { return f.error }

// asFailure returns the error that a result is to carry.
func asFailure(err error) error {
	if _, is := err.(*failure); is || !inCell() { //nolint:errorlint // an error that wraps a failure is another one
		return err
	}
	return &failure{error: err}
}

// blame records that an error arose in a var, unless it comes from another.
func blame(err error, d cell.Declaration) {
	if f, ok := errors.AsType[*failure](err); ok && d.Names != nil && f.in.Names == nil {
		f.in = d
	}
}

// sentenceOf words an error for a cell, and names the var that caused it if that is in another.
func sentenceOf(err error) string {
	sentence := view.Sentence(err)
	if f, ok := errors.AsType[*failure](err); ok && f.in.InEarlierCell() {
		return strings.Replace(sentence, "Error", "Error in var "+f.in.Name(), 1)
	}
	return sentence
}

// report has the cell end with the error of a new result, unless something asks
// for that error first. A var's error fails only the cells that use the var, but its own cell shows it.
func (r result) report() {
	if !inCell() {
		return
	}
	h := r.settled()
	postWarnings(h.warnings)
	if h.err == nil {
		return
	}
	if d, inVar := declaring(); !d.InEarlierCell() {
		cell.PostError(h.err, sentenceOf(h.err), !inVar || isStatement(d))
	}
}

// failCell ends a cell with err's sentence, if err is not nil. Outside a notebook it only returns err.
func failCell(err error) error {
	if err != nil && inCell() {
		for progress := range progressLines.Range {
			progress.(*view.Progress).Close()
		}
		cell.Fail(sentenceOf(err))
	}
	return err
}
