package ip

import (
	"cmp"
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
)

// A draft is a problem while it is being read. It holds what LP and MPS have
// in common: names, limits, sums of repeated terms, and integrality.
type draft struct {
	warnings
	digitBudget
	typed   bool // the text was typed in a cell
	options ReadOptions
	writer  writer
	mps     bool

	problem       Problem
	variableIndex map[string]int
	declarations  []declaration // one for each variable
	entries       int
	notes         []note // comments that restore what the format cannot say
	unterminated  bool   // the text stops short of its closing keyword
	listsIntegers bool   // it says which variables are general integers
	roundings     []rounding
	explained     map[string]bool // rounded numbers that need no further warning

	families   map[string]*family // by their stems
	inFamilies int                // how many variables have been looked at for that
}

// A declaration is what a file says about a variable besides its numbers.
type declaration struct {
	usage
	line            int // of the first mention
	integer, binary bool
	continuous      bool // said outright, and not just left out of the integers
	semi            bool // it may also be 0
	hasLower        bool // a lower bound was given
	hasUpper        bool
	listed          bool // it stands in a bound or a list of names
	inRow           bool // it was written in a row, whether or not a term is left
	doubted         bool // a warning has named it

	// In typed text only:
	real                          bool // continuous, unless it is also said to be integer
	signless                      bool // its domain was written with no lower end
	inSum                         bool // it shares a row with another variable
	zeroRow, floorRow, ceilingRow bool // a row of its own keeps it ≥ 0; at least that; ≤ 0
}

func newDraft(s source) *draft {
	return &draft{
		typed: s.options.Typed, options: s.options, writer: writerOf(s.text),
		variableIndex: map[string]int{}, explained: map[string]bool{}, families: map[string]*family{},
	}
}

func (d *draft) isName(name string) bool {
	_, ok := d.variableIndex[name]
	return ok
}

// variable counts a mention of a variable and returns its index. It adds one that is new.
func (d *draft) variable(name string, line int) int {
	if j, ok := d.variableIndex[name]; ok {
		d.declarations[j].mentions++
		return j
	}
	j := len(d.problem.Variables)
	checkCount(j+1, MaxVariables, "variables", line)
	checkNameLength(name, line)
	name = strings.Clone(name) // so that the problem does not keep the whole text alive
	d.variableIndex[name] = j
	d.problem.Variables = append(doubled(d.problem.Variables), Variable{Name: name, Upper: exact.Inf(1)})
	d.declarations = append(doubled(d.declarations), declaration{line: line, usage: usage{mentions: 1}})
	return j
}

// doubled makes room for one more element. Left to itself, append grows a long
// slice by a quarter, and so copies it five times over.
func doubled[T any](s []T) []T {
	if len(s) == cap(s) {
		return slices.Grow(s, len(s))
	}
	return s
}

func (d *draft) addRow(row Row, line int) {
	checkCount(len(d.problem.Rows)+1, MaxRows, "rows", line)
	checkNameLength(row.Name, line)
	row.Name = strings.Clone(row.Name)
	d.problem.Rows = append(doubled(d.problem.Rows), row)
}

// countEntry counts a coefficient against the limit.
func (d *draft) countEntry(line int) {
	d.entries++
	checkCount(d.entries, MaxEntries, "coefficients", line)
}

func (d *draft) addCost(j int, cost exact.Rat, line int) {
	v := &d.problem.Variables[j]
	v.Cost = d.computed(v.Cost.Add(cost), line)
}

// combine puts terms in the order of the variables, sums those of the same
// variable and drops zeros, in place.
func (b *digitBudget) combine(terms []Term, line int) []Term {
	slices.SortFunc(terms, byVariable)
	merged := terms[:0]
	for _, term := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Variable == term.Variable {
			merged[last].Coefficient = b.computed(merged[last].Coefficient.Add(term.Coefficient), line)
		} else {
			merged = append(merged, term)
		}
	}
	merged = slices.DeleteFunc(merged, func(t Term) bool { return t.Coefficient.IsZero() })
	if len(merged) == 0 {
		return nil
	}
	return merged
}

func byVariable(a, b Term) int { return cmp.Compare(a.Variable, b.Variable) }

// setLower and setUpper record a bound as files mean it.
func (d *draft) setLower(j int, value exact.Rat, line int) {
	d.setBound(j, &d.problem.Variables[j].Lower, &d.declarations[j].hasLower, value, -1, line)
}

func (d *draft) setUpper(j int, value exact.Rat, line int) {
	d.setBound(j, &d.problem.Variables[j].Upper, &d.declarations[j].hasUpper, value, 1, line)
}

func (d *draft) setBound(j int, bound *exact.Rat, given *bool, value exact.Rat, side, line int) {
	name := quoted(d.problem.Variables[j].Name)
	if meansInfinity(value) {
		if value.Sign() != side {
			fail(line, "no number meets this bound on %s: a bound of magnitude 1e30 or more means infinity, and so does one from 1e20 up that has an exponent", name)
		}
		value = exact.Inf(side)
	}
	switch loosens := value.Cmp(*bound) * side; {
	case !*given, loosens == 0:
	case loosens > 0, d.mps:
		d.warnOfFirstFew(line, "this bound on %s is repeated: %v replaces %v, though some solvers keep the first", name, value, *bound)
	case !d.typed && !bound.IsInf(): // every reader of LP files agrees on this, but it may be meant for another variable
		d.warnOfFirstFew(line, "this bound on %s is repeated: %v replaces %v", name, value, *bound)
	}
	*bound, *given = value, true
}
