package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
)

// A Section is a part of a report that takes further solves.
type Section string

// The sections. A report leaves out those that its solution's status has no use for.
const (
	ConflictSection Section = "conflict"
	PricesSection   Section = "prices"
	RangesSection   Section = "ranges"
	SweepsSection   Section = "sweeps"
)

// AllSections lists the sections in a report's order.
func AllSections() []Section {
	return []Section{ConflictSection, PricesSection, RangesSection, SweepsSection}
}

// ParseSections reads the names of sections.
func ParseSections(names []string) ([]Section, error) {
	sections := make([]Section, len(names))
	for k, name := range names {
		sections[k] = Section(strings.ToLower(strings.TrimSpace(name)))
		if !slices.Contains(AllSections(), sections[k]) {
			return nil, fmt.Errorf("a report has no section named %q: choose from conflict, prices, ranges and sweeps", name)
		}
	}
	return sections, nil
}

// A Report is the answers to the usual questions about a solution.
type Report struct {
	Conflict *Conflict
	Prices   []Finding[Price]
	Ranges   []Finding[Range]
	Sweeps   []Sweep // of one row each; those that matter most come first

	// Stopped is set if the context ended. The report then has what was finished, and lists the sections that were not.
	Stopped    dual.Reason
	Unfinished []Section
}

// sweptRows returns how many rows a report sweeps. Each takes some twenty solves, so they are fewer where one solve is much work.
func (s *Study) sweptRows() int {
	const fewest, most, pivotsInAll = 12, 100, 100_000
	return min(len(s.Problem.Rows), most, max(fewest, pivotsInAll/max(1, s.Base.Effort.Pivots)))
}

// Report works through the sections. The end of the context is no error. If
// swept is set it is called with each sweep that is kept, as soon as that is finished.
func (s *Study) Report(ctx context.Context, progress Progress, sections []Section, swept func(Sweep)) (*Report, error) {
	r := &Report{}
	left := slices.DeleteFunc(AllSections(), func(section Section) bool { return !slices.Contains(sections, section) || !s.hasUseFor(section) })
	for ; len(left) > 0; left = left[1:] {
		var err error
		switch line := (sectionProgress{progress, left}); left[0] {
		case ConflictSection:
			r.Conflict, err = s.Conflict(ctx, line, nil)
			err = cmp.Or(err, ctx.Err()) // it takes the end of the context for a limit
		case PricesSection:
			r.Prices, err = s.Prices(ctx, line, nil)
		case RangesSection:
			r.Ranges, err = s.CostRanges(ctx, line, nil)
		case SweepsSection:
			err = s.sweepRows(ctx, line, r, swept)
		}
		r.Stopped = stopReason(err)
		if r.Stopped != "" {
			r.Unfinished = left
			return r, nil
		}
		if err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (s *Study) hasUseFor(section Section) bool {
	switch status := s.Base.Status; section {
	case ConflictSection:
		return status == dual.Infeasible
	case SweepsSection: // where one solve met a limit, a hundred more would only do the same
		return status != dual.Limit && len(s.Problem.Rows) > 0
	case PricesSection:
		return status == dual.Optimal && len(s.Problem.Rows) > 0
	default:
		return status == dual.Optimal
	}
}

func (s *Study) sweepRows(ctx context.Context, progress Progress, r *Report, swept func(Sweep)) error {
	rows := s.rowsByWeight(r.Prices)[:s.sweptRows()]
	for done, row := range rows {
		w, err := s.Sweep(ctx, fixedProgress{progress, fmt.Sprintf(countFormat, done, len(rows), "rows", len(rows)-done)}, s.Around(row))
		if err != nil {
			return err
		}
		// A notebook's var remembers the solve that was interrupted, and so stops there again.
		if slices.ContainsFunc(w.Samples, func(sample Sample) bool { return sample.Reason == dual.Interrupted }) {
			return context.Canceled
		}
		r.Sweeps = append(r.Sweeps, w)
		if swept != nil {
			swept(w)
		}
	}
	return nil
}

// sectionProgress puts the first of the sections that are left before a line, and the others after it.
type sectionProgress struct {
	Progress
	left []Section
}

func (p sectionProgress) Setf(format string, args ...any) {
	steps := []string{string(p.left[0]) + ": " + fmt.Sprintf(format, args...)}
	for _, section := range p.left[1:] {
		steps = append(steps, string(section))
	}
	p.Progress.Setf("%s", strings.Join(steps, ", then "))
}

// fixedProgress shows one line in place of those of a smaller step.
type fixedProgress struct {
	Progress
	line string
}

func (p fixedProgress) Setf(string, ...any) { p.Progress.Setf("%s", p.line) }

// indexes returns 0 to n−1.
func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
