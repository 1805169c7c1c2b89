package bjkit

import (
	"fmt"
	"slices"
	"sync"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/show/view"
)

// maxWarnings is how many warnings a result shows.
const maxWarnings = 5

// Warnings returns what may be a slip in the problem or the files that the result comes from.
func (r result) Warnings() []string {
	r.must()
	withdrawWarnings(r.settled().warnings)
	return slices.Clone(r.settled().warnings)
}

// warn adds warnings, which every result made from this one shows too.
func (r *result) warn(warnings ...string) {
	if len(warnings) == 0 {
		return
	}
	h := r.settled()
	h.warnings = slices.Concat(h.warnings, without(warnings, h.warnings))
	*r = h.result()
}

// warnOf adds the warnings of reading a text or a file.
func (r *result) warnOf(warnings []ip.Warning) { r.warn(mapped(warnings, ip.Warning.String)...) }

// warnOfFirstFew passes on the warnings of one of many formulations, unless there are enough already.
func (r *result) warnOfFirstFew(warnings []ip.Warning) {
	if len(r.settled().warnings) < maxWarnings {
		r.warnOf(warnings)
	}
}

// warningsOn returns the warnings that an item has inherited. A type of the user's has none.
func warningsOn(item fmt.Stringer) []string {
	if r, ok := item.(interface{ settled() inherited }); ok {
		return r.settled().warnings
	}
	return nil
}

// without returns the warnings that are not among the known ones.
func without(warnings, known []string) []string {
	isKnown := make(map[string]bool, len(known))
	for _, warning := range known {
		isKnown[warning] = true
	}
	return slices.DeleteFunc(slices.Clone(warnings), func(warning string) bool { return isKnown[warning] })
}

// warned returns an item's block with warnings. They follow it, except in a report, which is too long for that.
func warned(block view.Block, item fmt.Stringer, warnings []string) view.Block {
	switch item := item.(type) {
	case *Report:
		return view.Doc{warningsOf(warnings), block}
	case *Run:
		item.withdrawNote()
	}
	return view.Doc{block, warningsOf(warnings)}
}

// warningsOf returns the first few warnings.
func warningsOf(warnings []string) view.Doc {
	withdrawWarnings(warnings)
	var doc view.Doc
	for i, warning := range warnings {
		if i == maxWarnings {
			return append(doc, view.Paragraph(fmt.Sprintf("Warnings() lists all %d warnings.", len(warnings))))
		}
		doc = append(doc, view.Warning(warning))
	}
	return doc
}

// posted is the set of warnings that postWarnings has seen.
var posted sync.Map

// postWarnings has the cell end with the warnings of a result that it uses,
// unless it shows them, so that they reach a cell that only prints a number.
func postWarnings(warnings []string) {
	for _, warning := range warnings[:min(len(warnings), maxWarnings)] {
		if _, seen := posted.Load(warning); seen {
			continue
		}
		if d, _ := declaring(); !d.InEarlierCell() {
			posted.Store(warning, true)
			cell.PostNote(view.Warning(warning).Text())
		}
	}
}

// withdrawWarnings records that the cell has shown warnings, or looked at them.
func withdrawWarnings(warnings []string) {
	for _, warning := range warnings[:min(len(warnings), maxWarnings)] {
		cell.Withdraw(view.Warning(warning).Text())
	}
}
