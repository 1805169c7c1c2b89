package ip

import (
	"slices"
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

const noIndices = "a typed problem has no sums or rows over an index: write them out, or use a model over sets (Formulate, or --as model)"

// declare carries out a sentence about variables. One that names any but those known so far waits for the end of the text.
func (p *lpReader) declare(d domain) {
	if len(d.names) == 1 && d.names[0].IsWord("i", "j", "k", "t") && p.joined && !p.isVariable(d.names[0]) {
		failAt(d.start, noIndices)
	}
	for _, relation := range d.relations {
		p.warnOfStrict(relation)
	}
	p.recent = append(p.recent, d)
	// In "xj ≥ 0, yj binary, j = 1, 2" the range is that of both.
	for k := len(p.waiting) - 1; d.quantified && k >= 0 && !p.waiting[k].quantified && p.waiting[k].start.Line == d.start.Line; k-- {
		p.waiting[k].quantified, p.waiting[k].ranges = true, d.ranges
	}
	known := !d.all
	for _, name := range d.names {
		known = known && p.isVariable(name)
	}
	if known || p.rendering.Ours && !d.all {
		p.apply(&d)
		return
	}
	p.waiting = append(p.waiting, d)
	p.countEntry(d.start.Line)
}

func (p *lpReader) apply(d *domain) {
	p.statement = d.start
	for _, j := range p.variablesOf(d) {
		p.restrict(j, d)
		p.countEntry(d.start.Line)
	}
}

func (p *lpReader) restrict(j int, d *domain) {
	v, declared, line := p.problem.Variables[j], &p.declarations[j], d.start.Line
	lower, upper := d.lower, d.upper
	if d.free && lower == nil {
		lower = new(exact.Inf(-1))
	}
	switch {
	case d.replaces && d.free && upper == nil:
		upper = new(exact.Inf(1))
	case d.replaces:
	case lower != nil && declared.hasLower && !d.free && (lower.Less(v.Lower) || d.all && v.Lower.IsInf() || d.other):
		lower = nil // among the rows, all that is said holds
	}
	if upper != nil && !d.replaces && v.Upper.Less(*upper) {
		upper = nil
	}
	if lower != nil {
		p.limit([]int{j}, AtLeast, *lower, line)
	}
	if upper != nil {
		p.limit([]int{j}, AtMost, *upper, line)
	}
	declared.signless = declared.signless || d.signless || !d.replaces && d.lower == nil && d.upper != nil && d.upper.IsZero()
	if hasKind := declared.integer || declared.continuous || d.other && declared.real; d.all && hasKind {
		return
	}
	declared.real = declared.real || d.real
	if d.kind != lpNone {
		p.declareKind(j, d.kind, d.start)
	}
}

// variablesOf returns the variables that a sentence is about.
func (p *lpReader) variablesOf(d *domain) (variables []int) {
	for j := 0; d.all && j < len(p.declarations); j++ {
		variables = append(variables, j)
	}
	for k, name := range d.names {
		var members []int
		switch afterDots := k > 0 && d.names[k-1].Kind == scan.Dots; {
		case name.Kind == scan.Dots && k+1 < len(d.names):
			if members = p.between(d.names[k-1], d.names[k+1]); members == nil {
				failAt(name, "the dots must stand between numbered variables, as in x1, …, x4")
			}
		case p.isVariable(name) || p.rendering.Ours:
		case afterDots && !strings.ContainsAny(name.Text, digits): // xn
			continue
		default:
			members = p.membersOf(name, d)
			if _, index := splitIndex(name.Name()); members != nil && !d.quantified && !p.hasFamily(name.Name()) {
				p.warn(name.Line, `%s is read as each of %s: add "for all %s", or name the variables`, quote(name.Name()), p.namesOf(members), index)
			}
		}
		if members == nil {
			members = []int{p.declaredAs(name)}
		}
		for _, j := range members {
			p.declarations[j].listed = true
		}
		variables = append(variables, members...)
	}
	return variables
}

func (d *draft) namesOf(variables []int) string {
	const listed = 4
	names := make([]string, len(variables))
	for k, j := range variables {
		names[k] = d.problem.Variables[j].Name
	}
	return excerpt.List(names, listed)
}

const digits = "0123456789₀₁₂₃₄₅₆₇₈₉"

// splitNumbers splits x12, x_1_2 or x[1,2] into the stem x and the numbers after it.
func splitNumbers(name string) (stem string, numbers []string) {
	stem = strings.TrimRight(name, digits+"_,[](){}")
	plain := strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return r - '₀' + '0'
		}
		return r
	}, name[len(stem):])
	return stem, strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsDigit(r) })
}

// splitIndex splits xj, x_ij or x[i,j] into the stem x and the letters of its indices.
func splitIndex(name string) (stem, indices string) {
	name = strings.NewReplacer("ᵢ", "_i", "ⱼ", "_j", "ₖ", "_k").Replace(name)
	if stem = strings.TrimRight(name, "ijkt"); strings.ContainsAny(name, "_[(") {
		stem = name[:strings.IndexAny(name, "_[(")]
	}
	indices = strings.Join(strings.FieldsFunc(name[len(stem):], func(r rune) bool { return strings.ContainsRune("_,[](){}", r) }), "")
	if len(indices) > len("ijk") || strings.ContainsFunc(indices, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return name, ""
	}
	return stem, indices
}

// family returns the numbered variables that have a stem, such as x1 and x2 for x.
func (d *draft) family(stem string) []int {
	if d.families == nil {
		d.families = map[string][]int{}
	}
	for ; d.inFamilies < len(d.problem.Variables); d.inFamilies++ {
		if stem, numbers := splitNumbers(d.problem.Variables[d.inFamilies].Name); len(numbers) > 0 {
			d.families[stem] = append(d.families[stem], d.inFamilies)
		}
	}
	return d.families[stem]
}

func (d *draft) hasFamily(stem string) bool { return d.family(stem) != nil }

// membersOf returns the variables for which a vector x or an indexed x_j stands, within the ranges of its indices.
func (p *lpReader) membersOf(name token, d *domain) []int {
	stem, indices := splitIndex(name.Name())
	if p.hasFamily(name.Name()) || indices == "" {
		stem, indices = name.Name(), ""
	}
	if d.ranges == nil || indices == "" {
		return p.family(stem)
	}
	if !strings.ContainsFunc(indices, func(index rune) bool { _, ranged := d.ranges[index]; return ranged }) {
		return nil
	}
	var members []int
	for _, j := range p.family(stem) {
		_, numbers := splitNumbers(p.problem.Variables[j].Name)
		if len(numbers) == 1 && len(indices) > 1 {
			numbers = strings.Split(numbers[0], "") // x12
		}
		if len(numbers) != len(indices) {
			return nil
		}
		within := true
		for k, index := range indices {
			values, ranged := d.ranges[index]
			within = within && (!ranged || values.has(numbers[k]))
		}
		if within {
			members = append(members, j)
		}
	}
	return members
}

func (s span) has(number string) bool {
	x, err := exact.Parse(number)
	return err == nil && !x.Less(s.from) && !s.to.Less(x)
}

// between returns the variables that "first, …, last" stands for. The last may have a letter for its number.
func (p *lpReader) between(first, last token) (members []int) {
	stem, from := splitNumbers(first.Name())
	lastStem, to := splitNumbers(last.Name())
	if len(to) == 0 && len(last.Name()) <= len(stem)+len("_{n}") && strings.HasPrefix(last.Name(), stem) {
		lastStem, to = stem, []string{"inf"}
	}
	if len(from) != 1 || len(to) != 1 || stem != lastStem {
		return nil
	}
	var numbers span
	numbers.from, _ = exact.Parse(from[0])
	numbers.to, _ = exact.Parse(to[0])
	for _, j := range p.family(stem) {
		if _, own := splitNumbers(p.problem.Variables[j].Name); len(own) == 1 && numbers.has(own[0]) {
			members = append(members, j)
		}
	}
	return members
}

// settleDomains carries out the sentences that waited, those about all variables last, and then decides the signs.
func (p *lpReader) settleDomains() {
	var named, general []*domain
	for k, d := range p.waiting {
		if d.all {
			general = append(general, &p.waiting[k])
		} else {
			named = append(named, &p.waiting[k])
		}
	}
	slices.Reverse(general) // so that the last one gives the kind
	for _, d := range append(named, general...) {
		p.apply(d)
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
		case declared.signless, declared.ceilingRow && statesSigns:
			p.warnOfFirstFew(declared.line, `%s is at least 0 by default, though the text does not say so: add "%[2]s >= 0" or "%[2]s free"`,
				quote(v.Name), strings.Trim(quote(v.Name), `"`))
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
