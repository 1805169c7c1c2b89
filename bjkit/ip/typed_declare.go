package ip

import (
	"slices"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

const noIndices = "a typed problem has no sums or rows over an index: write them out, or use a model over sets (Formulate, or --as model)"

// declare carries out a sentence about variables. One that names any but those known so far waits for the end of the text.
func (p *lpReader) declare(s sentence) {
	if len(s.names) == 1 && s.names[0].IsWord("i", "j", "k", "t") && p.joined && !p.isVariable(s.names[0]) {
		failAt(s.start, noIndices)
	}
	for _, relation := range s.relations {
		p.warnOfStrict(relation)
	}
	p.recent = append(p.recent, s)
	// In "xj ≥ 0, yj binary, j = 1, 2" the range is that of both.
	for k := len(p.waiting) - 1; s.quantified && k >= 0 && !p.waiting[k].quantified && p.waiting[k].start.Line == s.start.Line; k-- {
		p.waiting[k].quantified, p.waiting[k].ranges = true, s.ranges
	}
	known := !s.all
	for _, name := range s.names {
		known = known && p.isVariable(name)
	}
	if known || p.rendering.Ours && !s.all {
		p.apply(&s)
		return
	}
	p.waiting = append(p.waiting, s)
	p.countEntry(s.start.Line)
}

func (p *lpReader) apply(s *sentence) {
	p.statement = s.start
	for _, j := range p.variablesOf(s) {
		p.restrict(j, s)
		p.countEntry(s.start.Line)
	}
}

func (p *lpReader) restrict(j int, s *sentence) {
	v, declared, line := p.problem.Variables[j], &p.declarations[j], s.start.Line
	lower, upper := s.lower, s.upper
	if s.free && lower == nil {
		lower = new(exact.Inf(-1))
	}
	if s.free && s.replaces && upper == nil {
		upper = new(exact.Inf(1))
	}
	// Among the rows all that is said holds, so a looser bound changes nothing.
	keepsLower := lower != nil && declared.hasLower && !s.free && (lower.Less(v.Lower) || s.all && v.Lower.IsInf() || s.other)
	if lower != nil && (s.replaces || !keepsLower) {
		p.limit([]int{j}, AtLeast, *lower, line)
	}
	if upper != nil && (s.replaces || !v.Upper.Less(*upper)) {
		p.limit([]int{j}, AtMost, *upper, line)
	}
	declared.signless = declared.signless || s.signless || !s.replaces && s.lower == nil && s.upper != nil && s.upper.IsZero()
	if hasKind := declared.integer || declared.continuous || s.other && declared.real; s.all && hasKind {
		return
	}
	declared.real = declared.real || s.real
	if s.kind != lpNone {
		p.declareKind(j, s.kind, s.start)
	}
}

// variablesOf returns the variables that a sentence is about.
func (p *lpReader) variablesOf(s *sentence) (variables []int) {
	for j := 0; s.all && j < len(p.declarations); j++ {
		variables = append(variables, j)
	}
	for k, name := range s.names {
		var members []int
		switch afterDots := k > 0 && s.names[k-1].Kind == scan.Dots; {
		case name.Kind == scan.Dots && k+1 < len(s.names):
			members = p.between(s.names[k-1], s.names[k+1])
			if members == nil {
				failAt(name, "the dots must stand between numbered variables, as in x1, …, x4")
			}
		case p.isVariable(name) || p.rendering.Ours:
		case afterDots && !strings.ContainsAny(name.Text, digits): // xn
			continue
		default:
			members = p.membersOf(name, s)
			if _, index := splitIndex(name.Name()); members != nil && !s.quantified && !p.hasFamily(name.Name()) {
				p.warn(name.Line, `%s is read as each of %s: add "for all %s", or name the variables`, excerpt.Quote(name.Name()), p.namesOf(members), index)
			}
		}
		if members == nil {
			members = []int{p.declaredAs(name)}
		}
		for _, j := range members {
			p.declarations[j].listed = true
		}
		variables = append(variables, members...)
		checkCount(len(variables), MaxEntries, "coefficients", s.start.Line) // a short list may name a large family many times
	}
	return variables
}

// settleSentences carries out the sentences that waited, those about all variables last, and then decides the signs.
func (p *lpReader) settleSentences() {
	var named, general []*sentence
	for k, s := range p.waiting {
		if s.all {
			general = append(general, &p.waiting[k])
		} else {
			named = append(named, &p.waiting[k])
		}
	}
	slices.Reverse(general) // so that the last one gives the kind
	for _, s := range append(named, general...) {
		p.apply(s)
	}
	p.settleSigns()
	for j := range p.declarations {
		declared := &p.declarations[j]
		declared.continuous = declared.continuous || declared.real && !declared.integer
	}
}

// settleSigns is for variables whose domain, as written, has no lower end. A text that
// says "≥ 0" of other variables means that. One that never does may rely on the default.
func (p *lpReader) settleSigns() {
	statesSigns := false
	for j, declared := range p.declarations {
		statesSigns = statesSigns || declared.zeroRow || declared.hasLower && p.problem.Variables[j].Lower.IsZero()
	}
	for j := range p.declarations {
		v, declared := &p.problem.Variables[j], &p.declarations[j]
		_, negativeRow := p.negativeRows[j]
		switch {
		case declared.hasLower, declared.binary, declared.floorRow:
		case declared.signless && (statesSigns || negativeRow):
			v.Lower, declared.hasLower = exact.Inf(-1), true
		case declared.ceilingRow && statesSigns:
			p.warnOfFirstFew(declared.line, `%s is at least 0 by default, so the row that keeps it at most 0 leaves it no other value: add "%s free" to let it be negative`,
				excerpt.Quote(v.Name), strings.Trim(excerpt.Quote(v.Name), `"`))
		case declared.signless:
			p.warnOfFirstFew(declared.line, `%s is at least 0 by default, though the text does not say so: add "%[2]s >= 0" or "%[2]s free"`,
				excerpt.Quote(v.Name), strings.Trim(excerpt.Quote(v.Name), `"`))
		}
	}
}

// noteLoneRow records what a typed row with one variable says of its sign.
func (p *lpReader) noteLoneRow(row Row, lower, upper exact.Rat) {
	if len(row.Terms) != 1 {
		p.recent = nil
		for _, term := range row.Terms {
			p.declarations[term.Variable].inSum = true
		}
		return
	}
	j := row.Terms[0].Variable
	if !row.Terms[0].Coefficient.Equal(exact.Int(1)) {
		return
	}
	if !p.named && lower.Sign() < 0 && !lower.IsInf() {
		p.negativeRows[j] = p.statement
	}
	declared := &p.declarations[j]
	declared.zeroRow = declared.zeroRow || lower.IsZero() && upper.Sign() > 0
	declared.floorRow = declared.floorRow || lower.Sign() >= 0
	declared.ceilingRow = declared.ceilingRow || upper.Sign() <= 0
}
